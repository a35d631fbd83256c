"""Guide 48's other unit codes, and what would bring a coating within its limit.

V_s, V_voc and TE are percentages. C is VOC in a gallon, g that gallon less water and exempt solvent,
L a limit less water and exempt, and D the density of the solvent.
"""

from decimal import Decimal

from calculations.coatings.formulas import GUIDE_48
from calculations.formula import Formula

REFERENCE_SOLVENT_LB_GAL = Decimal("7.36")
_BUBBLE = "OAC 3745-21-09(D)(3)"

VOC_VOLUME = Formula("VOC by volume", "V_voc = 100 * g - V_s", "%", f"{GUIDE_48}, example 4")
PERCENT_OF_VOLATILES = Formula(
    "VOC in the volatiles, by volume", "P = 100 * V_voc / V_v", "%", f"{GUIDE_48}, example 4"
)
PERCENT_LESS_WATER = Formula(
    "VOC by volume, less water and exempt", "P = V_voc / g", "%", f"{GUIDE_48}, example 5"
)
DEPOSITED_SOLIDS = Formula(
    "Solids deposited from a gallon", "s = V_s / 100 * TE / 100", "gal/gal", f"{GUIDE_48}, example 6"
)
PER_DEPOSITED_SOLIDS = Formula(
    "VOC per gallon of deposited solids", "C_d = C / s", "lb/gal deposited solids", f"{GUIDE_48}, example 6"
)

SOLIDS_LIMIT = Formula("The limit on a solids basis", "L_s = L / (1 - L / D)", "lb/gal solids")
REQUIRED_CONTROL = Formula("Overall control needed", "R = 100 * (1 - L_s / C_s)", "%")
# From (V * C + T * C_t) / (V * g + T * g_t) = L.
MOST_THINNER = Formula("Most thinner that keeps the limit", "T = V * (L * g - C) / (C_t - L * g_t)", "gal")

# Here V is gallons less water, and C the content less water.
BUBBLE_ALLOWED = Formula("Allowed", "A = V * L * (D - C) / (D - L)", "lb", _BUBBLE)
BUBBLE_ACTUAL = Formula("Actual", "E = V * C * (1 - R / 100)", "lb", _BUBBLE)
