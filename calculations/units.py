"""Units and constants. Work is done in pounds, gallons and hours."""

from dataclasses import dataclass
from decimal import Decimal

ZERO = Decimal(0)
ONE = Decimal(1)
HUNDRED = Decimal(100)
INFINITY = Decimal("Infinity")

LITERS_PER_GALLON = Decimal("3.785411784")
KILOGRAMS_PER_POUND = Decimal("0.45359237")
POUNDS_PER_TON = Decimal(2000)
WATER_LB_GAL = Decimal("8.34")
HOURS_PER_DAY = Decimal(24)

GALLONS_IN = {
    "gal": ONE,
    "qt": ONE / 4,
    "pt": ONE / 8,
    "fl oz": ONE / 128,
    "L": ONE / LITERS_PER_GALLON,
}
POUNDS_IN = {"lb": ONE, "kg": ONE / KILOGRAMS_PER_POUND, "tons": POUNDS_PER_TON}
LB_GAL_IN = {
    "lb/gal": ONE,
    "kg/L": LITERS_PER_GALLON / KILOGRAMS_PER_POUND,
    "g/L": LITERS_PER_GALLON / KILOGRAMS_PER_POUND / 1000,
    "SG": WATER_LB_GAL,
}
# How many pounds, gallons, lb/gal or hours one of each unit is.
BASE_UNITS_IN = {**GALLONS_IN, **POUNDS_IN, **LB_GAL_IN, "h": ONE, "%": ONE}

USAGE_UNITS = (*GALLONS_IN, "lb", "kg")
CONTENT_UNITS = ("lb/gal", "g/L", "kg/L")
DENSITY_UNITS = ("lb/gal", "kg/L", "g/L", "SG")


@dataclass(frozen=True)
class Measure:
    """A number with the unit that it was given in."""

    value: Decimal
    unit: str

    @property
    def in_base_unit(self) -> Decimal:
        return self.value * BASE_UNITS_IN[self.unit]

    def __str__(self) -> str:
        return f"{self.value:f} {self.unit}"
