"""A meter reads one quantity off the ledger, for a line or source and a day or month."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal

from calculations.abatement import minutes, union
from calculations.checks.pollutants import Pollutant, Stated, pollutants_of
from calculations.chemicals import Form
from calculations.coatings.products import Formulation
from calculations.figure import NOTHING, Figure, highest, one_of, total
from calculations.findings import Finding, assess
from calculations.formula import Formula
from calculations.gaps import NO_GAPS, Gap, GapKind, gap
from calculations.ledger import Ledger, Use, explain_products, explain_weighed
from calculations.periods import Month, Period, days_of, period_label
from calculations.records import Limit, Line, Source
from calculations.terms import SOURCE_POLLUTANTS, MaterialType, Quantity
from calculations.units import BASE_UNITS_IN, HOURS_PER_DAY, INFINITY, ZERO
from calculations.worksheet import SILENT, Cell, Link, LinkKind, Row, Worksheet, as_typed

EMITTED = Formula("Emitted", "E = V * C * (1 - R / 100)", "lb")


class Meter(ABC):
    name: str
    unit: str

    def __init__(self, ledger: Ledger) -> None:
        self.ledger = ledger
        self._months: dict[tuple[str, Month], Figure] = {}

    @abstractmethod
    def logged(self, line: Line, period: Period, work: Worksheet = SILENT) -> Figure | None:
        """What is logged for the day, or as the month's monthly totals; None if nothing counts."""

    @abstractmethod
    def in_stated(self, stated: Stated) -> tuple[Decimal, Decimal]: ...

    def logged_in_month(self, line: Line, month: Month, work: Worksheet) -> Figure:
        return total(filter(None, (self.logged(line, period, work) for period in self.periods(line, month))))

    def days(self, source: Line | Source, month: Month) -> list[date]:
        return self.ledger.days(source.id, month)

    def periods(self, line: Line, month: Month) -> list[Period]:
        return [*self.days(line, month), month]

    def is_missing(self, source: Line | Source, month: Month) -> bool:
        return self.ledger.is_missing(source, month)

    def unlogged(self, source: Line | Source, month: Month, work: Worksheet = SILENT) -> Figure | None:
        """The month's stated totals; unknown if the month is missing; None if neither."""
        amounts = self.ledger.amounts(source.id, month)
        if not amounts and not self.is_missing(source, month):
            return None
        if not amounts and isinstance(source, Line):
            work.note(f"{source.id} has no entries for {month.label} and is not marked idle.")
            return Figure.unknown(gap(GapKind.USAGE, source.id, month))
        stated = {(each.quantity, each.cas): each.value * BASE_UNITS_IN[each.unit] for each in amounts}
        if isinstance(source, Source):
            stated = {(each, ""): ZERO for each in SOURCE_POLLUTANTS if each not in source.emits} | stated
        work.table(
            ("Stated for the month", "Amount", "Unit"),
            (
                (f"{each.quantity.label} {each.cas}".strip(), as_typed(each.value), each.unit)
                for each in amounts
            ),
        )
        figure = Figure.between(*self.in_stated(stated), gap(GapKind.AMOUNT, source.id, month, self.wanted))
        if figure.high == INFINITY:
            work.note(f"{source.id} has no total of {self.wanted} for {month.label}.")
        return figure

    @property
    def wanted(self) -> str:
        return self.name

    def undated(self, source: Line | Source, month: Month, work: Worksheet = SILENT) -> Figure | None:
        """Whatever is known only by the month."""
        logged = self.logged(source, month, work) if isinstance(source, Line) else None
        parts = [each for each in (logged, self.unlogged(source, month, work)) if each and each != NOTHING]
        return total(parts) if parts else None

    def month(self, source: Line | Source, month: Month, work: Worksheet = SILENT) -> Figure:
        if work.recording or (source.id, month) not in self._months:
            logged = self.logged_in_month(source, month, work) if isinstance(source, Line) else NOTHING
            self._months[source.id, month] = logged + (self.unlogged(source, month, work) or NOTHING)
        return self._months[source.id, month]


class UsageMeter(Meter):
    """A quantity that follows from the products used."""

    @abstractmethod
    def weigh(self, uses: list[Use], period: Period, work: Worksheet = SILENT) -> Figure: ...

    def counted(self, uses: list[Use]) -> list[Use]:
        return uses

    def logged(self, line: Line, period: Period, work: Worksheet = SILENT) -> Figure | None:
        uses = self.counted(self.ledger.uses(line.id, period))
        if not uses:
            return None
        self.ledger.explain_entries(line.id, period, work)
        return self.weigh(uses, period, work)

    def logged_in_month(self, line: Line, month: Month, work: Worksheet) -> Figure:
        uses = self.counted(self.ledger.month_uses(line.id, month))
        return self.weigh(uses, month, work) if uses else NOTHING


