"""The best and worst cases of a ratio of sums, such as a day's volume-weighted average.

Bounding the two sums apart would be too loose: water that lowers a coating's VOC also lowers its
gallons less water. So each term lists the pairs that it could be, and the extremes are searched for.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from itertools import product
from typing import NamedTuple

from calculations.figure import Figure, quotient
from calculations.gaps import NO_GAPS, Gap
from calculations.units import INFINITY, ZERO


class Pair(NamedTuple):
    """Pounds of VOC, and the gallons (less water, or of solids) that they are set against."""

    voc: Decimal
    basis: Decimal

    @property
    def ratio(self) -> Decimal:
        return quotient(self.voc, self.basis)

    def times(self, gallons: Decimal) -> Pair:
        return _pair((self.voc * gallons, self.basis * gallons))


# In half the time that the class takes.
_pair = partial(tuple.__new__, Pair)
ABSENT = Pair(ZERO, ZERO)


def pair_total(pairs: Iterable[Pair]) -> Pair:
    voc = basis = ZERO
    for pair in pairs:
        voc += pair.voc
        basis += pair.basis
    return _pair((voc, basis))


@dataclass(slots=True, unsafe_hash=True)
class Term:
    """The truth is among `cases`, or between them. `of_record` is the pair to report, if known.

    Like a figure, it is immutable but not frozen.
    """

    cases: tuple[Pair, ...]
    of_record: Pair | None = None
    gaps: frozenset[Gap] = NO_GAPS

    @classmethod
    def of(cls, voc: Figure, basis: Figure) -> Term:
        known = None if voc.value is None or basis.value is None else Pair(voc.value, basis.value)
        return cls(
            _distinct([Pair(voc.high, basis.low), Pair(voc.low, basis.high)]), known, voc.gaps | basis.gaps
        )

    @classmethod
    def weighted(cls, ratio: Decimal, basis: Figure) -> Term:
        """A known ratio, on a basis that may not be."""
        cases = _distinct(Pair(ratio * each, each) for each in (basis.low, basis.high))
        return cls(cases, None if basis.value is None else Pair(ratio * basis.value, basis.value), basis.gaps)

    @property
    def basis(self) -> Figure:
        each = [pair.basis for pair in self.cases]
        return Figure.between(
            min(each), max(each), self.gaps, self.of_record.basis if self.of_record else None
        )

    def times(self, gallons: Decimal) -> Term:
        if not gallons:
            return Term((ABSENT,), ABSENT)
        known = self.of_record and self.of_record.times(gallons)
        if known and self.cases == (self.of_record,):
            return Term((known,), known, self.gaps)
        return Term(tuple(each.times(gallons) for each in self.cases), known, self.gaps)

    def __add__(self, other: Term) -> Term:
        known = pair_total([self.of_record, other.of_record]) if self.of_record and other.of_record else None
        return Term(
            _distinct(map(pair_total, product(self.cases, other.cases))), known, self.gaps | other.gaps
        )

    def either(self, other: Term, gaps: frozenset[Gap]) -> Term:
        if self == other:
            return self
        return Term(_distinct(self.cases + other.cases), None, self.gaps | other.gaps | gaps)

    def or_absent(self, gaps: frozenset[Gap]) -> Term:
        return self.either(Term((ABSENT,), ABSENT), gaps)


def _distinct(pairs: Iterable[Pair]) -> tuple[Pair, ...]:
    return tuple(dict.fromkeys(pairs))


def worst_case(terms: Sequence[Term]) -> list[Pair]:
    """The pair of each term that together give the highest ratio."""
    most = [max(term.cases) for term in terms]
    if any(pair.voc == INFINITY for pair in most):
        return most
    thinnest = [min(term.cases, key=lambda pair: (pair.basis, -pair.voc)) for term in terms]
    if pair_total(thinnest).ratio == INFINITY:
        return thinnest
    return _search([term.cases for term in terms], 1)


def best_case(terms: Sequence[Term]) -> list[Pair]:
    return _search([[pair for pair in term.cases if pair.voc != INFINITY] for term in terms], -1)


def _search(cases: Sequence[Sequence[Pair]], direction: int) -> list[Pair]:
    """Dinkelbach's method: take each term's pair that pulls hardest on the ratio, until none does."""
    chosen = [max(pairs, key=lambda pair: (pair.basis, direction * pair.voc)) for pairs in cases]
    while (whole := pair_total(chosen)).basis:
        ratio = whole.ratio
        pulling = [
            max(pairs, key=lambda pair: direction * (pair.voc - ratio * pair.basis)) for pairs in cases
        ]
        after = pair_total(pulling)
        if not after.basis or direction * (after.ratio - ratio) <= 0:
            break
        chosen = pulling
    return chosen


def of_record(terms: Sequence[Term]) -> list[Pair] | None:
    known = [term.of_record for term in terms if term.of_record]
    return known if len(known) == len(terms) else None


def exact_ratio(pairs: Iterable[Pair]) -> Figure:
    ratio = pair_total(pairs).ratio
    return Figure(ratio, ratio, ratio if ratio.is_finite() else None)


def ratio_of_sums(terms: Sequence[Term]) -> Figure:
    known = of_record(terms)
    if known is not None and all(len(term.cases) == 1 for term in terms):
        return exact_ratio(known)
    value = None if known is None else pair_total(known).ratio
    low, high = pair_total(best_case(terms)).ratio, pair_total(worst_case(terms)).ratio
    gaps = NO_GAPS.union(*(term.gaps for term in terms))
    return Figure.between(low, high, gaps, None if value == INFINITY else value)
