"""The permit by rule, de minimis and chapter 115 on real usage. Each paint is 3 lb/gal unless it says."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from calculations import catalog
from calculations.records import Amount, Mix, Opening, OperatingHours, Source, WorkArea
from calculations.terms import Quantity
from tests.calculations.plants import (
    ACETONE,
    LONG_AGO,
    MARCH,
    THINNER,
    WASH,
    cases,
    control,
    findings,
    ingredient,
    line,
    material,
    paint,
    plant,
    recipe,
    result,
    sheet,
    used,
    wanted,
)

RESIN = (ingredient("Titanium dioxide", "13463-67-7", 20),)


def leaded(code, pct, name="Lead chromate", cas="7758-97-6"):
    return paint(code, 3, ingredients=(ingredient(name, cas, pct),))


SHELF = [
    paint("red", 3, ingredients=RESIN),
    paint("rich", 5, ingredients=RESIN),
    paint("vague", 3),
    leaded("yellow", "0.11"),
    leaded("trace", "0.1"),
    leaded("green", 5, "Chromium (III) oxide", "1308-38-9"),
    leaded("glow", 1, "Strontium aluminate", "12004-37-4"),
    material(
        "acetone",
        sheet(
            density="6.25",
            volatile_wt_pct=100,
            no_water=True,
            ingredients=(ingredient("Acetone", ACETONE, 100),),
        ),
        type="cleanup",
    ),
    replace(paint("can", 6), aerosol=True),
    THINNER,
    WASH,
]
BOOTHS = [line(each, enclosed=True) for each in "AB"]


def outdoors(name, sprays=True):
    return line(name, enclosed=False, work_areas=(WorkArea(LONG_AGO, sprays=sprays),))


def limits(rule_set):
    return [catalog.rules()[rule].limit(key) for key, rule in catalog.rule_sets()[rule_set].parts.items()]


def checked(check, usage, lines=BOOTHS[:1], caps=None, county="Jefferson", **fields):
    caps = caps or limits("tx-permit-by-rule")
    site = replace(
        plant(caps[0], SHELF, usage, list(lines), **fields), limits=tuple(caps), state="TX", county=county
    )
    return [each for each in findings(site) if each.check == check]


def outcomes(*args, **fields):
    return [(each.line, each.outcome.value) for each in checked(*args, **fields)]


def test_appendix_e():
    # 6.42 gal is the guide's 19.26 lb.
    (found,) = checked("five_hour", [used(4, "red", "6.42", run="08:00-09:00")])
    assert (*result(found), found.value_text) == ("complies", Decimal("3.852"), "3.852 lb/h")


@pytest.mark.parametrize(
    ("check", "product", "gallons", "days"),
    [
        ("five_hour", "red", "10", [4]),
        ("site_voc_hour", "red", "10", [4]),
        ("site_exempt_hour", "acetone", "0.8", [4]),
        ("week", "rich", "20", [4, 5, 6, 7, 8]),
        ("booth_year", "rich", "5200", [4]),
        ("site_voc_year", "rich", "10000", [4]),
        ("site_exempt_year", "acetone", "3200", [4]),
    ],
)
def test_each_limit_is_met_at_its_value_and_not_above(check, product, gallons, days):
    for more, outcome in ((0, "complies"), (Decimal("0.001"), "exceeds")):
        usage = [used(day, product, Decimal(gallons) + more, run="08:00-09:00") for day in days]
        assert outcomes(check, usage) == [("A", outcome)]


def test_a_window_holds_work_on_both_sides_of_midnight():
    usage = [used(4, "red", 6, run="21:00-23:00"), used(5, "red", 6, run="00:00-02:00")]
    assert [result(each) for each in checked("five_hour", usage)] == [("exceeds", Decimal("7.2"))] * 2


def test_a_long_run_counts_for_five_of_its_hours():
    assert result(checked("five_hour", [used(4, "red", 16, run="08:00-16:00")])[0]) == ("complies", 6)


def test_a_total_with_hours_needs_even_application_only_where_bunching_could_exceed():
    day = [used(4, "red", 16, hours=8)]
    (bunched,) = checked("five_hour", day)
    assert (cases(bunched), wanted(bunched)) == (
        ("undetermined", 6, Decimal("9.6")),
        {("even_application", "A")},
    )
    assert result(checked("five_hour", day, [line(enclosed=True, applies_evenly=True)])[0]) == ("complies", 6)
    assert result(checked("five_hour", [used(4, "red", 10, hours=2)])[0]) == ("complies", 6)
    assert cases(checked("five_hour", [used(4, "red", 16)])[0]) == ("undetermined", 2, Decimal("9.6"))


def test_cleanup_counts_and_control_does_not():
    usage = [used(4, "red", 9, run="08:00-09:00"), used(4, "wash", 2, run="09:00-09:30", recovered=1)]
    (found,) = checked("five_hour", usage, [line(enclosed=True, controls=(control(100, 99),))])
    assert result(found) == ("exceeds", Decimal("6.8"))


def test_an_oven_is_not_a_coating_operation():
    oven = Source("oven", "Oven", LONG_AGO)
    assert outcomes("site_voc_hour", [used(4, "red", 1, run="08:00-09:00")], sources=[oven]) == [
        ("A", "complies")
    ]


BOTH = [used(4, "red", 6, run="08:00-10:00", line=each) for each in "AB"]


def test_booths_have_their_own_limits_and_other_work_shares_one():
    assert outcomes("five_hour", BOTH, BOOTHS) == [("A", "complies"), ("B", "complies")]
    assert outcomes("five_hour", BOTH, [outdoors("A"), outdoors("B")]) == [(None, "exceeds")]


def test_a_booth_that_fails_paragraph_6_shares_the_outdoor_limit():
    def booth(cfm):
        area = WorkArea(
            LONG_AGO,
            exhaust_cfm=Decimal(cfm),
            makeup_cfm=Decimal(0),
            openings=(Opening(Decimal(10), Decimal(8)),),
        )
        return line(enclosed=True, work_areas=(area,))

    assert outcomes("five_hour", BOTH, [booth(8000), outdoors("B")]) == [("A", "complies"), ("B", "complies")]
    assert outcomes("five_hour", BOTH, [booth(7999), outdoors("B")]) == [(None, "exceeds")]


def test_a_line_that_may_not_be_enclosed_leaves_the_shared_limit_undetermined():
    own, shared = checked("five_hour", BOTH, [line("A"), outdoors("B")])
    assert (own.outcome, shared.outcome, wanted(shared)) == ("complies", "undetermined", {("enclosure", "A")})


@pytest.mark.parametrize(
    ("product", "gallons", "sprays", "expected"),
    [
        ("yellow", 80, True, ["complies"]),
        ("yellow", "80.1", True, ["exceeds"]),
        ("glow", 81, True, ["exceeds"]),
        ("yellow", 81, False, []),
        ("yellow", 81, None, ["undetermined"]),
        ("trace", 81, True, []),
        ("green", 81, True, []),
        ("vague", 81, True, ["undetermined"]),
        ("vague", 80, True, ["complies"]),
    ],
)
def test_sprayed_metals_lower_the_weekly_limit_to_240_lb(product, gallons, sprays, expected):
    found = checked("metals_week", [used(4, product, gallons)], [outdoors("A", sprays)])
    assert [each.outcome for each in found] == expected


def test_metals_are_judged_as_applied_and_only_outside_booths():
    # Mixed with as much again of another paint, 0.11 % is 0.055 %.
    thinned = {"mixes": [Mix("kit", (recipe(yellow=1, red=1),))]}
    assert checked("metals_week", [used(4, "kit", 100)], [outdoors("A")], **thinned) == []
    assert checked("metals_week", [used(4, "yellow", 100)]) == []


@pytest.mark.parametrize(("gallons", "outcome"), [(397, "complies"), ("397.1", "exceeds")])
def test_sprayed_metals_hold_all_the_voc_to_2000_lb_a_year(gallons, outcome):
    usage = [used(4, "yellow", 5), used(20, "rich", gallons)]
    assert outcomes("metals_year", usage, [outdoors("A")]) == [("A", outcome)]


@pytest.mark.parametrize(
    ("opening_lb", "sprays", "expected"),
    [
        # March adds 10 gal at 3 lb/gal.
        (1970, True, ["complies"]),
        (1971, True, ["undetermined"]),
        (None, True, ["undetermined"]),
        (1971, False, []),
        (0, True, []),
    ],
)
def test_a_month_without_entries_may_have_sprayed_metals(opening_lb, sprays, expected):
    yard = replace(outdoors("A", sprays), started=(MARCH - 1).first_day)
    amounts = [] if opening_lb is None else [Amount(MARCH - 1, "A", Quantity.VOC, Decimal(opening_lb), "lb")]
    found = checked("metals_year", [used(4, "red", 10)], [yard], amounts=amounts)
    assert [each.outcome for each in found] == expected
    if expected == ["undetermined"]:
        assert wanted(found[0]) == {("usage", "A")}


@pytest.mark.parametrize(("check", "product", "most"), [("coatings", "red", 100), ("solvents", "wash", 50)])
def test_de_minimis_is_met_at_its_amounts_with_no_credit_for_recovery(check, product, most):
    recovered = 10 if product == "wash" else None
    for gallons, outcome in ((most, "complies"), (most + 1, "exceeds")):
        usage = [used(4, product, gallons, recovered=recovered)]
        assert outcomes(check, usage, caps=limits("tx-de-minimis-usage")) == [("A", outcome)]


CONTENT = catalog.rules()["tx-metal-parts-extreme-performance"].limit("content")


def content_under(claims, usage, county="Jefferson"):
    return [outcome for _, outcome in outcomes("content", usage, caps=[CONTENT, *claims], county=county)]


@pytest.mark.parametrize(
    ("gallons", "run", "expected"),
    [
        ("2.99", "08:00-14:00", "not_applicable"),
        ("3", "08:00-14:00", "exceeds"),
        ("0.59", "08:00-09:00", "not_applicable"),
        ("0.6", "08:00-09:00", "exceeds"),
    ],
)
def test_the_low_emissions_exemption_needs_under_3_lb_an_hour_and_15_in_24(gallons, run, expected):
    assert content_under(limits("tx-427-low-emissions"), [used(4, "rich", gallons, run=run)]) == [expected]


def test_half_of_an_exemption_is_none():
    hourly = limits("tx-427-low-emissions")[:1]
    assert content_under(hourly, [used(4, "rich", 4, run="08:00-18:00")]) == ["exceeds"]


def test_24_hours_are_not_a_calendar_day():
    claim = limits("tx-427-low-emissions")
    close = [used(4, "rich", 2, run="14:00-19:00"), used(5, "rich", 2, run="08:00-13:00")]
    assert content_under(claim, close) == ["exceeds"] * 2
    assert content_under(claim, [close[0], used(5, "rich", 2, run="18:00-23:00")]) == ["not_applicable"] * 2
    (first, _) = checked("day", [used(4, "rich", 2), used(5, "rich", 2)], caps=claim)
    assert cases(first) == ("undetermined", 10, 20)


@pytest.mark.parametrize(
    ("rule", "gallons", "expected"),
    [
        ("tx-427-gallons", "139.9", "not_applicable"),
        ("tx-427-gallons", 140, "exceeds"),
        ("tx-427-550-lb", "95.9", "not_applicable"),
        ("tx-427-550-lb", 96, "exceeds"),
    ],
)
def test_the_exemptions_for_150_gallons_and_550_lb(rule, gallons, expected):
    usage = [used(4, "rich", gallons), used(4, "wash", 10)]
    claim = catalog.rules()[rule]
    assert content_under([claim.limit("claim")], usage, claim.counties[0]) == [expected]


def test_aerosols_are_outside_chapter_115_but_not_the_permit_by_rule():
    usage = [used(4, "red", 1, run="08:00-09:00"), used(4, "can", 5, run="08:00-09:00")]
    assert result(checked("content", usage, caps=[CONTENT])[0]) == ("complies", 3)
    assert result(checked("site_voc_hour", usage)[0]) == ("exceeds", 33)


def test_monthly_totals_bound_the_five_hours():
    assert outcomes("five_hour", [used(MARCH, "red", 10)]) == [("A", "complies")]
    assert outcomes("five_hour", [used(MARCH, "red", 11)]) == [("A", "undetermined")]
    # 4,500 lb over March's 744 hours is 6.05 lb an hour.
    assert outcomes("five_hour", [used(MARCH, "red", 1500)]) == [("A", "exceeds")]


@pytest.mark.parametrize(
    ("day", "run", "worst"),
    [(5, "00:00-02:00", "9"), (3, "22:00-00:00", "9"), (5, "04:00-06:00", "7.2"), (5, "05:00-07:00", "3.6")],
)
def test_a_job_near_midnight_may_share_five_hours_with_a_neighbors_total(day, run, worst):
    # 18 lb beside the 4th's 27 lb is 45 ÷ 5. From 04:00, half of the job is in reach: 36 ÷ 5.
    found = checked("five_hour", [used(4, "red", 9), used(day, "red", 6, run=run)])
    (timed,) = (each for each in found if each.period == f"{MARCH}-0{day}")
    outcome = "undetermined" if Decimal(worst) > 6 else "complies"
    assert cases(timed) == (outcome, Decimal("3.6"), Decimal(worst))


def test_monthly_totals_may_share_a_window_with_next_months_first_job():
    def march_before(run):
        return checked(
            "five_hour", [used(MARCH, "red", 9), replace(used(1, "red", 6, run=run), period=first)]
        )

    first = date(MARCH.year, 4, 1)
    # (27 + 18) ÷ 5, or 27 ÷ 5 where the job is out of reach.
    assert cases(march_before("00:00-02:00")[0])[::2] == ("undetermined", 9)
    assert cases(march_before("05:00-07:00")[0])[::2] == ("complies", Decimal("5.4"))


def test_an_entry_cannot_be_spread_over_more_hours_than_its_line_ran():
    entry, even = used(4, "red", 16, hours=8), [line(enclosed=True, applies_evenly=True)]
    (found,) = checked("five_hour", [entry], even, hours=[OperatingHours(entry.period, "A", Decimal(6))])
    # 48 lb ÷ 8 h, or ÷ 6 h.
    assert cases(found) == ("undetermined", 6, 8)


def test_an_exceedance_that_rounding_would_hide_does_not_read_as_a_pass():
    # 10.35 gal × 3 lb/gal ÷ 5 h
    (found,) = checked("five_hour", [used(4, "red", "10.35", run="08:00-09:00")])
    assert "6.21 lb/h, is not within" in found.reason
    assert found.reason.endswith("so it fails; it would pass only if rounded to 6.")


@pytest.mark.parametrize(("destruction", "verdict"), [(90, "complies"), ("89.9", "exceeds")])
def test_90_percent_control_stands_in_for_division_5s_content_limits(destruction, verdict):
    rules = catalog.rules()
    (option,) = (each for name, each in rules.items() if name.startswith("tx-453") and each.exempts)
    caps = [rules["tx-453-one-component-air-dried"].limit("content"), option.limit("control")]
    booth = line(controls=(control(100, destruction),))
    (found,) = checked("content", [used(4, "rich", 1)], [booth], caps, "Harris")
    assert found.verdict == verdict


def test_a_texas_worksheet_cites_nothing_of_ohios():
    (found,) = checked("content", [used(4, "red", 1)], caps=[CONTENT])
    items = [item for section in found.worksheet().sections for item in section.items]
    cited = {step.formula.citation for item in items for step in getattr(item, "steps", ())}
    cited |= {formula.citation for item in items for formula in getattr(item, "formulas", ())}
    assert "30 TAC chapter 115, subchapter E" in cited
    assert not [each for each in cited if "Ohio" in each or "OAC" in each]


def test_of_equal_windows_the_one_that_opens_with_a_job_is_shown():
    (found,) = checked("five_hour", [used(4, "red", 1, run="08:00-09:00")])
    assert "The highest 5 hours, Mar 04 08:00 to Mar 04 13:00" in [
        s.title for s in found.worksheet().sections
    ]


@pytest.mark.parametrize(
    ("run", "outcome", "worst"), [("00:00-02:00", "undetermined", "9"), ("05:00-07:00", "complies", "3.6")]
)
def test_a_months_first_job_may_share_a_window_with_last_months_totals(run, outcome, worst):
    # 18 lb ÷ 5, or (18 + 27) ÷ 5.
    usage = [replace(used(MARCH, "red", 9), period=MARCH - 1), used(1, "red", 6, run=run)]
    (found,) = checked("five_hour", usage, [replace(BOOTHS[0], started=(MARCH - 1).first_day)])
    assert cases(found) == (outcome, Decimal("3.6"), Decimal(worst))
