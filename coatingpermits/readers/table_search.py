"""Finds the table in each sheet of a file, whatever its shape, and brings it to a row for each record."""

from collections import Counter
from dataclasses import dataclass, field, replace

from coatingpermits.readers import captions, sheet_roles, supplied
from coatingpermits.readers.across import find_across, unpivot
from coatingpermits.readers.asides import drop_bare_totals
from coatingpermits.readers.blocks import tables_in
from coatingpermits.readers.chemical_columns import head_chemicals
from coatingpermits.readers.columns import Heading, Layout, absent_columns, is_known_heading, near_misses
from coatingpermits.readers.context import Context
from coatingpermits.readers.dates import day_number
from coatingpermits.readers.further import find_further, refuse_unread_usage, with_further_rows
from coatingpermits.readers.headers import Across, HeaderReader, usual_kind
from coatingpermits.readers.layouts import MATERIALS, STOCK_FIELDS
from coatingpermits.readers.problems import Problems, quoted
from coatingpermits.readers.sheets import MOST_ROWS, Sheet, too_many_rows
from coatingpermits.readers.shorthand import spell_out, spell_types
from coatingpermits.readers.tables import Table, even_out_rows, read_sheets
from coatingpermits.readers.values import heading_unit

SHEETS_NOTED = 4


@dataclass
class Found:
    """One sheet: its table as it stands there, and with a row for each record."""

    written: Table
    table: Table
    across: dict[int, Across] = field(default_factory=dict)
    problems: Problems = field(default_factory=Problems)
    # Left out by the user, or no table of this kind.
    is_passed_over: bool = False
    why: str = ""


def _drop_stray_stock(table: Table) -> None:
    """Beside a quantity, a lone "On hand" or "Purchased" is only a remark."""
    fields = {heading.column.field for heading in table.headings}
    if not fields & {"opening", "closing"} or ("quantity" in fields and not fields >= set(STOCK_FIELDS)):
        table.headings = [heading for heading in table.headings if heading.column.field not in STOCK_FIELDS]


def _shaped(written: Table, reader: HeaderReader, file: captions.Caption) -> Found:
    context, layout, problems = written.context, written.layout, Problems()
    even_out_rows(written, problems)
    _drop_stray_stock(written)
    supplied.head_blank_columns(written)
    if layout is MATERIALS:
        head_chemicals(written, problems)
    across = find_across(written, reader)
    further = [] if across else find_further(written, reader)
    kind = usual_kind(across) if across else frozenset()
    absent = [column for column in written.missing if column.field not in kind]
    hidden = [column for column in absent if supplied.unread_columns_like(written, column)]
    table = replace(written)
    if across and layout.amount:
        amounts = [Heading(index, written.header[index], layout.amount, across=True) for index in across]
        table.headings = [heading for heading in table.headings if heading.index not in across] + amounts
        table.unit = captions.titled_unit(table)
    dates = [
        text
        for heading in table.headings
        for text in (table.cells_under(heading.index) if heading.column is layout.date else ())
    ] + [each.texts.get(layout.date.field, "") for each in across.values() if layout.date]
    dated = bool(layout.amount) and (layout.date in table.missing or supplied.has_partial_dates(table))
    named = [column.field for column in absent if column.field in context.names]
    stated = captions.Captions(table, named, dated, any(map(day_number, dates)), file)
    spell_out(table)
    if layout.amount:
        drop_bare_totals(table, problems)
    if across:
        table = unpivot(table, across, reader, problems)
    elif layout.amount not in table.missing:
        refuse_unread_usage(table, reader, problems)
        table = with_further_rows(table, further, problems) if further else table
    is_summary = sheet_roles.is_named_as_summary(table.sheet)
    table = supplied.supply(table, stated, hidden, is_summary, problems)
    spell_types(table)
    return Found(written, table, across, problems)


def _check_headings(found: Found, problems: Problems) -> None:
    written, table = found.written, found.table
    absent = absent_columns(table.layout, [heading for heading in table.headings if not heading.is_supplied])
    settled = {*written.mapped, *found.across, *(heading.index for heading in written.headings)}
    for index, text in enumerate(written.header):
        if index in settled or is_known_heading(table.layout, text):
            continue
        if text and (meant := near_misses(text, [column for column in absent if not column.is_working])):
            titles = " or ".join(quoted(column.title) for column in meant)
            table.refuse_heading(text, f"If this is {titles}, write that. If not, rename it.", problems)
    if table.missing:
        table.context.lacking += [
            column.field for column in table.missing if column is not table.layout.amount
        ]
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
            table.rows = []


