"""What follows from a data sheet or a recipe, and which one governs."""

from datetime import date
from decimal import Decimal

import pytest

from calculations.coatings.products import Products
from calculations.records import Mix
from calculations.terms import SheetSource, VocBasis
from tests.calculations.plants import (
    ACETONE,
    THINNER,
    TOLUENE,
    XYLENES,
    about,
    ingredient,
    march,
    material,
    paint,
    recipe,
    sheet,
    solvent_borne,
)

METHOD_24 = {"source": SheetSource.METHOD_24}


def derived(*sheets, day=15):
    return Products([material("red", *sheets)], []).on("red", march(day)).parts[0][0]


def bounds(figure):
    return figure.low, figure.high


def test_the_sample_sheet_of_ohio_engineering_guide_48():
    weights = {"volatile_wt_pct": "47.7", "water_wt_pct": "9.8", "exempt_wt_pct": "0.8"}
    red = derived(sheet(density="8.09", solids_vol_pct="44.6", water_vol_pct=12, exempt_vol_pct=1, **weights))
    assert red.voc.value == Decimal("3.00139")  # 8.09 × 0.371
    assert red.less_water_exempt.value == about("3.45")  # Example 1.
    assert red.per_solids.value == about("6.7296")  # 3.00139 ÷ 0.446; example 2 cuts it off at 6.72.


def test_the_enamel_of_ohio_engineering_guide_45():
    red = derived(sheet(density="8.09", volatile_wt_pct="47.7", no_water=True, no_other_exempt=True))
    assert red.voc.value == red.less_water_exempt.value == about("3.86")  # Example 1.


@pytest.mark.parametrize(
    ("density", "lb_gal"),
    # 0.87 × 8.34; 3.785411784 ÷ 0.45359237
    [("0.87 SG", "7.2558"), ("1 kg/L", "8.345404"), ("1000 g/L", "8.345404")],
)
def test_density_units(density, lb_gal):
    assert derived(sheet(density=density)).density.value == about(lb_gal)


@pytest.mark.parametrize(
    "figures",
    [
        {"volatile_wt_pct": "61.7", "water_wt_pct": "41.7"},
        {"solids_wt_pct": "38.3", "water_vol_pct": 50},
        {"volatile_wt_pct": "61.7", "voc_wt_pct": 20},
        {"voc_wt_pct": 20, "water_wt_pct": "41.7"},
        {"voc": 2, "voc_less_water_exempt": 4},
        {"voc_less_water_exempt": 4, "water_vol_pct": 50},
        {"volatile_wt_pct": "61.7", "ingredients": (ingredient("Water", "7732-18-5", "41.7", 50),)},
    ],
)
def test_each_way_of_stating_one_waterborne_paint(figures):
    # A 10 lb gallon holds 2 lb of VOC and 4.17 lb of water, which is half a gallon: 2 ÷ 0.5 = 4.
    red = derived(sheet(density=10, no_other_exempt=True, **figures))
    assert (red.voc.value, red.less_water_exempt.value) == (2, 4)


def test_a_range_of_exempt_solvent_counts_at_whichever_end_gives_more():
    acetone = (ingredient("Acetone", ACETONE, "13.18", 20),)
    red = derived(sheet(density=10, volatile_wt_pct="43.18", no_water=True, ingredients=acetone))
    assert red.voc.value == 3  # 4.318 − 1.318
    assert red.less_water_exempt.value == Decimal("3.75")  # 3 ÷ (1 − 1.318 ÷ 6.59)
    assert red.exempt.value == 2  # 10 × 0.20
    assert red.organic.value == Decimal("4.318")  # No more than the volatiles.


def test_no_density_is_assumed_for_an_unnamed_exempt_solvent():
    red = derived(sheet(density=10, volatile_wt_pct=40, exempt_wt_pct=10, no_water=True))
    assert red.voc.value == 3
    assert red.less_water_exempt.value is None
    assert bounds(red.less_water_exempt) == (3, 4)  # It takes no room, or counts as VOC.


@pytest.mark.parametrize(
    ("figures", "most"),
    [
        ({"density": 10, "volatile_wt_pct": 40}, 4),
        ({"density": 10, "volatile_wt_pct": 40, "voc_ceiling": 3}, 3),
        ({"voc_less_water_exempt": 2}, 2),
        ({"density": 10}, 10),
        ({"volatile_wt_pct": 40}, Decimal("Infinity")),
    ],
)
def test_a_blank_gives_a_bound_and_no_figure(figures, most):
    red = derived(sheet(**figures))
    assert (red.voc.value, *bounds(red.voc)) == (None, 0, most)
    assert red.less_water_exempt.high == most


