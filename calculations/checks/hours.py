"""A line's operating hours: as logged, or else as far as its entries show them."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from calculations.checks.meters import Meter
from calculations.checks.pollutants import Stated, as_stated
from calculations.figure import Figure, total
from calculations.gaps import GapKind, gap
from calculations.ledger import Ledger
from calculations.periods import Month, Period, days_of, period_label
from calculations.records import Line, Source
from calculations.spans import minutes, union
from calculations.terms import Quantity
from calculations.units import HOURS_PER_DAY, ZERO
from calculations.worksheet import SILENT, Cell, Link, LinkKind, Row, Worksheet

_SOURCE_OF_HOURS = "Hours are as logged. Where none are, they follow from the times and hours of the entries."


class HoursMeter(Meter):
    name, unit = "Operating hours", "h"

    def days(self, source: Line | Source, month: Month) -> list[date]:
        return [
            day
            for day in month.days
            if (source.id, day) in self.ledger.hours or self.ledger.entries(source.id, day)
        ]

    def _has_hours(self, source: Line | Source, month: Month) -> bool:
        return any((source.id, period) in self.ledger.hours for period in (month, *month.days))

    def is_missing(self, source: Line | Source, month: Month) -> bool:
        return not self._has_hours(source, month) and super().is_missing(source, month)

    def unlogged(self, source: Line | Source, month: Month, work: Worksheet = SILENT) -> Figure | None:
        """Opening totals of other quantities do not put logged hours in doubt."""
        stated = {each.quantity for each in self.ledger.amounts(source.id, month)}
        if self._has_hours(source, month) and Quantity.OPERATING_HOURS not in stated:
            return None
        return super().unlogged(source, month, work)

    def logged(self, line: Line, period: Period, work: Worksheet = SILENT) -> Figure | None:
        hours = self._hours(line, period)
        if hours:
            work.table(("Period", "Hours"), [(_entries_cell(line, period), hours)])
            work.note(_SOURCE_OF_HOURS)
        return hours

    def logged_in_month(self, line: Line, month: Month, work: Worksheet) -> Figure:
        periods: list[Period] = [*self.days(line, month), month]
        found = {period: hours for period in periods if (hours := self._hours(line, period))}
        rows: Iterator[Row] = ((_entries_cell(line, period), hours) for period, hours in found.items())
        work.table(("Period", "Hours"), rows, ("Total", total(found.values())))
        if found:
            work.note(_SOURCE_OF_HOURS)
        return total(found.values())

    def _hours(self, line: Line, period: Period) -> Figure | None:
        logged = self.ledger.hours
        if (line.id, period) in logged:
            return self._against_entries(logged[line.id, period], line, period)
        # Hours may be kept by the month and usage by the day, or the other way round.
        others = period.days if isinstance(period, Month) else (Month.of(period),)
        if any((line.id, each) in logged for each in others):
            return None
        hours = hours_in_entries(self.ledger, line, period)
        if hours and isinstance(period, Month) and self.ledger.days(line.id, period):
            # The hours of a monthly total may be the same hours as the days'.
            return hours.or_nothing(gap(GapKind.HOURS, line.id, period))
        return hours

    def _against_entries(self, logged: Decimal, line: Line, period: Period) -> Figure:
        """Where the entries show more hours than are logged, either may be right."""
        periods = [period]
        if isinstance(period, Month):
            periods += [day for day in period.days if (line.id, day) not in self.ledger.hours]
        shown = [
            found.low if (found := hours_in_entries(self.ledger, line, each)) else ZERO for each in periods
        ]
        least = max(shown[0], sum(shown[1:], ZERO))
        wanted = gap(GapKind.HOURS, line.id, Month.of(period), "hours that agree with the entries' times")
        return Figure.between(logged, max(logged, least), wanted, logged)

    def in_stated(self, stated: Stated) -> tuple[Decimal, Decimal]:
        return as_stated(Quantity.OPERATING_HOURS)(stated)


def hours_in_entries(ledger: Ledger, line: Line, period: Period) -> Figure | None:
    """Runs with times count once where they overlap. Bare hours may or may not overlap."""
    entries = [entry for entry in ledger.entries(line.id, period) if entry.quantity]
    if not entries:
        return None
    timed = sum((minutes(*span) for span in union([entry.run for entry in entries if entry.run])), ZERO) / 60
    bare = [entry.hours for entry in entries if not entry.run]
    known = [hours for hours in bare if hours is not None]
    low = max([timed, *known])
    most = HOURS_PER_DAY * len(days_of(period))
    high = most if None in bare else min(most, timed + sum(known))
    return Figure.between(low, max(low, high), gap(GapKind.HOURS, line.id, Month.of(period)))


def _entries_cell(line: Line, period: Period) -> Cell:
    return Cell(period_label(period), link=Link(LinkKind.ENTRIES, line.id, str(period)))
