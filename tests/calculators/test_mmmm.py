import pytest

from calculations.calculators import (
    mmmm_capture_test,
    mmmm_coating,
    mmmm_facility_limit,
    mmmm_month,
    mmmm_removal_test,
)
from tests.calculators.checks import assert_results, example, outcomes


@pytest.mark.parametrize(("source", "outcome"), [("existing", "complies"), ("new", "exceeds")])
def test_a_coating_against_its_limit(source, outcome):
    # 10 x 0.13 / 0.5 = 2.6, the limit for an existing source.
    sheet = {"density_lb_gal": 10, "hap_wt_pct": 13, "volatiles_lb_gal": 3.5, "volatiles_density_lb_gal": 7}
    coating = mmmm_coating(**sheet, source=source, subcategory="general_use")
    assert_results(coating, solids_vol_pct="50.00", hap_lb_gal_solids="2.600")
    assert outcomes(coating) == [outcome]


def test_a_month():
    # (800 - 60 - 40) x 0.855
    assert_results(example(mmmm_month, "With a condenser"), reduction_lb="598.50", emitted_lb="141.50")
    # 800 x 1,400 / 2,000
    balance = example(mmmm_month, "With a material balance", waste_hap_lb=40)
    assert_results(balance, reduction_lb="560.00", emitted_lb="200.00")
    assert_results(mmmm_month(hap_lb=800, waste_hap_lb=60), reduction_lb="0.00", emitted_lb="740.00")


@pytest.mark.parametrize(
    ("source", "solids", "limit", "predominant"),
    [
        ("existing", {"general_use": 900, "rubber_to_metal": 100}, "6.110", "2.6"),
        ("new", {"general_use": 899, "extreme_performance_fluoropolymer": 101}, "2.9605", None),
        ("new", {"magnet_wire": 950, "general_use": 50}, "0.513", "0.44"),
        ("existing", {"high_performance": 950, "magnet_wire": 50}, "26.175", None),
    ],
)
def test_a_mixed_plants_limit(source, solids, limit, predominant):
    plant = mmmm_facility_limit(source=source, solids_gallons=solids)
    assert_results(plant, facility_limit_lb_gal=limit, predominant_limit_lb_gal=predominant)


def test_a_test_is_the_mean_of_its_runs_efficiencies():
    # 92, 90 and 94 %; pooling the runs would give 91.67. Inlet: 2,500 x 2,000 x 12 x 0.0416 / 1,000,000.
    removal = example(mmmm_removal_test, "Invented figures")
    assert_results(removal, destruction_pct="92.00", mean_inlet_kg_hr="2.496")
    for protocol in ("Liquid to uncaptured gas", "Gas to gas"):
        assert_results(example(mmmm_capture_test, protocol), capture_pct="92.00")


def test_a_test_of_fewer_runs_says_so():
    assert "three runs" in mmmm_capture_test(runs=[{"used_lb": 10, "uncaptured_lb": 1}]).work.cautions[0]
