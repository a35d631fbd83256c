"""An applicability finding, and the facts that several rules ask about."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from decimal import Decimal

from calculations import catalog
from calculations.digits import show
from calculations.figure import Figure
from calculations.gaps import NO_GAPS, Gap, GapKind, gap
from calculations.ohio.applicability_data import county_named
from calculations.potential.assessment import Assessment
from calculations.potential.bounds import reaches
from calculations.potential.cautions import least_emitted, left_out
from calculations.potential.columns import Column
from calculations.potential.records import LineCategory
from calculations.potential.room import Threshold
from calculations.records import Line
from calculations.terms import Quantity, Term
from calculations.worksheet import Worksheet


class Answer(Term):
    APPLIES = "applies"
    DOES_NOT_APPLY = "does_not_apply"
    UNDETERMINED = "undetermined"

    @classmethod
    def of(cls, holds: bool | None) -> "Answer":
        return cls.UNDETERMINED if holds is None else cls.APPLIES if holds else cls.DOES_NOT_APPLY


@dataclass(frozen=True)
class Reason:
    """A condition of a rule; `holds` is None where the records do not say."""

    holds: bool | None
    text: str
    citation: str = ""
    # The fact was not compared with the rule's text.
    unchecked: bool = False
    gaps: frozenset[Gap] = NO_GAPS
    # The facility's total that it rests on: a pollutant's key, and the column.
    total: tuple[str, Column] | None = None


def remark(text: str, citation: str = "", unchecked: bool = False) -> Reason:
    return Reason(None, text, citation, unchecked)


@dataclass(frozen=True)
class Applicability:
    rule: str
    subject: str
    answer: Answer
    reasons: tuple[Reason, ...]
    line: str | None = None
    # What Guide 45 would conclude, where that is something else.
    guide_reading: str = ""
    working: Callable[[Worksheet], object] | None = None

    @property
    def gaps(self) -> frozenset[Gap]:
        open_reasons = self.reasons if self.answer is Answer.UNDETERMINED else ()
        return NO_GAPS.union(*(each.gaps for each in open_reasons if each.holds is None))

    @property
    def unchecked(self) -> bool:
        return any(each.unchecked for each in self.reasons)


def any_of(*facts: bool | None) -> bool | None:
    return True if True in facts else None if None in facts else False


def all_of(*facts: bool | None) -> bool | None:
    return False if False in facts else None if None in facts else True


def in_counties(assessment: Assessment, list_name: str, citation: str, unchecked: bool = False) -> Reason:
    typed, listed = assessment.site.county, catalog.counties("OH", list_name)
    county = county_named(typed)
    if county is None:
        text = f"“{typed}” is not one of Ohio's 88 counties, so it is not known which rules reach it."
        return Reason(None, text, citation, gaps=gap(GapKind.COUNTY))
    text = f"{county} County is {'' if county in listed else 'not '}one of the {len(listed)} counties listed."
    return Reason(county in listed, text, citation, unchecked)


def compared(what: str, figure: Figure, tons: Decimal, citation: str) -> Reason:
    holds = reaches(figure, tons)
    amount = figure.range_text(beside=tons)
    side = {True: "reaches", False: "is under", None: "may or may not reach"}[holds]
    text = f"{what} is {amount} tons, which {side} {tons:f}."
    return Reason(holds, f"{what} is unknown." if amount == "unknown" else text, citation, gaps=figure.gaps)


def potential_reaches(assessment: Assessment, threshold: Threshold, column: Column, citation: str) -> Reason:
    """A potential under the threshold is not believed of a facility whose records contradict it."""
    top, figure = assessment.highest(threshold.quantity, column)
    name = {Quantity.VOC: "VOC", Quantity.TOTAL_HAP: "all HAP together"}.get(threshold.quantity, "one HAP")
    name += f" (the highest is {top.name})" if top.is_one_hap and figure.low else ""
    what = f"{column.label}, the facility's potential to emit {name}"
    reason = replace(compared(what, figure, threshold.tons, citation), total=(top.key, column))
    if reason.holds is False:
        units = assessment.units
        emitted = max(least_emitted(assessment, each, units) for each in assessment.of(threshold.quantity))
        if reaches(Figure.exact(emitted), threshold.tons):
            text = f"Yet its records show at least {show(emitted)} tons emitted in the last 12 months."
            return replace(reason, holds=None, text=f"{reason.text} {text}")
        if doubt := next(left_out(assessment), None):
            return replace(reason, holds=None, text=f"{reason.text} But {doubt}")
    return reason


def category_of(assessment: Assessment, line: Line) -> LineCategory | None:
    return next((each.category for each in assessment.site.potential.lines if each.line == line.id), None)


def category_wanted(lines: Iterable[Line]) -> frozenset[Gap]:
    return NO_GAPS.union(*(gap(GapKind.POTENTIAL, line.id, "", "what it coats") for line in lines))


def has_lines(assessment: Assessment, categories: Iterable[LineCategory], work_done: str) -> Reason:
    wanted = set(categories)
    if found := [line.id for line in assessment.lines if category_of(assessment, line) in wanted]:
        return Reason(True, f"{', '.join(found)} coat{'s' * (len(found) == 1)} {work_done}.")
    blank = [line for line in assessment.lines if category_of(assessment, line) is None]
    if blank or not assessment.site.lines:
        gaps = category_wanted(blank) or gap(GapKind.LINES)
        return Reason(None, f"It is not known whether any line coats {work_done}.", gaps=gaps)
    return Reason(False, f"No line coats {work_done}.")
