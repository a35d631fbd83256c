"""A plant's own results, evaluated live from its records."""

from collections.abc import Iterable

from calculations.checks.totals import months_in
from calculations.evaluation import findings_of
from calculations.findings import Finding
from calculations.ledger import Ledger
from calculations.mmmm.options import first_month_needed
from calculations.periods import Month
from calculations.records import Limit
from calculations.standing import Standing
from calculations.terms import LimitPeriod
from coatingpermits.models import Facility
from coatingpermits.services import kept

CHARTED_MONTHS = 12


def is_monthly(limit: Limit) -> bool:
    """Whether it has one finding a month, and so is charted by month."""
    return limit.period.is_long or limit.period is LimitPeriod.MONTH


def look_back(limits: Iterable[Limit], month: Month) -> Month:
    """The first month that the month's findings can reach into."""
    first = month
    for limit in limits:
        straddles = limit.period is LimitPeriod.WEEK or limit.period.window_hours
        if limit.standard:
            first = min(first, first_month_needed(limit.standard, month))
        else:
            first = min(first, month - 1 if straddles else months_in(limit.period, month)[0])
    return first


def ledger_for(facility: Facility, first: Month, last: Month) -> Ledger:
    return kept.read(facility, lambda limits: look_back(limits, first), last).ledger


def live_standing(facility: Facility, month: Month) -> Standing:
    return Standing.of(ledger_for(facility, month, month), month)


def charted_months(facility: Facility, month: Month) -> list[Month]:
    return max(month - (CHARTED_MONTHS - 1), min(facility.records_begin, month)).through(month)


def live_standing_with_history(facility: Facility, month: Month) -> tuple[Standing, list[Finding]]:
    """Also the earlier months' findings of the limits that are charted by month."""
    months = charted_months(facility, month)
    ledger = ledger_for(facility, months[0], month)
    return Standing.of(ledger, month), findings_of(
        ledger, filter(is_monthly, ledger.site.limits), months[:-1]
    )


def read_for_days(facility: Facility, month: Month) -> kept.Read:
    """For the limits on a day or an hour, which need next to no look-back."""

    def reach(limits: Iterable[Limit]) -> Month:
        return look_back((each for each in limits if each.exempts or each.period.window_hours), month)

    return kept.read(facility, reach, month)


def daily_ledger(facility: Facility, month: Month) -> Ledger:
    return read_for_days(facility, month).ledger


def daily_findings(ledger: Ledger, month: Month) -> list[Finding]:
    limits = [limit for limit in ledger.site.limits if limit.period.is_daily]
    return findings_of(ledger, limits, [month])