class GallonsMeter(UsageMeter):
    name, unit = "Coating and thinner", "gal"

    def counted(self, uses: list[Use]) -> list[Use]:
        return [use for use in uses if use.type is not MaterialType.CLEANUP]

    def weigh(self, uses: list[Use], period: Period, work: Worksheet = SILENT) -> Figure:
        gallons = [use.total_gallons for use in uses]
        explain_weighed(uses, work)
        rows = ((use.cell, use.type.label, figure) for use, figure in zip(uses, gallons, strict=True))
        work.table(("Product", "Used as", "V, gal"), rows, ("Total, without cleanup", "", total(gallons)))
        return total(gallons)

    def in_stated(self, stated: Stated) -> tuple[Decimal, Decimal]:
        return _as_stated(stated, Quantity.COATING_GALLONS)


class MassMeter(UsageMeter):
    unit = "lb"

    def __init__(self, ledger: Ledger, pollutant: Pollutant, wanted: str = "") -> None:
        super().__init__(ledger)
        self.pollutant, self.name, self._wanted = pollutant, pollutant.name, wanted
        self._per_gallon: dict[Formulation, list[tuple[Form, Figure]]] = {}

    @property
    def wanted(self) -> str:
        return self._wanted or self.name

    def per_gallon(self, formulation: Formulation) -> list[tuple[Form, Figure]]:
        if formulation not in self._per_gallon:
            pounds: dict[Form, Figure] = {}
            for composition, share in formulation.shares:
                for form, figure in self.pollutant.in_gallon(composition):
                    pounds[form] = pounds.get(form, NOTHING) + figure * share
            found = [(form, figure) for form, figure in pounds.items() if figure.high]
            self._per_gallon[formulation] = found or [(Form.ORGANIC, NOTHING)]
        return self._per_gallon[formulation]

    def _emitted(self, use: Use, formulation: Formulation) -> Iterator[tuple[Figure, Figure, Figure, Figure]]:
        gallons = use.volume(formulation)
        for form, content in self.per_gallon(formulation):
            credit = use.credit.on(form)
            yield gallons, content, credit, EMITTED(V=gallons, C=content, R=credit)

    def weigh(self, uses: list[Use], period: Period, work: Worksheet = SILENT) -> Figure:
        figure = total(
            one_of(
                (total(row[-1] for row in self._emitted(use, each)) for each in use.formulations), use.by_day
            )
            for use in uses
        )
        if work.recording:
            self._explain(uses, period, figure, work)
        return figure

    def _explain(self, uses: list[Use], period: Period, figure: Figure, work: Worksheet) -> None:
        abatement = self.ledger.abatement[uses[0].line]
        abatement.explain_control(period, work)
        if any(
            form is Form.SOLID
            for use in uses
            for each in use.formulations
            for form, _ in self.per_gallon(each)
        ):
            abatement.explain_overspray(period, work)
        explain_weighed(uses, work)
        work.table(
            (
                "Product",
                "Used as",
                "Data sheet or recipe",
                "V, gal",
                f"C, lb {self.name}/gal",
                "R, %",
                "E, lb",
            ),
            (
                (use.cell, use.type.label, f"{'or ' * bool(index)}{each.label}", *row)
                for use in uses
                for index, each in enumerate(use.formulations)
                for row in self._emitted(use, each)
            ),
            ("Total", "", "", "", "", "", figure),
            [EMITTED],
        )
        if any(use.type is MaterialType.CLEANUP for use in uses):
            work.note("Cleanup counts net of what was recovered.")
        explain_products(uses, work)

    def in_stated(self, stated: Stated) -> tuple[Decimal, Decimal]:
        return self.pollutant.in_stated(stated)


