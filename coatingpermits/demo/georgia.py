"""An invented Georgia wire mill, with usage up to today.

Two ovens share an enamel feed and an incinerator. What goes wrong last month is a day on which the carbon
bed recovered too little, and one on which nobody read its meter.
"""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from decimal import Decimal
from random import Random
from typing import Any

from calculations import catalog
from calculations.georgia.feed import Coated, Feed, divide
from calculations.periods import Month
from calculations.records import (
    Control,
    Device,
    Entry,
    GasStream,
    Ingredient,
    Line,
    Material,
    Permit,
    Recovery,
    Revision,
    Site,
    StackRun,
    TemperatureMonitor,
)
from calculations.terms import (
    DeviceType,
    MaterialType,
    MonitorPlace,
    Party,
    PermitType,
    SheetSource,
    StreamKind,
)
from calculations.units import Measure

_STARTED, _PERMITTED, _TESTED = date(2009, 8, 3), date(2021, 2, 1), date(2023, 5, 16)
_CAS = {"2-Butoxyethanol": "111-76-2", "Cresol": "1319-77-3", "Phenol": "108-95-2", "Xylene": "1330-20-7"}
_XYLENE_KG_L = "0.87"


def _drawn(seed: str, least: int, most: int) -> Decimal:
    return Decimal(Random(seed).randint(least, most))


def _sheet(kg_per_liter: str, ingredients: dict[str, int], **percentages: float) -> Revision:
    percentages = {"water_wt": 0, "exempt_wt": 0} | percentages
    stated: dict[str, Any] = {f"{name}_pct": Decimal(str(pct)) for name, pct in percentages.items()}
    listed = (Ingredient(name, _CAS[name], Decimal(pct), Decimal(pct)) for name, pct in ingredients.items())
    density = Measure(Decimal(kg_per_liter), "kg/L")
    return Revision(_PERMITTED, density=density, ingredients=tuple(listed), **stated)


def _materials() -> Iterator[Material]:
    waterborne = _sheet("1.08", {"2-Butoxyethanol": 6}, volatile_wt=62, water_wt=56, solids_vol=32)
    enamel = _sheet("1.05", {"Cresol": 30, "Phenol": 12, "Xylene": 18}, volatile_wt=60, solids_vol=33)
    tested = replace(
        _sheet("1.04", {}, volatile_wt=62.4, solids_vol=31),
        effective_from=_TESTED,
        source=SheetSource.METHOD_24,
        sample_liters=Decimal("1.0"),
    )
    varnish = _sheet("0.98", {"Xylene": 55}, volatile_wt=55, solids_vol=38)
    for code, name, sheets in (
        ("WA-12", "Waterborne acrylic wire coating", (waterborne,)),
        ("PE-40", "Polyester wire enamel", (enamel, tested)),
        ("BV-7", "Bonding varnish", (varnish,)),
    ):
        yield Material(code, name, MaterialType.COATING, sheets, manufacturer="Example Coatings Co.")
    xylene = _sheet(_XYLENE_KG_L, {"Xylene": 100}, volatile_wt=100)
    yield Material("XY-1", "Xylene", MaterialType.THINNER, (xylene,), manufacturer="Example Solvents Inc.")


def _incinerator() -> Device:
    before, after = (
        TemperatureMonitor(place, True, Decimal(celsius), Decimal("2.2"), Decimal("0.75"))
        for place, celsius in ((MonitorPlace.BEFORE_CATALYST, 340), (MonitorPlace.AFTER_CATALYST, 455))
    )
    # One question is left open, to show how the pages put it.
    monitors = before, replace(after, has_recorder=None)
    return Device("Catalytic incinerator 1", DeviceType.CATALYTIC_OXIDIZER, monitors)


def _stack_test(line: str, device: Device) -> Control:
    usual = (
        (StreamKind.INLET, "Oven exhaust duct", 2300, 2500, 3400),
        (StreamKind.OUTLET, "Incinerator stack", 55, 70, 3600),
        (StreamKind.UNCAPTURED, "Applicator room vent", 80, 100, 9000),
    )
    runs = (
        StackRun(
            tuple(
                GasStream(kind, _drawn(f"{line} {run} {kind}", least, most), Decimal(flow), name)
                for kind, name, least, most, flow in usual
            ),
            Decimal(minutes),
            Decimal("0.0042"),
        )
        for run, minutes in enumerate((60, 64, 62))
    )
    return Control(_TESTED, device, basis="Method 25 test of May 16, 2023", runs=tuple(runs))


def _usage(day: date) -> Iterator[Entry]:
    yield Entry(day, "W1", "WA-12", _drawn(f"{day} W1", 140, 220), "L")
    if day.weekday() in (0, 2) or day.day == 1:
        coated = tuple(
            Coated(line, Decimal(dry_weight), 50 * _drawn(f"{day} {line}", 40, 60))
            for line, dry_weight in (("W2", 38), ("W3", 26))
        )
        dry_kg = sum((each.deposit for each in coated), Decimal(0)) / 1000
        # A liter of the enamel leaves about 0.39 kg on the wire.
        yield from divide(Feed(day, "PE-40", Decimal(round(dry_kg / Decimal("0.39"))), "L", coated))
    yield Entry(day, "W4", "BV-7", _drawn(f"{day} W4", 190, 210), "L")
    yield Entry(day, "W4", "XY-1", _drawn(f"{day} thinner", 8, 12), "L")


def _recovery(days: list[date], last_month: Month) -> Iterator[Recovery]:
    worked = [day for day in days if Month.of(day) == last_month]
    for day in days:
        liters = Decimal(72) if day == worked[7] else _drawn(f"{day} recovered", 108, 120)
        if day != worked[14]:
            yield Recovery(day, "W4", liters, "L", Measure(Decimal(_XYLENE_KG_L), "kg/L"))


def wire_mill(months: list[Month], days: list[date]) -> Site:
    permit = Permit("3357-059-0000-S-01-0", PermitType.SYNTHETIC_MINOR, _PERMITTED, set_by=Party.AGENCY)
    incinerator, carbon = _incinerator(), Device("Carbon bed 1", DeviceType.CARBON_ADSORBER)
    limit = replace(
        catalog.rules()["ga-daily-average"].limit("wire-voc", "kg/L", Decimal("0.20")),
        citation=f"Permit {permit.number}, condition 2.1",
        set_by=Party.AGENCY,
        permit=permit.number,
    )
    return Site(
        "Trail Creek Wire Mill (example)",
        "GA",
        "Clarke",
        address="850 Example Industrial Drive",
        city="Athens",
        postal_code="30601",
        state_id="04-13-059-00000",
        time_zone="America/New_York",
        records_begin=months[0],
        open_months=frozenset(months[-1:]),
        devices=(incinerator, carbon),
        lines=(
            Line("W1", "Waterborne tower", _STARTED),
            Line("W2", "Enamel oven, heavy wire", _STARTED, controls=(_stack_test("W2", incinerator),)),
            Line("W3", "Enamel oven, fine wire", _STARTED, controls=(_stack_test("W3", incinerator),)),
            Line(
                "W4", "Varnish line", _STARTED, controls=(Control(_PERMITTED, carbon, material_balance=True),)
            ),
        ),
        permits=(permit,),
        limits=(limit,),
        materials=tuple(_materials()),
        usage=tuple(entry for day in days for entry in _usage(day)),
        recovery=tuple(_recovery(days, months[-2])),
    )
