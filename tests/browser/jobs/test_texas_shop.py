"""A shop's owner finds out which authorization it needs, and prints the package.

The enamel has 4 lb of VOC in a gallon. 12 gal in five hours is 9.6 lb/h, over 6; 30 lb allows 7.5 gal.
At 15 gal/h the booth could emit 15 x 4 x 8,760 / 2,000 = 262.8 tons, so it must certify a lower rate.
10,000 ft³/min through a front of 80 ft² is 125 ft/min. The oven is that of RG-404's appendix I.
"""

from playwright.sync_api import expect

from tests.browser.doing import fill, follow, pdf_text, press, save
from tests.browser.jobs.paint_shop import add_facility, go_on, upload_sheets


def answer(page, title, typed=(), yes=(), no=(), chosen=(), button="Save and go on"):
    expect(page.get_by_role("heading", level=1)).to_contain_text(title)
    for label, value in dict(typed).items():
        page.get_by_label(label).first.fill(value)
    for label, value in dict(chosen).items():
        page.get_by_label(label).first.select_option(value)
    for word, questions in (("Yes", yes), ("No", no)):
        for question in questions:
            page.get_by_role("group", name=question).get_by_label(word, exact=True).check()
    with page.expect_navigation():
        press(page, button)


def describe_the_booth(page):
    fill(page, {"BE-20 Black Enamel": True, "The line uses no cleanup solvent": True})
    answer(page, "Worst scenario of B1", {"Most gallons an hour": "15"})
    expect(page.get_by_label("Effective from")).to_have_value("2025-05-01")
    answer(page, "overspray", {"Transfer efficiency": "75", "Filter efficiency": "98"})
    for row, sizes in enumerate([("10", "8"), ("10", "5")]):
        for label, size in zip(("Width, ft", "Height, ft"), sizes, strict=True):
            page.get_by_label(label, exact=True).nth(row).fill(size)
    answer(
        page,
        "work area",
        {"Stack height": "30", "Building height": "20", "Exhaust fan": "10,000", "Makeup air": "0"},
        chosen={"sprayed here": "true", "straight up": "true", "caught by": "dry_filter"},
    )
    gallons = {"one hour": "6", "five hours": "12", "seven days": "100", "a year": "5,000"}
    typed = {f"Coating, with thinner, in {span}": each for span, each in gallons.items()}
    answer(page, "B1 Booth", typed | {"property line": "40", "nearest home": "300"}, yes=["filters replaced"])


def answer_the_rest(page):
    burner = {"What does it burn": "natural_gas", "Unit of the rating": "mbtu_per_hour"}
    answer(page, "OV Oven", {"Burner rating": "2,100", "Most hours": "2,500"}, chosen=burner)
    expect(page.get_by_text("If blank: 5,000 gal")).to_be_visible()
    none = dict.fromkeys(("Dyes", "Bleaches", "Fragrances", "Water-based"), "0")
    answer(page, "What you use", none, no=["in violation"], chosen={"cover the whole site": "neither"})
    answer(
        page,
        "How the shop works",
        {"Highest opacity": "0", "Any other contaminant": "0"},
        yes=["listed?", "spills", "exhaust fans", "kept closed", "waste go", "24 months"],
        no=["vehicle repair", "molten metal"],
    )


def test_from_an_empty_installation_to_the_registration_package(first_account, set_today, effort):
    set_today(2025, 5, 2)
    page = first_account("Certifier", "Owner")
    add_facility(page, "Frame Shop", "Travis", "Texas", "2025-05")
    follow(page, "Add a coating line")
    save(page, {"ID": "B1", "Name": "Booth", "Started": "2025-05-01", "Is it enclosed?": "true"})
    follow(page, "Add control devices and other sources")
    follow(page, "Add another source")
    save(page, {"ID": "OV", "Name": "Oven", "Type": "oven", "Started": "2025-05-01"})
    go_on(page, "Add your products")
    upload_sheets(page, "BE-20")
    go_on(page, "Find out which authorization you need")
    result = page.locator("#result h2")
    expect(result).to_have_text("Not yet decided")
    follow(page, "Go through the open questions")
    describe_the_booth(page)
    answer_the_rest(page)

    expect(result).to_have_text("New Source Review permit")
    expect(page.locator("#obstacles")).to_contain_text("at most 7.5 gal")
    follow(page, "B1 Booth")
    answer(page, "B1 Booth", {"Coating, with thinner, in five hours": "7"}, button="Save")
    follow(page, "Go through the open questions")
    schedule = {"Hours of work": "8", "Days a week": "5", "Weeks a year": "50"}
    typed = schedule | {"What happens to a job": "Frames arrive\nThey are sprayed"}
    answer(page, "Registration", typed, yes=["small business"], no=["registered the site", "special"])
    expect(result).to_have_text("Permit by rule")
    expect(page.locator("#result")).to_contain_text("You are not authorized yet")
    follow(page, "Add it")
    save(page, {"Street address": "1 Mill Road"})
    printed = pdf_text(page, "Download the registration package")
    for words in ("PI-7-CERT (TCEQ-20182)", "1 Mill Road", "They are sprayed", "$100"):
        assert words in printed
    for figure in ("262.8", "5.6 lb/h", "125 ft/min", "0.2574"):
        assert figure in printed
    assert "Draft" not in printed

    press(page, "Keep to this authorization")
    expect(page.locator("#title-v")).to_contain_text("Still to be certified: VOC.")
    follow(page, "Certified rates")
    answer(page, "Certified", {"VOC, tons a year": "13", "Date on which": "2025-05-02"}, button="Save")
    press(page, "Make the certified rates limits")
    expect(page.locator("#title-v h2")).to_contain_text("while you keep to your certified rates")
    follow(page, "Permit and limits")
    expect(page.get_by_role("row", name="Certified rate of VOC")).to_be_visible()
    effort.assert_was(pages=33, fields=75)
