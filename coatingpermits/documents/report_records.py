"""Arranges the records that a report rests on: the facility, each month's usage, and the data sheets."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from calculations import catalog
from calculations.abatement import latest
from calculations.coatings.composition import Composition
from calculations.periods import Month, overlaps, period_label
from calculations.records import Event, Line, Permit, Site, Source
from calculations.standing import Standing
from calculations.texas.citations import cited_for
from calculations.worksheet import Section, Worksheet


def facility_facts(site: Site, months: Sequence[Month]) -> list[tuple[str, list[str]]]:
    """Headings with their lines of text. What an inspector looks for is listed even when it is blank."""

    def existed(first: date | None, last: date | None) -> bool:
        return any(overlaps(month, first, last) for month in months)

    state = catalog.states().get(site.state)
    place = ", ".join(filter(None, (site.address, site.city, f"{site.state} {site.postal_code}".strip())))
    if not site.address:
        place = f"Street not recorded; {place}"
    # A permit past its date is still named: it often holds while its renewal is pending.
    permits = [_permit(each) for each in site.permits if existed(each.effective_from, None)]
    facts = [
        ("Address", [place]),
        ("County", [site.county]),
        (state.facility_id_name if state else "State facility ID", [site.state_id]),
        *([("Federal ID", [site.federal_id])] if site.federal_id else []),
        ("Permits" if len(permits) > 1 else "Permit", permits),
        ("Coating lines", [_line(each, months) for each in site.lines if existed(each.started, each.ended)]),
    ]
    if sources := [_named(each) for each in site.sources if existed(each.started, each.ended)]:
        facts.append(("Other sources", sources))
    return [(heading, [each for each in lines if each] or ["Not recorded"]) for heading, lines in facts]


def _permit(permit: Permit) -> str:
    since = f", from {period_label(permit.effective_from)}" if permit.effective_from else ""
    until = f", expiration date {period_label(permit.expires)}" if permit.expires else ""
    return f"{permit.number}, {permit.type.label}{since}{until}"


def _named(unit: Line | Source) -> str:
    return unit.id if unit.name in ("", unit.id) else f"{unit.id} {unit.name}"


def _line(line: Line, months: Sequence[Month]) -> str:
    days = [day for month in months for day in month.days]
    controls = (latest(line.controls, day) for day in days)
    devices = dict.fromkeys(each.device.name for each in controls if each and each.device)
    return f"{_named(line)}, controlled by {', '.join(devices)}" if devices else _named(line)


@dataclass(frozen=True)
class MonthRecords:
    standing: Standing
    # Why a line or source has no row, so that nobody reads the total as complete when it is not.
    remarks: list[str]
    is_complete: bool
    amounts: list[tuple[str, str, str]]
    events: list[Event]


def month_records(standing: Standing) -> MonthRecords:
    site, ledger, month = standing.site, standing.ledger, standing.month
    units: list[Line | Source] = [*site.lines, *site.sources]
    missing = [unit for unit in units if ledger.is_missing(unit, month)]
    remarks = [f"{unit.id} has no records for this month and is not marked idle." for unit in missing]
    remarks += [f"{unit.id} was declared idle." for unit in units if month in unit.idle_months]
    return MonthRecords(
        standing,
        remarks,
        all(ledger.periods(line.id, month) for line in site.lines if ledger.is_due(line, month)),
        [
            (_named(unit), f"{each.quantity.label} {each.cas}".strip(), f"{each.value:,f} {each.unit}")
            for unit in units
            for each in ledger.amounts(unit.id, month)
        ],
        sorted(
            (each for each in site.events if overlaps(month, each.start.date(), each.end.date())),
            key=lambda each: each.start,
        ),
    )


def materials(standings: Sequence[Standing]) -> list[Composition]:
    """Each data sheet revision that the months' usage rests on."""
    used = {(each.material.code, each.sheet): each for standing in standings for each in standing.data_sheets}
    return sorted(used.values(), key=lambda each: (each.material.code, each.sheet.effective_from))


def data_sheets(standings: Sequence[Standing], cited: Sequence[Section]) -> list[Section]:
    """The working for every product used, and for any other that a worksheet cites, once each."""
    sections = {section.title: section for section in (*cited, *_used(standings))}
    return sorted(sections.values(), key=lambda section: section.title.casefold())


def _used(standings: Sequence[Standing]) -> Iterator[Section]:
    work = Worksheet()
    for standing in standings:
        for row in standing.usage:
            for formulation in row.use.formulations:
                formulation.explain(work)
        cited_for(standing.site.state, work.sections)
    yield from work.sections
