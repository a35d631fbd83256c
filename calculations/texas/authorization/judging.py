"""Turns an answer or a figure into a condition, and conditions into a status."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from calculations.conditions import Condition, Status
from calculations.digits import comparable
from calculations.figure import Figure
from calculations.gaps import NO_GAPS, Gap, GapKind, gap

NOT_ANSWERED = "not answered"


@dataclass(frozen=True)
class Check(Condition):
    """A condition that knows what would answer it."""

    gaps: frozenset[Gap] = NO_GAPS


@dataclass(frozen=True)
class Group:
    """Conditions that must all be met."""

    title: str
    conditions: tuple[Condition, ...]
    note: str = ""

    @property
    def status(self) -> Status:
        return all_of(each.status for each in self.conditions)


def all_of(statuses: Iterable[Status]) -> Status:
    return min(statuses, key=list(Status).index, default=Status.MET)


def any_of(statuses: Iterable[Status]) -> Status:
    return max(statuses, key=list(Status).index, default=Status.NOT_MET)


def wanted(what: str, unit: str = "") -> frozenset[Gap]:
    """A missing answer: a field of the site's answers, or a phrase about a line or source."""
    return gap(GapKind.APPLICABILITY, unit, "", what)


def gaps_of(conditions: Iterable[Condition]) -> frozenset[Gap]:
    open_ones = (each for each in conditions if each.status is Status.UNANSWERED)
    return NO_GAPS.union(*(each.gaps for each in open_ones if isinstance(each, Check)))


def within(figure: Figure, most: Decimal, less_than: bool = False) -> Status:
    def holds(value: Decimal) -> bool:
        return comparable(value) < most if less_than else comparable(value) <= most

    return Status.MET if holds(figure.high) else Status.UNANSWERED if holds(figure.low) else Status.NOT_MET


def amount_text(figure: Figure, unit: str, beside: Decimal | None = None) -> str:
    text = figure.range_text(beside=beside)
    return text if text == "unknown" else f"{text} {unit}"


def at_most(
    figure: Figure,
    most: Decimal,
    unit: str,
    what: str,
    citation: str,
    remedy: str,
    *,
    subject: str = "",
    less_than: bool = False,
    unchecked: bool = False,
) -> Check:
    """`what` follows the unit in the requirement, as in "at most 25 tons of VOC a year"."""
    return Check(
        subject,
        f"{'less than' if less_than else 'at most'} {most:,f} {unit} {what}",
        within(figure, most, less_than),
        amount_text(figure, unit, most),
        citation,
        remedy,
        unchecked,
        figure.gaps,
    )


def answered(
    is_met: bool | None, requirement: str, citation: str, remedy: str, gaps: frozenset[Gap], subject: str = ""
) -> Check:
    said = {True: "confirmed by you", False: "not so, by your answer", None: NOT_ANSWERED}
    return Check(subject, requirement, Status.of(is_met), said[is_met], citation, remedy, gaps=gaps)


def opposite(answer: bool | None) -> bool | None:
    return None if answer is None else not answer


def no_less_than(figure: Figure, least: Decimal) -> Figure:
    if least <= figure.low:
        return figure
    return Figure.between(least, max(least, figure.high), figure.gaps)
