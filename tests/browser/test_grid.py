import pytest
from playwright.sync_api import expect

from coatingpermits.models import Product
from coatingpermits.web.addresses import address
from tests.plant import APRIL, PASSWORD, entries

FIRST = "2025-04-01 PR 7.75"
SAVING = "**/usage/cells/**"


@pytest.fixture
def grid_of(sign_in, plant):
    def open_grid(username, **query):
        page = sign_in(username)
        page.goto(address("grid", plant, APRIL, **query))
        saved(page)
        return page

    return open_grid


@pytest.fixture
def page(grid_of):
    return grid_of("preparer")


def cell(page, product, day):
    return page.get_by_label(f"K001 {product} gal, Apr {day}, 2025", exact=True)


def enter(page, product, day, text):
    cell(page, product, day).click()
    page.keyboard.press("Control+a")
    page.keyboard.type(f"{text}\n")


def paste(page, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("Control+v")


def status_says(page, text):
    expect(page.locator("#save-status")).to_contain_text(text)


def saved(page):
    status_says(page, "All changes are saved")


def test_keys_move_copy_down_and_take_back(page, plant):
    expect(cell(page, "EN", 2)).to_be_focused()
    for key in ("4", "Enter", "Control+d", "ArrowDown", "9", "Escape", "ArrowRight", "6", "ArrowUp"):
        page.keyboard.press(key)
    expect(cell(page, "PR", 3)).to_be_focused()
    saved(page)
    assert entries(plant) == [FIRST, "2025-04-02 EN 4", "2025-04-03 EN 4", "2025-04-04 PR 6"]
    expect(page.locator("tfoot")).to_contain_text("13.75")


def test_a_plain_block_is_pasted_from_the_cell_in_focus_and_can_be_undone(page, plant):
    cell(page, "EN", 1).click()
    paste(page, "1\t2\r\n\t1,004.5\r\n")
    expect(page.locator("#note")).to_contain_text("3, of which 1 had a figure")
    saved(page)
    assert entries(plant) == ["2025-04-01 EN 1", "2025-04-01 PR 2", "2025-04-02 PR 1004.5"]
    page.get_by_role("button", name="Undo the paste").click()
    saved(page)
    assert entries(plant) == [FIRST]


def test_a_block_with_dates_and_headings_is_placed_by_them(page, plant):
    paste(page, "Date\tPrimer\tEN (gal)\tTotal\n4/7/2025\t3\t\t3\n10-Apr\t\t5\t5\nTotal\t3\t5\t8\n")
    expect(page.locator("#note")).to_contain_text("changed by the paste: 2")
    saved(page)
    assert entries(plant) == [FIRST, "2025-04-07 PR 3", "2025-04-10 EN 5"]


def test_a_block_that_does_not_fit_is_refused_whole(page, plant):
    blocks = {
        "4/7/2025\t3\n5/1/2025\t4\n": "“5/1/2025” is not a row",
        "4/7/2025\t3\n4/7/2025\t4\n": "two rows",
        "Date\tPR (L)\n4/7/2025\t3\n": "“PR (L)” is not a column",
        "1\n" * 30: "more rows",
    }
    for block, reason in blocks.items():
        paste(page, block)
        expect(page.locator("#note")).to_contain_text(reason)
    saved(page)
    assert entries(plant) == [FIRST]


def test_monthly_totals_are_pasted_by_product(grid_of, plant):
    page = grid_of("preparer", by="month")
    paste(page, "Product\tGallons used\nPR\t100\nEnamel\t20\n")
    expect(page.locator("#note")).to_contain_text("changed by the paste: 2")
    saved(page)
    assert entries(plant) == ["2025-04 EN 20", "2025-04 PR 100", FIRST]


def test_a_failed_save_outlives_the_page_and_is_retried(page, plant):
    page.route(SAVING, lambda route: route.abort())
    enter(page, "EN", 2, "4")
    status_says(page, "Not saved: 1 cell")
    page.on("dialog", lambda dialog: dialog.accept())
    page.reload()
    expect(cell(page, "EN", 2)).to_have_value("4")
    status_says(page, "Not saved: 1 cell")
    assert entries(plant) == [FIRST]
    page.unroute(SAVING)
    saved(page)
    assert entries(plant) == [FIRST, "2025-04-02 EN 4"]


def test_a_lost_answer_is_not_taken_for_someone_elses_change(page, plant):
    page.route(SAVING, lambda route: (route.fetch(), route.abort()))
    enter(page, "EN", 2, "4")
    status_says(page, "Not saved")
    enter(page, "EN", 2, "5")
    page.unroute_all(behavior="wait")
    saved(page)
    assert entries(plant) == [FIRST, "2025-04-02 EN 5"]


def test_saving_goes_on_after_signing_in_again(page, plant):
    page.context.clear_cookies(name="coatingpermits")
    enter(page, "EN", 2, "4")
    with page.expect_popup() as opened:
        page.get_by_role("link", name="Sign in again").click()
    opened.value.get_by_label("Username").fill("preparer")
    opened.value.get_by_label("Password").fill(PASSWORD)
    opened.value.get_by_role("button", name="Sign in").click()
    saved(page)
    assert entries(plant) == [FIRST, "2025-04-02 EN 4"]


def test_two_people_never_overwrite_each_other_silently(page, grid_of, plant):
    other = grid_of("certifier")
    for day in (2, 3):
        enter(other, "EN", day, "4")
    saved(other)

    enter(page, "EN", 2, "5")
    expect(page.locator("#problems")).to_contain_text("certifier entered 4")
    page.get_by_role("button", name="Keep mine (5)").click()
    status_says(page, "Someone else changed 1 cell")
    expect(cell(page, "EN", 3)).to_have_value("4")
    enter(page, "EN", 3, "6")
    page.get_by_role("button", name="Keep theirs (4)").click()
    expect(cell(page, "EN", 3)).to_have_value("4")
    assert entries(plant) == [FIRST, "2025-04-02 EN 5", "2025-04-03 EN 4"]


def test_a_refused_cell_keeps_its_text_and_holds_up_closing(page):
    enter(page, "EN", 2, "4o")
    expect(cell(page, "EN", 2)).to_have_attribute("aria-invalid", "true")
    expect(cell(page, "EN", 2)).to_have_value("4o")
    page.get_by_role("link", name="Close the month").click()
    close = page.get_by_role("button", name="Close April 2025")
    expect(close).to_be_disabled()
    page.get_by_role("button", name="Discard “4o”").click()
    expect(close).to_be_enabled()


def test_a_product_is_added_to_a_line_and_a_line_is_marked_idle(page, plant):
    page.get_by_text("Add a product to a line").click()
    page.get_by_role("combobox", name="Product").select_option("Blend")
    page.get_by_role("button", name="Add", exact=True).click()
    cell(page, "Blend", 2).fill("3")
    page.get_by_role("button", name="Mark idle: K002").click()
    expect(page.get_by_role("button", name="Not idle: K002")).to_be_visible()
    assert entries(plant) == [FIRST, "2025-04-02 Blend 3"]


def test_codes_that_are_all_digits_are_headings_and_not_amounts(grid_of, plant):
    for old, new in (("EN", "1001"), ("PR", "2002")):
        Product.objects.filter(code=old).update(code=new)
    page = grid_of("preparer")
    paste(page, "2002\t1001\n5\t6\n")
    expect(page.locator("#note")).to_contain_text("changed by the paste: 2")
    saved(page)
    assert entries(plant)[1:] == ["2025-04-02 1001 6", "2025-04-02 2002 5"]
