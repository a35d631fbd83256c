"""The gas streams of a stack test, which Georgia's procedure and subpart MMMM measure alike."""

from decimal import Decimal

from calculations.calculators.calculator import Working
from calculations.calculators.given import Given
from calculations.calculators.inputs import Numeric, Range, Rows
from calculations.formula import Formula
from calculations.units import ZERO
from calculations.worksheet import as_typed

STREAM = (
    Numeric("ppm_carbon", "VOC as carbon", "ppm", Range(most=Decimal(1_000_000)), "C", required=True),
    Numeric("dscm_per_hour", "Flow", "dscm/hr", symbol="Q", required=True),
)
INLETS = Rows("inlets", "Streams into the device", "Inlet", STREAM, required=True)
OUTLETS = Rows("outlets", "Streams out of the device", "Outlet", STREAM, required=True)


def streams(*pairs: tuple[int, int]) -> list[dict[str, str]]:
    """Concentrations with their flows, as an example's rows."""
    return [{"ppm_carbon": str(ppm), "dscm_per_hour": str(flow)} for ppm, flow in pairs]


def summed(rows: list[Given], formula: Formula, label: str, work: Working) -> Decimal:
    loads = [formula(C=row["ppm_carbon"], Q=row["dscm_per_hour"]) for row in rows]
    whole = sum(loads, ZERO)
    work.table(
        ("Stream", "C, ppm", "Q, dscm/hr", f"{formula.symbol}, {formula.unit}"),
        (
            (row.title, as_typed(row["ppm_carbon"]), as_typed(row["dscm_per_hour"]), load)
            for row, load in zip(rows, loads, strict=True)
        ),
        (label, "", "", whole),
        (formula,),
    )
    return whole


def in_and_out(given: Given, formula: Formula, work: Working) -> tuple[Decimal, Decimal]:
    entering = summed(given.rows("inlets"), formula, "Into the device", work)
    leaving = summed(given.rows("outlets"), formula, "Out of the device", work)
    if not entering:
        raise given.refusal("inlets", "No VOC enters the device, so it has no efficiency.")
    if leaving > entering:
        raise given.refusal("outlets", "More VOC leaves the device than enters it. Are the two swapped?")
    return entering, leaving
