"""One coating's VOC content in each of Guide 48's units."""

from dataclasses import replace
from decimal import Decimal

from calculations.calculators.calculator import UNKNOWN, Calculator, Example, Result, Results, Working
from calculations.calculators.common import CONTROL, LIMIT_A, LIMIT_B, compare_code_b
from calculations.calculators.data_sheet import SHEET, sheet_of
from calculations.calculators.given import Given
from calculations.calculators.inputs import GRAMS_PER_LITER, PERCENT, POSITIVE_PERCENT, Group, Numeric
from calculations.coatings import formulas
from calculations.coatings.composition import Composition, compose
from calculations.coatings.fractions import fractions_of
from calculations.coatings.voc import most_net_volume
from calculations.figure import Figure
from calculations.formula import Formula
from calculations.ohio import formulas as ohio
from calculations.records import Material
from calculations.terms import MaterialType
from calculations.units import HUNDRED, LB_GAL_IN, ZERO
from calculations.validation import ROUNDING_PCT
from calculations.worksheet import SILENT

_METRIC = Formula("VOC less water and exempt, metric", "Y = C_less / k", "g/L")
_SOLIDS_WEIGHT = Formula("Solids in a gallon", "m_s = D * W_s / 100", "lb/gal")
_PER_POUND = Formula("VOC per pound of solids", "C_w = C / m_s", "lb/lb solids")
_NO_SOLIDS, _NOTHING_LEFT = "no solids", "all water and exempt"


def _voc_content(given: Given, work: Working) -> Results:
    sheet = sheet_of(given, work)
    coating = compose(Material("", "", MaterialType.COATING, (sheet,)), sheet, work)
    for notice in coating.notices:
        work.caution(notice)
    known = fractions_of(sheet, SILENT)
    net, solids = coating.content.basis.value, known.solids_vol
    if known.water_vol is not None and known.exempt_vol is not None:
        net = most_net_volume(known)
    elif coating.voc.low != coating.voc.high:
        # It would rest on a VOC figure that is in doubt.
        net = None
    room = most_net_volume(known) if net is None else net
    if solids is not None and ohio.VOC_VOLUME(g=room, V_s=solids) < -ROUNDING_PCT:
        name = "solids_vol_pct" if "solids_vol_pct" in given else "volatile_vol_pct"
        raise given.refusal(name, "With the water and exempt solvent, the solids do not fit in the gallon.")

    results: Results = {"voc_lb_gal": coating.voc}
    results |= _less_water(coating, net, given, work)
    per_solids = coating.per_solids if solids is not None else replace(coating.per_solids, value=None)
    results["voc_lb_gal_solids"] = _NO_SOLIDS if solids == 0 else per_solids
    results["voc_lb_lb_solids"] = _per_pound(coating, work)
    results |= compare_code_b(UNKNOWN if solids == 0 else per_solids, given.get(LIMIT_B.name), given, work)
    results |= _by_volume(coating, net, solids, given, work)
    if "transfer_efficiency_pct" in given or "limit_lb_gal_deposited_solids" in given:
        results["voc_lb_gal_deposited_solids"] = (
            _NO_SOLIDS if solids == 0 else _deposited(coating, given, work)
        )
    work.compare("Code F", "voc_lb_gal_deposited_solids", given.get("limit_lb_gal_deposited_solids"))
    return results


def _less_water(coating: Composition, net: Decimal | None, given: Given, work: Working) -> Results:
    work.compare("Code A", "voc_less_water_exempt_lb_gal", given.get(LIMIT_A.name))
    work.compare("Code A, metric", "voc_less_water_exempt_g_l", given.get("limit_g_l"))
    content = coating.less_water_exempt
    if net == 0 and not coating.voc.high:
        return {"voc_less_water_exempt_lb_gal": _NOTHING_LEFT}
    results: Results = {"voc_less_water_exempt_lb_gal": content}
    if any(name.endswith(("_g_l", "_kg_l")) for name in given.values):
        results["voc_less_water_exempt_g_l"] = work.apply(_METRIC, C_less=content, k=LB_GAL_IN["g/L"])
    return results


