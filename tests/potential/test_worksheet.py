from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from calculations import records
from calculations.potential.cautions import cautions
from calculations.potential.columns import Column
from calculations.terms import LimitPeriod, Quantity
from tests.calculations.plants import (
    LONG_AGO,
    THINNER,
    TOLUENE,
    about,
    content_limit,
    control,
    ingredient,
    limit,
    line,
    material,
    paint,
    recipe,
    sheet,
    used,
)
from tests.potential.plants import amount, clean, figure, held, plant, scenario, tons, wanted, with_hap

EXAMPLE_2 = [clean("paint", "3.45")]


def controlled(*args, materials=EXAMPLE_2, device=None, **fields):
    """Guide 45's example 4: 6.5 gal/h, 85 % capture and 94 % destruction."""
    lines = [line("A", LONG_AGO, controls=(device or control(85, 94),))]
    return plant(scenario("6.5", *args, **fields), materials=materials, lines=lines)


@pytest.mark.parametrize(
    ("water", "exempt", "voc", "organic"),
    [
        # 56,940 gal x 8.09 x 0.477 / 2,000. The guide rounds to 3.86 lb/gal, and prints 109.89.
        (0, 0, "109.86", "109.86"),
        # 10.6 % of the volatiles is 5.0562 % of the coating: water in example 2, exempt in example 3.
        ("5.0562", 0, "98.22", "98.22"),
        (0, "5.0562", "98.22", "109.86"),
    ],
)
def test_the_guides_examples_1_to_3(water, exempt, voc, organic):
    coating = sheet(density="8.09", volatile_wt_pct="47.7", water_wt_pct=water, exempt_wt_pct=exempt)
    found = plant(scenario("6.5"), materials=[material("paint", coating)])
    assert (tons(found), tons(found, of="organic_compounds")) == (about(voc), about(organic))


@pytest.mark.parametrize(("voc", "before", "after"), [("3.0", "85.41", "17.17"), ("3.45", "98.22", "19.74")])
def test_the_guides_example_4(voc, before, after):
    found = controlled(held("control"), materials=[clean("paint", voc)])
    assert (tons(found), tons(found, "federal")) == (about(before), about(after))


def test_a_restriction_counts_only_as_far_as_it_is_enforceable():
    restrictions = held("hours", 1000, "not_enforceable"), held("hours", 2000, "state"), held("hours", 4000)
    found = plant(scenario(5, *restrictions))
    # 5 gal/h x 4 lb/gal / 2,000 is 0.01 ton an hour.
    assert [tons(found, column) for column in ("unrestricted", "state", "federal")] == [about("87.6"), 20, 40]


@pytest.mark.parametrize(("gallons", "expected"), [(9000, 18), (11000, 20)])
def test_of_hours_and_gallons_the_tighter_holds(gallons, expected):
    assert tons(plant(scenario(5, held("hours", 2000), held("gallons", gallons))), "federal") == expected


def test_control_that_is_state_only_does_not_count_federally():
    found = controlled(held("control", enforceable="state"))
    assert (tons(found, "state"), tons(found, "federal")) == (about("19.74"), about("98.22"))


@pytest.mark.parametrize(("required", "expected"), [(70, "29.466"), (90, "19.743")])
def test_control_is_credited_at_the_lower_of_tested_and_required(required, expected):
    # 98.2215 x 0.30; and at the tested 79.9 %, x 0.201.
    assert tons(controlled(held("control", required)), "federal") == about(expected)


def test_downtime_is_uncontrolled():
    # 200 h x 6.5 x 3.45 / 2,000 = 2.2425, and the other 95.979 tons x 0.201.
    assert tons(controlled(held("control"), downtime=200), "federal") == about("21.534279")


@pytest.mark.parametrize(("gallons", "expected"), [(10000, "5.2590"), (1000, "1.7250")])
def test_under_a_cap_on_gallons_the_line_may_run_flat_out_while_its_control_is_down(gallons, expected):
    # 1,300 gal fit in 200 h: 2.2425 + 8,700 x 3.45 / 2,000 x 0.201. Of 1,000 gal, all do.
    found = controlled(held("control"), held("gallons", gallons), downtime=200)
    assert tons(found, "federal") == about(expected)


