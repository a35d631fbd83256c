from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from calculations import records
from calculations.ledger import Ledger
from calculations.mmmm import test_validation, testing
from calculations.mmmm.in_force import reviews
from calculations.mmmm.operating_limits import limits_of
from calculations.mmmm.terms import CaptureProtocol, Parameter
from calculations.terms import DeviceType
from tests.calculations.plants import OXIDIZER, control, finding, limit, march, used
from tests.mmmm.tested_plant import (
    BOTH,
    CAPTURE,
    CONDENSER,
    ENCLOSED,
    OUTLET,
    PAINT,
    REMOVAL,
    STATED,
    averages,
    controlled,
    gas_run,
    on,
    removal_run,
    works,
)

SHORT = replace(BOTH, removal_runs=(removal_run(2000, 160, 59), *BOTH.removal_runs[1:]))


def liquid(uncaptured, *materials):
    rows = tuple(records.RunMaterial("paint", *map(Decimal, each)) for each in materials)
    run = records.CaptureRun(Decimal(uncaptured), Decimal(180), materials=rows)
    return replace(CAPTURE, protocol=CaptureProtocol.LIQUID_TO_UNCAPTURED_GAS, capture_runs=(run,) * 3)


def lacking(test, device=CONDENSER):
    return {each.status for each in testing.conditions(test, "A", device) if not each.is_met}


def in_use(line, day=4):
    abatement = Ledger(works(line)).abatement["A"]
    found = abatement.control_on(march(day))
    limits = {each.parameter.value: each.value for each in limits_of(found)}
    return *(each.value for each in abatement.tested(found)), limits


def test_a_result_is_the_mean_of_the_runs_and_not_the_ratio_of_their_sums():
    found = testing.results(BOTH, CONDENSER)
    # The sums would give 550 / 600 = 91.67 %.
    assert (found.capture_pct, found.removal_pct) == (92, 92)
    assert testing.is_passed(BOTH) and not list(test_validation.test_problems(BOTH))


def test_removal_goes_by_mass_flow():
    # 1 - (100 x 3,000) / (2,000 x 2,500) = 94 %
    test = replace(REMOVAL, removal_runs=(removal_run(2000, 100, flows=(2500, 3000)),) * 3)
    assert testing.results(test).removal_pct == 94


def test_liquid_used_comes_from_the_runs_materials():
    # 40 x 10 x 43 % + 4 x 7 = 200 lb, of which 30 escape.
    assert testing.results(liquid(30, (40, 10, 43), (4, 7, 100))).capture_pct == 85


@pytest.mark.parametrize(
    ("production", "minutes", "wants"),
    [
        (90, 180, set()),
        (90, 179, {"not_met"}),
        (300, 299, {"not_met"}),
        (300, 300, set()),
        (600, 480, set()),
        (600, 479, {"not_met"}),
        (None, 479, {"unanswered"}),
        (None, 480, set()),
        (None, 179, {"not_met"}),
        (90, None, {"unanswered"}),
    ],
)
def test_a_capture_run_lasts_three_hours_or_a_production_run_up_to_eight(production, minutes, wants):
    runs = (gas_run(184, 16, minutes),) * 3
    test = replace(CAPTURE, production_run_minutes=production and Decimal(production), capture_runs=runs)
    assert lacking(test) == wants


@pytest.mark.parametrize(
    ("test", "status"),
    [
        (SHORT, "not_met"),
        (replace(BOTH, removal_runs=BOTH.removal_runs[:2]), "not_met"),
        (replace(CAPTURE, capture_runs=CAPTURE.capture_runs[:2]), "not_met"),
        (replace(CAPTURE, meets_method_204=None), "unanswered"),
        (replace(CAPTURE, enclosure=None), "unanswered"),
        (replace(REMOVAL, parameters=()), "unanswered"),
        (replace(REMOVAL, parameters=(averages(OUTLET.parameter, 44, 45),)), "unanswered"),
        (replace(ENCLOSED, holds_everything=None), "unanswered"),
        (replace(ENCLOSED, meets_method_204=False), "not_met"),
        (replace(ENCLOSED, parameters=(averages(Parameter.FACE_VELOCITY, 210, 199),)), "not_met"),
        (records.PerformanceTest(BOTH.day), "unanswered"),
    ],
)
def test_a_test_that_falls_short_sets_nothing(test, status):
    assert lacking(test) == {status} and not testing.is_passed(test)
    assert in_use(controlled(test)) == (95, 95, {"outlet_temperature": 50})


def test_a_removal_test_needs_the_parameters_of_its_own_device():
    assert lacking(REMOVAL, OXIDIZER) == {"unanswered"}
    assert (
        lacking(replace(REMOVAL, parameters=()), records.Device("Bed", DeviceType.CARBON_ADSORBER)) == set()
    )


