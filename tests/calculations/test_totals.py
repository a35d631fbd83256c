"""Each quantity that can be limited, over a month, a calendar year and a rolling 12 months."""

from dataclasses import replace
from decimal import Decimal

import pytest

from calculations.ledger import Ledger
from calculations.notices import notices
from calculations.periods import Month
from calculations.records import Mix, OperatingHours, Overspray, Source
from calculations.terms import Quantity
from tests.calculations.plants import (
    ACETONE,
    FEBRUARY,
    LONG_AGO,
    MARCH,
    THINNER,
    TOLUENE,
    WASH,
    XYLENES,
    cases,
    control,
    finding,
    ingredient,
    limit,
    line,
    march,
    material,
    paint,
    plant,
    recipe,
    result,
    sheet,
    solvent_borne,
    stated,
    used,
    wanted,
)

SHELF = [paint("red", 4, no_hap=True), THINNER, WASH]
MONTHLY = limit("voc", "month", 100)
ROLLING = limit("voc", "rolling_12_months", "0.24", "tons")
OLD_LINE = line(started=LONG_AGO)
# 40 lb a month from January 2023 to March 2024.
HISTORY = [used(month, "red", 10) for month in Month(2023, 1).through(MARCH)]
BOOTH = Overspray(LONG_AGO, Decimal(60), Decimal(90))
INGREDIENTS = (
    ingredient("Toluene", TOLUENE, 12),
    ingredient("o-Xylene", "95-47-6", 8),
    ingredient("m-Xylene", "108-38-3", 7),
    ingredient("Acetone", ACETONE, 10),
    ingredient("Chromium compounds", "", 5),
)
ENAMEL = material("enamel", sheet(density=10, volatile_wt_pct=40, no_water=True, ingredients=INGREDIENTS))


@pytest.mark.parametrize(
    ("quantity", "cas", "value"),
    # 100 lb of enamel. Control leaves half of the vapors; the booth leaves 0.4 × 0.1 of the solids.
    [
        ("voc", "", "15"),  # (40 − 10) ÷ 2
        ("organic_compounds", "", "20"),
        ("exempt_solvent", "", "5"),
        ("total_hap", "", "13.7"),  # (12 + 8 + 7) ÷ 2 + 5 × 0.04
        ("single_hap", "", "7.5"),  # The xylenes together: (8 + 7) ÷ 2
        ("chemical", TOLUENE, "6"),
        ("chemical", XYLENES, "7.5"),
        ("chemical", ACETONE, "5"),
        ("particulate", "", "2.4"),  # 60 × 0.04
        ("coating_gallons", "", "10"),
        ("operating_hours", "", "2.5"),
    ],
)
def test_each_quantity(quantity, cas, value):
    booth = line(controls=(control(50, 100),), overspray=(BOOTH,))
    usage = [used(4, "enamel", 10, run="08:00-10:30")]
    found = finding(limit(quantity, "month", value, cas=cas), [ENAMEL], usage, [booth])
    assert result(found) == ("complies", Decimal(value))


@pytest.mark.parametrize(("cas", "noticed"), [("7664-41-7", True), (TOLUENE, False), (ACETONE, False)])
def test_a_limit_on_an_unlisted_chemical_says_that_it_is_taken_as_a_solvent(cas, noticed):
    ledger = Ledger(plant(limit("chemical", "month", 1, cas=cas), [], []))
    assert any("organic solvent" in text for text in notices(ledger, [MARCH])) == noticed


def test_overspray_takes_fallout_and_no_credit_for_unknown_filters():
    cap, usage = limit("particulate", "month", 10), [used(4, "red", 10)]
    settling = line(overspray=(replace(BOOTH, fallout_pct=Decimal(50)),))
    assert finding(cap, SHELF, usage, [settling]).value == Decimal("1.2")  # 60 × 0.4 × 0.5 × 0.1
    unfiltered = line(overspray=(replace(BOOTH, filter_efficiency_pct=None),))
    assert cases(finding(cap, SHELF, usage, [unfiltered])) == ("undetermined", 0, 24)  # 60 × 0.4


def test_cleanup_counts_net_in_pounds_and_not_in_gallons():
    usage = [used(4, "red", 10), used(4, "thinner", 2), used(4, "wash", 10, recovered=6)]
    assert finding(MONTHLY, SHELF, usage).value == 82  # 40 + 14 + 28
    assert finding(limit("coating_gallons", "month", 100), SHELF, usage).value == 12


@pytest.mark.parametrize(
    ("entry", "pounds"), [(used(4, "wash", 10, recovered=11), 70), (used(4, "red", 10, recovered=6), 40)]
)
def test_a_recovery_that_cannot_be_right_earns_nothing(entry, pounds):
    assert finding(MONTHLY, SHELF, [entry]).value == pounds


def test_emissions_use_actual_voc_and_not_the_content_less_water():
    wet = material("wet", sheet(voc_less_water_exempt=4, water_vol_pct=50, no_other_exempt=True))
    assert finding(MONTHLY, [wet], [used(4, "wet", 10)]).value == 20


def test_pounds_of_a_mix_convert_by_its_density():
    # 3 + 1 gallons weigh 37 lb and hold 12 + 7 lb of VOC.
    mixes = [Mix("mix", (recipe(red=3, thinner=1),))]
    assert finding(MONTHLY, SHELF, [used(4, "mix", 37, "lb")], mixes=mixes).value == 19


