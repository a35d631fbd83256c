"""The figures of the monthly report of 30 TAC 106.433(8)(C). None takes credit for control."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from calculations.checks import caps
from calculations.checks.hours import HoursMeter
from calculations.checks.meters import MassMeter
from calculations.checks.pollutants import pollutants_of
from calculations.checks.totals import months_in
from calculations.figure import Figure, total
from calculations.findings import Finding
from calculations.periods import Month, Period, parse_period, week_of
from calculations.records import Limit, Line
from calculations.standing import Standing, worst_of
from calculations.terms import LimitPeriod, Quantity
from calculations.texas.conditions import is_permit_by_rule, lines_under
from calculations.texas.monthly_days import lines_of
from calculations.texas.operations import Sorting
from calculations.units import POUNDS_PER_TON, ZERO


@dataclass(frozen=True)
class Rate:
    """Where a limit is on it, the figure is the finding's own, so that a sent month shows what was sent."""

    figure: Figure
    finding: Finding | None = None

    @property
    def text(self) -> str:
        """The whole range, since a verdict rests on its ends."""
        return self.figure.range_text(beside=self.finding.limit.value if self.finding else None)


@dataclass(frozen=True)
class DayRow:
    # The month, for what is not known by day: its rates are then the most that any day can have had.
    period: Period
    hours: Figure | None
    hour: Rate | None
    five_hours: Rate | None
    day: Rate | None
    exempt_hour: Rate | None
    exempt_day: Rate | None


@dataclass(frozen=True)
class WeekRow:
    # Its Sunday, or the month, as above.
    period: Period
    # It ends in the next month and does not yet exceed, so the pounds stop at this month's last day.
    is_cut: bool
    voc: Rate
    exempt: Rate | None


@dataclass(frozen=True)
class Operation:
    """A line, or the lines that share the limits of paragraph (7)."""

    standing: Standing
    lines: tuple[Line, ...]
    # Whether it has limits of its own under paragraph (6).
    is_booth: bool | None

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple(line.id for line in self.lines)

    @property
    def is_idle(self) -> bool:
        return not any(self.standing.ledger.is_due(line, self.standing.month) for line in self.lines)

    def _judged(self, period: LimitPeriod) -> dict[str, list[Finding]]:
        standing = self.standing
        in_service = {line.id for line in lines_under(standing.ledger, standing.month)}
        found: dict[str, list[Finding]] = {}
        for each in standing.findings:
            limit = each.limit
            is_alike = (limit.quantity, limit.period, limit.unit) == (Quantity.VOC, period, "lb")
            if not (is_alike and is_permit_by_rule(limit)):
                continue
            if in_service.intersection(lines_of(each, standing.ledger, standing.month)) == {*self.ids}:
                found.setdefault(each.period, []).append(each)
        return found

    def _rates(self, period: LimitPeriod, quantity: Quantity = Quantity.VOC) -> dict[Period, Rate]:
        """By the check that a limit would run, so that the report cannot disagree with a verdict."""
        month = self.standing.month
        months = [month - 1, month] if period is LimitPeriod.WEEK else [month]
        measure = Limit("", quantity, period, ZERO, "lb", lines=self.ids, effective_to=month.last_day)
        judged = self._judged(period) if quantity is Quantity.VOC else {}
        rates = {}
        for each in caps.findings(measure, self.standing.ledger.uncontrolled, months):
            if each.month >= month:
                finding = worst_of(judged.get(each.period, ()))
                # A limit that began or ended within a week is on only a part of it.
                when = parse_period(each.period)
                days = week_of(when) if period is LimitPeriod.WEEK and isinstance(when, date) else ()
                is_whole = finding and all(map(finding.limit.in_force, days))
                rates[when] = Rate(finding.figure if finding and is_whole else each.figure, finding)
        return rates

    @cached_property
    def days(self) -> list[DayRow]:
        ledger, month = self.standing.ledger, self.standing.month
        hour, five, day = map(self._rates, (LimitPeriod.HOUR, LimitPeriod.FIVE_HOURS, LimitPeriod.DAY))
        exempt = [self._rates(each, Quantity.EXEMPT_SOLVENT) for each in (LimitPeriod.HOUR, LimitPeriod.DAY)]
        meter, rows = HoursMeter(ledger), []
        periods: list[Period] = [*month.days, month]
        for period in periods:
            hours = meter.logged(self.lines[0], period) if len(self.lines) == 1 else None
            rates = [each.get(period) for each in (hour, five, day, *exempt)]
            if isinstance(period, date) and month in day:
                rates[2], rates[4] = (self._logged(period, each) for each in _POLLUTANTS)
            if hours or any(rates):
                rows.append(DayRow(period, hours, *rates))
        return rows

    def _logged(self, day: date, quantity: Quantity) -> Rate | None:
        """Beside monthly totals, a day's own entries are only the least that it emitted."""
        meter = _meter(self.standing, quantity)
        found = [figure for line in self.lines if (figure := meter.logged(line, day))]
        undated = total(figure for line in self.lines if (figure := meter.undated(line, self.standing.month)))
        return Rate(total(found) + undated.or_nothing(undated.gaps)) if found else None

    @cached_property
    def weeks(self) -> list[WeekRow]:
        last, exempt = self.standing.month.last_day, self._rates(LimitPeriod.WEEK, Quantity.EXEMPT_SOLVENT)

        def ends_later(period: Period) -> bool:
            return isinstance(period, date) and week_of(period)[-1] > last

        return [
            WeekRow(period, ends_later(period) and not rate.finding, rate, exempt.get(period))
            for period, rate in self._rates(LimitPeriod.WEEK).items()
        ]

    @property
    def month_lb(self) -> list[Figure]:
        """VOC and exempt solvent."""
        meters = (_meter(self.standing, each) for each in _POLLUTANTS)
        return [total(meter.month(line, self.standing.month) for line in self.lines) for meter in meters]


