"""What a file as a whole shows about how it writes numbers and dates."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from string import digits

from coatingpermits.readers.cells import COMMA, POINT, marks_shown, thousands_in_doubt
from coatingpermits.readers.columns import DATE_KINDS, NUMBER_KINDS, Heading, Kind
from coatingpermits.readers.context import MONTHS, SPAN
from coatingpermits.readers.dates import day_label, looks_like_date, read_day, shows_day_first, unproven_order
from coatingpermits.readers.problems import Problems, quoted
from coatingpermits.readers.sheets import StoredNumber
from coatingpermits.readers.tables import Table
from coatingpermits.readers.values import WEEK_OF, CellReader
from coatingpermits.readers.words import Names

_NO_DAY_OF_USE = re.compile(r"\bweek\b|\bwk\b|invoice|purchase|deliver|received", re.IGNORECASE)


def _typed_marks(table: Table, heading: Heading) -> set[str]:
    if heading.column.kind not in NUMBER_KINDS:
        return set()
    return marks_shown({cell for cell in table.column(heading.index) if type(cell) is not StoredNumber})


def _decimal_marks(in_column: set[str], in_file: set[str], separator: str) -> str:
    """The marks that may be decimal in a cell such as 1,150, from those that other cells show."""
    if in_column:
        return "".join(sorted(in_column))
    if separator == COMMA:
        return POINT + COMMA if COMMA in in_file else POINT
    # Semicolons come from countries where 1.150 is over a thousand.
    return "".join(sorted(in_file)) or (POINT + COMMA if separator == ";" else "")


def _note_thousands(table: Table, unproven: dict[Heading, str]) -> None:
    for heading, mark in unproven.items():
        doubt = f"No number under {quoted(heading.text)} shows what its comma or point means"
        is_noted = any(note.startswith(doubt) for note in table.context.notes)
        if heading.column.kind in NUMBER_KINDS and len(mark) == 1 and not is_noted:
            typed = (cell for cell in table.cells_under(heading.index) if not isinstance(cell, StoredNumber))
            if example := min(filter(None, (thousands_in_doubt(cell, mark) for cell in typed)), default=""):
                table.context.notes.append(f"{doubt}: {example}.")


def _without_clock(cell: str) -> str:
    """Years of readings have few days."""
    return cell.partition(":")[0].rstrip(digits).rstrip() if ":" in cell else cell


def _day_first(tables: list[Table], problems: Problems) -> bool:
    dated = [(table, h) for table in tables for h in table.headings if h.column.kind in DATE_KINDS]
    cells = sorted({_without_clock(cell) for table, h in dated for cell in table.cells_under(h.index)})
    if not dated:
        return False
    context = tables[0].context
    if context.choices.day_first is False:
        return False
    if not context.choices.day_first and not shows_day_first(cells):
        stated = any(table.day_first or re.search(r"\bdd?\W+mm?\W", h.text.lower()) for table, h in dated)
        with suppress(ValueError):
            example = unproven_order(cells)
            read = f"{example} is read as {day_label(read_day(example, stated))}"
            context.notes.append(f"No date shows whether the day or the month comes first: {read}.")
        return stated
    # A US spreadsheet takes a typed 2/1 for February 1, and leaves 13/1 as text.
    stored = [found for cell in cells if (found := re.match(r"[0-9]{4}-([0-9]{2})-([0-9]{2})", cell))]
    swappable = [found.string for found in stored if found[1] != found[2]]
    if not tables[0].sheet.separator and swappable and all(int(found[2]) <= 12 for found in stored):
        problems.add(
            tables[0].header_place,
            f"Some dates are text with the day first, so the spreadsheet may have swapped day and month in "
            f"others, such as {quoted(swappable[0])}. Check them, and make all of them dates.",
        )
    return True


def _covers_more_than_a_day(table: Table, heading: Heading) -> bool:
    """Neither a week's total nor a delivery shows what was used on any one day."""
    context = table.context
    if said := context.choices.fixed.get(SPAN):
        return said == MONTHS
    weeks = (WEEK_OF.sub("", cell) for cell in table.cells_under(heading.index) if WEEK_OF.match(cell))
    if not _NO_DAY_OF_USE.search(heading.text) and not any(map(looks_like_date, weeks)):
        return False
    context.notes.append(f"Each date under {quoted(heading.text)} counts toward its month, and not as a day.")
    return True


def cell_readers(
    tables: list[Table], names: Mapping[str, Names], problems: Problems
) -> Iterator[list[CellReader]]:
    """For each table of one file, a reader for each of its headings."""
    day_first = _day_first(tables, problems)
    marks = [{heading: _typed_marks(table, heading) for heading in table.headings} for table in tables]
    in_file = {mark for by_heading in marks for shown in by_heading.values() for mark in shown}
    for table, by_heading in zip(tables, marks, strict=True):
        choices = table.context.choices
        chosen = choices.decimal_mark if choices.decimal_mark in (POINT, COMMA) else ""
        decimal = {
            h: chosen or _decimal_marks(shown, in_file, table.sheet.separator)
            for h, shown in by_heading.items()
        }
        if not chosen:
            _note_thousands(table, {h: decimal[h] for h, shown in by_heading.items() if not shown})
        yield [
            CellReader(
                heading,
                table.sheet,
                decimal[heading],
                day_first,
                names.get(heading.column.field),
                choices.day_first is False,
                heading.column.kind is Kind.PERIOD and _covers_more_than_a_day(table, heading),
            )
            for heading in by_heading
        ]
