"""The kinds of input that a calculator can declare."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import ClassVar

from calculations.potential.formulas import HOURS_PER_YEAR
from calculations.units import HUNDRED, INFINITY, ZERO
from calculations.validation import HEAVIEST_LB_GAL, LIGHTEST_LB_GAL


@dataclass(frozen=True)
class Range:
    least: Decimal = ZERO
    most: Decimal = INFINITY
    zero_allowed: bool = True
    advice: str = ""

    def objection(self, value: Decimal) -> str:
        """Follows the value in a sentence. Blank if the value is allowed."""
        if value < 0:
            return "cannot be negative."
        if not value and not self.zero_allowed:
            return "must be more than zero."
        if value < self.least:
            return f"cannot be under {self.least:,f}. {self.advice}".strip()
        return f"cannot be over {self.most:,f}. {self.advice}".strip() if value > self.most else ""


_UNIT = "Check the unit."
AMOUNT = Range()
POSITIVE = Range(zero_allowed=False)
PERCENT = Range(most=HUNDRED)
POSITIVE_PERCENT = Range(most=HUNDRED, zero_allowed=False)
DENSITY = Range(LIGHTEST_LB_GAL, HEAVIEST_LB_GAL, advice=_UNIT)
METRIC_DENSITY = Range(Decimal("0.48"), Decimal("4.79"), advice=_UNIT)
CONTENT = Range(most=HEAVIEST_LB_GAL, advice=_UNIT)
METRIC_CONTENT = Range(most=METRIC_DENSITY.most, advice=_UNIT)
GRAMS_PER_LITER = Range(most=METRIC_DENSITY.most * 1000, advice=_UNIT)
# A leap year has a day more.
YEAR = Range(most=HOURS_PER_YEAR + 24, zero_allowed=False, advice="A year has no more hours.")

# As `stored`: another way to give one of a product's figures, so taking a product empties it.
CLEARED = "cleared"


@dataclass(frozen=True)
class Numeric:
    """`stored` names the figure of a stored product that fills it."""

    kind: ClassVar[str] = "number"
    name: str
    label: str
    unit: str
    allowed: Range = AMOUNT
    symbol: str = ""
    required: bool = False
    default: Decimal | None = None
    stored: str = ""


@dataclass(frozen=True)
class Choice:
    kind: ClassVar[str] = "choice"
    stored: ClassVar[str] = ""
    name: str
    label: str
    options: Mapping[str, str]
    required: bool = False


@dataclass(frozen=True)
class Name:
    """Says what a row or a calculation is about. No arithmetic reads it."""

    kind: ClassVar[str] = "name"
    required: ClassVar[bool] = False
    name: str = "name"
    label: str = "Name"
    stored: str = "name"


Single = Numeric | Choice | Name


@dataclass(frozen=True)
class Rows:
    """A list. A row may hold lists of its own."""

    kind: ClassVar[str] = "rows"
    name: str
    label: str
    row_label: str
    parts: tuple[Single | Rows, ...]
    required: bool = False
    advice: str = ""


@dataclass(frozen=True)
class Group:
    """Inputs under one heading. With a `name` they are nested under it; a text part is a subheading."""

    kind: ClassVar[str] = "group"
    label: str
    parts: tuple[Single | str, ...]
    advice: str = ""
    name: str = ""
    required: bool = False


Part = Single | Rows | Group


def named(parts: tuple[Part | str, ...]) -> Iterator[Part]:
    """The parts that are keys at this level of the inputs."""
    for part in parts:
        if isinstance(part, Group) and not part.name:
            yield from named(part.parts)
        elif not isinstance(part, str):
            yield part
