import io
import re
import subprocess
from dataclasses import replace
from datetime import date
from decimal import Decimal as D
from zipfile import ZipFile

import pytest
from django.core.files.base import ContentFile

from calculations.conditions import Status
from calculations.records import Control, Device, Entry, FilterCheck
from calculations.terms import DeviceType
from calculations.texas import conditions, monthly
from coatingpermits import models
from coatingpermits.documents import report, texas_report
from coatingpermits.services.snapshots import send_month
from coatingpermits.web.addresses import address
from tests.texas.small_shop import (
    APRIL,
    AREA,
    BOOTH,
    MARCH,
    SHOP,
    STARTED,
    YARD,
    job,
    march,
    standing,
    stored,
)


def words(html):
    return " ".join(re.sub(r"<style>.*?</style>|<[^>]+>", " ", html, flags=re.S).split())


def rows(operation):
    return {
        row.period: [
            row.hours and row.hours.range_text(),
            *(r and r.text for r in (row.hour, row.five_hours, row.day)),
        ]
        for row in operation.days
    }


def test_hours_and_rates_of_each_operation():
    booth, yard = monthly.operations(standing())

    # The hour from 11:00 has 15 lb. On the 4th, 08:30 to 09:30 has 3 + 3.5 lb.
    assert rows(booth) == {march(3): ["3", "15", "6.6", "33"], march(4): ["1.5", "6.5", "1.9", "9.5"]}
    assert rows(yard) == {march(4): ["8", "1.5", "1.5", "12"]}
    assert [row.five_hours.finding.verdict for row in booth.days] == ["exceeds", "complies"]
    assert [(row.period, row.voc.text, row.exempt.text) for row in booth.weeks] == [(march(2), "42.5", "3.5")]
    # 54.5 lb and 3.5 lb, over 2,000.
    assert [each.value for each in monthly.SiteTons.of(standing()).totals] == [
        D("0.02725"),
        0,
        D("0.02725"),
        D("0.00175"),
    ]


def test_control_earns_no_credit():
    control = Control(STARTED, Device("Oxidizer", DeviceType.THERMAL_OXIDIZER), D(100), D(99))
    controlled = standing(lines=(replace(BOOTH, controls=(control,)), YARD))

    assert rows(next(monthly.operations(controlled)))[march(3)] == ["3", "15", "6.6", "33"]
    assert monthly.SiteTons.of(controlled).totals[0].value == D("0.02725")


def test_a_week_across_the_months_end_is_whole_in_the_later_report():
    usage = (*SHOP.usage, job(march(31), 1, "08:00", "09:00"), job(date(2025, 4, 1), 2, "08:00", "09:00"))

    earlier = next(monthly.operations(standing(usage=usage))).weeks[-1]
    later = next(monthly.operations(standing(APRIL, usage=usage))).weeks[0]
    assert (earlier.period, earlier.is_cut, earlier.voc.text) == (march(30), True, "3")
    assert (later.period, later.is_cut, later.voc.text) == (march(30), False, "9")


def test_a_missing_month_is_unknown_and_not_zero():
    april = standing(APRIL)

    assert rows(list(monthly.operations(april))[1]) == {APRIL: [None, "unknown", "unknown", "unknown"]}
    assert monthly.SiteTons.of(april).totals[2].range_text().startswith("at least")
    assert "YARD has no records for this month" in words(texas_report.report_html(april, status=""))


def test_a_monthly_total_may_have_fallen_on_any_day():
    found = standing(usage=(*SHOP.usage, Entry(MARCH, "B1", "EN", D(10), "gal")))

    # 30 lb more, on top of 33.
    assert rows(next(monthly.operations(found)))[march(3)][-1] == "33 to 63"
    assert "not known by day" in words(texas_report.report_html(found, status=""))


def test_a_booth_that_fails_is_pooled_and_the_report_says_why():
    found = standing(lines=(replace(BOOTH, work_areas=(replace(AREA, stack_height_ft=D(29)),)), YARD))

    pool = list(monthly.operations(found))[-1]
    assert pool.ids == ("B1", "YARD")
    assert rows(pool)[march(4)][-1] == "21.5"
    assert pool.days[0].five_hours.finding.verdict == "exceeds"
    for html in (texas_report.report_html(found, status=""), report.report_html([found], status="")):
        assert "B1 shares the limits of 30 TAC 106.433(7)" in words(html)
        assert "It lacks a stack at least 1.5 times as high as the building." in words(html)
        assert "1 condition not met" in words(html)


def test_a_change_within_the_month_is_dated():
    areas = AREA, replace(AREA, effective_from=march(20), exhaust_cfm=D(7920))
    found = conditions.of_month(standing(lines=(replace(BOOTH, work_areas=areas), YARD)).ledger, MARCH)

    assert [each.figure for each in found if each.status is Status.NOT_MET] == [
        "99 ft/min, as of Mar 20, 2025"
    ]


def test_a_booth_with_nothing_recorded_gives_one_line():
    ledger = standing(lines=(replace(BOOTH, work_areas=()), YARD)).ledger

    assert [each.status for each in conditions.of_month(ledger, MARCH)] == [Status.UNANSWERED]
    assert conditions.of_month(standing(limits=()).ledger, MARCH) == []


