"""Stores a data logger's file, all or nothing, and takes a wrong import out again."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from typing import Any
from zoneinfo import ZoneInfo

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from calculations.mmmm.operating_limits import PARAMETERS_OF, limits_of
from calculations.mmmm.plausibility import is_same_reading
from calculations.mmmm.terms import Parameter
from calculations.periods import Month, period_label
from calculations.records import Reading
from calculations.units import Measure
from coatingpermits import models
from coatingpermits.models import Facility, User
from coatingpermits.models.facilities import LINES
from coatingpermits.readers.bulk import in_bulk
from coatingpermits.readers.instants import Timekeeping
from coatingpermits.readers.logger_files import Log, Wanted, read_log
from coatingpermits.readers.problems import Problems
from coatingpermits.readers.rows import Row
from coatingpermits.readers.words import Names
from coatingpermits.services import readings, records, writes
from coatingpermits.services.loading import units_of

# A logger's clock may run this fast.
_DRIFT = timedelta(minutes=15)
# A logger that lost its battery starts again from some year long ago.
_TRIALS_BEFORE_STARTUP = timedelta(days=366)


@dataclass(frozen=True)
class Monitor:
    line: models.Unit
    device: models.Device
    parameter: Parameter

    @property
    def key(self) -> str:
        return f"{self.line.pk}.{self.device.pk}.{self.parameter}"

    @property
    def label(self) -> str:
        return f"{self.line.code}: {self.parameter.label} ({self.device.name})"

    @property
    def series_fields(self) -> dict[str, Any]:
        line = self.line if self.parameter.is_of_capture else None
        return {"device": self.device, "parameter": self.parameter, "line": line}


@dataclass(frozen=True)
class Imported:
    log: Log
    added: int
    # By the plant's clock.
    first: datetime
    last: datetime

    @property
    def already_there(self) -> int:
        return len(self.log.readings) - self.added


def monitors_of(facility: Facility) -> list[Monitor]:
    """Line by line, the latest device first. Any capture system may be monitored in any of the ways."""
    found = []
    for line in units_of(facility).filter(LINES):
        for row in sorted(line.controls.all(), key=lambda each: each.effective_from, reverse=True):
            control = records.control(row)
            if row.device and control.device and not control.material_balance:
                watched = {*PARAMETERS_OF.get(control.device.type, ())}
                watched |= {each.parameter for each in limits_of(control)}
                watched |= {
                    each.parameter for test in line.performance_tests.all() for each in test.parameters
                }
                found += [
                    Monitor(line, row.device, each)
                    for each in Parameter
                    if each in watched or each.is_of_capture
                ]
    return list(dict.fromkeys(found))


def _names(monitor: Monitor) -> tuple[Names, frozenset[str]]:
    """What a Line or Device column may hold, and which of that means this monitor."""
    facility, names = monitor.line.facility, Names("line or device")
    for line in models.Unit.objects.filter(LINES, facility=facility):
        names.add(line.code, line.name)
    for device in models.Device.objects.filter(facility=facility):
        names.add(device.name)
    served = models.Control.objects.filter(device=monitor.device).values_list("line__code", flat=True)
    lines = [monitor.line.code] if monitor.parameter.is_of_capture else served
    return names, frozenset({monitor.device.name, *lines})


def _new_readings(series: models.Series, log: Log, problems: Problems) -> Iterator[tuple[Reading, Row]]:
    parameter = Parameter(series.parameter)
    first, last = (log.readings[place][0].instant.timestamp() for place in (0, -1))
    stored = {seconds: (value, unit) for seconds, value, unit in readings.between(series, first, last + 1)}
    for reading, row in log.readings:
        if (kept := stored.get(int(reading.instant.timestamp()))) is None:
            yield reading, row
        elif kept != (given := (reading.value, reading.unit)) and not is_same_reading(
            Measure(*kept), Measure(*given), parameter
        ):
            problems.add(
                row.place,
                f"{row.text('time')} has {Measure(*given)} here, but {Measure(*kept)} is on record. "
                "Check the monitor and what the times are, or delete that month's readings first.",
            )


def _check_times(monitor: Monitor, new: list[tuple[Reading, Row]], problems: Problems) -> None:
    facility = monitor.line.facility
    zone, latest = ZoneInfo(facility.time_zone), timezone.now() + _DRIFT
    started = min(each.line.started for each in models.Control.objects.filter(device=monitor.device))
    closed = set(models.Closing.objects.filter(facility=facility).values_list("month", flat=True))
    by_day: dict[date | None, Row] = {}
    for reading, row in new:
        by_day.setdefault(reading.instant.astimezone(zone).date() if reading.instant <= latest else None, row)
    faults: dict[str, Row] = {}
    for day, row in by_day.items():
        if day is None:
            faults["This time has not come yet. Check the logger's clock, and what the times are."] = row
        elif day < started - _TRIALS_BEFORE_STARTUP:
            faults.setdefault(
                f"The line did not start until {period_label(started)}. Check the logger's clock.", row
            )
        elif (month := Month.of(day)) in closed:
            faults.setdefault(f"{month.label} is closed. Reopen it to add readings.", row)
    for message, row in faults.items():
        problems.add(row.place, f"{row.text('time')}: {message}")


@in_bulk()
def import_log(
    user: User | None,
    monitor: Monitor,
    name: str,
    data: bytes,
    kept: Timekeeping = Timekeeping.CLOCK,
    unit: str = "",
    column: str = "",
) -> Imported:
    """Raises what `read_log` raises, and InputError for readings that the records cannot take."""
    facility = monitor.line.facility
    zone, problems = ZoneInfo(facility.time_zone), Problems()
    log = read_log(name, data, Wanted(monitor.parameter, zone, kept, unit, column, *_names(monitor)))
    with writes.writing(facility):
        if monitor not in monitors_of(facility):
            raise writes.Refused("This monitor's control was changed while you had the page open.")
        series, _ = models.Series.objects.get_or_create(facility=facility, **monitor.series_fields)
        new = list(_new_readings(series, log, problems))
        _check_times(monitor, new, problems)
        problems.raise_any()
        first, last = (log.readings[place][0].instant.astimezone(zone) for place in (0, -1))
        if new:
            readings.insert(series, (reading for reading, _ in new))
            source = {"file": name, "column": log.column, "times": kept.value}
            span = {"first": new[0][0].instant.isoformat(), "last": new[-1][0].instant.isoformat()}
            writes.audit(user, series, None, {**source, "readings": len(new), **span})
        else:
            transaction.set_rollback(True)
    return Imported(log, len(new), first, last)


def readings_in(series: models.Series, month: Month) -> QuerySet[models.Reading]:
    zone = ZoneInfo(series.facility.time_zone)
    start, end = (datetime.combine(each.first_day, time.min, zone).timestamp() for each in (month, month + 1))
    return series.readings.filter(instant__gte=start, instant__lt=end)


def months_of(series: models.Series) -> list[Month]:
    """From its first reading to its last."""
    zone, instants = ZoneInfo(series.facility.time_zone), series.readings.values_list("instant", flat=True)
    ends = (instants.order_by("instant").first(), instants.order_by("instant").last())
    months = [Month.of(datetime.fromtimestamp(each, zone)) for each in ends if each is not None]
    return months[0].through(months[-1]) if months else []


def delete_readings(user: User, series: models.Series, month: Month) -> int:
    """Returns how many there were. The audit trail keeps each one, since a logger may not."""
    with writes.writing(series.facility):
        writes.stored_copy(series)
        if models.Closing.objects.filter(facility=series.facility, month=month).exists():
            raise writes.Refused(f"{month.label} is closed. Reopen it to change its records.")
        rows = readings_in(series, month)
        gone = [
            f"{datetime.fromtimestamp(each.instant, UTC).isoformat()} {each}"
            for each in rows.order_by("instant")
        ]
        if not gone:
            raise writes.Refused(f"This monitor has no readings in {month.label}.")
        writes.audit(user, series, {"month": str(month), "readings": gone}, None)
        rows.delete()
        # An empty series would keep its device from being deleted.
        if not series.readings.exists():
            series.delete()
    return len(gone)
