"""What the checks that judge one day's coatings share: which periods get a finding, and from which uses."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from calculations.checks.categories import doubt_of, placing
from calculations.figure import Figure
from calculations.findings import Finding, assess
from calculations.gaps import NO_GAPS, Gap, GapKind, gap
from calculations.ledger import Ledger, Use, explain_weighed
from calculations.periods import Month, Period
from calculations.records import Limit, Line
from calculations.terms import MaterialType
from calculations.units import HUNDRED, INFINITY
from calculations.worksheet import Worksheet


@dataclass(slots=True)
class Applied:
    """The coatings and thinners of a day, or of a month that has monthly totals."""

    ledger: Ledger
    lines: Sequence[Line]
    period: Period
    # The days whose entries are in it, and the month if it has totals.
    sources: Sequence[Period]
    # Each with what would say whether the limit covers it; nothing, if it does.
    uses: Sequence[tuple[Use, frozenset[Gap]]]

    @property
    def line(self) -> str | None:
        return self.lines[0].id if len(self.lines) == 1 else None

    @property
    def month(self) -> Month:
        return Month.of(self.period)

    @property
    def by_day(self) -> frozenset[Gap]:
        """What would turn a month's finding into the days'."""
        if not isinstance(self.period, Month):
            return NO_GAPS
        return NO_GAPS.union(*[use.by_day for use, _ in self.uses if use.undated])

    def explain(self, limit: Limit, work: Worksheet) -> None:
        for line in self.lines if work.recording else ():
            work.section("Usage" if self.line else f"Usage on {line.id}")
            for each in self.sources:
                self.ledger.explain_entries(line.id, each, work)
        explain_weighed((use for use, _ in self.uses), work)
        category = f" Only coatings of the category “{limit.category}” count." if limit.category else ""
        aerosols = " Aerosol coatings are exempt." * limit.without_aerosols
        work.note(f"Coatings and thinners count; cleanup does not.{category}{aerosols}")


def unrecorded(limit: Limit, ledger: Ledger, lines: Sequence[Line], month: Month) -> Finding | None:
    """One finding for the whole month, if a line has no entries in it."""
    missing = [line.id for line in lines if ledger.is_due(line, month) and not ledger.periods(line.id, month)]
    gaps = NO_GAPS.union(
        *(
            gap(GapKind.DAILY_USAGE if ledger.amounts(line, month) else GapKind.USAGE, line, month)
            for line in missing
        )
    )
    line = lines[0].id if len(lines) == 1 else None
    return assess(limit, line, month, month, partial(_unknown, limit, missing, gaps)) if missing else None


def _unknown(limit: Limit, lines: list[str], gaps: frozenset[Gap], work: Worksheet) -> Figure:
    for line in lines:
        work.note(f"{line} has no usage entries for this month and is not marked idle.")
    return Figure.unknown(gaps, HUNDRED if limit.quantity.is_control else INFINITY)


def applied_in(limit: Limit, ledger: Ledger, lines: Sequence[Line], month: Month) -> Iterator[Applied]:
    """Each day with coating; or the month as a whole, where monthly totals count."""

    def applied(period: Period, sources: list[Period]) -> Applied:
        uses = []
        for line in lines:
            uses += _uses(limit, ledger, line.id, period, sources)
        return Applied(ledger, lines, period, sources, uses)

    days = sorted({day for line in lines for day in ledger.days(line.id, month)})
    if not (limit.in_force(month.first_day) and limit.in_force(month.last_day)):
        days = list(filter(limit.in_force, days))
    whole = applied(month, [*days, month]) if any(ledger.uses(line.id, month) for line in lines) else None
    for each in [whole] if whole and whole.by_day else (applied(day, [day]) for day in days):
        if MaterialType.COATING in [use.type for use, _ in each.uses]:
            yield each


def _uses(
    limit: Limit, ledger: Ledger, line: str, period: Period, sources: list[Period]
) -> list[tuple[Use, frozenset[Gap]]]:
    if len(sources) == 1:
        uses: list[Use] = ledger.uses(line, period)
    else:
        uses = ledger.summed(entry for each in sources for entry in ledger.entries(line, each))
    cleanup = MaterialType.CLEANUP
    found = [
        (use, NO_GAPS)
        for use in uses
        if use.type is not cleanup and not (limit.without_aerosols and use.is_aerosol)
    ]
    if limit.category:
        coatings = [use for use in uses if use.type is MaterialType.COATING]
        is_placed = placing(limit, ledger.site.limits, line, period)
        doubts = (
            (use, doubt_of(use, limit.category, coatings, period, ledger.products, is_placed))
            for use, _ in found
        )
        found = [(use, doubt) for use, doubt in doubts if doubt is not None]
    if isinstance(period, Month) and not all(map(limit.in_force, period.days)):
        found = [(use, doubt | use.by_day) for use, doubt in found]
    return found
