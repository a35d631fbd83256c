"""Which findings a document shows together, and which of them it works out in full."""

from collections.abc import Iterator, Sequence

from calculations.evaluation import Evaluation
from calculations.findings import Finding, Outcome, Verdict
from calculations.standing import LimitStanding, by_check, worst_of


def limit_standings(evaluation: Evaluation) -> Iterator[LimitStanding]:
    """Each limit that is in force in any of the months, with its findings for all of them."""
    site = evaluation.ledger.site
    for limit in site.limits:
        if months := [month for month in evaluation.months if limit.in_force(month)]:
            for check, findings in by_check(limit, evaluation.findings).items():
                yield LimitStanding(check, findings, not site.open_months.isdisjoint(months))


def worked_out(findings: Sequence[Finding]) -> list[Finding]:
    """Of one limit's findings: every exceedance, the worst, and the worst undetermined one."""
    worst = worst_of(findings)
    doubtful = worst_of(each for each in findings if each.verdict is Verdict.UNDETERMINED)
    return [each for each in findings if each is worst or each is doubtful or each.outcome is Outcome.EXCEEDS]
