"""Control credit, downtime, limits per gallon of solids, and Ohio's 81 % and 90 % alternative."""

from decimal import Decimal

import pytest

from calculations import catalog
from calculations.records import Device
from calculations.terms import DeviceType, EventKind
from tests.calculations.plants import (
    MARCH,
    THINNER,
    WASH,
    cases,
    content_limit,
    control,
    event,
    finding,
    limit,
    line,
    paint,
    result,
    used,
    wanted,
)

SHELF = [paint("red", 5, solids_vol_pct=25), paint("vague", 5), THINNER, WASH]
CAP = limit("voc", "month", 50, lines=("A",))
PER_SOLIDS = limit("voc_per_solids", "day", "6.7")
OHIO_RULE = catalog.rules()["oh-metal-parts-extreme-performance"].limit("rule")
CARBON = Device("Carbon bed", DeviceType.CARBON_ADSORBER)
# 100 lb of VOC, of which 80 % × 90 % control leaves 28.
UNTIMED, TIMED = used(4, "red", 20), used(4, "red", 20, run="08:00-12:00")
TESTED = control(80, 90)


def controlled(cap, usage, *controls, events=()):
    return finding(cap, SHELF, usage, [line(controls=controls or (TESTED,))], events=events)


def test_credit_is_capture_times_destruction():
    assert result(controlled(CAP, [UNTIMED])) == ("complies", 28)


@pytest.mark.parametrize(
    ("controls", "pounds"),
    [
        ([control(80, 90, since=5)], 100),
        ([TESTED, control(50, 90, since=4)], 55),
        ([TESTED, control(50, 90, since=5)], 28),
        ([TESTED, control(None, None, since=4, device=None)], 100),
    ],
)
def test_the_test_in_force_on_the_day_counts(controls, pounds):
    assert controlled(CAP, [UNTIMED], *controls).value == pounds


def test_a_monthly_total_lies_between_the_tests_of_that_month():
    found = controlled(CAP, [used(MARCH, "red", 20)], TESTED, control(50, 90, since=20))
    assert cases(found) == ("undetermined", 28, 55)


@pytest.mark.parametrize(
    ("untested", "least"), [(control(None, 90), 10), (control(80, 90, material_balance=True), 0)]
)
def test_an_unknown_efficiency_earns_no_credit_in_the_worst_case(untested, least):
    found = controlled(CAP, [UNTIMED], untested)
    assert (cases(found), wanted(found)) == (("undetermined", least, 100), {("control", "A")})


@pytest.mark.parametrize(("captured", "pounds"), [(False, 70), (True, Decimal("19.6"))])  # 70 × 0.28
def test_cleanup_earns_credit_only_if_captured(captured, pounds):
    assert controlled(CAP, [used(4, "wash", 10)], control(80, 90, cleanup_captured=captured)).value == pounds


@pytest.mark.parametrize(
    ("events", "pounds"),
    [
        ([event((4, 9), (4, 10))], 46),  # 25 + 75 × 0.28
        ([event((4, 9), (4, 10), EventKind.BYPASS)], 46),
        ([event((4, 9), (4, 11)), event((4, 10), (4, 11))], 64),  # 50 + 50 × 0.28
        ([event((3, 9), (5, 9))], 100),
        ([event((4, 12), (4, 20))], 28),
        ([event((4, 9), (4, 10), EventKind.CALIBRATION)], 28),
    ],
)
def test_a_run_loses_credit_for_its_share_of_downtime(events, pounds):
    assert controlled(CAP, [TIMED], events=events).value == pounds


def test_any_part_of_an_untimed_entry_may_fall_in_the_days_downtime():
    found = controlled(CAP, [UNTIMED], events=[event((4, 9), (4, 10))])
    assert (cases(found), wanted(found)) == (("undetermined", 28, 100), {("entry_detail", "A")})
    assert controlled(CAP, [UNTIMED], events=[event((4, 0), (5, 0))]).value == 100
    assert controlled(CAP, [UNTIMED], events=[event((5, 0), (6, 0))]).value == 28


@pytest.mark.parametrize(
    ("kind", "ours", "theirs", "pounds"),
    [
        (EventKind.DEVICE_DOWN, [TESTED], [TESTED], 100),
        (EventKind.BYPASS, [TESTED], [TESTED], 28),
        (EventKind.DEVICE_DOWN, [TESTED], [control(80, 90, device=CARBON)], 28),
        (EventKind.DEVICE_DOWN, [control(80, 90, 3), control(80, 90, 6, CARBON)], [TESTED], 100),
        (EventKind.DEVICE_DOWN, [TESTED, control(80, 90, 3, CARBON)], [TESTED], 28),
    ],
    ids=["shared", "bypass", "another device", "shared for a few days", "moved to another device"],
)
def test_a_device_that_is_down_is_down_for_every_line_on_it(kind, ours, theirs, pounds):
    lines = [line("A", controls=tuple(ours)), line("B", controls=tuple(theirs))]
    assert finding(CAP, SHELF, [TIMED], lines, events=[event((1, 0), (9, 0), kind, "B")]).value == pounds


def test_the_highest_hour_is_the_one_without_control():
    found = controlled(limit("voc", "hour", 20), [TIMED], events=[event((4, 9), (4, 10))])
    assert result(found) == ("exceeds", 25)  # 100 ÷ 4


def test_voc_per_gallon_of_solids_is_after_control():
    assert result(controlled(PER_SOLIDS, [UNTIMED])) == ("complies", Decimal("5.6"))  # 28 ÷ 5
    thinned = controlled(PER_SOLIDS, [UNTIMED, used(4, "thinner", 5)])
    assert result(thinned) == ("exceeds", Decimal("7.56"))  # 135 × 0.28 ÷ 5


def test_unknown_solids_leave_a_limit_per_solids_undetermined():
    found = controlled(PER_SOLIDS, [used(4, "vague", 20)])
    assert (found.outcome, wanted(found)) == ("undetermined", {("data_sheet", "vague")})


@pytest.mark.parametrize(
    ("capture", "destruction", "outcome"),
    [
        (90, 90, "not_applicable"),
        ("89.9", 90, "exceeds"),
        (100, 89, "exceeds"),
        (None, 95, "undetermined"),
        (None, 89, "exceeds"),
    ],
)
def test_81_percent_overall_and_90_percent_destruction_set_an_ohio_rule_aside(capture, destruction, outcome):
    assert controlled(OHIO_RULE, [UNTIMED], control(capture, destruction)).outcome == outcome


@pytest.mark.parametrize(("entry", "outcome"), [(TIMED, "exceeds"), (UNTIMED, "undetermined")])
def test_downtime_brings_the_rule_back(entry, outcome):
    found = controlled(OHIO_RULE, [entry], control(100, 99), events=[event((4, 9), (4, 10))])
    assert found.outcome == outcome


def test_control_does_nothing_for_a_users_own_content_limit():
    assert result(controlled(content_limit("3.5"), [UNTIMED], control(100, 99))) == ("exceeds", 5)
