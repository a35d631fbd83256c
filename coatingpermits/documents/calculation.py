"""A calculator's answer for a program, or for a terminal."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from calculations.calculators.calculator import Calculation, Calculator
from calculations.calculators.comparison import Comparison
from calculations.calculators.inputs import Choice, Group, Numeric, Part, Rows, named
from calculations.digits import json_number
from calculations.findings import Verdict
from calculations.formula import Formula, Number
from calculations.worksheet import Cell, Note, Steps


def verdicts(calculation: Calculation) -> list[tuple[str, Verdict, str, Comparison | None]]:
    """Each row's label, verdict, the verdict in words, and its comparison. The whole comes first."""
    rows: list[tuple[str, Verdict, str, Comparison | None]] = [
        (each.label, each.verdict, _word(each.verdict, "Falls short" if each.at_least else ""), each)
        for each in calculation.comparisons
    ]
    if whole := calculation.verdict:
        rows.insert(0, (calculation.calculator.together, whole, _word(whole, "Not met"), None))
    return rows


def _word(verdict: Verdict, for_failing: str) -> str:
    """Too little capture does not "exceed" anything."""
    return for_failing if for_failing and verdict is Verdict.EXCEEDS else verdict.label


def calculation_json(calculation: Calculation) -> dict[str, Any]:
    return {
        "calculator": calculation.calculator.name,
        "results": {name: json_number(value) for name, value in calculation.results.items()},
        "comparisons": [
            {
                "label": each.label,
                "result": each.result,
                "outcome": each.verdict.value,
                "at_least" if each.at_least else "at_most": json_number(each.limit),
                "low": json_number(each.figure.low),
                "high": json_number(each.figure.high),
            }
            for each in calculation.comparisons
        ],
        "outcome": calculation.verdict and calculation.verdict.value,
        "cautions": calculation.work.cautions,
        "steps": list(_steps(calculation)),
    }


def _number(number: Number) -> str | None:
    return json_number(number if isinstance(number, Decimal) else number.value)


def _formula(formula: Formula) -> dict[str, str]:
    return {
        "label": formula.label,
        "formula": f"{formula.symbol} = {formula.symbols}",
        "unit": formula.unit,
        "citation": formula.citation,
    }


def _cells(row: list[Cell]) -> list[str | None]:
    return [cell.text if cell.number is None else _number(cell.number) for cell in row]


def _steps(calculation: Calculation) -> Iterator[dict[str, Any]]:
    for section in calculation.work.sections:
        for item in section.items:
            where = {"section": section.title}
            if isinstance(item, Note):
                yield where | {"kind": "note", "text": item.text}
            elif isinstance(item, Steps):
                for step in item.steps:
                    worked = {"substituted": step.substituted, "value": _number(step.result)}
                    yield {**where, "kind": "step", **_formula(step.formula), **worked}
            else:
                yield {
                    **where,
                    "kind": "table",
                    "formulas": [_formula(each) for each in item.formulas],
                    "columns": list(item.columns),
                    "rows": [_cells(row) for row in item.rows],
                    "total": _cells(item.total),
                }


def calculation_text(calculation: Calculation) -> str:
    lines = [f"{calculation.calculator.title} ({calculation.calculator.source})", "", "Results"]
    lines += [f"  {each.result.label}: {each.text}" for each in calculation.shown]
    for label, _, word, compared in verdicts(calculation):
        detail = (
            f", {compared.value_text} against {compared.limit_text}. {compared.remark}" if compared else ""
        )
        lines.append(f"  {word.upper()}: {label}{detail}".rstrip())
    lines += [f"  Caution: {text}" for text in calculation.work.cautions]
    return "\n".join([*lines, "", "Working", *(f"  {line}" for line in _working(calculation))])


def _working(calculation: Calculation) -> Iterator[str]:
    for section in calculation.work.sections:
        if section.title:
            yield f"[{section.title}]"
        for item in section.items:
            if isinstance(item, Note):
                yield item.text
            elif isinstance(item, Steps):
                for step in item.steps:
                    formula = step.formula
                    result = f"{step.result_text} {formula.unit}".strip()
                    terms = (formula.symbol, formula.symbols, step.substituted, result)
                    yield f"{formula.label}: {' = '.join(terms)}"
            else:
                yield from (f"{each.label}: {each.symbol} = {each.symbols}" for each in item.formulas)
                cells = ([cell.text for cell in row] for row in (*item.rows, item.total) if row)
                rows = [list(item.columns), *cells]
                widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
                yield from ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def description(calculator: Calculator) -> str:
    results = (f"  {each.name}: {each.label} ({each.unit})" for each in calculator.results)
    head = f"{calculator.title}. {calculator.summary}"
    return "\n".join([head, "", "Inputs", *_described(calculator.inputs, "  "), "", "Results", *results])


def _described(parts: tuple[Part | str, ...], indent: str) -> Iterator[str]:
    for part in named(parts):
        facts = ["a list of rows"] if isinstance(part, Rows) else []
        if isinstance(part, Numeric):
            facts = [part.unit, "" if part.default is None else f"{part.default} if left out"]
        elif isinstance(part, Choice):
            facts = [" or ".join(part.options)]
        said = "; ".join(filter(None, [*facts, "required" * part.required]))
        yield f"{indent}{part.name}: {part.label}{f' ({said})' if said else ''}"
        if isinstance(part, Rows | Group):
            yield from _described(part.parts, f"{indent}  ")
