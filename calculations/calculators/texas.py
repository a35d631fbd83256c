"""The calculations behind Texas's permit by rule, 30 TAC 106.433."""

from dataclasses import replace
from decimal import Decimal

from calculations.calculators.calculator import UNKNOWN, Calculator, Example, Result, Results, Working
from calculations.calculators.common import INVENTED
from calculations.calculators.given import Given
from calculations.calculators.inputs import CONTENT, POSITIVE, Group, Name, Numeric, Range, Rows
from calculations.figure import Figure, highest, total
from calculations.records import Opening
from calculations.texas import formulas
from calculations.texas.work_areas import area_of
from calculations.units import ZERO
from calculations.worksheet import Row, as_typed

_MATERIAL: tuple[Name | Numeric, ...] = (
    Name(),
    Numeric("voc_lb_gal", "VOC, actual", "lb/gal", CONTENT, "C", required=True, stored="voc_lb_gal"),
    Numeric("exempt_lb_gal", "Exempt solvent", "lb/gal", CONTENT, "C", stored="exempt_lb_gal"),
    Numeric("gallons_per_hour", "Most in an hour", "gal", symbol="Q"),
    Numeric("gallons_per_year", "Most in a year", "gal", symbol="V"),
)
_WASTE = (
    Numeric("waste_gallons_per_hour", "To waste in that hour", "gal", symbol="Q_w", default=ZERO),
    Numeric("waste_gallons_per_year", "To waste in that year", "gal", symbol="V_w", default=ZERO),
)


def _waste(row: Given, used: str) -> Decimal:
    if f"waste_{used}" not in row:
        return ZERO
    row.not_over(f"waste_{used}", row.get(used), "More goes to waste than is used.")
    return row[f"waste_{used}"]


def _rates(rows: list[Given], content: str, work: Working) -> tuple[list[Figure], list[Figure]]:
    hourly, yearly = [], []
    table: list[Row] = []
    for row in rows:
        lb_gal, in_hour, in_year = (
            row.figure(name) for name in (content, "gallons_per_hour", "gallons_per_year")
        )
        hour_waste, year_waste = _waste(row, "gallons_per_hour"), _waste(row, "gallons_per_year")
        hourly.append(formulas.HOURLY(Q=in_hour, Q_w=hour_waste, C=lb_gal))
        yearly.append(formulas.YEARLY(V=in_year, V_w=year_waste, C=lb_gal))
        wastes = as_typed(hour_waste or None), as_typed(year_waste or None)
        table.append((row.title, lb_gal, in_hour, wastes[0], in_year, wastes[1], hourly[-1], yearly[-1]))
    work.table(
        ("Material", "C, lb/gal", "Q, gal", "Q_w, gal", "V, gal", "V_w, gal", "E_h, lb/hr", "E_y, tons"),
        table,
        ("Highest; total", "", "", "", "", "", highest(hourly), total(yearly)),
        (formulas.HOURLY, formulas.YEARLY),
    )
    return hourly, yearly


def _emission_rates(given: Given, work: Working) -> Results:
    coatings, cleanup = given.rows("coatings"), given.rows("cleanup")
    if not coatings and not cleanup:
        raise given.lacking("coatings", "Give at least one.")
    work.section("VOC")
    hourly, yearly = _rates(coatings + cleanup, "voc_lb_gal", work)
    work.section("Exempt solvent")
    exempt_hourly, exempt_yearly = _rates(coatings + cleanup, "exempt_lb_gal", work)
    work.caution(
        "The hourly rates take one material at a time. The site's limits count all that runs at once."
    )
    if not cleanup:
        work.caution("No cleanup is counted. The permit by rule includes it.")
    return {
        "max_voc_lb_hr": highest(hourly),
        "voc_tons": total(yearly),
        "max_exempt_lb_hr": highest(exempt_hourly),
        "exempt_tons": total(exempt_yearly),
        "cleanup_voc_lb_hr": highest(hourly[len(coatings) :]),
        "cleanup_voc_tons": total(yearly[len(coatings) :]),
    }


def _row(*values: str) -> dict[str, str]:
    return {part.name: value for part, value in zip((*_MATERIAL, *_WASTE), values, strict=False)}


emission_rates = Calculator(
    "emission_rates",
    "Hourly and yearly emission rates",
    "The highest pounds an hour and the tons a year, of VOC and of exempt solvent.",
    f"{formulas.RG_404}, appendix D",
    (
        Rows("coatings", "Coatings, as applied", "Coating", _MATERIAL),
        Rows("cleanup", "Cleanup solvents", "Solvent", (*_MATERIAL, *_WASTE)),
    ),
    (
        Result("max_voc_lb_hr", "VOC, highest hour", "lb/hr"),
        Result("voc_tons", "VOC in a year, with cleanup", "tons/yr"),
        Result("max_exempt_lb_hr", "Exempt solvent, highest hour", "lb/hr"),
        Result("exempt_tons", "Exempt solvent in a year, with cleanup", "tons/yr"),
        Result("cleanup_voc_lb_hr", "Cleanup's VOC, highest hour", "lb/hr"),
        Result("cleanup_voc_tons", "Cleanup's VOC in a year", "tons/yr"),
    ),
    (
        Example(
            "RG-404, appendix D",
            {
                "coatings": [
                    _row("Coating A", "3.21", "0.45", "6", "4750"),
                    _row("Coating B", "2.27", "0.6", "6", "4750"),
                    _row("Coating C", "2.72", "0.55", "6", "4750"),
                ],
                "cleanup": [_row("Solvent", "7.3", "0", "2", "500", "1.5", "375")],
            },
            {"max_voc_lb_hr": "19.26", "voc_tons": "19.93", "max_exempt_lb_hr": "3.6", "exempt_tons": "3.81"}
            | {"cleanup_voc_lb_hr": "3.65", "cleanup_voc_tons": "0.46"},
            "The guide rounds each coating's tons before it adds them.",
        ),
    ),
    _emission_rates,
)


