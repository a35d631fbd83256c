"""TOML tables to records and back. A record's fields are its keys, and their types say what is allowed."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import MISSING, fields, is_dataclass
from datetime import date, datetime
from decimal import Decimal
from functools import cache
from types import NoneType, UnionType
from typing import Any, TypeVar, get_args, get_origin, get_type_hints

from calculations.periods import Month
from calculations.terms import Term
from calculations.validation import Problem
from coatingpermits.readers.cells import checked_number
from coatingpermits.readers.dates import checked_year
from coatingpermits.readers.problems import Problems, nearest, quoted
from coatingpermits.readers.words import NONE, checked_text, read_term

_Record = TypeVar("_Record")
_IDENTIFIERS = ("id", "number")
_EXPECTED: dict[type, str] = {
    str: "Write text in quotation marks.",
    bool: "Write true or false, without quotation marks.",
    int: "Write a whole number.",
    Decimal: "Write a number, without quotation marks.",
    date: "Write a date like 2025-01-31, without quotation marks.",
    datetime: "Write the plant's clock time like 2025-01-31 14:30:00, without quotation marks or an offset.",
    Month: 'Write a month like "2025-01", in quotation marks.',
}


@cache
def _types(record: type) -> dict[str, Any]:
    return get_type_hints(record)


def _converted(value: Any, kind: Any, key: str) -> Any:
    if isinstance(kind, UnionType):
        (known,) = set(get_args(kind)) - {NoneType}
        return None if value == NONE else _converted(value, known, key)
    if container := get_origin(kind):
        if not isinstance(value, list):
            raise ValueError("Write a list in square brackets.")
        return container(_converted(item, get_args(kind)[0], key) for item in value)
    if issubclass(kind, Term):
        return read_term(value if isinstance(value, str) else "", kind)
    if kind is Decimal and type(value) in (int, Decimal):
        return checked_number(Decimal(value))
    if kind is Month and isinstance(value, str):
        return Month.parse(value)
    if type(value) is not kind or (kind is datetime and value.tzinfo):
        raise ValueError(_EXPECTED[kind])
    if kind in (date, datetime):
        checked_year(value.year)
    return checked_text(value.strip(), key) if kind is str else value


def _shown(value: Any) -> str:
    try:
        return quoted(", ".join(map(str, value)) if isinstance(value, list) else value)
    except ValueError:
        return "(too long to show)"


class TomlTable:
    """Notes which keys were asked for, so that a misspelt one is refused and not lost."""

    def __init__(self, data: dict[str, Any], place: str, problems: Problems) -> None:
        self.data, self.place, self.problems = data, place, problems
        self.refused = False
        self._asked: set[str] = set()

    def refuse(self, key: str, message: str) -> None:
        given = self.data.get(key)
        is_nested = isinstance(given, list) and any(isinstance(each, dict) for each in given)
        subject = key if given is None or is_nested else f"{key} {_shown(given)}"
        self.problems.add(self.place, f"{subject}: {message}")
        self.refused = True

    def check(self, found: Iterable[Problem]) -> None:
        for key, message in found:
            self.refuse(key, message)

    def get(self, key: str, kind: Any) -> Any:
        """None if the key is absent or refused."""
        self._asked.add(key)
        try:
            return _converted(self.data[key], kind, key) if key in self.data else None
        except ValueError as error:
            self.refuse(key, str(error))
            return None

    def tables(self, key: str) -> Iterator[TomlTable]:
        self._asked.add(key)
        found = self.data.get(key, [])
        rows = found if isinstance(found, list) else [found]
        if not all(isinstance(row, dict) for row in rows):
            self.refuse(key, "Write this as a table of keys, or a list of such tables.")
            return
        for number, row in enumerate(rows, 1):
            name = next(
                (row[label] for label in (*_IDENTIFIERS, "name") if isinstance(row.get(label), str)), ""
            )
            yield TomlTable(row, f"{self.place}, {key} {quoted(name) if name else number}", self.problems)

    def _records(self, key: str, kind: Any) -> tuple[Any, ...]:
        found = tuple(table.record(kind) for table in self.tables(key))
        self.refused |= None in found
        return found

    def ignore(self, key: str) -> None:
        self._asked.add(key)

    def part(
        self, kind: type[_Record], defaults: dict[str, Any] | None = None, /, **given: Any
    ) -> _Record | None:
        """A record from some of the keys, laid over `defaults`. The fields in `given` are not keys."""
        values = dict(defaults or {})
        for field in fields(kind):  # type: ignore[arg-type]
            if field.name in given:
                continue
            field_type = _types(kind)[field.name]  # type: ignore[arg-type]
            if get_origin(field_type) is tuple and is_dataclass(get_args(field_type)[0]):
                value: Any = self._records(field.name, get_args(field_type)[0])
            else:
                value = self.get(field.name, field_type)
            if field.name in self.data:
                values[field.name] = value
            elif field.name not in values and field.default is MISSING:
                self.refuse(field.name, "This key is missing. Add it.")
            if value == "" and field.name in _IDENTIFIERS:
                self.refuse(field.name, "This cannot be blank.")
        return None if self.refused else kind(**values, **given)

    def record(
        self, kind: type[_Record], defaults: dict[str, Any] | None = None, /, **given: Any
    ) -> _Record | None:
        """Like `part`, but it refuses the keys that are left over. Ask for any others first."""
        found = self.part(kind, defaults, **given)
        for key in (key for key in self.data if key not in self._asked):
            self.refuse(
                key, f"This key is not known.{nearest(key, sorted(self._asked))} Correct or remove it."
            )
        return found


def toml_value(value: Any) -> Any:
    if isinstance(value, frozenset | tuple):
        return [toml_value(item) for item in (sorted(value) if isinstance(value, frozenset) else value)]
    if is_dataclass(value) and not isinstance(value, Month):
        return toml_keys(value)
    # As a float, 4 would come back as 4.0.
    if isinstance(value, Decimal) and int(value.as_tuple().exponent) >= 0:
        return int(value)
    if isinstance(value, Month | Term):
        return str(value)
    return NONE if value is None else value


def toml_keys(record: Any, without: Iterable[str] = (), always: Iterable[str] = ()) -> dict[str, Any]:
    """A record's fields, but for those that are blank or false by default and still are."""
    return {
        field.name: toml_value(value)
        for field in fields(record)
        if field.name not in without
        and (repr(value := getattr(record, field.name)) != repr(field.default) or field.name in always)
    }
