"""A calculator's result set against a limit."""

from dataclasses import dataclass
from decimal import Decimal

from calculations.digits import (
    COMPARED_DIGITS,
    RESULT_DIGITS,
    WORKING_DIGITS,
    comparable,
    rounded,
    rounded_like,
    show,
)
from calculations.figure import Figure
from calculations.findings import Verdict, only_if_rounded


@dataclass(frozen=True)
class Comparison:
    label: str
    result: str
    figure: Figure
    limit: Decimal
    unit: str
    at_least: bool = False
    citation: str = ""

    def _meets(self, value: Decimal) -> bool:
        value, limit = comparable(value), comparable(self.limit)
        return value >= limit if self.at_least else value <= limit

    @property
    def verdict(self) -> Verdict:
        met = [self._meets(self.figure.low), self._meets(self.figure.high)]
        return Verdict.COMPLIES if all(met) else Verdict.UNDETERMINED if any(met) else Verdict.EXCEEDS

    @property
    def _is_worked_out(self) -> bool:
        """Whether the limit has more digits than anyone would type."""
        return len(self.limit.as_tuple().digits) > WORKING_DIGITS

    @property
    def digits(self) -> int:
        """As many as tell the result from a limit that is itself shown rounded."""
        digits, value = RESULT_DIGITS, self.figure.high
        if self._is_worked_out and comparable(value) != comparable(self.limit):
            while digits < COMPARED_DIGITS and rounded(value, digits) == rounded(self.limit, digits):
                digits += 1
        return digits

    @property
    def value_text(self) -> str:
        is_limit = self.figure.low == self.figure.high and comparable(self.figure.high) == comparable(
            self.limit
        )
        text = self.figure.range_text(self.digits, None if is_limit and self._is_worked_out else self.limit)
        return f"{text} {self.unit}" if text[-1].isdigit() else text

    @property
    def limit_text(self) -> str:
        limit = show(self.limit, self.digits) if self._is_worked_out else f"{self.limit:,f}"
        return f"at {'least' if self.at_least else 'most'} {limit} {self.unit}"

    @property
    def remark(self) -> str:
        if self.verdict is Verdict.UNDETERMINED:
            return "The figures given do not settle it."
        worst = self.figure.low if self.at_least else self.figure.high
        if self.verdict is Verdict.EXCEEDS and self._meets(rounded_like(worst, self.limit)):
            return only_if_rounded(rounded_like(worst, self.limit))
        return ""
