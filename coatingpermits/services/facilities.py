"""A facility's profile: its lines, other sources and control."""

from collections.abc import Iterator
from datetime import date

from django.db import transaction

from calculations import validation
from calculations.control_validation import control_problems, monitor_problems
from calculations.georgia.conditions import follows_procedure
from calculations.periods import Period, overlaps, period_label
from calculations.records import WorkArea
from calculations.terms import DeviceType
from calculations.texas.work_areas import work_area_problems
from calculations.validation import Problem
from coatingpermits import models
from coatingpermits.models import Facility, FacilityRecord, User
from coatingpermits.services import records, writes
from coatingpermits.services.loading import limits_of
from coatingpermits.services.writes import refuse


@transaction.atomic
def save_facility(user: User, facility: Facility) -> None:
    if facility.pk is not None:
        with writes.writing(facility):
            writes.save(user, facility)
        return
    facility.kept_by_agency = user.is_agency
    writes.save(user, facility)
    if not user.is_agency:
        writes.save(user, models.Grant(facility=facility, user=user))


def save_unit(user: User, unit: models.Unit) -> None:
    with writes.writing(unit.facility):
        refuse(
            [
                *writes.name_problems(unit, "code"),
                *validation.date_order_problems(unit.started, unit.ended, "ended"),
                *_stranded_records(unit),
            ]
        )
        writes.save(user, unit)


def _stranded_records(unit: models.Unit) -> Iterator[Problem]:
    if unit.pk is None:
        return
    periods: list[Period] = [
        *models.Entry.objects.filter(line=unit).values_list("period", flat=True).distinct(),
        *models.OperatingHours.objects.filter(line=unit).values_list("period", flat=True),
        *models.Recovery.objects.filter(line=unit).values_list("period", flat=True),
        *models.Amount.objects.filter(source=unit).values_list("month", flat=True),
    ]
    for field, first, last in (("started", unit.started, None), ("ended", None, unit.ended)):
        if outside := [period for period in periods if not overlaps(period, first, last)]:
            yield Problem(
                field, f"{unit.code} has records for {period_label(outside[0])}, outside these dates."
            )


def save_device(user: User, device: models.Device) -> None:
    with writes.writing(device.facility):
        refuse(writes.name_problems(device, "name"))
        refuse(problem for each in device.monitors for problem in monitor_problems(each))
        writes.save(user, device)


def save_control(user: User, control: models.Control) -> None:
    with writes.writing(control.facility):
        problems = [*control_problems(records.control(control))]
        if control.device is None and (control.capture_pct or control.destruction_pct):
            problems.append(Problem("device", "Choose the device that these efficiencies are for."))
        problems += _balance_problems(control) if control.material_balance else ()
        refuse([*problems, *writes.date_problems(control, line=control.line)])
        writes.save(user, control)


def _balance_problems(control: models.Control) -> Iterator[Problem]:
    if control.device is None:
        yield Problem("device", "Choose the device that recovers the solvent.")
    elif control.device.type in (DeviceType.THERMAL_OXIDIZER, DeviceType.CATALYTIC_OXIDIZER):
        yield Problem("material_balance", f"{control.device} destroys solvent, so it recovers none.")
    for name in ("capture_pct", "destruction_pct"):
        if getattr(control, name) is not None:
            yield Problem(name, "Leave this blank: on a material balance, the solvent recovered decides.")


def is_under_georgias_procedure(facility: Facility) -> bool:
    limits = (records.limit(row) for row in limits_of(facility))
    return facility.state == "GA" or any(map(follows_procedure, limits))


def save_overspray(user: User, overspray: models.Overspray) -> None:
    with writes.writing(overspray.facility):
        problems = validation.percentage_problems(records.overspray(overspray))
        refuse([*problems, *writes.date_problems(overspray, line=overspray.line)])
        writes.save(user, overspray)


def save_work_area(user: User, line: models.Unit, area: WorkArea, replacing: date | None = None) -> None:
    """`replacing` is the date of the one that this corrects."""
    others = [each for each in line.work_areas if each.effective_from != replacing]
    problems = list(work_area_problems(area))
    if any(each.effective_from == area.effective_from for each in others):
        problems.append(
            Problem("effective_from", "There is already one from this date. Correct that one instead.")
        )
    refuse(problems)
    line.work_areas = tuple(sorted([*others, area], key=lambda each: each.effective_from))
    with writes.writing(line.facility):
        writes.save(user, line)


def delete_work_area(user: User, line: models.Unit, effective_from: date) -> None:
    line.work_areas = tuple(each for each in line.work_areas if each.effective_from != effective_from)
    with writes.writing(line.facility):
        writes.save(user, line)


def delete_record(user: User, record: FacilityRecord) -> None:
    """For a record that no rule protects beyond its being in use."""
    with writes.writing(record.facility):
        writes.delete(user, record)
