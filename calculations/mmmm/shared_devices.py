"""A device earns its reduction by a tested efficiency or by a material balance, never both (term III.1.k)."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from calculations.abatement import latest
from calculations.periods import overlaps
from calculations.records import Line


class Conflict(NamedTuple):
    device: str
    tested_line: str
    balanced_line: str


def conflicts(lines: Sequence[Line]) -> dict[Conflict, date]:
    """Each with its first day."""
    days = {line.started for line in lines} | {
        each.effective_from for line in lines for each in line.controls
    }
    return {conflict: day for day in sorted(days, reverse=True) for conflict in conflicts_on(lines, day)}


def conflicts_on(lines: Sequence[Line], day: date) -> Iterator[Conflict]:
    running = [
        (control.device.name, line.id, control.material_balance)
        for line in lines
        if overlaps(day, line.started, line.ended)
        and (control := latest(line.controls, day))
        and control.device
    ]
    for device, tested, is_balanced in running:
        if not is_balanced:
            yield from (Conflict(device, tested, line) for name, line, on in running if on and name == device)
