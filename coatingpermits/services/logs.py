"""The logs and plans of subpart MMMM. Those that belong to a month are saved by `usage.save_record`."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from calculations import spans
from calculations.mmmm.validation import problems
from calculations.periods import Month, period_label
from calculations.validation import Problem
from coatingpermits import models
from coatingpermits.models import FacilityRecord, User
from coatingpermits.services import usage, writes
from coatingpermits.services.logbook import record_of
from coatingpermits.services.writes import Refused, refuse

_MOST_DAYS = 366


def _problems(row: FacilityRecord) -> Iterator[Problem]:
    record = record_of(row)
    yield from problems(record)
    if isinstance(row, models.Plan):
        yield from writes.date_problems(row, facility=row.facility, kind=row.kind)
    elif isinstance(row, models.MonitoringSetup):
        if models.MonitoringSetup.objects.filter(line=row.line).exclude(pk=row.pk).exists():
            yield Problem("line", f"{row.line.code} has one already. Change that one instead.")
    # A sensor is certified before its line starts, and solvent may leave after the line has ended.
    elif isinstance(row, models.EquipmentCheck | models.SolventTransfer) and row.day > row.facility.today:
        yield Problem("day", "This date has not come yet.")
    elif isinstance(row, models.SolventTransfer) and row.day < row.line.started:
        yield Problem("day", f"{row.line.code} did not start until {period_label(row.line.started)}.")
    elif isinstance(row, models.EquipmentCheck):
        that_day = models.EquipmentCheck.objects.filter(line=row.line, day=row.day).exclude(pk=row.pk)
        if record in map(record_of, that_day):
            yield Problem("", f"This is on record already: {row}.")


def save_logs(user: User, rows: Sequence[FacilityRecord]) -> None:
    """All of them or none."""
    with writes.writing(rows[0].facility):
        refuse(dict.fromkeys(problem for row in rows for problem in _problems(row)))
        for row in rows:
            writes.save(user, row)


@dataclass(frozen=True)
class Schedule:
    """The same hours on some days of each week. Monday is 0."""

    first: date
    last: date
    weekdays: Collection[int]
    start: time
    end: time

    def runs(self) -> Iterator[spans.Span]:
        """An end at or before the start is on the next day."""
        for step in range((self.last - self.first).days + 1):
            day = self.first + timedelta(days=step)
            if day.weekday() in self.weekdays:
                start, end = datetime.combine(day, self.start), datetime.combine(day, self.end)
                yield start, end if end > start else end + timedelta(days=1)


def _schedule_problems(schedule: Schedule, today: date) -> Iterator[Problem]:
    if schedule.last < schedule.first:
        yield Problem("last", "The last day cannot be before the first.")
    elif schedule.last > today:
        yield Problem("last", "This date has not come yet.")
    elif (schedule.last - schedule.first).days >= _MOST_DAYS:
        yield Problem("first", "Enter at most a year at a time.")
    elif not any(schedule.runs()):
        yield Problem("weekdays", "None of these falls between the two dates.")


def add_shifts(user: User, line: models.Unit, schedule: Schedule) -> int:
    """Adds only the time that is not on record yet, all of it or none, and says in how many parts."""
    with writes.writing(line.facility):
        refuse(_schedule_problems(schedule, line.facility.today))
        runs = list(schedule.runs())
        near = models.Shift.objects.filter(line=line, end__gt=runs[0][0], start__lt=runs[-1][1])
        stored = list(near.values_list("start", "end"))
        new = [part for run in runs for part in spans.without([run], stored)]
        for start, end in new:
            try:
                usage.save_record(user, models.Shift(facility=line.facility, line=line, start=start, end=end))
            except Refused as refusal:
                # The schedule's own start and end are times of day, and are not at fault.
                raise Refused(str(refusal)) from None
    return len(new)


def clear_shifts(user: User, line: models.Unit, month: Month) -> None:
    with writes.writing(line.facility):
        for shift in usage.shifts_begun_in(line, month):
            usage.delete_record(user, shift)
