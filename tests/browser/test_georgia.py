import pytest
from playwright.sync_api import expect

from coatingpermits.web.addresses import address
from tests.browser.test_grid import paste, saved
from tests.calculations.plants import MARCH
from tests.georgia.stored import recoveries, shares, store_mill, unit


@pytest.fixture
def facility(users):
    return store_mill(users)


@pytest.fixture
def page(sign_in, facility):
    page = sign_in("preparer")
    page.goto(address("grid", facility, MARCH))
    saved(page)
    return page


def test_recovered_solvent_is_pasted_under_its_density_and_settles_the_day(page):
    page.get_by_role("link", name="kg (change)").click()
    page.get_by_label("Amounts are in").select_option("L")
    page.get_by_label("Density of the solvent").fill("0.8")
    page.get_by_role("button", name="Save").click()
    saved(page)
    page.get_by_label("A enamel L, Mar 4, 2024").click()
    paste(page, "Date\tRecovered (L)\n3/4/2024\t60\n3/5/2024\t30\n")
    # 48 and 24 of 60 kg.
    expect(page.locator(f"[data-results='2024-03-04|{unit('A').pk}']")).to_contain_text("0.12 kg/L")
    expect(page.locator(f"[data-results='2024-03-05|{unit('A').pk}']")).to_contain_text("Exceeds 0.36 kg/L")
    assert recoveries() == ["2024-03-04 60 L 0.8", "2024-03-05 30 L 0.8"]


def test_a_feed_and_then_its_thinner_are_divided_by_the_same_figures(page):
    page.get_by_role("link", name="Divide a common feed").click()
    page.get_by_label("Date").select_option("2024-03-06")
    for line, weight in (("B", "12"), ("C", "8")):
        page.get_by_label(f"Dry weight on {line}").fill(weight)
        page.get_by_label(f"Area on {line}").fill("2000")
    for product, amount, button in (
        ("enamel", "500", "Save, and divide"),
        ("xylol", "10", "Save the shares"),
    ):
        page.get_by_label("Product").select_option(label=product)
        page.get_by_label("Amount").fill(amount)
        page.keyboard.press("Enter")
        page.get_by_role("button", name=button).click()
        expect(page.get_by_role("status")).to_contain_text(f"Saved {product}")
    assert shares() == ["B 300", "B 6", "C 200", "C 4"]


def test_a_stack_test_takes_an_added_stream_and_keeps_it_when_saved_again(page, facility):
    page.goto(address("edit_stack_test", facility, unit("B").controls.get()))
    run = page.locator("#run-1")
    run.get_by_role("button", name="Add a stream").click()
    run.get_by_label("Gas stream").last.select_option("inlet")
    for row, figures in enumerate([(900, 1000), (45, 1000), (50, 2000), (200, 3000)]):
        for label, figure in zip(("VOC, ppm", "Flow"), figures, strict=True):
            run.get_by_label(label).nth(row).fill(str(figure))
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Leave this blank")).to_be_visible()
    page.get_by_label("Capture efficiency").fill("")
    for _ in range(2):
        page.get_by_role("button", name="Save").click()
        # 1,500,000 ÷ 1,600,000.
        expect(page.locator("#results")).to_contain_text("93.75 %")
        page.get_by_role("link", name="Change").click()
