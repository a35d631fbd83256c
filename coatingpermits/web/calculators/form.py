"""A calculator's declared inputs, laid out as a form that holds what was typed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import ClassVar

from calculations.calculators.inputs import Group, Name, Numeric, Part, Rows, Single
from coatingpermits.documents.typesetting import symbols
from coatingpermits.web.calculators.query import Inputs


@dataclass(frozen=True)
class Field:
    kind: ClassVar[str] = "field"
    key: str
    part: Single
    value: str

    @property
    def symbol(self) -> str:
        """As the working writes it."""
        return symbols(self.part.symbol) if isinstance(self.part, Numeric) else ""


@dataclass(frozen=True)
class Heading:
    kind: ClassVar[str] = "heading"
    text: str


@dataclass
class Box:
    """A group, a list, or a row of a list. Changing `inputs` or `rows` changes the calculator's inputs."""

    kind: ClassVar[str] = "box"
    key: str
    label: str
    part: Group | Rows
    inputs: Inputs
    # Of a list, or of the list that this row is in.
    rows: list[Inputs] | None = None
    is_row: bool = False
    items: list[Field | Heading | Box] = field(default_factory=list)

    @property
    def is_list(self) -> bool:
        return self.rows is not None and not self.is_row

    @property
    def stored(self) -> list[Single]:
        """The inputs that a stored product fills. A name alone is no reason to offer one."""
        parts = [each.part for each in self.items if isinstance(each, Field) and each.part.stored]
        return [] if all(isinstance(each, Name) for each in parts) else parts

    def boxes(self) -> Iterator[Box]:
        yield self
        for item in self.items:
            if isinstance(item, Box):
                yield from item.boxes()


def layout(parts: tuple[Part | str, ...], inputs: Inputs, prefix: str = "") -> list[Field | Heading | Box]:
    items: list[Field | Heading | Box] = []
    for index, part in enumerate(parts):
        if isinstance(part, str):
            items.append(Heading(part))
        elif isinstance(part, Rows):
            items.append(_list(part, inputs, f"{prefix}{part.name}"))
        elif isinstance(part, Group):
            if part.name and not isinstance(inputs.get(part.name), dict):
                inputs[part.name] = {}
            own, inner = (inputs[part.name], f"{prefix}{part.name}.") if part.name else (inputs, prefix)
            items.append(
                Box(f"{prefix}group{index}", part.label, part, own, items=layout(part.parts, own, inner))
            )
        else:
            items.append(Field(f"{prefix}{part.name}", part, str(inputs.get(part.name, ""))))
    return items


def _list(part: Rows, inputs: Inputs, key: str) -> Box:
    """A list always shows a row to type in. A blank row counts for nothing."""
    if not isinstance(inputs.get(part.name), list) or not inputs[part.name]:
        inputs[part.name] = [{}]
    rows = inputs[part.name]
    box = Box(key, part.label, part, inputs, rows)
    for number, row in enumerate(rows, 1):
        items = layout(part.parts, row, f"{key}.{number}.")
        box.items.append(Box(f"{key}.{number}", f"{part.row_label} {number}", part, row, rows, True, items))
    return box


def boxes_by_key(items: list[Field | Heading | Box]) -> dict[str, Box]:
    return {box.key: box for item in items if isinstance(item, Box) for box in item.boxes()}
