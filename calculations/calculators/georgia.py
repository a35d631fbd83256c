"""Georgia's procedure 2.53 for wire coating."""

from dataclasses import replace
from decimal import Decimal

from calculations.calculators.calculator import UNKNOWN, Calculator, Example, Result, Results, Working
from calculations.calculators.common import CAPTURE, DESTRUCTION, INVENTED, has_control
from calculations.calculators.given import Given
from calculations.calculators.inputs import (
    CONTENT,
    METRIC_CONTENT,
    METRIC_DENSITY,
    PERCENT,
    POSITIVE,
    Group,
    Name,
    Numeric,
    Rows,
)
from calculations.calculators.streams import INLETS, OUTLETS, STREAM, in_and_out, streams, summed
from calculations.digits import comparable
from calculations.figure import NOTHING, Figure, total
from calculations.formula import Formula
from calculations.gaps import NO_GAPS
from calculations.georgia import formulas
from calculations.units import HUNDRED, LB_GAL_IN, ZERO
from calculations.worksheet import as_typed

_RECOVERY = ("recovered_liters", "recovered_density_kg_l")


def _coatings(given: Given, work: Working) -> tuple[Decimal, Figure]:
    rows = given.rows("coatings")
    for row in rows:
        if row.get("water_vol_pct") == HUNDRED and row["voc_wt_pct"]:
            raise row.refusal("water_vol_pct", "Water fills the liter, which leaves no room for VOC.")
    voc = [
        formulas.COATING_VOC(L_c=row["liters"], D_c=row["density_kg_l"], W_o=row["voc_wt_pct"])
        for row in rows
    ]
    net = [formulas.LESS_WATER(L_c=row["liters"], B_w=row.figure("water_vol_pct")) for row in rows]
    if not total(net).high:
        raise given.refusal("coatings", "The liters less water add up to zero.")
    names = ("liters", "density_kg_l", "voc_wt_pct", "water_vol_pct")
    work.table(
        ("Coating", "L_c, L", "D_c, kg/L", "W_o, %", "B_w, %", "M_o, kg", "L_cw, L"),
        (
            (row.title, *(row.figure(name) for name in names), kg, liters)
            for row, kg, liters in zip(rows, voc, net, strict=True)
        ),
        ("The day", "", "", "", "", sum(voc, ZERO), total(net)),
        (formulas.COATING_VOC, formulas.LESS_WATER),
    )
    return sum(voc, ZERO), total(net)


def _diluents(given: Given, work: Working) -> Decimal:
    rows = given.rows("diluents")
    voc = [formulas.DILUENT_VOC(L_d=row["liters"], D_d=row["density_kg_l"]) for row in rows]
    work.table(
        ("Diluent", "L_d, L", "D_d, kg/L", "M_d, kg"),
        ((row.title, row["liters"], row["density_kg_l"], kg) for row, kg in zip(rows, voc, strict=True)),
        ("The day", "", "", sum(voc, ZERO)),
        (formulas.DILUENT_VOC,),
    )
    return sum(voc, ZERO)


def _reduction(given: Given, coatings: Decimal, diluents: Decimal, work: Working) -> Figure:
    recovery = [name for name in _RECOVERY if name in given]
    if has_control(given, work):
        if recovery:
            raise given.refusal(recovery[0], "Give an incinerator's efficiencies or the recovery, not both.")
        return work.apply(formulas.OVERALL, E=given.figure(DESTRUCTION.name), F=given.figure(CAPTURE.name))
    if not recovery or given.get("recovered_liters") == 0:
        return NOTHING
    if len(recovery) == 1:
        work.caution("Recovery credit needs both the volume and the density. The worst case takes none.")
        return Figure.unknown(NO_GAPS, HUNDRED)
    recovered = work.apply(
        formulas.RECOVERED, L_r=given["recovered_liters"], D_r=given["recovered_density_kg_l"]
    )
    if comparable(recovered) > comparable(coatings + diluents):
        raise given.refusal("recovered_liters", "More VOC is recovered than the day used.")
    return Figure.exact(work.apply(formulas.RECOVERY, M_r=recovered, M_o=coatings, M_d=diluents))


