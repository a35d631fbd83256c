"""The daily volume-weighted average: Ohio's unit codes A (less water) and B (per solids, controlled)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from calculations.checks.averages import Counted, average, explain_after_control, worst_day
from calculations.checks.categories import doubt_of
from calculations.checks.control_alternative import alternative_of, with_alternative
from calculations.figure import Figure
from calculations.findings import Finding, assess
from calculations.gaps import Gap, GapKind, gap
from calculations.ledger import Ledger, explain_products, explain_weighed
from calculations.periods import Month, Period
from calculations.records import Limit, Line
from calculations.terms import MaterialType, Quantity
from calculations.worksheet import Worksheet


def findings(limit: Limit, ledger: Ledger, months: Sequence[Month]) -> Iterator[Finding]:
    for line in ledger.lines_of(limit):
        for month in months:
            yield from _LineCheck(limit, ledger, line).month(month)


@dataclass(frozen=True)
class _LineCheck:
    limit: Limit
    ledger: Ledger
    line: Line

    def month(self, month: Month) -> Iterator[Finding]:
        line = self.line.id
        if self.ledger.is_due(self.line, month) and not self.ledger.periods(line, month):
            kind = GapKind.DAILY_USAGE if self.ledger.amounts(line, month) else GapKind.USAGE
            yield assess(self.limit, line, month, month, partial(_unrecorded, gap(kind, line, month)))
            return
        days = [day for day in self.ledger.days(line, month) if self.limit.in_force(day)]
        whole_month = self._counted([*days, month], month) if self.ledger.uses(line, month) else []
        if any(each.use.undated for each in whole_month):
            yield from self._judge(month, whole_month, [*days, month])
        else:
            for day in days:
                yield from self._judge(day, self._counted([day], day), [day])

    def _judge(self, period: Period, counted: list[Counted], sources: list[Period]) -> Iterator[Finding]:
        if not any(each.is_coating for each in counted):
            return
        working = partial(self._figure, period, counted, sources)
        finding = assess(self.limit, self.line.id, period, Month.of(period), working)
        yield with_alternative(finding, period, counted, self.ledger.abatement[self.line.id])

    def _counted(self, periods: list[Period], judged: Period) -> list[Counted]:
        entries = [entry for period in periods for entry in self.ledger.entries(self.line.id, period)]
        uses = self.ledger.uses(self.line.id, judged) if len(periods) == 1 else self.ledger.summed(entries)
        coatings = [use for use in uses if use.type is MaterialType.COATING]
        per_solids = self.limit.quantity is Quantity.VOC_PER_SOLIDS
        counted = []
        for use in uses:
            if use.type is MaterialType.CLEANUP:
                continue
            doubt = doubt_of(use, self.limit.category, coatings, judged, self.ledger.products)
            if doubt is not None:
                if use.undated and not all(map(self.limit.in_force, use.undated.days)):
                    doubt |= use.by_day
                counted.append(Counted(use, per_solids, doubt))
        return counted

    def _figure(
        self, period: Period, counted: list[Counted], sources: list[Period], work: Worksheet
    ) -> Figure:
        if work.recording:
            work.section("Usage")
            for each in sources:
                self.ledger.explain_entries(self.line.id, each, work)
            explain_weighed((each.use for each in counted), work)
            work.note(_scope_note(self.limit))
            if counted[0].per_solids or alternative_of(self.limit):
                work.section("Control")
                self.ledger.abatement[self.line.id].explain_control(period, work)
                explain_after_control(counted, work)
        figure = average(counted, work)
        if isinstance(period, Month):
            worst = worst_day(counted, work)
            gaps = figure.gaps | worst.gaps | gap(GapKind.DAILY_USAGE, self.line.id, period)
            figure = Figure.between(figure.low, max(worst.high, figure.low), gaps, figure.value)
        if work.recording:
            explain_products((each.use for each in counted), work)
        return figure


def _unrecorded(gaps: frozenset[Gap], work: Worksheet) -> Figure:
    work.note("The line has no usage entries for this month and is not marked idle.")
    return Figure.unknown(gaps)


def _scope_note(limit: Limit) -> str:
    category = f" Only coatings of the category “{limit.category}” count." if limit.category else ""
    return f"Coatings and thinners count; cleanup does not.{category}"
