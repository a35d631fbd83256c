"""The appendixes of RG-404."""

import pytest

from calculations.calculators import (
    booth_velocity,
    combustion,
    daily_average,
    emission_rates,
    five_hour_average,
    mix,
    particulate,
    potential_to_emit,
    voc_content,
)
from tests.calculators.checks import assert_results, example, outcomes


@pytest.mark.parametrize(
    ("title", "voc", "exempt"),
    [("appendix C, coating A", "3.21", "0.45"), ("coating B", "2.27", "0.60"), ("coating C", "2.72", "0.55")],
)
def test_appendix_c(title, voc, exempt):
    mixed = example(mix, f"RG-404, {title}", limit_lb_gal=3.5)
    assert_results(mixed, voc_lb_gal=voc, exempt_lb_gal=exempt, voc_less_water_exempt_lb_gal=None)
    assert outcomes(mixed) == ["undetermined"]


def test_appendix_d():
    rates = example(emission_rates, "RG-404, appendix D")
    # (0.45 + 0.6 + 0.55) x 4,750 / 2,000 = 3.8, where the guide adds rounded parts.
    assert_results(
        rates, max_voc_lb_hr="19.26", voc_tons="19.93", max_exempt_lb_hr="3.60", exempt_tons="3.800"
    )
    assert_results(rates, cleanup_voc_lb_hr="3.65", cleanup_voc_tons="0.46")


def test_cleanup_can_be_the_highest_hour_and_a_blank_stays_unknown():
    wash = {"voc_lb_gal": 7, "gallons_per_hour": 3, "gallons_per_year": 100}
    rates = example(emission_rates, "RG-404, appendix D", cleanup=[wash])
    assert_results(rates, max_voc_lb_hr="21.00", max_exempt_lb_hr=None, exempt_tons=None)


@pytest.mark.parametrize(
    ("hours", "rate", "outcome"), [(5, "3.85", "complies"), (24, "3.85", "complies"), (3, "6.42", "exceeds")]
)
def test_appendix_e(hours, rate, outcome):
    batch = five_hour_average(voc_lb=19.26, hours_until_next_painting=hours)
    assert_results(batch, voc_lb_hr=rate)
    assert outcomes(batch) == [outcome]


def test_appendix_f():
    assert_results(example(potential_to_emit, "RG-404, appendix F, method 1"), total_tons="210.24")
    assert_results(example(potential_to_emit, "RG-404, method 2"), total_tons="12.80")


def test_appendix_g():
    fans = {"exhaust_cfm": 12000, "makeup_cfm": 2000, "openings": [{"width_ft": 10, "height_ft": 10}]}
    booth = booth_velocity(**fans, filters=[{"width_ft": 8, "height_ft": 6}])
    assert_results(booth, face_velocity_fpm="100.00", filter_velocity_fpm="250.00")
    assert booth.verdict == "complies"
    assert booth_velocity(**fans).verdict == "undetermined"
    assert booth_velocity(**fans, least_face_fpm=200).verdict == "exceeds"
    assert_results(booth_velocity(exhaust_cfm=1000, openings=[{"diameter_ft": 2}]), face_velocity_fpm="318.3")


def test_appendix_h():
    # 2.8 / (1 - 1 / 8.34 - 0.5 / 6.64)
    assert_results(example(voc_content, "RG-404, appendix H"), voc_less_water_exempt_lb_gal="3.479")
    assert_results(example(daily_average, "RG-404, appendix H"), voc_less_water_exempt_lb_gal="3.42")


def test_appendix_i():
    oven = example(combustion, "RG-404, appendix I")
    assert_results(oven, nox_lb_hr="0.206", co_lb_hr="0.173", pm_lb_hr="0.016", voc_lb_hr="0.011")
    assert_results(
        oven, nox_tons="0.257", co_tons="0.216", pm_tons="0.020", voc_tons="0.014", so2_tons="0.0015"
    )


@pytest.mark.parametrize(
    ("rating", "nox", "co"), [("0.2", "0.01880", "0.00800"), ("0.3", "0.03000", "0.02520")]
)
def test_a_small_burner_has_its_own_factors(rating, nox, co):
    heater = combustion(mmbtu_per_hour=rating, heating_value_btu_scf=1000)
    assert_results(heater, nox_lb_hr=nox, co_lb_hr=co, nox_tons=None)


def test_overspray():
    # 1,000 x 10 x 0.5 = 5,000 lb, x 0.4 x 0.05; and x 0.8 with fallout.
    sprayed = {"gallons": 1000, "density_lb_gal": 10, "solids_wt_pct": 50, "transfer_efficiency_pct": 60}
    assert_results(particulate(**sprayed, filter_efficiency_pct=95), pm_lb="100.00", pm_tons="0.0500")
    assert_results(particulate(**sprayed, filter_efficiency_pct=95, fallout_pct=20), pm_lb="80.00")
    assert_results(particulate(**sprayed), pm_lb=None)
