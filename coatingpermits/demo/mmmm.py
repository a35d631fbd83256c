"""An invented stamping plant under subpart MMMM, with usage and readings up to today.

One line has a tested condenser, one recovers its solvent, and a booth has no control. What goes wrong last
month is a warm block, which nobody has explained yet, and a bypass.
"""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from random import Random

from calculations import records
from calculations.mmmm.clock import Clock
from calculations.mmmm.limits import limit_for
from calculations.mmmm.terms import (
    CaptureProtocol,
    Enclosure,
    HapSource,
    Option,
    Parameter,
    SolidsMethod,
    SourceAge,
    Subcategory,
)
from calculations.periods import Month
from calculations.records import Control, Device, Entry, Line, Material, Permit, Reading, Series, Site
from calculations.terms import DeviceType, EventKind, MaterialType, Party, PermitType, StreamKind
from coatingpermits.demo import mmmm_logbook
from coatingpermits.demo.invented import drawn, material, mix, sheet

_CONDENSER, _RECOVERY = (
    Device(name, DeviceType.CONDENSER) for name in ("Condenser 1", "Solvent recovery unit")
)
_ENAMEL = "BE-20 thinned"
_SHIFT_STARTS, _READINGS_A_SHIFT = time(6), 36


def _materials(since: date) -> tuple[Material, ...]:
    enamel = sheet(
        since, "9.0", "Xylene 22-26, Ethylbenzene 4-6, n-Butanol 10-15", volatile_wt=46, solids_vol=42
    )
    enamel = replace(
        enamel,
        hap_source=HapSource.METHOD_311,
        organic_hap_wt_pct=Decimal("29.4"),
        solids_method=SolidsMethod.TEST,
    )
    primer = sheet(since, "8.9", "Toluene 28-30, Methyl ethyl ketone 15-20", volatile_wt=50, solids_vol=38)
    topcoat = sheet(
        since, "9.8", "2-Butoxyethanol 5-10, Aromatic 150 2-4", volatile_wt=52, water_wt=42, solids_vol=38
    )
    reducer = sheet(since, "7.2", "Xylene 80-82, Ethylbenzene 16-18", volatile_wt=100)
    purge = sheet(since, "6.8", "Methyl ethyl ketone 70-80, Toluene 20-25", volatile_wt=100)
    return (
        material("BE-20", "Baking enamel, black", enamel),
        material("DP-8", "Dip primer", primer),
        material("WT-5", "Waterborne topcoat", topcoat),
        material("XR-1", "Xylene reducer", reducer, type=MaterialType.THINNER),
        material("PS-3", "Purge solvent", purge, type=MaterialType.CLEANUP),
    )


def _test(day: date) -> records.PerformanceTest:
    def removal(inlet: int, outlet: int) -> records.StackRun:
        streams = (
            records.GasStream(StreamKind.INLET, Decimal(inlet), Decimal(5200), "Oven duct"),
            records.GasStream(StreamKind.OUTLET, Decimal(outlet), Decimal(5150), "Condenser stack"),
        )
        return records.StackRun(streams, Decimal(60))

    def averages(parameter: Parameter, unit: str, *each: str) -> records.RunAverages:
        return records.RunAverages(parameter, unit, tuple(map(Decimal, each)))

    return records.PerformanceTest(
        day,
        CaptureProtocol.GAS_TO_GAS,
        Enclosure.TEMPORARY,
        meets_method_204=True,
        production_run_minutes=Decimal(180),
        capture_runs=tuple(
            records.CaptureRun(Decimal(lost), Decimal(180), Decimal(captured))
            for captured, lost in (("52.1", "5.2"), ("49.8", "5.6"), ("51.0", "4.9"))
        ),
        removal_runs=(removal(3100, 370), removal(2950, 340), removal(3040, 380)),
        parameters=(
            averages(Parameter.OUTLET_TEMPERATURE, "°F", "43.5", "44.5", "44.0"),
            averages(Parameter.CAPTURE_FLOW, "cfm", "3020", "2980", "3000"),
        ),
        methods="Methods 1 to 4, 25A, 204B and 204D",
        operating_conditions="Line at 95 % of its top speed, on black enamel",
        tester="Example Stack Testing LLC",
    )


