"""Small plants for tests. Numbers may be given as integers or text, and days as days of March 2024."""

from datetime import date, datetime, time
from decimal import Decimal

from calculations import records
from calculations.evaluation import evaluate
from calculations.periods import Month
from calculations.terms import DeviceType, EventKind, LimitPeriod, MaterialType, Quantity
from calculations.units import Measure

FEBRUARY, MARCH, APRIL = Month(2024, 2), Month(2024, 3), Month(2024, 4)
LONG_AGO = date(2020, 1, 1)
OXIDIZER = records.Device("Oxidizer", DeviceType.THERMAL_OXIDIZER)
TOLUENE, XYLENES, ACETONE = "108-88-3", "1330-20-7", "67-64-1"


def number(value):
    return None if value is None else Decimal(value)


def measure(value):
    """Such as "420 g/L"; a bare number is in lb/gal."""
    amount, _, unit = str(value).partition(" ")
    return Measure(Decimal(amount), unit or "lb/gal")


def march(day):
    return date(2024, 3, day) if isinstance(day, int) else day


def ingredient(name, cas, low, high="same"):
    return records.Ingredient(name, cas, number(low), number(low if high == "same" else high))


def sheet(since=LONG_AGO, **figures):
    for name, value in figures.items():
        if name.endswith("_pct"):
            figures[name] = number(value)
        elif name in ("density", "voc", "voc_less_water_exempt", "voc_ceiling"):
            figures[name] = measure(value)
    return records.Revision(march(since), **figures)


def solvent_borne(voc, since=LONG_AGO, **figures):
    """10 lb/gal, with `voc` lb/gal and no water or exempt solvent."""
    dry = {"no_water": True, "no_other_exempt": True}
    return sheet(since, density=10, volatile_wt_pct=Decimal(voc) * 10, **dry, **figures)


def material(code, *sheets, type="coating", category=""):
    return records.Material(code, code, MaterialType(type), sheets, category)


def paint(code, voc, category="", **figures):
    return material(code, solvent_borne(voc, **figures), category=category)


def solvent(code, type):
    """7 lb/gal, all of it VOC."""
    return material(
        code, sheet(density=7, volatile_wt_pct=100, no_water=True, no_other_exempt=True), type=type
    )


THINNER, WASH = solvent("thinner", "thinner"), solvent("wash", "cleanup")


def recipe(since=None, **parts):
    components = tuple(records.Component(code, Decimal(each)) for code, each in parts.items())
    return records.Recipe(components, march(since))


def line(id="A", started=MARCH.first_day, **fields):
    return records.Line(id, id, started, **fields)


def control(capture, destruction, since=LONG_AGO, device=OXIDIZER, **fields):
    return records.Control(march(since), device, number(capture), number(destruction), **fields)


def event(start, end, kind=EventKind.DEVICE_DOWN, line="A"):
    """`start` and `end` are each a day of March and an hour."""
    return records.Event(datetime(2024, 3, *start), datetime(2024, 3, *end), line, kind)


def used(when, product, amount, unit="gal", line="A", run=None, hours=None, recovered=None, **fields):
    start, end = map(time.fromisoformat, run.split("-")) if run else (None, None)
    fields |= {"hours": number(hours), "recovered": number(recovered)}
    return records.Entry(march(when), line, product, Decimal(amount), unit, start, end, **fields)


def stated(month, source, quantity, value, unit="lb", cas=""):
    return records.Amount(month, source, Quantity(quantity), Decimal(value), unit, cas)


def limit(quantity, period, value, unit="", **fields):
    quantity = Quantity(quantity)
    unit = unit or quantity.units[0]
    return records.Limit("limit", quantity, LimitPeriod(period), Decimal(value), unit, **fields)


def content_limit(value, unit="", **fields):
    return limit("voc_content", "day", value, unit, **fields)


def plant(cap, materials, usage, lines=None, **fields):
    fields |= {"materials": materials, "usage": usage, "lines": lines or [line()], "limits": [cap]}
    fields = {name: tuple(each) if isinstance(each, list) else each for name, each in fields.items()}
    return records.Site("Plant", "OH", "Franklin", **fields)


def findings(site, first=MARCH, last=None):
    """Every finding must explain itself, and an undetermined one must name a record."""
    found = evaluate(site, first, last or first).findings
    for each in found:
        assert each.worksheet().sections
        assert each.reason
        assert bool(each.gaps) == (each.outcome == "undetermined")
    return found


def finding(*args, month=MARCH, **fields):
    (only,) = findings(plant(*args, **fields), month)
    return only


def result(found):
    return found.outcome, found.value


def cases(found):
    return found.outcome, found.figure.low, found.figure.high


def wanted(found):
    return {(gap.record.kind, gap.record.subject) for gap in found.gaps}


def about(text):
    """Equal to any number that rounds to the digits given."""
    return _About(Decimal(text))


class _About:
    def __init__(self, value):
        self.value = value

    def __eq__(self, other):
        return other is not None and other.is_finite() and other.quantize(self.value) == self.value

    def __repr__(self):
        return f"about {self.value}"
