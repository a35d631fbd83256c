from dataclasses import replace
from datetime import date, datetime

from calculations import records
from calculations.mmmm.deadlines import deadlines, reporting_periods
from calculations.mmmm.terms import FilingKind, LimitBasis, Option, SourceAge
from calculations.periods import Month
from calculations.terms import EventKind
from tests.calculations.plants import control
from tests.mmmm.tested_plant import BOTH, CAPTURE, REMOVAL, STATED, controlled, on, standard, works

day = date.fromisoformat


def listed(site, kind, today="2025-08-15"):
    found = deadlines(site, site.limits[0], day(today))
    return [(str(each.due), each.progress) for each in found if kind in (each.kind, None)]


def sent(kind, when, subject=""):
    return records.Filing(FilingKind(kind), day(when), subject)


def test_the_permits_own_dates():
    """Term I.1: the initial period runs from January 2, 2007 to January 31, 2008."""
    terms = standard("2007-01-02")
    assert reporting_periods(terms, day("2008-07-01")) == [
        (day("2008-02-01"), day("2008-06-30")),
        (day("2008-07-01"), day("2008-12-31")),
    ]
    since = day("2000-01-01")
    site = works(controlled(started=since, controls=(replace(STATED, effective_from=since),)), terms)
    assert listed(site, "initial_notification") == [("2005-01-02", "overdue")]
    # 29 days of January and 151 more.
    assert listed(site, "first_test") == [("2007-07-01", "overdue")]
    # February 2008 has 29 days.
    assert listed(site, "compliance_status") == [("2008-03-01", "overdue")]
    assert listed(site, "semiannual", "2008-07-31") == [
        ("2008-07-31", "upcoming"),
        ("2009-01-31", "upcoming"),
    ]


def test_a_first_period_may_be_one_month():
    assert reporting_periods(standard("2023-12-01"), day("2024-12-31")) == [
        (day("2024-12-01"), day("2024-12-31"))
    ]


def test_what_fell_due_before_the_records_begin_is_left_out():
    site = works(terms=standard("2007-01-02"), records_begin=Month(2025, 2))
    assert listed(site, None) == [("2025-07-31", "overdue"), ("2026-01-31", "upcoming")]


def test_a_filing_meets_only_its_own_deadline_and_not_before_the_period_ends():
    filings = [
        sent("semiannual", "2025-07-31", "2025-06-30"),
        sent("semiannual", "2025-08-01", "2025-12-31"),
        sent("compliance_status", "2025-01-31"),
    ]
    site = works(logbook={"filings": filings})
    assert listed(site, "semiannual") == [("2025-07-31", "done"), ("2026-01-31", "upcoming")]
    assert listed(site, "compliance_status") == [("2025-01-30", "late")]


def test_the_initial_notification_is_120_days_after_startup_or_becoming_major():
    assert listed(works(terms=standard(source=SourceAge.NEW)), "initial_notification")[0][0] == "2024-04-30"
    assert listed(works(), "initial_notification")[0][0] == "2023-05-01"


def test_a_test_brings_its_notice_its_reports_and_the_next_test():
    site = works(controlled(on("2024-06-01")))
    assert listed(site, "first_test") == [("2024-06-29", "done")]
    assert listed(site, "repeat_test") == [("2029-06-01", "upcoming")]
    assert listed(site, "intent_to_test") == [("2024-04-02", "overdue"), ("2029-04-02", "upcoming")]
    assert listed(site, "test_report") == [("2024-07-01", "overdue"), ("2024-07-31", "overdue")]
    assert listed(replace(site, state="GA"), "test_report") == [("2024-07-31", "overdue")]


def test_a_planned_test_dates_the_notice():
    site = works(logbook={"facts": records.SubpartFacts(planned_test=day("2024-05-01"))})
    assert listed(site, "intent_to_test", "2024-02-01") == [("2024-03-02", "upcoming")]


def test_only_a_passed_test_of_each_part_meets_the_deadline():
    assert listed(works(controlled(replace(BOTH, parameters=()))), "first_test") == [
        ("2024-06-29", "overdue")
    ]
    assert {each for _, each in listed(works(controlled(REMOVAL)), "first_test")} == {"done", "overdue"}
    site = works(controlled(REMOVAL, on("2024-07-01", CAPTURE)))
    assert listed(site, "repeat_test") == [("2029-02-15", "upcoming"), ("2029-07-01", "upcoming")]


def test_a_new_device_needs_a_first_test_of_its_own():
    site = works(controlled(BOTH, controls=(STATED, control(95, 95, day("2025-01-01")))))
    assert listed(site, "first_test") == [("2024-06-29", "done"), ("2025-06-30", "overdue")]
    assert listed(site, "repeat_test") == []


def test_no_test_is_due_without_a_tested_device():
    balance = records.Control(STATED.effective_from, STATED.device, material_balance=True)
    for site in (
        works(controlled(controls=(balance,))),
        works(terms=standard(option=Option.WITHOUT_CONTROLS)),
    ):
        assert listed(site, "first_test") == listed(site, "intent_to_test") == []


def test_the_predominant_activity_goes_with_a_report_each_year():
    filings = [sent("semiannual", "2026-01-20", "2025-12-31")]
    site = works(terms=standard(basis=LimitBasis.PREDOMINANT), logbook={"filings": filings})
    assert listed(site, "predominant_activity", "2026-02-01") == [
        ("2026-01-31", "done"),
        ("2027-01-31", "upcoming"),
    ]


def test_a_departure_from_the_plan_is_reported_in_working_days():
    # From a Thursday to a Friday.
    start, end = datetime(2024, 3, 7, 22), datetime(2024, 3, 8, 2)
    events = [records.Event(start, end, "A", EventKind.MALFUNCTION, followed_plan=False)]
    events += [replace(events[0], start=datetime(2024, 3, 1), followed_plan=True)]
    site = works(terms=standard(ssm_reports=True), events=events)
    assert listed(site, "ssm_call") == [("2024-03-11", "overdue")]
    assert listed(site, "ssm_letter") == [("2024-03-19", "overdue")]
    assert listed(works(events=events), "ssm_call") == []
