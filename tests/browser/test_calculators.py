"""A calculator, as a permit writer uses it."""

import re

from playwright.sync_api import expect


def test_from_a_stored_product_to_a_link_that_a_reviewer_opens(plant, sign_in):
    page = sign_in("preparer")
    page.goto("/calculators/")
    page.get_by_role("link", name="Daily average of a line").click()
    answer = page.get_by_role("region", name="Answer")
    page.get_by_role("link", name="Guide 48, example 8").click()
    expect(answer).to_contain_text("3.33 lb/gal")
    page.get_by_role("button", name="Remove coating 1").click()
    # Without coating A: (64.5 + 157.5 + 51) / 77.
    expect(answer).to_contain_text("3.545 lb/gal")
    page.get_by_role("link", name="Clear").click()

    first, second = (page.get_by_role("group", name=f"Coating {number}") for number in (1, 2))
    first.get_by_role("combobox").select_option(label="PR Primer")
    expect(first.get_by_label("VOC less water and exempt")).to_have_value("3")
    first.get_by_label("Volume*").fill("10")
    page.get_by_role("button", name="Add another coating").click()
    expect(second.get_by_label("Name")).to_be_focused()
    second.get_by_label("VOC less water and exempt").fill("4")
    second.get_by_label("Water and exempt by volume").fill("0")
    second.get_by_label("Volume*").fill("-5")
    expect(answer).to_contain_text("Coating 2, Volume: It is -5, and cannot be negative.")
    expect(second.get_by_label("Volume*")).to_have_attribute("aria-invalid", "true")

    second.get_by_label("Volume*").fill("5")
    page.get_by_label("Limit A").fill("3.3")
    # (10 x 3 + 5 x 4) / 15
    expect(answer).to_contain_text("Exceeds")
    expect(answer).to_contain_text("3.333 lb/gal")
    expect(page).to_have_url(re.compile("limit_lb_gal=3.3"))
    page.get_by_role("button", name="Copy link").click()
    expect(answer).to_contain_text("Link copied")

    reviewer = sign_in("reviewer")
    reviewer.goto(page.evaluate("navigator.clipboard.readText()"))
    expect(reviewer.get_by_role("region", name="Answer")).to_contain_text("3.333 lb/gal")

    # A verdict on earlier figures must not stay up.
    page.context.clear_cookies()
    page.get_by_label("Limit A").fill("3.4")
    expect(answer).to_contain_text("cannot be worked out just now")
