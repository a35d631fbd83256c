from playwright.sync_api import expect

from coatingpermits import models
from coatingpermits.web.addresses import address
from tests.mmmm.entering import add_standard


def test_an_event_is_asked_only_what_fits_its_kind(plant, users, sign_in):
    add_standard(users["preparer"], plant)
    page = sign_in("preparer")
    page.goto(address("mmmm_logs", plant))
    page.get_by_role("link", name="Add an event").click()
    departure = page.get_by_label("How it was departed from")
    expect(departure).to_be_hidden()
    expect(page.get_by_label("Monitor", exact=True)).to_be_hidden()
    page.get_by_label("plan followed").select_option("No")
    departure.fill("No spare on site")

    page.get_by_label("Kind").select_option("Calibration")
    expect(departure).to_be_hidden()
    page.get_by_label("Monitor", exact=True).select_option("Combustion temperature")
    page.locator("#id_start").fill("2025-04-07T08:00")
    page.locator("#id_end").fill("2025-04-07T08:30")
    page.get_by_role("button", name="Save").click()

    expect(page.locator("#events")).to_contain_text("Combustion temperature")
    saved = models.Event.objects.last()
    assert (saved.line.code, saved.followed_plan, saved.plan_departure) == ("K002", None, "")
