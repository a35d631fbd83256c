"""An exemption or a bubble that a facility claims, and meets, sets its content limits aside."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from calculations import catalog
from calculations.findings import Finding, Outcome, limit_name
from calculations.gaps import NO_GAPS
from calculations.periods import Month, days_of, parse_period
from calculations.records import Limit
from calculations.terms import Quantity


def claims_against(limit: Limit, limits: Iterable[Limit]) -> list[list[Limit]]:
    """Limits with one citation are one claim, of which every part must be met."""
    claims: dict[str, list[Limit]] = {}
    for each in limits:
        if each.sets_aside(limit):
            claims.setdefault(each.citation or each.id, []).append(each)
    return list(claims.values())


def _is_whole(parts: Sequence[Limit]) -> bool:
    """Where the catalog gives an exemption as a set of rules, one of them alone is no claim."""
    taken = {each.rule for each in parts}
    sets = (set(each.parts.values()) for each in catalog.rule_sets().values())
    return all(rules <= taken for rules in sets if rules & taken)


def set_aside(finding: Finding, parts: Sequence[Limit], results: Sequence[Finding]) -> Finding:
    """`results` are the parts' findings that month. A bubble holds by the day, an exemption by the month."""
    period = parse_period(finding.period)
    parts = [each for each in parts if each.covers(finding.line or "") and each.in_force(period)]
    if finding.met_by or finding.outcome is Outcome.NOT_APPLICABLE or not parts:
        return finding
    if not all(each.in_force(day) for each in parts for day in days_of(period)):
        return finding
    if not _is_whole(parts):
        return finding
    claim = parts[0]
    is_bubble = claim.quantity is Quantity.CAN_BUBBLE
    # The bubble counts only the coatings of limits less water.
    if is_bubble and finding.limit.quantity is not Quantity.VOC_CONTENT:
        return finding
    deciding = [
        each
        for each in results
        if each.limit in parts
        and each.line in (None, finding.line)
        and (
            not is_bubble or isinstance(period, Month) or each.period in (finding.period, str(finding.month))
        )
    ]
    outcomes = {each.outcome for each in deciding}
    name = " and ".join(f"“{limit_name(each)}”" for each in parts) + (
        f" ({claim.citation})" if claim.citation else ""
    )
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
