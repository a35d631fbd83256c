from datetime import date
from decimal import Decimal

import pytest

from calculations.records import Ingredient
from calculations.units import Measure
from tests.readers.folders import LOG, MATERIALS, SHEETS

INGREDIENTS = "Material,Effective from,Ingredient,CAS,Weight %\n"
MIXES = "Mix,Effective from,Material,Parts\n"
AMOUNTS = "Month,Source,Quantity,Amount,Unit\n"
EVENTS = "Start,End,Line,Kind\n"


def test_a_blank_is_unknown_and_digits_are_kept(folder):
    primer, topcoat = (material.revisions[0] for material in folder.read().materials[:2])
    assert str(primer.density) == "10.50 lb/gal"
    assert (topcoat.solids_vol_pct, topcoat.water_wt_pct, topcoat.ingredients) == (None, None, ())


def test_each_measure_in_any_of_its_units(folder):
    folder.write(
        "materials.csv",
        "Product code,Type,Effective date,Specific gravity,Density kg/L,VOC (g/L),% solids by volume\n"
        "A,coating,1/1/24,1.20,,340,55%\nB,coating,1/1/24,,1.1,,\n",
    )
    first, second = (material.revisions[0] for material in folder.read().materials)
    assert (first.density, first.voc) == (Measure(Decimal("1.20"), "SG"), Measure(Decimal(340), "g/L"))
    assert (first.solids_vol_pct, str(second.density)) == (55, "1.1 kg/L")


def test_ingredients_go_to_the_supplier_unless_only_a_test_has_that_date(folder):
    tests = "P-10,,coating,2024-01-01,Method 24,10,31,\nP-10,,coating,2024-06-01,Method 24,10,32,\n"
    folder.write("materials.csv", MATERIALS + tests)
    folder.write(
        "ingredients.csv", f"{INGREDIENTS}P-10,1/1/24,Xylene,001330207,10-13\nP-10,6/1/24,X,108-88-4,<1"
    )
    assert [sheet.ingredients for sheet in folder.read().materials[0].revisions] == [
        (Ingredient("Xylene", "1330-20-7", Decimal(10), Decimal(13)),),
        (),
        (Ingredient("X", "108-88-4", None, Decimal(1)),),
    ]


