"""Ohio's ways to comply with a control system: unit codes B, C and G."""

from dataclasses import replace
from decimal import ROUND_UP, Decimal

from calculations.calculators.calculator import Calculator, Example, Result, Results, Working
from calculations.calculators.common import (
    CAPTURE,
    CONTROL,
    DESTRUCTION,
    INVENTED,
    SOLVENT_DENSITY,
    compare_code_b,
    overall_control,
)
from calculations.calculators.given import Given
from calculations.calculators.inputs import CONTENT, PERCENT, Choice, Group, Name, Numeric, Rows
from calculations.coatings.formulas import GUIDE_48
from calculations.figure import Figure
from calculations.ohio import formulas
from calculations.units import ZERO
from calculations.worksheet import Row, as_typed

_UNDER_SOLVENT = "A limit must be under the solvent's density."

_LEAST = {"overall_pct": "Overall reduction", "capture_pct": "Capture", "destruction_pct": "Destruction"}
# Each rule's words, citation and least percentages.
_REQUIREMENTS = {
    "81_90": ("81 % overall, 90 % destruction", "OAC 3745-21-09(B)(6)", {"overall_pct": 81}),
    "75_90": ("Vinyl: 75 % capture, 90 % destruction", "OAC 3745-21-09(H)(2)", {"capture_pct": 75}),
    "65_90": ("Flexographic: 65 % capture, 90 % destruction", "OAC 3745-21-09(Y)", {"capture_pct": 65}),
}
_RULES_DESTRUCTION = {"destruction_pct": 90}


def _control_efficiency(given: Given, work: Working) -> Results:
    own = {name: given[f"least_{name}"] for name in _LEAST if f"least_{name}" in given}
    if given.text("requirement") in _REQUIREMENTS:
        if own:
            raise given.refusal(f"least_{next(iter(own))}", "Choose the permit's figures, or clear this.")
        _, citation, first = _REQUIREMENTS[given.text("requirement")]
        least = {name: Decimal(pct) for name, pct in (first | _RULES_DESTRUCTION).items()}
    elif own:
        citation, least = "", own
    else:
        raise given.lacking("least_overall_pct", "Give at least one of the permit's figures.")
    for name, pct in least.items():
        work.compare(_LEAST[name], name, pct, at_least=True, citation=citation)
    return {
        "overall_pct": overall_control(given, work),
        "capture_pct": given.figure(CAPTURE.name),
        "destruction_pct": given.figure(DESTRUCTION.name),
    }


def _tested(title: str, requirement: str, capture: str, destruction: str) -> Example:
    return Example(
        title,
        {"requirement": requirement, "capture_pct": capture, "destruction_pct": destruction},
        why="The guide gives the requirement and no test results, so these two are invented.",
    )


control_efficiency = Calculator(
    "control_efficiency",
    "Capture and control",
    "Whether a control system is good enough that the content limit does not apply: unit code C.",
    f"{GUIDE_48}, examples 3, 4 and 5",
    (
        replace(CONTROL, advice="As tested under OAC 3745-21-10(C)."),
        Group(
            "What is required",
            (
                Choice(
                    "requirement",
                    "Requirement",
                    {key: text for key, (text, _, _) in _REQUIREMENTS.items()}
                    | {"permit": "The permit's figures"},
                    required=True,
                ),
                "The permit's figures",
                *(
                    Numeric(f"least_{name}", f"Least {text.lower()}", "%", PERCENT)
                    for name, text in _LEAST.items()
                ),
            ),
        ),
    ),
    tuple(Result(name, label, "%") for name, label in _LEAST.items()),
    (
        _tested("Guide 48, example 3", "81_90", "85", "94"),
        _tested("Guide 48, example 4", "75_90", "80", "92"),
        _tested("Guide 48, example 5", "65_90", "70", "91"),
    ),
    _control_efficiency,
    together="Code C as a whole",
)


def _required_control(given: Given, work: Working) -> Results:
    less_water = "limit_less_water_exempt_lb_gal"
    way = given.one_of("the limit", less_water, "limit_lb_gal_solids")
    if way is None:
        raise given.lacking(less_water, "Give the limit, in either way.")
    limit = given[way]
    if way == less_water:
        if limit >= given[SOLVENT_DENSITY.name]:
            raise given.refusal(way, _UNDER_SOLVENT)
        limit = work.apply(formulas.SOLIDS_LIMIT, L=limit, D=given[SOLVENT_DENSITY.name])
        work.caution("Where the rule states its own limit per gallon of solids, enter that one: it governs.")
    results: Results = {"limit_lb_gal_solids": limit}
    coating = given.get("voc_lb_gal_solids")
    if coating is None:
        return results
    if coating > limit:
        results["required_overall_pct"] = work.apply(formulas.REQUIRED_CONTROL, L_s=limit, C_s=coating)
    else:
        work.note("The coating is within the limit with no control.")
        results["required_overall_pct"] = ZERO
    if CAPTURE.name in given or DESTRUCTION.name in given:
        results |= compare_code_b(Figure.exact(coating), limit, given, work)
    return results


