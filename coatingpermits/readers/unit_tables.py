"""What the tables of site.toml that have a row for each line and source read alike."""

from collections.abc import Sequence

from coatingpermits.readers.toml_tables import TomlTable
from coatingpermits.readers.words import Names


def found(table: TomlTable, key: str, name: str, names: Names) -> str:
    """The id that goes by the name. An unknown name is refused, and kept so that reading can go on."""
    try:
        return names.find(name)
    except ValueError as error:
        table.refuse(key, str(error))
        return name


def only_one(tables: Sequence[TomlTable], name: str) -> TomlTable:
    table, *others = tables
    for other in others:
        other.refuse(name, f"There can be only one. Write it as [{name}].")
    return table


def refuse_repeats(table: TomlTable, key: str, ids: Sequence[str]) -> None:
    for twice in sorted({each for each in ids if ids.count(each) > 1}):
        table.refuse(key, f"{twice} is listed twice. Keep one of the two.")
