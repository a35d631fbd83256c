"""A facility's potential to emit on a day: each line and other source, each pollutant, each column."""

from datetime import date
from functools import cached_property

from calculations.figure import Figure, highest, total
from calculations.gaps import NO_GAPS, Gap, GapKind, gap
from calculations.ledger import Ledger
from calculations.potential import allowable
from calculations.potential.columns import Column, conditions_in
from calculations.potential.lines import LinePotential
from calculations.potential.pollutants import Tracked, tracked_pollutants
from calculations.potential.records import SourcePotential
from calculations.potential.sources import source_tons
from calculations.records import Line, Site, Source
from calculations.terms import Quantity
from calculations.worksheet import SILENT, Worksheet


class Assessment:
    """To try other hours, gallons, coatings or control, give it a site with those records replaced."""

    def __init__(self, site: Site, day: date) -> None:
        self.site, self.day = site, day
        self.ledger = Ledger(site)
        # One that has yet to start counts: a permit to install is figured before it does.
        self.lines = [each for each in site.lines if not each.ended or each.ended >= day]
        self.sources = [each for each in site.sources if not each.ended or each.ended >= day]
        self.units: list[Line | Source] = [*self.lines, *self.sources]
        scenarios = {each.line: each for each in site.potential.lines}
        self.scenarios = {
            line.id: LinePotential(self.ledger, scenarios[line.id], day)
            for line in self.lines
            if line.id in scenarios
        }
        self.stated = {each.source: each for each in site.potential.sources}
        self.pollutants = {each.key: each for each in tracked_pollutants(self.ledger)}
        self.haps = [each for each in self.pollutants.values() if each.is_one_hap]
        self._tons: dict[tuple[str, str, Column], Figure] = {}

    def of(self, quantity: Quantity) -> list[Tracked]:
        """One pollutant, or for SINGLE_HAP each HAP."""
        return [each for each in self.pollutants.values() if each.quantity is quantity]

    def tons(
        self, unit: Line | Source, pollutant: Tracked, column: Column, work: Worksheet = SILENT
    ) -> Figure:
        key = unit.id, pollutant.key, column
        if work.recording or key not in self._tons:
            work.section(f"{unit.id} {unit.name}")
            self._tons[key] = self._worked_out(unit, pollutant, column, work)
        return self._tons[key]

    def _worked_out(self, unit: Line | Source, pollutant: Tracked, column: Column, work: Worksheet) -> Figure:
        if isinstance(unit, Source):
            stated = self.stated.get(unit.id, SourcePotential(unit.id))
            return source_tons(unit, stated, pollutant, column, work)
        line = self.scenarios.get(unit.id)
        if line is None:
            work.note(f"{unit.id} has no worst scenario yet, so what it could emit is unknown.")
            return Figure.unknown(gap(GapKind.POTENTIAL, unit.id, "", "its worst scenario"))
        if line.scenario.description:
            work.note(f"Worst scenario: {line.scenario.description}")
        if column is Column.ALLOWABLE:
            limits = allowable.binding_limits(self.site.limits, line.day)
            return allowable.line_allowable(line, limits, pollutant, work)
        return line.tons(pollutant.meter.per_gallon, conditions_in(column, line.scenario, work), work)

    def total(self, pollutant: Tracked, column: Column, work: Worksheet = SILENT) -> Figure:
        by_unit = {unit.id: self.tons(unit, pollutant, column) for unit in self.units}
        figure = total(by_unit.values())
        work.section(f"{pollutant.name}: the facility")
        work.table(
            ("Line or source", "tons/yr"),
            ((f"{unit.id} {unit.name}", by_unit[unit.id]) for unit in self.units),
            ("Total", figure),
        )
        if not self.site.lines:
            work.note("The facility has no coating line yet, so its total is unknown.")
            return figure + Figure.unknown(gap(GapKind.LINES))
        if column is Column.ALLOWABLE:
            limits = allowable.binding_limits(self.site.limits, self.day)
            return allowable.facility_allowable(by_unit, limits, pollutant, work)
        return figure

    def highest(self, quantity: Quantity, column: Column) -> tuple[Tracked, Figure]:
        """The facility's total. For SINGLE_HAP it is the highest HAP's, each summed over the facility."""
        totals = {each: self.total(each, column) for each in self.of(quantity)}
        top = max(reversed(totals), key=lambda each: (totals[each].high, totals[each].low))
        return top, highest(totals.values())

    @cached_property
    def listed(self) -> list[Tracked]:
        """The pollutants worth a row. A HAP that nothing here is known to hold goes with all others."""
        *named, other = self.haps
        totals = {each: self.total(each, Column.UNRESTRICTED) for each in self.haps}

        def ends(hap: Tracked) -> list[object]:
            figures = (self.tons(unit, hap, Column.UNRESTRICTED) for unit in self.units)
            return [(each.low, each.high) for each in figures]

        present = sorted((each for each in named if ends(each) != ends(other)), key=lambda h: -totals[h].low)
        wholes = [each for each in self.pollutants.values() if not each.is_one_hap]
        return [*wholes, *present, *([other] if totals[other].high else [])]

    @property
    def gaps(self) -> frozenset[Gap]:
        """What leaves any line's or source's figure open, even where a limit bounds the total."""
        figures = [
            self.tons(unit, each, column) for unit in self.units for each in self.listed for column in Column
        ]
        wanted = NO_GAPS if self.site.lines else gap(GapKind.LINES)
        return wanted.union(*(each.gaps for each in figures if each.low != each.high))