required_control = Calculator(
    "required_control",
    "Control needed",
    "A content limit on a solids basis, and the overall control that brings a coating within it.",
    f"{GUIDE_48}, example 2; 30 TAC 115.423(1)",
    (
        Group(
            "The limit",
            (
                Numeric(
                    "limit_less_water_exempt_lb_gal", "Limit less water and exempt", "lb/gal", CONTENT, "L"
                ),
                SOLVENT_DENSITY,
                Numeric(
                    "limit_lb_gal_solids", "Or the rule's limit per gallon of solids", "lb/gal", symbol="L_s"
                ),
            ),
        ),
        Group(
            "The coating",
            (
                Name(),
                Numeric(
                    "voc_lb_gal_solids",
                    "VOC per gallon of solids",
                    "lb/gal",
                    symbol="C_s",
                    stored="voc_lb_gal_solids",
                ),
            ),
        ),
        replace(CONTROL, advice="To see whether a given system is enough."),
    ),
    (
        Result("limit_lb_gal_solids", "The limit on a solids basis", "lb/gal solids"),
        Result("required_overall_pct", "Overall control needed", "%", ROUND_UP),
        Result("controlled_lb_gal_solids", "The coating after control", "lb/gal solids"),
    ),
    (
        Example(
            "Guide 48, example 2",
            {"limit_less_water_exempt_lb_gal": "2.6", "voc_lb_gal_solids": "6.73"},
            {"limit_lb_gal_solids": "4.0"},
            "The guide's 4.0 is the coil rule's own limit. Converting the rule's 2.6 lb/gal comes close.",
        ),
    ),
    _required_control,
)


def _can_bubble(given: Given, work: Working) -> Results:
    table: list[Row] = []
    allowed = actual = ZERO
    for row in given.rows("coatings"):
        gallons, content, limit = row["gallons_less_water"], row["voc_less_water_lb_gal"], row["limit_lb_gal"]
        density, control = (
            row.get(SOLVENT_DENSITY.name) or given[SOLVENT_DENSITY.name],
            row["overall_control_pct"],
        )
        if limit >= density:
            raise row.refusal("limit_lb_gal", _UNDER_SOLVENT)
        row.not_over("voc_less_water_lb_gal", density, "A content cannot be over the solvent's density.")
        may_emit = formulas.BUBBLE_ALLOWED(V=gallons, L=limit, D=density, C=content)
        emits = formulas.BUBBLE_ACTUAL(V=gallons, C=content, R=control)
        table.append(
            (row.title, *map(as_typed, (gallons, content, limit, density, control)), may_emit, emits)
        )
        allowed, actual = allowed + may_emit, actual + emits
    work.table(
        ("Coating", "V, gal", "C, lb/gal", "L, lb/gal", "D, lb/gal", "R, %", "A, lb", "E, lb"),
        table,
        ("The day", "", "", "", "", "", allowed, actual),
        (formulas.BUBBLE_ALLOWED, formulas.BUBBLE_ACTUAL),
    )
    work.compare("Code G", "actual_lb", allowed, citation=formulas.BUBBLE_ALLOWED.citation)
    return {"allowed_lb": allowed, "actual_lb": actual}


_CAN_COLUMNS = ("name", "gallons_less_water", "voc_less_water_lb_gal", "limit_lb_gal", "overall_control_pct")

can_bubble = Calculator(
    "can_bubble",
    "Can plant bubble",
    "A day's allowed and actual VOC over all of a plant's can lines: unit code G.",
    f"{GUIDE_48}, example 7; {formulas.BUBBLE_ALLOWED.citation}",
    (
        Rows(
            "coatings",
            "The day's coatings, on all can lines",
            "Coating",
            (
                Name(),
                Numeric("gallons_less_water", "Volume less water", "gal", symbol="V", required=True),
                Numeric(
                    "voc_less_water_lb_gal",
                    "VOC less water",
                    "lb/gal",
                    CONTENT,
                    "C",
                    required=True,
                    stored="voc_less_water_exempt_lb_gal",
                ),
                Numeric("limit_lb_gal", "Its limit", "lb/gal", CONTENT, "L", required=True),
                Numeric("overall_control_pct", "Overall control", "%", PERCENT, "R", default=ZERO),
                replace(SOLVENT_DENSITY, label="Its own solvent's density", default=None),
            ),
            required=True,
            advice="Exempt solvent counts as water.",
        ),
        Group("For coatings with no solvent density of their own", (SOLVENT_DENSITY,)),
    ),
    (Result("allowed_lb", "Allowed for the day", "lb"), Result("actual_lb", "Emitted", "lb")),
    (
        Example(
            INVENTED,
            {
                "coatings": [
                    dict(zip(_CAN_COLUMNS, row, strict=True))
                    for row in (
                        ("Basecoat", "250", "4.6", "2.8", "85"),
                        ("Inside spray", "180", "4.5", "4.2", "0"),
                    )
                ]
            },
            why="The guide's example 7 points to the rule and gives no figures.",
        ),
    ),
    _can_bubble,
)
