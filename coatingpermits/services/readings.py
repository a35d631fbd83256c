"""Monitors' readings. They are many, so they move as tuples and not as models."""

from collections.abc import Iterable
from datetime import UTC, datetime, time, timedelta

from django.db import connection

from calculations import records as plain
from calculations.mmmm.terms import Parameter
from calculations.periods import Month
from coatingpermits import models
from coatingpermits.models import Facility

# Work that begins on a month's last day runs on into the next, and no zone is a day from UTC.
_BEFORE, _AFTER = timedelta(days=2), timedelta(days=3)


def _seconds(month: Month, shift: timedelta) -> int:
    return int((datetime.combine(month.first_day, time.min, UTC) + shift).timestamp())


def load_readings(
    facility: Facility, first: Month | None = None, last: Month | None = None
) -> tuple[plain.Series, ...]:
    """With `first` and `last`: those months, and a few days on either side."""
    found = []
    for series in models.Series.objects.filter(facility=facility).select_related("device", "line"):
        rows = series.readings.order_by("instant")
        rows = rows.filter(instant__gte=_seconds(first, -_BEFORE)) if first else rows
        rows = rows.filter(instant__lt=_seconds(last + 1, _AFTER)) if last else rows
        readings = tuple(
            plain.Reading(datetime.fromtimestamp(seconds, UTC), value, unit)
            for seconds, value, unit in rows.values_list("instant", "value", "unit")
        )
        if readings:
            line = series.line.code if series.line else ""
            found.append(plain.Series(series.device.name, Parameter(series.parameter), line, readings))
    return tuple(found)


def insert(series: models.Series, readings: Iterable[plain.Reading]) -> None:
    """Call inside a transaction. `bulk_create` would lock SQLite ten times as long."""
    rows = [(series.pk, int(each.instant.timestamp()), str(each.value), each.unit) for each in readings]
    table = connection.ops.quote_name(models.Reading._meta.db_table)
    with connection.cursor() as cursor:
        cursor.executemany(
            f"INSERT INTO {table} (series_id, instant, value, unit) VALUES (%s, %s, %s, %s)", rows
        )
