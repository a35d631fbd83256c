"""Cuts a sheet that holds several logs, side by side or one under another, into one part for each."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import pairwise

from coatingpermits.readers.asides import TOTAL, repeats_header
from coatingpermits.readers.cells import FIGURE
from coatingpermits.readers.columns import Column, match_headings
from coatingpermits.readers.headers import HeaderReader, column_letters, mappings_of
from coatingpermits.readers.sheets import Sheet
from coatingpermits.readers.tables import Table

MOST_PARTS = 400


def _cuts(table: Table, reader: HeaderReader) -> list[int]:
    """Where the headings begin again: after an empty column, or with the very first of them."""
    header, amount = table.header_rows[-1][1], table.layout.amount

    def columns(cells: list[str]) -> set[Column]:
        return {heading.column for cell in cells for heading in match_headings(table.layout, [cell])}

    cuts = [0]
    for index in range(2, len(header) - 1):
        left, right = header[cuts[-1] : index], header[index:]
        is_again = header[index] == next(filter(None, left), "")
        if not header[index] or (header[index - 1] and not is_again) or reader.fit(left)[0] < 2:
            continue
        if not any(each.is_amount for each in columns(left)) and not reader.across(
            left, mappings_of(left, table.context)
        ):
            continue
        own = columns(right)
        is_log = reader.fit(right)[0] > 1
        # Hours or a recovered amount beyond an empty column still belong to the rows on their left.
        is_list = not header[index - 1] and all(column.required for column in own)
        if (is_log or is_list) and any(each.required and each is not amount for each in own & columns(left)):
            cuts.append(index)
    return cuts


def _side_by_side(table: Table, reader: HeaderReader) -> Iterator[Sheet]:
    sheet, cuts = table.sheet, _cuts(table, reader)
    if len(cuts) == 1:
        yield sheet
        return
    # A title at the left with nothing beside it is the whole sheet's.
    shared = {number for number, cells in table.titles if not any(cells[cuts[1] :])}
    for start, end in zip(cuts, [*cuts[1:], None], strict=True):
        rows = ((n, cells[: cuts[1]] if n in shared else cells[start:end]) for n, cells in sheet.rows)
        part = f"from column {column_letters(start)}" if start else ""
        yield replace(sheet, rows=[row for row in rows if any(row[1])], part=part)


def _is_caption(cells: list[str]) -> bool:
    filled = list(filter(None, cells))
    return len(filled) == 1 and not FIGURE.match(filled[0])


def _stacked(table: Table, reader: HeaderReader) -> Iterator[Sheet]:
    """A lower table has only its own captions, since those at the top may be of another month or line."""
    sheet, starts, latest = table.sheet, [0], table
    is_figure = cache(FIGURE.match)
    for position in range(len(sheet.rows) - len(table.rows), len(sheet.rows) - 1):
        number, cells = sheet.rows[position]
        if any(map(is_figure, cells)) or number <= latest.header_number or len(starts) > MOST_PARTS:
            continue
        if not repeats_header(latest, cells) and _heads_a_table(cells, reader):
            start = position
            while start > starts[-1] + 1 and _is_caption(sheet.rows[start - 1][1]):
                start -= 1
            starts.append(start)
            latest = reader.table(replace(sheet, rows=sheet.rows[position : position + 2]))
    for start, end in pairwise([*starts, len(sheet.rows)]):
        part = f"{sheet.part} from row {sheet.rows[start][0]}".strip() if start else sheet.part
        yield replace(sheet, rows=sheet.rows[start:end], part=part) if starts[1:] else sheet


def _heads_a_table(cells: list[str], reader: HeaderReader) -> bool:
    return reader.fit(cells)[0] > 1 and bool(match_headings(reader.layout, cells))


def _speaks_of_totals(table: Table) -> bool:
    cells = (cell for _, row in (*table.titles[-1:], *table.header_rows) for cell in row)
    return any(TOTAL.search(cell) or "summar" in cell.lower() for cell in cells)


def tables_in(sheet: Sheet, reader: HeaderReader) -> Iterator[Table]:
    whole = reader.table(sheet)
    if not reader.layout.amount or not whole.header_rows:
        yield whole
        return
    first = None
    for side in _side_by_side(whole, reader):
        table = whole if side is sheet else reader.table(side)
        for part in _stacked(table, reader):
            found = table if part is side else reader.table(part)
            first = first or found
            found.sheet.sums_up = _speaks_of_totals(found) and not _speaks_of_totals(first)
            yield found
