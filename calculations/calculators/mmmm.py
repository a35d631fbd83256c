"""Subpart MMMM: a coating, a month, and the limit for a plant with several kinds of coating."""

from dataclasses import replace
from decimal import ROUND_DOWN, Decimal

from calculations.calculators.calculator import UNKNOWN, Calculator, Example, Result, Results, Working
from calculations.calculators.common import CAPTURE, DESTRUCTION, INVENTED, SOLIDS_VOLUME, has_control
from calculations.calculators.given import Given
from calculations.calculators.inputs import (
    CLEARED,
    CONTENT,
    DENSITY,
    PERCENT,
    POSITIVE,
    POSITIVE_PERCENT,
    Choice,
    Group,
    Name,
    Numeric,
)
from calculations.digits import comparable
from calculations.figure import NOTHING, Figure
from calculations.gaps import NO_GAPS
from calculations.mmmm import formulas, limits
from calculations.mmmm.terms import SourceAge, Subcategory
from calculations.units import ZERO
from calculations.worksheet import as_typed

_SOURCE = Choice("source", "Source", dict(SourceAge.choices()))


def _solids(given: Given, work: Working) -> Decimal | None:
    if "solids_vol_pct" in given:
        if "volatiles_lb_gal" in given:
            work.note("The stated solids are used, and not those that the volatiles would give.")
        return given["solids_vol_pct"]
    volatiles, density = given.get("volatiles_lb_gal"), given.get("volatiles_density_lb_gal")
    if volatiles is None or density is None:
        work.caution("Give the solids by volume, or both the volatiles and their density.")
        return None
    if volatiles >= density:
        raise given.refusal("volatiles_lb_gal", "The volatiles fill the gallon, which leaves no solids.")
    return work.apply(formulas.SOLIDS_VOLUME, m_v=volatiles, D_v=density)


def _mmmm_coating(given: Given, work: Working) -> Results:
    density = given["density_lb_gal"]
    given.not_over(
        "volatiles_lb_gal", density, "The volatiles in a gallon cannot weigh more than the gallon."
    )
    if "source" in given and "subcategory" in given:
        limit = limits.limit_of(Subcategory(given.text("subcategory")), SourceAge(given.text("source")))
        work.compare("This coating", "hap_lb_gal_solids", limit, citation=limits.CITATION)
        work.caution("The compliant material option also needs thinners and cleaners with no organic HAP.")
    elif "source" in given or "subcategory" in given:
        work.caution("Choose both the source and the subcategory to compare with a limit.")
    solids = _solids(given, work)
    if solids is None:
        return {"solids_vol_pct": UNKNOWN, "hap_lb_gal_solids": UNKNOWN}
    content = work.apply(formulas.HAP_PER_SOLIDS, D=density, W_h=given["hap_wt_pct"], V_s=solids)
    return {"solids_vol_pct": solids, "hap_lb_gal_solids": content}


_ENAMEL = {"density_lb_gal": "8.09", "hap_wt_pct": "17.4"}

