from dataclasses import replace
from decimal import Decimal

import pytest

from calculations import stack_tests
from calculations.control_validation import control_problems
from calculations.georgia import conditions
from calculations.georgia.summary import Summary
from calculations.ledger import Ledger
from calculations.notices import notices
from calculations.records import Device, GasStream, TemperatureMonitor
from calculations.standing import Standing
from calculations.terms import DeviceType, MonitorPlace, SheetSource, StreamKind
from tests.calculations.plants import MARCH, about, content_limit, control, material, number, sheet
from tests.georgia.mill import CARBON, DRY, balance, day, liters, mill, recovered, run, stack_test

ENAMEL_DAY = [liters(4, "enamel", 100)]


def results(test):
    return [each.value for each in stack_tests.results(test)]


def statuses(found):
    return [each.status for each in found]


def monitor(place="firebox", recorder=True, at=None, degrees=None, pct=None):
    return TemperatureMonitor(MonitorPlace(place), recorder, number(at), number(degrees), number(pct))


def oxidizer(*monitors, type="thermal_oxidizer"):
    return Device("Oxidizer", DeviceType(type), monitors)


def summary(*args, **fields):
    return Summary(Standing.of(Ledger(mill(*args, **fields)), MARCH))


def test_a_test_is_the_mean_of_its_runs():
    # F: 90, 80 and 100. E: 95, 98 and 92.
    runs = run(), run((800, 1000), (16, 1000), (100, 2000)), run((500, 1000), (20, 2000), (0, 2000))
    assert results(stack_test(*runs)) == [90, 95, Decimal("85.5")]


def test_streams_of_one_kind_add_up():
    second = GasStream(StreamKind.INLET, Decimal(200), Decimal(3000))
    both = replace(run(), streams=(*run().streams, second))
    # 1,500,000 ÷ 1,600,000, and 1,455,000 ÷ 1,500,000.
    assert results(stack_test(both)) == [Decimal("93.75"), 97, Decimal("90.9375")]


def test_capture_that_was_not_measured_is_as_stated_and_never_total():
    runs = (run(air=None),) * 3
    assert results(stack_test(*runs, capture=80)) == [80, 95, 76]
    assert results(stack_test(*runs)) == [None, 95, None]
    assert day(ENAMEL_DAY, stack_test(*runs)).outcome == "undetermined"


@pytest.mark.parametrize(
    "runs",
    [
        [run(into=(0, 1000))],
        [run(out=None)],
        [run(out=(901, 1000))],
        [run(), run(air=None)],
        [run(minutes=-1)],
    ],
)
def test_impossible_runs_are_refused(runs):
    assert [each.field for each in control_problems(stack_test(*runs))] == ["runs"]


def test_each_run_is_checked_for_its_time_and_its_sample():
    found = list(stack_tests.conditions(stack_test(run(minutes=45), run(dscm=None))))
    assert [(each.status, each.figure) for each in found] == [
        ("not_met", "2 runs"),
        ("not_met", "45 minutes"),
        ("met", "0.003 dscm"),
        ("met", "60 minutes"),
        ("unanswered", "not recorded"),
    ]


@pytest.mark.parametrize(
    ("figures", "status"),
    [
        # 0.75 % of 800 °C is 6 °C.
        ({"at": 800, "degrees": 6}, "met"),
        ({"at": 800, "degrees": "6.01"}, "not_met"),
        ({"at": 800, "degrees": 2, "pct": "0.76"}, "not_met"),
        # 0.75 % of 250 °C is less than 2.5 °C, which is 1 % of it.
        ({"at": 250, "pct": 1}, "met"),
        ({"at": 250, "degrees": "2.6"}, "not_met"),
        ({"degrees": "2.5", "pct": "0.75"}, "met"),
        ({"degrees": 3}, "unanswered"),
        ({"pct": 1}, "unanswered"),
        ({"at": 800}, "unanswered"),
    ],
)
def test_accuracy_is_the_greater_of_a_percentage_and_degrees(figures, status):
    assert statuses(conditions.of_device(oxidizer(monitor(**figures)))) == ["met", status, "met"]


@pytest.mark.parametrize(("recorder", "status"), [(False, "not_met"), (None, "unanswered")])
def test_a_monitor_needs_a_recorder(recorder, status):
    assert statuses(conditions.of_device(oxidizer(monitor(recorder=recorder, degrees=1))))[-1] == status


def test_monitors_must_be_where_the_kind_of_incinerator_needs_them():
    before = monitor("before_catalyst", degrees=1)
    assert statuses(conditions.of_device(oxidizer())) == ["unanswered"]
    assert statuses(conditions.of_device(oxidizer(before))) == ["not_met"]
    catalytic = oxidizer(before, type="catalytic_oxidizer")
    assert statuses(conditions.of_device(catalytic)) == ["met", "met", "met", "not_met"]
    assert statuses(conditions.of_device(CARBON)) == []


@pytest.mark.parametrize(("sample", "status"), [(1, "met"), ("0.95", "not_met"), (None, "unanswered")])
def test_method_24_governs_and_needs_a_liter(sample, status):
    figures = {"density": "1.0 kg/L", **DRY}
    test = sheet(1, source=SheetSource.METHOD_24, volatile_wt_pct=25, sample_liters=number(sample), **figures)
    tested = material("tested", sheet(volatile_wt_pct=15, **figures), test)
    month = summary([liters(4, "tested", 10)], materials=[tested])
    assert [each.value for each in month.standing.exceedances] == [about("0.250000")]
    assert statuses(month.conditions) == [status]


def test_an_efficiency_needs_its_test_and_a_recovery_device_its_balance():
    assert statuses(conditions.of_control("A", control(80, 95))) == ["unanswered"]
    assert statuses(conditions.of_control("A", control(80, 95, device=CARBON))) == ["not_met"]


def test_the_days_without_a_usable_recovery_record_are_named():
    usage = [liters(each, "enamel", 100) for each in (4, 5, 6, 7)]
    month = summary(usage, balance(), recovery=[recovered(4, 45), recovered(5, 61)])
    (found,) = month.outstanding
    assert found.figure == "more than was used for Mar 5; no record for Mar 6, Mar 7"
    # 240 kg and 45 kg, in pounds.
    (line,) = month.recovered
    assert [each.text() for each in (line.used_lb, line.recovered_lb)] == ["529.1", "99.21"]
    assert line.emitted_lb.text() == "at most 429.9"


def test_what_is_outstanding_is_noticed_under_the_procedure_only():
    site = mill(ENAMEL_DAY, stack_test(run(), run(), run(minutes=45)))
    short, unmonitored = notices(Ledger(site), [MARCH, MARCH + 1])
    assert "Not met: at least 60 minutes in run 3" in short
    assert "Unanswered: a temperature monitor in the firebox" in unmonitored
    assert notices(Ledger(replace(site, limits=(content_limit(3),))), [MARCH]) == []


def test_a_day_is_given_in_both_units():
    (line,) = summary(ENAMEL_DAY, balance(), recovery=[recovered(4, 45)]).lines
    (only,) = line.days
    # × 8.3454.
    assert (only.used_texts, only.emitted_texts) == (["0.6", "5.007"], ["0.15", "1.252"])
    assert (only.recovered_text, only.reduction_pct.text()) == ("45", "75")


def test_an_exceedance_never_prints_as_its_limit():
    # (60 − 39.9999) ÷ 100.
    (line,) = summary(ENAMEL_DAY, balance(), recovery=[recovered(4, "39.9999")]).lines
    assert line.days[0].emitted_texts[0] == "0.200001"
