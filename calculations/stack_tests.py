"""A stack test's efficiencies, and whether its runs are enough to rely on."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from calculations.conditions import Condition, Status, at_least
from calculations.figure import Figure
from calculations.formula import Formula
from calculations.gaps import NO_GAPS
from calculations.georgia import formulas
from calculations.periods import period_label
from calculations.records import Control, StackRun
from calculations.terms import StreamKind
from calculations.units import HUNDRED, ZERO
from calculations.worksheet import SILENT, Worksheet, as_typed

_CITATION = f"{formulas.PROCEDURE}.5(c)"
RUNS_NEEDED, LEAST_MINUTES, LEAST_SAMPLE_DSCM = 3, Decimal(60), Decimal("0.003")

MEAN_CAPTURE = Formula("Capture, the mean of the runs", "F = F_sum / n", "%")
MEAN_DESTRUCTION = Formula("Destruction, the mean of the runs", "E = E_sum / n", "%")


def title(control: Control, line: str) -> str:
    return f"Stack test of {line} from {period_label(control.effective_from)}"


def conditions(control: Control, line: str = "") -> Iterator[Condition]:
    """The agency can approve shorter or smaller runs, but not fewer."""
    if not control.runs:
        return
    subject, count = title(control, line), Decimal(len(control.runs))
    unit = "run" if count == 1 else "runs"
    yield at_least(subject, f"{RUNS_NEEDED} runs", count, Decimal(RUNS_NEEDED), unit, _CITATION)
    for number, run in enumerate(control.runs, 1):
        for what, value, least, unit in (
            ("", run.minutes, LEAST_MINUTES, "minutes"),
            ("a sample of ", run.sample_dscm, LEAST_SAMPLE_DSCM, "dscm"),
        ):
            wanted = f"{what}at least {least} {unit} in run {number}"
            found = at_least(subject, wanted, value, least, unit, _CITATION)
            if control.test_approval and not found.is_met:
                figure = f"{found.figure}; approved: {control.test_approval}"
                found = replace(found, status=Status.MET, figure=figure)
            yield found


def shortcomings(control: Control) -> Iterator[str]:
    """What the test would need."""
    return (each.requirement for each in conditions(control) if not each.is_met)


def results(control: Control, work: Worksheet = SILENT) -> tuple[Figure, Figure, Figure]:
    """F, E and R in percent, as the runs give them, whether or not the runs are enough."""
    capture, destruction = (Figure.given(pct, NO_GAPS, HUNDRED) for pct in efficiencies(control, work))
    return capture, destruction, work.apply(formulas.OVERALL, E=destruction, F=capture)


def efficiencies(control: Control, work: Worksheet = SILENT) -> tuple[Decimal | None, Decimal | None]:
    """Capture and destruction in percent: from the runs where they give them, and otherwise as stated."""
    if not control.runs:
        return control.capture_pct, control.destruction_pct
    runs = [_run(number, run, work) for number, run in enumerate(control.runs, 1)]
    captures = [capture for capture, _ in runs if capture is not None]
    if not captures:
        stated = "unknown" if control.capture_pct is None else f"as stated, {control.capture_pct:f} %"
        work.note(f"No stream straight to the air was measured, so the capture is {stated}.")
    capture = _mean(MEAN_CAPTURE, captures, work) if captures else control.capture_pct
    return capture, _mean(MEAN_DESTRUCTION, [destruction for _, destruction in runs], work)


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
