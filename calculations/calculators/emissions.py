"""What a line or an oven can put into the air in a year."""

from decimal import Decimal

from calculations.abatement import SOLIDS_HELD_BACK
from calculations.calculators.calculator import Calculator, Example, Result, Results, Working
from calculations.calculators.common import CAPTURE, DESTRUCTION, INVENTED, has_control
from calculations.calculators.given import Given
from calculations.calculators.inputs import CONTENT, DENSITY, PERCENT, YEAR, Group, Name, Numeric, Range
from calculations.figure import Figure
from calculations.formula import Formula, Number
from calculations.gaps import NO_GAPS
from calculations.potential import formulas
from calculations.texas import formulas as texas
from calculations.units import POUNDS_PER_TON, ZERO
from calculations.worksheet import as_typed

_CLEANUP = Formula("Cleanup, with no control credit", f"K = V_k * C_k / {POUNDS_PER_TON}", "tons/yr")
_WITH_OTHERS = Formula("With cleanup and other sources", "P_all = P + K + O", "tons/yr", formulas.GUIDE_45)


def _gallons(given: Given, work: Working) -> Decimal:
    rate, cap = given.get("gallons_per_hour"), given.get("gallons_per_year")
    if rate is None:
        if cap is None:
            raise given.lacking("gallons_per_hour", "Give the gallons an hour, or a limit on gallons a year.")
        return cap
    gallons = work.apply(formulas.GALLONS, Q=rate, H=given["hours_per_year"])
    if cap is None:
        return gallons
    tighter = "the limit on gallons" if cap < gallons else "what the line can apply in its hours"
    work.note(f"Of two caps the tighter holds, which here is {tighter}.")
    return min(cap, gallons)


def _potential_to_emit(given: Given, work: Working) -> Results:
    hours, down = given["hours_per_year"], given["control_downtime_hours"]
    given.not_over("control_downtime_hours", hours, "The control cannot be down longer than the line runs.")
    gallons = _gallons(given, work)
    uncontrolled = work.apply(formulas.UNCONTROLLED, V=gallons, C=given["voc_lb_gal"])
    results: Results = {"gallons": gallons, "uncontrolled_tons": uncontrolled}
    line: Number = uncontrolled
    is_controlled = has_control(given, work)
    if is_controlled and CAPTURE.name in given and DESTRUCTION.name in given:
        capture, destruction = given[CAPTURE.name], given[DESTRUCTION.name]
        rate = given.get("gallons_per_hour")
        if down and rate and 0 < gallons < rate * hours:
            work.note("The line is taken to run at its highest rate while the control is down.")
            hours = work.apply(formulas.HOURS_AT_CAPACITY, V=gallons, Q=rate)
        while_down = (
            work.apply(formulas.WHILE_DOWN, U=uncontrolled, H_d=min(down, hours), H=hours) if down else ZERO
        )
        stack = work.apply(formulas.FROM_STACK, U=uncontrolled, U_d=while_down, CE=capture, DE=destruction)
        uncaptured = work.apply(formulas.UNCAPTURED, U=uncontrolled, U_d=while_down, CE=capture)
        line = work.apply(formulas.CONTROLLED, S=stack, F=uncaptured, U_d=while_down)
        results |= {"stack_tons": stack, "uncaptured_tons": uncaptured}
        if down:
            results["downtime_tons"] = while_down
        if down and not rate:
            work.caution(
                "With no highest rate given, the year's gallons are taken as spread evenly over its hours."
            )
    elif is_controlled:
        line = Figure.unknown(NO_GAPS, uncontrolled)
    if is_controlled or given["hours_per_year"] < formulas.HOURS_PER_YEAR or "gallons_per_year" in given:
        work.caution(
            "Fewer hours, fewer gallons and control count only if a permit or rule makes them enforceable; "
            "for Title V, federally enforceable."
        )
    cleanup: Number = ZERO
    if "cleanup_gallons_per_year" in given or "cleanup_voc_lb_gal" in given:
        cleanup = results["cleanup_tons"] = work.apply(
            _CLEANUP, V_k=given.figure("cleanup_gallons_per_year"), C_k=given.figure("cleanup_voc_lb_gal")
        )
    if "cleanup_tons" in results or "other_tons" in given:
        line = work.apply(_WITH_OTHERS, P=line, K=cleanup, O=given.get("other_tons") or ZERO)
    else:
        work.note("This is the coating alone. A facility's total adds cleanup and every other source.")
    return results | {"total_tons": line}


_GUN = {"gallons_per_hour": "6.5"}
_OXIDIZER = _GUN | {"capture_pct": "85", "destruction_pct": "94"}

