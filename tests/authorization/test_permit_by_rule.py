from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from calculations.potential.records import Cleanup
from calculations.records import Opening
from calculations.terms import MaterialType, ParticulateControl, Quantity
from calculations.texas.authorization.records import HOUR, Contaminant, Share
from calculations.texas.authorization.working import working
from tests.authorization.shops import NO, YES, booth, by_rule, only, oven, shop, uses
from tests.calculations.plants import THINNER, control, ingredient, material, paint, sheet, used
from tests.potential.plants import clean

OVER = Decimal("0.01")
ELECTRIC = {"rating": None, "fuel": "electric"}
OUTDOORS = {"lines": [booth(enclosed=False)]}
METALS = [
    ("Zinc chromate", "13530-65-9"),
    ("Cadmium sulfide", "1306-23-6"),
    ("Selenium", "7782-49-2"),
    ("Strontium carbonate", "1633-05-2"),
    ("Cobalt naphthenate", "61789-51-3"),
]


def with_exempt(code, voc, exempt):
    """10 lb/gal."""
    volatile = (Decimal(voc) + Decimal(exempt)) * 10
    figures = {"volatile_wt_pct": volatile, "exempt_wt_pct": Decimal(exempt) * 10}
    return material(code, sheet(density=10, no_water=True, no_hap=True, **figures))


def leaded(pct, name="Lead oxide", cas="1317-36-8"):
    return [paint("paint", 2, ingredients=(ingredient(name, cas, pct),))]


def source(**emits):
    return shop(source=oven(**ELECTRIC, emits=emits))


# The words of the requirement, the figure that is just within it, and the shop that has that figure.
CEILINGS = [
    ("tons of VOC a year", "24.5", lambda x: source(voc=x)),  # The booth adds 0.5.
    ("tons of exempt solvent a year", 25, lambda x: source(exempt_solvent=x)),
    ("of NOx", 250, lambda x: source(nox=x)),
    ("of CO", 250, lambda x: source(co=x)),
    ("of SO₂", 25, lambda x: source(so2=x)),
    # The booth adds 500 gal x 8 lb x 40 % x 2 % / 2,000 = 0.016.
    ("of particulate", "24.984", lambda x: source(particulate=x)),
    ("any other contaminant", 25, lambda x: shop(other_contaminant_tons=x)),
    # Outdoors, 8 lb of solids x 40 % is 3.2 lb/gal; 12,500 gal is 20 tons.
    ("of PM10", 75, lambda x: shop(only(year=12500), pm10_pct=x, **OUTDOORS)),
    ("of PM2.5", 50, lambda x: shop(only(year=12500), pm25_pct=x, **OUTDOORS)),
    ("heat input", 40, lambda x: shop(source=oven(x))),
    ("heat input", 40000, lambda x: shop(source=oven(x, "mbtu_per_hour"))),
    ("heat input", 40000, lambda x: shop(source=oven(x, "scf_per_hour", heating_value_btu_scf=1000))),
    ("grains", 5, lambda x: shop(source=oven(fuel="fuel_gas", sulfur=x))),
    ("sulfur by weight", "0.3", lambda x: shop(source=oven(fuel="fuel_oil", sulfur=x))),
    ("25 tons of VOC in a year", 12500, lambda x: shop(only(year=x), only("B", year=12500))),
    ("10 tons of exempt", 20000, lambda x: shop(only(year=x), paints=[with_exempt("p", 0, 1)])),
    ("30 lb of VOC in one hour", 7, lambda x: shop(only(hour=x), only("B", hour=8))),
    ("lb of exempt solvent in one hour", 5, lambda x: shop(only(hour=x), paints=[with_exempt("p", 0, 1)])),
    ("opacity", 5, lambda x: shop(opacity_pct=x)),
    ("five hours", 15, lambda x: shop(only(five=x))),
    ("500 lb", 250, lambda x: shop(only(week=x))),
    ("13 tons", 13000, lambda x: shop(only(year=x))),
    ("five hours", 15, lambda x: shop(only(five=x), **OUTDOORS)),
    ("500 lb", 250, lambda x: shop(only(week=x), **OUTDOORS)),
    ("13 tons", 13000, lambda x: shop(only(year=x), **OUTDOORS)),
    ("240 lb", 120, lambda x: shop(only(week=x), paints=leaded(1), **OUTDOORS)),
    ("2,000 lb", 1000, lambda x: shop(only(year=x), paints=leaded(1), **OUTDOORS)),
    ("at the filters", 12500, lambda x: shop(lines=[booth(exhaust_cfm=x)])),
    ("at the filters", 9000, lambda x: shop(lines=[booth(exhaust_cfm=x, filter_limit_fpm=180)])),
    ("face velocity", 2000, lambda x: shop(lines=[booth(makeup_cfm=x)])),
]
ROUND = (Opening(diameter_ft=Decimal(10)),)
FLOORS = [
    ("face velocity", 8000, lambda x: shop(lines=[booth(exhaust_cfm=x)])),
    ("face velocity", 16000, lambda x: shop(lines=[booth(exhaust_cfm=x, total_enclosure=True)])),
    # 78.53982 ft².
    ("face velocity", "7853.99", lambda x: shop(lines=[booth(exhaust_cfm=x, openings=ROUND)])),
    ("as high as the building", 30, lambda x: shop(lines=[booth(stack_height_ft=x)])),
    ("filters that remove", 95, lambda x: shop(lines=[booth(filters_pct=x)])),
    ("property line", 50, lambda x: shop(uses(property_line_ft=x), **OUTDOORS)),
    ("anyone else's", 250, lambda x: shop(uses(neighbor_ft=x), **OUTDOORS)),
]


