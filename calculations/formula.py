"""A formula is written once, and gives its value, its symbols and its substituted numbers."""

import ast
import operator
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, overload

from calculations.digits import WORKING_DIGITS, show
from calculations.figure import Figure

Number = Decimal | Figure
_Compiled = Callable[[Mapping[str, Any]], Any]

_OPERATIONS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
_SIGNS = str.maketrans({"*": "×", "/": "÷", "-": "−"})
_SYMBOL = re.compile(r"[A-Za-z]\w*")


def number_text(value: Number) -> str:
    return value.text(WORKING_DIGITS) if isinstance(value, Figure) else show(value, WORKING_DIGITS)


class Formula:
    """`equation` is `symbol = expression`, in symbols, numbers, brackets and + - * /."""

    def __init__(self, label: str, equation: str, unit: str, citation: str = "") -> None:
        self.label, self.unit, self.citation = label, unit, citation
        self.symbol, self.expression = (side.strip() for side in equation.split("="))
        self._value = self._compile(ast.parse(self.expression, mode="eval").body)

    def _compile(self, node: ast.expr) -> _Compiled:
        if isinstance(node, ast.Name):
            return operator.itemgetter(node.id)
        if isinstance(node, ast.Constant):
            # From the digits as written: the parsed constant is a float.
            constant = Decimal(ast.get_source_segment(self.expression, node) or "")
            return lambda values: constant
        if isinstance(node, ast.BinOp) and type(node.op) in _OPERATIONS:
            operation, left, right = (
                _OPERATIONS[type(node.op)],
                self._compile(node.left),
                self._compile(node.right),
            )
            return lambda values: operation(left(values), right(values))
        raise ValueError(f"{self.expression!r} is not plain arithmetic")

    @overload
    def __call__(self, **values: Decimal) -> Decimal: ...  # type: ignore[overload-overlap]
    @overload
    def __call__(self, **values: Number) -> Figure: ...
    def __call__(self, **values: Number) -> Any:
        return self._value(values)

    @property
    def symbols(self) -> str:
        return self.expression.translate(_SIGNS)

    def substituted(self, values: Mapping[str, Number]) -> str:
        def written(symbol: re.Match[str]) -> str:
            text = number_text(values[symbol[0]])
            return f"[{text}]" if re.search("[a-z]", text) else text

        return _SYMBOL.sub(written, self.symbols)


@dataclass(frozen=True)
class Step:
    """A formula with the numbers that went into it."""

    formula: Formula
    values: Mapping[str, Number]
    result: Number

    @property
    def substituted(self) -> str:
        return self.formula.substituted(self.values)

    @property
    def result_text(self) -> str:
        return number_text(self.result)
