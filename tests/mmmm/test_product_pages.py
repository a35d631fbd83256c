"""What subpart MMMM adds to products, usage entries and opening totals."""

from datetime import date
from decimal import Decimal

import pytest

from calculations.georgia.feed import AREA_UNITS, DRY_WEIGHT_UNITS, Coated, Feed
from calculations.periods import Month
from calculations.terms import SheetSource
from coatingpermits import models
from coatingpermits.services import feeds, grids
from coatingpermits.services.cells import Edit, save_cells
from coatingpermits.services.writes import Refused
from tests.mmmm.entering import add_standard, line
from tests.plant import cell

DAY = date(2025, 4, 1)
SHEET = {
    "effective_from": "2025-01-01",
    "source": SheetSource.SUPPLIER,
    "density": "10",
    "volatile_wt_pct": "30",
    "parts-TOTAL_FORMS": 0,
    "parts-INITIAL_FORMS": 0,
} | dict.fromkeys(("density_unit", "voc_unit", "voc_less_water_exempt_unit", "voc_ceiling_unit"), "lb/gal")


@pytest.fixture
def primer(plant):
    return models.Product.objects.get(code="PR")


def test_other_facilities_are_not_asked_unless_a_value_is_stored(desk, primer):
    sheet = primer.revisions.get()
    for page in (desk.read("new_product"), desk.read("product", primer), desk.read("edit_sheet", sheet)):
        assert "MMMM" not in page
    assert "without_control" not in desk.form("new_entry").fields
    primer.revisions.update(organic_hap_wt_pct=Decimal(0))
    assert "organic_hap_wt_pct" in desk.form("edit_sheet", sheet).fields


def test_a_product_says_where_its_hap_and_solids_came_from(stored_standard, desk, primer):
    stated = {"hap_source": "method_311", "solids_method": "from_volatiles"}
    wrong = desk.refused("edit_sheet", primer.revisions.get(), **SHEET, **stated)
    assert set(wrong) == {"organic_hap_wt_pct", "volatiles_density_lb_gal"}
    stated |= {"organic_hap_wt_pct": "12.5", "volatiles_density_lb_gal": "7.5"}
    page = desk.save("edit_sheet", primer.revisions.get(), **SHEET, **stated)
    # 1 - (10 lb/gal x 30 %) / 7.5 lb/gal = 60 %.
    assert "Organic HAP by weight Method 311 12.5 %" in page
    assert "Solids by volume Calculated from the volatiles and their density 60 %" in page

    desk.save("edit_product", primer, code="PR", type="coating", subcategory="magnet_wire")
    assert "Subpart MMMM: magnet wire" in desk.read("product", primer)


def test_a_copy_leaves_out_test_results_and_says_so(stored_standard, desk, primer):
    primer.revisions.update(hap_source="method_311", organic_hap_wt_pct=Decimal(12), solids_method="test")
    form = desk.form("new_revision", primer, copy=1)
    assert not any(form[name].value() for name in ("hap_source", "organic_hap_wt_pct", "solids_vol_pct"))
    assert "the Method 311 result and the tested solids" in desk.read("new_revision", primer, copy=1)
    primer.revisions.update(hap_source="supplier")
    assert desk.form("new_revision", primer, copy=1)["organic_hap_wt_pct"].value() == "12"


@pytest.fixture
def entry(stored_standard, desk, primer):
    row = models.Entry.objects.get(period=DAY)
    data = {"period": DAY, "line": row.line, "product": primer, "quantity": "7.75", "unit": "gal"}
    assert set(desk.refused("edit_entry", row, **data, without_control="8")) == {"without_control"}
    assert "3 gal used without control" in desk.save("edit_entry", row, **data, without_control="3")
    return row


def test_the_grid_keeps_what_was_used_without_control(entry, plant, users):
    def type_in(text):
        key = cell(plant, DAY, "PR")
        return save_cells(users["preparer"], plant, [Edit(key, text, ["7.75", "5"])])[key].message

    assert type_in("5") == ""
    assert "3 gal was used without control" in type_in("2")
    assert "3 gal was used without control" in type_in("")
    entry.refresh_from_db()
    assert (entry.quantity, entry.without_control) == (5, 3)


def test_a_feed_keeps_what_was_used_without_control(entry, plant, users):
    def replace_with(gallons):
        halves = tuple(Coated(code, Decimal(1), Decimal(1)) for code in ("K001", "K002"))
        feed = Feed(DAY, "PR", Decimal(gallons), "gal", halves, DRY_WEIGHT_UNITS[0], AREA_UNITS[0])
        seen = feeds.fingerprint(feeds.entries_alike(plant, feed))
        feeds.save_feed(users["preparer"], plant, feed, seen, replace=True)

    with pytest.raises(Refused, match="does not fit the new shares"):
        replace_with(4)
    replace_with(10)
    assert list(models.Entry.objects.filter(period=DAY).values_list("without_control", flat=True)) == [
        3,
        None,
    ]


def due_months(facility):
    group = next(each for each in grids.opening_grid(facility) if each.source == line("K001"))
    due = {(s.column.what, s.column.unit): [m for m, c in s.cells.items() if c.due] for s in group.series}
    return {column: (str(months[0]), len(months)) for column, months in due.items()}


@pytest.mark.parametrize(
    ("compliance_date", "needed"),
    [
        (date(2007, 1, 2), ("2024-04", 11)),
        # March 2025 closes an initial period of 13 months.
        (date(2024, 3, 15), ("2024-03", 12)),
        (date(2024, 12, 1), ("2024-12", 3)),
        (date(2025, 3, 1), None),
    ],
)
def test_opening_totals_reach_back_as_far_as_the_period_does(compliance_date, needed, plant, users):
    models.Unit.objects.update(started=date(2000, 1, 1))
    add_standard(users["preparer"], plant, compliance_date)
    ours = dict.fromkeys([("organic_hap", "lb"), ("solids_gallons", "gal")] if needed else [], needed)
    assert due_months(plant) == {("voc", "tons"): ("2024-04", 11)} | ours


def test_opening_totals_are_saved_in_the_limits_units(desk, plant, users):
    models.Unit.objects.update(started=date(2000, 1, 1))
    add_standard(users["preparer"], plant, date(2007, 1, 2), "kg/L")
    series = grids.opening_grid(plant)[0].series[1:]
    save_cells(
        users["preparer"], plant, [Edit(each.cells[Month(2025, 2)].key, "40", [""]) for each in series]
    )
    stored = models.Amount.objects.filter(source=line("K001")).values_list("quantity", "unit")
    assert list(stored) == [("organic_hap", "kg"), ("solids_gallons", "L")]
    assert "per volume of coating solids" not in desk.read("opening_totals")