@pytest.mark.parametrize(
    ("words", "edge", "build", "step"),
    [*((*each, OVER) for each in CEILINGS), *((*each, -OVER) for each in FLOORS)],
)
def test_both_sides_of_each_threshold(words, edge, build, step):
    assert by_rule(build(Decimal(edge)), words).status == "met"
    failed = by_rule(build(Decimal(edge) + step), words)
    assert failed.status == "not_met"
    assert failed.remedy and failed.citation


def test_the_usual_shop_qualifies_in_a_booth_and_outdoors():
    assert shop().route == shop(**OUTDOORS).route == shop(source=oven()).route == "permit_by_rule"


@pytest.mark.parametrize("field", [*YES.split()[1:-1], *NO.split()[1:3]])
def test_each_yes_or_no(field):
    assert shop(**{field: field in NO}).route == "new_source_review"
    assert shop(**{field: None}).route == "undecided"


@pytest.mark.parametrize(
    "fields",
    [
        {"all_listed": False},
        {"opacity_pct": None},
        {"other_contaminant_tons": None},
        {"registered": None},
        {"site_approved": None, **OUTDOORS},
        {"source": oven(fuel=None)},
        {"source": oven(None)},
        {"source": oven(fuel="lpg")},
        {"lines": [booth(enclosed=None)]},
        {"lines": [booth(makeup_cfm=None)]},
        {"lines": [booth(sprays=None)]},
        {"lines": [booth(filters_pct=None)]},
        {"paints": [material("paint", sheet(no_water=True))]},
    ],
)
def test_an_unknown_gives_no_route_and_says_what_is_wanted(fields):
    decision = shop(**fields)
    assert decision.route == "undecided"
    assert decision.gaps


def test_another_fuel_is_ruled_out_and_electricity_is_not():
    assert shop(source=oven(fuel="other")).route == "new_source_review"
    assert shop(source=oven(**ELECTRIC)).route == "permit_by_rule"


def test_registration_and_approval_are_steps_and_not_obstacles():
    decision = shop(registered=False, site_approved=False, **OUTDOORS)
    assert decision.route == "permit_by_rule"
    assert [each.status for each in decision.steps] == ["not_met", "not_met"]
    assert len(shop().steps) == 1


def test_under_a_quarter_pound_an_hour_is_released_from_the_rest():
    def tiny(hour, **fields):
        paints = [with_exempt("paint", 1, 1)]
        return shop(only(hour=hour, year=200), paints=paints, opacity_pct=20, **fields)

    assert (tiny("0.124").route, tiny("0.124").steps) == ("permit_by_rule", ())
    assert tiny("0.125").route == "new_source_review"
    assert tiny("0.124", cleans_spills=False).route == "new_source_review"


@pytest.mark.parametrize(
    "area", [{"discharges_vertically": False}, {"particulate_control": ParticulateControl.NONE}]
)
def test_a_failed_booth_is_judged_as_outdoor_work(area):
    assert shop(lines=[booth(**area)]).route == "permit_by_rule"
    assert shop(uses(property_line_ft=49), lines=[booth(**area)]).route == "new_source_review"
    assert shop(uses(property_line_ft=49)).route == "permit_by_rule"
    assert shop(uses(property_line_ft=49, replaces_filters=False)).route == "new_source_review"


def test_outdoor_work_shares_its_limits_and_booths_do_not():
    both = uses(hour=3, five=8, day=8), uses("B", hour=3, five=8, day=8)
    assert shop(*both).route == "permit_by_rule"
    outdoors = shop(*both, lines=[booth(each, enclosed=False) for each in "AB"])
    assert by_rule(outdoors, "five hours").figure == "6.4 lb/h"
    assert outdoors.route == "new_source_review"


