"""Runs every limit of a site over a range of months."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

from calculations.checks import caps, daily_content, exemptions, totals
from calculations.findings import Finding
from calculations.ledger import Ledger
from calculations.ohio import can_bubble
from calculations.periods import Month
from calculations.records import Limit, Site
from calculations.terms import LimitPeriod, Quantity
from calculations.texas import citations, operations

Check = Callable[[Limit, Ledger, Sequence[Month]], Iterator[Finding]]


@dataclass(frozen=True)
class Evaluation:
    ledger: Ledger
    months: list[Month]
    findings: list[Finding]


def _check(limit: Limit) -> Check:
    if limit.standard:
        from calculations.mmmm import checks as mmmm

        return mmmm.findings
    if limit.quantity is Quantity.CAN_BUBBLE:
        return can_bubble.findings
    if not limit.quantity.is_amount:
        return daily_content.findings
    return totals.findings if limit.period.is_long or limit.period is LimitPeriod.MONTH else caps.findings


def _own_findings(limit: Limit, ledger: Ledger, months: Sequence[Month]) -> list[Finding]:
    check, months = _check(limit), list(filter(limit.in_force, months))
    ledger = ledger.uncontrolled if limit.before_control else ledger

    def on_lines(lines: tuple[str, ...], months: Sequence[Month]) -> list[Finding]:
        return [replace(each, limit=limit) for each in check(replace(limit, lines=lines), ledger, months)]

    if limit.operations:
        return operations.findings(limit, ledger, months, on_lines)
    if limit.each_line:
        return [each for line in ledger.lines_of(limit) for each in on_lines((line.id,), months)]
    return list(check(limit, ledger, months))


def findings_of(ledger: Ledger, limits: Iterable[Limit], months: Sequence[Month]) -> list[Finding]:
    own = cache(lambda limit: _own_findings(limit, ledger, months))
    found = []
    for limit in limits:
        findings = own(limit)
        for claim in exemptions.claims_against(limit, ledger.site):
            results = [each for part in claim.parts for each in own(part)]
            by_month = {month: [each for each in results if each.month == month] for month in months}
            findings = [exemptions.set_aside(each, claim, by_month[each.month]) for each in findings]
        found += findings
    if ledger.site.state == citations.STATE:
        return [
            replace(each, working=each.working and citations.citing_texas(each.working)) for each in found
        ]
    return found


def evaluate(site: Site, first: Month | None = None, last: Month | None = None) -> Evaluation:
    """By default from the first to the last month with usage. The site must hold the look-back too."""
    used = {Month.of(period) for period in {entry.period for entry in site.usage}}
    ends = used | {month for month in (first, last) if month}
    months = (first or min(ends)).through(last or max(ends)) if ends else []
    ledger = Ledger(site)
    return Evaluation(ledger, months, findings_of(ledger, site.limits, months))
