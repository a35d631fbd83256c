"""The month or half-year that a page of logs shows."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime, time
from functools import cached_property

from django.db.models import Min

from calculations.periods import Month
from coatingpermits import models
from coatingpermits.models import Facility
from coatingpermits.services import usage
from coatingpermits.web.access import Request
from coatingpermits.web.addresses import address

_HALF_YEAR = 6
_DATED_BY = {
    models.Event: "start",
    models.Shift: "start",
    models.EquipmentCheck: "day",
    models.SolventTransfer: "day",
    models.Paper: "day",
    models.Waste: "month",
    models.Container: "month",
}


def listed_on(route: str, record: models.FacilityRecord, fragment: str) -> str:
    """The half-year in which the record is, if it has a date."""
    when = getattr(record, _DATED_BY.get(type(record), ""), None)
    return address(route, record.facility, fragment=fragment, half=when and Month.of(when))


@dataclass(frozen=True)
class Shown:
    """The query gives `month`, or as `half` any month of a half-year."""

    route: str
    facility: Facility
    month: Month
    is_half: bool

    @classmethod
    def asked_for(cls, request: Request, route: str) -> "Shown":
        for name in ("month", "half"):
            with suppress(ValueError):
                return cls(route, request.facility, Month.parse(request.GET.get(name, "")), name == "half")
        return cls(route, request.facility, usage.month_to_enter(request.facility), True)

    @property
    def first(self) -> Month:
        return self.month - (self.month.month - 1) % _HALF_YEAR if self.is_half else self.month

    @property
    def last(self) -> Month:
        return self.first + (_HALF_YEAR - 1) if self.is_half else self.month

    @property
    def label(self) -> str:
        return f"{self.first.first_day:%B} to {self.last.label}" if self.is_half else self.month.label

    @property
    def days(self) -> tuple[date, date]:
        return self.first.first_day, self.last.last_day

    @property
    def span(self) -> tuple[datetime, datetime]:
        start, end = (datetime.combine(each.first_day, time.min) for each in (self.first, self.last + 1))
        return start, end

    @cached_property
    def closed(self) -> set[Month]:
        return set(models.Closing.objects.filter(facility=self.facility).values_list("month", flat=True))

    def is_open(self, record: models.MonthRecord) -> bool:
        return self.closed.isdisjoint(record.months)

    @cached_property
    def month_to_enter(self) -> Month:
        """The one that a new record most likely belongs to."""
        return min(max(usage.month_to_enter(self.facility), self.first), self.last, self.facility.this_month)

    def _url(self, month: Month, is_half: bool) -> str:
        return address(self.route, self.facility, half=is_half and month, month=not is_half and month)

    @property
    def earlier(self) -> str:
        earliest = (
            model._default_manager.filter(facility=self.facility).aggregate(first=Min(name))["first"]
            for model, name in _DATED_BY.items()
        )
        begin = min([self.facility.records_begin, *(Month.of(each) for each in earliest if each)])
        return self._url(self.first - 1, self.is_half) if self.first > begin else ""

    @property
    def later(self) -> str:
        return self._url(self.last + 1, self.is_half) if self.last < self.facility.this_month else ""

    @property
    def other_length(self) -> str:
        return self._url(self.month_to_enter, not self.is_half)
