"""When a line ran, and what befell its control and its monitors. Every span here is real time."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

from calculations.ledger import Ledger
from calculations.mmmm.clock import Clock
from calculations.mmmm.terms import Parameter
from calculations.periods import Month, Period, clock_label
from calculations.records import Entry, Event
from calculations.spans import Span, union, within, without
from calculations.terms import EventKind, MaterialType


@dataclass(frozen=True)
class Happening:
    event: Event
    span: Span


class Operation:
    def __init__(self, ledger: Ledger, line: str) -> None:
        self.ledger, self.line, self.clock = ledger, line, Clock(ledger.site)
        self._shifts: dict[date, list[Span]] = {}
        for shift in ledger.site.logbook.shifts:
            if shift.line == line:
                self._shifts.setdefault(shift.start.date(), []).append(
                    self.clock.span(shift.start, shift.end)
                )
        self._windows: dict[Period, list[Span] | None] = {}

    def run(self, entry: Entry) -> Span | None:
        return self.clock.span(*entry.run) if entry.run else None

    def _recorded(self, period: Period, with_entries: bool = True) -> list[Span]:
        """The shifts, and the timed entries, that begin in a day or month."""
        days = period.days if isinstance(period, Month) else (period,)
        entries = (each for day in days for each in self.ledger.entries(self.line, day) if with_entries)
        shifts = (span for day in days for span in self._shifts.get(day, ()))
        return union([*filter(None, map(self.run, entries)), *shifts])

    def window(self, period: Period) -> list[Span] | None:
        """When the period's entries without times were used; None if that is not on record.

        Thinner and cleaning go with the timed work beside them. Coating needs the line's logged shifts.
        """
        if period not in self._windows:
            untimed = [each for each in self.ledger.entries(self.line, period) if not each.run]
            coats = any(use.type is MaterialType.COATING for use in self.ledger.summed(untimed))
            is_known = self._recorded(period, with_entries=not coats)
            self._windows[period] = self._recorded(period) if is_known else None
        return self._windows[period]

    def running(self, month: Month) -> list[Span]:
        eve = month.first_day - timedelta(days=1)
        return within(self.clock.whole(month), union([*self._recorded(eve), *self._recorded(month)]))

    def untimed_periods(self, month: Month) -> list[Period]:
        """The days, or the month, with usage that could have been at any time."""
        return [
            period
            for period in self.ledger.periods(self.line, month)
            if any(each.quantity and not each.run for each in self.ledger.entries(self.line, period))
            and self.window(period) is None
        ]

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