def _georgia_daily(given: Given, work: Working) -> Results:
    coatings, liters = _coatings(given, work)
    diluents = _diluents(given, work)
    factor = LB_GAL_IN["kg/L"]
    content = work.apply(formulas.CONTENT, M_o=Figure.exact(coatings), M_d=diluents, L_cw=liters)
    content_us = work.apply(formulas.IN_US_UNITS, X=content, k=factor)
    reduction = _reduction(given, coatings, diluents, work)
    emitted = work.apply(formulas.EMITTED, G=content, R=reduction)
    emitted_us = work.apply(formulas.IN_US_UNITS, X=emitted, k=factor)
    work.note("The procedure prints 1.717 as the factor to English units. A kg/L is 8.3454 lb/gal.")
    work.compare("N, metric", "emitted_kg_l", given.get("limit_kg_l"))
    work.compare("N, in US units", "emitted_lb_gal", given.get("limit_lb_gal"))
    return {
        "content_kg_l": content,
        "content_lb_gal": content_us,
        "reduction_pct": reduction,
        "emitted_kg_l": emitted,
        "emitted_lb_gal": emitted_us,
    }


_LITERS = Numeric("liters", "Volume", "L", symbol="L_c", required=True)
_DENSITY = Numeric("density_kg_l", "Density", "kg/L", METRIC_DENSITY, "D_c", True, stored="density_kg_l")
_DAY = {
    "coatings": [
        {"name": "Enamel", "liters": "200", "density_kg_l": "1.1", "voc_wt_pct": "60", "water_vol_pct": "0"},
        {
            "name": "Bond coat",
            "liters": "50",
            "density_kg_l": "1.0",
            "voc_wt_pct": "10",
            "water_vol_pct": "60",
        },
    ],
    "diluents": [{"name": "Solvent", "liters": "20", "density_kg_l": "0.85"}],
}
_NO_FIGURES = "The procedure gives no worked example, so these figures are invented."

georgia_daily = Calculator(
    "georgia_daily",
    "A wire coating day",
    "G and N for one line and day: uncontrolled, with an incinerator, or with solvent recovery.",
    f"{formulas.PROCEDURE}.3(c)",
    (
        Rows(
            "coatings",
            "Coatings, as received",
            "Coating",
            (
                Name(),
                _LITERS,
                _DENSITY,
                Numeric("voc_wt_pct", "VOC by weight", "%", PERCENT, "W_o", True, stored="voc_wt_pct"),
                Numeric("water_vol_pct", "Water by volume", "%", PERCENT, "B_w", stored="water_vol_pct"),
            ),
            required=True,
        ),
        Rows(
            "diluents",
            "Solvent added",
            "Diluent",
            (Name(), replace(_LITERS, symbol="L_d"), replace(_DENSITY, symbol="D_d")),
            advice="It counts wholly as VOC, and adds no volume.",
        ),
        Group("With an incinerator", (replace(CAPTURE, symbol="F"), replace(DESTRUCTION, symbol="E"))),
        Group(
            "Or with solvent recovery",
            (
                Numeric("recovered_liters", "Recovered that day", "L", symbol="L_r"),
                Numeric("recovered_density_kg_l", "Density of the recovered", "kg/L", METRIC_DENSITY, "D_r"),
            ),
        ),
        Group(
            "The permit's limit",
            (
                Numeric("limit_kg_l", "Limit, metric", "kg/L", METRIC_CONTENT),
                Numeric("limit_lb_gal", "Limit, in US units", "lb/gal", CONTENT),
            ),
            "The procedure states none.",
        ),
    ),
    (
        Result("content_kg_l", "G, VOC used less water", "kg/L"),
        Result("content_lb_gal", "G, in US units", "lb/gal"),
        Result("reduction_pct", "R, overall reduction", "%"),
        Result("emitted_kg_l", "N, VOC emitted less water", "kg/L"),
        Result("emitted_lb_gal", "N, in US units", "lb/gal"),
    ),
    (
        Example("Uncontrolled", _DAY, why=_NO_FIGURES),
        Example(
            "With an incinerator", {**_DAY, "capture_pct": "90", "destruction_pct": "95"}, why=_NO_FIGURES
        ),
        Example(
            "With solvent recovery",
            {**_DAY, "recovered_liters": "140", "recovered_density_kg_l": "0.88"},
            why=_NO_FIGURES,
        ),
    ),
    _georgia_daily,
)


