"""A finding is one check, for one line or the site, in one period."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, fields, replace
from decimal import Decimal
from enum import StrEnum
from functools import cache
from operator import attrgetter

from calculations.chemicals import chemical_name
from calculations.digits import WORKING_DIGITS, comparable, rounded_like, show
from calculations.figure import Figure
from calculations.formula import Formula
from calculations.gaps import NO_GAPS, Gap
from calculations.mmmm.options import initial_period
from calculations.periods import Month, parse_period, period_label
from calculations.records import Limit
from calculations.terms import LimitPeriod, Quantity, Term
from calculations.units import BASE_UNITS_IN, ONE
from calculations.worksheet import SILENT, Cell, Row, Worksheet, as_typed


class Outcome(StrEnum):
    COMPLIES = "complies"
    EXCEEDS = "exceeds"
    UNDETERMINED = "undetermined"
    NOT_APPLICABLE = "not_applicable"


class Verdict(Term):
    """An outcome as people read it, from the gravest down."""

    EXCEEDS = "exceeds"
    UNDETERMINED = "undetermined"
    SO_FAR = "so_far", "Within the limit so far"
    COMPLIES = "complies"
    NOT_APPLICABLE = "not_applicable"

    @property
    def rank(self) -> int:
        return _RANKS[self]


_RANKS = {verdict: rank for rank, verdict in enumerate(Verdict)}


def gravest(verdicts: Iterable[Verdict]) -> Verdict:
    return min(verdicts, key=lambda verdict: verdict.rank, default=Verdict.NOT_APPLICABLE)


_UNIT_ENDINGS = {
    Quantity.VOC_PER_SOLIDS: " solids",
    Quantity.HAP_PER_SOLIDS: " solids",
    Quantity.VOC_PER_DEPOSITED_SOLIDS: " deposited solids",
    Quantity.VOC_PCT_OF_VOLATILES: " of volatiles",
    Quantity.VOC_PCT_LESS_WATER: " by volume",
    Quantity.OVERALL_CONTROL: " overall",
    Quantity.CAPTURE: " capture",
    Quantity.CAN_BUBBLE: " of allowed",
}


def limit_name(limit: Limit) -> str:
    what = chemical_name(limit.cas) if limit.cas else limit.quantity.label
    return limit.name or (f"{what} {limit.period.label}" if limit.quantity.is_amount else what)


def unit_text(limit: Limit) -> str:
    if limit.quantity.is_amount and limit.period is LimitPeriod.FIVE_HOURS:
        return f"{limit.unit}/h"
    return f"{limit.unit}{_UNIT_ENDINGS.get(limit.quantity, '')}"


def comparison(limit: Limit) -> str:
    return "at least" if limit.quantity.is_minimum else "less than" if limit.less_than else "at most"


def best_and_worst(figure: Figure, limit: Limit) -> tuple[Decimal, Decimal]:
    return (figure.high, figure.low) if limit.quantity.is_minimum else (figure.low, figure.high)


def limit_text(limit: Limit) -> str:
    """Such as "at most 17.4 tons per rolling 12 months"."""
    period = "as a daily average" if limit.quantity.is_content else limit.period.label
    if limit.quantity is Quantity.DEVIATION_TIME:
        return "none at any time"
    if limit.quantity is Quantity.HAP_PER_SOLIDS and limit.period is LimitPeriod.MONTH:
        period = "in each coating as received"
    if limit.quantity is Quantity.VOC_EACH_COATING:
        period = "for each coating as applied"
    if limit.quantity.is_control and limit.destruction_pct and not limit.value:
        return f"at least {limit.destruction_pct.normalize():f} % destruction"
    if limit.quantity.is_control:
        period = (
            ""
            if limit.destruction_pct is None
            else f"and {limit.destruction_pct.normalize():f} % destruction"
        )
    amount = f"{limit.value:,f} {unit_text(limit)}"
    amount = "1 ton" if amount == "1 tons" else amount
    return f"{comparison(limit)} {amount} {period}{' before control' * limit.before_control}".strip()


def is_within(value: Decimal, limit: Limit) -> bool:
    """`value` is in the limit's unit."""
    value = comparable(value)
    if limit.compare_rounded:
        value = rounded_like(value, limit.value)
    if limit.quantity.is_minimum:
        return value >= comparable(limit.value)
    return value < comparable(limit.value) if limit.less_than else value <= comparable(limit.value)


