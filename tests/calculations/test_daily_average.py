"""Limits on VOC content less water and exempt solvent."""

from decimal import Decimal

import pytest

from calculations.ledger import Ledger
from calculations.notices import notices
from calculations.terms import MaterialType
from tests.calculations.plants import (
    MARCH,
    THINNER,
    WASH,
    about,
    cases,
    content_limit,
    finding,
    findings,
    line,
    march,
    material,
    paint,
    plant,
    result,
    sheet,
    solvent_borne,
    used,
    wanted,
)

LIMIT = content_limit("3.5")
PRIMER_LIMIT = content_limit("3.5", category="Primer")
SHELF = [paint("low", 3, "primer"), paint("high", 5, "topcoat"), paint("unsorted", 5), THINNER, WASH]


def watery(code, content, water_pct):
    return material(code, sheet(voc_less_water_exempt=content, water_vol_pct=water_pct, no_other_exempt=True))


def test_example_8_of_ohio_engineering_guide_48():
    day = {"2.5": 20, "4.3": 15, "3.5": 45, "3.0": 17}
    found = finding(LIMIT, [watery(each, each, 10) for each in day], [used(4, *row) for row in day.items()])
    assert result(found) == ("complies", about("3.33"))


def test_the_weights_are_gallons_less_water():
    # (12 × 2 + 15 × 5) ÷ (12 + 15) = 3.667; whole gallons would give 3.0.
    found = finding(LIMIT, [watery("wet", 2, 60), *SHELF], [used(4, "wet", 30), used(4, "high", 15)])
    assert result(found) == ("exceeds", about("3.667"))


def test_water_as_thinner_changes_nothing():
    water = material("water", sheet(density="8.34", volatile_wt_pct=100, water_wt_pct=100), type="thinner")
    found = finding(LIMIT, [water, *SHELF], [used(4, "high", 1), used(4, "water", 9)])
    assert result(found) == ("exceeds", 5)


@pytest.mark.parametrize(
    ("extra", "expected"),
    [
        (used(4, "thinner", 1), ("exceeds", 4)),  # (9 + 7) ÷ 4
        (used(4, "wash", 1), ("complies", 3)),
        (used(4, "wash", 1, use=MaterialType.THINNER), ("exceeds", 4)),
        (used(4, "thinner", 1, use=MaterialType.CLEANUP), ("complies", 3)),
        (used(4, "thinner", 7, "lb"), ("exceeds", 4)),
    ],
)
def test_thinner_counts_and_cleanup_does_not(extra, expected):
    assert result(finding(LIMIT, SHELF, [used(4, "low", 3), extra])) == expected


def test_nothing_is_averaged_across_lines_or_days():
    usage = [used(4, "low", 99), used(5, "high", 1), used(4, "high", 1, line="B")]
    found = findings(plant(LIMIT, SHELF, usage, [line("A"), line("B")]))
    assert [(each.line, each.period, each.outcome) for each in found] == [
        ("A", "2024-03-04", "complies"),
        ("A", "2024-03-05", "exceeds"),
        ("B", "2024-03-04", "exceeds"),
    ]


def test_a_day_with_only_thinner_has_a_notice_and_no_finding():
    site = plant(LIMIT, SHELF, [used(4, "thinner", 1)])
    assert findings(site) == []
    assert "thinner but no coating" in notices(Ledger(site), [MARCH])[0]


def test_a_limit_applies_only_between_its_dates():
    dated = content_limit("3.5", effective_from=march(5), effective_to=march(6))
    found = findings(plant(dated, SHELF, [used(day, "high", 1) for day in (4, 5, 6, 7)]))
    assert [each.period for each in found] == ["2024-03-05", "2024-03-06"]


def test_420_g_l_is_over_3_5_lb_gal_unless_compared_rounded():
    records = [watery("red", "420 g/L", 0)], [used(4, "red", 1)]
    found = finding(LIMIT, *records)
    assert result(found) == ("exceeds", about("3.505"))  # 0.42 × 8.3454
    assert "if rounded" in found.reason
    assert finding(content_limit("3.5", compare_rounded=True), *records).outcome == "complies"
    assert finding(content_limit("3.50", compare_rounded=True), *records).outcome == "exceeds"
    assert result(finding(content_limit(420, "g/L"), *records)) == ("complies", about("420.000000"))


def test_an_exceedance_never_prints_as_its_limit():
    assert finding(LIMIT, [paint("red", "3.500001")], [used(4, "red", 1)]).value_text == "3.500001 lb/gal"


@pytest.mark.parametrize(
    ("other", "expected"),
    [
        (used(4, "low", 3), ("complies", Decimal("2.25"), Decimal("3.25"))),  # (9 + 0 to 4) ÷ 4
        (used(4, "high", 1), ("undetermined", Decimal("2.5"), Decimal("4.5"))),  # (5 + 0 to 4) ÷ 2
        (used(4, "high", 3), ("exceeds", Decimal("3.75"), Decimal("4.75"))),  # (15 + 0 to 4) ÷ 4
    ],
)
def test_bounds_settle_a_day_with_an_incomplete_sheet_where_they_can(other, expected):
    vague = material("vague", sheet(density=10, volatile_wt_pct=40))
    assert cases(finding(LIMIT, [vague, *SHELF], [used(4, "vague", 1), other])) == expected


