"""Guides 45 and 48. Their enamel has 8.09 x (0.477 - 0.098 - 0.008) = 3.00139 lb of VOC in a gallon."""

import pytest

from calculations.calculators import (
    can_bubble,
    control_efficiency,
    daily_average,
    max_thinner,
    mix,
    potential_to_emit,
    required_control,
    voc_content,
)
from tests.calculators.checks import assert_results, example, outcomes


def test_guide_45_example_1():
    assert_results(example(voc_content, "Guide 45, example 1"), voc_lb_gal="3.86", voc_lb_gal_solids=None)
    assert_results(example(potential_to_emit, "Guide 45, example 1"), gallons="56940", total_tons="109.89")


def test_guide_45_example_2():
    # Water takes 8.09 x 0.477 x 0.106 / 8.34 = 0.049046 gal, and 3.44988 / 0.950954 = 3.6278.
    content = example(voc_content, "Guide 45, example 2")
    assert_results(content, voc_lb_gal="3.45", voc_less_water_exempt_lb_gal="3.6278")
    assert_results(example(potential_to_emit, "Guide 45, examples 2 and 3"), total_tons="98.22")


def test_guide_45_example_3():
    content = example(voc_content, "Guide 45, example 3")
    assert_results(content, voc_lb_gal="3.45", voc_less_water_exempt_lb_gal=None)
    # 0.409047 lb / 6.6 = 0.061977 gal, and 3.44988 / 0.938023 = 3.6778.
    named = example(voc_content, "Guide 45, example 3", exempt_density_lb_gal="6.6")
    assert_results(named, voc_less_water_exempt_lb_gal="3.6778")


def test_guide_45_example_4():
    as_printed = example(potential_to_emit, "Guide 45, example 4 from 85.41 tons")
    assert_results(as_printed, stack_tons="4.36", uncaptured_tons="12.81", total_tons="17.17")
    # 98.2215 x (1 - 0.85 x 0.94)
    assert_results(example(potential_to_emit, "Guide 45, example 4"), total_tons="19.7425")


def test_guide_45_downtime_is_uncontrolled():
    # A tenth of the year: 9.82215 + 0.9 x 19.74252.
    down = example(potential_to_emit, "Guide 45, example 4", control_downtime_hours=876)
    assert_results(down, downtime_tons="9.82215", total_tons="27.5904")


@pytest.mark.parametrize(("gallons", "tons"), [(30000, "40.0"), (10000, "20.0")])
def test_guide_45_the_tighter_restriction_holds(gallons, tons):
    line = potential_to_emit(voc_lb_gal=4, gallons_per_hour=5, hours_per_year=4000, gallons_per_year=gallons)
    assert_results(line, total_tons=tons)
    assert "enforceable" in line.work.cautions[0]


def test_guide_45_cleanup_and_other_sources_add_without_control():
    others = {"cleanup_gallons_per_year": 1000, "cleanup_voc_lb_gal": 7, "other_tons": 2}
    assert_results(example(potential_to_emit, "Guide 45, example 4", **others), total_tons="25.2425")


def test_half_a_control_system_earns_no_figure():
    line = example(potential_to_emit, "Guide 45, example 1", destruction_pct=95)
    assert_results(line, uncontrolled_tons="109.89", total_tons=None)
    coil = example(voc_content, "Guide 48, example 2 (B)", destruction_pct=95)
    assert outcomes(coil) == ["undetermined"]


def test_guide_48_example_1():
    coil = example(voc_content, "Guide 48, example 1 (A)")
    assert_results(coil, voc_less_water_exempt_lb_gal="3.45")
    assert outcomes(coil) == ["exceeds"]


def test_guide_48_example_2():
    coil = example(voc_content, "Guide 48, example 2 (B)")
    assert_results(coil, voc_lb_gal_solids="6.7296")
    assert outcomes(coil) == ["exceeds"]
    controlled = example(voc_content, "Guide 48, example 2 (B)", capture_pct=50, destruction_pct=90)
    assert_results(controlled, voc_lb_gal_solids="6.7296", controlled_lb_gal_solids="3.7013")
    assert outcomes(controlled) == ["complies"]


