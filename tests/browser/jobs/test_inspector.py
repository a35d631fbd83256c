"""An inspector picks the 12-month total in a report, and traces it at the plant and then at the agency.

Eleven months of 1,000 lb, and March with 10 x 4 + 30 x 3 + 2 x 7 = 144 lb, are 5.572 tons.
"""

import re

from playwright.sync_api import expect

from tests.browser.doing import follow, pdf_text, press
from tests.browser.jobs.paint_shop import data_sheet, set_up, type_day


def test_from_a_figure_in_the_pdf_to_the_workbooks_row_and_the_data_sheet(
    first_account, set_today, effort, request
):
    set_today(2025, 4, 2)
    page = first_account("Certifier", "Office manager")
    set_up(page)
    type_day(page, "Mar 3, 2025", "10", "30", "2")
    follow(page, "Close the month")
    press(page, "Close March 2025")

    report = pdf_text(page, "Download the report")
    assert "5.572 tons" in report[: report.rindex("2. Exceedances")]
    on_paper = report[report.rindex("Worksheet 2. VOC per rolling 12 months") :]
    for step in ("October 2024 1,000", "11,144", "GP-10 Coating Supplier, Mar 4, 2024 30 3 0 90"):
        assert step in on_paper
    assert "10 × (30 − 0 − 0) ÷ 100 = 3 lb/gal" in on_paper

    effort.start_over()
    follow(page, "5.572 tons")
    expect(page.locator(".worksheet")).to_contain_text("11,144 ÷ 2,000")
    follow(page, "October 2024")
    primer = page.get_by_role("row", name="GP-10")
    expect(primer.first).to_contain_text(re.compile(r"200\s+600\s"), use_inner_text=True)
    follow(page, "Where each came from")
    expect(primer.filter(has_text="Oct 6, 2024")).to_contain_text('sheet "October 2024", row 4')

    follow(page, "GP-10")
    expect(page.get_by_role("row", name="Volatiles by weight")).to_contain_text("30.0")
    sheet = page.get_by_role("link", name="PDF", exact=True).get_attribute("href")
    assert page.request.get(sheet).body() == data_sheet("GP-10")
    effort.assert_was(pages=4, fields=0)

    follow(page, "Standing")
    follow(page, "Send to the agency")
    press(page, "Send March 2025")
    expect(page.get_by_role("status")).to_contain_text("March 2025, version 1")
    # The agency's accounts are made only now, or the installation would not have been empty.
    agency = request.getfixturevalue("sign_in")("reviewer")
    follow(agency, "March 2025")
    assert "Version 1, sent to the agency" in pdf_text(agency, "Download the report")
    follow(agency, "5.572 tons")
    follow(agency, "October 2024")
    expect(agency.get_by_role("row", name="Oct 6, 2024 K001 GP-10 200 gal")).to_be_visible()
    expect(agency.locator("#sheets")).to_contain_text("10 × (30 − 0 − 0) ÷ 100")
