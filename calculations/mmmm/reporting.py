"""The periods that are reported on, and what a report may say of one."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

from calculations.conditions import Condition, Status, outstanding
from calculations.findings import Finding, Outcome
from calculations.gaps import NO_GAPS, Gap
from calculations.ledger import Ledger
from calculations.mmmm import checks, content_checks, deviations, discrepancies, upkeep
from calculations.mmmm.blocks import Block, Monitor, monitors_of
from calculations.mmmm.clock import Clock
from calculations.mmmm.deadlines import STATUS_DAYS, report_due, reporting_periods
from calculations.mmmm.deviations import Deviation, DeviationKind
from calculations.mmmm.discrepancies import Discrepancy
from calculations.mmmm.month import LineMonth
from calculations.mmmm.options import compliance_period, days_on, initial_period, is_due, standard_of
from calculations.mmmm.rates import Rate, line_months, rates_of
from calculations.mmmm.terms import FilingKind, Option
from calculations.periods import Month, overlaps, period_label
from calculations.records import Event, Limit, Line
from calculations.spans import common
from calculations.terms import EventKind, LimitPeriod, Quantity


@dataclass(frozen=True)
class ReportPeriod:
    kind: FilingKind
    first: date
    last: date
    due: date
    # That of its deadline, and so of the filing that meets it.
    subject: str = ""

    @property
    def is_initial(self) -> bool:
        return self.kind is FilingKind.COMPLIANCE_STATUS

    @property
    def months(self) -> list[Month]:
        return Month.of(self.first).through(Month.of(self.last))

    @property
    def label(self) -> str:
        return f"{period_label(self.first)} to {period_label(self.last)}"


def periods(limit: Limit, records_begin: Month, today: date) -> list[ReportPeriod]:
    """Oldest first. A half-year is cut to the months in which the limit is in force."""
    standard = standard_of(limit)
    end = initial_period(standard)[-1].last_day
    due = end + timedelta(days=STATUS_DAYS)
    initial = ReportPeriod(FilingKind.COMPLIANCE_STATUS, standard.compliance_date, end, due)
    found = [initial] if any(map(limit.in_force, initial.months)) else []
    for first, last in reporting_periods(standard, today):
        if held := list(filter(limit.in_force, Month.of(first).through(Month.of(last)))):
            days = held[0].first_day, held[-1].last_day
            found.append(ReportPeriod(FilingKind.SEMIANNUAL, *days, report_due(last), str(last)))
    return [each for each in found if each.last >= records_begin.first_day]


@dataclass(frozen=True)
class Report:
    ledger: Ledger
    limit: Limit
    period: ReportPeriod
    today: date

    @cached_property
    def months(self) -> list[Month]:
        """Those that have begun, under the limit."""
        return [m for m in self.period.months if m.first_day <= self.today and is_due(self.limit, m)]

    @cached_property
    def lines(self) -> list[Line]:
        found = self.ledger.lines_of(self.limit)
        return [line for line in found if any(overlaps(m, line.started, line.ended) for m in self.months)]

    @cached_property
    def controlled(self) -> list[Line]:
        """The lines that take credit for a device on some day."""
        return [line for line in self.lines if any(self.is_controlled(line, m) for m in self.months)]

    def is_controlled(self, line: Line, month: Month) -> bool:
        days = days_on(self.limit, line, month, Option.ADD_ON_CONTROLS)
        return any(map(self.ledger.abatement[line.id].control_on, days))

    @cached_property
    def parts(self) -> list[LineMonth]:
        return [part for month in self.months for part in line_months(self.ledger, self.limit, month)]

    @cached_property
    def monitors(self) -> list[Monitor]:
        pairs = ((line, month) for line in self.controlled for month in self.months)
        return [each for pair in pairs for each in monitors_of(self.ledger, self.limit, *pair)]

    @cached_property
    def rates(self) -> list[Rate]:
        """The initial period has one rate: its last, or the latest so far."""
        found = [rate for month in self.months for rate in rates_of(self.ledger, self.limit, month)]
        return [each for each in found if each.month == found[-1].month or not self.period.is_initial]

    @cached_property
    def rate_findings(self) -> list[Finding]:
        return [content_checks.rate_finding(each) for each in self.rates]

    @cached_property
    def findings(self) -> list[Finding]:
        found = checks.findings(self.limit, self.ledger, self.months)
        return self.rate_findings + [each for each in found if each.line is not None]

    @property
    def material_findings(self) -> list[Finding]:
        kinds = (Quantity.HAP_PER_SOLIDS, Quantity.HAP_IN_SOLVENTS)
        return [each for each in self.findings if each.line and each.limit.quantity in kinds]

    @cached_property
    def deviations(self) -> list[Deviation]:
        return [each for month in self.months for each in deviations.in_month(self.ledger, self.limit, month)]

    def deviations_of(self, *kinds: DeviationKind) -> list[Deviation]:
        return [each for each in self.deviations if each.kind in kinds]

    @cached_property
    def undetermined(self) -> list[Finding]:
        return [each for each in self.findings if each.outcome is Outcome.UNDETERMINED]

    def is_reported_outage(self, finding: Finding) -> bool:
        """A block with no reading stays undetermined for good, and is explained as a monitor's outage."""
        if finding.limit.period is not LimitPeriod.BLOCK:
            return False
        blocks = [
            (monitor, block)
            for monitor in self.monitors
            if (monitor.line, monitor.month, monitor.parameter.label)
            == (finding.line, finding.month, finding.limit.name)
            for block in monitor.listed
            if f"{block.start:%Y-%m-%dT%H:%M}" == finding.period and not block.valid
        ]
        return any(each in self.calibrated_blocks for each in blocks) or any(
            (each.line, each.parameter) == (finding.line, monitor.parameter)
            and not each.lacking
            and common(each.spans, [block.span])
            for monitor, block in blocks
            for each in self.deviations_of(DeviationKind.MONITORING)
        )

    @cached_property
    def conditions(self) -> list[Condition]:
        """Those that are outstanding."""
        return outstanding(each for month in self.months for each in upkeep.of_month(self.ledger, month))

    @property
    def practice_lapses(self) -> list[Condition]:
        """A failed inspection, or a plan that was late or short, departs from the work practices too."""
        return [e for e in self.conditions if e.status is Status.NOT_MET and upkeep.is_of_work_practices(e)]

    @property
    def deviation_count(self) -> int:
        return len(self.deviations) + len(self.practice_lapses)

    @cached_property
    def calibrated_blocks(self) -> list[tuple[Monitor, Block]]:
        """Those with no valid reading because a calibration took all of their running time."""
        unread = (
            (monitor, block) for monitor in self.monitors for block in monitor.listed if not block.valid
        )
        return [(monitor, block) for monitor, block in unread if not common(monitor.downtime, [block.span])]

    @cached_property
    def discrepancies(self) -> list[Discrepancy]:
        return discrepancies.in_months(self.ledger, self.limit, self.months)

    @cached_property
    def doubted_credits(self) -> list[Discrepancy]:
        """In any month that the period's rates reach back into."""
        standard = standard_of(self.limit)
        months = sorted({month for rate in self.rates for month in compliance_period(standard, rate.month)})
        return [each for each in discrepancies.in_months(self.ledger, self.limit, months) if each.understates]

    @cached_property
    def unfinished_months(self) -> frozenset[Gap]:
        """Open or missing."""
        ledger = self.ledger
        missing = (
            ledger.usage_wanted(line, month)
            for line in self.lines
            for month in self.months
            if ledger.is_missing(line, month)
        )
        return NO_GAPS.union(ledger.pending(self.lines, self.months), *missing)

    @cached_property
    def shortfalls(self) -> list[str]:
        """Why the records here cannot speak for the whole period."""
        return list(self._shortfalls())

    def _shortfalls(self) -> Iterator[str]:
        if self.today <= self.period.last:
            yield f"The period runs to the end of {period_label(self.period.last)}."
        if outside := [each.label for each in self.period.months if not self.limit.in_force(each)]:
            yield f"The limit is not on record as in force in {', '.join(outside)}."
        if self.months and not self.lines:
            yield "No coating line under the limit was in service."
        begin = self.ledger.site.records_begin
        earlier = [month for month in self.months if begin and month < begin]
        if begin and any(self.is_controlled(line, month) for line in self.lines for month in earlier):
            yield f"The logs of the control systems that are kept here begin only in {begin.label}."

    @property
    def is_whole(self) -> bool:
        """Only then does an empty log show that nothing happened."""
        return not self.shortfalls and not self.unfinished_months

    @cached_property
    def achieved(self) -> bool | None:
        """Whether every emission limit, operating limit and work practice was met. None is not shown."""
        if self.deviation_count or any(each.outcome is Outcome.EXCEEDS for each in self.findings):
            return False
        is_open = self.undetermined or self.conditions or self.doubted_credits or self.out_of_control
        return True if self.is_whole and not is_open else None

    @cached_property
    def events(self) -> list[Event]:
        """Of the limit's lines, and of another's monitor or device that serves one of them."""
        clock, site = Clock(self.ledger.site), self.ledger.site
        whole = clock.whole(self.period.first)[0], clock.whole(self.period.last)[1]
        shared = (each.event for monitor in self.monitors for each in monitor.happenings)
        found = dict.fromkeys([*(each for each in site.events if self.limit.covers(each.line)), *shared])
        inside = (each for each in found if common([clock.span(each.start, each.end)], [whole]))
        return sorted(inside, key=lambda each: each.start)

    @property
    def out_of_control(self) -> list[Event]:
        return [each for each in self.events if each.kind is EventKind.OUT_OF_CONTROL]

    @property
    def monitors_in_control(self) -> bool | None:
        """An outage that is not explained may have been a monitor out of control."""
        if self.out_of_control:
            return False
        of_contents = [*self.rate_findings, *self.material_findings]
        unread = [e for e in self.undetermined if e not in of_contents and not self.is_reported_outage(e)]
        unexplained = any(each.lacking for each in self.deviations_of(DeviationKind.MONITORING))
        unchecked = not all(map(upkeep.is_of_plans, self.conditions))
        return True if self.is_whole and not (unread or unexplained or unchecked) else None

    @property
    def ssm_events(self) -> list[Event]:
        return [each for each in self.events if each.kind.is_ssm]

    @property
    def followed_ssm_plan(self) -> bool | None:
        answers = {each.followed_plan for each in self.ssm_events}
        return False if False in answers else True if self.is_whole and None not in answers else None
