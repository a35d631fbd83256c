"""Title V, the emissions inventory and chapter 115."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from calculations.potential.records import Potential
from calculations.texas.authorization import counties, pointers
from calculations.texas.authorization.counties import County
from calculations.texas.authorization.records import Contaminant
from tests.authorization.shops import booth, changed, condition, only, oven, shop, tons, uses
from tests.calculations.plants import ingredient, paint, used
from tests.potential.plants import clean, held, with_hap

BRUSH = {"lines": [booth(sprays=False)]}
CERTIFIED = date(2024, 1, 2)


def capped(gallons, **fields):
    """Held to so many gallons a year by a federally enforceable restriction."""
    decision = shop(capacity=100, **BRUSH, **fields)
    (scenario,) = decision.shop.site.potential.lines
    return changed(
        decision, potential=Potential((replace(scenario, restrictions=(held("gallons", gallons),)),))
    )


def test_the_counties():
    assert len(counties._names()) == 254
    assert County.named(" fort  bend co. ").area == "houston"
    # Houston County is nowhere near the city.
    assert County.named("Houston").area == ""
    assert County.named("De Witt County").name == "DeWitt"
    assert County.named("Harriss") is None


@pytest.mark.parametrize(
    ("county", "threshold"), [("Dallas", 25), ("Harris", 25), ("Bexar", 50), ("Orange", 100), ("Travis", 100)]
)
def test_voc_is_major_at_the_countys_threshold(county, threshold):
    # At 2 lb/gal, 1,000 gallons is a ton.
    assert capped(threshold * 1000 - 1, county=county).title_v.standing == "not_needed"
    assert capped(threshold * 1000, county=county).title_v.standing == "unless_certified"


def test_hap_is_major_at_10_of_one_or_25_of_all():
    one = [with_hap("paint", 2, toluene=10)]
    assert capped(19999, paints=one).title_v.standing == "not_needed"
    assert capped(20000, paints=one).title_v.standing == "unless_certified"
    haps = [("Toluene", "108-88-3"), ("Xylene", "1330-20-7"), ("Methanol", "67-56-1"), ("Hexane", "110-54-3")]
    four = [paint("paint", 2, ingredients=tuple(ingredient(*each, 5) for each in haps))]
    assert capped(24999, paints=four).title_v.standing == "not_needed"
    assert capped(25000, paints=four).title_v.standing == "unless_certified"


@pytest.mark.parametrize(("of", "threshold"), [("nox", 25), ("co", 100), ("so2", 100), ("particulate", 100)])
def test_another_source_can_make_the_site_major(of, threshold):
    def standing(amount):
        source = oven(None, fuel="electric", hours=8760, emits={of: amount})
        return shop(county="Dallas", source=source, **BRUSH).title_v.standing

    assert (standing(threshold - Decimal("0.01")), standing(threshold)) == ("not_needed", "needed")


def test_a_burner_counts_for_the_whole_year():
    # 100 lb/MMscf x 10.2 MMBtu/h / 1,020 is 1 lb/h.
    assert shop(source=oven("10.2")).shop.tons(Contaminant.NOX, at_capacity=True).value == Decimal("4.38")


def appendix_f(**fields):
    return shop(only(year=8000), capacity=15, paints=[clean("paint", "3.2")], **BRUSH, **fields).title_v


def test_appendix_f():
    found = appendix_f()
    voc = found.rows[0]
    assert (voc.at_capacity.value, voc.busiest_year.value) == (Decimal("210.24"), Decimal("12.8"))
    assert (found.standing, found.form, voc.proposed) == ("unless_certified", "PI-7-CERT", Decimal("12.8"))
    assert shop().title_v.form == "PI-7"


@pytest.mark.parametrize(
    ("rate", "day", "standing"),
    [
        ("12.8", CERTIFIED, "certified"),
        ("99.9", CERTIFIED, "certified"),
        ("12.79", CERTIFIED, "unless_certified"),
        ("100", CERTIFIED, "unless_certified"),
        ("20", None, "unless_certified"),
        ("20", date(2024, 5, 1), "unless_certified"),
    ],
)
def test_a_certified_rate_must_cover_the_busiest_year_and_be_under_the_threshold(rate, day, standing):
    assert appendix_f(certified=tons(voc=rate), certified_on=day).standing == standing


def test_unknown_capacity_or_hap_is_not_minor():
    assert shop(capacity=None).title_v.standing == "undecided"
    assert shop(paints=[paint("paint", 2)]).title_v.standing == "undecided"
    assert shop(all_listed=None).title_v.standing == "undecided"


def test_an_unknown_county_does_not_pass_as_attainment():
    decision = shop(only(year=11000), county="Harriss")
    assert (decision.title_v.standing, decision.chapter_115.reaches) == ("undecided", None)
    assert condition([decision.inventory], "of VOC").status == "unanswered"
    assert "county" in {each.record.kind for each in decision.gaps}


def test_el_pasos_threshold_is_marked_unchecked():
    assert shop(county="El Paso").title_v.group.conditions[0].unchecked
    assert not shop(county="Harris").title_v.group.conditions[0].unchecked
    assert shop(only(year=10000), county="El Paso").inventory.status == "unanswered"


def test_the_inventory():
    def status(*lines, county="Harris", **fields):
        return shop(*lines, county=county, **fields).inventory.status

    assert (status(only(year=9999)), status(only(year=10000))) == ("met", "not_met")
    assert status(only(year=10000), county="Travis") == "met"
    nox = [oven(None, fuel="electric", hours=8760, emits={"nox": each}) for each in ("24.9", 25)]
    assert [status(county="Bexar", source=each) for each in nox] == ["met", "not_met"]
    assert status(inventory_requested=True) == status(capacity=20) == "not_met"


@pytest.mark.parametrize(("gallons", "status"), [(2499, "met"), (2500, "not_met")])
def test_half_a_ton_of_lead(gallons, status):
    # 1 lb/gal, of which 40 % misses the part.
    paints = [paint("paint", 2, ingredients=(ingredient("Lead oxide", "1317-36-8", 10),))]
    decision = shop(only(year=gallons), paints=paints, lines=[booth(enclosed=False)])
    assert condition([decision.inventory], "of lead").status == status


def exemption(decision, title):
    (group,) = (each for each in decision.chapter_115.exemptions if title in each.title)
    return group


@pytest.mark.parametrize(
    ("county", "title", "under", "at"),
    [
        ("Orange", "Low emissions", only(hour="1.49", day=5), only(hour="1.5", day=5)),
        ("Orange", "Low emissions", only(hour=1, day="7.49"), only(hour=1, day="7.5")),
        ("Orange", "Low usage", only(year="149.9"), only(year=150)),
        ("Nueces", "Low emissions", only(day="274.9"), only(day=275)),
        ("Bexar", "Low emissions", only(hour=1, day="7.49"), only(hour=1, day="7.5")),
        ("Bexar", "Low usage", only(year=150), only(year="150.1")),
    ],
)
def test_chapter_115s_exemptions(county, title, under, at):
    met = exemption(shop(under, county=county), title)
    assert (met.status, exemption(shop(at, county=county), title).status) == ("met", "not_met")
    assert met.conditions[0].unchecked == (county == "Bexar")


def test_an_exemption_needs_the_records_to_agree():
    decision = shop(county="Orange", usage=[used(5, "paint", 8, run="08:00-16:00")])
    assert exemption(decision, "Low emissions").status == "unanswered"


def test_aerosols():
    cans = [replace(clean("paint", 2), aerosol=True)]
    assert exemption(shop(county="Orange", paints=cans), "Aerosols").status == "met"
    assert exemption(shop(county="Orange", paints=cans, all_listed=None), "Aerosols").status == "unanswered"
    assert exemption(shop(county="Orange"), "Aerosols").status == "not_met"


def test_the_limits_and_pointers_follow_the_county():
    assert (shop().chapter_115.reaches, shop().chapter_115.limits) == (False, [])
    assert "tx-metal-parts-clear" in {each.id for each in shop(uses(), county="Orange").chapter_115.limits}

    def trades(county):
        return any("cap and trade" in each.name for each in pointers.other_rules(shop(county=county)))

    assert [trades(each) for each in ("Harris", "Dallas")] == [True, False]
