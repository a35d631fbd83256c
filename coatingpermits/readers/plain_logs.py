"""A short way through a usage log that leaves nothing to work out or to say: a column at a time.

Any other is left to `logs.read_entries`, which takes longer and gives the same entries.
"""

from itertools import repeat
from operator import attrgetter
from typing import Any

from calculations import validation
from calculations.records import Entry
from calculations.units import Measure
from coatingpermits.readers.logs import ProductTypes, Sources
from coatingpermits.readers.rows import ReadTable, values_under
from coatingpermits.readers.tables import Table
from coatingpermits.readers.values import CellReader

_NEEDED, _TIMES = ("period", "line", "material", "quantity"), ("start", "end", "hours")


def _full_columns(table: Table, readers: list[CellReader]) -> dict[str, list[Any]] | None:
    """By field. None unless each column is either blank or read on every row."""
    columns: dict[str, list[Any]] = {}
    for reader in (each for each in readers if any(table.column(each.heading.index))):
        field, values = reader.heading.column.field, list(values_under(table, reader))
        if field in columns or field not in (*_NEEDED, "unit", *_TIMES) or not all(values):
            return None
        columns[field] = values
    return columns if columns.keys() >= set(_NEEDED) else None


def _entries(table: Table, readers: list[CellReader]) -> list[Entry] | None:
    if table.own_width is not None or table.unit or not (columns := _full_columns(table, readers)):
        return None
    periods, lines, materials, amounts = map(columns.__getitem__, _NEEDED)
    if set(map(type, amounts)) != {Measure}:
        return None
    units = list(map(attrgetter("unit"), amounts))
    if "unit" in columns and any(units):
        return None
    quantities, times = (
        map(attrgetter("value"), amounts),
        (columns.get(each, repeat(None)) for each in _TIMES),
    )
    return list(map(Entry, periods, lines, materials, quantities, columns.get("unit", units), *times))


def _is_sound(entries: list[Entry], lines: Sources, types: ProductTypes) -> bool:
    for entry in entries:
        kind = types.of(entry.material, entry.period)
        if kind is None or next(validation.entry_problems(entry, kind), None):
            return False
    days = set(map(attrgetter("line", "period"), entries))
    return all(line in lines and not any(validation.service_problems(lines[line], day)) for line, day in days)


def plain_entries(tables: list[ReadTable], lines: Sources, types: ProductTypes) -> list[Entry] | None:
    found: list[Entry] = []
    for table, readers in tables:
        if (entries := _entries(table, readers)) is None:
            return None
        found += entries
    return found if _is_sound(found, lines, types) else None
