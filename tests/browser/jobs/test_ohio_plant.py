"""An office manager sets up a plant from three data sheets and a workbook, and sends two months.

March 3: (10 x 4 + 30 x 3) / 40 = 3.25 lb/gal. March 4: (30 x 4 + 10 x 3) / 40 = 3.75, over 3.5.
With 2 gal of gun wash, March has 130 + 150 + 14 = 294 lb: 5.5 + 0.147 = 5.647 tons, and 4.253 left of 9.9.
April has 22 days of 2 x 4 + 8 x 3 + 7 = 39 lb, or 858 lb, in place of last April's 1,000: 5.576 tons.
"""

import re

from playwright.sync_api import expect

from calculations.periods import Month
from tests.browser.doing import follow, pdf_text, press
from tests.browser.jobs.paint_shop import set_up, type_day


def test_from_an_empty_installation_to_a_routine_month(first_account, set_today, effort):
    set_today(2025, 4, 2)
    page = first_account("Certifier", "Office manager")
    set_up(page)
    type_day(page, "Mar 3, 2025", "10", "30", "2")
    type_day(page, "Mar 4, 2025", "30", "10")
    expect(page.get_by_role("row", name="Mon 3 10")).to_contain_text("Complies 3.25 lb/gal")
    expect(page.get_by_role("row", name="Tue 4")).to_contain_text("Exceeds 3.75 lb/gal")

    follow(page, "Close the month")
    expect(page.get_by_role("button", name="Close and send")).to_have_count(0)
    press(page, "Close March 2025")
    expect(page.locator("#overall")).to_contain_text("Exceeds")
    rolling = page.get_by_role("row", name="per rolling 12 months")
    expect(rolling).to_contain_text(re.compile(r"Complies.*5\.647 tons.*4\.253 tons", re.S))
    expect(page.get_by_text("What to do next")).to_have_count(0)
    follow(page, "Send to the agency")
    press(page, "Send March 2025")
    expect(page.get_by_role("status")).to_contain_text("No agency reads it here")
    report = pdf_text(page, "Download the report")
    for expected in ("Maple Works", "March 2025", "P0123", "3.75", "3.25", "5.647 tons", "Page 1 of"):
        assert expected in report
    assert "DRAFT" not in report
    assert report.index("1. Verdicts") < report.rindex("2. Exceedances") < report.rindex("Materials used")
    effort.assert_was(pages=34, fields=35)

    set_today(2025, 5, 2)
    follow(page, "Today")
    expect(page.locator("#missing")).to_have_count(0)
    follow(page, "Enter April 2025")
    workdays = [day for day in Month(2025, 4).days if day.weekday() < 5]
    for day in workdays:
        type_day(page, f"Apr {day.day}, 2025", "2", "8", "1")
    follow(page, "Close the month")
    press(page, "Close and send to the agency")
    expect(page.get_by_role("status")).to_contain_text("April 2025, version 1")
    expect(rolling).to_contain_text(re.compile(r"Complies.*5\.576 tons", re.S))
    effort.assert_was(pages=4, fields=66)
