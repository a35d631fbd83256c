"""The example day uses 200 x 1.1 x 0.6 + 50 x 0.1 + 20 x 0.85 = 154 kg of VOC in 200 + 20 liters."""

from calculations.calculators import georgia_control_test, georgia_daily, georgia_feed_share
from tests.calculators.checks import assert_results, example, outcomes


def test_uncontrolled():
    day = example(georgia_daily, "Uncontrolled", limit_kg_l="0.7", limit_lb_gal="5.8")
    assert_results(
        day, content_kg_l="0.7000", content_lb_gal="5.8418", reduction_pct="0.0", emitted_kg_l="0.7000"
    )
    assert outcomes(day) == ["complies", "exceeds"]


def test_incinerator():
    assert_results(
        example(georgia_daily, "With an incinerator"), reduction_pct="85.50", emitted_kg_l="0.10150"
    )


def test_solvent_recovery():
    # 140 x 0.88 = 123.2 kg of the 154.
    assert_results(
        example(georgia_daily, "With solvent recovery"), reduction_pct="80.00", emitted_kg_l="0.1400"
    )


def test_an_incomplete_recovery_record_complies_only_if_g_does():
    for limit, outcome in (("0.7", "complies"), ("0.2", "undetermined")):
        day = example(georgia_daily, "With solvent recovery", recovered_density_kg_l=None, limit_kg_l=limit)
        assert outcomes(day) == [outcome]


def test_stack_test():
    # 9,000,000 in, 450,000 out and 1,000,000 straight to the air.
    run = example(georgia_control_test, "Invented figures")
    assert_results(run, capture_pct="90.00", destruction_pct="95.00", overall_pct="85.50")


def test_capture_is_whole_only_if_nothing_is_said_to_escape():
    assert_results(example(georgia_control_test, "Invented figures", uncaptured=[]), capture_pct="100.00")
    for blank in (None, [{}]):
        run = example(georgia_control_test, "Invented figures", uncaptured=blank)
        assert_results(run, capture_pct=None, destruction_pct="95.00", overall_pct=None)


def test_common_feed():
    # 500 x 60,000 / (60,000 + 90,000)
    assert_results(example(georgia_feed_share, "Invented figures"), liters="200.00")
