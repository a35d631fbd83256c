"""Solvent that a control device recovered: its unit and density, which head its column in the grid."""

from calculations.control_validation import recovery_problems
from calculations.periods import Month
from calculations.records import Recovery
from calculations.units import GALLONS_IN, ZERO, Measure
from calculations.validation import Problem
from coatingpermits import models
from coatingpermits.models import User
from coatingpermits.services import usage, writes
from coatingpermits.services.cells import Column
from coatingpermits.services.loading import in_months
from coatingpermits.services.writes import refuse


def records_of(line: models.Unit, month: Month) -> list[models.Recovery]:
    return list(models.Recovery.objects.filter(in_months("period", month, month), line=line))


def set_measure(
    user: User, line: models.Unit, month: Month, unit: str, density: Measure | None, correct: bool
) -> Column:
    """With `correct`, the month's amounts keep their numbers and take this unit and density."""
    density = density if unit in GALLONS_IN else None
    refuse(recovery_problems(Recovery(month, line.code, ZERO, unit, density)))
    if unit in GALLONS_IN and density is None:
        refuse([Problem("density", "A volume needs the solvent's density.")])
    column = Column.of_recovery(line.pk, unit, density)
    if correct:
        with writes.writing(line.facility):
            for row in records_of(line, month):
                column.measure(row)
                usage.save_record(user, row)
    return column
