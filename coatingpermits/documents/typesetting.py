"""Readies a worksheet for its template: symbols with their subscripts, and links as addresses."""

import re
from collections.abc import Callable, Iterable
from typing import Any

from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe

from calculations.formula import Formula, Step
from calculations.worksheet import Cell, Link, Note, Section, Steps, Symbol, Table

UrlOf = Callable[[Link], str | None]

_SYMBOL = re.compile(r"[A-Za-z]\w*")
_SYMBOL_COLUMN = "Symbol"
# In characters.
_WIDEST_COLUMN, _COLUMN_PADDING = 44, 4
_PAGE_WIDTH, _NARROWEST_WRAPPED = 125, 24


def symbols(expression: str) -> SafeString:
    """For the product's own formulas only: in a product code, an underscore is just an underscore."""

    def written(symbol: re.Match[str]) -> str:
        letter, _, subscript = symbol[0].partition("_")
        return f"<var>{letter}<sub>{subscript}</sub></var>" if subscript else f"<var>{letter}</var>"

    return mark_safe(re.sub(r"(?<![&#\w])[A-Za-z]\w*", written, escape(expression)))


def typeset(sections: Iterable[Section], url_of: UrlOf | None = None) -> list[dict[str, Any]]:
    def url(link: Link | None) -> str | None:
        return url_of(link) if link and url_of else None

    return [
        {
            "title": section.title,
            "url": url(section.link),
            "parts": [_part(item, url) for item in section.items],
        }
        for section in sections
    ]


def _part(item: Table | Steps | Note, url: Callable[[Link | None], str | None]) -> dict[str, Any]:
    if isinstance(item, Note):
        return {"kind": item.kind, "text": item.text}
    if isinstance(item, Steps):
        return {"kind": item.kind, "steps": [_step(step) for step in item.steps]}
    item = _without_empty_columns(item)
    headings = item.headings

    def cells(row: list[Cell]) -> list[dict[str, Any]]:
        return [
            {
                "text": symbols(cell.text)
                if name == _SYMBOL_COLUMN or isinstance(cell.text, Symbol)
                else cell.text,
                "numeric": numeric,
                "url": url(cell.link),
            }
            for cell, (name, numeric) in zip(row, headings, strict=False)
        ]

    return {
        "kind": item.kind,
        "formulas": [_formula(formula) for formula in item.formulas],
        "headings": [{"text": _heading(name, item), "numeric": numeric} for name, numeric in headings],
        "widths": _widths(item),
        # Across a whole page, the eye loses the row between a name and its one figure.
        "is_narrow": len(headings) == 2,
        "rows": [cells(row) for row in item.rows],
        "total": cells(item.total),
    }


def _without_empty_columns(table: Table) -> Table:
    rows = [*table.rows, table.total]
    kept = {index for row in rows for index, cell in enumerate(row) if cell.text}
    *body, total = ([cell for index, cell in enumerate(row) if index in kept] for row in rows)
    columns = [name for index, name in enumerate(table.columns) if index in kept]
    return Table(columns, body, total, table.formulas)


def _widths(table: Table) -> list[str]:
    """Percentages by each column's longest text. Print lays tables out without measuring their cells."""
    needs = []
    for index, name in enumerate(table.columns):
        cells = [len(row[index].text) for row in (*table.rows, table.total) if index < len(row)]
        # A heading may take two lines.
        heading = max(len(name) // 2 + 2, *map(len, name.split(" ")))
        needs.append(min(max(heading, *cells), _WIDEST_COLUMN) + _COLUMN_PADDING)
    # The long texts wrap, so that a short one such as a line's id does not.
    while sum(needs) > _PAGE_WIDTH and max(needs) > _NARROWEST_WRAPPED:
        needs[needs.index(max(needs))] -= 1
    return [f"{100 * each / sum(needs):.1f}" for each in needs]


def _heading(name: str, table: Table) -> str:
    """A heading may start with a line's id, so only a symbol of the table's formulas is set as one."""
    symbol, comma, rest = name.partition(",")
    known = {found for each in table.formulas for found in (each.symbol, *_SYMBOL.findall(each.expression))}
    return (
        format_html("{}{}{}", symbols(symbol), comma, rest)
        if symbol in known or isinstance(name, Symbol)
        else name
    )


def _formula(formula: Formula) -> dict[str, str]:
    return {
        "label": formula.label,
        "symbol": symbols(formula.symbol),
        "expression": symbols(formula.symbols),
        "unit": formula.unit,
        "citation": formula.citation,
    }


def _step(step: Step) -> dict[str, str]:
    result = step.result_text
    # "Unknown" has no unit.
    unit = step.formula.unit if result[-1].isdigit() else ""
    return _formula(step.formula) | {"substituted": step.substituted, "result": f"{result} {unit}".strip()}
