"""An exemption, a bubble or a control option that a facility claims, and meets, sets content limits aside."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calculations import catalog
from calculations.findings import Finding, Outcome, limit_name
from calculations.gaps import NO_GAPS
from calculations.periods import Month, Period, days_of, parse_period
from calculations.records import Limit, Site
from calculations.terms import Party, Quantity


@dataclass(frozen=True)
class Claim:
    """Limits with one citation, of which every one must be met."""

    site: Site
    parts: tuple[Limit, ...]

    @property
    def name(self) -> str:
        names, citation = " and ".join(f"“{limit_name(each)}”" for each in self.parts), self.parts[0].citation
        return f"{names} ({citation})" if citation else names

    def flaw(self, against: Limit, period: Period) -> str:
        """Why it cannot set that limit aside, however well it is met."""
        taken = {each.rule for each in self.parts}
        sets = (set(each.parts.values()) for each in catalog.rule_sets().values())
        if any(rules & taken and not rules <= taken for rules in sets):
            return "a part of the exemption is not claimed"
        for part in (each for each in self.parts if each.set_by is Party.PLANT):
            rule = catalog.rules().get(part.rule)
            if not part.rule and against.set_by is Party.AGENCY:
                return "the plant wrote it, and the agency set this limit"
            if rule and not (rule.state == self.site.state and rule.reaches(self.site.county)):
                return f"it is not the rule for {self.site.county} County"
        for part in (each for each in self.parts if each.quantity.is_amount and not each.each_line):
            under = [each for each in self.site.limits if part.sets_aside(each) and each.in_force(period)]
            lines = (line.id for line in self.site.lines if any(each.covers(line.id) for each in under))
            if left_out := [line for line in lines if not part.covers(line)]:
                return f"it is for all such lines together, and leaves out {', '.join(left_out)}"
        return ""


def claims_against(limit: Limit, site: Site) -> list[Claim]:
    parts: dict[str, list[Limit]] = {}
    for each in site.limits:
        if each.sets_aside(limit):
            parts.setdefault(each.citation or each.id, []).append(each)
    return [Claim(site, tuple(each)) for each in parts.values()]


def set_aside(finding: Finding, claim: Claim, results: Sequence[Finding]) -> Finding:
    """`results` are the claim's that month. An exemption must hold all month; any other claim, that day."""
    period = parse_period(finding.period)
    parts = tuple(each for each in claim.parts if each.covers(finding.line or "") and each.in_force(period))
    if finding.met_by or finding.outcome is Outcome.NOT_APPLICABLE or not parts:
        return finding
    if not all(each.in_force(day) for each in parts for day in days_of(period)):
        return finding
    # The bubble counts only the coatings of limits less water.
    if parts[0].quantity is Quantity.CAN_BUBBLE and finding.limit.quantity is not Quantity.VOC_CONTENT:
        return finding
    claim, is_exemption = replace(claim, parts=parts), parts[0].quantity.is_amount
    if flaw := claim.flaw(finding.limit, period):
        is_told = finding.outcome is not Outcome.COMPLIES and not finding.remark
        return (
            replace(finding, remark=f"{claim.name} does not set this aside: {flaw}.") if is_told else finding
        )

    by_day = not is_exemption and not isinstance(period, Month)
    deciding = [
        each
        for each in results
        if each.limit in parts
        and each.line in (None, finding.line)
        and (not by_day or each.period in (finding.period, str(finding.month)))
    ]
    outcomes = {each.outcome for each in deciding}
    if outcomes == {Outcome.COMPLIES}:
        remark = f"The line is within {claim.name}, so the content limit does not apply."
        return replace(
            finding, outcome=Outcome.NOT_APPLICABLE, remark=remark, met_by="" if is_exemption else claim.name
        )
    if (
        finding.outcome is Outcome.EXCEEDS
        and Outcome.UNDETERMINED in outcomes
        and Outcome.EXCEEDS not in outcomes
    ):
        figure = replace(finding.figure, gaps=NO_GAPS.union(*(each.gaps for each in deciding)))
        remark = (
            f"The records do not yet show whether the line is within {claim.name}, which would set it aside."
        )
        return replace(finding, outcome=Outcome.UNDETERMINED, figure=figure, remark=remark)
    return finding
