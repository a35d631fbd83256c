"""An invented Texas job shop under the permit by rule, with usage up to today.

Once a month it paints a tank in one morning, just within the five-hour limit. Last month's enamel had more
solvent, which took that morning over it.
"""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from calculations import catalog
from calculations.periods import Month
from calculations.records import (
    Amount,
    Entry,
    FilterCheck,
    Line,
    Material,
    Opening,
    Overspray,
    Permit,
    Site,
    Source,
    WorkArea,
)
from calculations.terms import MaterialType, ParticulateControl, PermitType, Quantity, SourceType
from coatingpermits.demo.invented import drawn, material, mix, sheet

_SHEETS_FROM = date(2019, 6, 3)
_PRIMER_KIT = "Marine primer kit"
_EXTREME, _AIR_DRIED, _CLEAR = "Extreme performance", "Air-dried", "Clear coat"
_CATEGORIES = {_EXTREME: "extreme-performance", _AIR_DRIED: "air-dried", _CLEAR: "clear"}


def _materials(last_month: Month) -> Iterator[Material]:
    old = _SHEETS_FROM
    enamel = sheet(old, "10.0", "Methyl amyl ketone 20-25, Xylene 3-5", volatile_wt=31, solids_vol=56)
    solvents = "Methyl amyl ketone 25-30, Xylene 3-5"
    thinner_batch = sheet(last_month.first_day, "10.0", solvents, volatile_wt=34.5, solids_vol=51)
    restored = replace(enamel, effective_from=(last_month + 1).first_day)
    base = sheet(old, "12.0", "n-Butyl acetate 10-15, Xylene 5-8", volatile_wt=22, solids_vol=63)
    hardener = sheet(old, "8.0", "n-Butanol 25-35, Xylene 5-10", volatile_wt=40, solids_vol=54)
    clear = sheet(old, "8.2", "n-Butyl acetate 30-35, PM acetate 10-15", volatile_wt=48, solids_vol=46)
    mastic = sheet(old, "11.5", "Xylene 5-10, n-Butanol 3-5", volatile_wt=16, solids_vol=74)
    for category, product in (
        (_EXTREME, material("MP-60A", "Marine epoxy primer, base", base)),
        (_EXTREME, material("MP-60B", "Marine epoxy primer, hardener", hardener)),
        (_AIR_DRIED, material("TE-25", "Tank enamel, white", enamel, thinner_batch, restored)),
        (_CLEAR, material("UC-9", "Urethane clear", clear)),
        (_EXTREME, material("BM-80", "Brush-grade epoxy mastic", mastic)),
    ):
        yield replace(product, category=category)
    wash = sheet(old, "6.7", "Acetone 60-60, Methyl ethyl ketone 40-40", volatile_wt=100, exempt_wt=60)
    yield material("GW-2", "Gun wash", wash, type=MaterialType.CLEANUP)


def _job(day: date, line: str, product: str, hour: float, hours: float, least: float, most: float) -> Entry:
    seed = f"{day} {line} {product} {hour}"
    late = float(drawn(f"{seed} late", 0, 0.5))
    start = datetime.combine(day, time.min) + timedelta(hours=hour + late)
    end = start + timedelta(hours=hours)
    return Entry(day, line, product, drawn(seed, least, most), "gal", start.time(), end.time())


def _usage(day: date) -> Iterator[Entry]:
    yield _job(day, "B1", _PRIMER_KIT, 7, 2, 2, 4)
    yield _job(day, "B1", _PRIMER_KIT, 12.5, 1.5, 1, 3)
    yield _job(day, "B1", "GW-2", 15, 0.25, 0.25, 0.5)
    if day.weekday() == 2 and 15 <= day.day <= 21:
        yield _job(day, "B2", "TE-25", 7.5, 1.5, 5, 5)
        yield _job(day, "B2", "TE-25", 10, 1.5, 4, 4)
    else:
        yield _job(day, "B2", "TE-25", 9, 2, 1.5, 3.5)
        if day.weekday() in (1, 3):
            yield _job(day, "B2", "UC-9", 13, 1, 0.75, 1.75)
    yield _job(day, "B2", "GW-2", 16, 0.25, 0.25, 0.25)
    if day.weekday() == 4 or day.day == 1:
        yield Entry(
            day, "YARD", "BM-80", drawn(f"{day} yard", 2, 5), "gal", hours=drawn(f"{day} hours", 3, 6)
        )