def _check_titled_unit(table: Table) -> None:
    """A unit remembered from another file may not be this one's."""
    titled = captions.titled_unit(table)
    for heading in (each for each in table.headings if each.column is table.layout.amount):
        if titled and heading.is_mapped and heading.unit not in ("", titled):
            table.context.notes.append(
                f"{quoted(heading.text)} is read in {heading.unit}, but the title says {titled}. Check it."
            )


def _check_titles(table: Table, problems: Problems) -> None:
    required = [heading.index for heading in table.headings if heading.column.required]
    for number, cells in table.titles:
        under_headings = [cells[index] for index in required if index < len(cells)]
        if sheet_roles.looks_like_record(under_headings, table.layout, max(2, len(required))):
            problems.add(
                table.sheet.row_place(number), "This looks like a record. Move it below the row of headings."
            )


def _pass_over(found: Found, why: str) -> None:
    found.is_passed_over, found.why = True, why


def _note_passed_over(sheets: list[Found], context: Context) -> None:
    """A workbook may have the same list beside each month's log."""
    for why in dict.fromkeys(each.why for each in sheets if each.why):
        titles = [each.table.sheet.title for each in sheets if each.why == why]
        context.notes += [f"{title} is not read: {why}." for title in titles[:SHEETS_NOTED]]
        if more := titles[SHEETS_NOTED:]:
            context.notes.append(f"Nor are {len(more)} more, for the same reason.")


def _sort_out(sheets: list[Found], problems: Problems) -> None:
    if len(sheets) < 2:
        return
    others = [(each, "" if each.across else sheet_roles.other_table(each.written)) for each in sheets]
    if any(not other and len(each.table.headings) > 1 for each, other in others):
        for each, other in others:
            if other:
                _pass_over(each, f"it seems to hold {other}")
    live = [each for each in sheets if not each.is_passed_over]
    whole = [each.table for each in live if not each.table.missing]
    holding = [each for each in live if not each.table.missing or sheet_roles.holds_records(each.table)]
    for each in live if holding else ():
        if not any(each is other for other in holding):
            _pass_over(each, f"it has no {each.table.layout.name} table")
    for table, is_sure in sheet_roles.summaries(whole):
        if is_sure:
            _pass_over(next(each for each in live if each.table is table), "it sums up the other sheets")
        else:
            message = "Other sheets have amounts for the same months, so these would count twice."
            place = table.header_place if table.sheet.part else table.sheet.place
            problems.add(place, f"{message} If this sheet sums up or copies them, leave it out.")


def _note_hidden(sheet: Sheet, context: Context) -> None:
    if sheet.is_hidden:
        context.notes.append(f"{sheet.title} is hidden, and is read all the same.")
    if sheet.hidden_rows and (hidden := [number for number, _ in sheet.rows if number in sheet.hidden_rows]):
        which = (
            f"{len(hidden):,} hidden rows, from row {hidden[0]}" if hidden[1:] else f"row {hidden[0]} hidden"
        )
        context.notes.append(f"{sheet.title} has {which}. Hidden rows are read like the others.")


def search_file(name: str, data: bytes, layout: Layout, context: Context, problems: Problems) -> list[Found]:
    """Raises InputError if the file as a whole cannot be read."""
    reader = HeaderReader(layout, context)
    sheets = read_sheets(name, data, reader.separator_fit, context.progress)
    file, every = captions.of_file(name, sheets), []
    for written in (table for sheet in sheets for table in tables_in(sheet, reader)):
        if written.sheet.label in context.choices.left_out_sheets:
            every.append((Found(written, written, is_passed_over=True), Context()))
            continue
        # What is noticed in a sheet counts only if the sheet is read.
        written.context = replace(context, notes=[], lacking=[], unknown=Counter())
        every.append((_shaped(written, reader, file), written.context))
        every[-1][0].table.context = context
        if sum(len(each.table.rows) for each, _ in every) > MOST_ROWS:
            raise too_many_rows(name)
    _sort_out([each for each, _ in every if not each.is_passed_over], problems)
    _note_passed_over([each for each, _ in every], context)
    noted = [noticed.notes for each, noticed in every if noticed.notes and not each.is_passed_over]
    context.notes += [note for notes in noted[:SHEETS_NOTED] for note in notes]
    if more := noted[SHEETS_NOTED:]:
        context.notes.append(f"The like holds for {len(more)} more of the sheets.")
    for each, noticed in every:
        if not each.is_passed_over:
            context.lacking += noticed.lacking
            context.unknown.update(noticed.unknown)
            _note_hidden(each.table.sheet, context)
            if not each.table.missing:
                problems.lines += each.problems.lines
                _check_titles(each.written, problems)
                _check_titled_unit(each.table)
            _check_headings(each, problems)
    return [each for each, _ in every]


def whole_tables(sheets: list[Found]) -> list[Table]:
    return [each.table for each in sheets if not each.is_passed_over and not each.table.missing]
