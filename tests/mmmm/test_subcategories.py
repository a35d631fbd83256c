"""Several subcategories, and the compliant material option. See plant.py for the enamel."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from calculations import records
from calculations.mmmm import deviations
from calculations.mmmm.terms import LimitBasis, Option, Subcategory
from tests.calculations import plants
from tests.calculations.plants import MARCH, cases, result, used
from tests.mmmm import plant
from tests.mmmm.plant import ENAMEL, THINNER, coating, findings, limit, line, rate, site

# 2 and 10 lb/gal solids.
MILD, HOT = coating("mild", 8), coating("hot", 40, Subcategory.HIGH_PERFORMANCE)


def mixed(mild, hot, *others, **terms):
    usage = [used(4, "mild", mild), used(4, "hot", hot), *others]
    return site(usage, [line()], [MILD, HOT, ENAMEL, THINNER], limit(**terms))


def test_each_subcategory_is_held_to_its_own_limit():
    found = mixed(50, 50)
    (own,) = findings(found, "hap_rate.high_performance")
    assert [(*result(each), each.limit.value) for each in (rate(found), own)] == [
        ("complies", 2, Decimal("2.6")),
        ("complies", 10, Decimal("27.5")),
    ]


def test_loose_thinner_may_belong_to_either_until_its_entry_names_its_coating():
    thinner = used(4, "thinner", 4)
    assert cases(rate(mixed(50, 50, thinner))) == ("undetermined", 2, Decimal("3.4"))  # (40 + 28) ÷ 20
    assert result(rate(mixed(50, 50, replace(thinner, added_to="hot")))) == ("complies", 2)


def test_the_facility_specific_limit_is_weighted_by_solids():
    found = rate(mixed(75, 25, basis=LimitBasis.FACILITY_SPECIFIC))
    # 0.75 × 2.6 + 0.25 × 27.5, against 0.75 × 2 + 0.25 × 10.
    assert (*result(found), found.limit.value) == ("complies", 4, Decimal("8.825"))


def test_the_predominant_activitys_limit_covers_everything_from_90_percent():
    assert result(rate(mixed(90, 10, basis=LimitBasis.PREDOMINANT))) == ("exceeds", Decimal("2.8"))
    short = mixed(89, 11, basis=LimitBasis.PREDOMINANT)
    assert result(rate(short)) == ("complies", 2)
    assert "under 90 %" in rate(short).remark
    assert len(findings(short, "hap_rate.high_performance")) == 1


def test_the_predominant_activity_holds_for_a_year_from_its_determination():
    found = mixed(90, 10, used(date(2024, 4, 2), "hot", 100), basis=LimitBasis.PREDOMINANT)
    assert rate(found, MARCH + 1).limit.value == Decimal("2.6")
    assert findings(found, "hap_rate.high_performance", MARCH + 1) == []


def compliant(*usage, materials=(MILD, HOT, ENAMEL, THINNER), **fields):
    return site(list(usage), [line(**fields)], materials, limit(option=Option.COMPLIANT_MATERIAL))


def test_every_compliant_material_must_comply_by_itself():
    found = compliant(used(4, "mild", 999), used(5, "enamel", 1), used(5, "hot", 1))
    assert [result(each) for each in findings(found, "compliant_material")] == [("exceeds", 5)]
    assert [result(each) for each in findings(found, "compliant_material.high_performance")] == [
        ("complies", 10)
    ]
    assert findings(found, "hap_rate") == []
    (deviation,) = deviations.in_month(*plant.ledger(found), MARCH)
    assert deviation.excess_lb.value == Decimal("0.96")  # 2 − 2.6 × 0.4
    assert "mild" not in deviation.description


def test_compliant_materials_allow_no_hap_in_thinner_even_inside_a_mix():
    kit = records.Mix("kit", (plants.recipe(mild=9, thinner=1),))
    found = replace(compliant(used(4, "kit", 10)), mixes=(kit,))
    assert [result(each) for each in findings(found, "solvents")] == [("exceeds", 7)]
    assert [result(each) for each in findings(found, "compliant_material")] == [("complies", 2)]


def test_a_thinner_with_no_ingredient_list_is_not_taken_to_be_free_of_hap():
    found = compliant(used(4, "thinner", 1), materials=[plants.THINNER])
    assert [each.outcome for each in findings(found, "solvents")] == ["undetermined"]


def test_a_missing_month_under_compliant_materials_is_undetermined():
    assert [each.outcome for each in findings(compliant(), "compliant_material")] == ["undetermined"]


def test_a_change_of_option_divides_the_month_by_day():
    change = (records.OptionChange(date(2024, 3, 5), Option.WITHOUT_CONTROLS),)
    found = compliant(used(4, "mild", 100), used(5, "enamel", 10), options=change)
    assert [result(each) for each in findings(found, "compliant_material")] == [("complies", 2)]
    assert result(rate(found)) == ("exceeds", 5)
