"""What a report may say, and its totals.

Line A exists only in March 2024, within the half-year of January to June. On the 4th and the 5th it runs from
06:00 to 18:00 and uses 120 gal of enamel: 20 lb of organic HAP an hour, of which the condenser takes 12.
"""

from dataclasses import replace
from datetime import date, datetime
from decimal import Decimal

import pytest

from calculations import records
from calculations.ledger import Ledger
from calculations.mmmm import reporting, reporting_methods, reporting_missing
from calculations.mmmm.reporting import Report
from calculations.mmmm.reporting_departure import Departure, call_due, letter_due
from calculations.mmmm.reporting_time import line_times
from calculations.mmmm.terms import (
    BypassDevice,
    CaptureProtocol,
    Cause,
    CheckKind,
    Enclosure,
    Option,
    Parameter,
    PlanKind,
    WorkPractice,
)
from calculations.periods import Month
from calculations.terms import EventKind, StreamKind
from tests.calculations.plants import APRIL, MARCH, about, event, march, used
from tests.mmmm import plant

TODAY, JUNE = date(2024, 7, 10), Month(2024, 6)
DAYS = (4, 5)
USAGE = [used(day, "enamel", 120, run="06:00-18:00") for day in DAYS]
STREAMS = tuple(
    records.GasStream(kind, Decimal(ppm), Decimal(1000))
    for kind, ppm in ((StreamKind.INLET, 400), (StreamKind.OUTLET, 100))
)
# Capture is 80 ÷ (80 + 20), and removal (400 − 100) ÷ 400.
TEST = records.PerformanceTest(
    march(1),
    CaptureProtocol.GAS_TO_GAS,
    Enclosure.TEMPORARY,
    meets_method_204=True,
    production_run_minutes=Decimal(60),
    capture_runs=(records.CaptureRun(Decimal(20), Decimal(180), Decimal(80)),) * 3,
    removal_runs=(records.StackRun(STREAMS, Decimal(60)),) * 3,
    parameters=(
        records.RunAverages(Parameter.OUTLET_TEMPERATURE, "°F", (Decimal(45),) * 3),
        records.RunAverages(Parameter.CAPTURE_FLOW, "cfm", (Decimal(900),) * 3),
    ),
)
CHECKED = (
    CheckKind.CERTIFICATION,
    CheckKind.VALIDATION,
    CheckKind.ACCURACY_AUDIT,
    CheckKind.LEAK_CHECK,
    CheckKind.VISUAL_INSPECTION,
)
LOGBOOK = records.Logbook(
    facts=records.SubpartFacts(official_name="The certifier", official_title="Plant manager"),
    checks=tuple(records.EquipmentCheck("A", march(20), kind, passed=True) for kind in CHECKED),
    setups=(records.MonitoringSetup("A", "A thermocouple and a flow meter", BypassDevice.NO_BYPASS),),
    plans=tuple(
        records.Plan(kind, date(2023, 1, 1), "First version", tuple(WorkPractice))
        for kind in (PlanKind.WORK_PRACTICE, PlanKind.SSM)
    ),
)
COOL = [plant.readings(day, 6, 18, 40) for day in DAYS]
HOT = [plant.readings(4, 6, 9, 40), plant.readings(4, 9, 12, 50), plant.readings(4, 12, 18, 40), COOL[1]]


def site(temperatures=COOL, usage=USAGE, line=None, terms=None, **fields):
    flows = (plant.readings(day, 0, 24, 1000, "cfm") for day in DAYS)
    readings = [plant.series(*temperatures), plant.series(*flows, parameter=Parameter.CAPTURE_FLOW, line="A")]
    line = line or plant.line(plant.TESTED, ended=march(31), performance_tests=(TEST,))
    standard = plant.limit(**{"compliance_date": date(2023, 1, 1)} | (terms or {}))
    address = {"address": "1 Mill Road", "city": "Marion", "postal_code": "43302"}
    fields = {"logbook": LOGBOOK, "readings": readings} | address | fields
    return plant.site(usage, [line], standard=standard, **fields)


