"""A file's sheets, and a table in one of them: its headings, and the rows under them."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from operator import itemgetter
from pathlib import Path

from calculations.records import ColumnMapping
from coatingpermits.readers.cells import COMMA
from coatingpermits.readers.columns import NUMBER_KINDS, Column, Heading, Layout, absent_columns
from coatingpermits.readers.containers import Container
from coatingpermits.readers.context import Context
from coatingpermits.readers.layouts import STOCK_FIELDS
from coatingpermits.readers.problems import InputError, Problems, problem_line, quoted
from coatingpermits.readers.sheets import MOST_CELLS, Sheet, is_workbook, too_many_cells
from coatingpermits.readers.text_files import read_text
from coatingpermits.readers.words import folded

MOST_MEGABYTES = 50
_TOO_LARGE = f"The file is over {MOST_MEGABYTES} MB. Split it."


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
    context: Context = field(default_factory=Context)
    header_rows: list[tuple[int, list[str]]] = field(default_factory=list)
    # By index: the columns that the user has said how to read.
    mapped: dict[int, ColumnMapping] = field(default_factory=dict)
    # Of the amounts that show none.
    unit: Container | str = ""
    # Totals and remarks have been taken out already.
    is_sifted: bool = False

    @property
    def header_place(self) -> str:
        return self.sheet.row_place(self.header_number)

    @property
    def missing(self) -> list[Column]:
        given = {heading.column.stands_for for heading in self.headings}
        has_stock = any(heading.column.field in STOCK_FIELDS for heading in self.headings)
        return [
            column
            for column in absent_columns(self.layout, self.headings)
            if (column.required and column.field not in given) or (has_stock and column.field in STOCK_FIELDS)
        ]

    @property
    def keys(self) -> list[Heading]:
        """The sheet's own columns that say what a record is of."""
        return [
            heading
            for heading in self.headings
            if heading.column.required and heading.column.kind not in NUMBER_KINDS and not heading.is_supplied
        ]

    @property
    def own_width(self) -> int | None:
        """How many cells of a row are the sheet's own. None for all."""
        return min((heading.index for heading in self.headings if heading.is_supplied), default=None)

    def refuse_heading(self, text: str, message: str, problems: Problems) -> None:
        self.context.doubted.add(folded(text))
        problems.add(self.header_place, f"Heading {quoted(text)}: {message}")

    def column(self, index: int) -> Iterator[str]:
        return map(itemgetter(index), map(itemgetter(1), self.rows))

    def cells_under(self, index: int) -> set[str]:
        return set(self.column(index)) - {""}


def file_bytes(path: Path) -> bytes:
    try:
        if not path.is_file():
            message = "There is no such file."
        elif path.stat().st_size > MOST_MEGABYTES * 1_000_000:
            message = _TOO_LARGE
        else:
            return path.read_bytes()
    except OSError as error:
        message = f"The file cannot be opened: {error.strerror}."
    raise InputError(problem_line(path.name, message))


def read_sheets(
    name: str,
    data: bytes,
    fit: Callable[[list[str]], int],
    progress: Callable[[float], None] = lambda share: None,
) -> list[Sheet]:
    """Goes by the content, since exports often have the wrong extension. `fit` rates a way to split a row."""
    if len(data) > MOST_MEGABYTES * 1_000_000:
        raise InputError(problem_line(name, _TOO_LARGE))
    if is_workbook(data):
        from coatingpermits.readers.workbooks import read_workbook

        sheets = read_workbook(name, data, progress)
    else:
        sheets = [read_text(name, data, fit)]
    if not any(sheet.rows for sheet in sheets):
        raise InputError(problem_line(name, "The file is empty. Give it a row of headings, or remove it."))
    return [sheet for sheet in sheets if sheet.rows]


def even_out_rows(table: Table, problems: Problems) -> None:
    """A row with a cell too many has a separator inside a value, and every later cell is out of place."""
    width, separator = len(table.header), table.sheet.separator
    if width * len(table.rows) > MOST_CELLS:
        raise too_many_cells(table.sheet.place)
    lengths = Counter(map(len, map(itemgetter(1), table.rows)))
    if lengths.keys() == {width}:
        table.rows = list(table.rows)
        return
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