def test_a_passed_test_holds_from_its_day_until_the_next_stated_control():
    line = controlled(on("2024-03-10"), controls=(STATED, control(80, 85, 20, CONDENSER)))
    assert in_use(line, 9) == (95, 95, {"outlet_temperature": 50})
    assert in_use(line, 10) == (92, 92, {"outlet_temperature": 45, "capture_flow": 9100})
    assert in_use(line, 20) == (80, 85, {})


def test_a_test_beats_a_stated_control_of_its_own_day():
    assert in_use(controlled(on("2024-03-04"), controls=(control(99, 99, 4, CONDENSER),)))[:2] == (92, 92)


def test_capture_and_removal_may_be_tested_apart():
    line = controlled(on("2024-03-01", REMOVAL), on("2024-03-10", ENCLOSED))
    assert in_use(line, 1) == (95, 92, {"outlet_temperature": 45})
    assert in_use(line, 10) == (100, 92, {"outlet_temperature": 45})


@pytest.mark.parametrize(
    ("given", "fixed"),
    [
        (averages(Parameter.FACE_VELOCITY, 260), {"face_velocity": 200}),
        (averages(Parameter.ENCLOSURE_PRESSURE_DROP), {"enclosure_pressure_drop": Decimal("0.007")}),
        (
            averages(Parameter.ENCLOSURE_PRESSURE_DROP, "-0.02"),
            {"enclosure_pressure_drop": Decimal("-0.007")},
        ),
    ],
)
def test_a_total_enclosures_fixed_limit_replaces_the_capture_flow(given, fixed):
    line = controlled(BOTH, on("2024-03-01", replace(ENCLOSED, parameters=(given,))))
    assert in_use(line) == (100, 92, {"outlet_temperature": 45} | fixed)


def test_a_capture_test_does_not_make_good_a_short_stack_test():
    short = records.Control(STATED.effective_from, CONDENSER, runs=(removal_run(2000, 20),))
    assert in_use(controlled(CAPTURE, controls=(short,)))[:2] == (92, None)


@pytest.mark.parametrize(
    ("controls", "said"),
    [
        ((), "no control device"),
        ((control(None, None, device=CONDENSER, material_balance=True),), "material balance"),
        ((STATED,), "Its removal of 92 % is lower than the 95 % in use"),
    ],
)
def test_a_test_says_why_it_sets_nothing(controls, said):
    line = controlled(SHORT if controls == (STATED,) else BOTH, controls=controls)
    assert said in " ".join(reviews(line)[0].warnings)
    assert Ledger(works(line)).abatement["A"].controls == controls


def test_every_limit_takes_the_tested_efficiencies_and_names_the_test():
    found = finding(limit("voc", "month", 100, "lb"), [PAINT], [used(4, "paint", 100)], [controlled(BOTH)])
    # 400 lb x (1 - 0.92 x 0.92)
    assert found.value == Decimal("61.44")
    assert "from the performance test of Feb 15, 2024" in str(found.worksheet().sections)
    assert Ledger(works(controlled(BOTH))).uncontrolled.abatement["A"].control_on(date(2024, 3, 4)) is None


@pytest.mark.parametrize(
    ("test", "said"),
    [
        (records.PerformanceTest(BOTH.day), "Choose how capture was tested"),
        (replace(CAPTURE, protocol=None), "Capture runs go with"),
        (replace(CAPTURE, capture_runs=(gas_run(0, 0),) * 3), "add up to zero"),
        (replace(CAPTURE, capture_runs=(gas_run(10, -1),) * 3), "negative"),
        (replace(CAPTURE, protocol=CaptureProtocol.LIQUID_TO_UNCAPTURED_GAS), "takes the materials used"),
        (liquid(41, (10, 10, 40)), "More escapes"),
        (liquid(0, (10, 10, 0)), "no volatile hydrocarbon"),
        (liquid(1, (10, "1.2", 40)), "No material weighs"),
        (replace(REMOVAL, removal_runs=(removal_run(90, 1500),) * 3), "swapped"),
        (replace(REMOVAL, parameters=(OUTLET, OUTLET)), "only once"),
        (replace(REMOVAL, parameters=(replace(OUTLET, unit="cfm"),)), "°F or °C"),
        (replace(CAPTURE, parameters=(OUTLET,)), "goes with removal runs"),
        (replace(CAPTURE, parameters=(averages(Parameter.DUCT_PRESSURE, 1, -1, 1),)), "same sign"),
        (replace(CAPTURE, parameters=(averages(Parameter.CAPTURE_FLOW, 0, 0, 0),)), "more than zero"),
        (replace(REMOVAL, parameters=(averages(OUTLET.parameter, 44, 4500, 46),)), "No control device"),
        (replace(CAPTURE, parameters=(averages(Parameter.FACE_VELOCITY),)), "permanent total enclosure"),
    ],
)
def test_an_impossible_test_is_refused(test, said):
    assert said in " ".join(each.message for each in test_validation.test_problems(test))
