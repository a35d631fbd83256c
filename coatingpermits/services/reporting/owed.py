"""Every report that a facility owes. Some follow from its usage, so this is for the plant's side only."""

from collections.abc import Iterator, Sequence

from calculations.mmmm.reporting_departure import letter_due, needs_letter
from calculations.periods import Month
from calculations.records import Event, Limit, Permit
from calculations.reporting import exceedances, inventory, schedule
from calculations.reporting.records import Owed, ReportKind
from coatingpermits import models
from coatingpermits.documents.mmmm import event_text
from coatingpermits.models import Facility
from coatingpermits.services import compliance, kept, loading, records

# Exceedances are looked for this far back, this month included.
NOTICE_MONTHS = 24


def letters(facility: Facility, limits: Sequence[Limit]) -> Iterator[tuple[Owed, Limit, Event]]:
    if not (standards := [each for each in limits if each.standard]):
        return
    for row in models.Event.objects.filter(facility=facility, followed_plan=False).select_related("line"):
        event = records.event(row)
        if limit := next((each for each in standards if needs_letter(each, event)), None):
            # By its row, since its line's id and its times can be corrected.
            days = event.start.date(), event.end.date(), letter_due(event)
            citation = "40 CFR 63.10(d)(5)(ii)"
            yield (
                Owed(ReportKind.MMMM_LETTER, f"event-{row.pk}", event_text(event), *days, citation),
                limit,
                event,
            )


def _from_usage(
    facility: Facility, permits: Sequence[Permit], limits: Sequence[Limit], scheduled: Sequence[Owed]
) -> list[Owed]:
    """Exceedance notices, and the Texas inventories of this year and the last."""
    last = facility.this_month
    months = max(facility.records_begin, last - (NOTICE_MONTHS - 1)).through(last)
    settled = {each.first_day.year for each in scheduled if each.kind is ReportKind.ANNUAL_EMISSIONS}
    years = {each.year for each in months} & {last.year - 1, last.year} - settled
    starts = {year: Month(year, 1) for year in years if facility.state == schedule.TEXAS}
    needed = list(starts.values())
    if months and (watched := exceedances.watched(limits, permits, facility.state)):
        needed.append(compliance.look_back([*watched, *(e for e in limits if e.exempts)], months[0]))
    if not needed:
        return []
    ledger = kept.ledger(facility, min(needed), last)
    inventories = (inventory.inventory_owed(ledger, year, facility.today) for year in starts)
    return [*exceedances.notices_owed(ledger, months), *filter(None, inventories)]


def owed_reports(facility: Facility) -> list[Owed]:
    """By due date: each whose period has begun by the facility's today."""
    permits = [records.permit(row) for row in models.Permit.objects.filter(facility=facility)]
    limits, today = [records.limit(row) for row in loading.limits_of(facility)], facility.today
    found = schedule.periodic(permits, limits, facility.state, facility.records_begin, today)
    found += _from_usage(facility, permits, limits, found)
    found += (owed for owed, _, _ in letters(facility, limits))
    return schedule.by_due(each for each in found if each.first_day <= today)
