"""A small Texas shop whose figures can be worked on paper.

Enamel: 10 lb/gal × 30 % = 3 lb of VOC a gallon. Wash: 7 lb/gal, half VOC and half exempt.
March 3, B1: 6 gal from 08:00 to 10:00 and 5 gal from 11:00 to 12:00. That is 33 lb, or 6.6 lb/h over five.
March 4, B1: 2 gal from 08:00 to 09:00 and 1 gal of wash until 09:30. That is 6 + 3.5 = 9.5 lb.
March 4, the yard: 4 gal over 8 hours, evenly. That is 12 lb, or 1.5 lb/h.
The booth: 10,000 ft³/min through 10 × 8 ft is 125 ft/min, and through 10 × 5 ft of filters 200 ft/min.
"""

from dataclasses import replace
from datetime import date, time
from decimal import Decimal as D

from calculations import catalog
from calculations.ledger import Ledger
from calculations.periods import Month
from calculations.records import Entry, Line, Material, Opening, Overspray, Revision, Site, WorkArea
from calculations.standing import Standing
from calculations.terms import MaterialType, ParticulateControl
from calculations.units import Measure
from coatingpermits import models
from coatingpermits.services.importing import import_site

MARCH, APRIL = Month(2025, 3), Month(2025, 4)
STARTED = MARCH.first_day
AREA = WorkArea(
    STARTED,
    sprays=True,
    exhaust_cfm=D(10000),
    makeup_cfm=D(0),
    openings=(Opening(D(10), D(8)),),
    stack_height_ft=D(30),
    building_height_ft=D(20),
    discharges_vertically=True,
    particulate_control=ParticulateControl.DRY_FILTER,
    filters=(Opening(D(10), D(5)),),
    most_pressure_drop_in=D("0.5"),
)
BOOTH = Line(
    "B1", "Booth", STARTED, enclosed=True, overspray=(Overspray(STARTED, D(60), D(98)),), work_areas=(AREA,)
)
YARD = Line(
    "YARD",
    "Yard",
    STARTED,
    enclosed=False,
    applies_evenly=True,
    work_areas=(WorkArea(STARTED, sprays=False),),
)


def _material(code, kind, density, volatile, exempt):
    weights = {"volatile_wt_pct": D(volatile), "water_wt_pct": D(0), "exempt_wt_pct": D(exempt)}
    return Material(code, code, kind, (Revision(STARTED, density=Measure(D(density), "lb/gal"), **weights),))


def march(day):
    return date(2025, 3, day)


def job(day, gallons, start, end, product="EN", line="B1"):
    return Entry(day, line, product, D(gallons), "gal", time.fromisoformat(start), time.fromisoformat(end))


SHOP = Site(
    "Small Shop",
    "TX",
    "Nueces",
    time_zone="America/Chicago",
    records_begin=MARCH,
    open_months=frozenset({APRIL}),
    lines=(BOOTH, YARD),
    limits=tuple(catalog.rule_sets()["tx-permit-by-rule"].limits()),
    materials=(
        _material("EN", MaterialType.COATING, 10, 30, 0),
        _material("WA", MaterialType.CLEANUP, 7, 100, 50),
    ),
    usage=(
        job(march(3), 6, "08:00", "10:00"),
        job(march(3), 5, "11:00", "12:00"),
        job(march(4), 2, "08:00", "09:00"),
        job(march(4), 1, "09:00", "09:30", "WA"),
        Entry(march(4), "YARD", "EN", D(4), "gal", hours=D(8)),
        job(date(2025, 4, 8), "1.25", "07:00", "08:00"),
    ),
)


def standing(month=MARCH, **changes):
    return Standing.of(Ledger(replace(SHOP, **changes)), month)


def stored(users, **changes):
    return import_site(replace(SHOP, **changes), "test", [users["preparer"], users["certifier"]])


def key(facility, code):
    """The id of a line or product."""
    model = models.Unit if code in ("B1", "YARD") else models.Product
    return model.objects.get(facility=facility, code=code).pk
