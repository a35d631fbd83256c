"""Three-hour blocks, gaps in the readings, and the deviations that follow. See plant.py for the condenser."""

from dataclasses import replace
from datetime import date, datetime
from decimal import Decimal

import pytest

from calculations import records
from calculations.mmmm import deviations
from calculations.mmmm.terms import Cause, Parameter
from calculations.periods import Month
from calculations.standing import Standing
from calculations.terms import EventKind
from tests.calculations import plants
from tests.calculations.plants import MARCH, OXIDIZER, event, used, wanted
from tests.mmmm import plant
from tests.mmmm.plant import TESTED, findings, line, readings, series, site

DAY = [used(4, "enamel", 90, run="06:00-15:00")]
COOL = series(readings(4, 6, 15, 40))
WARM = series(readings(4, 6, 9, 40), readings(4, 9, 12, 50), readings(4, 12, 15, 40))


def listed(found, check="operating_limit", month=MARCH):
    return [(each.period[-5:], each.outcome, each.value) for each in findings(found, check, month)]


def deviations_of(found):
    return deviations.in_month(*plant.ledger(found), MARCH)


def test_only_blocks_that_fail_are_listed_and_one_at_the_limit_complies():
    assert listed(site(DAY, readings=[WARM])) == [("09:00", "exceeds", 50)]
    at_limit = site(DAY, readings=[series(readings(4, 6, 7, 55), readings(4, 7, 15, 40))])
    assert listed(at_limit) == []
    assert listed(at_limit, "nearest_block") == [("06:00", "complies", 45)]


def test_a_block_in_which_the_line_did_not_run_does_not_count():
    assert listed(site(DAY, readings=[series(readings(4, 6, 15, 40), readings(4, 15, 24, 70))])) == []


def test_celsius_is_converted_before_it_is_averaged():
    assert listed(
        site(DAY, readings=[series(readings(4, 6, 12, 5, "°C"), readings(4, 12, 15, 10, "°C"))])
    ) == [("12:00", "exceeds", 50)]


def test_temperatures_below_zero_are_judged_too():
    cold = [line(replace(TESTED, max_outlet_temperature_f=Decimal(-10)))]
    found = site(DAY, cold, readings=[series(readings(4, 6, 9, -20), readings(4, 9, 12, -5))])
    assert listed(found) == [("09:00", "exceeds", -5), ("12:00", "undetermined", None)]


def test_readings_in_a_calibration_are_left_out_up_to_its_end_and_it_is_no_deviation():
    spiked = series(readings(4, 6, 7, 40), readings(4, 7, 8, 212), readings(4, 8, 15, 40))
    found = site(DAY, readings=[spiked], events=[event((4, 7), (4, 8), EventKind.CALIBRATION)])
    assert deviations_of(found) == []
    assert Standing.of(plant.ledger(found)[0], MARCH).verdict == "complies"
    # The reading at 07:45 counts when the calibration ends then: (8 × 40 + 212) ÷ 9.
    early = replace(found, events=(event((4, 7), (4, 7, 45), EventKind.CALIBRATION),))
    assert listed(early) == [("06:00", "exceeds", plants.about("59.11"))]


def test_a_short_gap_is_a_deviation_under_a_check_of_its_own():
    found = site(DAY, readings=[series(readings(4, 6, 7, 40), readings(4, 8, 15, 40))])
    assert (listed(found), listed(found, "monitoring")) == ([], [("07:00", "exceeds", 60)])
    (gap,) = deviations_of(found)
    assert (gap.kind, gap.minutes, gap.excess_lb.value) == ("monitoring", 60, 0)


def test_hourly_readings_are_not_enough():
    assert len(listed(site(DAY, readings=[series(readings(4, 6, 15, 40, every=60))]), "monitoring")) == 9


def test_a_block_with_no_valid_reading_is_undetermined_and_is_downtime():
    found = site(DAY, readings=[series(readings(4, 6, 12, 40))])
    assert (listed(found), listed(found, "monitoring")) == ([("12:00", "undetermined", None)], [])
    # 30 gal × 2 lb × 60 %.
    gap = deviations_of(found)[0]
    assert (gap.kind, gap.minutes, gap.excess_lb.value) == ("monitoring", 180, plants.about("36.000"))