def _georgia_control_test(given: Given, work: Working) -> Results:
    entering, leaving = in_and_out(given, formulas.STREAM, work)
    escaping = summed(given.rows("uncaptured"), formulas.STREAM, "Straight to the air", work)
    destruction = work.apply(formulas.DESTRUCTION, CQ_b=entering, CQ_a=leaving)
    if "uncaptured" not in given:
        work.caution("Capture is unknown until the streams that go straight to the air are given.")
        return {"capture_pct": UNKNOWN, "destruction_pct": destruction, "overall_pct": UNKNOWN}
    capture = work.apply(formulas.CAPTURE, CQ_b=entering, CQ_f=escaping)
    overall = work.apply(formulas.OVERALL, E=destruction, F=capture)
    work.note("This is one run. A test has three, each of at least 60 minutes and 0.003 dscm of sample.")
    return {"capture_pct": capture, "destruction_pct": destruction, "overall_pct": overall}


georgia_control_test = Calculator(
    "georgia_control_test",
    "An incinerator's stack test",
    "F, E and R from the gas streams of a test run.",
    f"{formulas.PROCEDURE}.3(c)(2)(i)",
    (
        INLETS,
        OUTLETS,
        Rows(
            "uncaptured",
            "Streams straight to the air",
            "Vent",
            STREAM,
            advice="If nothing escapes, enter one with zeros.",
        ),
    ),
    (
        Result("capture_pct", "F, capture", "%"),
        Result("destruction_pct", "E, destruction", "%"),
        Result("overall_pct", "R, overall reduction", "%"),
    ),
    (
        Example(
            INVENTED,
            {
                "inlets": streams((2000, 3000), (1000, 3000)),
                "outlets": streams((60, 7500)),
                "uncaptured": streams((50, 20000)),
            },
            why=_NO_FIGURES,
        ),
    ),
    _georgia_control_test,
)

_APPLIED = Formula("Dry coating applied", "wA = w * A", "g")


def _georgia_feed_share(given: Given, work: Working) -> Results:
    lines = [given, *given.rows("other_lines")]
    applied = [_APPLIED(w=line["dry_weight_g_m2"], A=line["area_m2"]) for line in lines]
    whole = sum(applied, ZERO)
    if not whole:
        raise given.refusal("area_m2", "No line coated any area.")
    work.table(
        ("Line", "w, g/m²", "A, m²", "wA, g"),
        (
            (
                "This line" if line is given else line.title,
                *(as_typed(line[part.name]) for part in _LINE),
                grams,
            )
            for line, grams in zip(lines, applied, strict=True)
        ),
        ("All lines", "", "", whole),
        (_APPLIED,),
    )
    share = work.apply(
        formulas.FEED_SHARE, L=given["liters"], w=given["dry_weight_g_m2"], A=given["area_m2"], wA=whole
    )
    return {"liters": share}


_LINE = (
    Numeric("dry_weight_g_m2", "Average dry weight", "g/m²", POSITIVE, "w", required=True),
    Numeric("area_m2", "Area coated", "m²", symbol="A", required=True),
)

georgia_feed_share = Calculator(
    "georgia_feed_share",
    "A line's share of a common feed",
    "Divides the coating from one distribution system by dry weight and area coated.",
    f"{formulas.PROCEDURE}.3(c)(1)",
    (
        Group("The feed", (replace(_LITERS, label="Volume fed to all lines", symbol="L"),)),
        Group("This line", _LINE),
        Rows("other_lines", "The other lines on the feed", "Line", (Name(stored=""), *_LINE), required=True),
    ),
    (Result("liters", "This line's coating", "L"),),
    (
        Example(
            INVENTED,
            {"liters": "500", "dry_weight_g_m2": "30", "area_m2": "2000"}
            | {"other_lines": [{"dry_weight_g_m2": "20", "area_m2": "4500"}]},
            why=_NO_FIGURES,
        ),
    ),
    _georgia_feed_share,
)
