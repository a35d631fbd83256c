from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from calculations.periods import Month
from calculations.terms import SourceType
from calculations.texas.authorization.records import NO_ANSWERS, Determination
from tests.authorization.shops import booth, changed, condition, only, oven, shop, uses
from tests.calculations.plants import used

SMALL = uses(year=80)
YEAR = Month(2023, 4).through(Month(2024, 3))
AMOUNTS = {
    "coating_gallons": 100,
    "solvent_gallons": 50,
    "dye_pounds": 1000,
    "bleach_gallons": 1000,
    "fragrance_gallons": 250,
    "detergent_gallons": 2500,
}


@pytest.mark.parametrize(("field", "most"), AMOUNTS.items())
def test_each_amount_qualifies_up_to_its_figure(field, most):
    assert shop(SMALL, **{field: most}).route == "de_minimis"
    assert shop(SMALL, **{field: most + Decimal("0.01")}).de_minimis.status == "not_met"


@pytest.mark.parametrize("field", [*list(AMOUNTS)[2:], "in_violation", "all_listed"])
def test_a_blank_is_not_a_no(field):
    assert shop(SMALL, **{field: None}).de_minimis.status == "unanswered"


@pytest.mark.parametrize(("kind", "paragraph"), [("list", 1), ("screening_levels", 3), ("case_by_case", 4)])
def test_a_recorded_determination_qualifies_until_a_violation(kind, paragraph):
    fields = {"determination": Determination(kind), "determination_record": "Letter of May 2"}
    decision = shop(**fields)
    assert (decision.route, decision.rule_set) == ("de_minimis", "")
    assert decision.de_minimis.determination.conditions[0].citation.endswith(f"(a)({paragraph})")
    assert shop(**fields, in_violation=True).route == "permit_by_rule"


def test_a_violation_ends_it():
    assert shop(SMALL, in_violation=True).de_minimis.status == "not_met"


def test_nothing_answered_decides_nothing():
    blank = changed(shop(), authorization=NO_ANSWERS)
    assert (blank.route, blank.title_v.standing) == ("undecided", "undecided")
    assert changed(shop(), lines=()).route == "undecided"


def test_new_source_review_needs_both_others_ruled_out():
    assert shop(metalizes=True).route == "new_source_review"
    assert shop(metalizes=True, determination=None).route == "undecided"


def monthly(gallons, months=YEAR, product="paint", **fields):
    return [used(month, product, gallons, **fields) for month in months]


def test_the_year_comes_from_the_usage_and_says_so():
    decision = shop(only(), usage=monthly(8))
    assert decision.route == "de_minimis"
    figure = condition(decision.de_minimis.groups, "of coatings").figure
    assert figure == "96 gal, from the usage of April 2023 to March 2024"
    assert shop(only(), usage=monthly(9)).de_minimis.status == "not_met"


def test_less_than_a_whole_closed_year_is_only_a_floor():
    assert shop(only(), usage=monthly(1, YEAR[1:])).de_minimis.status == "unanswered"
    assert shop(only(), usage=monthly(1), open_months=YEAR[:1]).de_minimis.status == "unanswered"
    new = replace(booth(), started=date(2024, 3, 1))
    assert shop(only(), lines=[new], usage=monthly(1, YEAR[-1:])).de_minimis.status == "unanswered"
    idle = replace(booth(), idle_months=frozenset(YEAR))
    assert shop(only(), lines=[idle]).de_minimis.status == "unanswered"


def test_an_answer_cannot_be_less_than_the_records():
    assert shop(SMALL, coating_gallons=50, usage=monthly(9)).de_minimis.status == "not_met"
    this_month = [used(date(2024, 4, 2), "paint", 101)]
    assert shop(SMALL, usage=this_month).de_minimis.status == "not_met"


def test_solvent_counts_before_it_goes_to_waste():
    usage = [*monthly(1), *monthly(5, product="wash", recovered=4)]
    assert shop(only(), usage=usage).de_minimis.status == "not_met"


def test_a_degreaser_leaves_the_solvent_open():
    tank = {"source": oven(None, fuel="electric"), "source_type": SourceType.DEGREASER}
    assert shop(SMALL, **tank).de_minimis.status == "unanswered"
    assert shop(SMALL, **tank, solvent_gallons=40).route == "de_minimis"
