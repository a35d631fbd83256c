"""What a limit on a total covers: its lines and sources, and the meters that read them."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from calculations.checks.hours import HoursMeter
from calculations.checks.meters import GALLONS_OF, GallonsMeter, MassMeter, Meter
from calculations.checks.pollutants import pollutants_of
from calculations.figure import Figure, highest
from calculations.findings import Finding, Outcome, assess, in_unit, judge
from calculations.gaps import NO_GAPS, Gap
from calculations.ledger import Ledger
from calculations.periods import Month
from calculations.records import Limit, Line, Source
from calculations.terms import Quantity
from calculations.units import BASE_UNITS_IN
from calculations.worksheet import SILENT, Worksheet

Measuring = Callable[[Meter, Worksheet], Figure]


class Scope:
    def __init__(self, limit: Limit, ledger: Ledger) -> None:
        self.limit, self.ledger = limit, ledger
        self.lines = ledger.lines_of(limit)
        self.sources: list[Line | Source] = [*self.lines]
        self.meters: Sequence[Meter]
        if limit.quantity in GALLONS_OF:
            self.meters = [GallonsMeter(ledger, limit.quantity)]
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
        measure: Measuring,
        pending: frozenset[Gap] = NO_GAPS,
        whole_months: Sequence[Month] = (),
    ) -> Finding:
        """`whole_months` are those that lie entirely in the period."""
        line = self.sources[0].id if len(self.sources) == 1 else None
        if self.limit.quantity is not Quantity.SINGLE_HAP:
            return assess(
                self.limit, line, period, month, lambda work: measure(self.meters[0], work), pending
            )

        figures = {meter: measure(meter, SILENT) for meter in self.meters}
        rows = [(meter.name, figure) for meter, figure in figures.items()] + self._stated_highest(
            whole_months
        )
        top = self._deciding(figures)

        def working(work: Worksheet) -> Figure:
            if work.recording:
                work.section("Each HAP")
                work.note(f"A compound group counts as one HAP. The highest is worked out below: {top.name}.")
                ranked = sorted(rows, key=lambda row: (row[1].low, row[1].high), reverse=True)
                work.table(("HAP", "lb"), (row for row in ranked if row[1].high))
                measure(top, work)
            return highest(figure for _, figure in rows)

        finding = assess(self.limit, line, period, month, working, pending)
        return replace(finding, remark=top.name) if figures[top].low else finding

    def _deciding(self, figures: dict[Meter, Figure]) -> Meter:
        """The HAP that certainly exceeds, or else the one with the highest worst case."""
        surest = max(figures, key=lambda meter: figures[meter].low)
        if judge(in_unit(figures[surest], self.limit), self.limit) is Outcome.EXCEEDS:
            return surest
        return max(figures, key=lambda meter: (figures[meter].high, figures[meter].low))

    def _stated_highest(self, months: Sequence[Month]) -> list[tuple[str, Figure]]:
        """Each stated "single HAP" may be a different one, so only the largest is certain of one HAP."""
        stated = [
            amount.value * BASE_UNITS_IN[amount.unit]
            for source in self.sources
            for month in months
            for amount in self.ledger.amounts(source.id, month)
            if amount.quantity is Quantity.SINGLE_HAP
        ]
        return [("The largest single HAP stated for a month", Figure.exact(max(stated)))] if stated else []
