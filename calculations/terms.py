"""The closed vocabularies of the records. Each value is what a site folder writes."""

from __future__ import annotations

from enum import StrEnum
from functools import cached_property
from typing import Self

from calculations.units import CONTENT_UNITS


class Term(StrEnum):
    label: str

    def __new__(cls, value: str, label: str = "") -> Self:
        term = str.__new__(cls, value)
        term._value_ = value
        term.label = label or value.replace("_", " ").capitalize()
        return term

    @classmethod
    def choices(cls) -> list[tuple[str, str]]:
        return [(term.value, term.label) for term in cls]


class MaterialType(Term):
    COATING = "coating"
    THINNER = "thinner"
    CLEANUP = "cleanup"


class SheetSource(Term):
    SUPPLIER = "Supplier", "Supplier's data sheet"
    METHOD_24 = "Method 24", "Method 24 test"


class VocBasis(Term):
    """Which figure is right where a sheet's stated VOC and its composition disagree."""

    STATED = "stated", "The VOC figure that the sheet states"
    DERIVED = "derived", "The figure derived from its composition"


class DeviceType(Term):
    THERMAL_OXIDIZER = "thermal_oxidizer"
    CATALYTIC_OXIDIZER = "catalytic_oxidizer"
    CARBON_ADSORBER = "carbon_adsorber"
    CONDENSER = "condenser"
    CONCENTRATOR = "concentrator"
    OTHER = "other"


class MonitorPlace(Term):
    FIREBOX = "firebox", "In the firebox"
    BEFORE_CATALYST = "before_catalyst", "Just before the catalyst bed"
    AFTER_CATALYST = "after_catalyst", "Just after the catalyst bed"
    OTHER = "other", "Elsewhere"


class StreamKind(Term):
    INLET = "inlet", "Into the device"
    OUTLET = "outlet", "Out of the device"
    UNCAPTURED = "uncaptured", "Straight to the air"


class ParticulateControl(Term):
    DRY_FILTER = "dry_filter", "Dry filters"
    WATER_WASH = "water_wash"
    NONE = "neither"


class Operations(Term):
    """How a limit of Texas's permit by rule groups the coating lines. Other sources are not in it."""

    TOGETHER = "together", "All coating operations together"
    EACH_BOOTH = "each_booth", "Each booth, and all other work together"
    SPRAYED_METALS = "sprayed_metals", "Work outside booths, where the listed metals are sprayed"


class SourceType(Term):
    OVEN = "oven"
    DEGREASER = "degreaser"
    TANK = "tank"
    BOILER = "boiler"
    OTHER = "other"


class EventKind(Term):
    DEVICE_DOWN = "device down", "Control device down"
    BYPASS = "bypass"
    CALIBRATION = "calibration"
    MONITOR_MALFUNCTION = "monitor malfunction"
    OUT_OF_CONTROL = "out of control", "Monitor out of control"
    STARTUP = "startup"
    SHUTDOWN = "shutdown"
    MALFUNCTION = "malfunction", "Process malfunction"
    WORK_PRACTICE = "work practice", "Departure from the work practice plan"

    @property
    def is_monitor_failure(self) -> bool:
        return self in (EventKind.MONITOR_MALFUNCTION, EventKind.OUT_OF_CONTROL)

    @property
    def voids_readings(self) -> bool:
        return self.is_monitor_failure or self is EventKind.CALIBRATION

    @property
    def is_ssm(self) -> bool:
        """A startup, a shutdown, or a malfunction of the process, the control device or a monitor."""
        return self in (EventKind.STARTUP, EventKind.SHUTDOWN, EventKind.DEVICE_DOWN) or "malfunction" in self


class PermitType(Term):
    PTIO = "ptio", "Permit to install and operate (PTIO)"
    FEPTIO = "feptio", "Federally enforceable PTIO"
    PTI = "pti", "Permit to install"
    TITLE_V = "title_v", "Title V"
    PERMIT_BY_RULE = "permit_by_rule"
    NEW_SOURCE_REVIEW = "new_source_review", "New Source Review"
    SYNTHETIC_MINOR = "synthetic_minor"
    MINOR_SOURCE = "minor_source"
    DE_MINIMIS = "de_minimis"
    OTHER = "other"


class EvaluationDue(Term):
    """When Ohio's permit evaluation report is due, and so which twelve months it covers."""

    FEBRUARY = "february_15", "February 15, for January to December"
    MAY = "may_15", "May 15, for April to March"
    AUGUST = "august_15", "August 15, for July to June"
    NOVEMBER = "november_15", "November 15, for October to September"


class Party(Term):
    PLANT = "plant"
    AGENCY = "agency"