def only_if_rounded(rounded: Decimal) -> str:
    """Said of an exceedance, so it must not read as a pass."""
    return f"Results are compared unrounded, so it fails; it would pass only if rounded to {rounded:,f}."


def judge(figure: Figure, limit: Limit) -> Outcome:
    best, worst = best_and_worst(figure, limit)
    if is_within(worst, limit):
        return Outcome.COMPLIES
    return Outcome.UNDETERMINED if is_within(best, limit) else Outcome.EXCEEDS


# Works a figure out in pounds, gallons, lb/gal or hours, writing its steps on the worksheet.
Working = Callable[[Worksheet], Figure]


@dataclass(slots=True, unsafe_hash=True)
class Finding:
    """Treat it as immutable; it is not frozen only because a year has thousands."""

    limit: Limit
    line: str | None
    # A day, a week's Sunday, a month, or the time at which a block or a deviation starts, in ISO form.
    period: str
    # The month in which the period ends.
    month: Month
    outcome: Outcome
    # In the limit's unit.
    figure: Figure
    # Within the limit, but the period is not over: what would end it.
    pending: frozenset[Gap] = NO_GAPS
    # Which HAP is the highest, or why the outcome is not that of the figure alone.
    remark: str = ""
    # The alternative by which the rule is met, whatever this figure is.
    met_by: str = ""
    # The whole reason, where comparing the figure with the limit would not give it.
    because: str = ""
    working: Working | None = field(default=None, compare=False, repr=False)

    def worked_by(self, working: Working) -> Finding:
        """As `replace` would give, which takes as long as judging the day did."""
        return Finding(*_all_but_working(self), working=working)  # type: ignore[misc]

    @property
    def check(self) -> str:
        return self.limit.id

    @property
    def key(self) -> tuple[str, str | None, str]:
        return self.check, self.line, self.period

    @property
    def lasting_key(self) -> tuple[str, str | None, str]:
        """A total names a line only while it covers just one, which ends when the site gains another."""
        is_total = self.limit.quantity.is_amount and not (self.limit.each_line or self.limit.operations)
        return self.check, None if is_total else self.line, self.period

    @property
    def verdict(self) -> Verdict:
        if self.met_by:
            return Verdict.COMPLIES
        return Verdict.SO_FAR if self.pending else Verdict(self.outcome.value)

    @property
    def value(self) -> Decimal | None:
        """Where only a part is known and that part exceeds, it is the value."""
        best, _ = best_and_worst(self.figure, self.limit)
        if self.figure.value is None and self.outcome is Outcome.EXCEEDS and best.is_finite():
            return best
        return self.figure.value

    @property
    def gaps(self) -> frozenset[Gap]:
        """The records that would settle it."""
        if self.outcome is not Outcome.UNDETERMINED:
            return NO_GAPS
        return self.pending or self.figure.gaps

    @property
    def value_text(self) -> str:
        text = self.figure.text(beside=self.limit.value)
        return f"{text} {unit_text(self.limit)}" if text[-1].isdigit() else text

    @property
    def period_text(self) -> str:
        period = parse_period(self.period)
        label = period_label(period)
        if clock_time := self.period.partition("T")[2]:
            return f"{label}, {'block ' * (self.limit.period is LimitPeriod.BLOCK)}from {clock_time}"
        if (standard := self.limit.standard) and self.limit.period is LimitPeriod.ROLLING_12_MONTHS:
            is_initial = self.month <= initial_period(standard)[-1]
            return f"{'Initial period' if is_initial else '12 months'} to {label}"
        if self.limit.period is LimitPeriod.ROLLING_12_MONTHS:
            return f"12 months to {label}"
        if self.limit.period is LimitPeriod.CALENDAR_YEAR:
            return f"Year to the end of {label}"
        is_week = self.limit.period is LimitPeriod.WEEK and not isinstance(period, Month)
        return f"Week of {label}" if is_week else label

    @property
    def reason(self) -> str:
        if self.because:
            return self.because
        limit, figure = self.limit, self.figure
        compared = judge(figure, limit)
        # Such as a capture that is met by a device that destroys too little.
        fails_otherwise = self.remark and limit.quantity.is_control and compared is not self.outcome
        if self.outcome is Outcome.NOT_APPLICABLE or self.met_by or fails_otherwise:
            return self.remark
        against = f"the limit of {limit_text(limit)}"
        if compared is Outcome.UNDETERMINED:
            cases = figure.range_text(beside=limit.value)
            if not cases[-1].isdigit():
                return f"The records do not give this figure, so it cannot be compared with {against}."
            return f"The records allow {cases} {unit_text(limit)}, so it may or may not be within {against}."
        exceeds = compared is Outcome.EXCEEDS
        # Over the limit and yet undetermined: the check may be set aside.
        unless = f" {self.remark}" if exceeds and self.outcome is Outcome.UNDETERMINED else ""
        best, worst = best_and_worst(figure, limit)
        deciding = best if exceeds else worst
        if not deciding.is_finite():
            what = "Organic HAP" if limit.standard else "VOC"
            return f"{what} was used with no volume to set it against, so it is not within {against}.{unless}"
        case = (
            "The result" if figure.low == figure.high else f"Even the {'best' if exceeds else 'worst'} case"
        )
        text = f"{case}, {show(deciding, beside=limit.value)} {unit_text(limit)}, is "
        text += f"{'not ' if exceeds else ''}within {against}{' so far' if self.pending else ''}."
        if limit.compare_rounded:
            text += (
                f" It is compared rounded to the limit's digits: {rounded_like(deciding, limit.value):,f}."
            )
        elif exceeds and is_within(deciding, replace(limit, compare_rounded=True)):
            text += f" {only_if_rounded(rounded_like(deciding, limit.value))}"
        return text + unless

    def worksheet(self) -> Worksheet:
        work = Worksheet()
        if self.working:
            figure = self.working(work)
            work.section("Result")
            figure = in_unit(figure, self.limit, work)
            work.table(("Figure", unit_text(self.limit)), _result_rows(figure, self.limit))
            if self.met_by or self.outcome is Outcome.NOT_APPLICABLE:
                work.note(self.remark)
        return work


