"""What the records of a control system may not hold."""

from collections.abc import Iterator

from calculations.mmmm.validation import problems as subpart_problems
from calculations.records import Control, FilterCheck, Recovery, StackRun, TemperatureMonitor
from calculations.terms import StreamKind
from calculations.units import USAGE_UNITS
from calculations.validation import HEAVIEST_LB_GAL, LIGHTEST_LB_GAL, Problem, percentage_problems


def control_problems(control: Control) -> Iterator[Problem]:
    yield from percentage_problems(control)
    yield from subpart_problems(control)
    for limit in control.operating_limits:
        yield from (Problem("operating_limits", each.message) for each in subpart_problems(limit))
    for name in ("capture_pct", "destruction_pct") if control.material_balance else ():
        if getattr(control, name) is not None:
            yield Problem(name, "Leave this blank: on a material balance, the solvent recovered decides.")
    if control.runs and (control.device is None or control.material_balance):
        yield Problem("runs", "A stack test goes with a device that is not on a material balance.")
    if control.runs and control.destruction_pct is not None:
        yield Problem("destruction_pct", "Leave this blank: the test's runs give it.")
    measured = [any(each.kind is StreamKind.UNCAPTURED for each in run.streams) for run in control.runs]
    if any(measured) and control.capture_pct is not None:
        yield Problem("capture_pct", "Leave this blank: the test's runs give it.")
    if any(measured) and not all(measured):
        yield Problem("runs", "Give the streams that go straight to the air in every run, or in none.")
    for number, run in enumerate(control.runs, 1):
        yield from (Problem("runs", f"Run {number}: {message}") for message in run_problems(run))


def run_problems(run: StackRun) -> Iterator[str]:
    numbers = [number for each in run.streams for number in (each.ppm_carbon, each.dscm_per_hour)]
    flows = {
        kind: [each.ppm_carbon * each.dscm_per_hour for each in run.streams if each.kind is kind]
        for kind in StreamKind
    }
    if any(number is not None and number < 0 for number in (*numbers, run.minutes, run.sample_dscm)):
        yield "A figure cannot be negative."
    elif not sum(flows[StreamKind.INLET]) or not flows[StreamKind.OUTLET]:
        yield "It needs a stream with VOC going into the device, and a stream coming out."
    elif sum(flows[StreamKind.OUTLET]) > sum(flows[StreamKind.INLET]):
        yield "More VOC comes out of the device than goes in. Are the two swapped?"


def monitor_problems(monitor: TemperatureMonitor) -> Iterator[Problem]:
    for name in ("temperature_c", "accuracy_c", "accuracy_pct"):
        if (getattr(monitor, name) or 0) < 0:
            yield Problem(name, "This cannot be negative.")


def recovery_problems(recovery: Recovery) -> Iterator[Problem]:
    if recovery.quantity < 0:
        yield Problem("quantity", "An amount cannot be negative.")
    if recovery.unit not in USAGE_UNITS:
        yield Problem("unit", f"The unit must be one of {', '.join(USAGE_UNITS)}.")
    if recovery.density and not LIGHTEST_LB_GAL <= recovery.density.in_base_unit <= HEAVIEST_LB_GAL:
        yield Problem("density", f"No solvent has a density of {recovery.density}. Check the unit.")


def filter_check_problems(check: FilterCheck) -> Iterator[Problem]:
    if check.pressure_drop_in is None and not check.replaced:
        yield Problem("pressure_drop_in", "Give the pressure drop, or say that the filters were replaced.")
    elif (check.pressure_drop_in or 0) < 0:
        yield Problem("pressure_drop_in", "This cannot be negative.")
