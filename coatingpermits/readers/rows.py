"""A table's rows as values by field, with a problem for each cell that cannot be read."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from itertools import repeat
from pathlib import Path
from typing import Any, NamedTuple

from calculations.mmmm.plausibility import is_same_reading
from calculations.mmmm.terms import Parameter
from calculations.records import ContainerSize
from calculations.units import Measure
from calculations.validation import Problem
from coatingpermits.cell_text import SPREADSHEET_ERROR, unguarded
from coatingpermits.readers.asides import is_aside, is_idle
from coatingpermits.readers.columns import Column, Kind, Layout
from coatingpermits.readers.context import BLANKS, TYPE_OF, Context
from coatingpermits.readers.conventions import cell_readers
from coatingpermits.readers.problems import InputError, Problems, problem_line, quoted
from coatingpermits.readers.table_search import search_file, whole_tables
from coatingpermits.readers.tables import Table, file_bytes
from coatingpermits.readers.values import CellReader
from coatingpermits.readers.words import LONGEST_NAME, Names, folded

# One figure given in two units may differ by its rounding.
AGREEMENT = Decimal("0.01")
BLANK = "This is blank. Fill it in, or delete the row."
# With a reader for each of its headings.
ReadTable = tuple[Table, list[CellReader]]


@dataclass(slots=True)
class Row:
    table: Table
    number: int
    cells: list[str]
    problems: Problems
    # By field. A blank cell has no key.
    values: dict[str, Any]
    refused: bool = False

    @property
    def place(self) -> str:
        return self.table.sheet.row_place(self.number)

    def text(self, field: str) -> str:
        return "".join(self.cells[h.index] for h in self.table.headings if h.column.field == field)

    def refuse(self, field: str, message: str) -> None:
        headings = [heading for heading in self.table.headings if heading.column.field == field]
        shown = [f"{h.text} {quoted(self.cells[h.index])}" for h in headings if self.cells[h.index]]
        subject = " and ".join(shown) or (headings[0].text if headings else "")
        if headings and headings[0].column is self.table.layout.amount and self.table.is_sifted:
            subject += f" under {' '.join(self.cells[h.index] for h in self.table.headings if h.across)}"
        # What is supplied is wrong once, however many rows it is on.
        once = bool(shown) and headings[0].is_supplied and field not in self.values
        self.problems.add(
            self.table.sheet.place if once else self.place, f"{subject}: {message}" if subject else message
        )
        self.refused = True

    def check(self, found: Iterable[Problem]) -> None:
        for field, message in found:
            self.refuse(field, message)

    def check_first(self, seen: dict[Any, str], key: Hashable, field: str, what: str) -> None:
        if key in seen:
            self.refuse(field, f"There is already {what}, at {seen[key]}. Keep one of the two.")
        seen.setdefault(key, self.place)


class _Fault(NamedTuple):
    message: str

    def __bool__(self) -> bool:
        return False


def values_under(table: Table, reader: CellReader) -> Iterator[Any]:
    """What each row has under one heading. A log repeats few values, so each is read once."""

    def read(text: str) -> Any:
        try:
            return reader.read(text) if text else None
        except ValueError as error:
            return _Fault(str(error))

    # A workbook's stored number may read differently from the same digits typed.
    once = lru_cache(None, typed=not table.sheet.separator)(read)
    return map(once, table.column(reader.heading.index))


def _agree(first: Any, second: Any, column: Column) -> bool:
    if column.kind is Kind.READING and first.unit and second.unit and column.field in tuple(Parameter):
        return is_same_reading(first, second, Parameter(column.field))
    if column.kind is Kind.MEASURE and first.unit != second.unit:
        return bool(abs(first.in_base_unit - second.in_base_unit) <= first.in_base_unit * AGREEMENT)
    return bool(first == second)


class _RowReader:
    def __init__(self, table: Table, readers: list[CellReader], problems: Problems) -> None:
        self.table, self.problems = table, problems
        self.named = {reader.heading.column.field: reader.heading.index for reader in readers if reader.names}
        self.readers = [(reader.heading.index, reader.heading.column.field, reader) for reader in readers]
        columns = list(dict.fromkeys(heading.column for heading in table.headings))
        worked = {column.stands_for for column in columns}
        self.working = [column.field for column in columns if column.stands_for or column.field in worked]
        self.required = [
            c.field for c in columns if c.required and not c.may_be_blank and c.field not in worked
        ]
        self.date = next((c for c in columns if c.kind in (Kind.DAY, Kind.PERIOD, Kind.MONTH)), None)
        self.date_above: Any = None

    def _values(self, cells: list[str], read: Sequence[Any]) -> tuple[dict[str, Any], dict[str, str]]:
        values: dict[str, Any] = {}
        faults: dict[str, str] = {}
        for (index, field, reader), value in zip(self.readers, read, strict=True):
            if not cells[index]:
                continue
            if type(value) is _Fault:
                faults[field] = value.message
            elif values.get(field) is None:
                values[field] = value
            elif value is not None and not _agree(values[field], value, reader.heading.column):
                faults[field] = "These columns are for the same thing, and they differ. Keep one."
        return values, faults

    def _repeat_date(self, date: Column, values: dict[str, Any], faults: dict[str, str]) -> bool:
        if date.field in values:
            self.date_above = values[date.field]
        elif date.field not in faults and self.date_above is not None:
            values[date.field] = self.date_above
            return True
        return False

    def _is_left_out(self, cells: list[str], faults: dict[str, str]) -> bool:
        """Counts the row's unknown names if it is not."""
        context = self.table.context
        unknown = {field: cells[x] for field, x in self.named.items() if field in faults and cells[x]}
        if any(context.leaves_out(name) for field, name in unknown.items() if field in self.required):
            return True
        for field, name in unknown.items():
            if not SPREADSHEET_ERROR.match(name):
                context.count_unknown(field, unguarded(name))
        return False

    def _ask(self, cells: list[str], faults: dict[str, str]) -> None:
        lacking = self.table.context.lacking
        if any(faults.get(field) == BLANK for field in self.named):
            lacking.append(BLANKS)
        for index, field, _ in self.readers:
            if field == "type" and field in faults and 0 < len(cells[index]) <= LONGEST_NAME:
                lacking.append(TYPE_OF + folded(cells[index]))

    def rows(self) -> Iterator[Row]:
        date, width = self.date, self.table.own_width
        dated = [
            heading.index
            for heading in self.table.headings
            if heading.column is date and not heading.is_supplied
        ]
        table, fields = self.table, [field for _, field, _ in self.readers]
        has_two = len({index for index, _, _ in self.readers if width is None or index < width}) > 1
        is_simple = has_two and len(set(fields)) == len(fields)
        columns = zip(*(values_under(table, reader) for _, _, reader in self.readers), strict=True)
        for (number, cells), read in zip(table.rows, columns if fields else repeat(()), strict=False):
            # Most rows have every cell filled and read, which leaves nothing to ask.
            if is_simple and all(read):
                values = dict(zip(fields, read))  # noqa: B905 (the keyword doubles the time)
                self.date_above = date and values[date.field]
                yield Row(table, number, cells, self.problems, values)
                continue
            values, faults = self._values(cells, read)
            is_alone = sum(map(bool, cells[:width])) == 1
            is_date_alone = is_alone and any(cells[index] for index in dated)
            # A form for any month has a 31st day, with nothing used on it.
            if is_date_alone and date and (date.field in values or self.table.is_sifted):
                self.date_above = values.get(date.field)
                continue
            is_repeated = date is not None and bool(dated) and self._repeat_date(date, values, faults)
            for field in self.required:
                if values.get(field) is None:
                    faults.setdefault(field, BLANK)
            if self.working and all(
                values.get(field) is None and field not in faults for field in self.working
            ):
                faults[self.working[0]] = BLANK
            if faults and is_aside(self.table, cells):
                # Under a bare "February", a blank date is no longer the one above.
                if date and date.field in faults and is_alone:
                    self.date_above = None
                continue
            if faults and (is_idle(self.table, cells) or self._is_left_out(cells, faults)):
                continue
            if faults:
                self._ask(cells, faults)
            self.table.context.repeated_dates += is_repeated
            row = Row(self.table, number, cells, self.problems, values)
            for field, message in faults.items():
                row.refuse(field, message)
            yield row


