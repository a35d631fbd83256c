"""One line's highest rates, by RG-404's appendixes D, E and F. No add-on control is credited."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from functools import cached_property

from calculations.abatement import SOLIDS_HELD_BACK, latest
from calculations.checks.meters import MassMeter
from calculations.chemicals import Form
from calculations.coatings.products import Formulation
from calculations.figure import NOTHING, Figure, highest, total
from calculations.formula import Formula
from calculations.gaps import NO_GAPS, GapKind, gap
from calculations.potential.columns import Column, conditions_in
from calculations.potential.formulas import HOURS_PER_YEAR
from calculations.potential.lines import LinePotential
from calculations.records import Line, Overspray, WorkArea
from calculations.terms import LimitPeriod, MaterialType, ParticulateControl
from calculations.texas.authorization.gallons import (
    ANSWERED,
    SCENARIO,
    Sourced,
    by_period,
    chosen,
    strongest_first,
)
from calculations.texas.authorization.history import History
from calculations.texas.authorization.judging import no_less_than
from calculations.texas.authorization.records import HOUR, SPANS, YEAR, LineAnswers, Peak
from calculations.texas.formulas import RG_404
from calculations.units import HUNDRED, INFINITY, ONE, POUNDS_PER_TON, ZERO
from calculations.worksheet import SILENT, Worksheet

POUNDS = Formula("Emitted", "M = V * C + V_c * C_c", "lb", f"{RG_404}, appendix D")
_THINNED = Formula("Thinned", "C = C_0 * (1 - s) + C_t * s", "lb/gal", f"{RG_404}, appendix C")


class LineRates:
    def __init__(self, line: Line, history: History, day: date) -> None:
        site = history.ledger.site
        self.line, self.id, self.day, self.history = line, line.id, max(day, line.started), history
        given = (each for each in site.authorization.lines if each.line == line.id)
        self.answers = next(given, LineAnswers(line.id))
        self.scenario = next((each for each in site.potential.lines if each.line == line.id), None)
        self.area = latest(line.work_areas, self.day) or WorkArea(self.day)
        self.overspray = latest(line.overspray, self.day) or Overspray(self.day)
        self.peaks = {period: Peak(period) for period in SPANS} | {p.period: p for p in self.answers.peaks}
        self._uses = history.uses(line)
        self.coatings = self._products(MaterialType.COATING, self.scenario.coatings if self.scenario else ())
        self.thinners = self._products(MaterialType.THINNER, ())
        listed = tuple(each.material for each in self.scenario.cleanup) if self.scenario else ()
        self.solvents = self._products(MaterialType.CLEANUP, listed)

    def _products(self, kind: MaterialType, listed: tuple[str, ...]) -> list[Formulation]:
        """Those of its scenario, and any other that it has lately used."""
        used = sorted({use.name for month in self._uses for use in month if use.type is kind})
        return [self.history.ledger.products.on(name, self.day) for name in dict.fromkeys((*listed, *used))]

    @cached_property
    def recorded_coating(self) -> Sourced:
        return Sourced(self.history.yearly(self.history.coating, self.line), self.history.label)

    @cached_property
    def coating(self) -> dict[LimitPeriod, Sourced]:
        known = {
            period: Sourced(Figure.exact(peak.coating), ANSWERED)
            for period, peak in self.peaks.items()
            if peak.coating is not None
        }
        known[YEAR] = chosen(self.peaks[YEAR].coating, self.recorded_coating)
        if HOUR not in known and self.scenario and self.scenario.gallons_per_hour:
            # What the equipment can do is only a ceiling on what a painter does.
            known[HOUR] = Sourced(Figure.unknown(NO_GAPS, self.scenario.gallons_per_hour), SCENARIO)
        return by_period(known, "coating", self.id)

    @cached_property
    def _listed_cleanup(self) -> Decimal | None:
        if not self.scenario or not (self.scenario.cleanup or self.scenario.no_cleanup):
            return None
        return sum((each.gallons_per_year for each in self.scenario.cleanup), ZERO)

    @cached_property
    def _recorded_cleanup(self) -> Figure:
        return self.history.yearly(self.history.cleanup, self.line)

    @cached_property
    def solvent_drawn(self) -> Sourced:
        """Gallons of cleanup solvent in a year, before any goes to waste."""
        stored = Sourced(self._recorded_cleanup, self.history.label)
        if self._listed_cleanup == 0 and not stored.figure.low:
            stored = Sourced(NOTHING, SCENARIO)
        if self.peaks[YEAR].cleanup is None:
            least = max(self._listed_cleanup or ZERO, *(each.cleanup or ZERO for each in self.peaks.values()))
            if least > stored.figure.low:
                return Sourced(no_less_than(stored.figure, least), "the line's cleanup figures")
        return chosen(self.peaks[YEAR].cleanup, stored)

    @cached_property
    def _evaporated(self) -> Sourced:
        return Sourced(self._recorded_cleanup - self.history.recovered(self.line), self.history.label)

    @cached_property
    def stored_cleanup(self) -> Sourced:
        """The gallons that evaporate in a year, by the scenario or the usage."""
        stored = self._evaporated
        if self._listed_cleanup is not None and self._listed_cleanup >= stored.figure.low:
            stored = Sourced(Figure.exact(self._listed_cleanup), SCENARIO)
        return stored

    @cached_property
    def cleanup(self) -> dict[LimitPeriod, Sourced]:
        """The gallons that evaporate."""
        known = {
            period: Sourced(Figure.exact(peak.cleanup - (peak.waste or ZERO)), ANSWERED)
            for period, peak in self.peaks.items()
            if peak.cleanup is not None
        }
        answer = known.get(YEAR)
        known[YEAR] = chosen(answer.figure.low, self._evaporated) if answer else self.stored_cleanup
        return by_period(known, "cleanup solvent", self.id)

    @cached_property
    def thinner_share(self) -> Decimal:
        """Of thinner logged apart from a mix, in the month that had the most."""

        def share(thinner: Figure, coating: Figure) -> Decimal:
            if not thinner.high:
                return ZERO
            return thinner.high / (thinner.high + coating.low) if thinner.high.is_finite() else ONE

        kinds = MaterialType.THINNER, MaterialType.COATING
        return max(
            share(*(total(use.total_gallons for use in month if use.type is kind) for kind in kinds))
            for month in self._uses
        )

    def _as_applied(self, meter: MassMeter, coating: Formulation) -> list[tuple[Form, Figure]]:
        pounds = dict(meter.per_gallon(coating))
        if self.thinners:
            thinner = highest(dict(meter.per_gallon(t)).get(Form.ORGANIC, NOTHING) for t in self.thinners)
            own = pounds.get(Form.ORGANIC, NOTHING)
            pounds[Form.ORGANIC] = highest([own, _THINNED(C_0=own, C_t=thinner, s=self.thinner_share)])
        return list(pounds.items())

    def held_back_pct(self, work: Worksheet = SILENT) -> Figure:
        """Of the solids. A brush, roller or dip makes no overspray."""
        if self.area.sprays is False:
            return Figure.exact(HUNDRED)
        setup = self.overspray

        def pct(value: Decimal | None, name: str) -> Figure:
            return Figure.given(value, gap(GapKind.OVERSPRAY, self.id, "", name), HUNDRED)

        filters = pct(setup.filter_efficiency_pct, "filter efficiency")
        if self.area.particulate_control is ParticulateControl.NONE or self.line.enclosed is False:
            filters = NOTHING
        transfer = pct(setup.transfer_efficiency_pct, "transfer efficiency")
        return work.apply(SOLIDS_HELD_BACK, TE=transfer, FO=setup.fallout_pct, FE=filters)

    def _emitted(self, pounds: list[tuple[Form, Figure]]) -> Figure:
        escapes = (HUNDRED - self.held_back_pct()) / HUNDRED
        return total(each * escapes if form is Form.SOLID else each for form, each in pounds)

    def content(self, meter: MassMeter, coating: Formulation) -> Figure:
        """Pounds that reach the air from a gallon."""
        return self._emitted(self._as_applied(meter, coating))

    def worst_coating(self, meter: MassMeter) -> Figure:
        if not self.coatings:
            return Figure.unknown(gap(GapKind.POTENTIAL, self.id, "", "the coatings that it may apply"))
        return highest(self.content(meter, each) for each in self.coatings)

    def solvent_content(self, meter: MassMeter, solvent: Formulation) -> Figure:
        return self._emitted(meter.per_gallon(solvent))

    def worst_solvent(self, meter: MassMeter) -> Figure:
        if not self.solvents:
            return Figure.unknown(gap(GapKind.POTENTIAL, self.id, "", "which cleanup solvent it uses"))
        return highest(self.solvent_content(meter, each) for each in self.solvents)

    def average_content(self, meter: MassMeter, period: LimitPeriod) -> Figure:
        """Of the period's gallons, with as much of the stronger coatings as their shares allow."""
        worst, gallons = self.worst_coating(meter), self.coating[period].figure
        if not (self.answers.shares and self.coatings and gallons.high):
            return worst
        most = {each.material: each.most_in(period) for each in self.answers.shares}
        contents = [(self.content(meter, each), most.get(each.name, INFINITY)) for each in self.coatings]
        low, high = worst.low, worst.high
        if gallons.low:
            low = strongest_first(gallons.low, ((each.low, cap) for each, cap in contents)) / gallons.low
        if gallons.high.is_finite():
            high = strongest_first(gallons.high, ((each.high, cap) for each, cap in contents)) / gallons.high
        # Each end goes with the same end of the gallons, so they need not be in order.
        return Figure.between(min(low, high), high, NO_GAPS.union(*(each.gaps for each, _ in contents)))

    def pounds(self, meter: MassMeter, period: LimitPeriod) -> Figure:
        """The most in any such period, from that period's own gallons."""
        coating, cleanup = self.coating[period].figure, self.cleanup[period].figure
        content, solvent = self.average_content(meter, period), self.worst_solvent(meter)
        if period is HOUR and self.answers.cleans_apart:
            return highest([coating * content, cleanup * solvent])
        figure = POUNDS(V=coating, C=content, V_c=cleanup, C_c=solvent)
        return no_less_than(figure, self.history.yearly(meter, self.line).low) if period is YEAR else figure

    def tons_at_capacity(self, meter: MassMeter) -> Figure:
        """Method 1, with credit only for restrictions that are federally enforceable."""
        least = self.history.yearly(meter, self.line).low / POUNDS_PER_TON
        if self.scenario is None:
            unknown = gap(GapKind.POTENTIAL, self.id, "", "the most gallons an hour that it can apply")
            return no_less_than(Figure.unknown(unknown), least)
        # A restriction that the busiest year goes past does not hold the line.
        conditions, busiest = conditions_in(Column.FEDERAL, self.scenario), self.coating[YEAR].figure.low
        if conditions.gallons is not None and conditions.gallons < busiest:
            conditions = replace(conditions, gallons=None)
        rate = self.scenario.gallons_per_hour
        rate = rate and max(rate, self.coating[HOUR].figure.low)
        if rate and rate * conditions.hours < busiest:
            conditions = replace(conditions, hours=HOURS_PER_YEAR)
        scenario = replace(
            self.scenario,
            gallons_per_hour=rate,
            coatings=tuple(each.name for each in self.coatings),
            cleanup=(),
            no_cleanup=True,
        )

        def content(coating: Formulation) -> list[tuple[Form, Figure]]:
            pounds = self._as_applied(meter, coating)
            return [each for each in pounds if each[0] is not Form.SOLID or self.area.sprays is not False]

        potential = LinePotential(self.history.controlled, scenario, self.day)
        coating = potential.tons(content, conditions)
        gallons = no_less_than(self.cleanup[YEAR].figure, self._listed_cleanup or ZERO)
        cleanup = gallons * self.worst_solvent(meter) / POUNDS_PER_TON
        # The records are read without control, so they are a floor only where none is credited.
        return no_less_than(coating + cleanup, ZERO if conditions.control else least)
