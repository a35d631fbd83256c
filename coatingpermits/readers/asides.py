"""Rows that are no records: totals, repeated headings and remarks. Asked only of rows that cannot be read."""

import re
from contextlib import suppress
from decimal import Decimal
from functools import cache

from coatingpermits.readers.cells import FIGURE, POINT, marks_shown, read_number
from coatingpermits.readers.columns import DATE_KINDS, NUMBER_KINDS, Kind
from coatingpermits.readers.dates import MONTH_NUMBERS, looks_like_date
from coatingpermits.readers.problems import Problems
from coatingpermits.readers.sheets import StoredNumber
from coatingpermits.readers.tables import Table
from coatingpermits.readers.values import is_nothing
from coatingpermits.readers.words import Names, unit_named

TOTAL = re.compile(r"\b(?:(?:grand|sub)[- ]?)?totals?\b|\bsum\b", re.IGNORECASE)
_SPANS = {"for", "of", "all", "day", "daily", "week", "weekly", "month", "monthly", "year", "ytd", "used"}
_SPANS |= {
    "usage",
    "coating",
    "coatings",
    "solvents",
    "thinners",
    "products",
    "annual",
    "quarter",
    "to",
    "date",
}
# A total may be of figures that are shown rounded.
_SUM_ROUNDING = Decimal("0.011")
_STATISTIC = re.compile(r"\b(?:average|avg|mean|min(?:imum)?|max(?:imum)?|std|count|mkt)\b", re.IGNORECASE)
_IDLE = re.compile(
    r"0+(?:[.,]0*)?|none|idle|down|closed|weekend|holiday|(?:plant )?shut ?down|gal(?:lons)?"
    r"|no (?:paint(?:ing)?|production|usage|use|coating|spraying|work)",
    re.IGNORECASE,
)
_WEEK = re.compile(r"(?:week|wk)\.? ?#?[0-9]{1,2}", re.IGNORECASE)
FOOTER = re.compile(r"(?:#|page|printed|generated|exported|prepared|signed|checked|notes?|source)\W", re.I)


def _says_what_it_sums(rest: str, names: list[Names]) -> bool:
    """Tells "January total" and "K001 total" from a product called "Total Prime"."""
    return any(known.candidates(rest) for known in names) or all(
        word in _SPANS or word in MONTH_NUMBERS or unit_named(word) or re.fullmatch("20[0-9]{2}", word)
        for word in re.findall(r"\w+", rest.lower())
    )


def _is_total(table: Table, cells: list[str], names: list[Names]) -> bool:
    keys = {heading.index: heading.column.kind in DATE_KINDS for heading in table.keys}
    # With few columns, a row that has only a product's name may be a whole record.
    is_narrow = bool(table.layout.amount) and sum(not dated for dated in keys.values()) < 2
    for index, cell in enumerate(cells):
        if not TOTAL.search(cell):
            continue
        rest = TOTAL.sub("", cell).strip(" :-")
        others = [cells[other] for other in keys if other != index]
        if is_narrow and keys.get(index) is False and not _says_what_it_sums(rest, names):
            continue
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
    # A row of a blank form, or the units of headings that have them already.
    units = {heading.index for heading in table.headings if heading.column.kind is Kind.UNIT}
    if all(
        is_nothing(cell) or cell == "%" or (index in units and unit_named(cell)) for index, cell in filled
    ):
        return True
    index, text = filled[0]
    if len(filled) > 1:
        figures = [
            cells[h.index] for h in table.headings if h.column.kind in NUMBER_KINDS and not h.is_supplied
        ]
        named = any(known.candidates(cell) for known in names for _, cell in filled)
        return bool(FOOTER.match(text)) and not named and not any(map(FIGURE.match, figures))
    if index and index not in (heading.index for heading in table.headings):
        return True
    # With digits it may be a whole record in one cell.
    return bool(FOOTER.match(text)) or not (
        index or re.search("[0-9]", text) or any(known.candidates(text) for known in names)
    )


