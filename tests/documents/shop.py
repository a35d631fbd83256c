"""A shop small enough to work out on paper. Every product weighs 10 lb/gal.

PRIMER is 30 % volatiles, so 3 lb VOC/gal. ENAMEL is 40 %, so 4 lb/gal, and 10 % xylene, so 1 lb HAP/gal.
AQUA is 50 % volatiles and does not state its water, so it holds anything from 0 to 5 lb/gal.

    March 3   10 PRIMER + 10 ENAMEL   70 lb / 20 gal = 3.5    on the limit of 3.5
    March 4    5 PRIMER + 15 ENAMEL   75 lb / 20 gal = 3.75   over it
    March 5   10 AQUA                 0 to 50 lb              undetermined
    March 6   10 PRIMER               30 lb / 10 gal = 3

The month's VOC is 175 to 225 lb, or 0.0875 to 0.1125 tons, against a limit of 0.5 tons.
"""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from calculations.evaluation import evaluate
from calculations.periods import Month
from calculations.records import Entry, Ingredient, Limit, Line, Material, Permit, Revision, Site
from calculations.terms import LimitPeriod, MaterialType, PermitType, Quantity
from calculations.units import Measure

MARCH, APRIL = Month(2025, 3), Month(2025, 4)
CONTENT = Limit(
    "content", Quantity.VOC_CONTENT, LimitPeriod.DAY, Decimal("3.5"), "lb/gal", name="Booth content"
)
MONTHLY = Limit("voc", Quantity.VOC, LimitPeriod.MONTH, Decimal("0.5"), "tons", citation="Term B.2")


def coating(code, volatile_pct, water_pct=0, name="", ingredients=()):
    sheet = Revision(
        date(2025, 1, 1),
        density=Measure(Decimal(10), "lb/gal"),
        volatile_wt_pct=Decimal(volatile_pct),
        water_wt_pct=None if water_pct is None else Decimal(water_pct),
        exempt_wt_pct=Decimal(0),
        ingredients=ingredients,
        no_hap=not ingredients,
    )
    return Material(code, name or code, MaterialType.COATING, (sheet,))


def used(day, code, gallons):
    return Entry(date(2025, 3, day), "K1", code, Decimal(gallons), "gal")


XYLENE = Ingredient("Xylene", "1330-20-7", Decimal(10), Decimal(10))
SHOP = Site(
    "Paper Mill Road Shop",
    "OH",
    "Knox",
    address="1 Paper Mill Road",
    state_id="0342000001",
    lines=(Line("K1", "Booth", date(2025, 3, 1)),),
    permits=(Permit("P0123456", PermitType.PTIO),),
    limits=(CONTENT, MONTHLY),
    materials=(
        coating("PRIMER", 30),
        coating("ENAMEL", 40, name="Gloss black", ingredients=(XYLENE,)),
        coating("AQUA", 50, water_pct=None),
    ),
    usage=(
        used(3, "PRIMER", 10),
        used(3, "ENAMEL", 10),
        used(4, "PRIMER", 5),
        used(4, "ENAMEL", 15),
        used(5, "AQUA", 10),
        used(6, "PRIMER", 10),
    ),
)


def evaluated(first=MARCH, last=MARCH, **changes):
    return evaluate(replace(SHOP, **changes), first, last)


def named_everywhere(text):
    """The changes that put one text wherever a user can type, with a day that exceeds."""
    return {
        "name": text,
        "address": text,
        "lines": (Line(text, text, date(2025, 3, 1)),),
        "limits": (replace(CONTENT, name=text, citation=text),),
        "materials": (coating(text, 40, ingredients=(replace(XYLENE, name=text),)),),
        "usage": tuple(replace(used(day, text, 10), line=text) for day in (3, 4)),
    }