def _daily(day: date) -> Iterator[Entry]:
    yield Entry(day, "K001", _ENAMEL, drawn(f"{day} enamel", 36, 48), "gal", _SHIFT_STARTS, time(14))
    yield Entry(day, "K001", "PS-3", drawn(f"{day} purge", 1.5, 3), "gal", time(14), time(15))


def _total(month: Month, days: list[date], product: str, least: float, most: float) -> Decimal:
    return sum((drawn(f"{day} {product}", least, most) for day in days if Month.of(day) == month), Decimal(0))


def _readings(site: Site, days: list[date], warm_day: date) -> Iterator[Series]:
    clock = Clock(site)
    temperatures, flows = [], []
    for day in days:
        chance, start = Random(str(day)), clock.instant(datetime.combine(day, _SHIFT_STARTS))
        for number in range(_READINGS_A_SHIFT):
            instant, is_warm = start + number * timedelta(minutes=15), day == warm_day and number >= 24
            tenths = chance.randint(370, 425) + 80 * is_warm + 10 * (day.month in (6, 7, 8))
            temperatures.append(Reading(instant, Decimal(tenths).scaleb(-1), "°F"))
            flows.append(Reading(instant, Decimal(chance.randint(305, 330) * 10), "cfm"))
    yield Series(_CONDENSER.name, Parameter.OUTLET_TEMPERATURE, "", tuple(temperatures))
    yield Series(_CONDENSER.name, Parameter.CAPTURE_FLOW, "K001", tuple(flows))


def stamping_plant(months: list[Month], days: list[date]) -> Site:
    started, last = months[0].first_day, [day for day in days if Month.of(day) == months[-2]]
    permit = Permit("P0901166", PermitType.TITLE_V, started, set_by=Party.AGENCY)
    standard = records.HapStandard(SourceAge.NEW, Subcategory.GENERAL_USE, Option.ADD_ON_CONTROLS, started)
    primer = {month: _total(month, days, "DP-8", 9, 13) for month in months}
    bypass = datetime.combine(last[12], time(10, 10))
    site = Site(
        "Paint Creek Stamping (example)",
        "OH",
        "Ross",
        address="600 Example Works Road",
        city="Chillicothe",
        postal_code="45601",
        state_id="0671000000",
        time_zone="America/New_York",
        records_begin=months[0],
        open_months=frozenset(months[-1:]),
        devices=(_CONDENSER, _RECOVERY),
        lines=(
            Line(
                "K001",
                "Enamel line",
                started,
                controls=(Control(started, _CONDENSER, cleanup_captured=True),),
                performance_tests=(_test(started),),
            ),
            Line("K002", "Dip line", started, controls=(Control(started, _RECOVERY, material_balance=True),)),
            Line("K003", "Waterborne booth", started),
        ),
        permits=(permit,),
        limits=(replace(limit_for("mmmm", standard), set_by=Party.AGENCY, permit=permit.number),),
        materials=_materials(started),
        mixes=(mix(_ENAMEL, {"BE-20": 20, "XR-1": 1}),),
        usage=(
            *(Entry(month, "K002", "DP-8", gallons, "gal") for month, gallons in primer.items()),
            *(Entry(month, "K003", "WT-5", _total(month, days, "WT-5", 8, 14), "gal") for month in months),
            *(entry for day in days for entry in _daily(day)),
        ),
        # A gallon of the primer has 4.45 lb of solvent.
        recovery=tuple(
            records.Recovery(month, "K002", Decimal(round(gallons * drawn(f"{month}", 3, 3.5))), "lb")
            for month, gallons in primer.items()
        ),
        events=(
            records.Event(
                bypass,
                bypass + timedelta(minutes=40),
                "K001",
                EventKind.BYPASS,
                "The damper was opened to mend a duct joint.",
                action="The joint was mended. Such work is now done between shifts.",
            ),
        ),
    )
    site = replace(site, readings=tuple(_readings(site, days, warm_day=last[6])))
    return mmmm_logbook.with_logbook(site, months, days)