_POLLUTANTS = (Quantity.VOC, Quantity.EXEMPT_SOLVENT)


def _meter(standing: Standing, quantity: Quantity) -> MassMeter:
    ledger = standing.ledger.uncontrolled
    (pollutant,) = pollutants_of(Limit("", quantity, LimitPeriod.MONTH, ZERO, "lb"), ledger)
    return MassMeter(ledger, pollutant)


def operations(standing: Standing) -> Iterator[Operation]:
    lines = lines_under(standing.ledger, standing.month)
    sorting = Sorting.of(lines, standing.month)
    for line in lines:
        yield Operation(standing, (line,), None if line.id in sorting.unknown else line.id in sorting.booths)
    if len(pool := tuple(line for line in lines if line.id not in sorting.booths)) > 1:
        yield Operation(standing, pool, False)


@dataclass(frozen=True)
class SiteTons:
    """Each row has VOC from coating, from other sources and in all, and then the site's exempt solvent."""

    months: list[tuple[Month, list[Figure]]]

    @classmethod
    def of(cls, standing: Standing) -> "SiteTons":
        site = standing.site
        voc, exempt = (_meter(standing, each) for each in _POLLUTANTS)

        def row(month: Month) -> list[Figure]:
            coating = total(voc.month(each, month) for each in site.lines)
            others = total(voc.month(each, month) for each in site.sources)
            solvent = total(
                exempt.month(each, month) for units in (site.lines, site.sources) for each in units
            )
            return [pounds / POUNDS_PER_TON for pounds in (coating, others, coating + others, solvent)]

        return cls(
            [(month, row(month)) for month in months_in(LimitPeriod.ROLLING_12_MONTHS, standing.month)]
        )

    @property
    def totals(self) -> list[Figure]:
        return [total(column) for column in zip(*(row for _, row in self.months), strict=True)]


def worked_example(standing: Standing) -> Finding | None:
    """The month's worst five hours, which show every step from a data sheet to a rate."""
    found = [
        each
        for each in standing.findings
        if is_permit_by_rule(each.limit) and each.limit.period is LimitPeriod.FIVE_HOURS
    ]
    return worst_of(each for each in found if each.period != str(standing.month)) or worst_of(found)
