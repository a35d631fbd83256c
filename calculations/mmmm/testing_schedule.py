"""When a line's capture system and control device have to be tested."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import groupby

from calculations.abatement import latest
from calculations.mmmm.in_force import Part, Review, reviews
from calculations.mmmm.options import option_on, standard_of
from calculations.mmmm.terms import Option
from calculations.records import Device, Limit, Line

CITATION = "40 CFR 63.3960"
FIRST_TEST_DAYS, REPEAT_YEARS = 180, 5
_DAY = timedelta(days=1)


def years_after(day: date, years: int) -> date:
    """February 29 gives the 28th."""
    return day.replace(year=day.year + years, day=28 if (day.month, day.day) == (2, 29) else day.day)


@dataclass(frozen=True)
class Service:
    """A time in which a line takes credit for one device by its efficiencies."""

    device: Device
    first: date
    last: date

    @property
    def first_test_due(self) -> date:
        return self.first + timedelta(days=FIRST_TEST_DAYS)


def services(limit: Limit, line: Line) -> Iterator[Service]:
    def device_on(day: date) -> Device | None:
        control = latest(line.controls, day)
        is_credited = option_on(limit, line, day) is Option.ADD_ON_CONTROLS
        return control.device if is_credited and control and not control.material_balance else None

    changes = {standard_of(limit).compliance_date, line.started}
    changes |= {each.effective_from for each in line.controls} | {
        each.effective_from for each in line.options
    }
    starts = [(device, next(days)) for device, days in groupby(sorted(changes), device_on)]
    for index, (device, first) in enumerate(starts, 1):
        if device:
            replaced = starts[index][1] - _DAY if index < len(starts) else None
            yield Service(device, first, min(each or date.max for each in (replaced, line.ended)))


def passed_tests(line: Line, device: Device, part: Part) -> list[Review]:
    """In order. A test of the device that the line had before shows nothing about this one."""
    return [
        each for each in reviews(line) if each.takes_effect and each.device == device and part in each.parts
    ]
