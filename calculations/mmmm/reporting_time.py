"""A period's deviations in total: their time, its share of the operating time, its causes and its excess."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from calculations.figure import Figure, total
from calculations.formula import Formula
from calculations.gaps import NO_GAPS
from calculations.mmmm import deviations
from calculations.mmmm.blocks import Monitor
from calculations.mmmm.deviations import Deviation, DeviationKind
from calculations.mmmm.lost_control import LostControl
from calculations.mmmm.operation import operation_of
from calculations.mmmm.reporting import Report
from calculations.mmmm.terms import Cause
from calculations.periods import Month
from calculations.records import Line
from calculations.spans import Span, common, total_minutes, union, without
from calculations.units import HUNDRED, ZERO

SHARE = Formula("Share of the operating time", "P = 100 * T / T_op", "%", "40 CFR 63.3920(a)(7)")
WITHOUT_DEVICE = (DeviationKind.BYPASS, DeviationKind.DEVICE_DOWN)
_MINUTES_AN_HOUR = 60


def hours(spans: Iterable[Span]) -> Decimal:
    """Time that several spans share counts once."""
    return total_minutes(union(spans)) / _MINUTES_AN_HOUR


def _hours_between(sure: list[Span], possible: Iterable[Span]) -> Figure:
    return Figure.between(hours(sure), hours([*sure, *possible]), NO_GAPS)


@dataclass(frozen=True)
class LineTime:
    """One line's, in hours. A time is a range where the records do not say when the line ran."""

    report: Report
    line: Line

    @cached_property
    def _deviations(self) -> list[Deviation]:
        return [each for each in self.report.deviations if each.line == self.line.id and each.spans]

    def _spans(self, *kinds: DeviationKind) -> list[Span]:
        return [span for each in self._deviations if each.kind in kinds for span in each.spans]

    @cached_property
    def _monitors(self) -> list[Monitor]:
        return [each for each in self.report.monitors if each.line == self.line.id]

    @cached_property
    def _unlogged(self) -> list[Span]:
        """Months with no entries, in which it may have run at any time."""
        ledger, line = self.report.ledger, self.line
        months = (m for m in self.report.months if ledger.is_due(line, m) and not ledger.periods(line.id, m))
        return list(map(operation_of(ledger, line.id).clock.whole, months))

    @cached_property
    def operating(self) -> Figure:
        operation, months = operation_of(self.report.ledger, self.line.id), self.report.months
        possible = [span for month in months for span in operation.maybe_running(month)]
        running = [span for month in months for span in operation.running(month)]
        return _hours_between(running, possible + self._unlogged)

    def _monitored(self, kind: DeviationKind, possible: Iterable[Span]) -> Figure:
        return _hours_between(self._spans(kind), [*possible, *(self._unlogged if self._monitors else ())])

    @property
    def outside_limits(self) -> Figure:
        doubtful = (block.span for each in self._monitors for block in each.doubtful if block.valid)
        return self._monitored(DeviationKind.OPERATING_LIMIT, doubtful)

    @property
    def downtime(self) -> Figure:
        possible = (span for each in self._monitors for span in each.possible_downtime)
        return self._monitored(DeviationKind.MONITORING, possible)

    @property
    def bypassed(self) -> Figure:
        return Figure.exact(hours(self._spans(*WITHOUT_DEVICE)))

    def share_pct(self, time: Figure) -> Figure:
        """Only a bypass, which counts whether or not the line runs, can be known to come to more than all."""
        share = SHARE(T=time, T_op=self.operating)
        if time.low != time.high and share.low <= HUNDRED < share.high:
            return Figure.between(share.low, HUNDRED, NO_GAPS)
        return share

    @property
    def by_cause(self) -> dict[Cause | None, Decimal]:
        """Of operating limits and bypasses. Time that two share goes to the one that began first."""
        found: dict[Cause | None, Decimal] = dict.fromkeys([*Cause, None], ZERO)
        counted: list[Span] = []
        for each in sorted(self._deviations, key=lambda each: each.start):
            if each.kind in (DeviationKind.OPERATING_LIMIT, *WITHOUT_DEVICE):
                found[each.cause_class] += hours(without(each.spans, counted))
                counted += each.spans
        return found

    @property
    def by_any_cause(self) -> Decimal:
        return hours(self._spans(DeviationKind.OPERATING_LIMIT, *WITHOUT_DEVICE))

    @cached_property
    def excess_lb(self) -> Figure:
        """Of all its time without control."""
        return total(map(self._forgone, self.report.months))

    def _forgone(self, month: Month) -> Figure:
        ledger, limit = self.report.ledger, self.report.limit
        spans = self._spans(DeviationKind.OPERATING_LIMIT, DeviationKind.MONITORING, *WITHOUT_DEVICE)
        spans = common(spans, [operation_of(ledger, self.line.id).clock.whole(month)])
        # A short gap in the readings is a deviation that costs no credit.
        lost = common(spans, ledger.once(LostControl, limit, self.line, month).exposure.spans)
        return deviations.forgone_lb(ledger, limit, self.line, month, lost)


def line_times(report: Report) -> list[LineTime]:
    return [LineTime(report, line) for line in report.controlled]


def total_excess_lb(times: Iterable[LineTime]) -> Figure:
    return total(each.excess_lb for each in times)