def test_guide_48_example_2_control_needed():
    # 2.6 / (1 - 2.6 / 7.36) = 4.02017, and 1 - 4.02017 / 6.73.
    needed = example(required_control, "Guide 48, example 2")
    assert_results(needed, limit_lb_gal_solids="4.02017", required_overall_pct="40.265")
    # 40.26 would not be enough.
    assert needed.shown[1].text == "40.27 %"
    assert_results(required_control(limit_lb_gal_solids=4, voc_lb_gal_solids=3), required_overall_pct="0.000")
    alone = required_control(limit_less_water_exempt_lb_gal=3.5, solvent_density_lb_gal=7)
    assert_results(alone, limit_lb_gal_solids="7.000", required_overall_pct=None)


@pytest.mark.parametrize(
    ("requirement", "capture", "destruction", "outcome"),
    [
        ("81_90", 90, 90, "complies"),
        ("81_90", 89.99, 90, "exceeds"),
        ("81_90", 100, 89, "exceeds"),
        ("81_90", None, 95, "undetermined"),
        ("81_90", None, 85, "exceeds"),
        ("75_90", 75, 90, "complies"),
        ("75_90", 74, 99, "exceeds"),
        ("65_90", 65, 90, "complies"),
        ("65_90", 64, 99, "exceeds"),
        ("65_90", 99, 89, "exceeds"),
    ],
)
def test_guide_48_example_3(requirement, capture, destruction, outcome):
    system = control_efficiency(requirement=requirement, capture_pct=capture, destruction_pct=destruction)
    assert system.verdict == outcome


def test_code_c_against_a_permits_figures():
    permit = {"requirement": "permit", "least_overall_pct": 90, "least_destruction_pct": 95}
    assert control_efficiency(**permit, capture_pct=95, destruction_pct=95).verdict == "complies"
    assert control_efficiency(**permit, capture_pct=94, destruction_pct=95).verdict == "exceeds"


def test_guide_48_example_4():
    vinyl = example(voc_content, "Guide 48, example 4 (D)")
    assert_results(vinyl, voc_vol_pct_of_volatiles="76.53")
    assert outcomes(vinyl) == ["exceeds"]


def test_guide_48_example_5():
    ink = example(voc_content, "Guide 48, example 5 (E)")
    assert_results(ink, voc_vol_pct_less_water_exempt="48.74")
    assert outcomes(ink) == ["exceeds"]


def test_codes_d_and_e_need_only_volumes():
    # VOC is 100 - 30 - 56 = 14 %: 14 / 70 and 14 / 44.
    limits = {"limit_pct_of_volatiles": 25, "limit_pct_less_water_exempt": 40}
    ink = voc_content(solids_vol_pct=30, water_vol_pct=56, exempt_vol_pct=0, **limits)
    assert_results(ink, voc_vol_pct_of_volatiles="20.00", voc_vol_pct_less_water_exempt="31.82")
    assert outcomes(ink) == ["complies", "complies"]
    assert outcomes(voc_content(solids_vol_pct=30, water_vol_pct=56, **limits)) == ["undetermined"] * 2


def test_guide_48_example_6():
    topcoat = example(voc_content, "Guide 48, example 6 (F)")
    assert_results(topcoat, voc_lb_gal_deposited_solids="13.459")
    assert outcomes(topcoat) == ["exceeds", "complies"]
    no_efficiency = example(voc_content, "Guide 48, example 6 (F)", transfer_efficiency_pct=None)
    assert outcomes(no_efficiency) == ["exceeds", "undetermined"]


def test_guide_48_example_7():
    # Allowed: 100 x 3 x (8 - 4) / (8 - 3) + 50 x 4 x (6 - 3) / (6 - 4) = 240 + 300.
    rows = [
        {"gallons_less_water": 100, "voc_less_water_lb_gal": 4, "limit_lb_gal": 3},
        {
            "gallons_less_water": 50,
            "voc_less_water_lb_gal": 3,
            "limit_lb_gal": 4,
            "solvent_density_lb_gal": 6,
        },
    ]
    day = can_bubble(coatings=rows, solvent_density_lb_gal=8)
    assert_results(day, allowed_lb="540.00", actual_lb="550.00")
    assert outcomes(day) == ["exceeds"]
    rows[0]["overall_control_pct"] = "2.5"
    assert outcomes(can_bubble(coatings=rows, solvent_density_lb_gal=8)) == ["complies"]


def test_guide_48_example_8():
    day = example(daily_average, "Guide 48, example 8")
    assert_results(day, voc_less_water_exempt_lb_gal="3.33", highest_lb_gal="4.3")
    assert outcomes(day) == ["complies"]


