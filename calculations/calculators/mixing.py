"""A coating with what is added to it in the pot. Volumes add."""

from dataclasses import replace
from decimal import ROUND_DOWN, ROUND_UP, Decimal

from calculations.calculators.calculator import Calculator, Example, Result, Results, Working
from calculations.calculators.common import (
    INVENTED,
    LIMIT_A,
    NET_GALLON,
)
from calculations.calculators.given import Given
from calculations.calculators.inputs import CONTENT, PERCENT, POSITIVE, Group, Name, Numeric, Rows
from calculations.coatings import formulas
from calculations.digits import comparable
from calculations.figure import Figure, total
from calculations.formula import Formula
from calculations.ohio.formulas import MOST_THINNER
from calculations.texas.formulas import RG_404
from calculations.units import HUNDRED, ZERO
from calculations.validation import ROUNDING_PCT
from calculations.worksheet import as_typed

GALLONS = Numeric("gallons", "Volume", "gal", symbol="V", required=True)
_VOC = Numeric(
    "voc_lb_gal", "VOC, actual", "lb/gal", CONTENT, "C", required=True, stored="content_voc_lb_gal"
)
WATER_EXEMPT = Numeric(
    "water_exempt_vol_pct", "Water and exempt by volume", "%", PERCENT, "V_we", stored="water_exempt_vol_pct"
)
CODE_A = Result("voc_less_water_exempt_lb_gal", "VOC less water and exempt (A)", "lb/gal")
NO_ROOM = "Water and exempt solvent fill the gallon, which leaves no room for VOC."
# No exempt solvent is this dense, so a pound of it takes at least this much room.
_DENSEST_SOLVENT_LB_GAL = Decimal(16)

_POUNDS = Formula("VOC", "M = V * C", "lb")
_EXEMPT_POUNDS = Formula("Exempt solvent", "M_e = V * C_e", "lb")
_NET_GALLONS = Formula("Less water and exempt", "G = V * (1 - V_we / 100)", "gal")
_MIXED_VOC = Formula("VOC in a gallon of the mix", "C = M / V", "lb/gal", f"{RG_404}, appendix C")
_MIXED_EXEMPT = Formula("Exempt solvent in a gallon of the mix", "C_e = M_e / V", "lb/gal")
AVERAGE = Formula("VOC less water and exempt", "C_less = M / G", "lb/gal", f"{formulas.GUIDE_48}, example 8")


def _mix(given: Given, work: Working) -> Results:
    rows = given.rows("components")
    gallons = sum((row["gallons"] for row in rows), ZERO)
    if not gallons:
        raise given.refusal("components", "The volumes add up to zero.")
    for row in rows:
        if row.get(WATER_EXEMPT.name) == HUNDRED and row[_VOC.name]:
            raise row.refusal(WATER_EXEMPT.name, NO_ROOM)
        least_pct = row.figure("exempt_lb_gal").low / _DENSEST_SOLVENT_LB_GAL * HUNDRED
        if row.figure(WATER_EXEMPT.name).high < least_pct - ROUNDING_PCT:
            raise row.refusal(WATER_EXEMPT.name, "The exempt solvent alone takes more room than this.")
    voc = [_POUNDS(V=row["gallons"], C=row[_VOC.name]) for row in rows]
    exempt = [_EXEMPT_POUNDS(V=row["gallons"], C_e=row.figure("exempt_lb_gal")) for row in rows]
    net = [_NET_GALLONS(V=row["gallons"], V_we=row.figure(WATER_EXEMPT.name)) for row in rows]
    pounds = sum(voc, ZERO)
    work.table(
        ("Component", "V, gal", "C, lb/gal", "M, lb VOC", "M_e, lb exempt", "G, gal"),
        (
            (row.title, as_typed(row["gallons"]), as_typed(row[_VOC.name]), lb, exempt_lb, net_gal)
            for row, lb, exempt_lb, net_gal in zip(rows, voc, exempt, net, strict=True)
        ),
        ("The mix", gallons, "", pounds, total(exempt), total(net)),
        (_POUNDS, _EXEMPT_POUNDS, _NET_GALLONS),
    )
    work.compare("Code A", CODE_A.name, given.get(LIMIT_A.name))
    return {
        "voc_lb_gal": work.apply(_MIXED_VOC, M=pounds, V=gallons),
        "exempt_lb_gal": work.apply(_MIXED_EXEMPT, M_e=total(exempt), V=gallons),
        CODE_A.name: work.apply(AVERAGE, M=Figure.exact(pounds), G=total(net))
        if total(net).high
        else "all water and exempt",
    }


def _component(name: str, gallons: str) -> dict[str, str]:
    voc, exempt = {"Component A": ("2.8", "0.5"), "Component B": ("1.2", "0.8"), "Thinner": ("7.3", "0")}[
        name
    ]
    return {"name": name, "gallons": gallons, "voc_lb_gal": voc, "exempt_lb_gal": exempt}


_TWO_PARTS = [_component("Component A", "1"), _component("Component B", "0.5")]

