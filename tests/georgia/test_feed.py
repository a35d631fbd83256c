from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.georgia.feed import Coated, Feed, divide, feed_problems


def feed(quantity, *lines):
    coated = tuple(Coated(f"W{n}", *map(Decimal, each)) for n, each in enumerate(lines, 1))
    return Feed(date(2024, 3, 4), "enamel", Decimal(quantity), "L", coated)


def test_a_share_goes_by_dry_weight_times_area():
    # 12 × 2,000 = 24,000 and 8 × 2,000 = 16,000, of 40,000.
    first, second = divide(feed(500, (12, 2000), (8, 2000)))
    assert (str(first.quantity), str(second.quantity)) == ("300", "200")
    assert "500 L × 12 g/m² dry × 2,000 m² ÷ 40,000 for all lines = 300 L" in first.basis


def test_thirds_add_up():
    shares = divide(feed(100, (1, 1), (1, 1), (1, 1)))
    assert [str(each.quantity) for each in shares] == ["33.3334", "33.3333", "33.3333"]


figures = st.decimals("0.01", "300", places=2)


@given(st.decimals("0.000001", "999999", places=6), st.lists(st.tuples(figures, figures), min_size=2))
def test_shares_always_add_up_and_no_line_is_rounded_away(quantity, lines):
    shares = [each.quantity for each in divide(feed(quantity, *lines))]
    assert sum(shares) == quantity
    assert min(shares) > 0


@pytest.mark.parametrize(
    ("wrong", "field"),
    [
        (feed(0, (1, 1), (1, 1)), "quantity"),
        (feed("1.0000000000001", (1, 1), (1, 1)), "quantity"),
        (feed(5, (1, 1)), "lines"),
        (feed(5, (1, 1), (1, 0)), "lines"),
        (feed(5, (1, 1), (-1, -1)), "lines"),
        (feed(5, (1, 1), ("1e-6", "1e-6")), "lines"),
    ],
)
def test_what_cannot_be_divided_is_refused(wrong, field):
    assert [each.field for each in feed_problems(wrong)] == [field]
