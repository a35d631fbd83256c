from datetime import date
from decimal import Decimal

import pytest

from calculations import catalog
from calculations.ohio.applicability import applicability
from calculations.ohio.applicability_data import COUNTIES, county_named
from calculations.periods import Month
from tests.calculations.plants import LONG_AGO, MARCH, control, limit, line, paint, stated, used
from tests.potential.plants import amount, clean, held, plant, scenario, wanted, with_hap

APPLIES, DOES_NOT, UNDETERMINED = "applies", "does_not_apply", "undetermined"
OLD = date(1970, 1, 1)
YEAR = (MARCH - 11).through(MARCH)


def emitting(gallons, category="coils", commenced=OLD, enforceable="federal", **fields):
    """At 4 lb/gal, 50,000 gallons are 100 tons."""
    return scenario(
        10, held("gallons", gallons, enforceable), category=category, commenced=commenced, **fields
    )


def finding(assessment, rule):
    (found,) = (each for each in applicability(assessment) if each.rule.endswith(rule))
    return found


def test_ohio_has_88_counties_and_every_list_is_among_them():
    assert len(set(COUNTIES.split(","))) == 88
    for name in ("listed", "cleveland-akron", "cleveland-akron-cincinnati"):
        assert all(county_named(county) == county for county in catalog.counties("OH", name))
    assert [county_named(text) for text in (" van wert ", "LAKE County", "Stark Co.", "Lak", "")] == [
        "Van Wert",
        "Lake",
        "Stark",
        None,
        None,
    ]


def test_other_states_get_no_findings():
    assert applicability(plant(emitting(1), state="TX")) == []


@pytest.mark.parametrize(
    ("county", "gallons", "commenced", "answer", "guide_differs"),
    [
        ("Franklin", 1, OLD, APPLIES, False),
        ("Knox", 49999, date(1979, 10, 18), DOES_NOT, False),
        ("Knox", 49999, date(1979, 10, 19), APPLIES, True),
        ("Knox", 50000, date(1979, 10, 18), APPLIES, True),
        ("Knox", 50000, date(1979, 10, 19), APPLIES, False),
        ("Knox", 49999, None, UNDETERMINED, True),
        ("Frankln", 49999, OLD, UNDETERMINED, False),
        ("Frankln", 50000, date(1990, 1, 1), APPLIES, False),
    ],
)
def test_a3a_takes_the_county_or_the_date_or_100_tons(county, gallons, commenced, answer, guide_differs):
    found = finding(plant(emitting(gallons, commenced=commenced), county=county), "(E)")
    assert (found.answer, bool(found.guide_reading)) == (answer, guide_differs)
    assert bool(found.gaps) == (answer == UNDETERMINED)


@pytest.mark.parametrize(("day", "answer"), [(26, DOES_NOT), (27, APPLIES)])
def test_printing_has_the_date_of_a3b(day, answer):
    assert finding(plant(emitting(1, "printing", date(1981, 3, day))), "(Y)").answer == answer


@pytest.mark.parametrize(
    ("enforceable", "state_rule", "title_v"),
    [("not_enforceable", APPLIES, APPLIES), ("state", DOES_NOT, APPLIES), ("federal", DOES_NOT, DOES_NOT)],
)
def test_a_state_only_restriction_counts_for_the_state_rule_but_not_title_v(enforceable, state_rule, title_v):
    found = plant(emitting(1000, enforceable=enforceable))
    assert (finding(found, "(E)").answer, finding(found, "Title V").answer) == (state_rule, title_v)


def test_a_source_with_no_figures_keeps_everything_from_not_applying():
    found = plant(emitting(1000), oven=[])
    for rule in ("(E)", "Title V"):
        assert (finding(found, rule).answer, wanted(finding(found, rule).gaps)) == (
            UNDETERMINED,
            {("potential", "P")},
        )
    assert finding(plant(emitting(50000), oven=[]), "Title V").answer == APPLIES


@pytest.mark.parametrize("found", [plant(county="Lake"), plant(lines=[line("A", LONG_AGO)], county="Lake")])
def test_nothing_is_settled_for_a_facility_that_has_entered_nothing(found):
    assert {each.answer for each in applicability(found)} == {UNDETERMINED}
    assert all(each.gaps for each in applicability(found))


def test_the_unchecked_reach_of_u_brings_a_line_in_but_does_not_let_it_off():
    new, old = (finding(plant(emitting(1, "metal_parts", day)), "(U)") for day in (date(1981, 3, 27), OLD))
    assert (new.answer, new.unchecked, old.answer, old.unchecked) == (APPLIES, True, UNDETERMINED, True)
    assert not any("(A)" in each.citation for each in new.reasons)
    assert finding(plant(emitting(1, "automobiles")), "(C)").answer == UNDETERMINED


@pytest.mark.parametrize(
    ("county", "plastic", "coil", "earlier", "answer"),
    [
        ("Lake", 50000, 1, None, APPLIES),
        ("Lake", 49998, 1, False, DOES_NOT),
        ("Lake", 49998, 1, None, UNDETERMINED),
        ("Lake", 49998, 1, True, APPLIES),
        ("Lake", 49999, 1, False, UNDETERMINED),
        ("Hamilton", 50000, 1, None, DOES_NOT),
        ("Laek", 50000, 1, None, UNDETERMINED),
    ],
)
def test_a6(county, plastic, coil, earlier, answer):
    scenarios = emitting(plastic, "automotive_plastic"), emitting(coil, line="B")
    found = finding(
        plant(*scenarios, county=county, facts={"reached_100_tons_since_2008": earlier}), "(A)(6)"
    )
    assert found.answer == answer
    assert found.unchecked or county == "Laek"


