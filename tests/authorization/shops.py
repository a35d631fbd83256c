"""A shop that meets the permit by rule with room to spare, and whose figures can be worked on paper.

Its booth A applies a paint of 10 lb/gal with 2 lb of VOC: 1 gal an hour, 2 in five hours, 500 a year.
"""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from calculations import records
from calculations.potential.records import Potential, Scenario
from calculations.terms import ParticulateControl, SourceType
from calculations.texas.authorization import records as asked
from calculations.texas.authorization.decision import Decision
from tests.calculations.plants import LONG_AGO, line, number
from tests.potential.plants import CLEAN_WASH, clean

TODAY = date(2024, 4, 15)
YES = "all_listed cleans_spills runs_fans closes_containers disposes_of_waste keeps_records registered"
NO = "in_violation refinishes_vehicles metalizes inventory_requested"
NONE = "dye_pounds bleach_gallons fragrance_gallons detergent_gallons opacity_pct other_contaminant_tons"
PERIODS = dict(zip(("hour", "five", "day", "week", "year"), asked.SPANS, strict=True))


def numbers(fields):
    return {k: Decimal(v) if type(v) in (int, str) else v for k, v in fields.items()}


def booth(id="A", enclosed=True, transfer=60, filters_pct=98, **area):
    """10,000 ft³/min through 80 ft² is 125 ft/min, and through 50 ft² of filters 200."""
    area = {
        "sprays": True,
        "exhaust_cfm": 10000,
        "makeup_cfm": 0,
        "openings": (records.Opening(Decimal(10), Decimal(8)),),
        "stack_height_ft": 30,
        "building_height_ft": 20,
        "discharges_vertically": True,
        "particulate_control": ParticulateControl.DRY_FILTER,
        "filters": (records.Opening(Decimal(10), Decimal(5)),),
    } | area
    return line(
        id,
        LONG_AGO,
        enclosed=enclosed,
        work_areas=(records.WorkArea(LONG_AGO, **numbers(area)),),
        overspray=(records.Overspray(LONG_AGO, number(transfer), number(filters_pct)),),
    )


def uses(id="A", **fields):
    """Each period is its gallons of coating, or of coating, cleanup and waste."""
    gallons = {"hour": 1, "five": 2, "day": 5, "week": 20, "year": 500}
    gallons |= {name: fields.pop(name) for name in PERIODS if name in fields}
    peaks = tuple(
        asked.Peak(PERIODS[name], *map(number, each if isinstance(each, tuple) else (each,)))
        for name, each in gallons.items()
        if each is not None
    )
    usual = {"replaces_filters": True, "property_line_ft": 60, "neighbor_ft": 300}
    return asked.LineAnswers(id, peaks, **numbers(usual | fields))


def only(id="A", **gallons):
    """With no answer for the other periods."""
    return uses(id, **dict.fromkeys(PERIODS) | gallons)


def oven(rating="2.1", unit="mmbtu_per_hour", fuel="natural_gas", hours=2500, emits=(), **fields):
    given = numbers({"rating": rating, "hours_per_year": hours} | fields)
    return asked.SourceAnswers(
        "OV",
        fuel and asked.Fuel(fuel),
        rating_unit=asked.RatingUnit(unit),
        emits=tons(**dict(emits)),
        **given,
    )


def tons(**amounts):
    return tuple(asked.Tons(asked.Contaminant(of), Decimal(each)) for of, each in amounts.items())


def site(
    *used,
    lines=None,
    paints=None,
    county="Travis",
    capacity=2,
    cleanup=(),
    source=None,
    source_type=SourceType.OVEN,
    usage=(),
    open_months=(),
    **answers,
):
    used, paints = used or (uses(),), paints or [clean("paint", 2)]
    names = tuple(each.code for each in paints if each.type == "coating")
    usual = (
        dict.fromkeys(YES.split(), True) | dict.fromkeys(NO.split(), False) | dict.fromkeys(NONE.split(), 0)
    )
    usual |= {"site_approved": True, "determination": asked.Determination.NONE}
    record = answers.pop("determination_record", "")
    authorization = asked.Authorization(
        **numbers(usual | answers),
        determination_record=record,
        lines=used,
        sources=(source,) if source else (),
    )
    return records.Site(
        "Shop",
        "TX",
        county,
        lines=tuple([booth(each.line) for each in used] if lines is None else lines),
        sources=(records.Source("OV", "Oven", LONG_AGO, source_type),) if source else (),
        materials=(*paints, CLEAN_WASH),
        usage=tuple(usage),
        open_months=frozenset(open_months),
        potential=Potential(
            tuple(Scenario(each.line, "", number(capacity), names, cleanup, not cleanup) for each in used)
        ),
        authorization=authorization,
    )


def shop(*used, **fields):
    return Decision(site(*used, **fields), TODAY)


def changed(decision, **fields):
    return Decision(replace(decision.shop.site, **fields), TODAY)


def condition(groups, words):
    """The one whose requirement holds the words."""
    (found,) = (each for group in groups for each in group.conditions if words in each.requirement)
    return found


def by_rule(decision, words):
    return condition(decision.permit_by_rule.groups, words)