def report(site, today=TODAY, last=JUNE):
    limit = site.limits[0]
    (period,) = (e for e in reporting.periods(limit, Month(2023, 1), today) if Month.of(e.last) == last)
    return Report(Ledger(site), limit, period, today)


def missing(report):
    return [each.text for each in reporting_missing.of_report(report)]


def explained(site, *causes):
    said = (
        records.Explanation(each.key, cause, "The chiller tripped", "Reset it")
        for each, cause in zip(report(site).deviations, causes, strict=True)
    )
    return replace(site, logbook=replace(site.logbook, explanations=tuple(said)))


def test_periods_and_their_due_dates():
    # A compliance date of January 2 makes the initial period 13 months; 30 days after it is March 2.
    limit = plant.limit(compliance_date=date(2024, 1, 2))
    assert [(e.first, e.last, e.due) for e in reporting.periods(limit, Month(2024, 1), date(2025, 7, 1))] == [
        (date(2024, 1, 2), date(2025, 1, 31), date(2025, 3, 2)),
        (date(2025, 2, 1), date(2025, 6, 30), date(2025, 7, 31)),
        (date(2025, 7, 1), date(2025, 12, 31), date(2026, 1, 31)),
    ]
    assert len(reporting.periods(limit, Month(2025, 2), date(2025, 7, 1))) == 2


def test_complete_records_support_both_statements():
    found = report(site())
    assert (found.achieved, found.monitors_in_control, missing(found)) == (True, True, [])


@pytest.mark.parametrize(
    ("found", "wanted"),
    [
        (lambda: report(site(), today=date(2024, 6, 30)), "The period runs to the end of Jun 30"),
        (lambda: report(site(open_months=frozenset([MARCH]))), "March 2024 is still open"),
        (
            lambda: report(
                site(line=plant.line(plant.TESTED, ended=APRIL.last_day, performance_tests=(TEST,)))
            ),
            "Usage on A for April 2024",
        ),
        (lambda: report(site(usage=[used(4, "enamel", 120)])), "Times at which A ran"),
        (
            lambda: report(site(logbook=replace(LOGBOOK, checks=LOGBOOK.checks[:1]))),
            "quarterly accuracy audit",
        ),
        (lambda: report(site(line=plant.line(plant.TESTED, ended=march(31)))), "a passed test of capture"),
        (lambda: report(site(records_begin=APRIL)), "begin only in April 2024"),
    ],
)
def test_neither_statement_is_made_while_a_record_is_outstanding(found, wanted):
    found = found()
    assert (found.deviations, found.achieved, found.monitors_in_control) == ([], None, None)
    assert any(wanted in each for each in missing(found))


def test_a_monitor_out_of_control_is_reported_though_the_line_was_not_running():
    found = report(site(events=[event((9, 1), (9, 2), EventKind.OUT_OF_CONTROL)]))
    assert (found.achieved, found.monitors_in_control) == (None, False)


def test_a_doubted_credit_of_an_earlier_month_withholds_the_statement():
    # 600 lb of waste is claimed for March, out of 480 lb used. July to December's rates still hold March.
    line = plant.line(idle_months=frozenset(APRIL.through(Month(2024, 12))))
    claim = records.Waste(MARCH, "A", Decimal(600), documented=True)
    found = report(site(line=line, waste=[claim]), date(2025, 1, 5), Month(2024, 12))
    assert (found.undetermined, found.discrepancies, found.achieved) == ([], [], None)
    assert any("A credit on A in March 2024 is in doubt" in each for each in missing(found))


def test_an_unexplained_deviation_is_named_and_several_are_counted():
    lacks = "lacks: the kind of cause, its cause, the corrective action."
    assert missing(report(site(HOT))) == [
        f"Operating limit on A, Mar 4, 2024, 09:00 to 12:00 (180 minutes), {lacks}"
    ]
    twice = site([plant.readings(day, 6, 18, 50) for day in DAYS])
    (text,) = missing(report(twice))
    assert text.startswith("Each of ") and text.endswith(f"deviations in March 2024 {lacks}")