_all_but_working = attrgetter(*(each.name for each in fields(Finding)[:-1]))


def _result_rows(figure: Figure, limit: Limit) -> Iterator[Row]:
    cases = {"Result": figure.value}
    if figure.low != figure.high or figure.value is None:
        best, worst = best_and_worst(figure, limit)
        cases = {"Best case": best, "As recorded": figure.value, "Worst case": worst}
    for name, value in cases.items():
        if value is not None:
            text = show(value, WORKING_DIGITS, limit.value) if value.is_finite() else "without bound"
            yield name, Cell(text, value) if value.is_finite() else Cell(text)
    citation = f" ({limit.citation})" if limit.citation else ""
    yield f"Limit, {comparison(limit)}{citation}", as_typed(limit.value)


def in_unit(figure: Figure, limit: Limit, work: Worksheet = SILENT) -> Figure:
    factor = BASE_UNITS_IN.get(limit.unit, ONE)
    if factor == ONE:
        return figure
    return work.apply(_conversion(limit.quantity.units[0], limit.unit), X=figure, k=factor)


@cache
def _conversion(base: str, unit: str) -> Formula:
    return Formula(f"From {base} to {unit}", "Y = X / k", unit)


def assess(
    limit: Limit,
    line: str | None,
    period: object,
    month: Month,
    working: Working,
    pending: frozenset[Gap] = NO_GAPS,
) -> Finding:
    """`pending` holds back a "complies" on a period that can still grow."""
    figure = in_unit(working(SILENT), limit)
    outcome = judge(figure, limit)
    if outcome is Outcome.COMPLIES and pending:
        return Finding(
            limit, line, str(period), month, Outcome.UNDETERMINED, figure, pending, working=working
        )
    return Finding(limit, line, str(period), month, outcome, figure, working=working)
