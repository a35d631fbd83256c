"""Guide 45's arithmetic. C is pounds in a gallon as applied, and efficiencies are percentages."""

from decimal import Decimal

from calculations.formula import Formula
from calculations.units import POUNDS_PER_TON

GUIDE_45 = "Ohio EPA Engineering Guide 45"
HOURS_PER_YEAR = Decimal(8760)
_EXAMPLE_1, _EXAMPLE_4 = f"{GUIDE_45}, example 1", f"{GUIDE_45}, example 4"

GALLONS = Formula("Gallons a year", "V = Q * H", "gal/yr", _EXAMPLE_1)
UNCONTROLLED = Formula("Uncontrolled", f"U = V * C / {POUNDS_PER_TON}", "tons/yr", _EXAMPLE_1)
WHILE_DOWN = Formula("While the control is down", "U_d = U * H_d / H", "tons/yr", _EXAMPLE_4)
FROM_STACK = Formula(
    "From the control device", "S = (U - U_d) * CE / 100 * (1 - DE / 100)", "tons/yr", _EXAMPLE_4
)
UNCAPTURED = Formula("Not captured", "F = (U - U_d) * (1 - CE / 100)", "tons/yr", _EXAMPLE_4)
CONTROLLED = Formula("Potential to emit", "P = S + F + U_d", "tons/yr", _EXAMPLE_4)

HOURS_AT_CAPACITY = Formula("Hours that these gallons take at the highest rate", "H = V / Q", "h/yr")
SHARE_DOWN = Formula("Share used while the control is down", "d = H_d / H", "", _EXAMPLE_4)
# Example 4 in one step. Each symbol appears once, so a range stays as narrow as its inputs allow.
AFTER_CONTROL = Formula("After control", "P = U * (1 - R / 100 * (1 - d))", "tons/yr", _EXAMPLE_4)
AS_OVERSPRAY = Formula("Leaves as overspray", "P = U * (1 - R / 100)", "tons/yr")
