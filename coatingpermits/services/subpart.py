"""Performance tests, the facts that decide whether subpart MMMM applies, and what has been sent under it."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.mmmm import test_validation
from calculations.mmmm.applicability import facts_problems
from calculations.mmmm.deadlines import Deadline, all_deadlines
from calculations.periods import overlaps, period_label
from calculations.records import Site
from calculations.validation import Problem
from coatingpermits import models
from coatingpermits.models import Facility, User
from coatingpermits.services import logbook, records, writes
from coatingpermits.services.loading import load_site
from coatingpermits.services.writes import Refused, refuse

_NOT_YET = "This day has not come yet."


def save_test(user: User, test: models.PerformanceTest) -> None:
    with writes.writing(test.facility):
        refuse([*_day_problems(test), *test_validation.test_problems(records.performance_test(test))])
        writes.save(user, test)


def _day_problems(test: models.PerformanceTest) -> Iterator[Problem]:
    line = test.line
    if test.day > test.facility.today:
        yield Problem("day", _NOT_YET)
    elif not overlaps(test.day, line.started, line.ended):
        yield Problem("day", f"{line.code} was not in service on that day.")
    elif models.PerformanceTest.objects.filter(line=line, day=test.day).exclude(pk=test.pk).exists():
        yield Problem("day", f"{line.code} already has a test on that day. Correct that one instead.")


def save_facts(user: User, facts: models.SubpartFacts) -> None:
    with writes.writing(facts.facility):
        refuse(facts_problems(logbook.record_of(facts)))
        if facts.pk is None and models.SubpartFacts.objects.filter(facility=facts.facility).exists():
            raise Refused("Someone else has just entered these facts, so nothing was saved.")
        writes.save(user, facts)


def deadlines_of(facility: Facility, site: Site | None = None) -> list[Deadline]:
    """`site` saves loading it again. Any months of it will do."""
    site = site or load_site(facility, facility.this_month, facility.this_month)
    departures = models.Event.objects.filter(facility=facility, followed_plan=False).select_related("line")
    return all_deadlines(replace(site, events=tuple(map(records.event, departures))), facility.today)


def deadline_for(filing: models.Filing) -> Deadline | None:
    found = (each for each in deadlines_of(filing.facility) if each.is_filed)
    return next((each for each in found if (each.kind, each.subject) == (filing.kind, filing.subject)), None)


def save_filing(user: User, filing: models.Filing) -> None:
    with writes.writing(filing.facility):
        deadline = deadline_for(filing)
        if deadline is None:
            raise Refused("No such notice or report is due.")
        if deadline.done and filing.pk is None:
            raise Refused(f"It is already marked as sent on {period_label(deadline.done)}.")
        if filing.day > filing.facility.today:
            raise Refused(Problem("day", _NOT_YET))
        if filing.day < deadline.earliest:
            raise Refused(
                Problem("day", f"It cannot have been sent before {period_label(deadline.earliest)}.")
            )
        writes.save(user, filing)