def test_pounds_need_no_density():
    red = material("red", sheet(volatile_wt_pct=40, no_water=True, no_other_exempt=True))
    assert finding(MONTHLY, [red], [used(4, "red", 200, "lb")]).value == 80


def test_a_monthly_total_lies_between_the_sheets_of_that_month():
    red = material("red", solvent_borne(3), solvent_borne(4, 20))
    assert cases(finding(MONTHLY, [red], [used(MARCH, "red", 30)])) == ("undetermined", 90, 120)


@pytest.mark.parametrize("quantity", ["total_hap", "single_hap"])
def test_a_product_with_no_ingredient_list_may_be_all_hap(quantity):
    found = finding(limit(quantity, "month", 50), SHELF, [used(4, "wash", 10)])
    assert (cases(found), wanted(found)) == (("undetermined", 0, 70), {("data_sheet", "wash")})


def test_a_rolling_total_holds_twelve_months():
    assert result(finding(ROLLING, SHELF, HISTORY, [OLD_LINE])) == ("complies", Decimal("0.24"))  # 480 lb


def test_a_rolling_total_with_a_missing_month_exceeds_only_if_the_known_part_does():
    usage = [each for each in HISTORY if each.period != FEBRUARY]
    found = finding(ROLLING, SHELF, usage, [OLD_LINE])
    assert (result(found), wanted(found)) == (("undetermined", None), {("usage", "A")})
    lower = replace(ROLLING, value=Decimal("0.2"))
    assert result(finding(lower, SHELF, usage, [OLD_LINE])) == ("exceeds", Decimal("0.22"))  # 440 lb


@pytest.mark.parametrize(
    "short_lived",
    [
        line(started=FEBRUARY.last_day, ended=FEBRUARY.last_day),
        line(started=FEBRUARY.first_day, idle_months=frozenset([MARCH])),
    ],
)
def test_months_out_of_service_or_idle_are_zero(short_lived):
    found = finding(ROLLING, SHELF, [used(FEBRUARY, "red", 10)], [short_lived])
    assert result(found) == ("complies", Decimal("0.02"))


def test_opening_totals_stand_in_only_for_what_they_state():
    records = SHELF, [used(4, "red", 10)], [line(started=FEBRUARY.first_day)]
    opening = {"amounts": [stated(FEBRUARY, "A", "voc", "0.1", "tons")], "records_begin": MARCH}
    assert result(finding(ROLLING, *records, **opening)) == ("complies", Decimal("0.12"))
    hap = finding(limit("total_hap", "rolling_12_months", 25, "tons"), *records, **opening)
    assert (hap.outcome, wanted(hap)) == ("undetermined", {("amount", "A")})


def test_stated_single_haps_may_or_may_not_be_the_same_one():
    amounts = [stated(FEBRUARY, "A", "single_hap", 60), stated(MARCH, "A", "single_hap", 70)]
    cap = limit("single_hap", "rolling_12_months", 100)
    found = finding(cap, [], [], [line(started=FEBRUARY.first_day)], amounts=amounts)
    assert cases(found) == ("undetermined", 70, 130)


@pytest.mark.parametrize(("gallons", "verdict"), [(25, "so_far"), (26, "exceeds")])
def test_an_open_month_never_complies(gallons, verdict):
    found = finding(MONTHLY, SHELF, [used(4, "red", gallons)], open_months=frozenset([MARCH]))
    assert (found.verdict, found.outcome != "complies") == (verdict, True)


def test_a_calendar_year_starts_in_january_and_complies_only_in_december():
    records = limit("voc", "calendar_year", 480), SHELF, HISTORY, [OLD_LINE]
    assert result(finding(*records, month=Month(2023, 12))) == ("complies", 480)
    assert result(finding(*records)) == ("undetermined", 120)


@pytest.mark.parametrize(
    ("lines", "emits", "amounts", "expected"),
    [
        ((), (Quantity.VOC,), [stated(MARCH, "oven", "voc", 70)], ("exceeds", 110)),
        ((), (Quantity.VOC,), [], ("undetermined", None)),
        ((), (Quantity.PARTICULATE,), [], ("complies", 40)),
        (("A",), (Quantity.VOC,), [stated(MARCH, "oven", "voc", 70)], ("complies", 40)),
    ],
)
def test_other_sources_count_toward_a_limit_on_the_site(lines, emits, amounts, expected):
    oven = {"sources": [Source("oven", "Oven", LONG_AGO, emits=emits)], "amounts": amounts}
    assert result(finding(replace(MONTHLY, lines=lines), SHELF, [used(4, "red", 10)], **oven)) == expected


@pytest.mark.parametrize(
    ("usage", "hours", "expected"),
    [
        ([used(4, "red", 1, run="08:00-12:00"), used(4, "red", 1, run="10:00-14:00")], [], (6, 6)),
        ([used(4, "red", 1, hours=4), used(4, "red", 1, hours=3)], [], (4, 7)),
        ([used(4, "red", 1)], [], (0, 24)),
        ([used(4, "red", 1)], [OperatingHours(MARCH, "A", Decimal(90))], (90, 90)),
        ([used(4, "red", 1), used(5, "red", 1)], [OperatingHours(march(4), "A", Decimal(8))], (8, 32)),
    ],
)
def test_operating_hours_are_as_logged_or_as_the_entries_allow(usage, hours, expected):
    assert cases(finding(limit("operating_hours", "month", 100), SHELF, usage, hours=hours))[1:] == expected