mix = Calculator(
    "mix",
    "A mix, as applied",
    "VOC and exempt solvent in a gallon of coating with its catalyst and thinner.",
    f"{RG_404}, appendix C",
    (
        Rows(
            "components",
            "Components",
            "Component",
            (
                Name(),
                GALLONS,
                _VOC,
                Numeric("exempt_lb_gal", "Exempt solvent", "lb/gal", CONTENT, "C_e", stored="exempt_lb_gal"),
                WATER_EXEMPT,
            ),
            required=True,
            advice="Parts by volume will do for gallons.",
        ),
        Group("Limit to compare with", (LIMIT_A,)),
    ),
    (
        Result("voc_lb_gal", "VOC, actual", "lb/gal"),
        Result("exempt_lb_gal", "Exempt solvent", "lb/gal"),
        CODE_A,
    ),
    (
        Example(
            "RG-404, appendix C, coating A",
            {"components": [_component("Component A", "5"), _component("Thinner", "0.5")]},
            {"voc_lb_gal": "3.21", "exempt_lb_gal": "0.45"},
        ),
        Example(
            "RG-404, coating B", {"components": _TWO_PARTS}, {"voc_lb_gal": "2.27", "exempt_lb_gal": "0.6"}
        ),
        Example(
            "RG-404, coating C",
            {"components": [*_TWO_PARTS, _component("Thinner", "0.15")]},
            {"voc_lb_gal": "2.72", "exempt_lb_gal": "0.55"},
        ),
    ),
    _mix,
)

_THINNER_NET = Formula("A gallon of thinner, less water and exempt", "g_t = 1 - V_t / 100", "gal/gal")
_LEAST_THINNER = Formula("Least thinner that reaches the limit", f"T = {MOST_THINNER.expression}", "gal")
_RATIO = Formula("Thinner for 100 parts of coating", "P = 100 * T / V", "parts")


def _max_thinner(given: Given, work: Working) -> Results:
    limit, voc, thinner = given["limit_lb_gal"], given[_VOC.name], given["thinner_voc_lb_gal"]
    net = work.apply(NET_GALLON, V_we=given[WATER_EXEMPT.name])
    if not net:
        raise given.refusal(WATER_EXEMPT.name, "Water and exempt solvent cannot be the whole coating.")
    content = work.apply(formulas.CONTENT, C=voc, g=net)
    thinner_net = work.apply(_THINNER_NET, V_t=given["thinner_water_exempt_vol_pct"])
    if thinner and not thinner_net:
        raise given.refusal("thinner_water_exempt_vol_pct", NO_ROOM)
    if "thinner_water_exempt_vol_pct" not in given:
        work.caution("The thinner is taken to have no water or exempt solvent. If it has, less may be added.")
    work.compare("The coating before thinning", "unthinned_lb_gal", limit)
    values = {"V": given["gallons"], "L": limit, "g": net, "C": voc, "C_t": thinner, "g_t": thinner_net}
    is_over = comparable(content) > comparable(limit)
    pull = comparable(thinner).compare(comparable(limit * thinner_net))
    results: Results = {"unthinned_lb_gal": content}
    if is_over and pull >= 0:
        work.note("The coating is over the limit as it is, and this thinner cannot bring it down.")
        return results | {"thinner_gallons": ZERO}
    if pull <= 0:
        work.note("The thinner is itself within the limit, so more of it never takes the mix over.")
        if is_over:
            results["least_thinner_gallons"] = work.apply(_LEAST_THINNER, **values)
        return results | {"thinner_gallons": "no upper limit"}
    most = max(ZERO, work.apply(MOST_THINNER, **values))
    return results | {
        "thinner_gallons": most,
        "thinner_parts": work.apply(_RATIO, T=most, V=given["gallons"]),
    }


max_thinner = Calculator(
    "max_thinner",
    "Most thinner allowed",
    "How much thinner a coating can take and stay within a limit less water and exempt solvent.",
    f"{formulas.GUIDE_48}, example 1, solved for the thinner",
    (
        Group(
            "The coating",
            (Name(), replace(GALLONS, allowed=POSITIVE), _VOC, replace(WATER_EXEMPT, required=True)),
        ),
        Group(
            "The thinner",
            (
                Name("thinner_name", "Thinner's name"),
                replace(_VOC, name="thinner_voc_lb_gal", label="Thinner's VOC, actual", symbol="C_t"),
                replace(
                    WATER_EXEMPT,
                    name="thinner_water_exempt_vol_pct",
                    label="Thinner's water and exempt",
                    symbol="V_t",
                    default=ZERO,
                ),
            ),
        ),
        Group("The limit", (replace(LIMIT_A, required=True, symbol="L"),)),
    ),
    (
        Result("thinner_gallons", "Most thinner", "gal", ROUND_DOWN),
        Result("thinner_parts", "For 100 parts of coating", "parts", ROUND_DOWN),
        Result("least_thinner_gallons", "Least thinner that reaches the limit", "gal", ROUND_UP),
        Result("unthinned_lb_gal", "Unthinned, less water and exempt", "lb/gal"),
    ),
    (
        Example(
            INVENTED,
            {
                "gallons": "10",
                "voc_lb_gal": "2.9",
                "water_exempt_vol_pct": "5",
                "thinner_voc_lb_gal": "7.2",
                "thinner_water_exempt_vol_pct": "0",
                "limit_lb_gal": "3.5",
            },
        ),
    ),
    _max_thinner,
)
