"""How a period's lines showed compliance, and the materials and waste that a report gives as examples."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from functools import cached_property
from itertools import groupby

from calculations.figure import NOTHING, Figure, total
from calculations.gaps import NO_GAPS
from calculations.mmmm import content_checks, waste
from calculations.mmmm.deviations import DeviationKind
from calculations.mmmm.in_force import InForce, timeline
from calculations.mmmm.month import LineMonth
from calculations.mmmm.options import option_on
from calculations.mmmm.reporting import Report
from calculations.mmmm.tally import Item
from calculations.mmmm.terms import CheckKind, Option, PlanKind, WorkPractice
from calculations.records import Container, EquipmentCheck, Line, Plan, Waste
from calculations.terms import MaterialType
from calculations.units import ZERO


@dataclass(frozen=True)
class Stretch:
    """Days on which a line kept to one option and one control."""

    line: Line
    first: date
    last: date
    option: Option
    # Only where the option takes credit for it.
    in_force: InForce | None
    # If the option was another on the day before.
    switched_from: Option | None


def _stretches(report: Report, line: Line) -> Iterator[Stretch]:
    controls = timeline(line)

    def method(day: date) -> tuple[Option | None, InForce | None]:
        option = option_on(report.limit, line, day)
        held = next((each for each in reversed(controls) if each.control.effective_from <= day), None)
        return option, held if held and held.control.device and option is Option.ADD_ON_CONTROLS else None

    for (option, held), group in groupby((day for month in report.months for day in month.days), method):
        if option:
            days = list(group)
            before = option_on(report.limit, line, days[0] - timedelta(days=1))
            yield Stretch(line, days[0], days[-1], option, held, None if before is option else before)


def stretches(report: Report) -> list[Stretch]:
    return [each for line in report.lines for each in _stretches(report, line)]


def items_used(report: Report) -> list[Item]:
    """Under any option."""
    tallies = [each.tally for each in report.parts]
    for line in report.lines:
        for month in report.months:
            used = report.ledger.once(content_checks.CompliantMaterials, report.limit, line, month)
            tallies += [used.tally] if used.days else []
    return [item for each in tallies for item in each.items]


def samples(report: Report) -> dict[MaterialType, Item]:
    """Of each kind that was used, the data sheet under which the most was."""
    items, gallons = items_used(report), dict[object, Decimal]()
    for each in items:
        gallons[each.kind, each.product] = gallons.get((each.kind, each.product), ZERO) + each.gallons.low
    ranked = {each.kind: each for each in sorted(items, key=lambda each: gallons[each.kind, each.product])}
    return {kind: ranked[kind] for kind in MaterialType if kind in ranked}


@dataclass(frozen=True)
class WasteMonth:
    part: LineMonth
    claims: list[Waste]
    containers: list[Container]

    def _sum(self, amounts: list[Decimal | None]) -> Figure:
        return total(Figure.given(each, NO_GAPS) for each in amounts or [None])

    @property
    def gallons(self) -> Figure:
        logs = ([each.gallons for each in container.additions] for container in self.containers)
        return self._sum([sum(each, ZERO) if each else None for each in logs])

    @property
    def pounds(self) -> Figure:
        return self._sum([each.pounds for each in self.containers])

    @property
    def claimed_lb(self) -> Figure:
        return self._sum([each.organic_hap_lb for each in self.claims])

    @property
    def figures(self) -> tuple[Figure, ...]:
        """Gallons and pounds of waste, and pounds of organic HAP as claimed and as allowed."""
        return self.gallons, self.pounds, self.claimed_lb, self.part.allowance


def waste_months(report: Report) -> list[WasteMonth]:
    site = report.ledger.site
    found = ((part, waste.claims(site, part.line.id, part.month)) for part in report.parts)
    return [
        WasteMonth(part, claims, waste.containers_of(site, claims[0]))
        for part, claims in found
        if any(each.organic_hap_lb for each in claims)
    ]


def average_waste(report: Report) -> list[Figure]:
    """Each of `WasteMonth.figures`, for all lines, over all the period's months."""
    columns = zip(*(each.figures for each in waste_months(report)), strict=True)
    return [total(each) / Decimal(len(report.months)) for each in columns] or [NOTHING] * 4


def checks_of(report: Report, *kinds: CheckKind) -> list[EquipmentCheck]:
    """On the limit's lines up to the period's end, in order."""
    found = (each for each in report.ledger.site.logbook.checks if report.limit.covers(each.line))
    return sorted((e for e in found if e.kind in kinds and e.day <= report.period.last), key=lambda e: e.day)


def plans_of(report: Report, *kinds: PlanKind) -> list[Plan]:
    """The versions up to the period's end, in order."""
    found = (each for each in report.ledger.site.logbook.plans if each.kind in kinds)
    return sorted(
        (e for e in found if e.effective_from <= report.period.last), key=lambda e: e.effective_from
    )


@dataclass(frozen=True)
class WorkPractices:
    report: Report

    @cached_property
    def needed_from(self) -> date | None:
        days = (each.first for each in stretches(self.report) if each.option is Option.ADD_ON_CONTROLS)
        return min(days, default=None)

    @cached_property
    def versions(self) -> list[Plan]:
        """Those in force while a plan was needed."""
        if (first := self.needed_from) is None:
            return []
        plans = plans_of(self.report, PlanKind.WORK_PRACTICE)
        earlier = [each for each in plans if each.effective_from <= first]
        return earlier[-1:] + plans[len(earlier) :]

    @property
    def inspections(self) -> list[EquipmentCheck]:
        found = checks_of(self.report, CheckKind.WORK_PRACTICES)
        return [each for each in found if each.day >= self.report.period.first]

    @property
    def failed(self) -> list[EquipmentCheck]:
        return [each for each in self.inspections if each.passed is False]

    @property
    def implemented(self) -> bool | None:
        if self.failed or self.report.deviations_of(DeviationKind.WORK_PRACTICE):
            return False
        versions, first = self.versions, self.needed_from
        is_in_time = versions and first and versions[0].effective_from <= first
        is_complete = all(set(each.practices) == set(WorkPractice) for each in versions)
        return True if is_in_time and is_complete and self.report.is_whole else None
