"""An oven, heater or other source: its burner by RG-404's appendix I, and what else it emits."""

from decimal import Decimal

from calculations.figure import NOTHING, Figure, highest
from calculations.formula import Formula
from calculations.potential.formulas import HOURS_PER_YEAR
from calculations.records import Source
from calculations.terms import SourceType
from calculations.texas import formulas
from calculations.texas.authorization.judging import no_less_than, wanted
from calculations.texas.authorization.records import Contaminant, Fuel, RatingUnit, SourceAnswers
from calculations.units import INFINITY, ZERO
from calculations.worksheet import SILENT, Worksheet

_FROM_MBTU = Formula("Burner rating", "B = R / 1000", "MMBtu/hr")
_FROM_SCF = Formula("Burner rating", "B = R * HV / 1000000", "MMBtu/hr")
FACTOR_KEYS = {
    Contaminant.NOX: "nox",
    Contaminant.CO: "co",
    Contaminant.PARTICULATE: "pm",
    Contaminant.VOC: "voc",
    Contaminant.SO2: "so2",
}


class SourceRates:
    def __init__(self, source: Source, answers: SourceAnswers) -> None:
        self.source, self.id, self.answers = source, source.id, answers
        # The solvent that an oven drives off is counted on the lines.
        self.only_burns = source.type in (SourceType.OVEN, SourceType.BOILER)
        self.stated = {each.of: each.tons for each in answers.emits}
        typical = formulas.NATURAL_GAS_BTU_SCF if answers.fuel is Fuel.NATURAL_GAS else None
        self.heating_value = answers.heating_value_btu_scf or typical
        self.hours = Figure.given(answers.hours_per_year, wanted("its hours a year", self.id), HOURS_PER_YEAR)

    def mmbtu_per_hour(self, work: Worksheet = SILENT) -> Decimal | None:
        rating, unit = self.answers.rating, self.answers.rating_unit
        if rating is None or unit is None:
            return None
        if unit is RatingUnit.SCF:
            return self.heating_value and work.apply(_FROM_SCF, R=rating, HV=self.heating_value)
        return work.apply(_FROM_MBTU, R=rating) if unit is RatingUnit.MBTU else rating

    def burner_lb_hr(self, of: Contaminant) -> Figure:
        fuel, rating = self.answers.fuel, self.mmbtu_per_hour()
        if fuel is Fuel.NONE or of is Contaminant.EXEMPT_SOLVENT:
            return NOTHING
        if fuel is None or (fuel is Fuel.NATURAL_GAS and rating is None):
            return Figure.unknown(wanted("its fuel and its burner's rating", self.id))
        if of not in FACTOR_KEYS:
            # The guide has no factor for HAP, which are a part of the VOC and the particulate.
            whole = self.burner_lb_hr(Contaminant.VOC) + self.burner_lb_hr(Contaminant.PARTICULATE)
            return Figure.unknown(wanted("its tons of HAP", self.id), whole.high)
        is_covered = fuel is Fuel.NATURAL_GAS and rating and rating <= formulas.LARGEST_BURNER_MMBTU_HR
        if not (is_covered and rating and self.heating_value):
            return Figure.unknown(wanted(f"its tons of {of.label}", self.id))
        factor = formulas.gas_factors(rating)[FACTOR_KEYS[of]]
        return Figure.exact(formulas.BURNER_HOURLY(EF=factor, B=rating, HV=self.heating_value))

    def tons(self, of: Contaminant, process: Figure) -> Figure:
        """In its busiest year. `process` is what its records and its potential to emit allow."""
        burned = formulas.BURNER_YEARLY(E_h=self.burner_lb_hr(of), H=self.hours)
        if of in self.stated:
            return Figure.exact(max(self.stated[of], burned.low, process.low))
        if of.quantity and of not in FACTOR_KEYS and of is not Contaminant.EXEMPT_SOLVENT:
            parts = [self.stated.get(each, INFINITY) for each in (Contaminant.VOC, Contaminant.PARTICULATE)]
            burned = Figure.unknown(burned.gaps, min(burned.high, sum(parts, ZERO)))
        return no_less_than(burned, process.low) if self.only_burns else burned + process

    def tons_at_capacity(self, of: Contaminant, busiest: Figure, potential: Figure) -> Figure:
        """Method 1. `potential` is what is stated for it under the potential to emit."""
        burned = formulas.BURNER_YEARLY(E_h=self.burner_lb_hr(of), H=HOURS_PER_YEAR)
        if not burned.high.is_finite() and busiest.high.is_finite():
            burned = busiest * HOURS_PER_YEAR / self.hours
        figure = no_less_than(burned, potential.low) if self.only_burns else burned + potential
        if self.stated.get(of, ZERO) > (potential.low if self.only_burns else potential.high):
            # The stated tons are for its own hours, and no potential to emit stands in for the rest.
            figure = highest([figure, Figure.exact(self.stated[of]) * HOURS_PER_YEAR / self.hours])
        return no_less_than(figure, busiest.low)
