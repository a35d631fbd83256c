"""Reads what a calculator is given, and refuses what cannot be, naming the field."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from difflib import get_close_matches
from typing import Any

from calculations.calculators.inputs import Choice, Group, Name, Numeric, Part, Rows, named
from calculations.figure import Figure
from calculations.gaps import NO_GAPS
from calculations.units import ZERO

# Input names, and rows counted from 1.
Path = tuple[str | int, ...]

_NUMBER = re.compile(r"[+-]?(([1-9]\d{0,2}(,\d{3})+|\d+)(\.\d*)?|\.\d+)([eE][+-]?\d{1,3})?", re.ASCII)
_SMALLEST, _LARGEST = Decimal("1e-12"), Decimal("1e12")
_LONGEST_TEXT = 80


@dataclass(frozen=True)
class Problem:
    path: Path
    # The same place in a page's words.
    labels: tuple[str, ...]
    message: str
    # Not wrong, only not given yet.
    is_missing: bool = False

    def __str__(self) -> str:
        place = ", ".join(f"row {each}" if isinstance(each, int) else each for each in self.path)
        return f"{place}: {self.message}" if place else self.message


class ImpossibleInput(ValueError):
    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(problems)
        super().__init__("\n".join(map(str, self.problems)))


@dataclass
class Given:
    """One level of checked inputs: the calculator's own, or a row's. A blank has no entry in `values`."""

    parts: dict[str, Part] = field(compare=False)
    path: Path = ()
    labels: tuple[str, ...] = field(default=(), compare=False)
    values: dict[str, Any] = field(default_factory=dict)

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def __getitem__(self, name: str) -> Decimal:
        """A number that is required, has a default, or is known to be there."""
        value = self.get(name)
        assert value is not None, name
        return value

    def get(self, name: str) -> Decimal | None:
        value: Decimal | None = self.values.get(name, self._numeric(name).default)
        return value

    def figure(self, name: str) -> Figure:
        """A blank is anything that the input allows."""
        allowed = self._numeric(name).allowed
        most = allowed.most if self._numeric(name).unit == "%" else Decimal("Infinity")
        return Figure.given(self.get(name), NO_GAPS, most)

    def _numeric(self, name: str) -> Numeric:
        part = self.parts[name]
        assert isinstance(part, Numeric), name
        return part

    def text(self, name: str) -> str:
        return str(self.values.get(name, ""))

    def rows(self, name: str) -> list[Given]:
        return list(self.values.get(name, ()))

    def group(self, name: str) -> Given:
        nested: Given = self.values[name]
        return nested

    @property
    def title(self) -> str:
        """Of a row."""
        return self.text("name") or self.labels[-1]

    def problem(self, name: str, message: str, is_missing: bool = False) -> Problem:
        label = self.parts[name].label if name in self.parts else name
        return Problem((*self.path, name), (*self.labels, label), message, is_missing)

    def refusal(self, name: str, message: str) -> ImpossibleInput:
        return ImpossibleInput([self.problem(name, message)])

    def lacking(self, name: str, message: str) -> ImpossibleInput:
        return ImpossibleInput([self.problem(name, message, is_missing=True)])

    def one_of(self, what: str, *names: str) -> str | None:
        """Which of several ways to give one thing was taken, if any."""
        taken = [name for name in names if name in self]
        if len(taken) > 1:
            message = f"Give {what} in one way only."
            raise ImpossibleInput(self.problem(name, message) for name in taken)
        return taken[0] if taken else None

    def not_over(self, name: str, most: Decimal | None, message: str) -> None:
        value = self.get(name)
        if value is not None and most is not None and value > most:
            raise self.refusal(name, message)


def read(parts: tuple[Part, ...], inputs: Mapping[str, object]) -> Given:
    """Lists all the problems at once."""
    problems: list[Problem] = []
    given = _level(parts, inputs, (), (), problems)
    if problems:
        raise ImpossibleInput(problems)
    return given


def _is_blank(value: object) -> bool:
    """An empty list is not blank: it says that there are none."""
    if isinstance(value, Mapping):
        return all(map(_is_blank, value.values()))
    if isinstance(value, list | tuple):
        return bool(value) and all(map(_is_blank, value))
    return value is None or (isinstance(value, str) and not value.strip())


def _shown(value: object) -> str:
    text = str(value)
    text = f"{text[:_LONGEST_TEXT]}..." if len(text) > _LONGEST_TEXT else text
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)


def _level(
    parts: tuple[Part | str, ...],
    inputs: Mapping[str, object],
    path: Path,
    labels: tuple[str, ...],
    problems: list[Problem],
) -> Given:
    given = Given({part.name: part for part in named(parts)}, path, labels)
    for name in (_shown(name) for name in inputs if name not in given.parts):
        near = get_close_matches(name, given.parts, n=3) or list(given.parts)
        problems.append(given.problem(name, f"There is no such input. Did you mean {' or '.join(near)}?"))
    for name, part in given.parts.items():
        value = inputs.get(name)
        if _is_blank(value) or (part.required and value in ([], ())):
            if part.required:
                message = "Give at least one." if isinstance(part, Rows | Group) else "This is needed."
                problems.append(given.problem(name, message, is_missing=True))
            continue
        try:
            given.values[name] = _value(part, value, given, problems)
        except ValueError as error:
            problems.append(given.problem(name, str(error)))
    return given


def _value(part: Part, value: object, parent: Given, problems: list[Problem]) -> object:
    path = (*parent.path, part.name)
    if isinstance(part, Numeric):
        return _number(part, value)
    if isinstance(part, Name):
        return _shown(value).strip()
    if isinstance(part, Choice):
        if not isinstance(value, str) or value not in part.options:
            raise ValueError(f'"{_shown(value)}" is not one of {", ".join(part.options)}.')
        return value
    if isinstance(part, Group):
        if not isinstance(value, Mapping):
            raise ValueError("This takes names with their values.")
        return _level(part.parts, value, path, (*parent.labels, part.label), problems)
    if not isinstance(value, list | tuple) or not all(isinstance(row, Mapping) for row in value):
        raise ValueError("This takes a list of rows, each of names with their values.")
    # A blank row is skipped but keeps its number, so that a problem points at the row that the user sees.
    return [
        _level(part.parts, row, (*path, number), (*parent.labels, f"{part.row_label} {number}"), problems)
        for number, row in enumerate(value, 1)
        if not _is_blank(row)
    ]


def _number(part: Numeric, value: object) -> Decimal:
    # Through its text, so that a float gives the digits that were written.
    text = str(value).strip()
    if len(text) > _LONGEST_TEXT or not _NUMBER.fullmatch(text):
        raise ValueError(f'"{_shown(value)}" is not a number. Write it like 1250.5.')
    number = Decimal(text.replace(",", ""))
    if objection := part.allowed.objection(number):
        raise ValueError(f"It is {text}, and {objection}")
    if number and not _SMALLEST <= number <= _LARGEST:
        raise ValueError(f"{text} is too {'large' if number > 1 else 'small'} to be meant.")
    return number.copy_abs() if number or "e" not in text.lower() else ZERO
