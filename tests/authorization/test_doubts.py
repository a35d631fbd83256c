"""Answers that disagree with each other or with the records, or that leave a part of the site out."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from calculations.potential.records import Cleanup, Potential
from calculations.terms import SourceType
from calculations.texas.authorization.records import Contaminant, Determination
from calculations.texas.authorization.working import working
from tests.authorization.shops import booth, by_rule, changed, condition, only, oven, shop, uses
from tests.authorization.test_by_county import BRUSH, capped
from tests.authorization.test_de_minimis import SMALL, YEAR, monthly
from tests.calculations.plants import used
from tests.potential.plants import held

WASH = (Cleanup("wash", Decimal(10)),)


def wants(decision):
    return str(decision.gaps)


def test_coating_that_no_line_accounts_for_counts_in_the_worst_case():
    # The booth gives 500 gal. At 2 lb/gal, 13,000 gal is its 13 tons.
    line = uses(day=10, week=250, five=10, hour=2)
    assert shop(line, coating_gallons=13000).route == "permit_by_rule"
    decision = shop(line, coating_gallons=13001)
    assert decision.route == "undecided"
    assert "its part of the 13,001 gal of coating" in wants(decision)
    assert "12,501 gal a year more" in str(working(decision.shop).sections)
    assert shop(coating_gallons=40000, county="Dallas").title_v.standing == "undecided"


def test_the_sites_gallons_can_belie_a_very_small_hourly_rate():
    # 0.1 gal an hour is at most 876 gal a year.
    line = only(hour="0.1", year=200)
    assert shop(line, coating_gallons=876).permit_by_rule.is_released
    assert not shop(line, coating_gallons=877).permit_by_rule.is_released


def test_solvent_that_no_line_accounts_for_is_not_nothing():
    assert shop(solvent_gallons=10000).route == "undecided"
    # 500 gal x 2 lb and 10 gal x 7 lb, and then 990 gal x 7 lb more.
    decision = shop(uses(year=(500, 10)), cleanup=WASH, solvent_gallons=1000)
    assert by_rule(decision, "13 tons").figure == "0.535 to 4 tons"


def test_a_lines_cleanup_cannot_be_less_than_its_records():
    # 12,000 gal x 2 lb, and 600 gal x 7 lb.
    decision = shop(only(year=(12000, 0)), usage=monthly(50, product="wash"))
    assert by_rule(decision, "13 tons").figure == "14.1 tons"


def test_a_line_that_was_shut_is_still_a_part_of_the_sites_year():
    shut = replace(booth("B"), ended=date(2024, 3, 31))

    def decide(gallons):
        usage = [*monthly(5), replace(used(YEAR[-1], "paint", gallons), line="B")]
        return shop(only(), lines=[booth(), shut], usage=usage).de_minimis.status

    assert (decide(40), decide(41)) == ("met", "not_met")


def test_a_restriction_that_the_busiest_year_goes_past_earns_no_credit():
    def gallons(year):
        decision = capped(20000, county="Dallas")
        answers = replace(decision.shop.answers, lines=(only(year=year),))
        return changed(decision, authorization=answers).title_v.standing

    def hours(year):
        # 10 gal an hour for 2,000 hours.
        decision = shop(only(year=year), capacity=10, county="Dallas", **BRUSH)
        (scenario,) = decision.shop.site.potential.lines
        restricted = replace(scenario, restrictions=(held("hours", 2000),))
        return changed(decision, potential=Potential((restricted,))).title_v.standing

    for standing in (gallons, hours):
        assert [*map(standing, (20000, 20001, 25000))] == ["not_needed", "unless_certified", "needed"]


@pytest.mark.parametrize("source", [{}, {"rating": None, "fuel": "electric"}])
def test_stated_tons_are_scaled_to_the_whole_year_for_method_1(source):
    def decide(hours):
        return shop(county="Dallas", source=oven(**source, hours=hours, emits={"nox": 10}), **BRUSH)

    # 10 tons in 2,190 hours, which is a quarter of the year.
    assert decide(2190).shop.tons(Contaminant.NOX, at_capacity=True).value == 40
    standings = [decide(each).title_v.standing for each in (2190, 8760, None)]
    assert standings == ["unless_certified", "not_needed", "undecided"]


def test_another_contaminant_is_scaled_by_the_schedule():
    def status(tons, **schedule):
        decision = shop(other_contaminant_tons=tons, **schedule)
        return condition([decision.title_v.group], "any other").status

    # 2,190 hours.
    quarter = {"hours_per_day": "8.76", "days_per_week": 5, "weeks_per_year": 50}
    found = [status(each, **quarter) for each in ("24.99", 25, "99.99", 100)]
    assert found == ["met", "unanswered", "unanswered", "not_met"]
    assert (status(0), status(1)) == ("met", "unanswered")
    assert "hours_per_day" in wants(shop(other_contaminant_tons=1))


@pytest.mark.parametrize(("tons", "status"), [("99.99", "met"), (100, "not_met")])
def test_exempt_solvent_is_major_at_100_tons(tons, status):
    source = oven(None, fuel="electric", hours=8760, emits={"exempt_solvent": tons})
    assert condition([shop(source=source).title_v.group], "exempt solvent").status == status


def test_an_unknown_busiest_year_is_not_said_to_be_certifiable():
    decision = shop(only(), capacity=20, **BRUSH)
    assert (decision.title_v.group.status, decision.title_v.standing) == ("not_met", "undecided")
    assert decision.title_v.form == ""
    assert "the most coating in a year" in str(decision.title_v.gaps)


def test_the_result_names_the_equipment_that_it_does_not_cover():
    def uncovered(*lines, **fields):
        decision = shop(*lines, **fields)
        return decision.route, [each.id for each in decision.uncovered]

    assert uncovered(SMALL, source=oven()) == ("de_minimis", ["OV"])
    assert uncovered(SMALL, source=oven(None, fuel="electric")) == ("de_minimis", [])
    letter = {"determination": Determination.CASE_BY_CASE, "determination_record": "Letter"}
    assert uncovered(source=oven(), **letter) == ("de_minimis", [])
    assert uncovered(source=oven()) == ("permit_by_rule", [])
    assert uncovered(source=oven(), source_type=SourceType.BOILER) == ("permit_by_rule", ["OV"])


def test_usage_that_belies_the_answers_is_given_as_the_reason():
    # 16 gal x 2 lb / 5 h
    (doubt,) = shop(usage=[used(date(2024, 3, 5), "paint", 16, run="08:00-12:00")]).doubts
    assert "6.4 lb/h" in doubt.figure
    assert not shop(opacity_pct=None).doubts
