"""A wire mill in round metric figures. In a liter:

enamel: 1.0 kg × 60 % = 0.6 kg of VOC, no water
aqua:   1.2 kg × (60 − 50) % = 0.12 kg of VOC, and 0.6 L of water
xylol:  0.8 kg of VOC
"""

from decimal import Decimal

from calculations import records
from calculations.terms import DeviceType, StreamKind
from tests.calculations import plants
from tests.calculations.plants import LONG_AGO, OXIDIZER, march, material, measure, number, sheet

DRY = {"no_water": True, "no_other_exempt": True}
ENAMEL = material("enamel", sheet(density="1.0 kg/L", volatile_wt_pct=60, **DRY))
AQUA = material(
    "aqua", sheet(density="1.2 kg/L", volatile_wt_pct=60, water_wt_pct=50, water_vol_pct=60, exempt_wt_pct=0)
)
XYLOL = material("xylol", sheet(density="0.8 kg/L", volatile_wt_pct=100, **DRY), type="thinner")
WASH = material("wash", sheet(density="0.8 kg/L", volatile_wt_pct=100, **DRY), type="cleanup")
CARBON = records.Device("Carbon bed", DeviceType.CARBON_ADSORBER)


def liters(when, product, amount, **fields):
    return plants.used(when, product, amount, "L", **fields)


def recovered(when, amount, unit="kg", density=None):
    return records.Recovery(march(when), "A", Decimal(amount), unit, density and measure(density))


def balance(since=LONG_AGO, **fields):
    return plants.control(None, None, since, CARBON, material_balance=True, **fields)


def run(into=(900, 1000), out=(45, 1000), air=(50, 2000), minutes=60, dscm="0.003"):
    """F = 900,000 ÷ 1,000,000 = 90 %; E = 855,000 ÷ 900,000 = 95 %; R = 85.5 %."""
    streams = (
        records.GasStream(kind, *map(Decimal, each))
        for kind, each in zip(StreamKind, (into, out, air), strict=True)
        if each
    )
    return records.StackRun(tuple(streams), number(minutes), number(dscm))


def stack_test(*runs, since=LONG_AGO, capture=None, device=OXIDIZER, **fields):
    return plants.control(capture, None, since, device, runs=runs or (run(),) * 3, **fields)


def mill(usage, *controls, at_most="0.2", unit="kg/L", materials=(), **fields):
    limit = plants.limit("voc_emitted_less_water", "day", at_most, unit)
    products = [ENAMEL, AQUA, XYLOL, WASH, *materials]
    return plants.plant(limit, products, usage, [plants.line(controls=controls)], **fields)


def day(*args, **fields):
    (only,) = plants.findings(mill(*args, **fields))
    return only
