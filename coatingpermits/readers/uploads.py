"""One uploaded table, read as its user says, with all that a preview shows of it."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from calculations.records import Site
from coatingpermits.readers import layouts, logs, products
from coatingpermits.readers.bulk import in_bulk
from coatingpermits.readers.columns import NUMBER_KINDS, Layout
from coatingpermits.readers.context import (
    CHEMICAL_ACROSS,
    DATE_ACROSS,
    LINE_ACROSS,
    MORE_OF_IT,
    PRODUCT_ACROSS,
    SHEET_NAME,
    Choices,
    Context,
)
from coatingpermits.readers.conventions import cell_readers
from coatingpermits.readers.doubts import ask_span, settle_scale
from coatingpermits.readers.headers import across_fields
from coatingpermits.readers.intake import add_aliases
from coatingpermits.readers.previews import ColumnSeen, Unknown, columns_seen, unknown_names
from coatingpermits.readers.problems import InputError, Problems
from coatingpermits.readers.products import IngredientRow
from coatingpermits.readers.rows import Row, read_rows
from coatingpermits.readers.table_search import Found, search_file, whole_tables
from coatingpermits.readers.words import LONGEST_NOTE, Names, folded

__all__ = [
    "DATE_ACROSS",
    "LINE_ACROSS",
    "PRODUCT_ACROSS",
    "SHEET_NAME",
    "Choices",
    "ColumnSeen",
    "FieldChoice",
    "IngredientRow",
    "SheetSeen",
    "Unknown",
    "Upload",
    "field_choices",
    "read_upload",
]

_LAYOUTS = {layout.name: layout for layout in (*layouts.LAYOUTS, layouts.USAGE_LOG)}
_ACROSS_TITLES = {
    PRODUCT_ACROSS: "Amounts of the product in the heading",
    LINE_ACROSS: "Amounts for the line in the heading",
    DATE_ACROSS: "Amounts for the day or month in the heading",
    MORE_OF_IT: "More of each row's product, such as another shift's",
    CHEMICAL_ACROSS: "Weight % of the chemical in the heading",
}
# How much of the progress bar is for unpacking the file. The rest is for its rows.
_UNPACKING_PCT = 50
_ROWS_A_STEP = 5000


@dataclass(frozen=True)
class SheetSeen:
    name: str
    # None where it holds no table, or was left out.
    records: int | None


@dataclass
class Upload:
    # Each with its place, like 'sheet "May", row 12'. With problems, only those of the sound rows.
    records: list[tuple[str, Any]] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    columns: list[ColumnSeen] = field(default_factory=list)
    sheets: list[SheetSeen] = field(default_factory=list)
    unknown: list[Unknown] = field(default_factory=list)
    # The fields that some sheet needs and lacks, which a fixed value could supply.
    lacking: list[str] = field(default_factory=list)
    # Each row that is no record, by place and text: titles, totals, remarks and what the user left out.
    passed_over: list[tuple[str, str]] = field(default_factory=list)
    # What was taken on trust, in sentences: the order of day and month, a hidden sheet or row.
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class FieldChoice:
    field: str
    title: str
    units: tuple[str, ...] = ()


def field_choices(table: str) -> list[FieldChoice]:
    """What a column of this table can be read as."""
    layout = _LAYOUTS[table]
    units = layout.amount.units if layout.amount else ()
    more = {layouts.USAGE_LOG: [MORE_OF_IT], layouts.MATERIALS: [CHEMICAL_ACROSS]}.get(layout, [])
    return [
        *(FieldChoice(c.field, c.title, c.units if c.kind in NUMBER_KINDS else ()) for c in layout.columns),
        *(FieldChoice(mark, _ACROSS_TITLES[mark], units) for mark in (*across_fields(layout), *more)),
    ]


def _names(layout: Layout, site: Site) -> dict[str, Names]:
    takes_mixes = layout is layouts.USAGE_LOG
    lines, materials = Names("line"), Names("material or mix" if takes_mixes else "material")
    for line in site.lines:
        lines.add(line.id, line.name)
    for material in site.materials:
        materials.add(material.code, material.name)
    for mix in site.mixes if takes_mixes else ():
        materials.add(mix.name)
    add_aliases(site.intake.aliases, "line", lines)
    add_aliases(site.intake.aliases, "material", materials)
    names = {"line": lines, "material": materials, "added_to": materials}
    return {column.field: names[column.field] for column in layout.columns if column.field in names}


def _with_rows(
    rows: Iterable[Row], read: Callable[[Iterable[Row]], Iterable[Any]]
) -> Iterator[tuple[Row, Any]]:
    """For a reader that gives each record before it takes the next row."""
    latest: list[Row] = []

    def watched() -> Iterator[Row]:
        for row in rows:
            latest[:] = [row]
            yield row

    return ((latest[0], record) for record in read(watched()))


def _records(table: str, rows: Iterable[Row], site: Site, context: Context) -> Iterable[tuple[Row, Any]]:
    if table == layouts.MATERIALS.name:
        return products.revisions_by_row(rows, site.materials)
    if table == layouts.INGREDIENTS.name:
        return products.ingredients_by_row(rows, site.materials)
    if table == layouts.MIXES.name:
        return products.recipes_by_row(rows, context.names["material"])
    lines, types = {line.id: line for line in site.lines}, logs.ProductTypes(site.materials, site.mixes)
    if table == layouts.USAGE.name:
        return _with_rows(rows, lambda each: logs.read_entries(each, lines, types))
    read = {layouts.RECOVERY.name: logs.read_recovery, layouts.WASTE.name: logs.read_waste}[table]
    return _with_rows(rows, lambda each: read(each, lines))


def _passed_over(sheets: list[Found], taken: dict[str, set[int]]) -> Iterator[tuple[str, str]]:
    """Whatever did not reach the records or their checks, so that no way of losing a row goes unseen."""
    for found in sheets:
        sheet, written = found.table.sheet, found.written
        if found.is_passed_over or not found.table.missing:
            header = () if found.is_passed_over else (number for number, _ in written.header_rows)
            read = taken[sheet.label].union(header)
            for number, cells in sheet.rows:
                if number not in read:
                    yield sheet.inner_place(number), " | ".join(filter(None, cells))[:LONGEST_NOTE]


@in_bulk()
def read_upload(
    table: str,
    name: str,
    data: bytes,
    site: Site,
    choices: Choices,
    progress: Callable[[int], None] = lambda percent: None,
) -> Upload:
    """Raises nothing for bad input. `site` has the lines, products and intake, and no usage."""
    layout, problems, upload = _LAYOUTS[table], Problems(), Upload()
    context = Context(
        _names(layout, site),
        site.intake.containers,
        choices,
        {folded(each.heading): each for each in site.intake.mappings if each.table == table},
        lambda share: progress(int(share * _UNPACKING_PCT)),
    )
    try:
        sheets = search_file(name, data, layout, context, problems)
    except InputError as error:
        return Upload(problems=error.problems)
    tables = whole_tables(sheets)
    readers = list(cell_readers(tables, context.names, problems))
    paired = list(zip(tables, readers, strict=True))
    settle_scale(paired, problems)
    if layout is layouts.USAGE_LOG:
        ask_span(paired, problems)
    taken: dict[str, set[int]] = {found.table.sheet.label: set() for found in sheets}
    total = sum(len(each.rows) for each in tables)

    def rows() -> Iterator[Row]:
        for count, row in enumerate(read_rows(paired, problems)):
            taken[row.table.sheet.label].add(row.number)
            if not count % _ROWS_A_STEP:
                progress(_UNPACKING_PCT + (100 - _UNPACKING_PCT) * count // total)
            yield row

    counts = Counter({each.sheet.label: 0 for each in tables})
    for row, record in _records(table, rows(), site, context):
        if not row.refused:
            upload.records.append((row.table.sheet.inner_place(row.number), record))
            counts[row.table.sheet.label] += 1
    if context.repeated_dates:
        blank = f"{context.repeated_dates:,} rows have" if context.repeated_dates > 1 else "One row has"
        context.notes.append(f"{blank} no date. A blank date is read as the one above it.")
    upload.problems = list(dict.fromkeys(problems.lines))
    upload.columns = columns_seen(sheets, dict(zip(map(id, tables), readers, strict=True)), context)
    upload.sheets = [SheetSeen(sheet, counts.get(sheet)) for sheet in taken]
    upload.unknown = unknown_names(context)
    upload.lacking, upload.notes = list(dict.fromkeys(context.lacking)), list(dict.fromkeys(context.notes))
    upload.passed_over = list(_passed_over(sheets, taken))
    progress(100)
    return upload
