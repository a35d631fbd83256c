from dataclasses import replace
from decimal import Decimal
from xml.etree import ElementTree

import pytest
from django.template import Context, Template

from calculations.findings import Verdict
from calculations.terms import LimitPeriod
from coatingpermits.documents.charts import limit_chart
from tests.documents.shop import APRIL, CONTENT, MARCH, MONTHLY, evaluated, named_everywhere, used


def reading(chart, y):
    """The value at a height, read off the axis as a person would."""
    bottom, top = chart.levels[0], chart.levels[-1]
    assert bottom.text == "0"
    return pytest.approx(float(top.text) * (bottom.y - y) / (bottom.y - top.y), rel=0.01)


def left_to_right(chart):
    return sorted(chart.marks, key=lambda mark: mark.x)


def test_days_stand_in_order_at_their_values():
    chart = limit_chart(CONTENT, evaluated().findings, [MARCH])
    on_limit, over, undetermined, under = left_to_right(chart)
    assert [reading(chart, each.y) for each in (on_limit, over, under)] == [3.5, 3.75, 3]
    assert reading(chart, chart.limit.y) == 3.5
    assert undetermined.verdict is Verdict.UNDETERMINED
    assert over.title == "K1, Mar 4, 2025: 3.75 lb/gal. Exceeds."
    assert chart.description.endswith("Exceeds: 1; Undetermined: 1; Complies: 2.")


def test_an_undetermined_day_is_drawn_above_the_limit_with_its_range():
    chart = limit_chart(CONTENT, evaluated().findings, [MARCH])
    mark = left_to_right(chart)[2]
    assert mark.y < chart.limit.y
    assert mark.whisker


def test_verdicts_differ_in_shape_and_the_gravest_is_on_top():
    chart = limit_chart(CONTENT, evaluated().findings, [MARCH])
    assert chart.marks[-1].verdict is Verdict.EXCEEDS
    assert [label.text for _, label in chart.legend] == ["Exceeds", "Undetermined", "Complies"]
    assert len({replace(mark, x=0, y=0).path for mark, _ in chart.legend}) == 3


def test_a_month_without_records_runs_off_the_top_and_is_not_drawn_at_zero():
    chart = limit_chart(MONTHLY, evaluated(last=APRIL).findings, [MARCH, APRIL])
    march, april = left_to_right(chart)
    assert reading(chart, march.y) == 0.1125
    assert april.y == chart.levels[-1].y
    assert april.arrow and not march.arrow


def test_a_week_spans_its_days():
    weekly = replace(MONTHLY, period=LimitPeriod.WEEK)
    chart = limit_chart(weekly, evaluated(limits=(weekly,)).findings, [MARCH])
    (mark,) = chart.marks
    # Sunday the 2nd to Saturday the 8th has its middle 4.5 days into a month of 31.
    assert (mark.x - chart.left) / (chart.right - chart.left) == pytest.approx(4.5 / 31, abs=0.001)
    assert mark.span


def test_findings_in_another_unit_or_month_are_left_out():
    findings = evaluated().findings
    assert limit_chart(replace(MONTHLY, unit="lb"), findings, [MARCH]) is None
    assert limit_chart(MONTHLY, findings, [APRIL]) is None


def test_a_limit_of_zero_has_an_axis():
    limit = replace(MONTHLY, value=Decimal(0))
    chart = limit_chart(limit, evaluated(limits=(limit,), usage=(used(3, "PRIMER", 0),)).findings, [MARCH])
    assert chart.marks[0].y == chart.limit.y == chart.bottom


def test_markup_in_a_name_stays_text():
    text = '"><script>x</script>'
    evaluation = evaluated(**named_everywhere(text))
    chart = limit_chart(evaluation.ledger.site.limits[0], evaluation.findings, [MARCH])
    drawn = Template("{% load working %}{% chart it %}").render(Context({"it": chart}))
    svg = ElementTree.fromstring(drawn.strip())
    assert svg.get("aria-label").startswith(text)
    assert svg.find(".//{*}script") is None
