"""Loads what a question about the future needs. Nothing here writes."""

from datetime import date

from calculations.checks.totals import LOOK_BACK_MONTHS
from calculations.ledger import Ledger
from calculations.periods import Month
from calculations.planning import replacing
from calculations.planning.forecast import Basis
from calculations.planning.supposing import Outset
from coatingpermits.models import Facility
from coatingpermits.services.compliance import ledger_for, look_back
from coatingpermits.services.loading import bare_limits, load_site


def outset(facility: Facility, today: date, line: str, day: date, nothing_yet: bool) -> Outset:
    """For more use on a line on `day`, which is today or soon after."""
    now, month = Month.of(today), Month.of(day)
    site = load_site(facility, min(now - 1, look_back(bare_limits(facility), now)), month)
    return Outset(site, today, line, month, nothing_yet)


def pace_basis(facility: Facility, months: int) -> Basis:
    today = facility.today
    now = Month.of(today)
    first = min(now - max(months, LOOK_BACK_MONTHS), look_back(bare_limits(facility), now))
    return Basis(Ledger(load_site(facility, first, now)), today, months)


def replacement(facility: Facility, old: str, new: str, equal_solids: bool) -> replacing.Replacement:
    """Over the 12 full months before this one. The last week of them may end in this one."""
    now = facility.this_month
    return replacing.Replacement(
        ledger_for(facility, now - replacing.MONTHS, now), now - 1, old, new, equal_solids
    )