class HoursMeter(Meter):
    name, unit = "Operating hours", "h"

    def days(self, source: Line | Source, month: Month) -> list[date]:
        return [
            day
            for day in month.days
            if (source.id, day) in self.ledger.hours or self.ledger.entries(source.id, day)
        ]

    def is_missing(self, source: Line | Source, month: Month) -> bool:
        logged = any((source.id, period) in self.ledger.hours for period in (month, *month.days))
        return not logged and super().is_missing(source, month)

    def logged(self, line: Line, period: Period, work: Worksheet = SILENT) -> Figure | None:
        hours = self._hours(line, period)
        if hours:
            work.table(("Period", "Hours"), [(_entries_cell(line, period), hours)])
        return hours

    def logged_in_month(self, line: Line, month: Month, work: Worksheet) -> Figure:
        found = {
            period: hours for period in self.periods(line, month) if (hours := self._hours(line, period))
        }
        rows: Iterator[Row] = ((_entries_cell(line, period), hours) for period, hours in found.items())
        work.table(("Period", "Hours"), rows, ("Total", total(found.values())))
        return total(found.values())

    def _hours(self, line: Line, period: Period) -> Figure | None:
        logged = self.ledger.hours
        if (line.id, period) in logged:
            return Figure.exact(logged[line.id, period])
        # Hours may be kept by the month and usage by the day, or the other way round.
        others = period.days if isinstance(period, Month) else (Month.of(period),)
        if any((line.id, each) in logged for each in others):
            return None
        return hours_in_entries(self.ledger, line, period)

    def in_stated(self, stated: Stated) -> tuple[Decimal, Decimal]:
        return _as_stated(stated, Quantity.OPERATING_HOURS)


def hours_in_entries(ledger: Ledger, line: Line, period: Period) -> Figure | None:
    """Runs with times count once where they overlap. Bare hours may or may not overlap."""
    entries = [entry for entry in ledger.entries(line.id, period) if entry.quantity]
    if not entries:
        return None
    timed = sum((minutes(*span) for span in union([entry.run for entry in entries if entry.run])), ZERO) / 60
    bare = [entry.hours for entry in entries if not entry.run]
    known = [hours for hours in bare if hours is not None]
    low = max([timed, *known])
    most = HOURS_PER_DAY * len(days_of(period))
    high = most if None in bare else min(most, timed + sum(known))
    return Figure.between(low, max(low, high), gap(GapKind.HOURS, line.id, Month.of(period)))


def _entries_cell(line: Line, period: Period) -> Cell:
    return Cell(period_label(period), link=Link(LinkKind.ENTRIES, line.id, str(period)))


def _as_stated(stated: Stated, quantity: Quantity) -> tuple[Decimal, Decimal]:
    return stated.get((quantity, ""), ZERO), stated.get((quantity, ""), INFINITY)


class Scope:
    """What a limit on a total covers: its lines and sources, and the meters that read them."""

    def __init__(self, limit: Limit, ledger: Ledger) -> None:
        self.limit, self.ledger = limit, ledger
        self.lines = ledger.lines_of(limit)
        self.sources: list[Line | Source] = [*self.lines]
        self.meters: Sequence[Meter]
        if limit.quantity is Quantity.COATING_GALLONS:
            self.meters = [GallonsMeter(ledger)]
        elif limit.quantity is Quantity.OPERATING_HOURS:
            self.meters = [HoursMeter(ledger)]
        else:
            wanted = "single HAP" if limit.quantity is Quantity.SINGLE_HAP else ""
            self.meters = [MassMeter(ledger, pollutant, wanted) for pollutant in pollutants_of(limit, ledger)]
            self.sources += [] if limit.lines else ledger.site.sources

    def assess(
        self,
        period: object,
        month: Month,
        measure: Callable[[Meter, Worksheet], Figure],
        pending: frozenset[Gap] = NO_GAPS,
    ) -> Finding:
        """Judges the one meter's figure, or for a single-HAP limit the highest HAP's."""
        figures = {meter: measure(meter, SILENT) for meter in self.meters}
        top = max(figures, key=lambda meter: (figures[meter].low, figures[meter].high))
        several = self.limit.quantity is Quantity.SINGLE_HAP

        def working(work: Worksheet) -> Figure:
            if work.recording:
                if several:
                    work.section("Each HAP")
                    work.note(
                        f"A compound group counts as one HAP. The highest is worked out below: {top.name}."
                    )
                    ranked = sorted(
                        figures.items(), key=lambda item: (item[1].low, item[1].high), reverse=True
                    )
                    work.table(
                        ("HAP", "lb"), ((meter.name, figure) for meter, figure in ranked if figure.high)
                    )
                measure(top, work)
            return highest(figures.values())

        line = self.sources[0].id if len(self.sources) == 1 else None
        finding = assess(self.limit, line, period, month, working, pending)
        return replace(finding, remark=top.name) if several and figures[top].low else finding
