"""All that a facility has to do. It follows from unsent records too, so it is for the plant's side only."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

from django.db import DatabaseError, transaction
from django.db.models import Q

from calculations.applications.records import Purpose
from calculations.obligations import months, renewal, upkeep
from calculations.obligations.records import Duty, Obligation, listed
from calculations.periods import Month
from calculations.records import Site
from calculations.reporting.schedule import UNCHECKED
from calculations.texas.conditions import is_permit_by_rule
from coatingpermits import models
from coatingpermits.models import Facility, StoredCalendar, Tick, User
from coatingpermits.models.applications import Stage
from coatingpermits.release import code_version
from coatingpermits.services import subpart, writes
from coatingpermits.services.calendar import own
from coatingpermits.services.loading import bare_limits, load_site
from coatingpermits.services.reporting.states import ReportState, report_states
from coatingpermits.services.writes import Refused


def obligations(facility: Facility) -> list[Obligation]:
    """By due date: all that are open, and those done within the last year."""
    # The caller's copy may be from before a write.
    facility = Facility.objects.get(pk=facility.pk)
    stamp = f"{facility.changes} {facility.today} {code_version()}"
    if stored := StoredCalendar.objects.filter(facility=facility, stamp=stamp).first():
        return list(stored.obligations)
    found = _worked_out(facility)
    # A page is still shown if the database is too busy to keep the copy.
    with suppress(DatabaseError), transaction.atomic():
        StoredCalendar(facility=facility, stamp=stamp, obligations=tuple(found)).save()
    return found


def _worked_out(facility: Facility) -> list[Obligation]:
    today = facility.today
    ticks = dict(Tick.objects.filter(facility=facility).values_list("key", "day"))
    found = list(_of_permit(facility))
    for row in models.OwnObligation.objects.filter(facility=facility):
        found += own.occurrences(row, today, ticks)
    return listed(
        (
            replace(e, is_done=True, done_on=ticks[e.key]) if e.by_hand and e.key in ticks else e
            for e in found
        ),
        today,
    )


def _of_permit(facility: Facility) -> Iterator[Obligation]:
    last, limits = facility.this_month, bare_limits(facility)
    first = max(facility.records_begin, last - upkeep.MONTHS_BACK)
    has_standard, is_by_rule = any(each.standard for each in limits), any(map(is_permit_by_rule, limits))
    site = load_site(facility, min(first, last) - 2 if has_standard or is_by_rule else last, last)
    states = report_states(facility)
    yield from months.closings(site, facility.records_begin.through(last), _closed(facility))
    yield from (_of_report(facility, each) for each in states)
    yield from renewal.renewals(site.permits, site.state, _applied(facility))
    if is_by_rule:
        yield from upkeep.filter_logs(site, first.through(last))
    if has_standard:
        yield from _of_subpart(facility, site, states)
        yield from upkeep.checks(site, first, last)


def local_day(facility: Facility, moment: datetime) -> date:
    return moment.astimezone(ZoneInfo(facility.time_zone)).date()


def _closed(facility: Facility) -> dict[Month, date | None]:
    """A month that nobody closed here came closed with an import, whose day says nothing."""
    rows = models.Closing.objects.filter(facility=facility).values_list("month", "closed_by", "closed_at")
    return {month: local_day(facility, at) if by else None for month, by, at in rows}


def _of_report(facility: Facility, state: ReportState) -> Obligation:
    owed = state.owed
    sent = local_day(facility, state.latest.sent_at) if state.latest else state.paper_day
    return Obligation(
        Duty.REPORT,
        (owed.kind.value, owed.key),
        f"Amend what the agency returned: {owed.title}" if state.is_returned else owed.title,
        owed.due,
        owed.citation.removesuffix(f"; {UNCHECKED}"),
        is_done=state.is_done,
        done_on=sent if state.is_done else None,
        opens=owed.last_day + timedelta(days=1),
        note=f"{state.stage.label}." if state.draft or state.is_done else "",
        unchecked=UNCHECKED in owed.citation or "is assumed" in owed.citation,
    )


def _of_subpart(facility: Facility, site: Site, states: list[ReportState]) -> Iterator[Obligation]:
    for deadline in subpart.deadlines_of(facility, site):
        if not any(upkeep.is_same(deadline, each.owed) for each in states):
            yield upkeep.of_deadline(deadline)


def _applied(facility: Facility) -> dict[str, list[date]]:
    """By the permits that each application's latest version names."""
    lapsed = Q(application__stage__in=(Stage.DENIED, Stage.WITHDRAWN, Stage.RETURNED))
    rows = models.Submission.objects.filter(~lapsed, facility=facility).defer("records")
    latest = {each.application_id: each for each in rows.select_related("application").order_by("version")}
    found = defaultdict(list)
    for each in latest.values():
        for number in each.content.replaces if each.content.purpose is Purpose.RENEWAL else ():
            found[number].append(each.application.received_on or each.received_on)
    return found


def mark(user: User, facility: Facility, key: str, *, done: bool) -> Obligation:
    """Ticks an obligation off, or undoes that. Asking twice changes nothing."""
    found = next((each for each in obligations(facility) if each.key == key and each.by_hand), None)
    if found is None:
        raise Refused("That is no longer on the calendar as something to mark by hand.")
    with writes.writing(facility):
        tick = Tick.objects.filter(facility=facility, key=key).first()
        if done and tick is None:
            title = f"{found.title}, due {found.due}"
            writes.save(user, Tick(facility=facility, key=key, title=title, day=facility.today, by=user))
        elif tick and not done:
            writes.delete(user, tick)
    return found