def parts(gallons, months=YEAR, county="Hamilton", category="metal_parts", **fields):
    """At 4 lb/gal, 112.5 gallons a month are 2.7 tons in 12 months."""
    usage = tuple(used(month, "paint", gallons) for month in months)
    return finding(plant(emitting(9000, category), county=county, usage=usage, **fields), "21-26")


def statement(tons):
    return {"parts_voc_tons": Decimal(tons), "basis": "Purchase records"}


def test_21_26_turns_on_2_7_tons_in_one_of_12_counties():
    assert [parts(gallons).answer for gallons in ("112.49", "112.5")] == [DOES_NOT, APPLIES]
    assert parts(500, county="Franklin").answer == parts(500, category="coils").answer == DOES_NOT
    assert parts(500, county="Hamiltn").answer == parts(500, category=None).answer == UNDETERMINED


def test_21_26_takes_no_credit_for_control():
    lines = [line("A", LONG_AGO, controls=(control(100, 99),))]
    assert parts("112.5", lines=lines).answer == APPLIES
    # An opening total is after control, so it says too little.
    opening = (stated(YEAR[0], "A", "voc", 10),)
    assert parts(1, YEAR[1:], lines=lines, amounts=opening).answer == UNDETERMINED
    assert parts(1, YEAR[1:], amounts=opening).answer == DOES_NOT


def test_21_26_is_not_ruled_out_by_less_than_a_full_closed_year():
    assert parts(1, YEAR[1:]).answer == UNDETERMINED
    assert parts(1, open_months=frozenset([MARCH])).answer == UNDETERMINED
    assert parts(1, [MARCH], lines=[line("A")]).answer == UNDETERMINED
    assert parts(1350, [MARCH]).answer == parts(1350, [MARCH + 1]).answer == APPLIES


def test_21_26_is_not_ruled_out_once_it_was_reached():
    earlier = used(Month(2022, 5), "paint", 1350)
    usage = (earlier, *(used(month, "paint", 1) for month in YEAR))
    found = finding(plant(emitting(9000, "metal_parts"), county="Lake", usage=usage), "21-26")
    assert found.answer == UNDETERMINED


def test_a_stated_figure_fills_in_for_the_records_but_does_not_overrule_them():
    assert [parts(0, [], facts=statement(tons)).answer for tons in ("2.69", "2.7")] == [DOES_NOT, APPLIES]
    assert parts("112.5", facts=statement(1)).answer == APPLIES


@pytest.mark.parametrize(
    ("coating", "oven", "gallons"),
    [
        (with_hap("paint", 4), None, 50000),
        # 1 lb/gal of toluene
        (with_hap("paint", 4, toluene=10), None, 20000),
        # 9 + 9 tons on the line, and 7 more of two other HAP
        (with_hap("paint", 4, toluene=10, xylenes=10), {"100-41-4": 3, "50-00-0": 4}, 18000),
    ],
)
def test_title_v_applies_at_each_threshold_and_not_a_gallon_below(coating, oven, gallons):
    if oven:
        oven = [
            amount("voc", 7),
            amount("total_hap", 7),
            *(amount("chemical", t, cas) for cas, t in oven.items()),
        ]
    answers = [
        finding(plant(emitting(each), materials=[coating], oven=oven), "Title V").answer
        for each in (gallons - 1, gallons)
    ]
    assert answers == [DOES_NOT, APPLIES]


def test_a_coating_with_no_ingredient_list_may_be_all_hap():
    found = finding(plant(emitting(6000), materials=[paint("paint", 4)]), "Title V")
    assert (found.answer, ("data_sheet", "paint") in wanted(found.gaps)) == (UNDETERMINED, True)


def test_a_potential_is_not_believed_against_what_was_emitted():
    assert finding(plant(emitting(1000), usage=(used(1, "paint", 50000),)), "Title V").answer == UNDETERMINED


def test_a_cap_in_tons_is_pointed_out_but_not_counted():
    cap = limit("voc", "rolling_12_months", 99, "tons")
    found = finding(plant(emitting(50000), limits=(cap,)), "Title V")
    assert found.answer == APPLIES
    assert "At its allowable limits it would be under" in found.reasons[-1].text


@pytest.mark.parametrize(
    ("county", "day", "gallons", "answer"),
    [
        ("Lake", date(2026, 6, 28), 25000, UNDETERMINED),
        ("Lake", date(2026, 6, 28), 24999, DOES_NOT),
        ("Lake", date(2026, 6, 29), 25000, DOES_NOT),
        ("Knox", date(2026, 6, 28), 25000, DOES_NOT),
    ],
)
def test_the_cleveland_area_had_a_lower_level(county, day, gallons, answer):
    assert finding(plant(emitting(gallons), county=county, day=day), "Title V").answer == answer


def test_21_26_does_not_believe_a_statement_that_part_of_the_year_already_passes():
    # Two months of 625 gallons at 4 lb/gal are 2.5 tons.
    found = [parts(625, YEAR[-2:], facts=statement(tons)).answer for tons in ("0.1", "2.5", "2.6")]
    assert found == [UNDETERMINED, UNDETERMINED, DOES_NOT]


def test_a_scenario_that_leaves_out_a_coating_in_use_cannot_let_a_line_off():
    shelf = [clean("paint", 4), clean("lacquer", 6)]
    found = finding(plant(emitting(100), materials=shelf, usage=(used(4, "lacquer", 1),)), "(E)")
    assert found.answer == UNDETERMINED


def test_a_sources_restriction_on_total_hap_holds_each_hap():
    oven = [amount("voc", 30), amount("total_hap", 30, "", 1, "federal"), amount("chemical", 30, "108-88-3")]
    assert finding(plant(emitting(1), oven=oven), "Title V").answer == DOES_NOT
