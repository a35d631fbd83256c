from datetime import datetime, timedelta

from django.db import models

from calculations.periods import Month, period_label
from calculations.terms import EventKind
from coatingpermits.models.facilities import LINES, Unit
from coatingpermits.models.fields import TEXT_LENGTH, ClockTimeField, figure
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


class FilterCheck(MonthRecord):
    day = models.DateField("date")
    line = models.ForeignKey(Unit, models.RESTRICT, related_name="+", limit_choices_to=LINES)
    pressure_drop_in = figure("pressure drop, inches of water")
    replaced = models.BooleanField("the filters were replaced", default=False)

    class Meta:
        ordering = ["day", "pk"]

    def __str__(self) -> str:
        return f"Filters of {self.line.code}, {period_label(self.day)}"

    @property
    def months(self) -> list[Month]:
        return [Month.of(self.day)]