def test_a_days_code_b_is_compared_after_control():
    # 0.9 x 323 = 290.7 lb over 14 + 6 + 22.5 + 10.2 = 52.7 gal of solids.
    control = {"limit_lb_gal_solids": 4, "capture_pct": 50, "destruction_pct": 80}
    day = example(daily_average, "Guide 48, example 8", **control)
    assert_results(day, voc_lb_gal_solids="5.516", controlled_lb_gal_solids="3.310")
    assert outcomes(day) == ["complies", "complies"]


@pytest.mark.parametrize(("water", "outcome"), [(0, "complies"), (60, "exceeds"), (None, "undetermined")])
def test_water_cannot_hide_a_days_exceedance(water, outcome):
    # (60 + 72) / 45 = 2.93 with no water; (24 + 72) / 27 = 3.56 with 60 %.
    rows = [
        {"gallons": 30, "voc_less_water_exempt_lb_gal": 2, "water_exempt_vol_pct": water},
        {"gallons": 15, "voc_less_water_exempt_lb_gal": 4.8, "water_exempt_vol_pct": 0},
    ]
    assert outcomes(daily_average(coatings=rows, limit_lb_gal=3.5)) == [outcome]


def test_a_limit_is_compared_in_its_own_unit_and_never_prints_as_equal():
    coating = voc_content(voc_less_water_exempt_g_l=420, limit_lb_gal="3.5", limit_g_l=420)
    assert outcomes(coating) == ["exceeds", "complies"]
    assert "rounded" in coating.comparisons[0].remark
    barely = voc_content(voc_less_water_exempt_lb_gal="3.500001", limit_lb_gal="3.5")
    assert barely.comparisons[0].value_text == "3.500001 lb/gal"


def test_figures_that_disagree_do_not_comply():
    sheet = {"density_lb_gal": 8, "volatile_wt_pct": 50, "water_wt_pct": 0, "exempt_wt_pct": 0}
    assert outcomes(voc_content(**sheet, voc_lb_gal=3, limit_lb_gal=3.5)) == ["undetermined"]


def test_other_ways_to_give_a_coating():
    # 1.2 kg/L is 10.0145 lb/gal, of which 30 % is VOC and 70 % solids.
    metric = voc_content(density_kg_l=1.2, solids_wt_pct=70, water_wt_pct=0, exempt_wt_pct=0)
    assert_results(metric, voc_lb_gal="3.0043", voc_less_water_exempt_g_l="360.0", voc_lb_lb_solids="0.42857")
    thinner = voc_content(specific_gravity=0.8, volatile_wt_pct=100, water_wt_pct=0, exempt_wt_pct=0)
    assert_results(thinner, voc_lb_gal="6.672", voc_lb_gal_solids=None, voc_lb_lb_solids=None)
    stated = voc_content(voc_less_water_exempt_lb_gal=2, water_vol_pct=40, exempt_vol_pct=10)
    assert_results(stated, voc_lb_gal="1.000")


def test_the_most_thinner_brings_the_mix_to_the_limit():
    # 10 x (3.5 x 0.8 - 2.4) / (5.75 - 3.5 x 0.5) = 1.
    coating = {"gallons": 10, "voc_lb_gal": 2.4, "water_exempt_vol_pct": 20}
    most = max_thinner(**coating, thinner_voc_lb_gal=5.75, thinner_water_exempt_vol_pct=50, limit_lb_gal=3.5)
    assert_results(most, thinner_gallons="1.0000")
    for gallons, outcome in (("1", "complies"), ("1.001", "exceeds")):
        thinner = {"gallons": gallons, "voc_lb_gal": 5.75, "water_exempt_vol_pct": 50}
        assert outcomes(mix(components=[coating, thinner], limit_lb_gal=3.5)) == [outcome]


@pytest.mark.parametrize(
    ("coating", "thinner", "most", "least"),
    [(4, 7, "0.000", None), (3.5, 7, "0.000", None), (3, 2, None, None), (4, 1, None, "2.000")],
)
def test_thinner_at_the_edges(coating, thinner, most, least):
    inputs = {"gallons": 10, "water_exempt_vol_pct": 0, "limit_lb_gal": 3.5}
    found = max_thinner(**inputs, voc_lb_gal=coating, thinner_voc_lb_gal=thinner)
    assert_results(found, thinner_gallons=most, least_thinner_gallons=least)
