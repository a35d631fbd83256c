"""Records that contradict each other must not add up to "complies"."""

from decimal import Decimal

import pytest

from calculations import records
from calculations.terms import VocBasis
from calculations.validation import revision_problems
from tests.calculations.plants import (
    LONG_AGO,
    MARCH,
    THINNER,
    TOLUENE,
    cases,
    content_limit,
    finding,
    ingredient,
    limit,
    march,
    material,
    paint,
    recipe,
    result,
    sheet,
    solvent_borne,
    stated,
    used,
)


def test_a_sheet_that_lists_more_solvent_than_voc_is_undetermined_until_someone_rules():
    # 10 lb/gal with 60 % toluene is 6 lb/gal, whatever the 0.5 says.
    def found(**ruling):
        toluene = (ingredient("Toluene", TOLUENE, 60),)
        red = material("red", solvent_borne("0.5", ingredients=toluene, **ruling))
        return finding(content_limit("3.5"), [red], [used(4, "red", 10)])

    assert cases(found()) == ("undetermined", Decimal("0.5"), 6)
    assert result(found(voc_basis=VocBasis.DERIVED)) == ("complies", Decimal("0.5"))


@pytest.mark.parametrize(
    "figures", [{"density": 9, "solids_wt_pct": 70, "voc": 8}, {"water_vol_pct": 100, "voc": 2}]
)
def test_voc_that_has_no_room_in_the_gallon_is_refused(figures):
    assert [problem.field for problem in revision_problems(sheet(**figures))] == ["voc"]


def test_volatiles_that_have_no_room_beside_the_solids_are_refused():
    crowded = sheet(density=8, volatile_wt_pct=50, solids_vol_pct=95)
    assert [problem.field for problem in revision_problems(crowded)] == ["solids_vol_pct"]


def test_a_mix_is_a_coating_even_if_its_thinner_comes_first():
    # (7 + 4 x 5) / 5 = 5.4
    kit = records.Mix("kit", (recipe(thinner=1, red=4),))
    found = finding(content_limit("3.5"), [paint("red", 5), THINNER], [used(4, "kit", 50)], mixes=[kit])
    assert result(found) == ("exceeds", Decimal("5.4"))


def test_a_hyphen_does_not_make_another_category():
    cap, red = content_limit("3.5", category="Extreme performance"), paint("red", 5, "Extreme-performance")
    assert result(finding(cap, [red], [used(4, "red", 1)])) == ("exceeds", 5)


@pytest.mark.parametrize("period", [march(4), MARCH])
def test_logged_hours_do_not_overrule_a_longer_run(period):
    usage, logged = [used(4, "red", 1, run="06:00-22:00")], [records.OperatingHours(period, "A", Decimal(1))]
    found = finding(limit("operating_hours", "month", 8), [paint("red", 3)], usage, hours=logged)
    assert cases(found) == ("undetermined", 1, 16)


def test_the_highest_hap_of_a_source_with_hap_is_not_zero():
    amounts = [stated(MARCH, "oven", "total_hap", 500), stated(MARCH, "oven", "single_hap", 0)]
    oven, red = records.Source("oven", "Oven", LONG_AGO), paint("red", 3, no_hap=True)
    cap = limit("single_hap", "month", 100)
    found = finding(cap, [red], [used(4, "red", 1)], sources=[oven], amounts=amounts)
    assert cases(found) == ("undetermined", 0, 500)
