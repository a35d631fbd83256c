"""A meter reads one quantity off the ledger, for a line or source and a day or month."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterator
from datetime import date
from decimal import Decimal

from calculations.checks.pollutants import Pollutant, Stated, as_stated
from calculations.chemicals import Form
from calculations.coatings.products import Formulation
from calculations.figure import NOTHING, Figure, one_of, total
from calculations.formula import Formula
from calculations.gaps import GapKind, gap
from calculations.ledger import Ledger, Use, Uses, explain_products, explain_weighed
from calculations.periods import Month, Period
from calculations.records import Line, Source
from calculations.terms import SOURCE_POLLUTANTS, MaterialType, Quantity
from calculations.units import BASE_UNITS_IN, INFINITY, ZERO
from calculations.worksheet import SILENT, Row, Worksheet, as_typed

EMITTED = Formula("Emitted", "E = V * C * (1 - R / 100)", "lb")
EMITTED_BY_WEIGHT = Formula("Emitted from a weighed amount", "E = M * W / 100 * (1 - R / 100)", "lb")
GALLONS_OF = {
    Quantity.COATING_GALLONS: ("Coating and thinner", (MaterialType.COATING, MaterialType.THINNER)),
    Quantity.CLEANUP_GALLONS: ("Cleanup solvent", (MaterialType.CLEANUP,)),
    Quantity.MATERIAL_GALLONS: ("Coating and solvent", tuple(MaterialType)),
}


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

    @abstractmethod
    def logged_in_month(self, line: Line, month: Month, work: Worksheet) -> Figure: ...

    def days(self, source: Line | Source, month: Month) -> list[date]:
        return self.ledger.days(source.id, month)

    def is_missing(self, source: Line | Source, month: Month) -> bool:
        return self.ledger.is_missing(source, month)

    def unlogged(self, source: Line | Source, month: Month, work: Worksheet = SILENT) -> Figure | None:
        """The month's stated totals; unknown if the month is missing; None if neither."""
        amounts = self.ledger.amounts(source.id, month)
        if not amounts and not self.is_missing(source, month):
            return None
        if not amounts and isinstance(source, Line):
            work.note(f"{source.id} has no entries for {month.label} and is not marked idle.")
            return Figure.unknown(self.ledger.usage_wanted(source, month))
        stated: Stated = {}
        for amount in amounts:
            key = amount.quantity, amount.cas
            stated[key] = stated.get(key, ZERO) + amount.value * BASE_UNITS_IN[amount.unit]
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
        figure = self._months.get((source.id, month))
        if figure is None or work.recording:
            logged = self.logged_in_month(source, month, work) if isinstance(source, Line) else NOTHING
            figure = self._months[source.id, month] = logged + (self.unlogged(source, month, work) or NOTHING)
        return figure


class UsageMeter(Meter):
    """A quantity that follows from the products used."""

    # Two meters that have this in common give the same figure for the same uses.
    reads: Hashable

    @abstractmethod
    def weigh(self, uses: list[Use], period: Period, work: Worksheet = SILENT) -> Figure: ...

    def counted(self, uses: list[Use]) -> list[Use]:
        return uses

    def logged(self, line: Line, period: Period, work: Worksheet = SILENT) -> Figure | None:
        uses = self.ledger.uses(line.id, period)
        if work.recording and self.counted(uses):
            self.ledger.explain_entries(line.id, period, work)
        return self._read(uses, period, work)

    def logged_in_month(self, line: Line, month: Month, work: Worksheet) -> Figure:
        return self._read(self.ledger.month_uses(line.id, month), month, work) or NOTHING

    def _read(self, uses: Uses, period: Period, work: Worksheet) -> Figure | None:
        if work.recording or self.reads not in uses.figures:
            counted = self.counted(uses)
            uses.figures[self.reads] = self.weigh(counted, period, work) if counted else None
        return uses.figures[self.reads]


