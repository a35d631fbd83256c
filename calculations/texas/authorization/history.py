"""What the usage records say about a shop's recent past."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from functools import cached_property

from calculations.checks.meters import GallonsMeter, Meter
from calculations.checks.totals import months_in
from calculations.evaluation import findings_of
from calculations.figure import Figure, total
from calculations.findings import Finding, Outcome
from calculations.gaps import NO_GAPS
from calculations.ledger import Ledger, Use
from calculations.periods import Month, week_of
from calculations.records import Limit, Line, Source
from calculations.terms import LimitPeriod, MaterialType, Quantity
from calculations.texas.authorization.records import DAY, WEEK, YEAR
from calculations.units import INFINITY, ZERO

# How many months may be waiting to be closed before the last closed year is too old to stand for today.
_MONTHS_BEHIND = 3


class History:
    def __init__(self, ledger: Ledger, day: date) -> None:
        self.ledger, self.controlled, self._now = ledger.uncontrolled, ledger, Month.of(day)
        ends = [self._now - back for back in range(1, _MONTHS_BEHIND + 1)]
        last = next((month for month in ends if month not in ledger.site.open_months), ends[0])
        self.year = months_in(YEAR, last)
        self.months = self.year[0].through(self._now)
        self.label = f"the usage of {self.year[0].label} to {last.label}"
        self.coating = GallonsMeter(self.ledger)

    @cached_property
    def cleanup(self) -> GallonsMeter:
        return GallonsMeter(self.ledger, Quantity.CLEANUP_GALLONS)

    def yearly(self, meter: Meter, unit: Line | Source) -> Figure:
        """Its highest 12 months. It is only the least, unless the records cover a whole closed year."""
        ends = self.year[-1].through(self._now)
        totals = [total(meter.month(unit, month) for month in months_in(YEAR, end)) for end in ends]
        least = max(each.low for each in totals)
        is_whole = unit.started <= self.year[0].first_day and not self.ledger.pending([unit], self.year)
        ran = any(self.ledger.is_due(unit, month) for month in self.year)
        return Figure.between(least, max(least, totals[0].high) if is_whole and ran else INFINITY, NO_GAPS)

    def least_on_site(self, meter: Meter) -> Decimal:
        """The highest 12 months of all the lines together, with those that have since been shut."""
        lines = self.ledger.site.lines
        return max(
            total(meter.month(line, month) for line in lines for month in months_in(YEAR, end)).low
            for end in self.year[-1].through(self._now)
        )

    def uses(self, line: Line) -> list[list[Use]]:
        """Each month's, with cleanup solvent even where all of it was recovered."""
        return [self.cleanup.ledger.month_uses(line.id, month) for month in self.months]

    def recovered(self, line: Line) -> Decimal:
        """Gallons of cleanup solvent that surely did not evaporate, in the year that had the fewest."""

        def cleanup(ledger: Ledger, month: Month) -> Figure:
            uses = ledger.month_uses(line.id, month)
            return total(each.total_gallons for each in uses if each.type is MaterialType.CLEANUP)

        saved = {m: (cleanup(self.cleanup.ledger, m) - cleanup(self.ledger, m)).low for m in self.months}
        ends = self.year[-1].through(max(self.year[-1], self._now - 1))
        return min(sum((saved[month] for month in months_in(YEAR, end)), ZERO) for end in ends)

    def busiest(self, line: Line) -> dict[LimitPeriod, Decimal]:
        """The most gallons of coating on a calendar day and in a calendar week, where days were logged."""
        days = [day for month in self.months for day in self.ledger.days(line.id, month)]
        by_day = {day: used.low for day in days if (used := self.coating.logged(line, day))}
        by_week: dict[date, Decimal] = defaultdict(Decimal)
        for day, gallons in by_day.items():
            by_week[week_of(day)[0]] += gallons
        return {DAY: max(by_day.values()), WEEK: max(by_week.values())} if by_day else {}

    def excess(self, limits: Sequence[Limit]) -> Finding | None:
        """The latest time that the usage surely went over one of these, since the practice changed."""
        since = self.ledger.site.authorization.practice_changed or date.min
        months = [month for month in self.months if month.last_day >= since]
        short = [each for each in limits if not each.period.is_long]

        def is_since(finding: Finding) -> bool:
            if finding.period == str(finding.month):
                return True
            day = date.fromisoformat(finding.period)
            return (week_of(day)[-1] if finding.limit.period is WEEK else day) >= since

        found = findings_of(self.ledger, short, months) if months else []
        over = (each for each in found if each.outcome is Outcome.EXCEEDS and is_since(each))
        return max(over, key=lambda each: each.period, default=None)
