"""A calculator's inputs in an address, where a row's field is written `coatings.2.gallons`."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from calculations.calculators.inputs import Group, Part, Rows, named

# Inputs as the calculator takes them: text, lists of rows, and nested groups.
Inputs = dict[str, Any]
_ROW_NUMBER = re.compile("[0-9]{1,6}")


def _under(prefix: str, fields: Mapping[str, str]) -> dict[str, str]:
    return {key.removeprefix(prefix): text for key, text in fields.items() if key.startswith(prefix)}


def nested(parts: tuple[Part | str, ...], fields: Mapping[str, str]) -> Inputs:
    """Keys that are no input are kept, so that a damaged link is refused and not half read."""
    inputs: Inputs = dict(fields)
    for part in named(parts):
        if not isinstance(part, Rows | Group):
            continue
        inside = _under(f"{part.name}.", fields)
        if isinstance(part, Rows):
            inside = {key: text for key, text in inside.items() if _is_in_row(key)}
            numbers = sorted({key.partition(".")[0] for key in inside}, key=int)
            found: Any = [nested(part.parts, _under(f"{number}.", inside)) for number in numbers]
        else:
            found = nested(part.parts, inside)
        for key in inside:
            del inputs[f"{part.name}.{key}"]
        if found:
            inputs[part.name] = found
    return inputs


def _is_in_row(key: str) -> bool:
    number, dot, _ = key.partition(".")
    return bool(dot and _ROW_NUMBER.fullmatch(number))


def flat(inputs: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    """Blanks are left out."""
    for name, value in inputs.items():
        if isinstance(value, list):
            for number, row in enumerate(value, 1):
                yield from flat(row, f"{prefix}{name}.{number}.")
        elif isinstance(value, Mapping):
            yield from flat(value, f"{prefix}{name}.")
        elif text := str(value).strip():
            yield f"{prefix}{name}", text
