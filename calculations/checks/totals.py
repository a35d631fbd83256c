"""Totals over a month, a calendar year or a rolling 12 months."""

from collections.abc import Iterator, Sequence
from functools import partial

from calculations.checks.meters import Meter
from calculations.checks.scope import Scope
from calculations.figure import Figure, total
from calculations.findings import Finding
from calculations.gaps import GapKind, gap
from calculations.ledger import Ledger
from calculations.periods import Month, overlaps
from calculations.records import Limit, Line, Source
from calculations.terms import LimitPeriod
from calculations.worksheet import Cell, Link, LinkKind, Worksheet

LOOK_BACK_MONTHS = 11
# Beyond this many lines and sources, a column for each would not fit on a page.
_MOST_COLUMNS = 5


def months_in(period: LimitPeriod, last: Month) -> list[Month]:
    if period is LimitPeriod.ROLLING_12_MONTHS:
        return (last - LOOK_BACK_MONTHS).through(last)
    return Month(last.year, 1).through(last) if period is LimitPeriod.CALENDAR_YEAR else [last]


def findings(limit: Limit, ledger: Ledger, months: Sequence[Month]) -> Iterator[Finding]:
    scope = Scope(limit, ledger)
    for month in months if scope.sources else ():
        window = months_in(limit.period, month)
        pending = ledger.pending(scope.sources, window)
        if limit.period is LimitPeriod.CALENDAR_YEAR and month.month < 12:
            pending |= gap(GapKind.UNFINISHED_YEAR)
        yield scope.assess(month, month, partial(_total, scope.sources, window), pending, window)


def _total(sources: list[Line | Source], window: list[Month], meter: Meter, work: Worksheet) -> Figure:
    by_month = {month: [meter.month(source, month) for source in sources] for month in window}
    figure = total(each for row in by_month.values() for each in row)
    if not work.recording:
        return figure

    shown = sources if 1 < len(sources) <= _MOST_COLUMNS else []
    work.section(f"{meter.name} by month" if len(window) > 1 else meter.name)
    work.table(
        ("Month", *(f"{source.id}, {meter.unit}" for source in shown), f"Total, {meter.unit}"),
        (
            (Cell(month.label, link=Link(LinkKind.MONTH, when=str(month))), *row[: len(shown)], total(row))
            for month, row in by_month.items()
        ),
        ("Total", *(total(row[index] for row in by_month.values()) for index in range(len(shown))), figure),
    )
    last = window[-1]
    for source in sources:
        if overlaps(last, source.started, source.ended):
            link = Link(LinkKind.ENTRIES, source.id, str(last)) if isinstance(source, Line) else None
            work.section(f"{source.id} {source.name}, {last.label}", link)
            if last in source.idle_months:
                work.note("Declared idle.")
            meter.month(source, last, work)
    return figure
