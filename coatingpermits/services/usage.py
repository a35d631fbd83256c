"""A month's records, and its closing."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from typing import Any

from django.db.models import QuerySet

from calculations import validation
from calculations.abatement import latest
from calculations.control_validation import filter_check_problems, recovery_problems
from calculations.mmmm.validation import problems as subpart_problems
from calculations.periods import Month, Period, days_of
from calculations.validation import Problem
from coatingpermits import models
from coatingpermits.models import Facility, MonthRecord, User
from coatingpermits.models.facilities import CLOSINGS, EVERYTHING
from coatingpermits.services import records, writes
from coatingpermits.services.loading import grid_part, in_months
from coatingpermits.services.logbook import record_of
from coatingpermits.services.products import type_of
from coatingpermits.services.without_control import with_time_on_record
from coatingpermits.services.writes import Refused, refuse


def closing_of(facility: Facility, month: Month) -> models.Closing | None:
    return models.Closing.objects.filter(facility=facility, month=month).select_related("closed_by").first()


@contextmanager
def _writing_while_open(record: MonthRecord) -> Iterator[Any]:
    """Both where the record is, and where it is being moved from. Gives the stored copy, if any."""
    with writes.writing_parts(record.facility):
        stored = writes.stored_copy(record)
        versions = [each for each in (record, stored) if each]
        months = [month for each in versions for month in each.months]
        if closed := models.Closing.objects.filter(facility=record.facility, month__in=months).first():
            raise Refused(f"{closed.month.label} is closed. Reopen it to change its records.")
        yield stored
        writes.restamp(record.facility, (grid_part(each) or EVERYTHING for each in versions))


def _when_problems(unit: models.Unit, period: Period, field: str = "period") -> Iterator[Problem]:
    if days_of(period)[0] > unit.facility.today:
        yield Problem(field, "This date has not come yet.")
    yield from validation.service_problems(records.in_service(unit), period, field)


def _has_entries(unit: models.Unit, month: Month) -> bool:
    return models.Entry.objects.filter(
        in_months("period", month, month), facility=unit.facility_id, line=unit
    ).exists()


def _has_amounts(unit: models.Unit, month: Month) -> bool:
    return models.Amount.objects.filter(source=unit, month=month).exists()


def balanced_days(line: models.Unit, period: Period) -> list[date]:
    """The days of the period on which the line is on a material balance."""
    controls = tuple(map(records.control, line.controls.all()))
    return [
        day
        for day in days_of(period)
        if (each := latest(controls, day)) and each.device and each.material_balance
    ]


def shifts_begun_in(line: models.Unit, month: Month) -> QuerySet[models.Shift]:
    start, end = (datetime.combine(each.first_day, time.min) for each in (month, month + 1))
    return models.Shift.objects.filter(line=line, start__gte=start, start__lt=end)


def _shift_problems(shift: models.Shift) -> Iterator[Problem]:
    """A night shift may end on the morning after today, or after the line's last day."""
    line, last_day = shift.line, shift.end.date() - timedelta(days=1)
    yield from _when_problems(line, shift.start.date(), "start")
    if last_day > shift.start.date():
        yield from _when_problems(line, last_day, "end")
    others = models.Shift.objects.filter(line=line, end__gt=shift.start, start__lt=shift.end)
    if other := others.exclude(pk=shift.pk).first():
        yield Problem("", f"This overlaps another: {other}. Change that one instead.")


def _waste_problems(row: models.Waste | models.Container) -> Iterator[Problem]:
    line, month = row.line, row.month
    yield from subpart_problems(records.waste(row) if isinstance(row, models.Waste) else record_of(row))
    yield from _when_problems(line, month, "month")
    if _has_amounts(line, month):
        yield Problem("month", f"{line.code} has opening totals for {month.label}, which are net of waste.")
    if isinstance(row, models.Waste):
        return
    if row.shipped and row.shipped > row.facility.today:
        yield Problem("shipped", "This date has not come yet.")
    if any(each.day > row.facility.today for each in row.additions):
        yield Problem("additions", "The date of an addition has not come yet.")
    others = models.Container.objects.filter(line=line, month=month, label__iexact=row.label)
    if others.exclude(pk=row.pk).exists():
        yield Problem("label", f"{line.code} already has this container in {month.label}.")


