from datetime import date, time
from decimal import Decimal

import pytest

from calculations.periods import Month
from coatingpermits.readers.cells import parse_number, parse_weight_range, weight_range_text
from coatingpermits.readers.dates import read_period, read_time


@pytest.mark.parametrize(
    ("text", "digits"),
    [
        ("1,150.5", "1150.5"),
        ("1,150", "1150"),
        ("1.150", "1.150"),
        (" 3.50 ", "3.50"),
        (".5", "0.5"),
        ("9 1/2", "9.5"),
        ("9½", "9.5"),
        ("1/3", "0.333333"),
        ("−4", "-4"),
        ("-1 1/4", "-1.25"),
    ],
)
def test_numbers_keep_their_digits(text, digits):
    assert str(parse_number(text)) == digits


@pytest.mark.parametrize(
    "text",
    [
        "",
        ".",
        "5,75",
        "0,575",
        "1.150,5",
        "1 150",
        "NaN",
        "Infinity",
        "1e999",
        "9" * 13,
        "1/0",
        "91/2",
        "5²",
        "1_0",
    ],
)
def test_other_text_is_no_number(text):
    with pytest.raises(ValueError, match=r"number|point"):
        parse_number(text)


@pytest.mark.parametrize(
    ("text", "low", "high", "written"),
    [
        ("12.5", "12.5", "12.5", "12.5"),
        ("10 – 13 %", "10", "13", "10-13"),
        ("≥10 - ≤13", "10", "13", "10-13"),
        ("0.1 to <1", "0.1", "1", "0.1-1"),
        ("≤1.5", None, "1.5", "<1.5"),
        (">90", "90", None, ">90"),
        ("", None, None, ""),
    ],
)
def test_weight_ranges(text, low, high, written):
    ends = parse_weight_range(text)
    assert ends == (low and Decimal(low), high and Decimal(high))
    assert weight_range_text(*ends) == written
    assert parse_weight_range(written) == ends


@pytest.mark.parametrize("text", ["trace", "1-2-3", "-5", "5,75", "<"])
def test_other_text_is_no_range(text):
    with pytest.raises(ValueError, match="like"):
        parse_weight_range(text)


@pytest.mark.parametrize(
    "text",
    ["2024-03-04", "3/4/24", "04.03.2024", "4-Mar-24", "Monday, March 4th, 2024", "3/4/2024 12:00:00 AM"],
)
def test_days(text):
    assert read_period(text) == date(2024, 3, 4)


@pytest.mark.parametrize("text", ["2024-03", "3/2024", "March 2024", "Mar-24"])
def test_months(text):
    assert read_period(text) == Month(2024, 3)


@pytest.mark.parametrize("text", ["3/4", "Mar 24", "45355", "1899-12-31", "2201-01", "2024-03-04T23:00Z"])
def test_other_text_is_no_date(text):
    with pytest.raises(ValueError, match=r"date|year"):
        read_period(text)


def test_times():
    assert [read_time(text) for text in ("14:30", "2:30 pm", "1430")] == [time(14, 30)] * 3
    assert read_time("12 AM") == read_time("24:00", is_end=True) == time(0)
    for text in ("24:00", "8", "8:75", "13 pm", "0.5"):
        with pytest.raises(ValueError, match="Write"):
            read_time(text)
