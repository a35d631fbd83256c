"""Runs every limit of a site over a range of months."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from calculations.checks import caps, daily_content, totals
from calculations.findings import Finding
from calculations.ledger import Ledger
from calculations.periods import Month
from calculations.records import Limit, Site
from calculations.terms import LimitPeriod

Check = Callable[[Limit, Ledger, Sequence[Month]], Iterator[Finding]]


@dataclass(frozen=True)
class Evaluation:
    ledger: Ledger
    months: list[Month]
    findings: list[Finding]


def _check(limit: Limit) -> Check:
    if limit.quantity.is_content:
        return daily_content.findings
    return totals.findings if limit.period.is_long or limit.period is LimitPeriod.MONTH else caps.findings


def findings_of(ledger: Ledger, limits: Iterable[Limit], months: Sequence[Month]) -> list[Finding]:
    return [
        each
        for limit in limits
        for each in _check(limit)(limit, ledger, list(filter(limit.in_force, months)))
    ]


def evaluate(site: Site, first: Month | None = None, last: Month | None = None) -> Evaluation:
    """By default from the first to the last month with usage. The site must hold the look-back too."""
    used = {Month.of(period) for period in {entry.period for entry in site.usage}}
    ends = used | {month for month in (first, last) if month}
    months = (first or min(ends)).through(last or max(ends)) if ends else []
    ledger = Ledger(site)
    return Evaluation(ledger, months, findings_of(ledger, site.limits, months))