mmmm_coating = Calculator(
    "mmmm_coating",
    "Organic HAP in a coating",
    "Pounds per gallon of solids, for the compliant material option.",
    formulas.HAP_PER_SOLIDS.citation,
    (
        Group(
            "The coating",
            (
                Name(),
                Numeric("density_lb_gal", "Density", "lb/gal", DENSITY, "D", True, stored="density_lb_gal"),
                Numeric(
                    "hap_wt_pct", "Organic HAP by weight", "%", PERCENT, "W_h", True, stored="hap_wt_pct"
                ),
                replace(SOLIDS_VOLUME, allowed=POSITIVE_PERCENT),
                "If the solids by volume are not stated",
                Numeric("volatiles_lb_gal", "Volatiles in a gallon", "lb", CONTENT, "m_v", stored=CLEARED),
                Numeric(
                    "volatiles_density_lb_gal", "Their density", "lb/gal", DENSITY, "D_v", stored=CLEARED
                ),
            ),
        ),
        Group(
            "Limit to compare with",
            (_SOURCE, Choice("subcategory", "Subcategory", dict(Subcategory.choices()))),
        ),
    ),
    (
        Result("hap_lb_gal_solids", "Organic HAP per gallon of solids", "lb/gal solids"),
        Result("solids_vol_pct", "Solids by volume", "%"),
    ),
    (
        Example(
            "Guide 48's sample data sheet",
            _ENAMEL | {"solids_vol_pct": "44.6"},
            {"hap_lb_gal_solids": "3.17"},
            "The sheet prints HAP as 1.41 lb/gal, which is 17.4 % by weight. Its 3.17 cannot be reached from "
            "those rounded figures.",
        ),
        Example(
            "The same, with its solids derived",
            _ENAMEL | {"volatiles_lb_gal": "3.859", "volatiles_density_lb_gal": "6.97"},
            {"solids_vol_pct": "44.6"},
        ),
    ),
    _mmmm_coating,
)


def _reduction(given: Given, work: Working) -> Figure:
    used, waste = given["hap_lb"], given["waste_hap_lb"]
    recovery = [name for name in ("recovered_lb", "volatile_organic_lb") if name in given]
    if has_control(given, work):
        if recovery:
            raise given.refusal(recovery[0], "Give a tested device or a material balance, not both.")
        given.not_over("deviation_hap_lb", used - waste, "With the waste, this is more HAP than was used.")
        return work.apply(
            formulas.DEVICE_REDUCTION,
            H=used,
            R_w=waste,
            H_dev=given["deviation_hap_lb"],
            CE=given.figure(CAPTURE.name),
            DRE=given.figure(DESTRUCTION.name),
        )
    if not recovery:
        return NOTHING
    if len(recovery) == 1:
        work.caution(
            "A material balance needs both the recovered and the used. The worst case takes no credit."
        )
        return Figure.unknown(NO_GAPS, used - waste)
    if given["deviation_hap_lb"]:
        work.note("A material balance measures what was recovered, so deviations are not taken out again.")
    volatiles = given["volatile_organic_lb"]
    given.not_over("recovered_lb", volatiles, "More is recovered than was used.")
    given.not_over(
        "hap_lb", volatiles, "Organic HAP is part of the volatile organic matter, and cannot be more."
    )
    efficiency = work.apply(formulas.RECOVERY, M_VR=given["recovered_lb"], M_V=volatiles)
    reduction = work.apply(formulas.RECOVERY_REDUCTION, H=used, R_V=efficiency)
    if comparable(reduction + waste) > comparable(used):
        raise given.refusal("waste_hap_lb", "With the recovery, this is more HAP than was used.")
    return Figure.exact(reduction)


def _mmmm_month(given: Given, work: Working) -> Results:
    for name in ("waste_hap_lb", "deviation_hap_lb"):
        given.not_over(name, given["hap_lb"], "This is more HAP than was used.")
    reduction = _reduction(given, work)
    before = work.apply(formulas.BEFORE_CONTROL, H=given["hap_lb"], R_w=given["waste_hap_lb"])
    tested, recovered = (NOTHING, reduction) if "recovered_lb" in given else (reduction, NOTHING)
    emitted = work.apply(formulas.EMITTED, H_TOT=before, HAP_contr=tested, HAP_rec=recovered)
    work.note("The limit applies to 12 months together, so one month has no verdict.")
    return {"reduction_lb": reduction, "emitted_lb": emitted}


