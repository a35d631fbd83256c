"""One day's jobs and findings, and where its highest five hours lie."""

from dataclasses import dataclass
from datetime import date, datetime, time
from functools import cached_property

from calculations.checks.meters import MassMeter, UsageMeter
from calculations.checks.peak_rates import DAY, Peak
from calculations.checks.pollutants import VOC
from calculations.checks.scope import Scope
from calculations.figure import Figure
from calculations.findings import Finding
from calculations.ledger import Ledger
from calculations.periods import Month, overlaps, week_of
from calculations.records import Entry, Line
from calculations.spans import Span
from calculations.standing import Standing
from calculations.terms import LimitPeriod, Operations
from calculations.texas.operations import Sorting


def lines_of(finding: Finding, ledger: Ledger, month: Month) -> tuple[str, ...]:
    """Those that the finding adds up."""
    lines = ledger.lines_of(finding.limit)
    if finding.line:
        return (finding.line,)
    if finding.limit.operations in (None, Operations.TOGETHER):
        return tuple(line.id for line in lines)
    sorting = Sorting.of(lines, month)
    return sorting.outside + sorting.unknown


@dataclass(frozen=True)
class Job:
    entry: Entry
    # Before control.
    voc_lb: Figure


@dataclass(frozen=True)
class Window:
    finding: Finding
    lines: tuple[str, ...]
    span: Span


@dataclass(frozen=True)
class WorkDay:
    standing: Standing
    day: date

    @property
    def lines(self) -> list[Line]:
        return [line for line in self.standing.site.lines if overlaps(self.day, line.started, line.ended)]

    @property
    def findings(self) -> list[Finding]:
        """The day's and its week's, and those that monthly totals leave to the month as a whole."""
        month, sunday = str(self.standing.month), str(week_of(self.day)[0])
        return [
            each
            for each in self.standing.findings
            if (each.limit.period.is_daily and each.period in (str(self.day), month))
            or (each.limit.period is LimitPeriod.WEEK and each.period in (sunday, month))
        ]

    @cached_property
    def windows(self) -> list[Window]:
        found = []
        for finding in self.findings:
            limit, ledger = finding.limit, self.standing.ledger
            if limit.period is LimitPeriod.FIVE_HOURS and finding.period == str(self.day):
                ids = lines_of(finding, ledger, self.standing.month)
                lines = [line for line in ledger.site.lines if line.id in ids]
                meter = Scope(limit, ledger.uncontrolled if limit.before_control else ledger).meters[0]
                assert isinstance(meter, UsageMeter)
                if span := Peak(meter, lines, self.day, limit.period.window_hours).window():
                    found.append(Window(finding, ids, span))
        return found

    def jobs(self, line: Line) -> list[Job]:
        """The day's own, and the neighboring days' that run into it or into one of the line's windows."""
        ledger, midnight = self.standing.ledger.uncontrolled, datetime.combine(self.day, time.min)
        spans = [(midnight, midnight + DAY), *(each.span for each in self.windows if line.id in each.lines)]
        meter = MassMeter(ledger, VOC)
        return [
            Job(entry, meter.weigh(ledger.summed([entry]), day))
            for day in (self.day - DAY, self.day, self.day + DAY)
            for entry in ledger.entries(line.id, day)
            if day == self.day or ((run := entry.run) and any(run[0] < b and a < run[1] for a, b in spans))
        ]