def test_a_recipe_date_repeats_only_within_its_mix(folder):
    folder.write("mixes.csv", f"{MIXES}Kit,2024-02-01,P-10,4\nKit,,R-1,1\nFlush,,W-1,1\n")
    folder.write("usage.csv", "Date,Line,Material,Gallons,Recovered\n3/4/24,B1,flush,2,1")
    kit, flush = (mix.recipes for mix in folder.read().mixes)
    assert [(recipe.effective_from, len(recipe.components)) for recipe in kit + flush] == [
        (date(2024, 2, 1), 2),
        (None, 1),
    ]


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("materials", f"{MATERIALS}R-1,,thinner,2024-01-01,,7,100,0", "already"),
        ("materials", f"{MATERIALS}r-1,,thinner,2024-02-01,,7,100,0", "alike"),
        ("materials", f"{MATERIALS}R-1,,cleanup,2024-02-01,,7,100,0", "thinner"),
        ("materials", f"{SHEETS}A,,coating,,,9,30,", "date"),
        ("materials", f"{SHEETS}A,,coating,2024-01-01,,1.2,30,", "Check the unit"),
        ("materials", f"{SHEETS}A,,coating,2024-01-01,,9,130,", "over 100"),
        ("materials", f"{SHEETS}A,,coating,2024-01-01,,9,0.3,0.55", "fraction"),
        ("materials", f"{SHEETS}A,{'x' * 201},coating,2024-01-01,,9,30,", "200"),
        ("materials", f'{SHEETS}A,"x\ny",coating,2024-01-01,,9,30,', "line break"),
        ("materials", "Material,Type,Effective from,Density\nA,coating,2024-01-01,9", "no unit"),
        ("materials", "Material,Type,Effective from,Solids %\nA,coating,2024-01-01,9", "Solids (vol %)"),
        ("materials", "Material,Type,Date,SG,Density (lb/gal)\nA,coating,2024-01-01,1,10", "differ"),
        ("ingredients", f"{INGREDIENTS}P-10,2024-02-01,Xylene,,1", "2024-01-01 (Supplier)"),
        ("ingredients", f"{INGREDIENTS}P-10,2024-01-01,DCM,9/2/1975,1", "into a date"),
        ("ingredients", f"{INGREDIENTS}P-10,2024-01-01,DCM,27639,1", "into a date"),
        ("ingredients", f"{INGREDIENTS}P-10,2024-01-01,Xylene,,13-10", "lower end"),
        ("mixes", f"{MIXES}Kit,,P-10,0", "above zero"),
        ("mixes", f"{MIXES}p-10,,P-10,1", "another name"),
        ("mixes", f"{MIXES}Kit,,P-10,1\nKit,,P-10,1", "already"),
        ("mixes", f"{MIXES}Kit,,P-10,1\nDouble,,Kit,1", "no such material"),
        ("hours", "Date,Line,Hours\n3/4/24,B1,25", "between 0 and 24"),
        ("hours", "Date,Line,Hours\n3/4/24,B1,2\n3/4/24,b1,3", "already"),
        ("amounts", f"{AMOUNTS}2024-02,B1,VOC,1,tons\n2024-02,B1,voc,9,lb", "already"),
        ("amounts", f"{AMOUNTS}2024-02,B1,voc,1,gal", "lb or tons"),
        ("amounts", f"{AMOUNTS}2024-02-15,B1,voc,1,lb", "month"),
        ("events", f"{EVENTS}2024-03-04 09:00,2024-03-04 08:00,B1,bypass", "after the start"),
        ("events", f"{EVENTS}2024-03-04 09:00,2024-03-05,B1,bypass", "clock time"),
        ("events", f"{EVENTS}2014-03-04 09:00,2014-03-04 10:00,B1,bypass", "did not start"),
        ("waste", "Date", "No column is headed"),
        ("event", EVENTS, "events.csv"),
        ("Mixes (2)", MIXES, "mixes.csv"),
    ],
)
def test_refusals(folder, name, content, words):
    folder.write(f"{name}.csv", content).refuses(f"{name}.csv", words)


def test_a_month_has_usage_or_opening_totals(folder):
    folder.write("usage.csv", f"{LOG}3/4/24,B1,P-10,1,gal").write(
        "amounts.csv", f"{AMOUNTS}2024-03,B1,voc,1,lb"
    )
    folder.refuses("amounts.csv, row 2", "also has usage")


def test_all_problems_are_listed_and_each_only_once(folder):
    folder.toml('colour = "red"').write("materials.csv", MATERIALS.replace("10.50", "heavy"))
    folder.write("ingredients.csv", f"{INGREDIENTS}P-10,2024-01-01,Xylene,,1")
    folder.write("usage.csv", f"{LOG}3/4/24,B1,P-10,1,gal\n3/4/24,B1,R-1,-1,gal")
    places = [line.partition(":")[0] for line in folder.problems()]
    assert places == ['site.toml, lines "B1"', "materials.csv, row 2", "usage.csv, row 3"]


def test_other_files_are_ignored_but_not_a_second_or_unreadable_table(folder):
    folder.write("expected.json", "{").write("~$usage.xlsx", "lock").write("notes.txt", "hello")
    assert folder.usage() == []
    folder.write("materials.tsv", MATERIALS).refuses("materials.tsv", "materials.csv")
    folder.write("usage.numbers", "?").refuses("usage.numbers", "cannot be read")


def test_a_material_needs_a_date_even_without_figures(folder):
    folder.write("materials.csv", "Material,Type,Effective from\nP-10,coating,none\n")
    folder.refuses("materials.csv, row 2", "Give the date")
