"""A permit writer keys in a paper application with two mistakes, and issues its permit.

The primer is 10 lb/gal with 40% volatiles and 10% water by weight, and 12% water by volume. That is 3.0 lb
of VOC in a gallon, which the paper gives as its content less water; that should be 3.0 / 0.88 = 3.409.
The paper's potential is 1.5 gal/h x 3.0 x 2,000 planned hours / 2,000 = 4.5 tons. At 8,760 it is 19.71.
"""

import re

from playwright.sync_api import expect

from tests.browser.doing import fill, follow, pdf_text, press, save, take_step


def key_in(page):
    follow(page, "key in an application that came on paper")
    address = {"Street address": "1 Mill Road", "City": "Bowling Green", "County": "Wood", "State": "Ohio"}
    save(page, {"Name": "Birch Trailers", "First month kept here": "2025-03"} | address)
    fill(page, {"Permit type": "ptio", "Description": "One booth for trailer frames."})
    fill(page, {"Responsible official": "Plant manager", "Contact": "Front office"})
    fill(page, {"Operation under the permit is to begin": "2025-07-01"})
    press(page, "Save")
    follow(page, "Add the facility's coating lines")
    expect(page.get_by_label("Started")).to_have_value("2025-07-01")
    save(page, {"ID": "K001", "Name": "Frame booth"})

    follow(page, "Describe K001")
    fill(page, {"Most gallons an hour": "1.5", "What it coats": "metal_parts"})
    fill(page, {"Planned hours a year": "2000", "Construction or modification commenced": "2025-05-01"})
    fill(page, {"The line uses no cleanup solvent": True, "Potential to emit VOC, tons a year": "4.5"})
    press(page, "Save and add a product")
    fill(page, {"Code": "PR", "Name": "Primer", "Density": "10", "Volatiles, weight %": "40"})
    fill(page, {"Water, weight %": "10", "Water, volume %": "12", "Exempt solvent, weight %": "0"})
    fill(page, {"Ingredient": "Toluene", "CAS number": "108-88-3", "Weight %": "5"})
    expect(page.locator("#derived")).to_contain_text("3.409 lb/gal")
    expect(page.locator("#derived")).to_contain_text("Toluene: HAP")
    save(page, {"Coating category": "extreme performance"})
    fill(page, {"Coating or mix": "PR Primer", "Your VOC content less water and exempt, lb/gal": "3.0"})
    press(page, "Save")
    press(page, "Record as received")


def test_from_an_empty_installation_to_an_issued_permit(first_account, set_today, effort):
    set_today(2025, 3, 3)
    page = first_account("Supervisor", "Permit writer")
    key_in(page)

    follow(page, "Open the review")
    expect(page.get_by_text("2 of 2 differ")).to_be_visible()
    mistakes = (
        r"3\.0\s+3\.409.*Water and exempt solvent not taken out",
        r"4\.5\s+19\.71.*Planned hours that are not enforceable",
    )
    for mistake in mistakes:
        expect(page.locator("#claims")).to_contain_text(re.compile(mistake, re.S), use_inner_text=True)

    follow(page, "Draft permit")
    press(page, "Propose a draft")
    press(page, "I have compared these with the rules")
    follow(page, "Send it to the supervisor")
    press(page, "Send to the supervisor")
    take_step(page, "Issue the permit")
    expect(page.get_by_role("heading", name="The permit")).to_be_visible(timeout=120_000)
    permit = pdf_text(page, "PDF")
    for words in ("Birch Trailers", "K001", "3.5 lb/gal", "OAC 3745-21-09(U)(1)(c)"):
        assert words in permit
    assert "DRAFT" not in permit

    follow(page, "Review")
    review = pdf_text(page, "Technical review (PDF)")
    for words in ("3.409", "19.71", "used the 2,000 planned hours"):
        assert words in review
    follow(page, "Status")
    follow(page, "P0000001")
    expect(page.get_by_role("row", name="extreme performance")).to_contain_text("Agency")
    effort.assert_was(pages=22, fields=37)
