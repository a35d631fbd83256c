"""The procedure's equations, in its own symbols and metric units. Efficiencies are percentages."""

from calculations.formula import Formula

PROCEDURE = "Georgia EPD procedure 2.53"
_DAILY, _DESTROYED, _RECOVERED = (f"{PROCEDURE}.3(c)({number})" for number in (1, 2, 3))

COATING_VOC = Formula("VOC in a coating", "M_o = L_c * D_c * W_o / 100", "kg", f"{_DAILY}(i)(A)")
DILUENT_VOC = Formula("VOC in a diluent", "M_d = L_d * D_d", "kg", f"{_DAILY}(i)(A)")
LESS_WATER = Formula("Coating less water", "L_cw = L_c * (1 - B_w / 100)", "L", f"{_DAILY}(i)(B)")
CONTENT = Formula("VOC used per liter less water", "G = (M_o + M_d) / L_cw", "kg/L", f"{_DAILY}(i)(C)")
EMITTED = Formula("VOC emitted per liter less water", "N = G * (1 - R / 100)", "kg/L", f"{_DESTROYED}(iii)")
# The procedure prints 1.717 for k, which is a misprint.
IN_US_UNITS = Formula("In US units", "Y = X * k", "lb/gal")

# CQ is a concentration times its flow, summed over the streams into the device (b), out of it (a), or
# straight to the air (f).
STREAM = Formula("A gas stream", "CQ = C * Q", "ppm × dscm/h")
CAPTURE = Formula("Capture", "F = 100 * CQ_b / (CQ_b + CQ_f)", "%", f"{_DESTROYED}(i)(A)")
DESTRUCTION = Formula("Destruction", "E = 100 * (CQ_b - CQ_a) / CQ_b", "%", f"{_DESTROYED}(i)(B)")
OVERALL = Formula("Overall reduction", "R = E * F / 100", "%", f"{_DESTROYED}(i)(C)")

RECOVERED = Formula("VOC recovered", "M_r = L_r * D_r", "kg", f"{_RECOVERED}(ii)")
RECOVERY = Formula("Overall reduction", "R = 100 * M_r / (M_o + M_d)", "%", f"{_RECOVERED}(iii)")

# w is the average dry weight of coating on a line's product, and A the area that it coated.
FEED_SHARE = Formula("A line's share of a common feed", "L_c = L * w * A / wA", "", _DAILY)
DEPOSIT = Formula("Dry coating that a line deposited", "W = w * A", "")

DEGREES = Formula("A percentage of a temperature", "t = T * p / 100", "°C", f"{PROCEDURE}.4(a)(2)")