@pytest.mark.parametrize(
    ("log", "status"),
    [
        ([], Status.UNANSWERED),
        ([(3, "0.5", False)], Status.MET),
        ([(3, "0.51", False)], Status.NOT_MET),
        ([(3, "0.51", True)], Status.MET),
        ([(3, "0.51", False), (3, None, True)], Status.MET),
        ([(3, None, True), (3, "0.51", False)], Status.NOT_MET),
        # The booth was used on the 4th, and not after.
        ([(3, "0.51", False), (5, None, True)], Status.NOT_MET),
        ([(4, "0.51", False), (7, None, True)], Status.MET),
    ],
)
def test_a_high_pressure_drop_needs_a_change_of_filters(log, status):
    checks = tuple(FilterCheck(march(day), "B1", drop and D(drop), replaced) for day, drop, replaced in log)
    found = conditions.of_month(standing(filter_checks=checks).ledger, MARCH)

    assert [each.status for each in found if "pressure drop" in each.requirement] == [status]


def test_a_reading_without_the_makers_limit_is_unanswered():
    booth = replace(BOOTH, work_areas=(replace(AREA, most_pressure_drop_in=None),))
    found = standing(lines=(booth, YARD), filter_checks=(FilterCheck(march(3), "B1", D(9)),))

    assert conditions.of_month(found.ledger, MARCH)[-1].status is Status.UNANSWERED


def test_even_application_is_stated_only_where_it_was_confirmed():
    assumption = "assumed to be applied evenly"
    unconfirmed = standing(lines=(BOOTH, replace(YARD, applies_evenly=False)))

    assert assumption in texas_report.report_html(standing(), status="")
    assert assumption in report.report_html([standing()], status="")
    assert assumption not in texas_report.report_html(unconfirmed, status="")


def test_the_sent_pdf_has_verdicts_first_and_the_worked_example(users, signed_in):
    shop = stored(users)
    send_month(users["certifier"], shop, MARCH)
    models.Entry.objects.update(quantity=D(1))

    pdf = signed_in("reviewer").get(address("sent_monthly_report", shop, MARCH, 1)).getvalue()
    text = " ".join(
        subprocess.run(["pdftotext", "-layout", "-", "-"], input=pdf, capture_output=True)
        .stdout.decode()
        .split()
    )
    wanted = [
        "Version 1",
        "1. Verdicts",
        "Mon, Mar 3 3 15 Exceeds: 6.6 33",
        "12 months 0.02725",
        "Worked example",
        "33 ÷ 5 = 6.6",
    ]
    assert sorted(wanted, key=text.index) == wanted


@pytest.fixture
def in_may(monkeypatch):
    monkeypatch.setattr(models.Facility, "today", date(2025, 5, 10))


def unpacked(response):
    with ZipFile(io.BytesIO(response.getvalue())) as archive:
        return {name: archive.read(name).decode("utf-8-sig") for name in archive.namelist()}


def test_the_inspectors_download_says_what_is_missing_or_open(users, signed_in, in_may):
    shop = stored(users, lines=(replace(BOOTH, started=date(2025, 1, 6)), YARD))
    models.Revision.objects.get(product__code="EN").document.save("any.pdf", ContentFile(b"%PDF-sheet"))

    files = unpacked(signed_in("preparer").get(address("inspection", shop)))
    index = words(files["index.html"])
    assert "May 2023 to May 2025" in index
    assert "Missing: January 2025, February 2025." in index
    assert "A line or source has no records in: April 2025, May 2025." in index
    assert "Still open: April 2025, May 2025." in index
    assert "1 data sheet has no PDF on file" in index
    assert files["data-sheets/001-en-2025-03-01.pdf"] == "%PDF-sheet"
    assert "Exceeds: 6.6" in files["reports/2025-03.html"]
    assert "2025-03-03,B1,EN,6,gal,08:00:00,10:00:00" in files["usage.csv"]
    assert "2025-03-04,B1,1.5,From the entries" in files["hours.csv"]


def test_the_agencys_download_has_only_what_was_sent(users, signed_in, in_may):
    shop = stored(users)
    models.Revision.objects.get(product__code="EN").document.save("any.pdf", ContentFile(b"%PDF-sheet"))
    send_month(users["certifier"], shop, MARCH)

    files = unpacked(signed_in("reviewer").get(address("sent_inspection", shop)))
    assert set(files) == {"index.html", "reports/2025-03.html", "usage.csv", "hours.csv", "filter-log.csv"}
    assert "Not sent: April 2025, May 2025." in words(files["index.html"])
    assert "2025-04" not in files["usage.csv"] + files["hours.csv"]


def test_a_table_names_its_line_on_every_page_and_the_example_is_texan():
    text = words(texas_report.report_html(standing(), status=""))

    assert "Day on B1" in text
    assert "Week on YARD, Sunday to Saturday" in text
    assert "33 ÷ 5 = 6.6 lb/h" in text
    assert "Ohio" not in text
