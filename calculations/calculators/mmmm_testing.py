"""Subpart MMMM's performance tests. A result is the mean of the runs' efficiencies."""

from decimal import Decimal

from calculations.calculators.calculator import Calculator, Example, Result, Results, Working
from calculations.calculators.common import INVENTED
from calculations.calculators.given import Given
from calculations.calculators.inputs import POSITIVE, Numeric, Rows
from calculations.calculators.streams import INLETS, OUTLETS, in_and_out, streams
from calculations.mmmm import formulas, testing
from calculations.units import ZERO


def _mean_efficiency(runs: list[Decimal], work: Working) -> Decimal:
    if len(runs) != formulas.TEST_RUNS:
        work.caution(f"A performance test has three runs, and this has {len(runs)}.")
    work.section("The test")
    return testing.mean_efficiency(runs, work)


def _mmmm_removal_test(given: Given, work: Working) -> Results:
    inlets, efficiencies = [], []
    for run in given.rows("runs"):
        work.section(run.title)
        entering, leaving = in_and_out(run, formulas.MASS_FLOW, work)
        inlets.append(entering)
        efficiencies.append(work.apply(formulas.REMOVAL, M_i=entering, M_o=leaving))
    return {
        "destruction_pct": _mean_efficiency(efficiencies, work),
        "mean_inlet_kg_hr": work.apply(formulas.MEAN_FLOW, M_sum=sum(inlets, ZERO), n=Decimal(len(inlets))),
    }


mmmm_removal_test = Calculator(
    "mmmm_removal_test",
    "Removal efficiency test",
    "A control device's efficiency from three runs' inlet and outlet streams.",
    formulas.REMOVAL.citation,
    (Rows("runs", "The runs", "Run", (INLETS, OUTLETS), required=True),),
    (
        Result("destruction_pct", "Destruction or removal efficiency", "%"),
        Result("mean_inlet_kg_hr", "Mean inlet flow, as carbon", "kg/hr"),
    ),
    (
        Example(
            INVENTED,
            {
                "runs": [
                    {"inlets": streams((inlet, 2500)), "outlets": streams((outlet, 2500))}
                    for inlet, outlet in ((2000, 160), (2500, 250), (1500, 90))
                ]
            },
        ),
    ),
    _mmmm_removal_test,
)


def _capture(run: Given, work: Working) -> Decimal:
    work.section(run.title)
    protocol = run.one_of("what the run is measured against", "used_lb", "captured_lb")
    if protocol is None:
        raise run.lacking("used_lb", "Give what was used, or what was captured.")
    if protocol == "used_lb":
        run.not_over("uncaptured_lb", run["used_lb"], "More escapes than was used.")
        return work.apply(formulas.LIQUID_CAPTURE, T_l=run["used_lb"], T_u=run["uncaptured_lb"])
    if not run["captured_lb"] + run["uncaptured_lb"]:
        raise run.refusal("captured_lb", "The captured and the uncaptured add up to zero.")
    return work.apply(formulas.GAS_CAPTURE, T_c=run["captured_lb"], T_u=run["uncaptured_lb"])


def _mmmm_capture_test(given: Given, work: Working) -> Results:
    runs = given.rows("runs")
    efficiencies = [_capture(run, work) for run in runs]
    if len({"used_lb" in run for run in runs}) > 1:
        work.caution("The runs follow different protocols. A test uses one.")
    return {"capture_pct": _mean_efficiency(efficiencies, work)}


def _runs(name: str, *pairs: tuple[str, str]) -> dict[str, object]:
    return {"runs": [{name: pounds, "uncaptured_lb": uncaptured} for pounds, uncaptured in pairs]}


mmmm_capture_test = Calculator(
    "mmmm_capture_test",
    "Capture efficiency test",
    "A capture system's efficiency from three runs, liquid to uncaptured gas or gas to gas.",
    formulas.GAS_CAPTURE.citation,
    (
        Rows(
            "runs",
            "The runs",
            "Run",
            (
                Numeric("used_lb", "Used as liquid", "lb", POSITIVE, "T_l"),
                Numeric("captured_lb", "Or captured", "lb", symbol="T_c"),
                Numeric("uncaptured_lb", "Not captured", "lb", symbol="T_u", required=True),
            ),
            required=True,
            advice="All as total volatile hydrocarbon.",
        ),
    ),
    (Result("capture_pct", "Capture efficiency", "%"),),
    (
        Example(
            "Liquid to uncaptured gas",
            _runs("used_lb", ("200", "16"), ("250", "25"), ("150", "9")),
            why=f"{INVENTED}.",
        ),
        Example(
            "Gas to gas", _runs("captured_lb", ("184", "16"), ("225", "25"), ("141", "9")), why=f"{INVENTED}."
        ),
    ),
    _mmmm_capture_test,
)
