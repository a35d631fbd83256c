"""Rows that are no records: totals, repeated headings and remarks. Asked only of rows that cannot be read."""

import re

from coatingpermits.readers.cells import FIGURE
from coatingpermits.readers.columns import DATE_KINDS, NUMBER_KINDS, Kind
from coatingpermits.readers.dates import MONTH_NUMBERS
from coatingpermits.readers.tables import Table
from coatingpermits.readers.words import Names, unit_named

_TOTAL = re.compile(r"\b(?:(?:grand|sub)[- ]?)?totals?\b|\bsum\b", re.IGNORECASE)
_SPANS = {"for", "of", "all", "day", "daily", "week", "weekly", "month", "monthly", "year", "ytd", "used"}
_STATISTIC = re.compile(r"\b(?:average|avg|mean|min(?:imum)?|max(?:imum)?|std|count|mkt)\b", re.IGNORECASE)
_FOOTER = re.compile(r"(?:#|page|printed|generated|exported|prepared|signed|checked|notes?|source)\W", re.I)


def _says_what_it_sums(rest: str, names: list[Names]) -> bool:
    """Tells "January total" and "K001 total" from a product called "Total Prime"."""
    return any(known.candidates(rest) for known in names) or all(
        word in _SPANS or word in MONTH_NUMBERS or unit_named(word) or re.fullmatch("20[0-9]{2}", word)
        for word in re.findall(r"\w+", rest.lower())
    )


def _is_total(table: Table, cells: list[str], names: list[Names]) -> bool:
    keys = {
        heading.index: heading.column.kind in DATE_KINDS
        for heading in table.headings
        if heading.column.required and heading.column.kind not in NUMBER_KINDS
    }
    for index, cell in enumerate(cells):
        if not _TOTAL.search(cell):
            continue
        rest = _TOTAL.sub("", cell).strip(" :-")
        others = [cells[other] for other in keys if other != index]
        if not any(others) or (index in keys and not rest):
            return True
        # With a line and a product, "January total" in place of a date may be the month's only record.
        if index in keys and (not all(others) if keys[index] else _says_what_it_sums(rest, names)):
            return True
    return False


def _is_remark(table: Table, cells: list[str], names: list[Names]) -> bool:
    filled = [(index, cell) for index, cell in enumerate(cells) if cell]
    if any([cell for _, cell in filled] == list(filter(None, title)) for _, title in table.titles):
        return True
    index, text = filled[0]
    if len(filled) > 1:
        figures = [cells[heading.index] for heading in table.headings if heading.column.kind in NUMBER_KINDS]
        named = any(known.candidates(cell) for known in names for _, cell in filled)
        return bool(_FOOTER.match(text)) and not named and not any(map(FIGURE.match, figures))
    if index and index not in (heading.index for heading in table.headings):
        return True
    # With digits it may be a whole record in one cell.
    return bool(_FOOTER.match(text)) or not (
        index or re.search("[0-9]", text) or any(known.candidates(text) for known in names)
    )


def _is_statistic(table: Table, cells: list[str]) -> bool:
    """Under a monitor's readings."""
    is_log = any(heading.column.kind is Kind.STAMP for heading in table.headings)
    return is_log and bool(_STATISTIC.search(next(filter(None, cells))))


def repeats_header(table: Table, cells: list[str]) -> bool:
    return all(cell.casefold() == title.casefold() for cell, title in zip(cells, table.header, strict=False))


def is_aside(table: Table, cells: list[str], names: list[Names]) -> bool:
    return (
        repeats_header(table, cells)
        or _is_total(table, cells, names)
        or _is_remark(table, cells, names)
        or _is_statistic(table, cells)
    )