class GallonsMeter(UsageMeter):
    unit = "gal"

    def __init__(self, ledger: Ledger, quantity: Quantity = Quantity.COATING_GALLONS) -> None:
        self.quantity = self.reads = quantity
        self.name, self._types = GALLONS_OF[quantity]
        # A limit on usage counts solvent that was recovered afterward.
        super().__init__(ledger.before_recovery if MaterialType.CLEANUP in self._types else ledger)

    def counted(self, uses: list[Use]) -> list[Use]:
        return [use for use in uses if use.type in self._types]

    def weigh(self, uses: list[Use], period: Period, work: Worksheet = SILENT) -> Figure:
        gallons = [use.total_gallons for use in uses]
        explain_weighed(uses, work)
        rows = ((use.cell, use.type.label, figure) for use, figure in zip(uses, gallons, strict=True))
        label = "Total, before recovery" if MaterialType.CLEANUP in self._types else "Total, without cleanup"
        work.table(("Product", "Used as", "V, gal"), rows, (label, "", total(gallons)))
        return total(gallons)

    def in_stated(self, stated: Stated) -> tuple[Decimal, Decimal]:
        return as_stated(self.quantity, within=(Quantity.MATERIAL_GALLONS,))(stated)


class MassMeter(UsageMeter):
    unit = "lb"

    def __init__(self, ledger: Ledger, pollutant: Pollutant, wanted: str = "") -> None:
        super().__init__(ledger)
        self.pollutant, self.name, self._wanted = pollutant, pollutant.name, wanted
        self.reads = pollutant
        self._per_gallon = ledger.groundwork.per_gallon.setdefault(pollutant, {})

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

    def _by_volume(self, use: Use, formulation: Formulation) -> Iterator[tuple[Figure, ...]]:
        gallons = Figure.exact(use.gallons) if formulation.by_weight else use.volume(formulation)
        for form, content in self.per_gallon(formulation) if gallons.high else ():
            credit = use.credit.on(form)
            yield gallons, content, credit, EMITTED(V=gallons, C=content, R=credit)

    def _by_weight(self, use: Use, formulation: Formulation) -> Iterator[tuple[Figure, ...]]:
        if use.pounds and formulation.by_weight:
            pounds = Figure.exact(use.pounds)
            for form, pct in self.per_gallon(formulation.by_weight):
                credit = use.credit.on(form)
                yield pounds, pct, credit, EMITTED_BY_WEIGHT(M=pounds, W=pct, R=credit)

    def _emitted(self, use: Use, formulation: Formulation) -> Figure:
        return total(
            row[-1] for row in (*self._by_volume(use, formulation), *self._by_weight(use, formulation))
        )

    def weigh(self, uses: list[Use], period: Period, work: Worksheet = SILENT) -> Figure:
        figure = total(
            one_of((self._emitted(use, each) for each in use.formulations), use.by_day) for use in uses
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
        weighed, measured = _rows(uses, self._by_weight), _rows(uses, self._by_volume)
        first, last = ("Product", "Used as", "Data sheet or recipe"), ("R, % held back", "E, lb")
        whole = ("Total of both tables" if weighed and measured else "Total", "", "", "", "", "", figure)
        work.table(
            (*first, "M, lb", f"W, % {self.name}", *last),
            weighed,
            () if measured else whole,
            [EMITTED_BY_WEIGHT],
        )
        work.table((*first, "V, gal", f"C, lb {self.name}/gal", *last), measured, whole, [EMITTED])
        if any(len(use.formulations) > 1 for use in uses):
            work.note("A monthly total lies between the best and the worst data sheet in force that month.")
        if any(use.type is MaterialType.CLEANUP for use in uses):
            work.note("Cleanup counts net of what was recovered.")
        explain_products(uses, work)

    def in_stated(self, stated: Stated) -> tuple[Decimal, Decimal]:
        return self.pollutant.in_stated(stated)


def _rows(uses: list[Use], figures: Callable[[Use, Formulation], Iterator[tuple[Figure, ...]]]) -> list[Row]:
    return [
        (use.cell, use.type.label, f"{'or ' * bool(index)}{each.label}", *row)
        for use in uses
        for index, each in enumerate(use.formulations)
        for row in figures(use, each)
    ]
