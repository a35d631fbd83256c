"""Plants whose potential can be worked on paper. A `paint` of 4 weighs 10 lb/gal and holds 4 lb of VOC."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from calculations import records
from calculations.potential import records as potential
from calculations.potential.assessment import Assessment
from calculations.potential.columns import Column
from calculations.terms import Quantity, SourceType
from calculations.worksheet import Worksheet
from tests.calculations.plants import LONG_AGO, TOLUENE, WASH, XYLENES, ingredient, line, number, paint

TODAY = date(2024, 4, 15)
_NO_HAP = (ingredient("Butyl acetate", "123-86-4", 10),)


def clean(code, voc, **figures):
    return paint(code, voc, ingredients=_NO_HAP, **figures)


def with_hap(code, voc, toluene=0, xylenes=0):
    """The HAP are percentages of the 10 lb."""
    rows = (ingredient("Toluene", TOLUENE, toluene), ingredient("Xylene", XYLENES, xylenes))
    return paint(code, voc, ingredients=rows)


CLEAN_WASH = replace(WASH, revisions=(replace(WASH.revisions[0], ingredients=_NO_HAP),))


def held(kind, value=None, enforceable="federal"):
    kind, enforceable = potential.RestrictionKind(kind), potential.Enforceability(enforceable)
    return potential.Restriction(kind, enforceable, number(value), "Permit term 1")


def scenario(
    rate, *restrictions, line="A", coatings=("paint",), wash=None, downtime=0, category=None, **more
):
    fields = {
        "cleanup": (potential.Cleanup("wash", Decimal(wash)),) if wash else (),
        "no_cleanup": not wash,
        "control_downtime_hours": number(downtime),
        "restrictions": restrictions,
        "category": category and potential.LineCategory(category),
    }
    return potential.Scenario(line, "", number(rate), tuple(coatings), **fields | more)


def amount(quantity, tons, cas="", restricted=None, enforceable="not_enforceable"):
    return potential.PotentialAmount(
        Quantity(quantity),
        Decimal(tons),
        cas,
        number(restricted),
        potential.Enforceability(enforceable),
        "Term",
    )


def plant(*scenarios, materials=None, lines=None, oven=None, emits=None, facts=None, day=TODAY, **fields):
    """`oven` holds the amounts of one other source."""
    source = records.Source("P", "Oven", LONG_AGO, SourceType.OVEN)
    source = replace(source, emits=tuple(map(Quantity, emits))) if emits else source
    stated = (potential.SourcePotential("P", tuple(oven)),) if oven else ()
    site = records.Site(
        **{"name": "Plant", "state": "OH", "county": "Knox"} | fields,
        lines=tuple([line(each.line, LONG_AGO) for each in scenarios] if lines is None else lines),
        sources=() if oven is None else (source,),
        materials=(*(materials or [clean("paint", 4)]), CLEAN_WASH),
        potential=potential.Potential(scenarios, stated, **facts or {}),
    )
    return Assessment(site, day)


def figure(assessment, column="unrestricted", of="voc"):
    """Recording the working must not change any line's or source's figure."""
    pollutant, column = assessment.pollutants[of], Column(column)
    for unit in assessment.units:
        silent, work = assessment.tons(unit, pollutant, column), Worksheet()
        assert assessment.tons(unit, pollutant, column, work) == silent
        assert work.sections
    return assessment.total(pollutant, column)


def tons(assessment, column="unrestricted", of="voc"):
    found = figure(assessment, column, of)
    assert found.low == found.high == found.value
    return found.value


def wanted(gaps):
    return {(each.record.kind, each.record.subject) for each in gaps}