def read_rows(tables: Iterable[ReadTable], problems: Problems) -> Iterator[Row]:
    for table, readers in tables:
        yield from _RowReader(table, readers, problems).rows()


def table_rows(tables: list[Table], names: Mapping[str, Names], problems: Problems) -> Iterator[Row]:
    """The rows of one file, refused ones too. `names` is for the fields that refer to something."""
    return read_rows(zip(tables, cell_readers(tables, names, problems), strict=True), problems)


def file_tables(
    path: Path,
    layout: Layout,
    names: Mapping[str, Names],
    problems: Problems,
    containers: tuple[ContainerSize, ...] = (),
) -> list[ReadTable]:
    fields = {column.field for column in layout.columns}
    context = Context({field: known for field, known in names.items() if field in fields}, containers)
    try:
        tables = whole_tables(search_file(path.name, file_bytes(path), layout, context, problems))
    except InputError as error:
        problems.lines += error.problems
        return []
    found = list(zip(tables, cell_readers(tables, names, problems), strict=True))
    problems.remarks += (problem_line(path.name, note) for note in context.notes)
    return found


def file_rows(
    path: Path | None, layout: Layout, names: Mapping[str, Names], problems: Problems
) -> Iterator[Row]:
    yield from read_rows(file_tables(path, layout, names, problems) if path else (), problems)


def with_units(rows: Iterable[Row], field: str) -> Iterator[Row]:
    """Splits each row's amount into a number and a `unit`, from its cell, its heading or the Unit column."""
    lacking: list[Row] = []
    any_unit = False
    for row in rows:
        amount: Measure | None = row.values.get(field)
        if amount is not None:
            unit = row.values.setdefault("unit", amount.unit or row.table.unit)
            row.values[field] = amount.value
            if amount.unit and amount.unit != unit:
                row.refuse(field, f"This is in {amount.unit}, but the row's unit is {unit}. Correct one.")
            elif not unit and not row.text("unit"):
                lacking.append(row)
                continue
            any_unit = True
        yield row
    if lacking:
        lacking[0].table.context.lacking.append("unit")
    advice = 'Give it in a "Unit" column, in the heading or after each amount, like 5 gal.'
    if len(lacking) > 1 and not any_unit:
        lacking[0].refuse(field, f"There is no unit on this row or any other. {advice}")
    else:
        for row in lacking:
            row.refuse(field, f"There is no unit. {advice}")
