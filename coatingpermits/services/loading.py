"""A stored facility as plain records."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from typing import Any

from django.db import connection
from django.db.models import Q, QuerySet

from calculations import records as plain
from calculations.coatings.products import Products
from calculations.periods import Month, Period, parse_period
from calculations.potential.records import NO_POTENTIAL
from calculations.terms import LimitPeriod, MaterialType, Quantity
from calculations.texas.authorization.records import NO_ANSWERS
from coatingpermits import models
from coatingpermits.models import Facility
from coatingpermits.readers.bulk import in_bulk
from coatingpermits.services import locks, records
from coatingpermits.services.authorization import load_authorization
from coatingpermits.services.intake import load_intake
from coatingpermits.services.logbook import load_logbook
from coatingpermits.services.potential import load_potential
from coatingpermits.services.readings import load_readings

# What the grid holds, and the site's field for each.
GRID_FIELDS: dict[type, str] = {
    models.Entry: "usage",
    models.OperatingHours: "hours",
    models.Amount: "amounts",
    models.Recovery: "recovery",
}


def in_months(field: str, first: Month | None, last: Month | None) -> Q:
    """Days and months are stored as ISO text, in which a month sorts just before its days."""
    start = Q(**{f"{field}__gte": first}) if first else Q()
    return start & Q(**{f"{field}__lt": last + 1}) if last else start


def units_of(facility: Facility) -> QuerySet[models.Unit]:
    return models.Unit.objects.filter(facility=facility).prefetch_related(
        "idle_months", "controls__device", "overspray", "options", "performance_tests"
    )


def limits_of(facility: Facility) -> QuerySet[models.Limit]:
    return (
        models.Limit.objects.filter(facility=facility)
        .select_related("permit")
        .prefetch_related("covered__line")
    )


def has_windows(facility: Facility) -> bool:
    """Whether a limit is on hours that can run across midnight."""
    windows = [period for period in LimitPeriod if period.window_hours]
    return models.Limit.objects.filter(facility=facility, period__in=windows).exists()


def has_standard(facility: Facility) -> bool:
    """Whether it has, or had, a limit under subpart MMMM."""
    return models.Limit.objects.filter(facility=facility, quantity=Quantity.HAP_PER_SOLIDS).exists()


def days_after(month: Month) -> list[date]:
    """The days of the next month whose work such a window of this month can hold."""
    return [month.last_day + timedelta(days=step) for step in (1, 2)]


def _products(facility: Facility) -> tuple[tuple[plain.Material, ...], tuple[plain.Mix, ...]]:
    rows = models.Product.objects.filter(facility=facility).prefetch_related(
        "revisions__ingredients", "recipes__components__material"
    )
    materials = tuple(records.material(row) for row in rows if not row.is_mix)
    return materials, tuple(records.mix(row) for row in rows if row.is_mix)


def load_products(facility: Facility) -> Products:
    return Products(*_products(facility))


def load_set_up(facility: Facility) -> plain.Site:
    """What the rows of an uploaded table can refer to: lines, products and intake."""
    materials, mixes = _products(facility)
    return plain.Site(
        facility.name,
        facility.state,
        facility.county,
        lines=tuple(records.line(row) for row in units_of(facility) if row.is_line),
        materials=materials,
        mixes=mixes,
        intake=load_intake(facility),
    )


@dataclass(frozen=True)
class Outline:
    """What says which records to read, and what they are called in the database."""

    # Without their lines.
    limits: tuple[plain.Limit, ...]
    closed: frozenset[Month]
    # By code.
    unit_ids: dict[str, int]
    product_ids: dict[str, int]


def bare_limits(facility: Facility) -> list[plain.Limit]:
    """Without their lines."""
    return [records.limit(row, lines=()) for row in models.Limit.objects.filter(facility=facility)]


def _closed(facility: Facility) -> frozenset[Month]:
    return frozenset(models.Closing.objects.filter(facility=facility).values_list("month", flat=True))


def load_outline(facility: Facility) -> Outline:
    units, products = (
        dict(rows.filter(facility=facility).values_list("code", "pk"))
        for rows in (models.Unit.objects, models.Product.objects)
    )
    return Outline(tuple(bare_limits(facility)), _closed(facility), units, products)


def load_site(facility: Facility, first: Month | None = None, last: Month | None = None) -> plain.Site:
    """With `first` and `last`, only those months' usage is loaded: ask for the look-back too.

    The potential to emit, authorization and intake belong to no month, and come only with the whole site.
    """
    # A month's closing must not be paired with older entries.
    if not connection.in_atomic_block:
        with locks.one_moment():
            return site_as_read(Facility.objects.get(pk=facility.pk), first, last)
    # It is too late to isolate this transaction, so it reads again if anything was written meanwhile.
    while True:
        facility = Facility.objects.get(pk=facility.pk)
        site = site_as_read(facility, first, last)
        if Facility.objects.filter(pk=facility.pk, changes=facility.changes).exists():
            return site


def site_as_read(facility: Facility, first: Month | None, last: Month | None) -> plain.Site:
    """With no check that nothing was written meanwhile."""
    units = list(units_of(facility))
    materials, mixes = _products(facility)
    limits = tuple(records.limit(row) for row in limits_of(facility))
    mine = Q(facility=facility)
    waste = models.Waste.objects.filter(mine, in_months("month", first, last)).select_related("line")
    checks = models.FilterCheck.objects.filter(mine).select_related("line")
    checks = checks.filter(
        day__range=(first.first_day if first else date.min, last.last_day if last else date.max)
    )
    events = models.Event.objects.filter(mine).select_related("line")
    if first:
        events = events.filter(end__gt=datetime.combine(first.first_day, time.min))
    if last:
        # Runs and windows of the last day go on into the next month.
        events = events.filter(start__lt=datetime.combine((last + 1).days[3], time.min))
    site = records.copied(
        plain.Site,
        facility,
        open_months=frozenset(),
        devices=tuple(map(records.device, models.Device.objects.filter(mine))),
        lines=tuple(records.line(row) for row in units if row.is_line),
        sources=tuple(records.source(row) for row in units if not row.is_line),
        permits=tuple(map(records.permit, models.Permit.objects.filter(mine))),
        limits=limits,
        materials=materials,
        mixes=mixes,
        **{name: _of_grid(name, facility, first, last, limits) for name in GRID_FIELDS.values()},
        events=tuple(map(records.event, events)),
        filter_checks=tuple(map(records.filter_check, checks)),
        waste=tuple(map(records.waste, waste)),
        readings=load_readings(facility, first, last),
        logbook=load_logbook(facility, first, last),
        potential=NO_POTENTIAL if first or last else load_potential(facility),
        authorization=NO_ANSWERS if first or last else load_authorization(facility),
        intake=plain.NO_INTAKE if first or last else load_intake(facility),
    )
    return replace(site, open_months=_open_months(facility, site, first, last, _closed(facility)))


def _of_grid(
    name: str,
    facility: Facility,
    first: Month | None,
    last: Month | None,
    limits: Sequence[plain.Limit],
    only: Sequence[Period] | None = None,
) -> tuple[Any, ...]:
    """One of `GRID_FIELDS`, in the order of its periods' text."""
    field = "month" if name == "amounts" else "period"
    wanted = in_months(field, first, last)
    if last and name in ("usage", "hours") and any(each.period.window_hours for each in limits):
        wanted |= Q(period__in=days_after(last))
    wanted &= Q(facility=facility) & (Q() if only is None else Q(**{f"{field}__in": only}))
    if name == "usage":
        return _usage(wanted)
    if name == "hours":
        return tuple(map(records.hours, models.OperatingHours.objects.filter(wanted).select_related("line")))
    if name == "amounts":
        return tuple(map(records.amount, models.Amount.objects.filter(wanted).select_related("source")))
    return tuple(map(records.recovery, models.Recovery.objects.filter(wanted).select_related("line")))