def is_idle(table: Table, cells: list[str]) -> bool:
    """A day of a usage log with no product and no amount, such as a holiday."""
    products = table.context.names.get("material")
    if not table.layout.amount or not products or any(map(products.candidates, cells[: table.own_width])):
        return False
    own = [heading for heading in table.headings if not heading.is_supplied]
    named = [cells[heading.index] for heading in own if heading.column.field == "material"]
    others = (cells[h.index] for h in own if h.column is not table.layout.date and h.column.field != "line")
    dates = (cells[heading.index] for heading in own if heading.column is table.layout.date)
    is_dated = all(not cell or looks_like_date(cell) for cell in dates)
    return bool(named) and is_dated and all(is_nothing(cell) or _IDLE.fullmatch(cell) for cell in others)


def _is_statistic(table: Table, cells: list[str]) -> bool:
    """Under a monitor's readings."""
    is_log = any(heading.column.kind is Kind.STAMP for heading in table.headings)
    return is_log and bool(_STATISTIC.search(next(filter(None, cells))))


def repeats_header(table: Table, cells: list[str]) -> bool:
    return any(
        all(cell.casefold() == title.casefold() for cell, title in zip(cells, header, strict=False))
        for header in (table.header, *(written for _, written in table.header_rows))
    )


def _figures(cells: list[str], marks: dict[int, str]) -> dict[int, Decimal]:
    found = {}
    for index, mark in marks.items():
        with suppress(ValueError):
            found[index] = read_number(
                cells[index], POINT if isinstance(cells[index], StoredNumber) else mark
            )
    return found


def drop_bare_totals(table: Table, problems: Problems) -> None:
    """A total with no label would take the date above it, and be a record wherever the rest is supplied."""
    keys = table.keys
    indexes = [heading.index for heading in keys]

    @cache
    def names_a_record(text: str) -> bool:
        return bool(text) and not _WEEK.fullmatch(text)

    def is_unnamed(cells: list[str]) -> bool:
        return not any(map(names_a_record, [cells[index] for index in indexes]))

    # The first key alone settles most logs, and is quicker to ask.
    is_named = not keys or all(map(names_a_record, table.column(indexes[0])))
    if is_named or not any(is_unnamed(cells) for _, cells in table.rows):
        return
    amounts = [heading.index for heading in table.headings if heading.column.is_amount]
    marks = {index: min(marks_shown(table.cells_under(index)), default=POINT) for index in amounts}
    only_dated = all(heading.column.kind in DATE_KINDS for heading in keys)
    whole, part = dict.fromkeys(amounts, Decimal(0)), dict.fromkeys(amounts, Decimal(0))
    rows, summed = [], 0
    for number, cells in table.rows:
        figures, is_labelled = _figures(cells, marks), any(map(TOTAL.search, cells))
        is_bare = is_unnamed(cells)
        is_sum = (
            is_bare
            and summed > 1
            and any(figures.values())
            and any(
                all(abs(sums[index] - figure) < _SUM_ROUNDING for index, figure in figures.items())
                for sums in (whole, part)
            )
        )
        if is_sum and only_dated and not is_labelled and (summed < 4 or number != table.rows[-1][0]):
            message = (
                "This has no date, and is the sum of the rows above. Give it its date, or label it Total."
            )
            problems.add(table.sheet.row_place(number), message)
        if not is_sum and not (is_bare and is_aside(table, cells)):
            rows.append((number, cells))
        if is_sum or is_labelled:
            part = dict.fromkeys(amounts, Decimal(0))
        elif figures:
            summed += 1
            for index, figure in figures.items():
                whole[index] += figure
                part[index] += figure
    table.rows = rows


def is_aside(table: Table, cells: list[str]) -> bool:
    cells, names = cells[: table.own_width], list(table.context.names.values())
    return not table.is_sifted and (
        repeats_header(table, cells)
        or _is_total(table, cells, names)
        or _is_remark(table, cells, names)
        or _is_statistic(table, cells)
    )
