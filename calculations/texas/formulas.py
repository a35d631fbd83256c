"""The arithmetic of RG-404's appendixes. C is pounds in a gallon as applied."""

from decimal import Decimal

from calculations.formula import Formula
from calculations.units import POUNDS_PER_TON

RG_404 = "TCEQ RG-404"
_D, _E, _G, _I = (f"{RG_404}, appendix {letter}" for letter in "DEGI")

BOOTH_CONDITIONS = "30 TAC 106.433(6)"
AVERAGING_HOURS = Decimal(5)
MOST_BOOTH_LB_HR = Decimal(6)
LEAST_FACE_FPM, MOST_FILTER_FPM = Decimal(100), Decimal(250)

# Q is gallons an hour and V gallons a year. The subscript w is what goes to the waste drum.
HOURLY = Formula("Hourly rate", "E_h = (Q - Q_w) * C", "lb/hr", _D)
YEARLY = Formula("Yearly rate", f"E_y = (V - V_w) * C / {POUNDS_PER_TON}", "tons/yr", _D)
BATCH_AVERAGE = Formula("Average rate", "E = M / H", "lb/hr", _E)

RECTANGLE = Formula("Rectangle", "A = w * h", "ft²")
# The guide takes pi as 3.14, which makes a round opening a little smaller than it is.
CIRCLE = Formula("Circle", "A = 3.14159265358979 * d * d / 4", "ft²")
FACE_VELOCITY = Formula("Face velocity", "v = (Q_e - Q_m) / A", "ft/min", _G)
FILTER_VELOCITY = Formula("Filter velocity", "v = Q_e / A", "ft/min", _G)

NATURAL_GAS_BTU_SCF = Decimal(1020)
SMALL_BURNER_MMBTU_HR, LARGEST_BURNER_MMBTU_HR = Decimal("0.3"), Decimal(100)
BURNER_HOURLY = Formula("Hourly rate", "E_h = EF * B / HV", "lb/hr", _I)
BURNER_YEARLY = Formula("Yearly rate", f"E_y = E_h * H / {POUNDS_PER_TON}", "tons/yr", _I)


def gas_factors(mmbtu_per_hour: Decimal) -> dict[str, Decimal]:
    """Pounds per million scf of natural gas, from AP-42 section 1.4 as appendix I gives them."""
    nox, co = (94, 40) if mmbtu_per_hour < SMALL_BURNER_MMBTU_HR else (100, 84)
    return {
        "nox": Decimal(nox),
        "co": Decimal(co),
        "pm": Decimal("7.6"),
        "voc": Decimal("5.5"),
        "so2": Decimal("0.6"),
    }
