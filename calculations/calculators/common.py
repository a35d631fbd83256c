"""Inputs and steps that several calculators share."""

from decimal import Decimal

from calculations.abatement import OVERALL_CONTROL
from calculations.calculators.calculator import Working
from calculations.calculators.given import Given
from calculations.calculators.inputs import CONTENT, DENSITY, PERCENT, Group, Numeric
from calculations.figure import Figure
from calculations.formula import Formula
from calculations.ohio.formulas import REFERENCE_SOLVENT_LB_GAL

INVENTED = "Invented figures"

CAPTURE = Numeric("capture_pct", "Capture", "%", PERCENT, "CE")
DESTRUCTION = Numeric("destruction_pct", "Destruction or removal", "%", PERCENT, "DE")
CONTROL = Group("Control system", (CAPTURE, DESTRUCTION), "Leave both blank if there is none.")
SOLVENT_DENSITY = Numeric(
    "solvent_density_lb_gal", "Solvent density", "lb/gal", DENSITY, "D", default=REFERENCE_SOLVENT_LB_GAL
)
SOLIDS_VOLUME = Numeric("solids_vol_pct", "Solids by volume", "%", PERCENT, "V_s", stored="solids_vol_pct")
LIMIT_A = Numeric("limit_lb_gal", "Limit A, less water and exempt", "lb/gal", CONTENT)
LIMIT_B = Numeric("limit_lb_gal_solids", "Limit B, per gallon of solids", "lb/gal")

AFTER_CONTROL = Formula("After control", "C_e = C_s * (1 - R / 100)", "lb/gal solids")
NET_GALLON = Formula("A gallon less water and exempt", "g = 1 - V_we / 100", "gal/gal")


def has_control(given: Given, work: Working) -> bool:
    named = [name for name in (CAPTURE.name, DESTRUCTION.name) if name in given]
    if len(named) == 1:
        work.caution("Control credit needs both capture and destruction. The worst case takes none.")
    return bool(named)


def overall_control(given: Given, work: Working) -> Figure:
    return work.apply(OVERALL_CONTROL, CE=given.figure(CAPTURE.name), DE=given.figure(DESTRUCTION.name))


def compare_code_b(
    per_solids: Figure, limit: Decimal | None, given: Given, work: Working
) -> dict[str, Figure]:
    """Compares the figure after control where there is control, and gives that figure."""
    if not has_control(given, work):
        work.compare("Code B, with no control", "voc_lb_gal_solids", limit)
        return {}
    work.section("After control")
    work.compare("Code B, after control", "controlled_lb_gal_solids", limit)
    overall = overall_control(given, work)
    return {"controlled_lb_gal_solids": work.apply(AFTER_CONTROL, C_s=per_solids, R=overall)}