def _filter_log(days: list[date]) -> Iterator[FilterCheck]:
    """Read on Mondays and on the first of the month, and changed every fourth week."""
    for day in (day for day in days if day.weekday() == 0 or day.day == 1):
        for offset, line in enumerate(("B1", "B2")):
            age = ((day.toordinal() - 1) // 7 + 2 * offset) % 4
            is_due = age == 3 and day.weekday() == 0
            age = 0 if age == 3 and not is_due else age
            yield FilterCheck(day, line, Decimal("0.12") * (age + 1), replaced=is_due)


def _booth(
    code: str, name: str, started: date, cfm: int, face: tuple[Opening, ...], filters: Opening
) -> Line:
    area = WorkArea(
        started,
        sprays=True,
        exhaust_cfm=Decimal(cfm),
        makeup_cfm=Decimal(0),
        openings=face,
        stack_height_ft=Decimal(32),
        building_height_ft=Decimal(20),
        discharges_vertically=True,
        particulate_control=ParticulateControl.DRY_FILTER,
        filters=(filters,),
        most_pressure_drop_in=Decimal("0.50"),
    )
    overspray = Overspray(started, Decimal(60), Decimal("98.5"))
    return Line(code, name, started, enclosed=True, overspray=(overspray,), work_areas=(area,))


def _lines(started: date) -> tuple[Line, ...]:
    def rectangle(width: int, height: int) -> Opening:
        return Opening(Decimal(width), Decimal(height))

    intakes = rectangle(10, 8), Opening(diameter_ft=Decimal(3))
    by_brush = WorkArea(started, sprays=False)
    return (
        _booth("B1", "Primer booth", started, 12500, (rectangle(14, 8),), rectangle(10, 6)),
        _booth("B2", "Topcoat booth", started, 10000, intakes, rectangle(8, 6)),
        Line(
            "YARD", "Outdoor touch-up", started, enclosed=False, applies_evenly=True, work_areas=(by_brush,)
        ),
    )


def job_shop(months: list[Month], days: list[date]) -> Site:
    started = months[0].first_day
    permit = Permit("Registration 000000", PermitType.PERMIT_BY_RULE, started)
    by_rule = catalog.rule_sets()["tx-permit-by-rule"].limits()
    contents = (
        replace(catalog.rules()[f"tx-metal-parts-{rule}"].limit(rule), category=category)
        for category, rule in _CATEGORIES.items()
    )
    worked = {month: sum(Month.of(day) == month for day in days) for month in months}
    return Site(
        "Oso Flats Industrial Coating (example)",
        "TX",
        "Nueces",
        address="600 Example Loop",
        city="Corpus Christi",
        postal_code="78409",
        state_id="RN000000000",
        time_zone="America/Chicago",
        records_begin=months[0],
        open_months=frozenset(months[-1:]),
        lines=_lines(started),
        sources=(Source("OV1", "Drying oven", started, SourceType.OVEN, emits=(Quantity.VOC,)),),
        permits=(permit,),
        limits=(*(replace(each, permit=permit.number) for each in by_rule), *contents),
        materials=tuple(_materials(months[-2])),
        mixes=(mix(_PRIMER_KIT, {"MP-60A": 4, "MP-60B": 1}),),
        usage=tuple(entry for day in days for entry in _usage(day)),
        amounts=tuple(
            Amount(month, "OV1", Quantity.VOC, count * Decimal("0.05"), "lb")
            for month, count in worked.items()
        ),
        filter_checks=tuple(_filter_log(days)),
    )
