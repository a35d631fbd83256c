"""A monitor's three-hour blocks in a month, and the times at which it gave no valid reading."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import cache, cached_property
from itertools import pairwise

from calculations.figure import Figure
from calculations.formula import Formula
from calculations.gaps import GapKind, gap
from calculations.ledger import Ledger
from calculations.mmmm import operating_limits
from calculations.mmmm.operation import operation_of
from calculations.mmmm.options import days_on, limits_under, option_on
from calculations.mmmm.terms import Option, Parameter
from calculations.periods import Month
from calculations.records import Limit, Line, OperatingLimit, Reading
from calculations.spans import Span, common, union, within, without
from calculations.terms import EventKind
from calculations.units import ZERO
from calculations.worksheet import Link, LinkKind, Worksheet, as_typed

BLOCK_HOURS = 3
CYCLE = timedelta(minutes=15)
# A logger's clock drifts by seconds.
_LONGEST_WAIT = CYCLE + timedelta(minutes=1)


@cache
def _mean(unit: str) -> Formula:
    return Formula("Block average", "X = X_sum / n", unit, "40 CFR 63.3968(a)")


@dataclass(frozen=True)
class Block:
    # On the plant's clock. On the day of a clock change, the first block has two hours or four.
    start: datetime
    span: Span
    limit: OperatingLimit
    # When the line ran in it. With none, it may have run: its usage has no times.
    running: list[Span]
    readings: list[Reading]
    valid: list[Reading]

    def value_of(self, reading: Reading) -> Decimal:
        return operating_limits.converted(reading.value, reading.unit, self.limit.unit, self.limit.parameter)

    @cached_property
    def terms(self) -> dict[str, Decimal]:
        return {"X_sum": sum(map(self.value_of, self.valid), ZERO), "n": Decimal(len(self.valid))}

    @cached_property
    def mean(self) -> Decimal | None:
        return _mean(self.limit.unit)(**self.terms) if self.valid else None

    @cached_property
    def is_within(self) -> bool:
        return self.mean is not None and operating_limits.is_within(self.mean, self.limit)


class _Log:
    def __init__(self, ledger: Ledger, device: str, parameter: Parameter, line: str) -> None:
        key = device, parameter, line if parameter.is_of_capture else ""
        found = (each for each in ledger.site.readings if (each.device, each.parameter, each.line) == key)
        self._readings = sorted((r for each in found for r in each.readings), key=lambda each: each.instant)
        self._instants = [each.instant for each in self._readings]

    def during(self, span: Span) -> list[Reading]:
        return self._readings[bisect_left(self._instants, span[0]) : bisect_left(self._instants, span[1])]


class Monitor:
    """One parameter of one line, on the days of a month on which it has an operating limit."""

    def __init__(self, ledger: Ledger, line: str, month: Month, parameter: Parameter) -> None:
        self.ledger, self.line, self.month, self.parameter = ledger, line, month, parameter
        self.operation = operation_of(ledger, line)
        self.limits: dict[date, tuple[str, OperatingLimit]] = {}
        whole = self.operation.clock.whole(month)
        self.happenings = [h for h in self.operation.of_monitor(parameter) if within(whole, [h.span])]
        self._void = union(each.span for each in self.happenings)

    @cached_property
    def days(self) -> list[Span]:
        return union(map(self.operation.clock.whole, self.limits))

    @cached_property
    def running(self) -> list[Span]:
        return common(self.operation.running(self.month), self.days)

    @cached_property
    def maybe_running(self) -> list[Span]:
        return common(self.operation.maybe_running(self.month), self.days)

    @cached_property
    def blocks(self) -> list[Block]:
        """Those in which the line ran, or may have."""
        return [block for day in self.limits for block in self._blocks_of(day)]

    def _blocks_of(self, day: date) -> Iterator[Block]:
        clock, (device, limit) = self.operation.clock, self.limits[day]
        running, maybe = (within(clock.whole(day), spans) for spans in (self.running, self.maybe_running))
        if not running and not maybe:
            return
        log = self.ledger.once(_Log, device, self.parameter, self.line)
        edges = [datetime.combine(day, time.min) + timedelta(hours=h) for h in range(0, 25, BLOCK_HOURS)]
        for start, span in zip(edges, pairwise(map(clock.instant, edges)), strict=False):
            if (ran := within(span, running)) or within(span, maybe):
                readings, void = log.during(span), within(span, self._void)
                valid = (
                    [r for r in readings if not any(a <= r.instant < b for a, b in void)]
                    if void
                    else readings
                )
                yield Block(start, span, limit, ran, readings, valid)

    @cached_property
    def listed(self) -> list[Block]:
        """The blocks in which the line ran that are outside the limit, or have no valid reading."""
        return [each for each in self.blocks if each.running and not each.is_within]

    @cached_property
    def doubtful(self) -> list[Block]:
        """The same, where it is not known whether the line ran."""
        return [each for each in self.blocks if not each.running and not each.is_within]

    def _unread(self, spans: list[Span]) -> list[Span]:
        """The parts of the spans that lack a valid reading every 15 minutes. A calibration needs none."""
        instants = [each.instant for block in self.blocks for each in block.valid]
        calibrations = [each.span for each in self.happenings if each.event.kind is EventKind.CALIBRATION]
        gaps = [block.span for block in self.blocks if not block.valid] + self.failures
        for start, end in without(spans, calibrations):
            inside = instants[bisect_left(instants, start) : bisect_left(instants, end)]
            since = self._last_reading_before(start)
            waits = zip([since or start, *inside], [*inside, end], strict=True)
            gaps += [
                (earlier + CYCLE if index or since else earlier, later)
                for index, (earlier, later) in enumerate(waits)
                if later - earlier > _LONGEST_WAIT
            ]
        return without(common(gaps, spans), calibrations)

    def _last_reading_before(self, start: datetime) -> datetime | None:
        """Where a run goes on from last month, the wait began then."""
        first, before = self.month.first_day, (start - _LONGEST_WAIT, start)
        if start != self.operation.clock.midnight(first) or not within(
            before, self.operation.running(self.month - 1)
        ):
            return None
        earlier = self.ledger.once(_Log, self.limits[first][0], self.parameter, self.line).during(before)
        return earlier[-1].instant if earlier else before[0]

    @property
    def failures(self) -> list[Span]:
        return [each.span for each in self.happenings if each.event.kind.is_monitor_failure]

    @cached_property
    def downtime(self) -> list[Span]:
        return self._unread(self.running)

    @cached_property
    def possible_downtime(self) -> list[Span]:
        return self._unread(self.maybe_running)

    def explain(self, block: Block, work: Worksheet) -> Figure:
        operation, unit = self.operation, block.limit.unit
        link = Link(LinkKind.BLOCKS, self.line, str(self.month))
        work.section(f"{self.parameter.label} on {self.line}, {operation.time_text(block.span)}", link)
        for span in block.running:
            work.note(f"The line ran from {operation.time_text(span)}.")
        valid = {each.instant for each in block.valid}
        work.table(
            ("Time", "As recorded", "Unit", f"Counted, {unit}"),
            (
                (
                    f"{each.instant.astimezone(operation.clock.zone):%H:%M %Z}",
                    as_typed(each.value),
                    each.unit,
                    block.value_of(each) if each.instant in valid else "Not valid",
                )
                for each in block.readings
            ),
        )
        for each in (each for each in self.happenings if common([each.span], [block.span])):
            work.note(
                f"{each.event.kind.label}, {operation.time_text(each.span)}: its readings are not valid."
            )
        if block.mean is None:
            return Figure.unknown(gap(GapKind.READINGS, self.line, self.month))
        return Figure.exact(work.apply(_mean(unit), **block.terms))


def _monitors(ledger: Ledger, limit: Limit, line: Line, month: Month) -> list[Monitor]:
    found: dict[Parameter, Monitor] = {}
    days = days_on(limit, line, month, Option.ADD_ON_CONTROLS)
    # A line's last run can go on past midnight.
    if line.ended and option_on(limit, line, line.ended) is Option.ADD_ON_CONTROLS:
        days += [day for day in month.days if day == line.ended + timedelta(days=1)]
    for day in days:
        control = ledger.abatement[line.id].control_on(day)
        for each in operating_limits.limits_of(control):
            if each.parameter not in found:
                found[each.parameter] = Monitor(ledger, line.id, month, each.parameter)
            found[each.parameter].limits[day] = (
                control.device.name if control and control.device else "",
                each,
            )
    return list(found.values())


def monitors_of(ledger: Ledger, limit: Limit, line: Line, month: Month) -> list[Monitor]:
    return ledger.once(_monitors, limit, line, month)


def all_monitors(ledger: Ledger, month: Month) -> list[Monitor]:
    return [
        monitor
        for limit in limits_under(ledger.site, month)
        for line in ledger.lines_of(limit)
        for monitor in monitors_of(ledger, limit, line, month)
    ]
