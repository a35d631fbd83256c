"""Guide 48's unit codes as limits on real usage, with the guide's own sample coating."""

from dataclasses import replace
from decimal import Decimal

import pytest

from calculations.records import Alternative, Overspray
from calculations.terms import Quantity
from tests.calculations.plants import (
    LONG_AGO,
    MARCH,
    THINNER,
    about,
    cases,
    content_limit,
    control,
    event,
    finding,
    findings,
    limit,
    line,
    material,
    paint,
    plant,
    result,
    sheet,
    used,
    wanted,
)

SAMPLE = material(
    "red",
    sheet(
        density="8.09",
        volatile_wt_pct="47.7",
        water_wt_pct="9.8",
        exempt_wt_pct="0.8",
        solids_vol_pct="44.6",
        water_vol_pct=12,
        exempt_vol_pct=1,
    ),
)
DAY = [used(4, "red", 10)]
HALF_TRANSFERRED = line(overspray=(Overspray(LONG_AGO, Decimal(50)),))


def daily(quantity, value, **fields):
    return limit(quantity, "day", value, **fields)


def alternative(quantity, value, destruction=None):
    quantity = Quantity(quantity)
    return Alternative(quantity, Decimal(value), quantity.units[0], destruction and Decimal(destruction))


@pytest.mark.parametrize(
    ("quantity", "value", "expected"),
    [
        ("voc_content", "2.6", ("exceeds", about("3.45"))),
        # The guide cuts 6.7296 to 6.72, and doubles that.
        ("voc_per_solids", "4.0", ("exceeds", about("6.730"))),
        ("voc_pct_of_volatiles", 25, ("exceeds", about("76.53"))),
        ("voc_pct_less_water", 40, ("exceeds", about("48.74"))),
        ("voc_per_deposited_solids", "15.1", ("complies", about("13.459"))),
    ],
)
def test_examples_1_2_4_5_and_6(quantity, value, expected):
    assert result(finding(daily(quantity, value), [SAMPLE], DAY, [HALF_TRANSFERRED])) == expected


def test_thinner_counts_in_a_percentage_by_volume():
    # VOC: 4.24 + 1 gal. Volatiles: 5.54 + 1. Less water and exempt: 8.7 + 1.
    usage, shelf = [*DAY, used(4, "thinner", 1)], [SAMPLE, THINNER]
    assert finding(daily("voc_pct_of_volatiles", 25), shelf, usage).value == about("80.12")
    assert finding(daily("voc_pct_less_water", 40), shelf, usage).value == about("54.02")


@pytest.mark.parametrize("quantity", ["voc_pct_of_volatiles", "voc_pct_less_water"])
def test_a_percentage_by_volume_needs_the_water(quantity):
    vague = material("red", sheet(density=9, volatile_wt_pct=50, solids_vol_pct=40))
    found = finding(daily(quantity, 25), [vague], DAY)
    assert (found.outcome, found.figure.low, wanted(found)) == ("undetermined", 0, {("data_sheet", "red")})


def test_deposited_solids_need_a_transfer_efficiency():
    found = finding(daily("voc_per_deposited_solids", "15.1"), [SAMPLE], DAY)
    assert (found.outcome, wanted(found)) == ("undetermined", {("overspray", "A")})


@pytest.mark.parametrize(
    ("quantity", "least", "capture", "destruction", "outcome"),
    [
        ("overall_control", 81, 90, 90, "complies"),
        ("overall_control", 81, "89.9", 90, "exceeds"),
        # 89 % overall, but the device destroys less than 90 %.
        ("overall_control", 81, 100, 89, "exceeds"),
        ("overall_control", 81, None, 95, "undetermined"),
        ("capture", 75, 75, 90, "complies"),
        ("capture", 75, "74.9", 99, "exceeds"),
        ("capture", 65, 65, None, "undetermined"),
    ],
)
def test_example_3_capture_and_control(quantity, least, capture, destruction, outcome):
    cap = daily(quantity, least, destruction_pct=Decimal(90))
    assert finding(cap, [SAMPLE], DAY, [line(controls=(control(capture, destruction),))]).outcome == outcome


def test_a_line_without_control_or_with_downtime_falls_short():
    cap, lines = daily("overall_control", 81), [line(controls=(control(100, 99),))]
    down = {"events": [event((4, 9), (4, 10))]}
    assert result(finding(cap, [SAMPLE], DAY)) == ("exceeds", 0)
    assert result(finding(cap, [SAMPLE], [used(4, "red", 1, run="08:00-18:00")], lines, **down)) == (
        "exceeds",
        0,
    )
    assert cases(finding(cap, [SAMPLE], DAY, lines, **down)) == ("undetermined", 0, 99)
    assert finding(cap, [SAMPLE], [used(4, "red", 1, run="10:00-18:00")], lines, **down).outcome == "complies"


def test_a_month_without_entries_does_not_meet_a_control_limit():
    assert (
        finding(daily("capture", 75), [SAMPLE], [], [line(controls=(control(100, 99),))]).outcome
        == "undetermined"
    )


TOPCOAT = content_limit("2.8", alternatives=(alternative("voc_per_deposited_solids", "15.1"),))


def test_example_6_complies_by_its_alternative_and_the_worksheet_says_so():
    found = finding(TOPCOAT, [SAMPLE], DAY, [HALF_TRANSFERRED])
    assert result(found) == ("complies", about("3.45"))
    assert "At 13.46 lb/gal deposited solids" in found.reason and "15.1" in found.met_by
    assert "Alternative F: average" in [section.title for section in found.worksheet().sections]