def _problems(record: MonthRecord) -> Iterator[Problem]:
    month = next(iter(record.months), None)
    if isinstance(record, models.Entry) and month:
        yield from validation.entry_problems(records.entry(record), type_of(record.product))
        yield from _when_problems(record.line, record.period)
        if _has_amounts(record.line, month):
            yield Problem(
                "period", f"{record.line.code} has opening totals for {month.label}. Clear those first."
            )
    elif isinstance(record, models.OperatingHours):
        yield from validation.hours_problems(records.hours(record))
        yield from _when_problems(record.line, record.period)
    elif isinstance(record, models.Recovery):
        yield from recovery_problems(records.recovery(record))
        yield from _when_problems(record.line, record.period)
        if record.pk is None and not balanced_days(record.line, record.period):
            yield Problem("period", f"{record.line.code} is not on a material balance on this date.")
    elif isinstance(record, models.Amount):
        yield from validation.amount_problems(records.amount(record))
        yield from _when_problems(record.source, record.month)
        if _has_entries(record.source, record.month):
            yield Problem(
                "value",
                f"{record.source.code} has usage entries for {record.month.label}, which count instead.",
            )
    elif isinstance(record, models.FilterCheck):
        yield from filter_check_problems(records.filter_check(record))
        yield from _when_problems(record.line, record.day, "day")
    elif isinstance(record, models.Event):
        yield from validation.event_problems(records.event(record))
        if record.end.date() > record.facility.today:
            yield Problem("end", "This date has not come yet. If it is still down, end it tonight for now.")
    elif isinstance(record, models.Shift):
        yield from list(subpart_problems(record_of(record))) or _shift_problems(record)
    elif isinstance(record, models.Waste | models.Container):
        yield from _waste_problems(record)
    elif isinstance(record, models.IdleMonth):
        unit, month = record.source, record.month
        hours = models.OperatingHours.objects.filter(in_months("period", month, month), line=unit)
        recovered = models.Recovery.objects.filter(in_months("period", month, month), line=unit)
        waste = models.Waste.objects.filter(line=unit, month=month)
        containers = models.Container.objects.filter(line=unit, month=month)
        others = (hours, recovered, waste, containers, shifts_begun_in(unit, month))
        if _has_entries(unit, month) or _has_amounts(unit, month) or any(each.exists() for each in others):
            yield Problem(
                "", f"{unit.code} has records for {month.label}, so it was not idle. Clear them first."
            )


def _drop_outdated_basis(entry: models.Entry, stored: Any) -> None:
    """The working of one amount must not stay beside another."""
    worked_out = ("period", "line_id", "product_id", "quantity", "unit")
    is_changed = stored and any(getattr(stored, name) != getattr(entry, name) for name in worked_out)
    if is_changed and entry.basis == stored.basis:
        entry.basis = ""


def _note_time_without_control(entry: models.Entry, stored: Any) -> None:
    """To have the same amount stated afresh, clear the entry's minutes before saving it."""
    if entry.without_control is None or (stored and stored.without_control != entry.without_control):
        entry.minutes_without_control = None
    if entry.without_control is not None:
        (noted,) = with_time_on_record(entry.facility, [records.entry(entry)])
        entry.minutes_without_control = noted.minutes_without_control


def save_record(user: User, record: MonthRecord) -> None:
    with _writing_while_open(record) as stored:
        refuse(_problems(record))
        if isinstance(record, models.Entry):
            _drop_outdated_basis(record, stored)
            _note_time_without_control(record, stored)
        writes.save_over(user, record, stored)


def save_job(user: User, entry: models.Entry, latest: int) -> bool:
    """False for a job that was sent twice: it has a twin after `latest`, the last that its page knew of."""
    same = {
        name: getattr(entry, name)
        for name in ("period", "line", "product", "quantity", "unit", "start", "end")
    }
    with writes.writing_parts(entry.facility):
        twins = models.Entry.objects.filter(facility=entry.facility, pk__gt=latest, **same)
        made = models.Change.objects.filter(record_type="entry", record_id__in=twins.values("pk"), user=user)
        if made.exists():
            return False
        save_record(user, entry)
        return True


def delete_record(user: User, record: MonthRecord) -> None:
    with _writing_while_open(record):
        writes.delete(user, record)


def set_idle(user: User, unit: models.Unit, month: Month, idle: bool) -> None:
    with writes.writing(unit.facility):
        marked = models.IdleMonth.objects.filter(source=unit, month=month).first()
        if idle and not marked:
            save_record(user, models.IdleMonth(facility=unit.facility, source=unit, month=month))
        elif marked and not idle:
            delete_record(user, marked)


def close_month(user: User, facility: Facility, month: Month) -> None:
    with writes.writing_parts(facility):
        writes.restamp(facility, [CLOSINGS])
        if month > facility.this_month:
            raise Refused(f"{month.label} has not begun.")
        if not closing_of(facility, month):
            writes.save(user, models.Closing(facility=facility, month=month, closed_by=user))


def reopen_month(user: User, facility: Facility, month: Month) -> None:
    with writes.writing_parts(facility):
        writes.restamp(facility, [CLOSINGS])
        if closing := closing_of(facility, month):
            writes.delete(user, closing)


def working_month(facility: Facility) -> Month:
    """The latest month with entries, or else the first one to be kept here."""
    last = (
        models.Entry.objects.filter(facility=facility)
        .order_by("-period")
        .values_list("period", flat=True)
        .first()
    )
    return min(Month.of(last) if last else facility.records_begin, facility.this_month)


def month_to_enter(facility: Facility) -> Month:
    month = working_month(facility)
    while month < facility.this_month and closing_of(facility, month):
        month += 1
    return month