def _five_hour_average(given: Given, work: Working) -> Results:
    hours = given["hours_until_next_painting"]
    if hours > formulas.AVERAGING_HOURS:
        work.note("No more than five hours count.")
    work.compare("This batch", "voc_lb_hr", formulas.MOST_BOOTH_LB_HR, citation=formulas.BOOTH_CONDITIONS)
    work.caution(
        "This is an estimate for one batch. The rule counts all painting and cleanup in any five hours."
    )
    counted = min(hours, formulas.AVERAGING_HOURS)
    return {"voc_lb_hr": work.apply(formulas.BATCH_AVERAGE, M=given["voc_lb"], H=counted)}


five_hour_average = Calculator(
    "five_hour_average",
    "Five-hour average of a batch",
    "A batch's VOC over the hours until painting starts again, against 6 lb an hour.",
    f"{formulas.RG_404}, appendix E",
    (
        Group(
            "The batch",
            (
                Numeric("voc_lb", "VOC emitted", "lb", symbol="M", required=True),
                Numeric("hours_until_next_painting", "From its start to the next", "hr", POSITIVE, "H", True),
            ),
        ),
    ),
    (Result("voc_lb_hr", "Average VOC", "lb/hr"),),
    (
        Example(
            "RG-404, appendix E", {"voc_lb": "19.26", "hours_until_next_painting": "5"}, {"voc_lb_hr": "3.85"}
        ),
    ),
    _five_hour_average,
)


def _area(rows: list[Given], work: Working) -> Decimal:
    for row in rows:
        sides = [name for name in ("width_ft", "height_ft") if name in row]
        if "diameter_ft" in row:
            row.one_of("the size", "diameter_ft", *sides)
        elif len(sides) < 2:
            raise row.lacking(
                "width_ft" if "height_ft" in row else "height_ft", "Give both sides, or a diameter."
            )
    return area_of([Opening(**{part.name: row.get(part.name) for part in _SIZE}) for row in rows], work)


def _booth_velocity(given: Given, work: Working) -> Results:
    exhaust, makeup = given["exhaust_cfm"], given["makeup_cfm"]
    given.not_over("makeup_cfm", exhaust, "With more makeup air than exhaust, air blows out of the openings.")
    results: Results = {"face_velocity_fpm": UNKNOWN, "filter_velocity_fpm": UNKNOWN}
    if openings := given.rows("openings"):
        work.section("The face")
        area = _area(openings, work)
        results["face_velocity_fpm"] = work.apply(formulas.FACE_VELOCITY, Q_e=exhaust, Q_m=makeup, A=area)
    if filters := given.rows("filters"):
        work.section("The filters")
        results["filter_velocity_fpm"] = work.apply(
            formulas.FILTER_VELOCITY, Q_e=exhaust, A=_area(filters, work)
        )
    for label, name, limit, at_least in (
        ("Face velocity", "face_velocity_fpm", "least_face_fpm", True),
        ("Filter velocity", "filter_velocity_fpm", "most_filter_fpm", False),
    ):
        work.compare(label, name, given[limit], at_least, "" if limit in given else formulas.BOOTH_CONDITIONS)
    return results


_SIZE = (
    Numeric("width_ft", "Width", "ft", POSITIVE, "w"),
    Numeric("height_ft", "Height", "ft", POSITIVE, "h"),
    Numeric("diameter_ft", "Or diameter", "ft", POSITIVE, "d"),
)
_OPENINGS = Rows("openings", "Openings", "Opening", _SIZE, advice="All that are open while the booth runs.")
_STRICTER = "The permit by rule allows nothing looser."

booth_velocity = Calculator(
    "booth_velocity",
    "Booth face and filter velocity",
    "Air speed at a booth's openings and through its filters.",
    f"{formulas.RG_404}, appendix G",
    (
        Group(
            "The fans",
            (
                Numeric("exhaust_cfm", "Exhaust", "ft³/min", POSITIVE, "Q_e", required=True),
                Numeric("makeup_cfm", "Makeup air", "ft³/min", symbol="Q_m", default=ZERO),
            ),
        ),
        _OPENINGS,
        replace(_OPENINGS, name="filters", label="Filters", row_label="Filter", advice=""),
        Group(
            "Stricter limits",
            (
                Numeric(
                    "least_face_fpm",
                    "Least face velocity",
                    "ft/min",
                    Range(formulas.LEAST_FACE_FPM, advice=_STRICTER),
                    default=formulas.LEAST_FACE_FPM,
                ),
                Numeric(
                    "most_filter_fpm",
                    "Most filter velocity",
                    "ft/min",
                    Range(most=formulas.MOST_FILTER_FPM, advice=_STRICTER),
                    default=formulas.MOST_FILTER_FPM,
                ),
            ),
            "A total enclosure needs 200 ft/min at the face, and a filter's maker may allow less than 250.",
        ),
    ),
    (
        Result("face_velocity_fpm", "Face velocity", "ft/min"),
        Result("filter_velocity_fpm", "Filter velocity", "ft/min"),
    ),
    (
        Example(
            INVENTED,
            {
                "exhaust_cfm": "16000",
                "makeup_cfm": "2500",
                "openings": [{"width_ft": "12", "height_ft": "10"}],
                "filters": [{"width_ft": "10", "height_ft": "8"}],
            },
            why="Appendix G gives the method and no figures.",
        ),
    ),
    _booth_velocity,
    together="Both velocities",
)