def _per_pound(coating: Composition, work: Working) -> Figure | str:
    density, solids_lb = coating.density.value, coating.solids_lb.value
    if solids_lb == 0:
        return _NO_SOLIDS
    if not density or solids_lb is None or coating.voc.value is None:
        return UNKNOWN
    solids_lb = work.apply(_SOLIDS_WEIGHT, D=density, W_s=solids_lb / density * HUNDRED)
    return work.apply(_PER_POUND, C=coating.voc, m_s=solids_lb)


def _by_volume(
    coating: Composition, net: Decimal | None, solids: Decimal | None, given: Given, work: Working
) -> Results:
    names = of_volatiles, less_water = "voc_vol_pct_of_volatiles", "voc_vol_pct_less_water_exempt"
    work.compare("Code D", of_volatiles, given.get("limit_pct_of_volatiles"))
    work.compare("Code E", less_water, given.get("limit_pct_less_water_exempt"))
    if net is None or solids is None:
        return dict.fromkeys(names, UNKNOWN)
    # The guide finds the VOC's volume from the volatiles, so a stated figure for them comes first.
    volatile = given.values.get("volatile_vol_pct", HUNDRED - solids)
    work.section("By volume")
    voc = max(ZERO, work.apply(ohio.VOC_VOLUME, g=net, V_s=HUNDRED - volatile))
    if not voc and coating.voc.low:
        work.caution("The volumes leave no room for the VOC that the coating has. Check them.")
        return dict.fromkeys(names, UNKNOWN)
    return {
        of_volatiles: work.apply(ohio.PERCENT_OF_VOLATILES, V_voc=voc, V_v=volatile)
        if volatile
        else "no volatiles",
        less_water: work.apply(ohio.PERCENT_LESS_WATER, V_voc=voc, g=net) if net else _NOTHING_LEFT,
    }


def _deposited(coating: Composition, given: Given, work: Working) -> Figure:
    work.section("With transfer efficiency")
    solids = coating.solids_gal * HUNDRED
    deposited = work.apply(ohio.DEPOSITED_SOLIDS, V_s=solids, TE=given.figure("transfer_efficiency_pct"))
    return work.apply(ohio.PER_DEPOSITED_SOLIDS, C=coating.voc, s=deposited)


_ENAMEL = {"density_lb_gal": "8.09", "volatile_wt_pct": "47.7"}
_GUIDE_48_ENAMEL = _ENAMEL | {
    "water_wt_pct": "9.8",
    "exempt_wt_pct": "0.8",
    "solids_vol_pct": "44.6",
    "volatile_vol_pct": "55.4",
    "water_vol_pct": "12.0",
    "exempt_vol_pct": "1.0",
}
_ACETONE = (
    "The guide enters its sample sheet's acetone as water, so the water's weight and volume do not match. "
    "Acetone is exempt, and the result is the same."
)

