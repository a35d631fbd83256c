"""Comparing figures that may be ranges."""

from decimal import Decimal

from calculations.digits import comparable
from calculations.figure import Figure


def lesser(one: Figure, other: Figure) -> Figure:
    if one.high <= other.low:
        return one
    if other.high <= one.low:
        return other
    value = None if one.value is None or other.value is None else min(one.value, other.value)
    return Figure.between(min(one.low, other.low), min(one.high, other.high), one.gaps | other.gaps, value)


def reaches(figure: Figure, threshold: Decimal) -> bool | None:
    """Equal is enough. None if the best case is under the threshold and the worst is not."""
    if comparable(figure.high) < threshold:
        return False
    return True if comparable(figure.low) >= threshold else None
