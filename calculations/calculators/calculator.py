"""A calculator is declared once. The function, the command and the page all come from that."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Context, Decimal
from typing import ClassVar

from calculations.calculators.comparison import Comparison
from calculations.calculators.given import Given, read
from calculations.calculators.inputs import Group, Rows
from calculations.digits import RESULT_DIGITS, comparable, rounded_like, show
from calculations.figure import Figure
from calculations.findings import Verdict, gravest
from calculations.formula import Number
from calculations.gaps import NO_GAPS
from calculations.worksheet import Worksheet

UNKNOWN = Figure.unknown(NO_GAPS)

# Text says why there is no such figure. A result that is left out was not asked for.
Results = dict[str, Number | str]


@dataclass(frozen=True)
class Result:
    name: str
    label: str
    unit: str
    # For a figure that people will act on: the safe way to round it when shown.
    rounding: str | None = None


@dataclass(frozen=True)
class Example:
    """`printed` holds the document's own figures, and `why` says why ours differ or what to notice."""

    title: str
    inputs: Mapping[str, object]
    printed: Mapping[str, str] = field(default_factory=dict)
    why: str = ""


class Working(Worksheet):
    """A worksheet that also gathers the limits to compare with, and what the reader must not miss."""

    def __init__(self) -> None:
        super().__init__()
        self.cautions: list[str] = []
        self.limits: list[tuple[str, str, Decimal, bool, str]] = []

    def caution(self, text: str) -> None:
        if text not in self.cautions:
            self.cautions.append(text)

    def compare(
        self, label: str, result: str, limit: Decimal | None, at_least: bool = False, citation: str = ""
    ) -> None:
        if limit is not None:
            self.limits.append((label, result, limit, at_least, citation))


@dataclass(frozen=True, eq=False)
class Calculator:
    """Call it with its inputs as keyword arguments. Bad ones raise `ImpossibleInput`."""

    name: str
    title: str
    summary: str
    source: str
    inputs: tuple[Group | Rows, ...]
    results: tuple[Result, ...]
    examples: tuple[Example, ...]
    compute: Callable[[Given, Working], Results]
    # Names the requirement that the comparisons make up, where all of them have to hold.
    together: str = ""
    # A template would otherwise call it on sight.
    do_not_call_in_templates: ClassVar[bool] = True

    def __call__(self, /, **inputs: object) -> Calculation:
        given, work = read(self.inputs, inputs), Working()
        return Calculation(self, given, self.compute(given, work), work)


@dataclass(frozen=True)
class Shown:
    """A result as people read it."""

    result: Result
    text: str
    is_known: bool
    printed: str = ""
    differs: bool = False


def _figure(found: Number | str) -> Figure:
    return UNKNOWN if isinstance(found, str) else Figure.exact(found) if isinstance(found, Decimal) else found


@dataclass(frozen=True)
class Calculation:
    calculator: Calculator
    given: Given
    found: Results
    work: Working

    def figure(self, name: str) -> Figure:
        return _figure(self.found.get(name, UNKNOWN))

    @property
    def results(self) -> dict[str, Decimal | None]:
        return {each.name: self.figure(each.name).value for each in self.calculator.results}

    @property
    def comparisons(self) -> list[Comparison]:
        units = {each.name: each.unit for each in self.calculator.results}
        return [
            Comparison(label, name, self.figure(name), limit, units[name], at_least, citation)
            for label, name, limit, at_least, citation in self.work.limits
        ]

    @property
    def verdict(self) -> Verdict | None:
        """Only where every comparison has to hold. Other calculators' limits are alternatives."""
        if self.calculator.together and self.comparisons:
            return gravest(each.verdict for each in self.comparisons)
        return None

    @property
    def example(self) -> Example | None:
        """The example that these inputs are, if they are one."""
        examples = self.calculator.examples
        return next(
            (each for each in examples if read(self.calculator.inputs, each.inputs) == self.given), None
        )

    @property
    def shown(self) -> list[Shown]:
        printed = example.printed if (example := self.example) else {}
        return [
            self._shown(each, printed.get(each.name, ""))
            for each in self.calculator.results
            if each.name in self.found
        ]

    def _shown(self, result: Result, printed: str) -> Shown:
        found, figure = self.found[result.name], self.figure(result.name)
        if isinstance(found, str):
            return Shown(result, found, False)
        value = figure.value
        compared = next((each for each in self.comparisons if each.result == result.name), None)
        if compared:
            text = compared.value_text
        elif value is not None and result.rounding:
            digits = max(RESULT_DIGITS, value.adjusted() + 1)
            text = f"{show(Context(digits, result.rounding).plus(comparable(value)), digits)} {result.unit}"
        else:
            # A figure to set beside a printed one needs a digit more than that has.
            text = figure.range_text(max(RESULT_DIGITS, len(printed.lstrip("0."))))
            text = f"{text} {result.unit}" if text[-1].isdigit() else text
        differs = bool(printed) and (
            value is None or rounded_like(value, Decimal(printed)) != Decimal(printed)
        )
        return Shown(result, text, value is not None, printed, differs)
