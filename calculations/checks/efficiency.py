"""Unit code C: the least that a line's control system must capture and destroy while coating is applied."""

from dataclasses import replace
from functools import partial

from calculations.abatement import Abatement
from calculations.checks.daily import Applied
from calculations.digits import comparable
from calculations.figure import NOTHING, Figure, one_of
from calculations.findings import Finding, Outcome, assess
from calculations.gaps import NO_GAPS
from calculations.periods import days_of
from calculations.records import Control, Limit
from calculations.terms import Quantity
from calculations.worksheet import SILENT, Worksheet


def judge(limit: Limit, applied: Applied) -> Finding:
    abatement = applied.ledger.abatement[applied.lines[0].id]
    days = [day for source in applied.sources for day in days_of(source) if limit.in_force(day)]
    controls = list(dict.fromkeys(map(abatement.control_on, days)))
    working = partial(_figure, limit, applied, abatement, controls)
    finding = assess(limit, applied.line, applied.period, applied.month, working)
    if limit.destruction_pct is None or finding.outcome is Outcome.EXCEEDS:
        return finding

    destroyed = _with_downtime(
        one_of((abatement.tested(each)[1] for each in controls), applied.by_day), applied
    )
    if comparable(destroyed.low) >= limit.destruction_pct:
        return finding
    said = f"{destroyed.text(beside=limit.destruction_pct)} %"
    remark = f"The device's destruction is {said}, and {limit.destruction_pct.normalize():f} % is needed."
    outcome = Outcome.EXCEEDS if comparable(destroyed.high) < limit.destruction_pct else Outcome.UNDETERMINED
    figure = replace(finding.figure, gaps=finding.figure.gaps | destroyed.gaps)
    return replace(finding, outcome=outcome, figure=figure, remark=remark)


def _figure(
    limit: Limit, applied: Applied, abatement: Abatement, controls: list[Control | None], work: Worksheet
) -> Figure:
    if work.recording:
        work.section("Control")
        abatement.explain_control(applied.period, work)
    if None in controls:
        work.note("With no control device, the efficiency is zero.")
    is_capture = limit.quantity is Quantity.CAPTURE
    running = one_of(
        (abatement.tested(each)[0] if is_capture else abatement.overall_pct(each) for each in controls),
        applied.by_day,
    )
    return _with_downtime(running, applied, work)


def _with_downtime(running: Figure, applied: Applied, work: Worksheet = SILENT) -> Figure:
    down = [(use.credit.down, doubt) for use, doubt in applied.uses if use.credit.down.high]
    if any(share.low and not doubt for share, doubt in down):
        work.note("Coating was applied with no control, so the day's lowest efficiency is zero.")
        # The other days of a month may have met the limit.
        return running.or_nothing(applied.by_day) if applied.by_day else NOTHING
    if down:
        work.note("Coating may have been applied with no control.")
        return running.or_nothing(NO_GAPS.union(*(share.gaps | doubt for share, doubt in down)))
    return running
