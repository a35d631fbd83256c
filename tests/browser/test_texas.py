from datetime import date

from playwright.sync_api import expect

from coatingpermits import models
from coatingpermits.web.addresses import address
from tests.texas.small_shop import APRIL, stored


def type_in(page, keys):
    for key in keys:
        page.keyboard.press({"\t": "Tab", "\n": "Enter"}.get(key, key))


def test_two_days_are_typed_without_the_mouse(sign_in, users):
    shop, page = stored(users), sign_in("preparer")
    page.goto(address("grid", shop, APRIL))
    page.get_by_role("link", name="Wed 9").click()

    # The row of the 8th is offered. The next gets its line and product by their first letters.
    expect(page.get_by_label("Amount").first).to_be_focused()
    type_in(page, "6\t8\t10\n")
    type_in(page, "B\tE\t\t5\t11\t12")
    page.keyboard.press("Control+Enter")
    expect(page.get_by_role("heading", name="Thursday, April 10, 2025")).to_be_visible()
    expect(page.get_by_role("alert")).to_have_text("Saved Apr 9, 2025. It exceeds a limit.")

    expect(page.get_by_label("Amount").first).to_be_focused()
    type_in(page, "1\n2\t1\t2p")
    page.keyboard.press("Control+Enter")
    expect(page.get_by_text("Morning or afternoon?")).to_be_visible()
    expect(page.get_by_label("Start").nth(1)).to_be_focused()
    type_in(page, "1p")
    page.keyboard.press("Control+Enter")
    expect(page.get_by_role("heading", name="Friday, April 11, 2025")).to_be_visible()
    assert models.Entry.objects.filter(period=date(2025, 4, 10)).count() == 2

    page.get_by_title("Wednesday, April 9").click()
    # 11 gal × 3 lb/gal ÷ 5 h
    expect(page.locator(".timeline")).to_contain_text("6.6 lb/h, exceeds")


def test_an_opening_is_added_to_a_booth(sign_in, users):
    shop, page = stored(users), sign_in("preparer")
    page.goto(address("profile", shop))
    page.get_by_role("link", name="Record a change to the work area of B1").click()
    page.get_by_role("button", name="Add an opening").click()
    type_in(page, "5\t8")
    page.get_by_role("button", name="Save").click()

    # 10,000 ÷ (80 + 40)
    expect(page.get_by_role("row", name="83.33 ft/min")).to_contain_text("Not met")
