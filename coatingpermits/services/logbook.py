"""A facility's logbook as plain records, and back."""

from dataclasses import replace
from datetime import datetime, time, timedelta
from typing import Any

from django.db.models import Q

from calculations import records as plain
from calculations.mmmm.terms import WorkPractice
from calculations.periods import Month
from coatingpermits import models
from coatingpermits.models import Facility, FacilityRecord
from coatingpermits.services import records

# By the logbook's field.
_LOGS: dict[str, tuple[Any, type]] = {
    "shifts": (models.Shift, plain.Shift),
    "containers": (models.Container, plain.Container),
    "transfers": (models.SolventTransfer, plain.SolventTransfer),
    "checks": (models.EquipmentCheck, plain.EquipmentCheck),
    "setups": (models.MonitoringSetup, plain.MonitoringSetup),
    "plans": (models.Plan, plain.Plan),
    "explanations": (models.Explanation, plain.Explanation),
    "filings": (models.Filing, plain.Filing),
    "papers": (models.Paper, plain.Paper),
}
_PLAIN: dict[type, Any] = {**dict(_LOGS.values()), models.SubpartFacts: plain.SubpartFacts}


def record_of(row: FacilityRecord) -> Any:
    if isinstance(row, models.Plan):
        return records.typed(plain.Plan, row, practices=tuple(map(WorkPractice, row.practices)))
    return records.typed(_PLAIN[type(row)], row)


def load_logbook(facility: Facility, first: Month | None = None, last: Month | None = None) -> plain.Logbook:
    """Only the shifts are many enough to be cut to the months."""
    shifts = Q(end__gt=datetime.combine(first.first_day - timedelta(days=1), time.min)) if first else Q()
    shifts &= Q(start__lt=datetime.combine((last + 1).days[2], time.min)) if last else Q()
    logs: dict[str, Any] = {}
    for name, (model, _) in _LOGS.items():
        rows = model.objects.filter(shifts if model is models.Shift else Q(), facility=facility)
        logs[name] = tuple(map(record_of, rows.select_related("line") if hasattr(model, "line") else rows))
    facts = models.SubpartFacts.objects.filter(facility=facility).first()
    return replace(plain.NO_LOGBOOK, **logs, **({"facts": record_of(facts)} if facts else {}))


def store_logbook(facility: Facility, logbook: plain.Logbook, units: dict[str, models.Unit]) -> None:
    for name, (model, _) in _LOGS.items():
        model.objects.bulk_create(
            records.row_of(model, each, facility, units) for each in getattr(logbook, name)
        )
    if logbook.facts != plain.NO_LOGBOOK.facts:
        records.row_of(models.SubpartFacts, logbook.facts, facility, units).save()