potential_to_emit = Calculator(
    "potential_to_emit",
    "Potential to emit of a line",
    "Tons of VOC a year at the highest rate, with any restrictions, control and downtime.",
    f"{formulas.GUIDE_45}; {texas.RG_404}, appendix F",
    (
        Group(
            "The worst coating, as applied",
            (
                Name(),
                Numeric(
                    "voc_lb_gal", "VOC, actual", "lb/gal", CONTENT, "C", required=True, stored="voc_lb_gal"
                ),
            ),
            "Use actual VOC, never the content less water and exempt solvent.",
        ),
        Group(
            "Capacity and restrictions",
            (
                Numeric("gallons_per_hour", "Highest rate", "gal/hr", symbol="Q"),
                Numeric(
                    "hours_per_year", "Hours allowed", "hr/yr", YEAR, "H", default=formulas.HOURS_PER_YEAR
                ),
                Numeric("gallons_per_year", "Gallons allowed", "gal/yr"),
            ),
        ),
        Group(
            "Control system",
            (
                CAPTURE,
                DESTRUCTION,
                Numeric("control_downtime_hours", "Down while coating", "hr/yr", symbol="H_d", default=ZERO),
            ),
            "Leave blank if there is none.",
        ),
        Group(
            "Cleanup and other sources",
            (
                Numeric("cleanup_gallons_per_year", "Cleanup, less recovered", "gal/yr", symbol="V_k"),
                Numeric("cleanup_voc_lb_gal", "Cleanup's VOC", "lb/gal", CONTENT, "C_k", stored="voc_lb_gal"),
                Numeric("other_tons", "Other sources", "tons/yr", symbol="O"),
            ),
        ),
    ),
    (
        Result("gallons", "Coating", "gal/yr"),
        Result("uncontrolled_tons", "Uncontrolled", "tons/yr"),
        Result("stack_tons", "From the control device", "tons/yr"),
        Result("uncaptured_tons", "Not captured", "tons/yr"),
        Result("downtime_tons", "While the control is down", "tons/yr"),
        Result("cleanup_tons", "Cleanup", "tons/yr"),
        Result("total_tons", "Potential to emit", "tons/yr"),
    ),
    (
        Example("Guide 45, example 1", _GUN | {"voc_lb_gal": "3.86"}, {"total_tons": "109.89"}),
        Example("Guide 45, examples 2 and 3", _GUN | {"voc_lb_gal": "3.45"}, {"total_tons": "98.22"}),
        Example(
            "Guide 45, example 4",
            _OXIDIZER | {"voc_lb_gal": "3.45"},
            {
                "uncontrolled_tons": "85.41",
                "stack_tons": "4.36",
                "uncaptured_tons": "12.81",
                "total_tons": "17.17",
            },
            "The guide says that it starts from example 2, which is 98.22 tons, but it uses 85.41. It also "
            "prints 0.85 for the part not captured, where its result needs 0.15.",
        ),
        Example(
            "Guide 45, example 4 from 85.41 tons",
            _OXIDIZER | {"voc_lb_gal": "3.0"},
            {
                "uncontrolled_tons": "85.41",
                "stack_tons": "4.36",
                "uncaptured_tons": "12.81",
                "total_tons": "17.17",
            },
            "The guide's 85.41 tons is what a coating of 3.0 lb/gal would give.",
        ),
        Example(
            "RG-404, appendix F, method 1",
            {"voc_lb_gal": "3.2", "gallons_per_hour": "15"},
            {"total_tons": "210.24"},
        ),
        Example(
            "RG-404, method 2", {"voc_lb_gal": "3.2", "gallons_per_year": "8000"}, {"total_tons": "12.8"}
        ),
    ),
    _potential_to_emit,
)

_POLLUTANTS = {"nox": "NOx", "co": "CO", "pm": "Particulate", "voc": "VOC", "so2": "SO₂"}


def _combustion(given: Given, work: Working) -> Results:
    rating, heating_value = given["mmbtu_per_hour"], given["heating_value_btu_scf"]
    factors = texas.gas_factors(rating)
    hourly = {
        name: texas.BURNER_HOURLY(EF=each, B=rating, HV=heating_value) for name, each in factors.items()
    }
    yearly = {
        name: texas.BURNER_YEARLY(E_h=each, H=given.figure("hours_per_year")) for name, each in hourly.items()
    }
    size = "under 0.3" if rating < texas.SMALL_BURNER_MMBTU_HR else "of 0.3 to 100"
    work.note(f"The factors are those of AP-42 section 1.4, for a natural gas burner {size} MMBtu/hr.")
    work.table(
        ("Pollutant", "EF, lb/MMscf", "B, MMBtu/hr", "HV, Btu/scf", "E_h, lb/hr", "E_y, tons/yr"),
        (
            (
                label,
                as_typed(factors[name]),
                as_typed(rating),
                as_typed(heating_value),
                hourly[name],
                yearly[name],
            )
            for name, label in _POLLUTANTS.items()
        ),
        formulas=(texas.BURNER_HOURLY, texas.BURNER_YEARLY),
    )
    return {
        **{f"{name}_lb_hr": each for name, each in hourly.items()},
        **{f"{name}_tons": each for name, each in yearly.items()},
    }