voc_content = Calculator(
    "voc_content",
    "VOC content of a coating",
    "From a data sheet to pounds per gallon, and to unit codes A, B, D, E and F.",
    f"{formulas.GUIDE_48}, examples 1, 2, 4, 5 and 6",
    (
        SHEET,
        replace(CONTROL, advice="For code B. Leave both blank if there is none."),
        Group(
            "Application",
            (Numeric("transfer_efficiency_pct", "Transfer efficiency", "%", POSITIVE_PERCENT, "TE"),),
            "For code F.",
        ),
        Group(
            "Limits to compare with",
            (
                LIMIT_A,
                Numeric("limit_g_l", "Limit A, metric", "g/L", GRAMS_PER_LITER),
                LIMIT_B,
                Numeric("limit_pct_of_volatiles", "Limit D, VOC in the volatiles", "%", PERCENT),
                Numeric("limit_pct_less_water_exempt", "Limit E, VOC by volume", "%", PERCENT),
                Numeric("limit_lb_gal_deposited_solids", "Limit F, per gallon of deposited solids", "lb/gal"),
            ),
            "The letters are Guide 48's unit codes. Each limit that you give gets a verdict of its own.",
        ),
    ),
    (
        Result("voc_lb_gal", "VOC, actual, for emissions", "lb/gal"),
        Result("voc_less_water_exempt_lb_gal", "VOC less water and exempt (A)", "lb/gal"),
        Result("voc_less_water_exempt_g_l", "VOC less water and exempt, metric (A)", "g/L"),
        Result("voc_lb_gal_solids", "VOC per gallon of solids, before control (B)", "lb/gal solids"),
        Result("controlled_lb_gal_solids", "VOC per gallon of solids, after control (B)", "lb/gal solids"),
        Result("voc_vol_pct_of_volatiles", "VOC in the volatiles, by volume (D)", "%"),
        Result("voc_vol_pct_less_water_exempt", "VOC by volume, less water and exempt (E)", "%"),
        Result("voc_lb_gal_deposited_solids", "VOC per gallon of deposited solids (F)", "lb/gal solids"),
        Result("voc_lb_lb_solids", "VOC per pound of solids", "lb/lb"),
    ),
    (
        Example(
            "Guide 48, example 1 (A)",
            _GUIDE_48_ENAMEL | {"limit_lb_gal": "2.6"},
            {"voc_less_water_exempt_lb_gal": "3.45"},
            _ACETONE,
        ),
        Example(
            "Guide 48, example 2 (B)",
            _GUIDE_48_ENAMEL | {"limit_lb_gal_solids": "4.0"},
            {"voc_lb_gal_solids": "6.72"},
            "The guide cuts 6.7296 off at 6.72. It also sets this uncontrolled figure against a limit that "
            f"applies after control: enter capture and destruction to see both. {_ACETONE}",
        ),
        Example(
            "Guide 48, example 4 (D)",
            _GUIDE_48_ENAMEL | {"limit_pct_of_volatiles": "25"},
            {"voc_vol_pct_of_volatiles": "76.53"},
            _ACETONE,
        ),
        Example(
            "Guide 48, example 5 (E)",
            _GUIDE_48_ENAMEL | {"limit_pct_less_water_exempt": "40"},
            {"voc_vol_pct_less_water_exempt": "48.74"},
            _ACETONE,
        ),
        Example(
            "Guide 48, example 6 (F)",
            _GUIDE_48_ENAMEL
            | {
                "transfer_efficiency_pct": "50",
                "limit_lb_gal": "2.8",
                "limit_lb_gal_deposited_solids": "15.1",
            },
            {
                "voc_less_water_exempt_lb_gal": "3.45",
                "voc_lb_gal_solids": "6.72",
                "voc_lb_gal_deposited_solids": "13.44",
            },
            "The guide cuts 6.7296 off at 6.72 before it divides by the transfer efficiency. The coating is "
            f"over the code A limit, and meets the rule by its alternative, code F. {_ACETONE}",
        ),
        Example(
            "Guide 45, example 1",
            _ENAMEL | {"water_wt_pct": "0", "exempt_wt_pct": "0"},
            {"voc_lb_gal": "3.86"},
        ),
        Example(
            "Guide 45, example 2",
            _ENAMEL | {"water_pct_of_volatiles": "10.6", "exempt_wt_pct": "0"},
            {"voc_lb_gal": "3.45"},
        ),
        Example(
            "Guide 45, example 3",
            _ENAMEL | {"water_wt_pct": "0", "exempt_pct_of_volatiles": "10.6"},
            {"voc_lb_gal": "3.45"},
            "The guide does not name the exempt solvent, so its volume and the code A content stay unknown.",
        ),
        Example(
            "RG-404, appendix H",
            {
                "voc_lb_gal": "2.8",
                "water_lb_gal": "1.0",
                "exempt_lb_gal": "0.5",
                "exempt_density_lb_gal": "6.64",
            },
            {"voc_less_water_exempt_lb_gal": "3.47"},
            "The guide rounds the two volumes, and cuts the result off at two decimals.",
        ),
    ),
    _voc_content,
)
