"""An exemption or a bubble that a facility claims, and meets, sets its content limits aside."""

from collections.abc import Sequence
from dataclasses import replace

from calculations.findings import Finding, Outcome, limit_name
from calculations.gaps import NO_GAPS
from calculations.periods import Month, days_of, parse_period
from calculations.records import Limit
from calculations.terms import Quantity


def set_aside(finding: Finding, claim: Limit, results: Sequence[Finding]) -> Finding:
    """`results` are the claim's findings that month. A bubble holds by the day, an exemption by the month."""
    period = parse_period(finding.period)
    if finding.met_by or finding.outcome is Outcome.NOT_APPLICABLE or not claim.covers(finding.line or ""):
        return finding
    if not all(map(claim.in_force, days_of(period))):
        return finding
    is_bubble = claim.quantity is Quantity.CAN_BUBBLE
    # The bubble counts only the coatings of limits less water.
    if is_bubble and finding.limit.quantity is not Quantity.VOC_CONTENT:
        return finding
    deciding = [
        each
        for each in results
        if each.line in (None, finding.line)
        and (
            not is_bubble or isinstance(period, Month) or each.period in (finding.period, str(finding.month))
        )
    ]
    outcomes = {each.outcome for each in deciding}
    name = f"“{limit_name(claim)}”" + (f" ({claim.citation})" if claim.citation else "")
    if outcomes == {Outcome.COMPLIES}:
        remark = f"The line is within {name}, so the content limit does not apply."
        return replace(
            finding, outcome=Outcome.NOT_APPLICABLE, remark=remark, met_by=name if is_bubble else ""
        )
    if (
        finding.outcome is Outcome.EXCEEDS
        and Outcome.UNDETERMINED in outcomes
        and Outcome.EXCEEDS not in outcomes
    ):
        figure = replace(finding.figure, gaps=NO_GAPS.union(*(each.gaps for each in deciding)))
        remark = f"The records do not yet show whether the line is within {name}, which would set it aside."
        return replace(finding, outcome=Outcome.UNDETERMINED, figure=figure, remark=remark)
    return finding
