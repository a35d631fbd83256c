"""Finds the table in each sheet of a file: its row of headings, and the rows under it."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from coatingpermits.readers.cells import COMMA, FIGURE
from coatingpermits.readers.columns import (
    DATE_KINDS,
    NUMBER_KINDS,
    Column,
    Heading,
    Layout,
    absent_columns,
    is_known_heading,
    match_headings,
    near_misses,
)
from coatingpermits.readers.dates import looks_like_date
from coatingpermits.readers.problems import InputError, Problems, problem_line, quoted
from coatingpermits.readers.sheets import Sheet
from coatingpermits.readers.text_files import ROWS_TO_SNIFF, read_text
from coatingpermits.readers.values import heading_unit
from coatingpermits.readers.words import Names
from coatingpermits.readers.workbooks import is_workbook, read_workbook

MOST_MEGABYTES = 50


@dataclass
class Table:
    sheet: Sheet
    layout: Layout
    header_number: int
    header: list[str]
    headings: list[Heading]
    # Each row is at least as long as the header.
    rows: list[tuple[int, list[str]]]
    titles: list[tuple[int, list[str]]]
    # Known from something other than the dates' own numbers.
    day_first: bool = False

    @property
    def header_place(self) -> str:
        return self.sheet.row_place(self.header_number)

    @property
    def missing(self) -> list[Column]:
        return [column for column in absent_columns(self.layout, self.headings) if column.required]

    def refuse_heading(self, text: str, message: str, problems: Problems) -> None:
        problems.add(self.header_place, f"Heading {quoted(text)}: {message}")

    def cells_under(self, index: int) -> set[str]:
        return {cells[index] for _, cells in self.rows} - {""}


def file_bytes(path: Path) -> bytes:
    try:
        if not path.is_file():
            message = "There is no such file."
        elif path.stat().st_size > MOST_MEGABYTES * 1_000_000:
            message = f"The file is over {MOST_MEGABYTES} MB. Split it."
        else:
            return path.read_bytes()
    except OSError as error:
        message = f"The file cannot be opened: {error.strerror}."
    raise InputError(problem_line(path.name, message))


def read_sheets(name: str, data: bytes, fit: Callable[[list[str]], int]) -> list[Sheet]:
    """Goes by the content, since exports often have the wrong extension. `fit` rates a way to split a row."""
    sheets = read_workbook(name, data) if is_workbook(data) else [read_text(name, data, fit)]
    if not any(sheet.rows for sheet in sheets):
        raise InputError(problem_line(name, "The file is empty. Give it a row of headings, or remove it."))
    return [sheet for sheet in sheets if sheet.rows]


def _best_header(sheet: Sheet, layout: Layout) -> Table:
    def fit(position: int) -> tuple[int, int]:
        headings = match_headings(layout, sheet.rows[position][1])
        return len({heading.column for heading in headings if heading.column.required}), -position

    position = max(range(min(len(sheet.rows), ROWS_TO_SNIFF)), key=fit)
    number, header = sheet.rows[position]
    headings = match_headings(layout, header)
    return Table(sheet, layout, number, header, headings, sheet.rows[position + 1 :], sheet.rows[:position])


def even_out_rows(table: Table, problems: Problems) -> None:
    """A row with a cell too many has a separator inside a value, and every later cell is out of place."""
    width, separator = len(table.header), table.sheet.separator
    lengths = Counter(len(cells) for _, cells in table.rows)
    usual = min(width, max(lengths, key=lengths.__getitem__, default=width))
    # Some programs end every row but the header with a separator.
    most = max(width, min(lengths, default=0))
    known = {heading.index for heading in table.headings}
    # Where the rest of an unquoted 1,150 would land unseen.
    spills = {h.index + 1 for h in table.headings if h.column.kind in NUMBER_KINDS} - known

    def overflows(cells: list[str]) -> bool:
        if len(cells) > most or any(cells[width:]):
            return True
        return separator == COMMA and any(
            cells[x - 1].isdigit() and cells[x].isdigit() for x in spills if x < len(cells)
        )

    rows = []
    for number, cells in table.rows:
        if separator and len(cells) > usual and overflows(cells):
            problems.add(
                table.sheet.row_place(number),
                f"{quoted(table.sheet.separator.join(cells))} has more cells than there are headings. "
                "Put quotation marks around a value that holds the separator, or add the heading.",
            )
        else:
            rows.append((number, cells if len(cells) >= width else cells + [""] * (width - len(cells))))
    table.rows = rows


def _looks_like_record(cells: list[str], layout: Layout, fewest_cells: int) -> bool:
    filled = [cell for cell in cells if cell]
    dated = any(column.required and column.kind in DATE_KINDS for column in layout.columns)
    return (
        len(filled) >= fewest_cells
        and sum(bool(FIGURE.match(cell)) or looks_like_date(cell) for cell in filled) > dated
        and (not dated or any(map(looks_like_date, filled)))
    )


def _holds_records(table: Table, names: list[Names]) -> bool:
    """Tells a sheet of instructions or sums from one whose records would be lost if it were passed over."""

    def refers_to_all(cells: list[str]) -> bool:
        return bool(names) and all(any(map(known.candidates, cells)) for known in names)

    return (len(table.missing) == 1 and bool(table.rows)) or any(
        _looks_like_record(cells, table.layout, 3) or (any(map(FIGURE.match, cells)) and refers_to_all(cells))
        for _, cells in table.sheet.rows
    )


def _check_headings(table: Table, problems: Problems) -> None:
    absent = absent_columns(table.layout, table.headings)
    for text in table.header:
        if text and not is_known_heading(table.layout, text) and (meant := near_misses(text, absent)):
            titles = " or ".join(quoted(column.title) for column in meant)
            table.refuse_heading(text, f"If this is {titles}, write that. If not, rename it.", problems)
    if table.missing:
        problems.add(
            table.header_place,
            f"No column is headed {' or '.join(quoted(column.title) for column in table.missing)}. "
            f"Add the heading, or remove this if it is no {table.layout.name} table.",
        )
    for heading in list(table.headings):
        try:
            heading_unit(heading)
        except ValueError as error:
            table.refuse_heading(heading.text, str(error), problems)
            table.headings.remove(heading)


def _check_titles(table: Table, problems: Problems) -> None:
    required = [heading.index for heading in table.headings if heading.column.required]
    for number, cells in table.titles:
        under_headings = [cells[index] for index in required if index < len(cells)]
        if _looks_like_record(under_headings, table.layout, len(required)):
            problems.add(
                table.sheet.row_place(number), "This looks like a record. Move it below the row of headings."
            )


Reshape = Callable[[Table, Problems], Table]


def find_tables(
    sheets: list[Sheet],
    layout: Layout,
    names: list[Names],
    problems: Problems,
    reshape: Reshape | None = None,
) -> list[Table]:
    """`names` are what the rows refer to. `reshape` may supply a required column that a table lacks."""
    found = []
    for sheet in sheets:
        table, in_sheet = _best_header(sheet, layout), Problems()
        even_out_rows(table, in_sheet)
        found.append((reshape(table, in_sheet) if reshape else table, in_sheet))
    has_table = any(not table.missing for table, _ in found)
    for table, in_sheet in found:
        if not table.missing:
            problems.lines += in_sheet.lines
            _check_titles(table, problems)
        if not (table.missing and has_table) or _holds_records(table, names):
            _check_headings(table, problems)
    return [table for table, _ in found if not table.missing]