class Quantity(Term):
    VOC_CONTENT = "voc_content", "VOC content less water and exempt solvent"
    VOC_EACH_COATING = "voc_each_coating", "VOC content of each coating, less water and exempt solvent"
    VOC_PER_SOLIDS = "voc_per_solids", "VOC per volume of solids, after control"
    VOC_PCT_OF_VOLATILES = "voc_pct_of_volatiles", "VOC by volume of the volatiles"
    VOC_PCT_LESS_WATER = "voc_pct_less_water", "VOC by volume, less water and exempt solvent"
    VOC_PER_DEPOSITED_SOLIDS = "voc_per_deposited_solids", "VOC per volume of deposited solids"
    VOC_EMITTED_LESS_WATER = "voc_emitted_less_water", "VOC emitted per volume less water (Georgia's N)"
    OVERALL_CONTROL = "overall_control", "Overall control efficiency"
    CAPTURE = "capture", "Capture efficiency"
    CAN_BUBBLE = "can_bubble", "Can bubble"
    VOC = "voc", "VOC"
    ORGANIC_COMPOUNDS = "organic_compounds"
    EXEMPT_SOLVENT = "exempt_solvent"
    TOTAL_HAP = "total_hap", "Total HAP"
    SINGLE_HAP = "single_hap", "Single HAP"
    CHEMICAL = "chemical", "One chemical"
    PARTICULATE = "particulate"
    COATING_GALLONS = "coating_gallons", "Coating used"
    CLEANUP_GALLONS = "cleanup_gallons", "Cleanup solvent used"
    MATERIAL_GALLONS = "material_gallons", "Coating and solvent used"
    OPERATING_HOURS = "operating_hours"
    # Subpart MMMM's own. These two are a line's opening totals, and the rest are its checks.
    ORGANIC_HAP = "organic_hap", "Organic HAP emitted"
    SOLIDS_GALLONS = "solids_gallons", "Coating solids used"
    HAP_PER_SOLIDS = "hap_per_solids", "Organic HAP per volume of coating solids"
    HAP_IN_SOLVENTS = "hap_in_solvents", "Organic HAP in thinners and cleaning materials"
    OPERATING_MAXIMUM = "operating_maximum"
    OPERATING_MINIMUM = "operating_minimum"
    DEVIATION_TIME = "deviation_time"

    @property
    def is_of_subpart(self) -> bool:
        """No limit of a user's own can be on it."""
        return self in _SUBPART_CHECKS or self in (Quantity.ORGANIC_HAP, Quantity.SOLIDS_GALLONS)

    @cached_property
    def is_minimum(self) -> bool:
        """A limit on it is the least that is allowed, not the most."""
        return self.is_control or self is Quantity.OPERATING_MINIMUM

    @cached_property
    def is_content(self) -> bool:
        """A figure of the coatings that a line applies in a day."""
        return self.value.startswith("voc_")

    @cached_property
    def is_control(self) -> bool:
        return self in (Quantity.OVERALL_CONTROL, Quantity.CAPTURE)

    @cached_property
    def is_amount(self) -> bool:
        """It adds up over lines and periods. Any other is judged day by day."""
        return not (
            self.is_content or self.is_control or self is Quantity.CAN_BUBBLE or self in _SUBPART_CHECKS
        )

    @property
    def unit_code(self) -> str:
        """Its letter in Ohio's Engineering Guide 48, if it has one."""
        return _UNIT_CODES.get(self, "")

    @property
    def units(self) -> tuple[str, ...]:
        """The units that it may be given in; the first is the one that the work is done in."""
        if not self.is_amount:
            return ("%",) if self.unit_code in ("C", "D", "E", "G") else CONTENT_UNITS
        if self.value.endswith("_gallons"):
            return ("gal", "L")
        return ("h",) if self is Quantity.OPERATING_HOURS else ("lb", "tons", "kg")


_SUBPART_CHECKS = (
    Quantity.HAP_PER_SOLIDS,
    Quantity.HAP_IN_SOLVENTS,
    Quantity.OPERATING_MAXIMUM,
    Quantity.OPERATING_MINIMUM,
    Quantity.DEVIATION_TIME,
)
_UNIT_CODES = {
    Quantity.VOC_CONTENT: "A",
    Quantity.VOC_PER_SOLIDS: "B",
    Quantity.OVERALL_CONTROL: "C",
    Quantity.CAPTURE: "C",
    Quantity.VOC_PCT_OF_VOLATILES: "D",
    Quantity.VOC_PCT_LESS_WATER: "E",
    Quantity.VOC_PER_DEPOSITED_SOLIDS: "F",
    Quantity.CAN_BUBBLE: "G",
}

# What a source other than a coating line can be declared to emit.
SOURCE_POLLUTANTS = (Quantity.VOC, Quantity.EXEMPT_SOLVENT, Quantity.TOTAL_HAP, Quantity.PARTICULATE)


class LimitPeriod(Term):
    HOUR = "hour", "per hour"
    FIVE_HOURS = "five_hours", "averaged over any five hours"
    ANY_24_HOURS = "any_24_hours", "in any 24 hours"
    DAY = "day", "per day"
    WEEK = "week", "per week"
    MONTH = "month", "per month"
    CALENDAR_YEAR = "calendar_year", "per calendar year"
    ROLLING_12_MONTHS = "rolling_12_months", "per rolling 12 months"
    # Only in the checks of subpart MMMM.
    BLOCK = "three_hour_block", "as a three-hour block average"
    ALWAYS = "always", "at any time"

    @property
    def is_of_subpart(self) -> bool:
        return self in (LimitPeriod.BLOCK, LimitPeriod.ALWAYS)

    @property
    def window_hours(self) -> int:
        """The length of a period that can start at any time of day; zero for one on the calendar."""
        return {LimitPeriod.HOUR: 1, LimitPeriod.FIVE_HOURS: 5, LimitPeriod.ANY_24_HOURS: 24}.get(self, 0)

    @property
    def is_daily(self) -> bool:
        """Whether each day has a finding."""
        return self is LimitPeriod.DAY or bool(self.window_hours)

    @property
    def is_long(self) -> bool:
        """Whether a month's finding needs the months before it."""
        return self in (LimitPeriod.CALENDAR_YEAR, LimitPeriod.ROLLING_12_MONTHS)
