from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from calculations import records
from calculations.ledger import Ledger
from calculations.mmmm.applicability import applicability, compliance_date, source_age
from calculations.mmmm.terms import Exclusion
from calculations.periods import Month
from calculations.potential.records import Potential, Scenario
from tests.calculations.plants import THINNER, TOLUENE, ingredient, line, paint, recipe, used
from tests.mmmm.tested_plant import PAINT, standard, works

day = date.fromisoformat
YEAR = Month(2024, 1).through(Month(2024, 12))
MATERIALS = (
    PAINT,
    THINNER,
    paint("clean", 4, no_hap=True),
    paint("unlisted", 4),
    paint("toluene", 4, ingredients=(ingredient("Toluene", TOLUENE, 40),)),
)
SUBJECT = {"major_source": True, "coats_metal_parts": True}


def shop(gallons, months=YEAR, started="2020-01-01", **facts):
    """`gallons` of each product are used in the last of the months."""
    usage = [used(each, "clean", 100) for each in months]
    usage += [used(months[-1], name, amount) for name, amount in gallons.items()]
    return works(
        line(started=day(started)),
        standard("2007-01-02"),
        usage,
        {"facts": records.SubpartFacts(**SUBJECT | facts)},
        MATERIALS,
        mixes=[records.Mix("thinned", (recipe(paint=4, thinner=1),))],
    )


def decided(site):
    return applicability(Ledger(site), day("2025-01-15"))


def said(site):
    return " ".join(each.text for each in decided(site).finding.reasons)


@pytest.mark.parametrize(
    ("site", "answer"),
    [
        (shop({"paint": 250}), "applies"),
        (shop({"paint": "249.9", "thinner": 500}), "does_not_apply"),
        # Four fifths of it is coating.
        (shop({"thinned": "312.5"}), "applies"),
        (shop({"thinned": 312}), "does_not_apply"),
        (shop({"paint": 200, "unlisted": 50}), "undetermined"),
        (shop({"paint": 200, "unlisted": 49}), "does_not_apply"),
        (shop({"paint": 200}, YEAR[1:]), "undetermined"),
        (shop({"paint": 250}, YEAR[1:]), "applies"),
        (shop({"paint": 250}, [*YEAR, Month(2025, 1)]), "applies"),
        (replace(shop({"paint": 200}), open_months=frozenset(YEAR[-1:])), "undetermined"),
        (shop({"paint": 200}, YEAR[6:], "2024-07-01"), "undetermined"),
        (shop({}, YEAR[6:], hap_coating_gallons=Decimal(249)), "does_not_apply"),
        (shop({}, YEAR[6:], hap_coating_gallons=Decimal(250)), "applies"),
        (shop({"paint": 250}, hap_coating_gallons=Decimal(10)), "applies"),
        (shop({"paint": 250}, major_source=False), "does_not_apply"),
        (shop({"paint": 250}, major_source=None), "undetermined"),
        (shop({"paint": 250}, coats_metal_parts=False), "does_not_apply"),
        (shop({"paint": 250}, exclusion=Exclusion.OTHER_SUBPART), "does_not_apply"),
    ],
)
def test_it_takes_a_major_source_metal_parts_and_250_gallons(site, answer):
    assert decided(site).finding.answer == answer


def test_emissions_of_ten_tons_contradict_a_plant_that_says_it_is_not_major():
    # 5,000 gal x 10 lb/gal x 40 % = 10 tons.
    site = shop({"toluene": 5000}, major_source=False)
    assert decided(site).finding.answer == "undetermined"
    assert "at least 10 tons, reach 10 tons of any one HAP" in said(site)
    assert decided(shop({"toluene": 4999}, major_source=False)).finding.answer == "does_not_apply"
    assert decided(shop({"toluene": 5000}, major_source=None)).finding.answer == "applies"


def test_so_does_its_potential_to_emit():
    # 1 gal/h x 8,760 h x 4 lb/gal = 17.52 tons.
    scenario = Scenario("A", gallons_per_hour=Decimal(1), coatings=("toluene",), no_cleanup=True)
    site = replace(shop({"toluene": 300}, major_source=False), potential=Potential(lines=(scenario,)))
    assert decided(site).finding.answer == "undetermined"
    assert "17.52 tons a year" in said(site)


def test_low_use_coatings_are_named_and_still_count():
    site = shop({"paint": 201, "toluene": 49})
    assert decided(site).finding.answer == "applies"
    assert "of toluene (49 gal in all)" in said(site)


@pytest.mark.parametrize(
    ("began", "wholly_new", "reconstructed", "others", "source", "start"),
    [
        ("2002-08-13", True, False, {}, "existing", "2007-01-02"),
        ("2002-08-14", True, None, {"startup": "2003-06-01"}, "new", "2004-01-02"),
        ("2020-01-01", True, False, {"startup": "2021-03-05"}, "new", "2021-03-05"),
        ("2020-01-01", True, False, {}, "new", None),
        ("2020-01-01", False, False, {"became_major": "2023-05-10"}, "existing", "2024-05-10"),
        ("1990-01-01", None, True, {"startup": "2015-02-01"}, "new", "2015-02-01"),
        ("1990-01-01", None, None, {}, None, None),
        ("2020-01-01", None, False, {}, None, None),
    ],
)
def test_new_or_existing_and_the_compliance_date(began, wholly_new, reconstructed, others, source, start):
    dates = {name: day(each) for name, each in {"construction_began": began, **others}.items()}
    facts = records.SubpartFacts(wholly_new=wholly_new, reconstructed=reconstructed, **dates)
    assert (source_age(facts), compliance_date(facts)) == (source, start and day(start))


def test_a_limit_that_disagrees_with_the_facts_is_pointed_out():
    site = shop({"paint": 250}, reconstructed=True, startup=day("2015-02-01"))
    source, start = decided(site).warnings
    assert "the source is new" in source and "give Feb 1, 2015" in start
    assert "nothing is being checked" in decided(replace(site, limits=())).warnings[0]
    assert "whether it has been reconstructed" in decided(shop({"paint": 250})).unanswered
