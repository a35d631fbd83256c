from datetime import datetime, timedelta

from django.db import models

from calculations.periods import Month
from calculations.terms import EventKind
from coatingpermits.models.facilities import LINES, Unit
from coatingpermits.models.fields import TEXT_LENGTH, ClockTimeField
from coatingpermits.models.usage import MonthRecord


class Event(MonthRecord):
    line = models.ForeignKey(Unit, models.RESTRICT, related_name="+", limit_choices_to=LINES)
    kind = models.CharField(max_length=30, choices=EventKind.choices(), default=EventKind.DEVICE_DOWN.value)
    start = ClockTimeField()
    end = ClockTimeField()
    cause = models.CharField(max_length=TEXT_LENGTH, blank=True)

    class Meta:
        ordering = ["start", "pk"]
        verbose_name = "control downtime"

    def __str__(self) -> str:
        return f"{self.get_kind_display()} on {self.line.code}, {self.start:%Y-%m-%d %H:%M}"

    @property
    def months(self) -> list[Month]:
        last: datetime = self.end - timedelta(seconds=1)
        return Month.of(self.start).through(Month.of(last))