@pytest.mark.parametrize(
    ("paints", "sprays", "route"),
    [
        (leaded("0.1"), True, "permit_by_rule"),
        (leaded("0.11"), True, "new_source_review"),
        (leaded(1, "Strontium chromate", "7789-06-2"), True, "new_source_review"),
        *(
            (leaded(pct, *metal), True, route)
            for metal in METALS
            for pct, route in (("0.1", "permit_by_rule"), ("0.11", "new_source_review"))
        ),
        (leaded(5), False, "permit_by_rule"),
        (leaded(5), None, "undecided"),
        ([paint("paint", 2)], True, "undecided"),
    ],
)
def test_sprayed_metals_bring_in_the_lower_limits(paints, sprays, route):
    lines = [booth(enclosed=False, sprays=sprays)]
    assert shop(uses(week=30, year=1001), paints=paints, lines=lines).route == route


def test_control_earns_no_credit():
    controlled = replace(booth(), controls=(control(100, 99),))
    assert by_rule(shop(only(five=16), lines=[controlled]), "five hours").status == "not_met"


def test_the_remedy_gives_the_gallons():
    # (30 lb - 1 gal x 7 lb) / 2 lb/gal
    decision = shop(only(five=(20, 1), year=(500, 10)), cleanup=(Cleanup("wash", Decimal(10)),))
    assert "at most 11.5 gal" in by_rule(decision, "five hours").remedy


def appendix_d(**fields):
    paints = [
        with_exempt("A", "3.21", "0.45"),
        with_exempt("B", "2.27", "0.6"),
        with_exempt("C", "2.72", "0.55"),
    ]
    shares = tuple(Share(each.code, year=Decimal(4750)) for each in paints)
    line = only(hour=(6, 2, "1.5"), five=(6, 0), year=(14250, 500, 375), shares=shares, **fields)
    decision = shop(line, paints=paints, cleanup=(Cleanup("wash", Decimal(125)),), capacity=15)
    wash = material("wash", sheet(density="7.3", volatile_wt_pct=100, no_water=True, no_other_exempt=True))
    site = replace(decision.shop.site, materials=(*paints, replace(wash, type=MaterialType.CLEANUP)))
    return type(decision)(site, decision.shop.day).shop


def test_appendix_d():
    guide = appendix_d(cleans_apart=True)
    assert guide.pounds(Quantity.VOC, HOUR).value == Decimal("19.26")
    assert guide.pounds(Quantity.EXEMPT_SOLVENT, HOUR).value == Decimal("3.6")
    assert round(guide.tons(Contaminant.VOC).value, 2) == Decimal("19.93")
    assert guide.tons(Contaminant.EXEMPT_SOLVENT).value == Decimal("3.8")
    assert appendix_d().pounds(Quantity.VOC, HOUR).value == Decimal("19.26") + Decimal("3.65")


def test_appendix_e_and_never_for_new_source_review():
    decision = shop(uses(hour=6, five=6, day=6), paints=[clean("paint", "3.21")])
    assert by_rule(decision, "five hours").figure == "3.852 lb/h"
    assert "five hours" in str(working(decision.shop).sections)
    assert "five hours" not in str(working(decision.shop, averaging=False).sections)


def test_a_share_counts_the_strongest_coating_first():
    paints = [clean("strong", 6), clean("weak", 1)]

    def average(*shares):
        return by_rule(shop(only(five=10, shares=shares), paints=paints), "five hours").figure

    assert average() == "12 lb/h"
    assert average(Share("strong", Decimal(2))) == "4 lb/h"
    # The 5 gallons that the shares leave over count as the strongest.
    assert average(Share("strong", Decimal(2)), Share("weak", Decimal(3))) == "9 lb/h"


def test_appendix_i():
    burner = shop(source=oven()).shop
    found = {
        of: round(burner.source_tons(burner.sources[0], Contaminant(of)).value, 3) for of in ("nox", "co")
    }
    assert found == {"nox": Decimal("0.257"), "co": Decimal("0.216")}


def test_a_blank_period_is_bounded_and_not_averaged():
    # 3 gal an hour for five hours is 6 lb/h at worst.
    assert by_rule(shop(only(hour=3)), "five hours").status == "met"
    assert by_rule(shop(only(hour="3.1")), "five hours").status == "unanswered"
    assert by_rule(shop(only(year=500), capacity=None), "30 lb").status == "unanswered"


def test_usage_that_goes_over_leaves_the_answers_in_doubt():
    usage = [used(date(2024, 3, 5), "paint", 16, run="08:00-12:00")]
    decision = shop(usage=usage)
    assert decision.route == "undecided"
    assert "6.4 lb/h" in by_rule(decision, "bear out").figure
    assert shop(usage=usage, practice_changed=date(2024, 3, 5)).route == "undecided"
    assert shop(usage=usage, practice_changed=date(2024, 3, 6)).route == "permit_by_rule"


def test_a_coating_or_thinner_that_was_used_counts_though_not_listed():
    usage = [used(5, "paint", 1, hours=8), used(5, "thinner", 1, hours=8)]
    decision = shop(usage=usage, paints=[clean("paint", 2), THINNER])
    # 2 gal x (2 + 7) / 2 lb/gal / 5 h
    assert by_rule(decision, "five hours").figure == "1.8 lb/h"