@pytest.mark.parametrize(
    ("found", "lacking"),
    [
        (controlled(held("control"), downtime=None), "potential"),
        (controlled(held("control"), device=control(None, 94)), "control"),
        (controlled(held("control"), device=control(None, None, material_balance=True)), "control"),
    ],
)
def test_the_worst_case_takes_no_credit_that_is_not_shown(found, lacking):
    result = figure(found, "federal")
    assert (result.value, result.high) == (None, about("98.2215"))
    assert wanted(result.gaps) == {(lacking, "A")}


@pytest.mark.parametrize(("captured", "expected"), [(False, "23.2425"), (True, "20.4460")])
def test_cleanup_is_credited_only_where_it_is_captured(captured, expected):
    # 1,000 gal x 7 lb is 3.5 tons, or x 0.201; the coating is 19.7425.
    found = controlled(held("control"), wash=1000, device=control(85, 94, cleanup_captured=captured))
    assert tons(found, "federal") == about(expected)


def test_a_mix_counts_as_applied_by_the_sheets_in_force():
    later = replace(clean("paint", 1).revisions[0], effective_from=date(2030, 1, 1))
    coating = material("paint", clean("paint", 4).revisions[0], later)
    mixes = (records.Mix("thinned", (recipe(paint=2, thinner=1),)),)
    found = plant(scenario(1, coatings=["thinned"]), materials=[coating, THINNER], mixes=mixes)
    # (2 x 4 + 7) / 3 = 5 lb/gal
    assert tons(found) == about("21.9")


def test_the_worst_coating_is_chosen_for_each_pollutant():
    materials = [with_hap("a", 5, toluene=10), with_hap("b", 3, toluene=5, xylenes=20)]
    found = plant(scenario(1, held("gallons", 2000), coatings="ab"), materials=materials)
    each = {of: tons(found, "federal", of) for of in ("voc", "total_hap", "Toluene", "Xylenes")}
    assert each == {"voc": 5, "total_hap": Decimal("2.5"), "Toluene": 1, "Xylenes": 2}
    assert [each.name for each in found.listed][3:] == ["Xylenes", "Toluene"]


def test_metal_hap_leaves_as_overspray_and_filters_must_be_enforceable():
    coating = paint("paint", 4, ingredients=(ingredient("Lead chromate", "7758-97-6", 10),))
    setup = records.Overspray(LONG_AGO, Decimal(60), Decimal(90))
    lines = [line("A", LONG_AGO, overspray=(setup,), controls=(control(100, 100),))]
    restrictions = held("gallons", 2000), held("control"), held("filters", enforceable="state")
    found = plant(scenario(1, *restrictions), materials=[coating], lines=lines)
    # A ton is sprayed, 40 % misses, and 10 % of that passes the filter. The oxidizer does nothing to it.
    assert [tons(found, each, "total_hap") for each in ("federal", "state")] == [
        about("0.40"),
        about("0.040"),
    ]


@pytest.mark.parametrize(
    "found",
    [
        plant(scenario(None)),
        plant(scenario(5, coatings=())),
        plant(scenario(5, no_cleanup=False)),
        plant(lines=[line("A", LONG_AGO)]),
    ],
)
def test_a_blank_leaves_the_total_without_an_upper_bound(found):
    assert not figure(found).high.is_finite()
    assert wanted(figure(found).gaps) == wanted(found.gaps) == {("potential", "A")}


def test_a_facility_with_no_lines_is_unknown():
    assert wanted(figure(plant()).gaps) == {("lines", "")}


def test_enforceable_gallons_stand_in_for_an_unknown_rate():
    assert tons(plant(scenario(None, held("gallons", 8000))), "federal") == 16


def test_a_line_that_has_ended_is_left_out_and_a_planned_one_counts():
    lines = [line("A", date(2025, 1, 1)), line("B", LONG_AGO, ended=date(2023, 1, 1))]
    assert tons(plant(scenario(5), lines=lines)) == about("87.6")


