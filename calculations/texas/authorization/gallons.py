"""The most gallons in each period. A period with no answer lies between what the others allow."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal

from calculations.figure import Figure
from calculations.terms import LimitPeriod
from calculations.texas.authorization.judging import wanted
from calculations.texas.authorization.records import HOURS_IN, SPANS, times_to_cover
from calculations.units import INFINITY, ZERO

ANSWERED = "your answer"
SCENARIO = "the line's potential to emit"
_OTHERS = "the other periods"


@dataclass(frozen=True)
class Sourced:
    figure: Figure
    # Where it comes from, as a phrase; blank if nothing is known.
    source: str = ""


def chosen(answer: Decimal | None, stored: Sourced) -> Sourced:
    """An answer stands, unless the records show more."""
    if answer is None:
        return stored
    if answer < stored.figure.low:
        return Sourced(Figure.exact(stored.figure.low), f"{stored.source}, which is more than your answer")
    return Sourced(Figure.exact(answer), ANSWERED)


def strongest_first(gallons: Decimal, products: Iterable[tuple[Decimal, Decimal]]) -> Decimal:
    """Pounds in these gallons, from each product's lb/gal and its most gallons. Any rest is the strongest."""
    ranked, pounds = sorted(products, reverse=True), ZERO
    for content, most in (*ranked, (ranked[0][0], INFINITY)):
        used = min(gallons, most)
        if used and content:
            pounds += used * content
        if used == gallons:
            break
        gallons -= used
    return pounds


def by_period(known: Mapping[LimitPeriod, Sourced], what: str, line: str) -> dict[LimitPeriod, Sourced]:
    def bounded(period: LimitPeriod) -> Sourced:
        lows, highs = [ZERO], [INFINITY]
        for other, each in known.items():
            if HOURS_IN[other] <= HOURS_IN[period]:
                lows.append(each.figure.low)
                highs.append(each.figure.high * times_to_cover(period, other))
            else:
                lows.append(each.figure.low / times_to_cover(other, period))
                highs.append(each.figure.high)
        low = max(lows)
        own = known.get(period)
        if own and own.figure.low == own.figure.high == low:
            return own
        # A ceiling that the other figures contradict is no ceiling.
        high = min(each for each in highs if each >= low)
        figure = Figure.between(low, high, wanted(f"the most {what} in {SPANS[period]}", line))
        if own and own.figure.low == own.figure.high:
            return Sourced(Figure.between(low, INFINITY, wanted(f"{what} figures that agree", line)), _OTHERS)
        is_own = own is not None and own.figure.high == high
        return Sourced(figure, own.source if own and is_own else _OTHERS * bool(low or high.is_finite()))

    return {period: bounded(period) for period in SPANS}
