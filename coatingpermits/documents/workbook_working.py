"""Worksheets on a sheet, with live formulas.

A formula is written only where its inputs are single figures and it gives the worksheet's own result.
A range stays words, so that nothing can compute with it as if it were settled.
"""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from xlsxwriter.utility import xl_rowcol_to_cell

from calculations.digits import comparable
from calculations.figure import Figure
from calculations.formula import Formula, Number, Step, number_text
from calculations.worksheet import Cell, Note, Section, Steps, Table
from coatingpermits.documents.spreadsheet import BOLD, HEADING, Sheet, Shown, Value

WIDTHS = (44, 26, 22, 16, 16, 16, 16, 16)
_SYMBOL = re.compile(r"[A-Za-z]\w*")
_SYMBOL_HEADING, _VALUE_HEADING = "Symbol", "Value"


class _Placed(NamedTuple):
    address: str
    value: Decimal


def write_sections(sheet: Sheet, sections: Iterable[Section]) -> None:
    for section in sections:
        if section.title:
            sheet.add([section.title], BOLD)
        # The symbols that the section has given a cell so far, for its later steps to refer to.
        known: dict[str, _Placed] = {}
        for item in section.items:
            if isinstance(item, Note):
                sheet.add([item.text])
            elif isinstance(item, Steps):
                for step in item.steps:
                    _write_step(sheet, step, known)
            else:
                _write_table(sheet, item, known)
        sheet.skip()


def _single(number: Number | None) -> Decimal | None:
    value = number.value if isinstance(number, Figure) else number
    return value if value is not None and value.is_finite() else None


def _value(cell: Cell, formula: str = "") -> Value:
    value = _single(cell.number)
    return cell.text if value is None else Shown(value, cell.text, formula)


def _place(sheet: Sheet, column: int, number: Number | None) -> _Placed | None:
    value = _single(number)
    return None if value is None else _Placed(xl_rowcol_to_cell(sheet.row, column), value)


def _live(formula: Formula, inputs: Mapping[str, _Placed], result: Number | None) -> str:
    expected, symbols = _single(result), _SYMBOL.findall(formula.expression)
    if expected is None or not all(symbol in inputs for symbol in symbols):
        return ""
    try:
        found = formula(**{symbol: inputs[symbol].value for symbol in symbols})
    except ArithmeticError:
        return ""
    # Figures stop at zero where plain arithmetic would go below it.
    if comparable(found) != comparable(expected):
        return ""
    return "=" + _SYMBOL.sub(lambda symbol: inputs[symbol[0]].address, formula.expression).replace(" ", "")


def _write_step(sheet: Sheet, step: Step, known: dict[str, _Placed]) -> None:
    formula, inputs = step.formula, {}
    sheet.add([f"{formula.label}: {formula.symbol} = {formula.symbols}"])
    for symbol, number in step.values.items():
        earlier = known.get(symbol)
        source = f"={earlier.address}" if earlier and earlier.value == _single(number) else ""
        if placed := _place(sheet, 2, number):
            inputs[symbol] = placed
        sheet.add([None, symbol, _value(Cell(number_text(number), number), source)])
    result = _value(Cell(step.result_text, step.result), _live(formula, inputs, step.result))
    if placed := _place(sheet, 2, step.result):
        known[formula.symbol] = placed
    sheet.put(4, formula.citation)
    sheet.add([None, formula.symbol, result, formula.unit if step.result_text[-1].isdigit() else ""], BOLD)


def _write_table(sheet: Sheet, table: Table, known: dict[str, _Placed]) -> None:
    for formula in table.formulas:
        sheet.add([f"{formula.label}: {formula.symbol} = {formula.symbols}"])
    for column, (name, numeric) in enumerate(table.headings):
        sheet.put(column, name, HEADING | {"align": "right" if numeric else "left"})
    sheet.skip()
    symbols = [name.partition(",")[0] for name in table.columns]
    formulas, first = {each.symbol: each for each in table.formulas}, sheet.row
    for row in table.rows:
        placed = _placed_row(sheet, symbols, row)
        if _SYMBOL_HEADING in symbols and _VALUE_HEADING in placed:
            known[row[symbols.index(_SYMBOL_HEADING)].text] = placed[_VALUE_HEADING]
        inputs = {symbol: each for symbol, each in known.items() if symbol not in symbols} | placed
        for column, (symbol, cell) in enumerate(zip(symbols, row, strict=False)):
            live = _live(formulas[symbol], inputs, cell.number) if symbol in formulas else ""
            sheet.put(column, _value(cell, live), None if cell.number is None else {"align": "right"})
        sheet.skip()
    if table.total:
        known |= _placed_row(sheet, symbols, table.total)
        for column, cell in enumerate(table.total):
            value = _value(cell)
            if isinstance(value, Shown) and _adds_up(table, column, value.value):
                cells = f"{xl_rowcol_to_cell(first, column)}:{xl_rowcol_to_cell(sheet.row - 1, column)}"
                value = replace(value, formula=f"=SUM({cells})")
            sheet.put(column, value, BOLD | {"top": 1, "align": "left" if cell.number is None else "right"})
        sheet.skip()


def _placed_row(sheet: Sheet, symbols: list[str], row: list[Cell]) -> dict[str, _Placed]:
    return {
        symbol: placed
        for column, (symbol, cell) in enumerate(zip(symbols, row, strict=False))
        if (placed := _place(sheet, column, cell.number))
    }


def _adds_up(table: Table, column: int, whole: Decimal) -> bool:
    """Not where a row is a range, or where the total takes in another table."""
    parts = [_single(row[column].number) for row in table.rows]
    return None not in parts and comparable(sum(filter(None, parts), Decimal(0))) == comparable(whole)
