"""Ohio's unit code C: control good enough that a rule's content limit does not apply."""

from collections.abc import Sequence
from dataclasses import replace

from calculations import catalog
from calculations.abatement import Abatement
from calculations.checks.averages import Counted
from calculations.digits import comparable
from calculations.findings import Finding, Outcome
from calculations.gaps import NO_GAPS, GapKind, gap
from calculations.periods import Month, Period, days_of
from calculations.records import Limit


def alternative_of(limit: Limit) -> catalog.ControlAlternative | None:
    rule = catalog.rules().get(limit.rule)
    return rule.control_alternative if rule else None


def with_alternative(
    finding: Finding, period: Period, counted: Sequence[Counted], abatement: Abatement
) -> Finding:
    """Sets the finding aside if the line met the alternative throughout, or holds it if the line may have."""
    alternative = alternative_of(finding.limit)
    if alternative is None:
        return finding
    overall, destruction = alternative.overall_pct, alternative.destruction_pct
    terms = f"{overall:.0f} % overall and {destruction:.0f} % destruction"
    effect = f"under {alternative.citation} the content limit does not apply."
    tested = [control.destruction_pct for day in days_of(period) if (control := abatement.control_on(day))]
    credits = [each.use.credit for each in counted]

    if all(not each.down.high and comparable(each.vapor_pct.low) >= overall for each in credits) and all(
        pct is not None and pct >= destruction for pct in tested
    ):
        remark = f"The line's control meets {terms}, so {effect}"
        return replace(finding, outcome=Outcome.NOT_APPLICABLE, remark=remark)

    may_meet = [not each.down.low and comparable(each.vapor_pct.high) >= overall for each in credits]
    gaps = NO_GAPS.union(*(each.vapor_pct.gaps for each in credits))
    if isinstance(period, Month):
        # The coatings that are over the limit may all have been used on the days that are set aside.
        possible = any(may_meet)
        gaps |= gap(GapKind.DAILY_USAGE, abatement.line.id, period)
    else:
        possible = all(met or each.doubt for met, each in zip(may_meet, counted, strict=True))
        gaps = gaps.union(*(each.doubt for each in counted))
    if (
        finding.outcome is Outcome.EXCEEDS
        and possible
        and any(pct is None or pct >= destruction for pct in tested)
    ):
        return replace(
            finding,
            outcome=Outcome.UNDETERMINED,
            figure=replace(finding.figure, gaps=gaps),
            remark=f"The records do not show whether the line's control met {terms}; if it did, {effect}",
        )
    return finding
