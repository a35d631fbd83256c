"""A coating's figures in the ways that sheets and guides give them, turned into a data sheet record."""

import re
from datetime import date
from decimal import Decimal

from calculations.calculators.calculator import Working
from calculations.calculators.common import SOLIDS_VOLUME
from calculations.calculators.given import Given, ImpossibleInput
from calculations.calculators.inputs import (
    CLEARED,
    CONTENT,
    DENSITY,
    GRAMS_PER_LITER,
    METRIC_DENSITY,
    PERCENT,
    Group,
    Name,
    Numeric,
    Range,
)
from calculations.coatings import formulas
from calculations.formula import Formula
from calculations.records import Revision
from calculations.units import HUNDRED, WATER_LB_GAL, ZERO, Measure
from calculations.validation import ROUNDING_PCT, revision_problems


def _stored(name: str, label: str, unit: str, allowed: Range, symbol: str) -> Numeric:
    return Numeric(name, label, unit, allowed, symbol, stored=name)


def _other(name: str, label: str, unit: str, allowed: Range, symbol: str = "") -> Numeric:
    return Numeric(name, label, unit, allowed, symbol, stored=CLEARED)


SHEET = Group(
    "The coating, as applied",
    (
        Name(),
        "Density, in one of three ways",
        _stored("density_lb_gal", "Density", "lb/gal", DENSITY, "D"),
        _other("density_kg_l", "Density, metric", "kg/L", METRIC_DENSITY),
        _other("specific_gravity", "Specific gravity", "", METRIC_DENSITY),
        "By weight",
        _stored("volatile_wt_pct", "Volatiles by weight", "%", PERCENT, "W_v"),
        _stored("water_wt_pct", "Water by weight", "%", PERCENT, "W_w"),
        _stored("exempt_wt_pct", "Exempt by weight", "%", PERCENT, "W_e"),
        _other("solids_wt_pct", "Solids by weight", "%", PERCENT, "W_s"),
        _other("voc_wt_pct", "VOC by weight", "%", PERCENT, "W_voc"),
        "By volume",
        SOLIDS_VOLUME,
        _stored("water_vol_pct", "Water by volume", "%", PERCENT, "V_w"),
        _stored("exempt_vol_pct", "Exempt by volume", "%", PERCENT, "V_e"),
        _other("volatile_vol_pct", "Volatiles by volume", "%", PERCENT, "V_v"),
        "VOC, if the sheet states it",
        _stored("voc_lb_gal", "VOC, actual", "lb/gal", CONTENT, "C"),
        _stored("voc_less_water_exempt_lb_gal", "VOC less water and exempt", "lb/gal", CONTENT, "C_less"),
        _other("voc_g_l", "VOC, actual, metric", "g/L", GRAMS_PER_LITER),
        _other("voc_less_water_exempt_g_l", "VOC less water and exempt, metric", "g/L", GRAMS_PER_LITER),
        "Water and exempt solvent, in other ways",
        _other("water_pct_of_volatiles", "Water in the volatiles, by weight", "%", PERCENT),
        _other("exempt_pct_of_volatiles", "Exempt in the volatiles, by weight", "%", PERCENT),
        _other("water_lb_gal", "Water in a gallon", "lb", CONTENT),
        _other("exempt_lb_gal", "Exempt in a gallon", "lb", CONTENT),
        _other("exempt_density_lb_gal", "Exempt solvent's density", "lb/gal", DENSITY, "D_e"),
    ),
    "Fill in whichever figures you have. A blank is unknown, so enter 0 for no water or no exempt solvent.",
)

# The inputs, with their units, that can give each of the record's measures.
_MEASURES = {
    "density": {"density_lb_gal": "lb/gal", "density_kg_l": "kg/L", "specific_gravity": "SG"},
    "voc": {"voc_lb_gal": "lb/gal", "voc_g_l": "g/L"},
    "voc_less_water_exempt": {"voc_less_water_exempt_lb_gal": "lb/gal", "voc_less_water_exempt_g_l": "g/L"},
}
_AS_GIVEN = ("volatile_wt_pct", "solids_wt_pct", "voc_wt_pct", "solids_vol_pct", "volatile_vol_pct")
_WORDS = {"water": ("Water", "w"), "exempt": ("Exempt solvent", "e")}
_FROM_SHARE = {
    part: Formula(f"{label} by weight", f"W_{sub} = W_v * P / 100", "%")
    for part, (label, sub) in _WORDS.items()
}
_FROM_POUNDS = {
    part: Formula(f"{label} by weight", f"W_{sub} = 100 * m / D", "%")
    for part, (label, sub) in _WORDS.items()
}
_VOLUME_FROM_POUNDS = {
    part: Formula(f"{label} by volume", f"V_{sub} = 100 * m / D_{sub}", "%")
    for part, (label, sub) in _WORDS.items()
}


