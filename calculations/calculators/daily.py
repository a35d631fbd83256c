"""One line's volume-weighted average for a day."""

from dataclasses import replace

from calculations.calculators.calculator import Calculator, Example, Result, Results, Working
from calculations.calculators.common import (
    CONTROL,
    LIMIT_A,
    LIMIT_B,
    NET_GALLON,
    SOLIDS_VOLUME,
    compare_code_b,
)
from calculations.calculators.given import Given
from calculations.calculators.inputs import CLEARED, CONTENT, PERCENT, Group, Name, Numeric, Rows
from calculations.calculators.mixing import AVERAGE, CODE_A, GALLONS, NO_ROOM, WATER_EXEMPT
from calculations.coatings import formulas
from calculations.digits import comparable
from calculations.figure import Figure, total
from calculations.formula import Formula
from calculations.gaps import NO_GAPS
from calculations.ratios import Pair, Term, ratio_of_sums
from calculations.units import HUNDRED, ONE, ZERO
from calculations.validation import ROUNDING_PCT
from calculations.worksheet import Row, as_typed

_DAY_GALLONS = Formula("Less water and exempt", "G = V * g", "gal")
_DAY_POUNDS = Formula("VOC", "M = C_less * G", "lb")
_NET_FROM_PARTS = Formula("Or, from its other parts", "g = (V_s + V_voc) / 100", "gal/gal")
_SOLIDS = Formula("Solids", "S = V * V_s / 100", "gal")
_DAY_PER_SOLIDS = Formula("VOC per gallon of solids", "C_s = M / S", "lb/gal solids")


def _net_gallon(row: Given) -> Figure:
    solids, voc = row.get("solids_vol_pct"), row.get("voc_vol_pct")
    least = _NET_FROM_PARTS(V_s=solids or ZERO, V_voc=voc or ZERO)
    most = NET_GALLON(V_we=row.get(WATER_EXEMPT.name) or ZERO)
    is_whole, slack = solids is not None and voc is not None, ROUNDING_PCT / HUNDRED
    if least > most + slack or (is_whole and WATER_EXEMPT.name in row and least < most - slack):
        name = "solids_vol_pct" if voc is None else "voc_vol_pct"
        raise row.refusal(name, "Solids, VOC, water and exempt solvent must add up to 100 % by volume.")
    net = most if WATER_EXEMPT.name in row else min(ONE, least) if is_whole else None
    if net == 0 and row[CODE_A.name]:
        raise row.refusal(WATER_EXEMPT.name, NO_ROOM)
    return Figure.between(min(ONE, least), ONE, NO_GAPS) if net is None else Figure.exact(net)


def _daily_average(given: Given, work: Working) -> Results:
    rows = given.rows("coatings")
    terms, pounds, gallons = [], [], []
    table: list[Row] = []
    for row in rows:
        content, net = row[CODE_A.name], _net_gallon(row)
        basis = _DAY_GALLONS(V=row["gallons"], g=net)
        gallons.append(basis)
        pounds.append(_DAY_POUNDS(C_less=content, G=basis))
        # Water lowers a coating's pounds and its gallons together, so they are bounded as pairs.
        cases = tuple(Pair(_DAY_POUNDS(C_less=content, G=each), each) for each in {basis.low, basis.high})
        terms.append(Term(cases, None if basis.value is None else cases[0]))
        table.append((row.title, as_typed(row["gallons"]), net, basis, as_typed(content), pounds[-1]))
    if not total(gallons).high:
        raise given.refusal("coatings", "The gallons less water and exempt solvent add up to zero.")
    from_parts = [_NET_FROM_PARTS] * any("voc_vol_pct" in row for row in rows)
    work.table(
        ("Coating", "V, gal", "g, gal/gal", "G, gal", "C_less, lb/gal", "M, lb"),
        table,
        ("The day", "", "", total(gallons), "", total(pounds)),
        (NET_GALLON, *from_parts, _DAY_GALLONS, _DAY_POUNDS),
    )
    if total(gallons).value is None:
        work.caution("A coating's water and exempt solvent is unknown, so the average is given as a range.")
    else:
        work.apply(AVERAGE, M=total(pounds), G=total(gallons))
    highest = max(row[CODE_A.name] for row in rows if row["gallons"])
    limit = given.get(LIMIT_A.name)
    work.compare("Code A, daily average", CODE_A.name, limit)
    if limit is not None:
        work.note(
            "Every coating is within the limit by itself, so the line needs no daily average."
            if comparable(highest) <= comparable(limit)
            else "Not every coating is within the limit by itself, so the line depends on the daily average."
        )
    results: Results = {CODE_A.name: ratio_of_sums(terms), "highest_lb_gal": highest, "voc_lb": total(pounds)}
    if any(name in given for name in (LIMIT_B.name, "capture_pct", "destruction_pct")):
        results |= _day_per_solids(rows, total(pounds), given, work)
    return results