def test_a_stated_figure_that_differs_only_by_rounding_is_used():
    red = derived(solvent_borne("3.53", voc_less_water_exempt="3.5"))
    assert bounds(red.less_water_exempt) == (Decimal("3.5"), Decimal("3.5"))
    assert not red.notices


@pytest.mark.parametrize(
    ("basis", "expected"), [(None, (3, 4)), (VocBasis.STATED, (3, 3)), (VocBasis.DERIVED, (4, 4))]
)
def test_figures_that_disagree_both_stand_until_one_is_chosen(basis, expected):
    red = derived(solvent_borne(4, voc_less_water_exempt=3, voc_basis=basis))
    assert bounds(red.less_water_exempt) == bounds(red.voc) == expected
    assert bool(red.notices) == (basis is None)


@pytest.mark.parametrize(
    ("rows", "pct"),
    [
        ([("Toluene", TOLUENE, 5, 10)], 10),
        ([("Methyl ethyl ketone", "78-93-3", 10), ("2-Butoxyethanol", "111-76-2", 10)], 0),
        ([("Methylene chloride", "75-09-2", 10)], 10),
        ([("Glycol ethers", "", 8)], 8),
        ([("Glycol ethers", "", 8), ("2-Ethoxyethanol", "110-80-5", 5)], 8),
        # Table 3 of 40 CFR 63 subpart MMMM: lactol spirits are 15 % toluene, and 20 × 0.15 = 3.
        ([("Lactol spirits", "64742-89-6", 20)], 3),
        ([("Lactol spirits", "64742-89-6", 20), ("Toluene", TOLUENE, 1)], 1),
    ],
)
def test_hap_by_weight(rows, pct):
    red = derived(solvent_borne(4, ingredients=tuple(ingredient(*row) for row in rows)))
    assert red.hap_wt_pct.value == pct


def test_hap_is_unknown_without_an_ingredient_list_until_confirmed():
    assert bounds(derived(solvent_borne(4)).hap_wt_pct) == (0, 100)
    assert bounds(derived(solvent_borne(4, no_hap=True)).hap_wt_pct) == (0, 0)


def test_an_ingredient_with_a_mistyped_cas_number_may_be_a_hap():
    red = derived(solvent_borne(4, ingredients=(ingredient("Solvent", "108-88-4", 10),)))
    assert bounds(red.hap_wt_pct) == (0, 10)


@pytest.mark.parametrize(("day", "voc"), [(1, 3), (19, 3), (20, 4)])
def test_the_latest_sheet_governs_and_the_first_covers_earlier_use(day, voc):
    assert derived(solvent_borne(4, 20), solvent_borne(3, 10), day=day).voc.value == voc


@pytest.mark.parametrize(
    ("supplier", "voc"),
    [
        ([solvent_borne(4, 10)], 3),
        ([solvent_borne(4), solvent_borne(5, 10)], 3),
        ([solvent_borne(4), solvent_borne(4, 12)], 3),
        ([solvent_borne(4), solvent_borne(5, 12)], 5),
        ([solvent_borne(5, 12)], 3),
    ],
    ids=["same date", "changed on the same date", "repeated", "reformulated", "the supplier's first"],
)
def test_a_method_24_result_governs_until_a_reformulation(supplier, voc):
    assert derived(solvent_borne(3, 10, **METHOD_24), *supplier).voc.value == voc


def test_a_method_24_result_keeps_the_suppliers_ingredients():
    supplier = solvent_borne(4, ingredients=(ingredient("Xylene", XYLENES, 12),))
    assert derived(supplier, solvent_borne(3, 10, **METHOD_24)).hap_wt_pct.value == 12


def test_the_mix_of_tceq_rg_404_appendix_c():
    materials = [material("red", sheet(voc="2.8")), material("thinner", sheet(voc="7.3"), type="thinner")]
    mixed = Products(materials, [Mix("mix", (recipe(red=5, thinner="0.5"),))]).on("mix", march(1))
    assert mixed.voc.value == about("3.21")


def test_a_mix_follows_its_recipe_of_the_day_and_its_first_components_category():
    mix = Mix("mix", (recipe(red=3, thinner=1), recipe(10, red=1, thinner=1)))
    products = Products([paint("red", 3, "primer"), THINNER], [mix])
    before, after = products.on("mix", date(2024, 3, 9)), products.on("mix", date(2024, 3, 10))
    assert (before.voc.value, before.density.value) == (4, Decimal("9.25"))  # (9 + 7) ÷ 4; (30 + 7) ÷ 4
    assert (after.voc.value, after.category) == (5, "primer")  # (3 + 7) ÷ 2
