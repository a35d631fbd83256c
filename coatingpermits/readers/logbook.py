"""The [logbook] table of site.toml."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, get_args, get_type_hints

from calculations.mmmm.validation import problems
from calculations.records import NO_LOGBOOK, Logbook, SubpartFacts
from coatingpermits.readers.toml_tables import TomlTable
from coatingpermits.readers.unit_tables import found, only_one, refuse_repeats
from coatingpermits.readers.words import Names

_LOGS = {name: get_args(kind)[0] for name, kind in get_type_hints(Logbook).items() if get_args(kind)}


def _records(table: TomlTable, key: str, lines: Names) -> Iterator[Any]:
    for row in table.tables(key):
        if record := row.record(_LOGS[key]):
            row.check(problems(record))
            on_line = hasattr(record, "line")
            yield replace(record, line=found(row, "line", record.line, lines)) if on_line else record


def _facts(tables: list[TomlTable]) -> SubpartFacts:
    if tables and (facts := only_one(tables, "logbook.facts").record(SubpartFacts)):
        tables[0].check(problems(facts))
        return facts
    return NO_LOGBOOK.facts


def read_logbook(tables: list[TomlTable], lines: Names) -> Logbook:
    if not tables:
        return NO_LOGBOOK
    table = only_one(tables, "logbook")
    logs = {key: tuple(_records(table, key, lines)) for key in _LOGS}
    logbook = table.record(Logbook, facts=_facts(list(table.tables("facts"))), **logs) or NO_LOGBOOK
    refuse_repeats(table, "setups", [each.line for each in logbook.setups])
    refuse_repeats(table, "explanations", [each.deviation for each in logbook.explanations])
    return logbook