def test_other_sources_are_added_with_their_own_restrictions():
    oven = [amount("voc", 10, restricted=4, enforceable="state"), amount("total_hap", 3)]
    found = plant(scenario(5), oven=[*oven, amount("chemical", 2, TOLUENE)])
    assert [tons(found, each) for each in ("state", "federal")] == [about("91.6"), about("97.6")]
    toluene, other = figure(found, of="Toluene"), figure(found, of="Any other HAP")
    assert (toluene.low, toluene.high, other.low, other.high) == (2, 2, 0, 1)
    assert figure(found, of="organic_compounds").value is None


def test_a_source_with_no_figures_is_unknown_but_for_what_it_does_not_emit():
    found = plant(scenario(5), oven=[], emits=["voc"])
    assert wanted(figure(found).gaps) == {("potential", "P")}
    assert (figure(found).low, figure(found).high.is_finite()) == (about("87.6"), False)
    assert tons(found, of="total_hap") == 0


def test_a_stated_hap_overrules_a_profile_that_says_there_is_none():
    found = plant(scenario(5), oven=[amount("chemical", 2, TOLUENE)], emits=["particulate"])
    assert not figure(found).high.is_finite()
    assert not figure(found, of="total_hap").high.is_finite()


@pytest.mark.parametrize(
    ("limits", "expected"),
    [
        # 5 gal/h is 43,800 gal a year, of a coating with 4 lb/gal and 50 % solids.
        ([], "87.60"),
        ([content_limit("3.5")], "76.65"),
        ([content_limit("3.5"), content_limit(3)], "65.70"),
        ([content_limit("3.5", category="clear")], "87.60"),
        ([content_limit("3.5", effective_to=date(2023, 1, 1))], "87.60"),
        ([limit("voc_per_solids", "day", 4)], "43.80"),
        ([limit("overall_control", "day", 81)], "16.644"),
        ([content_limit("3.5"), limit("coating_gallons", "day", 20)], "12.775"),
        ([limit("operating_hours", "month", 100)], "12.000"),
        ([limit("voc", "hour", 8, lines=("A",))], "35.04"),
        ([limit("voc", "rolling_12_months", 25, "tons")], "25.00"),
        ([limit("total_hap", "rolling_12_months", 25, "tons")], "87.60"),
        ([content_limit(3, citation="(U)(1)"), limit("coating_gallons", "day", 3, exempts="(U)")], "87.60"),
    ],
)
def test_at_the_allowable_limits(limits, expected):
    found = plant(scenario(5), materials=[clean("paint", 4, solids_vol_pct=50)], limits=tuple(limits))
    assert tons(found, "allowable") == about(expected)
    assert tons(found, "federal") == about("87.6")


@pytest.mark.parametrize("period", [each for each in LimitPeriod if not each.is_of_subpart])
def test_every_period_of_a_limit_can_be_spread_over_a_year(period):
    assert 0 < tons(plant(scenario(5), limits=(limit("voc", period, 1),)), "allowable") <= Decimal("4.38")


def test_a_cap_that_two_lines_share_counts_once():
    cap = limit("voc", "calendar_year", 30, "tons", lines=("A", "B"))
    found = plant(*(scenario(5, line=name) for name in "ABC"), limits=(cap,))
    assert tons(found, "allowable") == about("117.6")


def test_the_highest_hap_is_summed_over_the_facility_first():
    materials = [with_hap("a", 5, toluene=6, xylenes=8), with_hap("b", 5, toluene=6)]
    scenarios = (scenario(5, held("gallons", 20000), line=name.upper(), coatings=name) for name in "ab")
    top, found = plant(*scenarios, materials=materials).highest(Quantity.SINGLE_HAP, Column.FEDERAL)
    assert (top.name, found.value) == ("Toluene", 12)


def test_the_records_cast_doubt_on_a_scenario():
    usage = (used(1, "paint", 1000), used(1, "other", 1), used(1, "thinner", 1))
    materials = [clean("paint", 4), clean("other", 6), THINNER]
    over, left_out, thinned = cautions(
        plant(scenario(1, held("gallons", 900)), materials=materials, usage=usage)
    )
    assert "more than its potential" in over
    assert "used other" in left_out
    assert "takes paint as received" in thinned
    assert list(cautions(plant(scenario(1), usage=usage[:1]))) == []
