"""The limits of 40 CFR 63.3890, in organic HAP per volume of coating solids."""

from collections.abc import Mapping
from decimal import Decimal

from calculations.digits import comparable
from calculations.mmmm import formulas
from calculations.mmmm.terms import SourceAge, Subcategory
from calculations.records import HapStandard, Limit
from calculations.terms import LimitPeriod, Quantity
from calculations.units import ZERO

RULE, CITATION, UNITS = "mmmm", "40 CFR 63.3890", ("lb/gal", "kg/L")
PREDOMINANT_PCT = Decimal(90)
MAY_PREDOMINATE = (Subcategory.GENERAL_USE, Subcategory.MAGNET_WIRE)


# New, then existing. The rule's metric and US values are separate limits, not conversions.
_LIMITS = {
    Subcategory.GENERAL_USE: {"lb/gal": ("1.9", "2.6"), "kg/L": ("0.23", "0.31")},
    Subcategory.HIGH_PERFORMANCE: {"lb/gal": ("27.5", "27.5"), "kg/L": ("3.3", "3.3")},
    Subcategory.MAGNET_WIRE: {"lb/gal": ("0.44", "1.0"), "kg/L": ("0.050", "0.12")},
    Subcategory.RUBBER_TO_METAL: {"lb/gal": ("6.8", "37.7"), "kg/L": ("0.81", "4.5")},
    Subcategory.FLUOROPOLYMER: {"lb/gal": ("12.4", "12.4"), "kg/L": ("1.5", "1.5")},
}


def limit_of(subcategory: Subcategory, source: SourceAge, unit: str = "lb/gal") -> Decimal:
    new, existing = _LIMITS[subcategory][unit]
    return Decimal(new if source is SourceAge.NEW else existing)


def limit_for(limit_id: str, standard: HapStandard, unit: str = "lb/gal") -> Limit:
    """The one limit that a permit holds for the whole subpart."""
    return Limit(
        limit_id,
        Quantity.HAP_PER_SOLIDS,
        LimitPeriod.ROLLING_12_MONTHS,
        limit_of(standard.subcategory, standard.source, unit),
        unit,
        name="Subpart MMMM",
        rule=RULE,
        citation=CITATION,
        standard=standard,
    )


def predominant(solids: Mapping[Subcategory, Decimal]) -> Subcategory | None:
    """The activity whose limit may cover all the others. Only general use and magnet wire can be it."""
    whole = sum(solids.values(), ZERO)
    for each in MAY_PREDOMINATE:
        if whole and comparable(formulas.SHARE(S=solids.get(each, ZERO), S_all=whole)) >= PREDOMINANT_PCT:
            return each
    return None
