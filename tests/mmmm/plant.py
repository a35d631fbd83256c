"""A small plant under subpart MMMM, with figures that are easy on paper.

A gallon of ENAMEL has 10 lb × 20 % = 2 lb of toluene, 5 lb of volatile organics and 0.4 gal of solids:
5 lb/gal solids. The condenser takes out 80 % × 75 % = 60 % of it, which leaves 2 lb/gal solids.
The initial period is April 2023 to March 2024.
"""

from dataclasses import replace
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from zoneinfo import ZoneInfo

from calculations import records
from calculations.ledger import Ledger
from calculations.mmmm.limits import limit_for
from calculations.mmmm.terms import Option, Parameter, SourceAge, Subcategory
from calculations.terms import DeviceType
from tests.calculations import plants
from tests.calculations.plants import MARCH, TOLUENE, ingredient, march, material, paint, sheet

ZONE = ZoneInfo("America/New_York")
FIRST = MARCH - 11
CONDENSER = records.Device("Condenser", DeviceType.CONDENSER)


def coating(code, hap_pct, subcategory=None, **figures):
    listed = (ingredient("Toluene", TOLUENE, hap_pct),)
    found = paint(code, 5, **{"solids_vol_pct": 40, "ingredients": listed} | figures)
    return replace(found, subcategory=subcategory)


def solvent(code, type, hap_pct):
    """7 lb/gal, all of it volatile."""
    listed = (ingredient("Toluene", TOLUENE, hap_pct),)
    dry = {"no_water": True, "no_other_exempt": True}
    return material(code, sheet(density=7, volatile_wt_pct=100, ingredients=listed, **dry), type=type)


ENAMEL = coating("enamel", 20)
THINNER, WASH = solvent("thinner", "thinner", 100), solvent("wash", "cleanup", 50)
TESTED = plants.control(80, 75, device=CONDENSER, cleanup_captured=True, max_outlet_temperature_f=Decimal(45))
BALANCED = plants.control(None, None, device=CONDENSER, cleanup_captured=True, material_balance=True)


def limit(unit="lb/gal", **terms):
    standard = records.HapStandard(
        SourceAge.EXISTING, Subcategory.GENERAL_USE, Option.ADD_ON_CONTROLS, FIRST.first_day
    )
    return limit_for("mmmm", replace(standard, **terms), unit)


def line(*controls, id="A", **fields):
    """It starts in March 2024, so the period's other months are zero."""
    return plants.line(id, controls=controls, **fields)


def readings(day, start, end, value, unit="°F", every=15):
    """From one hour of the plant's clock up to another."""
    midnight = datetime.combine(march(day), datetime.min.time())
    moment, last = (
        (midnight + timedelta(hours=h)).replace(tzinfo=ZONE).astimezone(UTC) for h in (start, end)
    )
    count = -((moment - last) // timedelta(minutes=every))
    return [
        records.Reading(moment + timedelta(minutes=every * n), Decimal(value), unit) for n in range(count)
    ]


def series(*runs, parameter=Parameter.OUTLET_TEMPERATURE, device=CONDENSER, line=""):
    return records.Series(device.name, parameter, line, tuple(each for run in runs for each in run))


def site(usage, lines=None, materials=(ENAMEL, THINNER, WASH), standard=None, **fields):
    lines = lines or [line(TESTED)]
    devices = list(dict.fromkeys(control.device for each in lines for control in each.controls))
    return plants.plant(standard or limit(), list(materials), usage, lines, devices=devices, **fields)


def findings(site, check, month=MARCH):
    return [each for each in plants.findings(site, month) if each.check == f"mmmm.{check}"]


def rate(site, month=MARCH):
    (only,) = findings(site, "hap_rate", month)
    return only


def ledger(site):
    return Ledger(site), site.limits[0]


def shift(day, start, end, line="A"):
    return records.Shift(
        line, *(datetime.combine(march(day), datetime.min.time()) + timedelta(hours=h) for h in (start, end))
    )