def _day_per_solids(rows: list[Given], pounds: Figure, given: Given, work: Working) -> Results:
    solids = [_SOLIDS(V=row["gallons"], V_s=row.figure("solids_vol_pct")) for row in rows]
    if not total(solids).high:
        raise given.refusal("coatings", "The solids add up to zero, and code B divides by them.")
    work.section("Per gallon of solids")
    work.table(
        ("Coating", "V, gal", "V_s, %", "S, gal"),
        (
            (row.title, as_typed(row["gallons"]), row.figure("solids_vol_pct"), each)
            for row, each in zip(rows, solids, strict=True)
        ),
        ("The day", "", "", total(solids)),
        (_SOLIDS,),
    )
    per_solids = work.apply(_DAY_PER_SOLIDS, M=pounds, S=total(solids))
    return {
        "voc_lb_gal_solids": per_solids,
        **compare_code_b(per_solids, given.get(LIMIT_B.name), given, work),
    }


def _day(others: tuple[str, ...], *rows: tuple[str, ...]) -> dict[str, object]:
    names = ("name", "gallons", CODE_A.name, *others)
    return {"coatings": [dict(zip(names, row, strict=True)) for row in rows], "limit_lb_gal": "3.5"}


daily_average = Calculator(
    "daily_average",
    "Daily average of a line",
    "One line's coatings and thinners for one day, weighted by volume: unit codes A and B.",
    f"{formulas.GUIDE_48}, example 8",
    (
        Rows(
            "coatings",
            "Coatings and thinners used",
            "Coating",
            (
                Name(),
                GALLONS,
                Numeric(
                    CODE_A.name,
                    "VOC less water and exempt",
                    "lb/gal",
                    CONTENT,
                    "C_less",
                    required=True,
                    stored=CODE_A.name,
                ),
                WATER_EXEMPT,
                SOLIDS_VOLUME,
                Numeric("voc_vol_pct", "VOC by volume", "%", PERCENT, "V_voc", stored=CLEARED),
            ),
            required=True,
            advice="Give each one's water and exempt solvent, or else both its solids and its VOC by volume. "
            "Never average across lines.",
        ),
        replace(CONTROL, advice="For code B, which also needs each coating's solids."),
        Group("Limits to compare with", (LIMIT_A, LIMIT_B)),
    ),
    (
        replace(CODE_A, label="Daily average, less water and exempt (A)"),
        Result("highest_lb_gal", "Highest single coating", "lb/gal"),
        Result("voc_lb", "VOC used", "lb"),
        Result("voc_lb_gal_solids", "Per gallon of solids, before control (B)", "lb/gal solids"),
        Result("controlled_lb_gal_solids", "Per gallon of solids, after control (B)", "lb/gal solids"),
    ),
    (
        Example(
            "Guide 48, example 8",
            _day(
                ("solids_vol_pct", "voc_vol_pct"),
                ("A", "20", "2.5", "70", "20"),
                ("B", "15", "4.3", "40", "50"),
                ("C", "45", "3.5", "50", "40"),
                ("D", "17", "3.0", "60", "30"),
            ),
            {CODE_A.name: "3.33"},
        ),
        Example(
            "RG-404, appendix H",
            _day(
                (WATER_EXEMPT.name,),
                ("D", "22", "3.47", "0"),
                ("E", "6", "4.00", "0"),
                ("F", "5", "2.52", "0"),
            ),
            {CODE_A.name: "3.42", "voc_lb": "112.94"},
            "The guide weights by whole gallons. That is right only with no water or exempt solvent, as "
            "entered here; otherwise it can hide an exceedance.",
        ),
    ),
    _daily_average,
)
