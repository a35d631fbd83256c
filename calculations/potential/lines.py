"""One coating line's potential to emit, in tons a year."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal

from calculations.abatement import SOLIDS_HELD_BACK, latest
from calculations.chemicals import Form
from calculations.coatings.products import Formulation
from calculations.figure import NOTHING, Figure, highest, total
from calculations.gaps import Gap, GapKind, gap
from calculations.ledger import Ledger
from calculations.potential import formulas
from calculations.potential.bounds import lesser
from calculations.potential.columns import Conditions
from calculations.potential.records import Scenario
from calculations.records import Overspray
from calculations.units import HUNDRED, ONE
from calculations.worksheet import SILENT, Cell, Link, LinkKind, Worksheet

# Pounds of a pollutant in a gallon as applied, by how they reach the air: `MassMeter.per_gallon`.
Content = Callable[[Formulation], list[tuple[Form, Figure]]]


class LinePotential:
    """With the data sheets and control in force on the day, or on its first day if it has yet to start."""

    def __init__(self, ledger: Ledger, scenario: Scenario, day: date) -> None:
        self.scenario = scenario
        self._abatement = ledger.abatement[scenario.line]
        self.line = self._abatement.line
        self.day = max(day, self.line.started)
        self.coatings = [ledger.products.on(name, self.day) for name in scenario.coatings]
        self._cleanup = [
            (ledger.products.on(each.material, self.day), each.gallons_per_year) for each in scenario.cleanup
        ]
        self.control = self._abatement.control_on(self.day)
        self._capture, self._destruction = self._abatement.tested(self.control)
        self._overall = self._abatement.overall_pct(self.control)

    def _wanted(self, what: str) -> frozenset[Gap]:
        return gap(GapKind.POTENTIAL, self.line.id, "", what)

    @property
    def _rate(self) -> Figure:
        return Figure.given(self.scenario.gallons_per_hour, self._wanted("the most gallons an hour"))

    def tons(
        self,
        content: Content,
        conditions: Conditions,
        work: Worksheet = SILENT,
        coating_content: Content | None = None,
    ) -> Figure:
        """`coating_content` stands in for `content` in the coatings, but not in cleanup."""
        work.section(f"{self.line.id}: {'gallons and control' if self.control else 'gallons'}")
        gallons = self.gallons(conditions, work)
        self._explain_control(conditions, work)
        coating = self._coating(coating_content or content, gallons, conditions, work)
        if self.scenario.no_cleanup and not self._cleanup:
            work.note("The line uses no cleanup solvent.")
            return coating
        cleanup = self._cleaning(content, conditions, work)
        work.section(f"{self.line.id}: coating and cleanup")
        rows = (("Coating", coating), ("Cleanup", cleanup))
        work.table(("From", "tons/yr"), rows, ("Total", coating + cleanup))
        return coating + cleanup

    def gallons(self, conditions: Conditions, work: Worksheet = SILENT) -> Figure:
        cap = conditions.gallons
        if cap is not None and self.scenario.gallons_per_hour is None:
            work.note(f"With no hourly rate, the {cap:,f} gallons that are allowed are used.")
            return Figure.exact(cap)
        capacity = work.apply(formulas.GALLONS, Q=self._rate, H=conditions.hours)
        if cap is None or cap >= capacity.high:
            return capacity
        work.note(f"The {cap:,f} gallons that are allowed are fewer, so they are used.")
        return Figure.exact(cap)

    def _explain_control(self, conditions: Conditions, work: Worksheet) -> None:
        if not work.recording:
            return
        if self.control is None or self.control.device is None:
            if conditions.control:
                work.note(f"{self.line.id} has no control device in force, so none is credited.")
        elif not conditions.control:
            work.note(
                f"{self.control.device.name} gets no credit here: no restriction that counts requires it."
            )
        else:
            basis = f" ({self.control.basis})" if self.control.basis else ""
            work.note(f"{self.control.device.name} is credited{basis}. CE is capture and DE destruction.")
            self._abatement.overall_pct(self.control, work)
            if conditions.required_pct is not None and conditions.required_pct < self._overall.high:
                work.note(f"Only {conditions.required_pct:f} % is required, so no more is credited.")

    def _coating(self, content: Content, gallons: Figure, conditions: Conditions, work: Worksheet) -> Figure:
        work.section(f"{self.line.id}: the worst coating")
        if not self.coatings:
            work.note("No coating is listed for the line.")
            return Figure.unknown(self._wanted("the coatings that it may apply"))
        hours = self._running_hours(gallons, conditions, SILENT)
        tons = {each: self._emitted(content(each), gallons, hours, conditions) for each in self.coatings}
        if work.recording:
            worst = max(tons, key=lambda each: (tons[each].high, tons[each].low))
            work.table(
                ("Coating, as applied", "Data sheet or recipe", "C, lb/gal", "tons/yr"),
                (
                    (_cell(each), each.label, total(pounds for _, pounds in content(each)), figure)
                    for each, figure in tons.items()
                ),
            )
            work.note(f"The line is taken to apply only {worst.name}. C is what a whole gallon holds.")
            self._running_hours(gallons, conditions, work)
            self._emitted(content(worst), gallons, hours, conditions, work)
            for each in tons:
                each.explain(work)
        return highest(tons.values())

    def _running_hours(self, gallons: Figure, conditions: Conditions, work: Worksheet) -> Figure:
        """A cap on gallons does not slow the line: at worst it runs flat out while its control is down."""
        is_capped = conditions.gallons is not None and gallons.high == conditions.gallons
        if not (is_capped and conditions.control and self.scenario.control_downtime_hours):
            return Figure.exact(conditions.hours)
        return work.apply(formulas.HOURS_AT_CAPACITY, V=gallons, Q=self._rate)

    def _cleaning(self, content: Content, conditions: Conditions, work: Worksheet) -> Figure:
        if not self._cleanup:
            return Figure.unknown(self._wanted("its cleanup solvent, or that it uses none"))
        is_captured = self.control is not None and self.control.cleanup_captured
        held_to = conditions if is_captured else Conditions()
        parts = []
        for solvent, gallons in self._cleanup:
            work.section(f"{self.line.id}: cleanup with {solvent.name}")
            work.note("V is net of what is recovered, and does not change with the hours.")
            if conditions.control and not is_captured:
                work.note("Cleanup is not captured, so it gets no credit for control.")
            hours = Figure.exact(conditions.hours)
            parts.append(self._emitted(content(solvent), Figure.exact(gallons), hours, held_to, work))
            solvent.explain(work)
        return total(parts)

    def _emitted(
        self,
        content: list[tuple[Form, Figure]],
        gallons: Figure,
        hours: Figure,
        conditions: Conditions,
        work: Worksheet = SILENT,
    ) -> Figure:
        parts = []
        for form, pounds in content:
            tons = work.apply(formulas.UNCONTROLLED, V=gallons, C=pounds)
            if tons.high and form is Form.SOLID:
                tons = self._overspray(tons, conditions, work)
            elif tons.high and form is Form.ORGANIC and conditions.control and self.control:
                tons = self._controlled(tons, hours, conditions.required_pct, work)
            parts.append(tons)
        return total(parts)

    def _controlled(self, tons: Figure, hours: Figure, required: Decimal | None, work: Worksheet) -> Figure:
        downtime = Figure.given(
            self.scenario.control_downtime_hours, self._wanted("control downtime, or 0"), hours.high
        )
        overall = lesser(self._overall, Figure.exact(HUNDRED if required is None else required))
        inputs = (tons, hours, downtime, overall, self._capture, self._destruction)
        if overall == self._overall and hours.low and all(each.low == each.high for each in inputs):
            down = work.apply(formulas.WHILE_DOWN, U=tons, H_d=lesser(downtime, hours), H=hours)
            stack = work.apply(formulas.FROM_STACK, U=tons, U_d=down, CE=self._capture, DE=self._destruction)
            uncaptured = work.apply(formulas.UNCAPTURED, U=tons, U_d=down, CE=self._capture)
            return work.apply(formulas.CONTROLLED, S=stack, F=uncaptured, U_d=down)
        share = lesser(work.apply(formulas.SHARE_DOWN, H_d=downtime, H=hours), Figure.exact(ONE))
        return work.apply(formulas.AFTER_CONTROL, U=tons, R=overall, d=share)

    def _overspray(self, tons: Figure, conditions: Conditions, work: Worksheet) -> Figure:
        """What sticks to the part is a matter of design. A filter is control, which must be enforceable."""
        setup = latest(self.line.overspray, self.day) or Overspray(date.min)

        def pct(value: Decimal | None, name: str) -> Figure:
            return Figure.given(value, gap(GapKind.OVERSPRAY, self.line.id, "", name), HUNDRED)

        work.note(
            "Solids leave as overspray. TE is transfer efficiency, FO fallout and FE filter efficiency, "
            "which counts only where the filters are an enforceable restriction."
        )
        held_back = work.apply(
            SOLIDS_HELD_BACK,
            TE=pct(setup.transfer_efficiency_pct, "transfer efficiency"),
            FO=setup.fallout_pct,
            FE=pct(setup.filter_efficiency_pct, "filter efficiency") if conditions.filters else NOTHING,
        )
        return work.apply(formulas.AS_OVERSPRAY, U=tons, R=held_back)


def _cell(product: Formulation) -> Cell:
    return Cell(product.name, link=Link(LinkKind.PRODUCT, product.name))