mmmm_month = Calculator(
    "mmmm_month",
    "A month's organic HAP",
    "One line's emissions after waste, a tested control device or solvent recovery.",
    formulas.EMITTED.citation,
    (
        Group(
            "Organic HAP in coatings, thinners and cleaners",
            (
                Numeric("hap_lb", "Used", "lb", symbol="H", required=True),
                Numeric("waste_hap_lb", "In documented waste", "lb", symbol="R_w", default=ZERO),
            ),
        ),
        Group(
            "With a tested device",
            (
                CAPTURE,
                replace(DESTRUCTION, symbol="DRE"),
                Numeric("deviation_hap_lb", "HAP used in deviations", "lb", symbol="H_dev", default=ZERO),
            ),
            "What is used during a bypass or outside an operating limit gets no credit.",
        ),
        Group(
            "Or with a material balance",
            (
                Numeric("recovered_lb", "Solvent recovered", "lb", symbol="M_VR"),
                Numeric("volatile_organic_lb", "Volatile organics used", "lb", POSITIVE, "M_V"),
            ),
            "Volatile organic matter includes exempt solvents.",
        ),
    ),
    (Result("reduction_lb", "Reduction", "lb"), Result("emitted_lb", "Organic HAP emitted", "lb")),
    (
        Example(
            "With a condenser",
            {"hap_lb": "800", "waste_hap_lb": "60", "deviation_hap_lb": "40"}
            | {"capture_pct": "90", "destruction_pct": "95"},
            why=f"{INVENTED}.",
        ),
        Example(
            "With a material balance",
            {"hap_lb": "800", "recovered_lb": "1400", "volatile_organic_lb": "2000"},
            why=f"{INVENTED}. The first formula for controlled HAP in Ohio's permit terms would credit the "
            "240 lb that are not recovered. The credit is what is recovered.",
        ),
    ),
    _mmmm_month,
)


def _mmmm_facility_limit(given: Given, work: Working) -> Results:
    source, gallons = SourceAge(given.text("source")), given.group("solids_gallons")
    solids = {each: gallons[each] for each in Subcategory if each in gallons}
    whole = sum(solids.values(), ZERO)
    if not whole:
        raise given.refusal("solids_gallons", "The solids add up to zero.")
    allowed = {each: formulas.ALLOWANCE(L=limits.limit_of(each, source), S=solids[each]) for each in solids}
    allowance = sum(allowed.values(), ZERO)
    work.table(
        ("Subcategory", "S, gal", "P, %", "L, lb/gal", "A, lb"),
        (
            (
                each.label,
                as_typed(volume),
                formulas.SHARE(S=volume, S_all=whole),
                as_typed(limits.limit_of(each, source)),
                allowed[each],
            )
            for each, volume in solids.items()
        ),
        ("All", whole, "", "", allowance),
        (formulas.SHARE, formulas.ALLOWANCE),
    )
    limit = work.apply(formulas.facility_limit(), A=allowance, S_all=whole)
    leading = limits.predominant(solids)
    work.note(
        f"{leading.label} has at least 90 % of the solids, so its limit may cover all the coating."
        if leading
        else "Only general use or magnet wire can be the predominant activity, with 90 % of the solids."
    )
    return {
        "facility_limit_lb_gal": limit,
        "predominant_limit_lb_gal": limits.limit_of(leading, source) if leading else "not available",
    }


mmmm_facility_limit = Calculator(
    "mmmm_facility_limit",
    "One limit for a mixed plant",
    "The facility-specific limit, and the predominant activity's where there is one.",
    f"{limits.CITATION}(c)",
    (
        Group("The plant", (replace(_SOURCE, required=True),)),
        Group(
            "Coating solids used in 12 months",
            tuple(Numeric(each.value, each.label, "gal") for each in Subcategory),
            "Leave out what the plant does not do.",
            name="solids_gallons",
            required=True,
        ),
    ),
    (
        Result("facility_limit_lb_gal", "Facility-specific limit", "lb/gal solids", ROUND_DOWN),
        Result("predominant_limit_lb_gal", "Predominant activity's limit", "lb/gal solids"),
    ),
    (
        Example(
            INVENTED,
            {"source": "existing", "solids_gallons": {"general_use": "4600", "rubber_to_metal": "400"}},
        ),
    ),
    _mmmm_facility_limit,
)