def grid_part(record: models.MonthRecord) -> str | None:
    """The name under which `reread` reads the record again, if it can."""
    name = GRID_FIELDS.get(type(record))
    return name and f"{name} {getattr(record, 'month' if name == 'amounts' else 'period')}"


def reread(
    site: plain.Site,
    facility: Facility,
    first: Month,
    last: Month,
    parts: Iterable[str],
    closed: frozenset[Month],
) -> plain.Site:
    """A site of these months, with those parts of the grid as they are now."""
    changed: dict[str, list[Period]] = defaultdict(list)
    for name, when in map(str.split, parts):
        changed[name].append(parse_period(when))
    fields: dict[str, Any] = {}
    for name, periods in changed.items():
        fresh = _of_grid(name, facility, first, last, site.limits, periods)
        fields[name] = _spliced(getattr(site, name), fresh, periods)
    site = replace(site, **fields)
    return replace(site, open_months=_open_months(facility, site, first, last, closed))


def _when(record: Any) -> str:
    return str(record.month if isinstance(record, plain.Amount) else record.period)


def _spliced(old: Sequence[Any], fresh: Sequence[Any], periods: Sequence[Period]) -> tuple[Any, ...]:
    def place(rows: Sequence[Any], when: str) -> slice:
        return slice(bisect_left(rows, when, key=_when), bisect_right(rows, when, key=_when))

    rows = list(old)
    for when in map(str, periods):
        rows[place(rows, when)] = fresh[place(fresh, when)]
    return tuple(rows)


@in_bulk()
def _usage(wanted: Q) -> tuple[plain.Entry, ...]:
    """As tuples, which load five times faster than models."""
    rows = models.Entry.objects.filter(wanted).values_list(
        "period",
        "line__code",
        "product__code",
        "quantity",
        "unit",
        "start",
        "end",
        "hours",
        "use",
        "recovered",
        "added_to__code",
        "basis",
        "without_control",
        "minutes_without_control",
    )
    return tuple(
        plain.Entry(*row[:8], MaterialType(row[8]) if row[8] else None, row[9], row[10] or "", *row[11:])
        for row in rows
    )


def recorded_months(site: plain.Site) -> set[Month]:
    periods = {each.period for each in site.usage} | {each.period for each in site.hours}
    periods |= {each.period for each in site.recovery}
    units: list[plain.Line | plain.Source] = [*site.lines, *site.sources]
    idle = {month for unit in units for month in unit.idle_months}
    return {Month.of(period) for period in periods} | {amount.month for amount in site.amounts} | idle


def _open_months(
    facility: Facility, site: plain.Site, first: Month | None, last: Month | None, closed: frozenset[Month]
) -> frozenset[Month]:
    """Months before the records begin hold opening totals, which need no closing; usage in them does."""
    last = last or max(recorded_months(site), default=facility.records_begin)
    kept_here = set(max(first or facility.records_begin, facility.records_begin).through(last))
    with_usage = {Month.of(period) for period in {entry.period for entry in site.usage}}
    return frozenset((kept_here | with_usage) - closed)
