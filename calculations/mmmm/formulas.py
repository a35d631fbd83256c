"""The subpart's equations. H is pounds of organic HAP, and efficiencies are percentages."""

from calculations.formula import Formula

SUBPART = "40 CFR 63 subpart MMMM"

SOLIDS_VOLUME = Formula("Solids by volume", "V_s = 100 * (1 - m_v / D_v)", "%", "40 CFR 63.3941")
HAP_PER_SOLIDS = Formula(
    "Organic HAP per gallon of solids", "H_c = D * W_h / V_s", "lb/gal solids", "40 CFR 63.3941"
)

# The month's symbols are those of Ohio's permit terms, section III.1.
_RATE, _CONTROLLED = "40 CFR 63.3951", "40 CFR 63.3961"
MATERIAL_HAP = Formula("Organic HAP in a material", "HAP = VOL * D * W / 100", "lb", _RATE)
COATING_SOLIDS = Formula("Solids in a coating", "VOL_s = VOL * V_s / 100", "gal", _RATE)
USED = Formula("Organic HAP used", "H = HAP_c + HAP_t + HAP_cu", "lb", _RATE)
BEFORE_CONTROL = Formula("Organic HAP before control", "H_TOT = H - R_w", "lb", _RATE)
TO_THE_DEVICE = Formula("Organic HAP under the device", "H = A_c + B_t + C_cu", "lb", _CONTROLLED)
DEVICE_REDUCTION = Formula(
    "Reduction by the control device",
    "HAP_contr = (H - R_w - H_dev) * CE / 100 * DRE / 100",
    "lb",
    _CONTROLLED,
)
RECOVERY = Formula("Recovery efficiency", "R_V = 100 * M_VR / M_V", "%", _CONTROLLED)
RECOVERY_REDUCTION = Formula("Reduction by solvent recovery", "HAP_rec = H * R_V / 100", "lb", _CONTROLLED)
EMITTED = Formula("Organic HAP emitted", "HAP_T = H_TOT - HAP_contr - HAP_rec", "lb", _CONTROLLED)
RATE = Formula("Organic HAP emission rate", "HAP_comply = HAP_T / VOL_s", "lb/gal solids", _CONTROLLED)

# S is a subcategory's volume of coating solids, and L its limit.
SHARE = Formula("Share of the solids", "P = 100 * S / S_all", "%")
ALLOWANCE = Formula("Allowance", "A = L * S", "")

# 12 kg of carbon in a kilomole, and 0.0416 kilomoles in a cubic meter.
MASS_FLOW = Formula("Mass flow", "M = Q * C * 12 * 0.0416 / 1000000", "kg/hr", "40 CFR 63.3966")
REMOVAL = Formula("Removal efficiency", "DE = 100 * (M_i - M_o) / M_i", "%", "40 CFR 63.3966")

# T is total volatile hydrocarbon: used as liquid (l), captured (c) or not captured (u).
LIQUID_USED = Formula("TVH in a material", "T_l = V * D * W / 100", "lb", "40 CFR 63.3965")
LIQUID_CAPTURE = Formula("Liquid to uncaptured gas", "CE = 100 * (T_l - T_u) / T_l", "%", "40 CFR 63.3965")
GAS_CAPTURE = Formula("Gas to gas", "CE = 100 * T_c / (T_c + T_u)", "%", "40 CFR 63.3965")

TEST_RUNS = 3
MEAN_EFFICIENCY = Formula("Mean of the runs' efficiencies", "E = E_sum / n", "%")
MEAN_FLOW = Formula("Mean of the runs' inlet flows", "M = M_sum / n", "kg/hr")


def facility_limit(unit: str = "lb/gal") -> Formula:
    return Formula("Facility-specific limit", "L_f = A / S_all", f"{unit} solids", "40 CFR 63.3890(c)(2)")