def test_overlapping_deviations_count_once():
    # The hot block is 09:00 to 12:00 and the bypass 11:00 to 13:00: 4 hours in all, of 24.
    both = site(HOT, events=[event((4, 11), (4, 13), EventKind.BYPASS)])
    found = report(explained(both, Cause.CONTROL_EQUIPMENT, Cause.PROCESS))
    (time,) = line_times(found)
    assert (found.achieved, found.monitors_in_control, missing(found)) == (False, True, [])
    assert [each.value for each in (time.operating, time.outside_limits, time.bypassed)] == [24, 3, 2]
    assert time.share_pct(time.outside_limits).value == Decimal("12.5")
    assert time.share_pct(time.bypassed).value == about("8.333")
    assert {cause: hours for cause, hours in time.by_cause.items() if hours} == {
        Cause.CONTROL_EQUIPMENT: 3,
        Cause.PROCESS: 1,
    }
    # 12 lb an hour: 36 and 24 lb apart, and 48 together.
    assert [each.excess_lb.value for each in found.deviations] == [36, 24]
    assert time.excess_lb.value == about("48.000")


def test_operating_time_is_a_range_where_a_day_has_no_times():
    # 12 hours on the 4th, and up to 24 on the 5th: the 3 hot hours are 8.33 to 25 % of it.
    (time,) = line_times(report(site(HOT, usage=[USAGE[0], used(5, "enamel", 120)])))
    share = time.share_pct(time.outside_limits)
    assert (time.operating.low, time.operating.high, share.low, share.high) == (12, 36, about("8.33"), 25)


def test_a_block_with_no_reading_is_complete_once_it_is_explained():
    dark = site([HOT[0], *HOT[2:]])
    assert report(dark).monitors_in_control is None
    assert any("Monitor readings of A" in each for each in missing(report(dark)))
    found = report(explained(dark, Cause.OTHER))
    (time,) = line_times(found)
    assert (found.achieved, missing(found), time.downtime.value) == (False, [], 3)
    assert time.excess_lb.value == 36


def test_a_short_gap_is_downtime_with_no_excess():
    (time,) = line_times(report(site([plant.readings(4, 6, 10, 40), plant.readings(4, 11, 18, 40), COOL[1]])))
    assert (time.downtime.value, time.excess_lb.value) == (1, 0)


def test_an_entry_without_times_needs_its_amount_without_control():
    logbook = replace(LOGBOOK, shifts=(plant.shift(4, 6, 18),))
    for stated, is_wanted in ((None, True), (Decimal(30), False)):
        usage = [used(4, "enamel", 120, without_control=stated), USAGE[1]]
        assert (
            any("without control" in e for e in missing(report(site(HOT, usage, logbook=logbook))))
            is is_wanted
        )


def test_a_switch_of_option_has_its_date():
    change = records.OptionChange(march(10), Option.COMPLIANT_MATERIAL)
    found = reporting_methods.stretches(report(site(line=plant.line(ended=march(31), options=(change,)))))
    assert [(each.first, each.last, each.switched_from) for each in found] == [
        (march(1), march(9), None),
        (march(10), march(31), Option.ADD_ON_CONTROLS),
    ]


def test_the_notification_goes_by_the_whole_initial_period():
    claim = records.Waste(MARCH, "A", Decimal(24), documented=True)
    found = report(
        site(terms={"compliance_date": date(2024, 1, 1)}, waste=[claim]), date(2025, 1, 5), MARCH + 9
    )
    # The line was gone by December, and its month still makes the period's rate.
    assert [(each.month, each.value) for each in found.rate_findings] == [(MARCH + 9, Decimal("1.9"))]
    found = report(site(terms={"compliance_date": date(2023, 4, 1)}, waste=[claim]), last=MARCH)
    # (480 − 24) × 40 % ÷ 96 gal of solids; and 24 lb over 12 months.
    assert (found.achieved, [each.value for each in found.rate_findings]) == (True, [Decimal("1.9")])
    assert [each.value for each in reporting_methods.average_waste(found)] == [None, None, 2, 2]
    assert missing(found) == ["The amount of waste behind the claims for March 2024."]
    assert reporting_methods.WorkPractices(found).implemented