@pytest.mark.parametrize(("day", "count"), [(date(2024, 3, 10), 8), (date(2024, 11, 3), 16)])
def test_the_block_of_a_clock_change_has_two_hours_or_four(day, count):
    night = readings(day, 0, 3, 50)
    found = site([used(day, "enamel", 10, run="00:00-03:00")], readings=[series(night)])
    assert len(night) == count
    assert listed(found, month=Month.of(day)) == [("00:00", "exceeds", 50)]
    (hot,) = (each for each in deviations.in_month(*plant.ledger(found), Month.of(day)) if each.spans)
    assert hot.minutes == count * 15


def test_the_limit_in_force_on_the_day_applies():
    later = replace(TESTED, effective_from=date(2024, 3, 5), max_outlet_temperature_f=Decimal(39))
    usage = [used(day, "enamel", 10, run="06:00-09:00") for day in (4, 5)]
    (found,) = findings(
        site(usage, [line(TESTED, later)], readings=[series(readings(4, 0, 48, 40))]), "operating_limit"
    )
    assert (found.period, found.limit.value) == ("2024-03-05T06:00", 39)


def test_an_oxidizers_temperature_and_a_capture_flow_are_minimums():
    limits = (
        records.OperatingLimit(Parameter.COMBUSTION_TEMPERATURE, Decimal(1400), "°F"),
        records.OperatingLimit(Parameter.CAPTURE_FLOW, Decimal(3000), "cfm"),
    )
    heat = readings(4, 6, 12, 1450), readings(4, 12, 15, 1399)
    flow = readings(4, 6, 9, 2900, "cfm"), readings(4, 9, 15, 3000, "cfm")
    logs = [
        series(*heat, parameter=Parameter.COMBUSTION_TEMPERATURE, device=OXIDIZER),
        series(*flow, parameter=Parameter.CAPTURE_FLOW, device=OXIDIZER, line="A"),
    ]
    found = site(DAY, [line(plants.control(100, 90, operating_limits=limits))], readings=logs)
    assert listed(found) == [("12:00", "exceeds", 1399)]
    assert listed(found, "operating_limit.capture_flow") == [("06:00", "exceeds", 2900)]
    assert plant.rate(found).value == plants.about("3.500")  # (120 + 60 × 0.1) ÷ 36


def test_a_shared_devices_readings_and_malfunctions_count_for_both_lines():
    usage = [*DAY, used(4, "enamel", 10, line="B", run="06:00-09:00")]
    failed = [event((4, 6), (4, 9), EventKind.MONITOR_MALFUNCTION)]
    found = site(usage, [line(TESTED), line(TESTED, id="B")], readings=[COOL], events=failed)
    assert [(each.line, each.outcome) for each in findings(found, "operating_limit")] == [
        ("A", "undetermined"),
        ("B", "undetermined"),
    ]


def test_a_warm_block_beside_usage_without_times_is_undetermined():
    found = site([used(4, "enamel", 90)], readings=[WARM])
    assert listed(found) == [("09:00", "undetermined", 50)]
    assert wanted(findings(found, "monitoring")[0]) == {("operating_times", "A")}


def test_a_bypass_keeps_the_month_from_complying_though_the_rate_does():
    found = site(DAY, readings=[COOL], events=[event((4, 7), (4, 7, 30), EventKind.BYPASS)])
    assert plant.rate(found).outcome == "complies"
    assert [each.check for each in Standing.of(plant.ledger(found)[0], MARCH).exceedances] == ["mmmm.bypass"]


def test_a_device_that_is_down_while_the_line_is_too_is_no_deviation():
    assert deviations_of(site(DAY, readings=[COOL], events=[event((5, 7), (5, 9))])) == []


def test_a_deviation_has_its_duration_its_excess_and_what_the_plant_says_of_it():
    found = site(DAY, readings=[WARM], events=[event((4, 8), (4, 10), EventKind.MALFUNCTION)])
    block, over = deviations_of(found)

    assert (block.start, block.minutes, block.excess_lb.value) == (
        datetime(2024, 3, 4, 9),
        180,
        plants.about("36.00"),
    )
    assert [each.event.kind for each in block.during] == [EventKind.MALFUNCTION]
    assert block.lacking == ["the kind of cause", "its cause", "the corrective action"]
    # 60 + 120 × 0.4 = 108 lb, less 2.6 × 36.
    assert (over.kind, over.excess_lb.value) == ("emission_rate", plants.about("14.40"))

    said = records.Explanation(block.key, Cause.CONTROL_EQUIPMENT, "Low coolant", "Refilled")
    assert deviations_of(replace(found, logbook=records.Logbook(explanations=(said,))))[0].lacking == []
