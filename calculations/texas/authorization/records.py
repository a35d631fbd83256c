"""A shop's answers. `None` is unanswered, never zero or no."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from calculations.terms import LimitPeriod, Quantity, Term
from calculations.units import INFINITY

HOUR, FIVE_HOURS, DAY = LimitPeriod.HOUR, LimitPeriod.FIVE_HOURS, LimitPeriod.ANY_24_HOURS
WEEK, YEAR = LimitPeriod.WEEK, LimitPeriod.ROLLING_12_MONTHS
HOURS_IN = {HOUR: 1, FIVE_HOURS: 5, DAY: 24, WEEK: 168, YEAR: 8760}
SPANS = {HOUR: "one hour", FIVE_HOURS: "five hours", DAY: "24 hours", WEEK: "seven days", YEAR: "a year"}


def times_to_cover(longer: LimitPeriod, shorter: LimitPeriod) -> int:
    return -(-HOURS_IN[longer] // HOURS_IN[shorter])


class Contaminant(Term):
    VOC = "voc", "VOC"
    EXEMPT_SOLVENT = "exempt_solvent", "exempt solvent"
    PARTICULATE = "particulate", "particulate"
    NOX = "nox", "NOx"
    CO = "co", "CO"
    SO2 = "so2", "SO₂"
    TOTAL_HAP = "total_hap", "all HAP together"
    SINGLE_HAP = "single_hap", "any one HAP"

    @property
    def quantity(self) -> Quantity | None:
        """None for those that only burners emit, which usage records do not follow."""
        return next((each for each in Quantity if each.value == self.value), None)


class Determination(Term):
    NONE = "neither", "None of these"
    LIST = "list", "It is on TCEQ's list of de minimis facilities"
    SCREENING = "screening_levels", "It is within the effects screening levels and their rate caps"
    CASE_BY_CASE = "case_by_case", "TCEQ found it de minimis, case by case"


class Fuel(Term):
    NONE = "electric", "Electric, or it burns nothing"
    NATURAL_GAS = "natural_gas", "Sweet natural gas"
    LPG = "lpg", "Propane or other liquid petroleum gas"
    FUEL_GAS = "fuel_gas", "Other fuel gas"
    FUEL_OIL = "fuel_oil", "Number 2 fuel oil"
    OTHER = "other", "Another fuel"


class RatingUnit(Term):
    MMBTU = "mmbtu_per_hour", "MMBtu/h (million Btu an hour)"
    MBTU = "mbtu_per_hour", "MBtu/h (thousand Btu an hour)"
    SCF = "scf_per_hour", "scf/h (cubic feet an hour)"


@dataclass(frozen=True)
class Peak:
    """The most gallons in any period of this length. Coating is as applied, with its thinner."""

    period: LimitPeriod
    coating: Decimal | None = None
    cleanup: Decimal | None = None
    # The part of the cleanup solvent that goes to the waste drum. Blank earns no credit.
    waste: Decimal | None = None


@dataclass(frozen=True)
class Share:
    """The most gallons of a line's coating that are this product."""

    material: str
    five_hours: Decimal | None = None
    year: Decimal | None = None

    def most_in(self, period: LimitPeriod) -> Decimal:
        by_batch = None if self.five_hours is None else self.five_hours * times_to_cover(period, FIVE_HOURS)
        return min((each for each in (by_batch, self.year) if each is not None), default=INFINITY)


@dataclass(frozen=True)
class Tons:
    """In a year."""

    of: Contaminant
    tons: Decimal


@dataclass(frozen=True)
class LineAnswers:
    line: str
    peaks: tuple[Peak, ...] = ()
    # Cleanup never shares an hour with painting.
    cleans_apart: bool | None = None
    replaces_filters: bool | None = None
    property_line_ft: Decimal | None = None
    neighbor_ft: Decimal | None = None
    shares: tuple[Share, ...] = ()


@dataclass(frozen=True)
class SourceAnswers:
    source: str
    fuel: Fuel | None = None
    rating: Decimal | None = None
    rating_unit: RatingUnit | None = None
    heating_value_btu_scf: Decimal | None = None
    hours_per_year: Decimal | None = None
    # Grains in 100 dry standard cubic feet of fuel gas, or percent by weight of fuel oil.
    sulfur: Decimal | None = None
    # Its busiest year, where appendix I does not give it.
    emits: tuple[Tons, ...] = ()


@dataclass(frozen=True)
class Authorization:
    # Site-wide, in a year.
    coating_gallons: Decimal | None = None
    solvent_gallons: Decimal | None = None
    dye_pounds: Decimal | None = None
    bleach_gallons: Decimal | None = None
    fragrance_gallons: Decimal | None = None
    detergent_gallons: Decimal | None = None
    determination: Determination | None = None
    determination_record: str = ""
    in_violation: bool | None = None

    all_listed: bool | None = None
    refinishes_vehicles: bool | None = None
    metalizes: bool | None = None
    cleans_spills: bool | None = None
    runs_fans: bool | None = None
    closes_containers: bool | None = None
    disposes_of_waste: bool | None = None
    opacity_pct: Decimal | None = None
    keeps_records: bool | None = None
    other_contaminant_tons: Decimal | None = None
    # Of the overspray that leaves the site.
    pm10_pct: Decimal | None = None
    pm25_pct: Decimal | None = None
    # Usage before this day is not held against the hourly, daily and weekly answers.
    practice_changed: date | None = None

    registered: bool | None = None
    site_approved: bool | None = None
    inventory_requested: bool | None = None
    small_business: bool | None = None
    process: tuple[str, ...] = ()
    equipment: tuple[str, ...] = ()
    hours_per_day: Decimal | None = None
    days_per_week: Decimal | None = None
    weeks_per_year: Decimal | None = None

    certified: tuple[Tons, ...] = ()
    certified_on: date | None = None

    lines: tuple[LineAnswers, ...] = ()
    sources: tuple[SourceAnswers, ...] = ()


NO_ANSWERS = Authorization()