@pytest.mark.parametrize(
    ("answers", "followed"), [((True, True), True), ((True, None), None), ((None, False), False)]
)
def test_the_plan_is_certified_only_if_every_event_followed_it(answers, followed):
    events = [
        replace(event((4, hour), (4, hour + 1), EventKind.STARTUP), followed_plan=answer)
        for hour, answer in enumerate(answers)
    ]
    found = report(site(events=events, terms={"ssm_reports": True}))
    assert found.followed_ssm_plan is followed
    assert any("Whether the plan was followed" in each for each in missing(found)) is (None in answers)


def test_a_departure_has_its_dates_and_its_excess():
    down = replace(event((4, 8), (4, 10)), followed_plan=False)
    plant_ = site(events=[down], terms={"ssm_reports": True})
    departure = Departure(Ledger(plant_), plant_.limits[0], down, march(6))
    # March 4 is a Monday.
    assert (call_due(down), letter_due(down)) == (march(6), march(13))
    assert [each.excess_lb.value for each in departure.deviations] == [about("24.000")]
    assert len(reporting_missing.of_departure(departure)) == 3


def test_a_departure_on_a_day_that_is_not_entered_yet_is_not_cleared():
    start = records.Event(datetime(2024, 3, 7, 6), datetime(2024, 3, 7, 7), "A", EventKind.STARTUP)
    plant_ = site(events=[start], open_months=frozenset([MARCH]))
    departure = Departure(Ledger(plant_), plant_.limits[0], start, march(8))
    assert departure.gaps
    assert departure.possible_excess_lb.value is None


def with_logbook(found, **logs):
    return replace(found, logbook=replace(LOGBOOK, **logs))


def test_a_month_in_which_the_limit_begins_is_judged_whole():
    found = site(HOT)
    assert (
        report(replace(found, limits=(replace(found.limits[0], effective_from=march(5)),))).achieved is False
    )


def test_a_capture_test_without_its_flow_sets_nothing():
    runs = (records.CaptureRun(Decimal(1), Decimal(180), Decimal(99)),) * 3
    again = replace(TEST, day=march(3), capture_runs=runs, removal_runs=(), parameters=())
    found = report(site(line=plant.line(plant.TESTED, ended=march(31), performance_tests=(TEST, again))))
    assert found.rate_findings[-1].value == 2


def test_a_failed_inspection_in_an_idle_month_is_a_departure_from_the_work_practices():
    idle = frozenset(APRIL.through(JUNE))
    found = site(line=plant.line(plant.TESTED, idle_months=idle, performance_tests=(TEST,)))
    failed = records.EquipmentCheck("A", date(2024, 4, 10), CheckKind.WORK_PRACTICES, passed=False)
    found = report(with_logbook(found, checks=(*LOGBOOK.checks, failed)))
    assert (found.achieved, found.monitors_in_control, missing(found)) == (False, True, [])


def test_a_plan_that_came_late_is_reported_and_leaves_the_report_complete():
    late = records.Plan(PlanKind.WORK_PRACTICE, march(5), "First version", tuple(WorkPractice))
    found = report(with_logbook(site(), plans=(late,)))
    assert (found.achieved, missing(found)) == (False, [])


def test_a_calibration_that_takes_a_whole_block_leaves_the_report_complete():
    found = report(site(events=[event((4, 9), (4, 12), EventKind.CALIBRATION)]))
    assert (found.achieved, found.deviations, missing(found)) == (None, [], [])
