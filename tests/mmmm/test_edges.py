"""Work that runs across midnights, months and changes of control. See plant.py for the figures."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from calculations import records
from calculations.mmmm import deviations
from calculations.mmmm.terms import LimitBasis, Subcategory
from calculations.periods import Month
from calculations.terms import EventKind
from calculations.validation import limit_problems
from tests.calculations import plants
from tests.calculations.plants import APRIL, FEBRUARY, MARCH, cases, event, result, stated, used
from tests.mmmm import plant
from tests.mmmm.plant import (
    BALANCED,
    ENAMEL,
    TESTED,
    coating,
    findings,
    limit,
    line,
    rate,
    readings,
    series,
    shift,
    site,
)

COOL = [series(readings(4, 0, 24 * 5, 40))]
NIGHT = [used(4, "enamel", 100, run="22:00-06:00")]


def shifts(*each):
    return records.Logbook(shifts=each)


def test_an_operating_time_that_began_last_month_counts_in_this_one():
    logbook = shifts(shift(date(2024, 2, 26), 6, 24 * 4 + 18), shift(4, 6, 12))
    logs = [series(readings(1, 0, 18, 90), readings(4, 6, 12, 40))]
    found = site([used(MARCH, "enamel", 100)], readings=logs, logbook=logbook)
    assert len(findings(found, "operating_limit")) == 6
    assert result(rate(found)) == ("exceeds", 5)


def test_a_bypass_in_a_week_long_operating_time_costs_only_its_own_day():
    usage = [used(day, "enamel", 100) for day in range(4, 9)]
    bypass = [event((7, 9), (7, 10), EventKind.BYPASS)]
    found = site(usage, readings=COOL, events=bypass, logbook=shifts(shift(4, 6, 24 * 4 + 18)))
    assert result(rate(found)) == ("complies", Decimal("2.6"))  # (4 × 80 + 200) ÷ 200


def test_cleaning_without_times_may_have_been_used_in_downtime_after_the_coating():
    coated = used(4, "enamel", 100, run="06:00-12:00")
    found = site([coated, used(4, "wash", 15)], readings=COOL, events=[event((4, 12), (4, 23))])
    assert result(rate(found)) == ("exceeds", Decimal("3.3125"))  # (80 + 52.5) ÷ 40


def test_a_stated_amount_without_control_counts_with_no_event_on_record():
    assert rate(site([used(4, "enamel", 100, without_control=Decimal(100))], readings=COOL)).value == 5


def test_a_stated_amount_is_not_each_bypasss_own_excess():
    bypasses = [event((4, hour), (4, hour + 1), EventKind.BYPASS) for hour in (7, 9)]
    found = site([used(4, "enamel", 100, without_control=Decimal(10))], readings=COOL, events=bypasses)
    assert [each.excess_lb.text() for each in deviations.in_month(*plant.ledger(found), MARCH)] == [
        "at most 12"
    ] * 2


def test_solvent_recovered_under_a_tested_efficiency_is_not_credited_again():
    lines = [line(TESTED, replace(BALANCED, effective_from=date(2024, 3, 16)))]
    usage = [used(day, "enamel", 100, run="06:00-14:00") for day in (4, 20)]
    recovery = [
        records.Recovery(date(2024, 3, day), "A", Decimal(lb), "lb") for day, lb in ((4, 300), (20, 50))
    ]
    found = site(usage, lines, readings=COOL, recovery=recovery)
    assert result(rate(found)) == ("exceeds", Decimal("3.25"))  # (80 + 200 × (1 − 50 ÷ 500)) ÷ 80
    monthly = replace(found, recovery=(records.Recovery(MARCH, "A", Decimal(350), "lb"),))
    assert cases(rate(monthly)) == ("undetermined", Decimal("1.75"), Decimal("3.5"))


def test_a_line_that_has_ended_does_not_share_the_device():
    ended = line(BALANCED, id="B", started=date(2020, 1, 1), ended=date(2021, 1, 1))
    assert result(rate(site(NIGHT, [line(TESTED), ended], readings=COOL))) == ("complies", 2)


def test_the_hours_after_a_lines_last_midnight_are_monitored():
    logs = [series(readings(4, 21, 24, 40), readings(5, 0, 6, 90))]
    found = site(NIGHT, [line(TESTED, ended=date(2024, 3, 4))], readings=logs)
    assert len(findings(found, "operating_limit")) == 2
    assert result(rate(found)) == ("exceeds", Decimal("4.25"))  # (50 × 0.4 + 150) ÷ 40


def test_the_hours_after_a_control_is_removed_get_no_credit():
    removed = line(TESTED, records.Control(date(2024, 3, 5)))
    assert rate(site(NIGHT, [removed], readings=COOL)).value == Decimal("4.25")


def test_a_gap_across_the_months_end_is_found_even_if_the_next_month_is_idle():
    logs = [series(readings(31, 21, 24, 40), readings(31, 24, 27, 40)[1:])]
    found = site(
        [used(31, "enamel", 60, run="21:00-03:00")],
        [line(TESTED, idle_months=frozenset([APRIL]))],
        readings=logs,
    )
    assert [result(each) for each in findings(found, "monitoring", APRIL)] == [("exceeds", 15)]


def test_downtime_is_undetermined_where_the_line_may_not_have_run():
    found = site(
        [used(4, "enamel", 100, without_control=Decimal(0))], readings=COOL, events=[event((4, 2), (4, 3))]
    )
    assert [each.outcome for each in findings(found, "bypass")] == ["undetermined"]
    assert deviations.in_month(*plant.ledger(found), MARCH) == []


def test_solids_that_may_be_from_before_the_compliance_date_do_not_raise_the_limit():
    start = Month(2023, 3)
    lines = [line(started=start.first_day, idle_months=frozenset((start + 1).through(FEBRUARY)))]
    terms = limit(compliance_date=date(2023, 3, 20), basis=LimitBasis.FACILITY_SPECIFIC)
    hot = coating("hot", 20, Subcategory.HIGH_PERFORMANCE)
    found = site([used(start, "hot", 100), used(MARCH, "enamel", 100)], lines, [ENAMEL, hot], terms)
    assert rate(found).outcome == "undetermined"


def test_a_product_that_is_never_used_changes_nothing():
    totals = [stated(FEBRUARY, "A", "organic_hap", 40), stated(FEBRUARY, "A", "solids_gallons", 80, "gal")]
    hot = coating("hot", 20, Subcategory.HIGH_PERFORMANCE)
    found = site([used(4, "enamel", 100)], [line(started=FEBRUARY.first_day)], [ENAMEL, hot], amounts=totals)
    assert result(rate(found)) == ("complies", 2)


def test_the_initial_period_is_judged_though_its_only_line_has_ended():
    ended = line(started=FEBRUARY.first_day, ended=FEBRUARY.last_day)
    assert result(rate(site([used(FEBRUARY, "enamel", 100)], [ended]))) == ("exceeds", 5)


def test_a_year_without_coating_has_no_predominant_activity():
    wire = coating("wire", 8, Subcategory.MAGNET_WIRE)
    lines, terms = [line(started=APRIL.first_day)], limit(basis=LimitBasis.PREDOMINANT)
    found = rate(site([used(APRIL, "wire", 100)], lines, [wire], terms), APRIL)
    assert (*result(found), found.limit.value) == ("exceeds", 2, 1)


def test_the_subparts_periods_and_quantities_are_refused_on_a_limit_of_ones_own():
    for own in (plants.limit("voc", "three_hour_block", 1), plants.limit("solids_gallons", "month", 1)):
        assert ["subpart MMMM" in each.message for each in limit_problems(own)] == [True]


def test_a_stated_amount_does_not_hold_against_a_whole_shift_without_control():
    found = site([used(4, "enamel", 100, without_control=Decimal(0))], logbook=shifts(shift(4, 6, 15)))
    assert result(rate(found)) == ("exceeds", 5)
