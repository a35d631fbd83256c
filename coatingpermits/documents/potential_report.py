"""The potential-to-emit worksheet, as a PDF to go with a permit application."""

from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path

from django.contrib.staticfiles import finders
from django.template.loader import render_to_string

from calculations.gaps import Gap, by_record
from calculations.ohio.applicability import applicability
from calculations.potential.assessment import Assessment
from calculations.potential.cautions import cautions
from calculations.potential.columns import Column
from calculations.potential.pollutants import Tracked
from calculations.terms import Quantity
from calculations.worksheet import Section, Worksheet
from coatingpermits.documents import potential_tables as tables
from coatingpermits.documents.pdf import render_pdf

_STYLESHEETS = (
    "components/working.css",
    "documents/report.css",
    "potential/shared.css",
    "potential/report.css",
)


def potential_report(assessment: Assessment) -> bytes:
    return render_pdf(report_html(assessment))


def _worked(assessment: Assessment) -> list[tuple[Tracked, list[Column]]]:
    """VOC in every column, and the HAP figures that Title V turns on."""
    voc, total_hap, one_hap = (
        assessment.highest(quantity, Column.FEDERAL)[0]
        for quantity in (Quantity.VOC, Quantity.TOTAL_HAP, Quantity.SINGLE_HAP)
    )
    return [(voc, list(Column)), (total_hap, [Column.FEDERAL]), (one_hap, [Column.FEDERAL])]


def _worksheets(assessment: Assessment) -> Iterator[tuple[str, list[Section]]]:
    """Columns with the same working are printed once."""
    for pollutant, columns in _worked(assessment):
        for unit in assessment.units:
            found: list[tuple[list[str], list[Section]]] = []
            for column in columns:
                assessment.tons(unit, pollutant, column, work := Worksheet())
                same = next((labels for labels, sections in found if sections == work.sections), None)
                if same is None:
                    found.append((same := [], work.sections))
                same.append(column.label.lower())
            for labels, sections in found:
                yield f"{pollutant.name}, {unit.id}: {'; '.join(labels)}", sections
        if Column.ALLOWABLE in columns:
            assessment.total(pollutant, Column.ALLOWABLE, work := Worksheet())
            yield f"{pollutant.name}, the facility: {Column.ALLOWABLE.label.lower()}", work.sections


def report_html(assessment: Assessment) -> str:
    findings = applicability(assessment)
    worksheets = list(_worksheets(assessment))
    for finding in findings:
        if finding.working:
            finding.working(work := Worksheet())
            worksheets.append((finding.rule, work.sections))
    data_sheets = {each.title: each for _, sections in worksheets for each in sections if each.is_product}
    context = {
        # The renderer fetches nothing, so the styles travel in the page.
        "styles": [Path(str(finders.find(name))).read_text(encoding="utf-8") for name in _STYLESHEETS],
        "printed": True,
        "site": assessment.site,
        "day": assessment.day,
        "produced": f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC",
        "columns": tables.MEANINGS,
        "totals": tables.by_pollutant(assessment),
        "by_unit": [(each, tables.by_unit(assessment, each)) for each in assessment.listed],
        "findings": [{"finding": each, "missing": _missing(each.gaps)} for each in findings],
        "missing": _missing(assessment.gaps),
        "cautions": list(cautions(assessment)),
        "inputs": tables.inputs(assessment),
        "worksheets": [(title, [s for s in sections if not s.is_product]) for title, sections in worksheets],
        "data_sheets": list(data_sheets.values()),
    }
    return render_to_string("documents/potential.html", context)


def _missing(gaps: frozenset[Gap]) -> list[dict[str, object]]:
    return [{"title": record.title, "wants": wants} for record, wants in by_record(gaps).items()]
