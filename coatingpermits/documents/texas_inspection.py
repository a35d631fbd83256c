"""The records of 30 TAC 106.433(8) as one ZIP file. Its reports are HTML, since 25 PDFs take minutes."""

import csv
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from io import BytesIO, StringIO
from zipfile import ZIP_DEFLATED, ZipFile

from django.template.loader import render_to_string
from django.utils.text import slugify

from calculations.checks.hours import HoursMeter
from calculations.conditions import Condition, outstanding
from calculations.periods import Month, Period
from calculations.records import Revision
from calculations.standing import Standing
from calculations.texas import conditions
from coatingpermits.documents import report_records, texas_report

Row = Sequence[object]
# A product's code, and one of its data sheets.
SheetKey = tuple[str, Revision]


@dataclass(frozen=True)
class KeptMonth:
    month: Month
    # With no standing, this says why there are no records.
    status: str
    standing: Standing | None = None
    is_missing: bool = False

    @property
    def has_report(self) -> bool:
        return bool(self.standing and conditions.lines_under(self.standing.ledger, self.month))

    @property
    def without_records(self) -> list[str]:
        """The lines and sources that have none, and are not marked idle."""
        if (standing := self.standing) is None:
            return []
        units = (unit for units in (standing.site.lines, standing.site.sources) for unit in units)
        return [unit.id for unit in units if standing.ledger.is_missing(unit, self.month)]

    @property
    def outstanding(self) -> list[Condition]:
        return outstanding(conditions.of_month(self.standing.ledger, self.month)) if self.standing else []


def _csv(headings: str, rows: Iterable[Row]) -> bytes:
    def cell(value: object) -> str:
        text = "" if value is None else f"{value:f}" if isinstance(value, Decimal) else str(value)
        # A spreadsheet would run a name that starts like a formula.
        return f"'{text}" if text.startswith(("=", "+", "-", "@", "\t", "\r")) else text

    out = StringIO()
    csv.writer(out).writerows([headings.split(","), *(map(cell, row) for row in rows)])
    return out.getvalue().encode("utf-8-sig")


def _usage(standing: Standing) -> Iterator[Row]:
    ledger = standing.ledger
    entries = (each for line in ledger.site.lines for each in ledger.month_entries(line.id, standing.month))
    for each in sorted(entries, key=lambda each: str(each.period)):
        amount = each.period, each.line, each.material, each.quantity, each.unit
        yield *amount, each.start, each.end, each.hours, each.use, each.recovered, each.added_to


def _hours(standing: Standing) -> Iterator[Row]:
    meter = HoursMeter(standing.ledger)
    periods: list[Period] = [standing.month, *standing.month.days]
    for period in periods:
        for line in standing.site.lines:
            if hours := meter.logged(line, period):
                is_logged = (line.id, period) in standing.ledger.hours
                yield period, line.id, hours.range_text(), "Logged" if is_logged else "From the entries"


def _filter_log(standing: Standing) -> Iterator[Row]:
    for each in standing.site.filter_checks:
        if Month.of(each.day) == standing.month:
            yield each.day, each.line, each.pressure_drop_in, "yes" if each.replaced else "no"


_TABLES = {
    "usage.csv": ("Date,Line,Material,Quantity,Unit,Start,End,Hours,Used as,Recovered,Added to", _usage),
    "hours.csv": ("Date,Line,Hours,Basis", _hours),
    "filter-log.csv": ("Date,Line,Pressure drop (in. w.c.),Replaced", _filter_log),
}


def inspection_zip(
    name: str, months: Sequence[KeptMonth], documents: Mapping[SheetKey, bytes] | None
) -> bytes:
    """`documents` are the data sheets' own PDFs; None for the agency, to which those are not sent."""
    standings = [each.standing for each in months if each.standing]
    out, sheets = BytesIO(), []
    with ZipFile(out, "w", ZIP_DEFLATED) as archive:
        for each in months:
            if each.standing and each.has_report:
                archive.writestr(
                    f"reports/{each.month}.html", texas_report.report_html(each.standing, status=each.status)
                )
        for file, (headings, rows) in _TABLES.items():
            archive.writestr(file, _csv(headings, (row for each in standings for row in rows(each))))
        for number, used in enumerate(report_records.materials(standings), 1):
            path = ""
            if document := (documents or {}).get((used.material.code, used.sheet)):
                code = slugify(used.material.code)[:60]
                path = f"data-sheets/{number:03}-{code}-{used.sheet.effective_from}.pdf"
                archive.writestr(path, document)
            sheets.append((used, path))
        context = texas_report.frame() | {
            "name": name,
            "months": months[::-1],
            "first": months[0].month,
            "missing": [each.month.label for each in months if each.is_missing],
            "incomplete": [each.month.label for each in months if each.without_records],
            "still_open": [each.month.label for each in standings if each.is_open],
            "sheets": sheets,
            "without_pdf": sum(not path for _, path in sheets),
            "is_sent": documents is None,
            "working": report_records.data_sheets(standings, ()),
        }
        archive.writestr("index.html", render_to_string("documents/texas_inspection.html", context))
    return out.getvalue()
