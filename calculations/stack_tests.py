"""A stack test's efficiencies, and whether its runs are enough to rely on."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from calculations.formula import Formula
from calculations.georgia import formulas
from calculations.records import Control, StackRun
from calculations.terms import StreamKind
from calculations.units import ZERO
from calculations.worksheet import SILENT, Worksheet, as_typed

# Georgia EPD procedure 2.53.5(c).
RUNS_NEEDED, LEAST_MINUTES, LEAST_SAMPLE_DSCM = 3, Decimal(60), Decimal("0.003")

MEAN_CAPTURE = Formula("Capture, the mean of the runs", "F = F_sum / n", "%")
MEAN_DESTRUCTION = Formula("Destruction, the mean of the runs", "E = E_sum / n", "%")


def shortcomings(control: Control) -> Iterator[str]:
    """What the test would need. The agency can approve shorter or smaller runs, but not fewer."""
    if 0 < len(control.runs) < RUNS_NEEDED:
        yield f"{RUNS_NEEDED} runs"
    for number, run in enumerate(() if control.test_approval else control.runs, 1):
        if run.minutes is None or run.minutes < LEAST_MINUTES:
            yield f"at least {LEAST_MINUTES} minutes in run {number}"
        if run.sample_dscm is None or run.sample_dscm < LEAST_SAMPLE_DSCM:
            yield f"a sample of at least {LEAST_SAMPLE_DSCM} dscm in run {number}"


def efficiencies(control: Control, work: Worksheet = SILENT) -> tuple[Decimal | None, Decimal | None]:
    """Capture and destruction in percent: from the runs where they give them, and otherwise as stated."""
    if not control.runs:
        return control.capture_pct, control.destruction_pct
    results = [_run(number, run, work) for number, run in enumerate(control.runs, 1)]
    captures = [capture for capture, _ in results if capture is not None]
    capture = _mean(MEAN_CAPTURE, captures, work) if captures else control.capture_pct
    return capture, _mean(MEAN_DESTRUCTION, [destruction for _, destruction in results], work)


def _mean(formula: Formula, values: Sequence[Decimal], work: Worksheet) -> Decimal:
    return work.apply(formula, **{f"{formula.symbol}_sum": sum(values, ZERO), "n": Decimal(len(values))})


def _run(number: int, run: StackRun, work: Worksheet) -> tuple[Decimal | None, Decimal]:
    flows = [(each, formulas.STREAM(C=each.ppm_carbon, Q=each.dscm_per_hour)) for each in run.streams]
    work.table(
        (f"Run {number}", "Stream", "C, ppm as carbon", "Q, dscm/h", "CQ, ppm × dscm/h"),
        (
            (each.kind.label, each.name, as_typed(each.ppm_carbon), as_typed(each.dscm_per_hour), flow)
            for each, flow in flows
        ),
        formulas=[formulas.STREAM],
    )
    into, out, escaped = ([flow for each, flow in flows if each.kind is kind] for kind in StreamKind)
    inlet = sum(into, ZERO)
    # With no such stream measured, the capture is unknown and not total.
    capture = work.apply(formulas.CAPTURE, CQ_b=inlet, CQ_f=sum(escaped, ZERO)) if escaped else None
    return capture, work.apply(formulas.DESTRUCTION, CQ_b=inlet, CQ_a=sum(out, ZERO))
