"""Caps on a window of hours, a day or a week."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import cache, partial

from calculations.checks.meters import Meter, UsageMeter
from calculations.checks.peak_rates import Peak
from calculations.checks.scope import Measuring, Scope
from calculations.figure import NOTHING, Figure, highest, total
from calculations.findings import Finding, Outcome
from calculations.formula import Formula
from calculations.gaps import NO_GAPS, Gap, GapKind, gap
from calculations.ledger import Ledger
from calculations.periods import Month, period_label, week_of
from calculations.records import Limit, Line, Source
from calculations.terms import LimitPeriod
from calculations.units import HOURS_PER_DAY
from calculations.worksheet import SILENT, Link, LinkKind, Worksheet

# The days that one finding covers.
Window = tuple[date, ...]


@cache
def _five_hour_average(unit: str) -> Formula:
    return Formula("Average over five hours", "R = A / 5", f"{unit}/h", "30 TAC 106.433(6)(A)")


def findings(limit: Limit, ledger: Ledger, months: Sequence[Month]) -> Iterator[Finding]:
    cap = _Cap(Scope(limit, ledger))
    listed: set[str] = set()
    for month in months:
        for finding in cap.month(month):
            # A week that straddles two months comes up in both.
            if finding.period not in listed:
                listed.add(finding.period)
                yield finding


@dataclass(frozen=True)
class _Cap:
    scope: Scope

    @property
    def period(self) -> LimitPeriod:
        return self.scope.limit.period

    def _window(self, day: date) -> Window:
        return week_of(day) if self.period is LimitPeriod.WEEK else (day,)

    def month(self, month: Month) -> Iterator[Finding]:
        scope, meter = self.scope, self.scope.meters[0]
        days = {day for line in scope.lines for day in meter.days(line, month) if meter.logged(line, day)}
        windows = sorted({self._window(day) for day in days if scope.limit.in_force(day)})
        undated = [
            source for source in scope.sources if any(each.undated(source, month) for each in scope.meters)
        ]
        if not undated:
            yield from map(self._judge, windows)
            return
        # What is known only by the month cannot be spread over days, so the month is judged as a whole.
        if all(meter.is_missing(source, month) for source in undated):
            yield self._assess(month, month, partial(self._undated, [month]))
            is_week = self.period is LimitPeriod.WEEK
            yield from (
                each for each in map(self._judge, windows) if is_week or each.outcome is Outcome.EXCEEDS
            )
        else:
            # The totals may fall in the week that began last month, along with that month's use.
            first = self._window(month.first_day)
            if first[0] < month.first_day and scope.limit.in_force(month.first_day):
                windows = sorted({first, *windows})
            reached = {month, *(Month.of(day) for window in windows for day in self._in_force(window))}
            pending = scope.ledger.pending(scope.sources, reached)
            yield self._assess(month, month, partial(self._whole_month, month, windows), pending)

    def _judge(self, window: Window) -> Finding:
        months = sorted({Month.of(day) for day in window})
        is_week = self.period is LimitPeriod.WEEK
        pending = self.scope.ledger.pending(self.scope.sources, months) if is_week else NO_GAPS
        return self._assess(window[0], months[-1], partial(self._figure, window), pending)

    def _in_force(self, window: Window) -> list[date]:
        return [day for day in window if self.scope.limit.in_force(day)]

    def _figure(self, window: Window, meter: Meter, work: Worksheet) -> Figure:
        days = self._in_force(window)
        dated = self._dated(days, meter, work) + self._left_over(window[0], meter, work)
        return dated + self._undated(sorted({Month.of(day) for day in days}), meter, work)

    def _peak(self, day: date, meter: Meter) -> Peak:
        assert isinstance(meter, UsageMeter)
        return Peak(meter, self.scope.lines, day, self.period.window_hours)

    def _assess(
        self, period: object, month: Month, measure: Measuring, pending: frozenset[Gap] = NO_GAPS
    ) -> Finding:
        def averaged(meter: Meter, work: Worksheet) -> Figure:
            figure = measure(meter, work)
            work.section("The average")
            return work.apply(_five_hour_average(meter.unit), A=figure)

        is_average = self.period is LimitPeriod.FIVE_HOURS
        return self.scope.assess(period, month, averaged if is_average else measure, pending)

    def _dated(self, days: list[date], meter: Meter, work: Worksheet) -> Figure:
        if self.period.window_hours:
            return self._peak(days[0], meter).figure(work)
        parts = {
            (line.id, day): found
            for day in days
            for line in self.scope.lines
            if (found := meter.logged(line, day))
        }
        if work.recording:
            if len(parts) > 1:
                work.section(meter.name)
                rows = ((period_label(day), line, figure) for (line, day), figure in parts.items())
                work.table(("Day", "Line", meter.unit), rows, ("Total", "", total(parts.values())))
            for line in self.scope.lines:
                for day in days:
                    work.section(f"{line.id}, {period_label(day)}", Link(LinkKind.ENTRIES, line.id, str(day)))
                    meter.logged(line, day, work)
        return total(parts.values())

    def _undated(self, months: list[Month], meter: Meter, work: Worksheet) -> Figure:
        """Any part of what is known only by the month may have fallen in one window."""
        figure = NOTHING
        for month in months:
            for source in self.scope.sources:
                if work.recording:
                    work.section(f"{source.id}, known only for {month.label} as a whole")
                if found := meter.undated(source, month, work):
                    figure += found.or_nothing(
                        NO_GAPS if meter.is_missing(source, month) else _by_day(source, month)
                    )
        return figure

    def _carried_in(self, month: Month, meter: Meter, work: Worksheet) -> Figure:
        """The most that last month's last work can add to a window of this month."""
        eve, lines = (month - 1).last_day, self.scope.lines
        runs = (entry.run for line in lines for entry in self.scope.ledger.entries(line.id, eve))
        midnight = datetime.combine(month.first_day, time.min)
        hours = self.period.window_hours
        if not hours or not any(hours > 1 or (run and run[1] > midnight) for run in runs):
            return NOTHING
        peak = self._peak(eve, meter).figure(SILENT).or_nothing(NO_GAPS)
        work.note(
            f"Work of {period_label(eve)} came just before, so the monthly totals may share a window with "
            f"that day's highest: {peak.text()} {meter.unit}."
        )
        return peak

    def _reaches_back(self, day: date) -> bool:
        """Whether a window on the day's work can begin on the day before."""
        hours = self.period.window_hours
        runs = (entry.run for line in self.scope.lines for entry in self.scope.ledger.entries(line.id, day))
        reach = datetime.combine(day, time.min) + timedelta(hours=hours)
        return bool(hours) and any(run[0] < reach if run else hours > 1 for run in runs)

    def _left_over(self, day: date, meter: Meter, work: Worksheet) -> Figure:
        """What last month's monthly totals can add to a window of this month's first day."""
        before, figure = Month.of(day) - 1, NOTHING
        for line in self.scope.lines if day.day == 1 and self._reaches_back(day) else ():
            if found := meter.logged(line, before):
                work.section(f"{line.id}, known only for {before.label} as a whole")
                work.note(f"Any of its {found.text()} {meter.unit} may have fallen in the same window.")
                figure += found.or_nothing(_by_day(line, before))
        return figure

    def _carried_out(self, month: Month, meter: Meter, work: Worksheet) -> Figure:
        """The most that next month's first work can add to a window of this month."""
        morrow = (month + 1).first_day
        if not self._reaches_back(morrow):
            return NOTHING
        peak = self._peak(morrow, meter).figure(SILENT).or_nothing(NO_GAPS)
        work.note(
            f"Work of {period_label(morrow)} came just after, so the monthly totals may share a window with "
            f"that day's highest: {peak.text()} {meter.unit}."
        )
        return peak

    def _whole_month(self, month: Month, windows: list[Window], meter: Meter, work: Worksheet) -> Figure:
        hours = self.period.window_hours
        name = "window" if hours > 1 else self.period.value
        undated = self._undated([month], meter, SILENT)
        figures = [self._figure(window, meter, SILENT) for window in windows]
        work.section("The month as a whole")
        beside = (self._carried_in(month, meter, work), self._carried_out(month, meter, work))
        worst = highest([*(undated + each for each in beside), *figures])
        work.note(
            f"Monthly totals cannot be spread over days. The worst case is the highest {name} plus all the "
            f"monthly totals. The best is the highest {name}, or an even spread of the month if that is more."
        )
        rows = ((period_label(window[0]), figure) for window, figure in zip(windows, figures, strict=True))
        work.table(
            (name.capitalize(), f"With none to all of the monthly totals, {meter.unit}"),
            rows,
        )
        low = worst.low
        if all(map(self.scope.limit.in_force, month.days)):
            count = Decimal(len({self._window(day) for day in month.days}))
            count *= HOURS_PER_DAY / hours if hours else 1
            whole = total(meter.month(source, month) for source in self.scope.sources)
            spread = Formula(f"The month's total spread evenly over its {name}s", "A = T / n", meter.unit)
            low = max(low, work.apply(spread, T=whole, n=count).low)
        if work.recording:
            if windows:
                _, highest_window = max(zip(figures, windows, strict=True), key=lambda pair: pair[0].low)
                self._dated(self._in_force(highest_window), meter, work)
            self._undated([month], meter, work)
        return Figure.between(low, max(low, worst.high), worst.gaps | undated.gaps)


def _by_day(source: Line | Source, month: Month) -> frozenset[Gap]:
    if isinstance(source, Source):
        return gap(GapKind.AMOUNT, source.id, month, "a total small enough to fit any one day")
    return gap(GapKind.DAILY_USAGE, source.id, month)
