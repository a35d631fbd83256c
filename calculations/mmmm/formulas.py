"""The subpart's equations. H is pounds of organic HAP, and efficiencies are percentages."""

from calculations.formula import Formula

SUBPART = "40 CFR 63 subpart MMMM"

SOLIDS_VOLUME = Formula("Solids by volume", "V_s = 100 * (1 - m_v / D_v)", "%", "40 CFR 63.3941")
HAP_PER_SOLIDS = Formula(
    "Organic HAP per gallon of solids", "H_c = D * W_h / V_s", "lb/gal solids", "40 CFR 63.3941"
)

# H_w went to waste, and H_d was used while the control was out of its limits or bypassed.
DEVICE_REDUCTION = Formula(
    "Reduction by the control device", "H_r = (H - H_w - H_d) * CE / 100 * DE / 100", "lb", "40 CFR 63.3961"
)
RECOVERY = Formula("Recovery efficiency", "R_v = 100 * M_r / M_v", "%", "40 CFR 63.3961")
RECOVERY_REDUCTION = Formula("Reduction by solvent recovery", "H_r = H * R_v / 100", "lb", "40 CFR 63.3961")
EMITTED = Formula("Organic HAP emitted", "H_e = H - H_w - H_r", "lb", "40 CFR 63.3961")

# S is a subcategory's volume of coating solids, and L its limit.
SHARE = Formula("Share of the solids", "P = 100 * S / S_all", "%")
ALLOWANCE = Formula("Allowance", "A = L * S", "lb")
FACILITY_LIMIT = Formula(
    "Facility-specific limit", "L_f = A / S_all", "lb/gal solids", "40 CFR 63.3890(c)(2)"
)

# 12 kg of carbon in a kilomole, and 0.0416 kilomoles in a cubic meter.
MASS_FLOW = Formula("Mass flow", "M = Q * C * 12 * 0.0416 / 1000000", "kg/hr", "40 CFR 63.3966")
REMOVAL = Formula("Removal efficiency", "DE = 100 * (M_i - M_o) / M_i", "%", "40 CFR 63.3966")

# T is total volatile hydrocarbon: used as liquid (l), captured (c) or not captured (u).
LIQUID_CAPTURE = Formula("Liquid to uncaptured gas", "CE = 100 * (T_l - T_u) / T_l", "%", "40 CFR 63.3965")
GAS_CAPTURE = Formula("Gas to gas", "CE = 100 * T_c / (T_c + T_u)", "%", "40 CFR 63.3965")

TEST_RUNS = 3
MEAN_EFFICIENCY = Formula("Mean of the runs' efficiencies", "E = E_sum / n", "%")
MEAN_FLOW = Formula("Mean of the runs' inlet flows", "M = M_sum / n", "kg/hr")