combustion = Calculator(
    "combustion",
    "Gas-fired oven or heater",
    "Products of combustion, from the burner's rating.",
    f"{texas.RG_404}, appendix I",
    (
        Group(
            "The burner",
            (
                Numeric(
                    "mmbtu_per_hour",
                    "Firing rate",
                    "MMBtu/hr",
                    Range(most=texas.LARGEST_BURNER_MMBTU_HR, advice="The factors are for smaller burners."),
                    "B",
                    required=True,
                ),
                Numeric("hours_per_year", "Hours", "hr/yr", Range(most=YEAR.most, advice=YEAR.advice), "H"),
                Numeric(
                    "heating_value_btu_scf",
                    "Heating value",
                    "Btu/scf",
                    Range(zero_allowed=False),
                    "HV",
                    default=texas.NATURAL_GAS_BTU_SCF,
                ),
            ),
            "An MMBtu is a million Btu; an MBtu on a rating plate is a thousand.",
        ),
    ),
    (
        *(Result(f"{name}_lb_hr", f"{label}, hourly", "lb/hr") for name, label in _POLLUTANTS.items()),
        *(Result(f"{name}_tons", f"{label}, yearly", "tons/yr") for name, label in _POLLUTANTS.items()),
    ),
    (
        Example(
            "RG-404, appendix I",
            {"mmbtu_per_hour": "2.1", "hours_per_year": "2500"},
            {"nox_lb_hr": "0.206", "co_lb_hr": "0.173", "pm_lb_hr": "0.016", "voc_lb_hr": "0.011"}
            | {"nox_tons": "0.257", "co_tons": "0.216", "pm_tons": "0.020", "voc_tons": "0.014"}
            | {"so2_lb_hr": "0.001", "so2_tons": "0.0013"},
            "The guide rounds SO₂ to 0.001 lb/hr before it multiplies by the hours.",
        ),
    ),
    _combustion,
)

_SOLIDS_SPRAYED = Formula("Solids sprayed", "S = V * D * W_s / 100", "lb")
_OVERSPRAY = Formula("Particulate emitted", "PM = S * (1 - R / 100)", "lb")
_IN_TONS = Formula("In tons", f"T = PM / {POUNDS_PER_TON}", "tons")


def _particulate(given: Given, work: Working) -> Results:
    solids = work.apply(
        _SOLIDS_SPRAYED, V=given["gallons"], D=given["density_lb_gal"], W_s=given["solids_wt_pct"]
    )
    held_back = work.apply(
        SOLIDS_HELD_BACK,
        TE=given.figure("transfer_efficiency_pct"),
        FO=given["fallout_pct"],
        FE=given.figure("filter_efficiency_pct"),
    )
    pounds = work.apply(_OVERSPRAY, S=solids, R=held_back)
    return {"pm_lb": pounds, "pm_tons": work.apply(_IN_TONS, PM=pounds)}


particulate = Calculator(
    "particulate",
    "Particulate from overspray",
    "The solids that miss the part, do not fall out, and pass the filter.",
    "A mass balance on the coating's solids",
    (
        Group(
            "The coating",
            (
                Name(),
                Numeric("gallons", "Volume sprayed", "gal", symbol="V", required=True),
                Numeric("density_lb_gal", "Density", "lb/gal", DENSITY, "D", True, stored="density_lb_gal"),
                Numeric(
                    "solids_wt_pct", "Solids by weight", "%", PERCENT, "W_s", True, stored="solids_wt_pct"
                ),
            ),
        ),
        Group(
            "The booth",
            (
                Numeric("transfer_efficiency_pct", "Transfer efficiency", "%", PERCENT, "TE"),
                Numeric("filter_efficiency_pct", "Filter efficiency", "%", PERCENT, "FE"),
                Numeric("fallout_pct", "Fallout", "%", PERCENT, "FO", default=ZERO),
            ),
            "With no filter, enter 0.",
        ),
    ),
    (Result("pm_lb", "Particulate", "lb"), Result("pm_tons", "Particulate, in tons", "tons")),
    (
        Example(
            INVENTED,
            {"gallons": "3000", "density_lb_gal": "9.6", "solids_wt_pct": "58"}
            | {"transfer_efficiency_pct": "60", "filter_efficiency_pct": "98"},
        ),
    ),
    _particulate,
)