def _ways(part: str) -> tuple[str, ...]:
    return f"{part}_wt_pct", f"{part}_pct_of_volatiles", f"{part}_lb_gal"


def sheet_of(given: Given, work: Working) -> Revision:
    if not any(isinstance(part, Numeric) and part.name in given for part in SHEET.parts):
        raise given.lacking("density_lb_gal", "Give the coating's figures.")
    density, voc, content = (_measure(given, name) for name in _MEASURES)
    lb_gal = density.in_base_unit if density else None
    if sum(given.get(f"{part}_pct_of_volatiles") or ZERO for part in _WORDS) > HUNDRED:
        raise given.refusal("exempt_pct_of_volatiles", "With the water, this is over 100 % of the volatiles.")
    water_wt, exempt_wt = (_weight(given, part, lb_gal, work) for part in _WORDS)
    water_vol = _volume(given, "water", WATER_LB_GAL, work)
    solvent = given.get("exempt_density_lb_gal")
    exempt_vol = _volume(given, "exempt", solvent, work)
    if solvent and lb_gal and exempt_vol is None and exempt_wt is not None:
        exempt_vol = work.apply(formulas.EXEMPT_VOLUME, D=lb_gal, W_e=exempt_wt, D_e=solvent)
    elif solvent and lb_gal and exempt_wt is None and exempt_vol is not None:
        exempt_wt = work.apply(formulas.EXEMPT_WEIGHT, V_e=exempt_vol, D_e=solvent, D=lb_gal)
    sheet = Revision(
        date.min,
        density=density,
        voc=voc,
        voc_less_water_exempt=content,
        water_wt_pct=water_wt,
        exempt_wt_pct=exempt_wt,
        water_vol_pct=water_vol,
        exempt_vol_pct=exempt_vol,
        **{name: given.values[name] for name in _AS_GIVEN if name in given},
    )
    _check(sheet, given)
    return sheet


def _measure(given: Given, field: str) -> Measure | None:
    name = given.one_of("this figure", *_MEASURES[field])
    return Measure(given[name], _MEASURES[field][name]) if name else None


def _weight(given: Given, part: str, density: Decimal | None, work: Working) -> Decimal | None:
    by_weight, of_volatiles, _ = ways = _ways(part)
    name = given.one_of(f"the weight of {_WORDS[part][0].lower()}", *ways)
    if name is None:
        return None
    if name == by_weight or not given[name]:
        return given[name]
    if name != of_volatiles:
        return work.apply(_FROM_POUNDS[part], m=given[name], D=density) if density else None
    volatile = given.get("volatile_wt_pct")
    if volatile is None and "solids_wt_pct" in given:
        volatile = formulas.VOLATILES(W_s=given["solids_wt_pct"])
    if volatile is None:
        raise given.lacking("volatile_wt_pct", "A share of the volatiles needs the volatiles or the solids.")
    return work.apply(_FROM_SHARE[part], W_v=volatile, P=given[name])


def _volume(given: Given, part: str, own_density: Decimal | None, work: Working) -> Decimal | None:
    stated, pounds = given.get(f"{part}_vol_pct"), given.get(f"{part}_lb_gal")
    if stated is None and pounds and own_density:
        return work.apply(_VOLUME_FROM_POUNDS[part], m=pounds, **{f"D_{_WORDS[part][1]}": own_density})
    return stated


def _check(sheet: Revision, given: Given) -> None:
    def input_for(field: str) -> str:
        part = field.partition("_")[0]
        names = _MEASURES.get(field) or (field, *(_ways(part) if part in _WORDS else ()), f"{part}_vol_pct")
        return next((name for name in names if name in given), next(iter(names)))

    # A derived percentage would otherwise be quoted with all its digits.
    problems = [
        given.problem(input_for(field), re.sub(r"(\.\d{3})\d+", r"\1", message))
        for field, message in revision_problems(sheet)
    ]
    solids, volatile = sheet.solids_vol_pct, sheet.volatile_vol_pct
    if solids is not None and volatile is not None and solids + volatile < HUNDRED - ROUNDING_PCT:
        problems.append(given.problem("volatile_vol_pct", "Solids and volatiles must fill the gallon."))
    for part in _WORDS:
        weight = next((given[name] for name in _ways(part) if name in given), None)
        volume = given.get(f"{part}_vol_pct")
        both = [each for each in (weight, volume) if each is not None]
        if len(both) == 2 and not min(both) and max(both) > ROUNDING_PCT:
            message = "Its weight and its volume must both be zero, or neither."
            problems.append(given.problem(f"{part}_vol_pct", message))
    if problems:
        raise ImpossibleInput(problems)
