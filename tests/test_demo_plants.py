from datetime import date
from decimal import Decimal

import pytest

from calculations import control_validation, validation
from calculations.evaluation import evaluate
from calculations.findings import Verdict, in_unit
from calculations.ledger import Ledger
from calculations.nearness import near_limits
from calculations.notices import conditions_outstanding
from calculations.periods import Month
from calculations.standing import Standing
from calculations.worksheet import Worksheet
from coatingpermits.demo.plants import example_plants

# A first of the month that is a Sunday, a leap day, a year's last and first days, and a plain day.
TODAYS = [date(2026, 3, 1), date(2028, 2, 29), date(2026, 12, 31), date(2027, 1, 1), date(2027, 7, 14)]
on_any_day = pytest.mark.parametrize("today", TODAYS, ids=str)


def problems(site):
    sources = {source.id: source for source in (*site.lines, *site.sources)}
    types = {material.code: material.type for material in site.materials}
    types |= {mix.name: types[mix.recipes[0].components[0].material] for mix in site.mixes}
    for sheet in (sheet for material in site.materials for sheet in material.revisions):
        yield from validation.revision_problems(sheet)
        for ingredient in sheet.ingredients:
            yield from validation.ingredient_problems(ingredient)
    for control in (control for line in site.lines for control in line.controls):
        yield from control_validation.control_problems(control)
    for monitor in (monitor for device in site.devices for monitor in device.monitors):
        yield from control_validation.monitor_problems(monitor)
    for recovery in site.recovery:
        yield from control_validation.recovery_problems(recovery)
    for limit in site.limits:
        yield from validation.limit_problems(limit)
    for entry in site.usage:
        yield from validation.entry_problems(entry, types[entry.material])
        yield from validation.service_problems(sources[entry.line], entry.period)
    for amount in site.amounts:
        yield from validation.amount_problems(amount)
        yield from validation.service_problems(sources[amount.source], amount.month)


@on_any_day
def test_every_record_is_valid_and_only_this_month_is_open(today):
    for site in example_plants(today):
        assert list(problems(site)) == []
        assert site.name.endswith("(example)")
        assert site.open_months == {Month.of(today)}
        assert all(entry.period <= today for entry in site.usage if isinstance(entry.period, date))


@on_any_day
def test_last_month_has_two_exceedances_and_one_missing_record(today):
    standing = Standing.of(Ledger(example_plants(today)[0]), Month.of(today) - 1)

    # 10 parts of enamel at 9.2 × 0.365 = 3.358 lb/gal and 1 of reducer at 7.3: 40.88 ÷ 11.
    assert [round(each.value, 4) for each in standing.exceedances] == [Decimal("3.7164")] * 2
    (missing,) = standing.missing_records
    assert missing.record.subject == "WP-120"
    assert len(missing.findings) == 1


@on_any_day
def test_the_other_months_comply(today):
    metal_shop, small_shop = (Ledger(site) for site in example_plants(today)[:2])
    this_month = Month.of(today)

    for month in (this_month - 13).through(this_month - 2):
        assert Standing.of(metal_shop, month).verdict is Verdict.COMPLIES
    for month in (this_month - 13).through(this_month - 1):
        assert Standing.of(small_shop, month).verdict is Verdict.COMPLIES
    assert Standing.of(small_shop, this_month).verdict is Verdict.SO_FAR
    assert Standing.of(metal_shop, this_month).exceedances == []


@on_any_day
def test_the_wire_mill_has_a_poor_day_and_an_unread_meter_last_month_only(today):
    mill, this_month = Ledger(example_plants(today)[2]), Month.of(today)

    last = Standing.of(mill, this_month - 1)
    assert [each.line for each in last.exceedances] == ["W4"]
    assert [each.record.kind for each in last.missing_records] == ["recovery"]
    for month in (this_month - 13).through(this_month - 2):
        assert Standing.of(mill, month).verdict is Verdict.COMPLIES
    assert Standing.of(mill, this_month).verdict is Verdict.SO_FAR


@on_any_day
def test_the_job_shop_is_over_the_five_hour_limit_once_last_month(today):
    shop, this_month = Ledger(example_plants(today)[3]), Month.of(today)

    last = Standing.of(shop, this_month - 1)
    # 9 gal at 10 × 0.345 lb/gal is 31.05 lb, over 5 hours.
    assert [(each.check, each.line, each.value) for each in last.exceedances] == [
        ("pbr.five_hour", "B2", Decimal("6.21"))
    ]
    assert last.missing_records == []
    for month in (this_month - 13, this_month - 2):
        assert Standing.of(shop, month).verdict is Verdict.COMPLIES
    assert Standing.of(shop, this_month).verdict is Verdict.SO_FAR


def test_entries_do_not_depend_on_today():
    earlier, later = example_plants(date(2026, 11, 17)), example_plants(date(2027, 2, 3))

    for one, other in zip(earlier, later, strict=True):
        shared = Month(2026, 1).through(Month(2026, 10))
        kept = [entry for entry in one.usage if Month.of(entry.period) in shared]
        assert kept
        assert kept == [entry for entry in other.usage if Month.of(entry.period) in shared]


@on_any_day
def test_the_stamping_plant_has_a_warm_block_and_a_bypass_last_month_only(today):
    plant, this_month = Ledger(example_plants(today)[4]), Month.of(today)

    last = Standing.of(plant, this_month - 1)
    assert [each.check for each in last.exceedances] == ["mmmm.operating_limit", "mmmm.bypass"]
    assert last.missing_records == []
    before = Standing.of(plant, this_month - 2)
    assert before.verdict is Verdict.COMPLIES
    assert conditions_outstanding(plant, [this_month - 2]) == []
    assert Standing.of(plant, this_month).verdict is Verdict.SO_FAR


@on_any_day
def test_the_small_shop_is_near_its_cap(today):
    last = Standing.of(Ledger(example_plants(today)[1]), Month.of(today) - 1)
    assert [each.limit for each in near_limits(last.findings)] == ["VOC per rolling 12 months"]


@pytest.mark.parametrize("number", range(4), ids=["ohio", "small", "georgia", "texas"])
def test_each_days_verdict_rests_on_the_figure_of_its_worksheet(number):
    findings = evaluate(example_plants(date(2026, 7, 14))[number], Month(2026, 6), Month(2026, 6)).findings
    worked = [each for each in findings if each.limit.period.is_daily and each.working]
    assert worked
    for each in worked:
        figure = in_unit(each.working(Worksheet()), each.limit)
        assert (figure.low, figure.high, figure.value) == (
            each.figure.low,
            each.figure.high,
            each.figure.value,
        )
