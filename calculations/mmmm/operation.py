"""When a line ran, and what befell its control and its monitors. Every span here is real time."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from functools import cached_property
from itertools import pairwise

from calculations.ledger import Ledger
from calculations.mmmm.clock import Clock
from calculations.mmmm.terms import Parameter
from calculations.periods import Month, Period, clock_label, days_of
from calculations.records import Entry, Event, Shift
from calculations.spans import Span, union, within, without
from calculations.terms import EventKind, MaterialType


@dataclass(frozen=True)
class Happening:
    event: Event
    span: Span


def _by_day(shift: Shift) -> list[Span]:
    """A night's shift belongs to the day on which it starts. A longer one is cut at each midnight."""
    if shift.end - shift.start <= timedelta(days=1):
        return [(shift.start, shift.end)]
    first = datetime.combine(shift.start.date(), time.min)
    midnights = (first + timedelta(days=step) for step in range((shift.end - first).days + 2))
    return within((shift.start, shift.end), pairwise(midnights))


class Operation:
    def __init__(self, ledger: Ledger, line: str) -> None:
        self.ledger, self.line, self.clock = ledger, line, Clock(ledger.site)
        self._shifts: dict[date, list[Span]] = {}
        for shift in (each for each in ledger.site.logbook.shifts if each.line == line):
            for start, end in _by_day(shift):
                self._shifts.setdefault(start.date(), []).append(self.clock.span(start, end))
        self._windows: dict[Period, list[Span]] = {}
        self._running: dict[Month, list[Span]] = {}

    def run(self, entry: Entry) -> Span | None:
        return self.clock.span(*run) if (run := entry.run) else None

    def _logged(self, period: Period) -> list[Span]:
        return [span for day in days_of(period) for span in self._shifts.get(day, ())]

    def _recorded(self, period: Period) -> list[Span]:
        """The shifts, and the timed entries, that begin in a day or month."""
        entries = (each for day in days_of(period) for each in self.ledger.entries(self.line, day))
        return union([*filter(None, map(self.run, entries)), *self._logged(period)])

    def window(self, period: Period) -> list[Span]:
        """When its entries without times may have been used: at any time, unless shifts are logged."""
        if period not in self._windows:
            whole, eve = self.clock.whole(period), days_of(period)[0] - timedelta(days=1)
            logged = self._logged(period) and [*self._recorded(period), *within(whole, self._logged(eve))]
            self._windows[period] = union(logged or [whole])
        return self._windows[period]

    def running(self, month: Month) -> list[Span]:
        if month not in self._running:
            spans = [*self._recorded(month.first_day - timedelta(days=1)), *self._recorded(month)]
            self._running[month] = within(self.clock.whole(month), union(spans))
        return self._running[month]

    def untimed_periods(self, month: Month) -> list[Period]:
        """The days, or the month, in which the line could have run at any time."""
        return [each for each in self.ledger.periods(self.line, month) if self._is_untimed(each)]

    def _is_untimed(self, period: Period) -> bool:
        """Thinner and cleaning alone do not make a line run, beside timed work."""
        uses = self.ledger.summed(each for each in self.ledger.entries(self.line, period) if not each.run)
        if not uses or self._logged(period):
            return False
        return any(use.type is MaterialType.COATING for use in uses) or not self._recorded(period)

    def maybe_running(self, month: Month) -> list[Span]:
        return without(map(self.clock.whole, self.untimed_periods(month)), self.running(month))

    def _shares_device(self, event: Event) -> bool:
        ours, theirs = (
            self.ledger.abatement[line].control_on(event.start.date()) for line in (self.line, event.line)
        )
        return bool(ours and theirs and ours.device == theirs.device)

    @cached_property
    def happenings(self) -> list[Happening]:
        """The line's events, and those of another line that concern a device which serves both."""
        of_abatement = (EventKind.BYPASS, EventKind.DEVICE_DOWN)
        events = [
            each
            for each in self.ledger.site.events
            if each.kind not in of_abatement
            and (each.line == self.line or (each.kind.voids_readings and self._is_of_device(each)))
        ]
        events += self.ledger.abatement[self.line].events
        return [Happening(each, self._span(each)) for each in sorted(events, key=lambda each: each.start)]

    def _is_of_device(self, event: Event) -> bool:
        return not (event.parameter and event.parameter.is_of_capture) and self._shares_device(event)

    def _span(self, event: Event) -> Span:
        """Where the clock leaves a doubt, a calibration excuses the least and the others cost the most."""
        measure = self.clock.shortest_span if event.kind is EventKind.CALIBRATION else self.clock.span
        return measure(event.start, event.end)

    def of_kind(self, *kinds: EventKind) -> list[Happening]:
        return [each for each in self.happenings if each.event.kind in kinds]

    def of_monitor(self, parameter: Parameter) -> list[Happening]:
        """Its calibrations and failures."""
        return [
            each
            for each in self.happenings
            if each.event.kind.voids_readings
            and each.event.parameter in (None, parameter)
            and (each.event.line == self.line or not parameter.is_of_capture)
        ]

    def time_text(self, span: Span) -> str:
        start, end = map(self.clock.local, span)
        return f"{clock_label(start)} to {f'{end:%H:%M}' if end.date() == start.date() else clock_label(end)}"


def operation_of(ledger: Ledger, line: str) -> Operation:
    return ledger.once(Operation, line)