def test_a_coating_of_unknown_water_cannot_be_relied_on_to_dilute_another():
    # If it is all but pure water the day is 5; with none it is (18 + 5) ÷ 10.
    vague = material("vague", sheet(voc_less_water_exempt=2))
    found = finding(LIMIT, [vague, *SHELF], [used(4, "vague", 9), used(4, "high", 1)])
    assert cases(found) == ("undetermined", Decimal("2.3"), 5)
    assert wanted(found) == {("data_sheet", "vague")}


def test_pounds_with_no_density_may_be_any_number_of_gallons():
    found = finding(LIMIT, [watery("red", 5, 0), *SHELF], [used(4, "red", 1, "lb"), used(4, "low", 100)])
    assert cases(found) == ("undetermined", 3, 5)


@pytest.mark.parametrize(
    ("extra", "expected"),
    [
        ([used(4, "high", 3)], ("complies", 3, 3)),
        ([used(4, "unsorted", 3)], ("undetermined", 3, 4)),  # (9 + 15) ÷ 6
        ([used(4, "thinner", 1)], ("exceeds", 4, 4)),  # (9 + 7) ÷ 4
        ([used(4, "high", 3), used(4, "thinner", 1)], ("undetermined", 3, 4)),
        ([used(4, "high", 3), used(4, "thinner", 1, added_to="high")], ("complies", 3, 3)),
        ([used(4, "high", 3), used(4, "thinner", 1, added_to="low")], ("exceeds", 4, 4)),
    ],
)
def test_what_a_categorys_limit_covers(extra, expected):
    assert cases(finding(PRIMER_LIMIT, SHELF, [used(4, "low", 3), *extra])) == expected


def test_a_coating_with_no_category_neither_rescues_nor_condemns_a_day():
    shelf = [paint("primer", 4, "primer"), paint("clean", 1), *SHELF]
    rescued = finding(PRIMER_LIMIT, shelf, [used(4, "primer", 1), used(4, "clean", 2)])
    assert cases(rescued) == ("undetermined", 2, 4)  # (4 + 2) ÷ 3
    assert cases(finding(PRIMER_LIMIT, shelf, [used(4, "unsorted", 1)])) == ("undetermined", 0, 5)


def test_a_missing_month_has_one_undetermined_finding_and_an_idle_one_has_none():
    found = finding(LIMIT, SHELF, [])
    assert (found.period, found.outcome, wanted(found)) == ("2024-03", "undetermined", {("usage", "A")})
    assert findings(plant(LIMIT, SHELF, [], [line(idle_months=frozenset([MARCH]))])) == []


@pytest.mark.parametrize(
    ("usage", "expected"),
    [
        ([used(MARCH, "low", 9)], ("complies", 3)),
        ([used(MARCH, "low", 9), used(MARCH, "high", 1)], ("undetermined", Decimal("3.2"))),  # 32 ÷ 10
        ([used(MARCH, "low", 9), used(4, "high", 1)], ("undetermined", Decimal("3.2"))),
        ([used(MARCH, "low", 1), used(MARCH, "high", 1)], ("exceeds", 4)),
        ([used(MARCH, "low", 99), used(MARCH, "thinner", 1)], ("undetermined", Decimal("3.04"))),  # 304 ÷ 100
    ],
)
def test_monthly_totals_are_judged_as_a_month(usage, expected):
    found = finding(LIMIT, SHELF, usage)
    assert (found.period, result(found)) == ("2024-03", expected)


def test_a_monthly_total_of_cleanup_leaves_the_days_standing():
    assert finding(LIMIT, SHELF, [used(4, "low", 1), used(MARCH, "wash", 5)]).period == "2024-03-04"


@pytest.mark.parametrize(
    ("most_pct", "thinner", "outcome"),
    # At 10 %: (3 + 0.7) ÷ 1.1 = 3.36. At 20 %: (3 + 1.4) ÷ 1.2 = 3.67. 11 gal do not fit 10 % of 100.
    [(10, 10, "complies"), (20, 10, "undetermined"), (10, 11, "undetermined")],
)
def test_a_maximum_thinning_ratio_can_settle_a_month(most_pct, thinner, outcome):
    shelf = [paint("red", 3, max_thinning_pct=most_pct), THINNER]
    assert (
        finding(LIMIT, shelf, [used(MARCH, "red", 100), used(MARCH, "thinner", thinner)]).outcome == outcome
    )


def test_a_monthly_total_lies_between_the_sheets_of_that_month():
    red = material("red", solvent_borne(3), solvent_borne(4, 20))
    assert cases(finding(LIMIT, [red], [used(MARCH, "red", 10)])) == ("undetermined", 3, 4)
