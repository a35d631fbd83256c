"""An environmental manager signs a subpart MMMM semiannual report with one deviation.

On the 15th of each month the line runs for 12 hours and applies 100 gal of primer: 100 lb of xylene and
58 gal of solids. The enclosure captures all of it and the oxidizer destroys (1,000 - 50) / 1,000 = 95%,
which leaves 5 lb. On September 15 it is cold for 3 of the 12 hours, so 25 lb earn no credit and the month
has 25 + 75 x 5% = 28.75 lb. Twelve months then have (55 + 28.75) / 696 = 0.1203 lb/gal, and the deviation
is 3 of the half year's 72 hours, or 4.167%.
"""

from playwright.sync_api import expect

from tests.browser.doing import fill, follow, pdf_text, press, save
from tests.browser.jobs.paint_shop import add_facility, go_on, upload, upload_sheets
from tests.plant import PASSWORD

REPORT = "Jul 1, 2024 to Dec 31, 2024"
DAYS = [f"2024-{month:02}-15" for month in range(7, 13)]
USAGE = "Date,Line,Product,Gallons,Start,End\n" + "".join(
    f"{day},K001,GP-10,100,06:00,18:00\n" for day in DAYS
)
READINGS = 'Date Time,"Temp, °F","Pressure drop, in. water"\n' + "".join(
    f"{day} {hour:02}:{minute:02},{1400 if day == '2024-09-15' and 9 <= hour < 12 else 1550},0.01\n"
    for day in DAYS
    for hour in range(6, 18)
    for minute in range(0, 60, 15)
)


def set_up(page):
    address = {"Street address": "1 Mill Road", "City": "Marion", "ZIP code": "43302"}
    add_facility(page, "Cedar Cabinets", "Marion", "Ohio", "2024-07", **address)
    follow(page, "Add a coating line")
    save(page, {"ID": "K001", "Name": "Spray booth", "Started": "2001-01-08"})
    follow(page, "Add its limits")
    follow(page, "Add subpart MMMM")
    fill(page, {"New or existing source": "existing", "Compliance date": "2007-01-02"})
    save(page, {"Compliance option": "add_on_controls"})
    go_on(page, "Add your control device")
    save(page, {"Name": "Oxidizer", "Type": "thermal_oxidizer"})
    save(page, {"Effective from": "2006-06-01"})
    follow(page, "Enter the performance test of K001")
    enter_the_test(page)
    go_on(page, "Add your products")
    upload_sheets(page, "GP-10")
    go_on(page, "Bring in the last 11 months")
    page.get_by_label("August 2023").first.click()
    page.keyboard.type("5\n" * 11 + "58\n" * 11)
    expect(page.get_by_text("All changes are saved.")).to_be_visible()


def enter_the_test(page):
    fill(page, {"Date": "2023-05-10", "How capture was tested": "permanent_total_enclosure"})
    page.get_by_label("The enclosure meets Method 204").select_option("true")
    page.get_by_label("It holds all coating").select_option("true")
    for run in range(3):
        page.get_by_label("Sampling time, minutes").locator("visible=true").nth(run).fill("60")
        for stream, ppm in enumerate(("1,000", "50"), 2 * run):
            page.get_by_label("Organics, ppm as carbon").nth(stream).fill(ppm)
            page.get_by_label("Flow, dscm/h").nth(stream).fill("10,000")
        page.get_by_label(f"Run {run + 1}", exact=True).first.fill("1,500")
    monitored = page.get_by_label("What was monitored")
    monitored.first.select_option("combustion_temperature")
    page.get_by_label("Unit", exact=True).locator("visible=true").first.select_option("°F")
    monitored.nth(1).select_option("enclosure_pressure_drop")
    save(page, {})


def import_the_half_year(page):
    follow(page, "Import a workbook instead")
    upload(page, "usage.csv", USAGE.encode())
    press(page, "Save")
    follow(page, "Subpart MMMM")
    follow(page, "Monitoring")
    follow(page, "Import a logger file")
    page.get_by_label("Monitor", exact=True).select_option(label="K001: Combustion temperature (Oxidizer)")
    upload(page, "logger.csv", READINGS.encode())
    press(page, "Save")
    expect(page.get_by_text("It added 288 rows")).to_be_visible()
    page.get_by_label("Monitor", exact=True).select_option(label="K001: Enclosure pressure drop (Oxidizer)")
    press(page, "Read the file for it")
    press(page, "Save")
    press(page, "Close these months")
    expect(page.get_by_text("Closed: July 2024 to December 2024.")).to_be_visible()


def log_the_upkeep(page):
    follow(page, "Plans under subpart MMMM")
    page.get_by_role("row", name="Work practice plan").get_by_role("link").click()
    for practice in page.get_by_role("checkbox").all():
        practice.check()
    save(page, {"Effective from": "2007-01-02"})
    follow(page, "Describe")
    fill(page, {"The monitors, their places and their recorder": "A thermocouple and a pressure gauge"})
    save(page, {"How its bypass line is secured": "no_bypass"})
    monthly = ", ".join(f"{month}/1/2024" for month in range(8, 13))
    for day, others, kinds in (
        ("2024-07-01", "", ("Initial calibration or certification", "Validation check")),
        ("2024-07-01", monthly, ("Leak check", "Visual inspection")),
        ("2024-09-16", "12/2/2024", ("Accuracy audit",)),
    ):
        follow(page, "Add checks or repairs")
        fill(page, {"Date": day, "Other dates on which the same was done": others})
        save(page, dict.fromkeys(kinds, True))
    follow(page, "Reports")
    follow(page, REPORT)


def test_from_an_empty_installation_to_the_signed_report(first_account, set_today, effort):
    set_today(2025, 1, 10)
    page = first_account("Certifier", "Environmental manager")
    set_up(page)
    import_the_half_year(page)
    follow(page, "Reports")
    follow(page, REPORT)

    follow(page, "The responsible official's name and title")
    expect(page.get_by_label("Responsible official")).to_have_value("Environmental manager")
    save(page, {"The official's title": "Plant manager"})
    log_the_upkeep(page)
    expect(page.locator("#deviations")).to_contain_text("Sep 15, 2024, 09:00 to 12:00")
    fill(page, {"Kind of cause": "control_equipment", "Cause": "The burner tripped"})
    fill(page, {"Corrective action": "Relit it"})
    press(page, "Save and go on to sign")
    fill(page, {"Your password": PASSWORD})
    press(page, "Sign as")
    expect(page.get_by_role("status")).to_contain_text("You have signed version 1", timeout=120_000)

    text = pdf_text(page, "Download the signed PDF")
    assert "Sep 15, 2024, 09:00 Combustion temperature 1,400 °F at least 1,500 °F" in text
    for words in ("The burner tripped", "K001 3 72 4.167", "0.1203"):
        assert words in text
    assert "DRAFT" not in text and "no deviations" not in text
    effort.assert_was(pages=49, fields=99)
