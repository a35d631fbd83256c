"""Caps on an hour, a day and a week. March 3, 2024 is a Sunday."""

from datetime import date
from decimal import Decimal

import pytest

from calculations.ledger import Ledger
from calculations.standing import Standing
from tests.calculations.plants import (
    APRIL,
    FEBRUARY,
    MARCH,
    cases,
    finding,
    findings,
    limit,
    line,
    paint,
    plant,
    result,
    used,
    wanted,
)

SHELF = [paint("red", 4)]
HOURLY, DAILY, WEEKLY = limit("voc", "hour", 10), limit("voc", "day", 40), limit("voc", "week", 100)
TWO_LINES = [line("A"), line("B")]
SINCE_FEBRUARY = [line(started=FEBRUARY.first_day)]


def listed(*args, **fields):
    return [(each.period, *result(each)) for each in findings(plant(*args, **fields))]


def test_a_daily_cap_adds_up_its_lines():
    usage = [used(4, "red", 6), used(4, "red", 5, line="B"), used(5, "red", 10)]
    assert listed(DAILY, SHELF, usage, TWO_LINES) == [
        ("2024-03-04", "exceeds", 44),
        ("2024-03-05", "complies", 40),
    ]


def test_with_one_lines_month_missing_only_days_that_already_exceed_are_listed():
    assert listed(DAILY, SHELF, [used(4, "red", 11), used(5, "red", 1)], TWO_LINES) == [
        ("2024-03", "undetermined", None),
        ("2024-03-04", "exceeds", 44),
    ]


@pytest.mark.parametrize(
    ("day", "month", "expected"),
    [
        (6, 4, ("complies", 24, 40)),
        (6, 5, ("undetermined", 24, 44)),
        (11, 1, ("exceeds", 44, 48)),
        (1, 340, ("exceeds", 44, 1364)),  # 1,364 lb ÷ 31 days
    ],
)
def test_monthly_totals_against_a_daily_cap(day, month, expected):
    found = finding(DAILY, SHELF, [used(4, "red", day), used(MARCH, "red", month)])
    assert (found.period, cases(found)) == ("2024-03", expected)


def test_a_week_runs_from_sunday_to_saturday():
    usage = [used(3, "red", 13), used(9, "red", 13), used(10, "red", 25)]
    assert listed(WEEKLY, SHELF, usage) == [("2024-03-03", "exceeds", 104), ("2024-03-10", "complies", 100)]


def test_a_week_reaches_into_the_months_beside_it():
    assert listed(WEEKLY, SHELF, [used(31, "red", 13)]) == [("2024-03-31", "undetermined", None)]
    site = plant(WEEKLY, SHELF, [used(31, "red", 13), used(date(2024, 4, 1), "red", 13)])
    assert [(each.period, each.value) for each in findings(site, MARCH, APRIL)] == [("2024-03-31", 104)]
    assert Standing.of(Ledger(site), MARCH).verdict == Standing.of(Ledger(site), APRIL).verdict == "exceeds"


@pytest.mark.parametrize(
    ("february", "expected"),
    [
        (used(FEBRUARY, "red", 10), ("complies", 100)),
        (used(FEBRUARY, "red", 15), ("undetermined", 120)),
        (used(date(2024, 2, 29), "red", 15), ("undetermined", 120)),
        (used(date(2024, 2, 5), "red", 15), ("complies", 60)),
    ],
)
def test_monthly_totals_may_fall_in_the_week_that_two_months_share(february, expected):
    found = finding(WEEKLY, SHELF, [february, used(MARCH, "red", 15)], SINCE_FEBRUARY)
    assert (found.outcome, found.figure.high) == expected


def test_a_week_shared_with_an_open_month_is_within_the_limit_only_so_far():
    usage = [used(FEBRUARY, "red", 1), used(MARCH, "red", 1)]
    assert (
        finding(WEEKLY, SHELF, usage, SINCE_FEBRUARY, open_months=frozenset([FEBRUARY])).verdict == "so_far"
    )


@pytest.mark.parametrize(
    ("run", "expected"), [("23:00-01:00", ("undetermined", 16)), ("08:00-10:00", ("complies", 8))]
)
def test_monthly_totals_may_share_an_hour_with_a_run_from_the_month_before(run, expected):
    # The run is 8 lb an hour, and March's total is 8 lb.
    usage = [used(date(2024, 2, 29), "red", 4, run=run), used(MARCH, "red", 2)]
    found = finding(HOURLY, SHELF, usage, SINCE_FEBRUARY)
    assert (found.outcome, found.figure.high) == expected


def test_a_daily_cap_complies_only_so_far_in_an_open_month():
    site = plant(DAILY, SHELF, [used(4, "red", 1)], open_months=frozenset([MARCH]))
    assert Standing.of(Ledger(site), MARCH).verdict == "so_far"


@pytest.mark.parametrize(
    ("runs", "pounds"),
    # Each run is 20 lb.
    [
        (["08:00-10:00"], 10),
        (["08:00-08:15"], 20),
        (["08:00-10:00", "10:00-12:00"], 10),
        (["08:00-10:00", "09:30-11:30"], 15),  # 09:00 to 10:00 holds 10 + 5.
        (["08:45-09:00", "09:00-09:15"], 40),
        (["22:00-02:00"], 5),
    ],
)
def test_the_highest_hour_is_any_sixty_minutes(runs, pounds):
    assert finding(HOURLY, SHELF, [used(4, "red", 5, run=run) for run in runs]).value == pounds


def test_an_hour_holds_the_neighboring_days_runs():
    usage = [used(4, "red", 5, run="23:00-01:00"), used(5, "red", 5, run="00:00-02:00")]
    assert listed(HOURLY, SHELF, usage) == [("2024-03-04", "exceeds", 20), ("2024-03-05", "exceeds", 20)]


def test_hours_without_times_comply_only_once_even_application_is_confirmed():
    usage = [used(4, "red", 10, hours=5)]
    found = finding(HOURLY, SHELF, usage)
    assert (cases(found), wanted(found)) == (("undetermined", 8, 40), {("even_application", "A")})
    assert result(finding(HOURLY, SHELF, usage, [line(applies_evenly=True)])) == ("complies", 8)


def test_lines_without_times_are_taken_to_run_together():
    usage = [used(4, "red", 10, hours=5, line=each) for each in "AB"]
    lines = [line(each, applies_evenly=True) for each in "AB"]
    assert result(finding(HOURLY, SHELF, usage, lines)) == ("exceeds", 16)


@pytest.mark.parametrize(
    ("gallons", "expected"),
    [("1.5", ("complies", Decimal("0.25"), 6)), (6, ("undetermined", 1, 24)), (66, ("exceeds", 11, 264))],
)
def test_with_no_hours_a_day_lies_between_24_hours_and_all_at_once(gallons, expected):
    assert cases(finding(HOURLY, SHELF, [used(4, "red", gallons)])) == expected