def test_a_rule_exceeds_only_if_every_alternative_does():
    # 6.7296 / 0.40 = 16.8
    poor = line(overspray=(Overspray(LONG_AGO, Decimal(40)),))
    assert finding(TOPCOAT, [SAMPLE], DAY, [poor]).outcome == "exceeds"
    unknown = finding(TOPCOAT, [SAMPLE], DAY)
    assert (unknown.outcome, wanted(unknown)) == ("undetermined", {("overspray", "A")})


def test_example_4s_control_sets_the_content_aside_and_the_rule_is_met():
    vinyl = daily("voc_pct_of_volatiles", 25, alternatives=(alternative("capture", 75, 90),))
    found = finding(vinyl, [SAMPLE], DAY, [line(controls=(control(75, 90),))])
    assert (found.outcome, found.verdict) == ("not_applicable", "complies")
    assert finding(vinyl, [SAMPLE], DAY, [line(controls=(control(74, 99),))]).verdict == "exceeds"


def test_monthly_totals_do_not_pool_two_alternatives():
    # One coating meets only the content and the other only the alternative, which mixed they might not.
    rule = content_limit("3.0", alternatives=(alternative("voc_per_solids", 6),))
    shelf = [paint("thin", 3, solids_vol_pct=30), paint("thick", "3.5", solids_vol_pct=60)]
    assert finding(rule, shelf, [used(MARCH, "thin", 10), used(MARCH, "thick", 10)]).outcome == "undetermined"


# Line A: 300 gal at 4.9 lb/gal with 81 % control, limit 2.8. Line B: 200 gal at 4.4, limit 4.2.
# Actual: 279.3 + 880 = 1,159.3 lb. Allowed: 300 x 2.8 x 2.46 / 4.56 + 200 x 4.2 x 2.96 / 3.16 = 1,239.99 lb.
CANS = [paint("base", "4.9", "basecoat"), paint("body", "4.4", "interior"), paint("vague", "4.4")]
BUBBLE = replace(daily("can_bubble", 100, exempts="OAC 3745-21-09(D)"), id="bubble")
CAN_LIMITS = [
    replace(content_limit(value, category=name, citation="OAC 3745-21-09(D)(1)"), id=name)
    for name, value in (("basecoat", "2.8"), ("interior", "4.2"))
]


def cannery(usage, capture=90, limits=(BUBBLE, *CAN_LIMITS)):
    site = plant(BUBBLE, CANS, usage, [line(controls=(control(capture, 90),)), line("B")])
    return {each.check: each for each in findings(replace(site, limits=tuple(limits)))}


def test_the_can_bubble_averages_lines_and_stands_in_for_their_limits():
    found = cannery([used(4, "base", 300), used(4, "body", 200, line="B")])
    assert (found["bubble"].line, *result(found["bubble"])) == (None, "complies", about("93.49"))
    assert [found[name].verdict for name in ("basecoat", "interior")] == ["complies", "complies"]


def test_a_burst_bubble_leaves_each_line_to_its_own_limit():
    # 72 % control: 411.6 + 880 = 1,291.6 lb.
    found = cannery([used(4, "base", 300), used(4, "body", 200, line="B")], capture=80)
    assert result(found["bubble"]) == ("exceeds", about("104.16"))
    assert found["interior"].outcome == "exceeds"


def test_lines_are_never_averaged_without_a_bubble():
    found = cannery([used(4, "base", 300), used(4, "body", 200, line="B")], limits=CAN_LIMITS)
    assert found["interior"].outcome == "exceeds"


def test_the_bubble_needs_every_lines_month_and_every_coatings_category():
    assert wanted(cannery([used(4, "base", 300)])["bubble"]) == {("usage", "B")}
    found = cannery([used(4, "base", 300), used(4, "vague", 200, line="B")])["bubble"]
    assert (found.outcome, wanted(found)) == ("undetermined", {("category", "vague")})


def test_monthly_totals_do_not_keep_a_bubble_that_one_day_could_burst():
    found = cannery([used(MARCH, "base", 300), used(MARCH, "body", 200, line="B")])
    assert result(found["bubble"]) == ("undetermined", about("93.49"))
    assert found["interior"].outcome == "undetermined"


def test_a_limit_on_destruction_alone_is_not_met_while_the_device_is_down():
    cap, lines = daily("capture", 0, destruction_pct=Decimal(90)), [line(controls=(control(50, 95),))]
    assert finding(cap, [SAMPLE], DAY, lines).outcome == "complies"
    assert finding(cap, [SAMPLE], DAY, lines, events=[event((3, 0), (5, 0))]).outcome == "exceeds"


def test_a_limit_on_each_coating_is_not_met_by_an_average():
    cap, shelf = (
        daily("voc_each_coating", "3.5"),
        [paint("low", 1), paint("high", 5), paint("mid", 3), THINNER],
    )
    assert result(finding(cap, shelf, [used(4, "low", 50), used(4, "high", 1)])) == ("exceeds", 5)
    # In the mid coating the thinner gives (12 + 7) / 5 = 3.8.
    day = [used(4, "low", 50), used(4, "mid", 4)]
    assert cases(finding(cap, shelf, [*day, used(4, "thinner", 1)])) == ("undetermined", 3, Decimal("3.8"))
    assert result(finding(cap, shelf, [*day, used(4, "thinner", 1, added_to="low")])) == ("complies", 3)
