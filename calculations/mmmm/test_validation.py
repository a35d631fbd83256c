"""What a performance test may not hold. One that merely falls short is kept, and says so."""

from collections.abc import Iterator

from calculations.control_validation import run_problems
from calculations.mmmm.terms import CaptureProtocol
from calculations.mmmm.testing import ENCLOSURE_LIMITS, liquid_used
from calculations.mmmm.validation import problems
from calculations.problems import HEAVIEST_LB_GAL, LIGHTEST_LB_GAL, Problem
from calculations.records import (
    CaptureRun,
    OperatingLimit,
    PerformanceTest,
    RunAverages,
    RunMaterial,
    StackRun,
)
from calculations.terms import StreamKind
from calculations.units import HUNDRED

_MOST_PPM = 1_000_000
_NEGATIVE = "A figure cannot be negative."


def test_problems(test: PerformanceTest) -> Iterator[Problem]:
    is_total = test.protocol is CaptureProtocol.TOTAL_ENCLOSURE
    if not (test.protocol or test.capture_runs or test.removal_runs):
        yield Problem("protocol", "Choose how capture was tested, or give the removal runs, or both.")
    if test.capture_runs and (is_total or not test.protocol):
        yield Problem("protocol", "Capture runs go with liquid to uncaptured gas, or with gas to gas.")
    elif test.protocol:
        for number, run in enumerate(test.capture_runs, 1):
            for message in _capture_run_problems(run, test.protocol):
                yield Problem("capture_runs", f"Capture run {number}: {message}")
    if test.enclosure and (is_total or not test.protocol):
        yield Problem("enclosure", "This goes only with a test that measures capture.")
    if (test.production_run_minutes or 0) < 0:
        yield Problem("production_run_minutes", "This cannot be negative.")
    for number, removal in enumerate(test.removal_runs, 1):
        for message in _removal_run_problems(removal):
            yield Problem("removal_runs", f"Removal run {number}: {message}")
    for given in test.parameters:
        for message in _averages_problems(given, test):
            yield Problem("parameters", f"{given.parameter.label}: {message}")


def material_problems(material: RunMaterial) -> Iterator[Problem]:
    if material.gallons < 0:
        yield Problem("gallons", "An amount cannot be negative.")
    if not LIGHTEST_LB_GAL <= material.density_lb_gal <= HEAVIEST_LB_GAL:
        yield Problem("density_lb_gal", f"No material weighs {material.density_lb_gal:f} lb/gal.")
    if not 0 <= material.tvh_wt_pct <= HUNDRED:
        yield Problem("tvh_wt_pct", "A percentage is between 0 and 100.")


def _capture_run_problems(run: CaptureRun, protocol: CaptureProtocol) -> Iterator[str]:
    if any((each or 0) < 0 for each in (run.uncaptured_lb, run.minutes, run.captured_lb)):
        yield _NEGATIVE
    elif protocol is CaptureProtocol.GAS_TO_GAS:
        if run.captured_lb is None or run.materials:
            yield "Gas to gas takes the pounds captured, and no materials."
        elif not run.captured_lb + run.uncaptured_lb:
            yield "The captured and the uncaptured add up to zero."
    elif run.captured_lb is not None or not run.materials:
        yield "Liquid to uncaptured gas takes the materials used, and no pounds captured."
    elif wrong := [problem.message for each in run.materials for problem in material_problems(each)]:
        yield from wrong
    elif not liquid_used(run):
        yield "Its materials hold no volatile hydrocarbon."
    elif run.uncaptured_lb > liquid_used(run):
        yield "More escapes than was used."


def _removal_run_problems(run: StackRun) -> Iterator[str]:
    yield from run_problems(run)
    if any(each.kind is StreamKind.UNCAPTURED for each in run.streams):
        yield "Give only the streams into and out of the device. What escapes belongs to a capture run."
    if any(each.ppm_carbon > _MOST_PPM for each in run.streams):
        yield "A concentration cannot be over a million ppm."


def _averages_problems(given: RunAverages, test: PerformanceTest) -> Iterator[str]:
    parameter = given.parameter
    runs = test.capture_runs if parameter.is_of_capture else test.removal_runs
    if given.unit not in parameter.units:
        yield f"The unit must be {' or '.join(parameter.units)}."
        return
    if sum(each.parameter is parameter for each in test.parameters) > 1:
        yield "Give it only once."
    if parameter in ENCLOSURE_LIMITS:
        if test.protocol is not CaptureProtocol.TOTAL_ENCLOSURE:
            yield "It goes with a permanent total enclosure."
    elif not runs:
        yield f"It goes with {'capture' if parameter.is_of_capture else 'removal'} runs, and there are none."
    elif len(given.averages) > len(runs):
        yield "There are more averages than runs."
    if parameter.is_pressure and len({each < 0 for each in given.averages}) > 1:
        yield "Write every run's pressure with the same sign."
    # An average becomes a limit, so it is held to the same.
    limits = (OperatingLimit(parameter, each, given.unit) for each in given.averages)
    yield from dict.fromkeys(problem.message for each in limits for problem in problems(each))
