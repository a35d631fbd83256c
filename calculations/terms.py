"""The closed vocabularies of the records. Each value is what a site folder writes."""

from __future__ import annotations

from enum import StrEnum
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


class Party(Term):
    PLANT = "plant"
    AGENCY = "agency"


class Quantity(Term):
    VOC_CONTENT = "voc_content", "VOC content less water and exempt solvent"
    VOC_PER_SOLIDS = "voc_per_solids", "VOC per volume of solids, after control"
    VOC = "voc", "VOC"
    ORGANIC_COMPOUNDS = "organic_compounds"
    EXEMPT_SOLVENT = "exempt_solvent"
    TOTAL_HAP = "total_hap", "Total HAP"
    SINGLE_HAP = "single_hap", "Single HAP"
    CHEMICAL = "chemical", "One chemical"
    PARTICULATE = "particulate"
    COATING_GALLONS = "coating_gallons", "Coating used"
    OPERATING_HOURS = "operating_hours"

    @property
    def is_content(self) -> bool:
        return self in (Quantity.VOC_CONTENT, Quantity.VOC_PER_SOLIDS)

    @property
    def units(self) -> tuple[str, ...]:
        """The units that it may be given in; the first is the one that the work is done in."""
        if self.is_content:
            return CONTENT_UNITS
        if self is Quantity.COATING_GALLONS:
            return ("gal", "L")
        return ("h",) if self is Quantity.OPERATING_HOURS else ("lb", "tons", "kg")


# What a source other than a coating line can be declared to emit.
SOURCE_POLLUTANTS = (Quantity.VOC, Quantity.EXEMPT_SOLVENT, Quantity.TOTAL_HAP, Quantity.PARTICULATE)


class LimitPeriod(Term):
    HOUR = "hour", "per hour"
    DAY = "day", "per day"
    WEEK = "week", "per week"
    MONTH = "month", "per month"
    CALENDAR_YEAR = "calendar_year", "per calendar year"
    ROLLING_12_MONTHS = "rolling_12_months", "per rolling 12 months"

    @property
    def is_long(self) -> bool:
        """Whether a month's finding needs the months before it."""
        return self in (LimitPeriod.CALENDAR_YEAR, LimitPeriod.ROLLING_12_MONTHS)
