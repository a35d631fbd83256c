"""Rows of the dated tables to records."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import date
from typing import Any

from calculations import validation
from calculations.coatings.products import mix_type
from calculations.control_validation import filter_check_problems, recovery_problems
from calculations.mmmm.validation import problems as subpart_problems
from calculations.periods import Month, Period, days_of
from calculations.records import (
    Amount,
    Entry,
    Event,
    FilterCheck,
    Line,
    Material,
    Mix,
    OperatingHours,
    Recovery,
    Source,
    Waste,
)
from calculations.terms import MaterialType
from calculations.units import KILOGRAMS_PER_POUND
from coatingpermits.readers.rows import Row, with_units
from coatingpermits.readers.worked_amounts import PARTS, worked_out

# By id. One that was itself refused is absent, and its records get the other checks only.
Sources = Mapping[str, Line | Source]


class ProductTypes:
    def __init__(self, materials: Iterable[Material], mixes: Iterable[Mix]) -> None:
        self._types = {material.code: material.type for material in materials}
        self._recipes = {
            mix.name: sorted(mix.recipes, key=lambda recipe: recipe.effective_from or date.min)
            for mix in mixes
        }

    def of(self, product: str, period: Period) -> MaterialType | None:
        """A mix goes by its recipe in force."""
        if recipes := self._recipes.get(product):
            begun = [
                recipe for recipe in recipes if (recipe.effective_from or date.min) <= days_of(period)[-1]
            ]
            parts = (begun or recipes[:1])[-1].components
            types = [found for part in parts if (found := self._types.get(part.material))]
            return mix_type(types) if types else None
        return self._types.get(product)


def _check_service(row: Row, source: Line | Source | None, period: Period, field: str) -> None:
    if source:
        row.check(validation.service_problems(source, period, field))


def _take_parts(row: Row) -> None:
    for field in PARTS:
        if part := row.values.get(field):
            row.values[field] = part.value
            if part.unit not in ("", row.values["unit"]):
                row.refuse(field, f"Give this in {row.values['unit']}, like the amount used.")


def read_entries(rows: Iterable[Row], lines: Sources, types: ProductTypes) -> Iterator[Entry]:
    in_service: set[tuple[str, Period]] = set()
    for row in with_units(worked_out(rows), "quantity"):
        if row.refused:
            continue
        if not row.values.keys().isdisjoint(PARTS):
            _take_parts(row)
            if row.refused:
                continue
        entry = Entry(**row.values)
        if material_type := types.of(entry.material, entry.period):
            row.check(validation.entry_problems(entry, material_type))
        if (entry.line, entry.period) not in in_service:
            _check_service(row, lines.get(entry.line), entry.period, "period")
            if not row.refused:
                in_service.add((entry.line, entry.period))
        yield entry


def read_hours(rows: Iterable[Row], lines: Sources) -> Iterator[OperatingHours]:
    places: dict[Any, str] = {}
    for row in (row for row in rows if not row.refused):
        hours = OperatingHours(**row.values)
        row.check(validation.hours_problems(hours))
        _check_service(row, lines.get(hours.line), hours.period, "period")
        row.check_first(places, (hours.line, hours.period), "period", f"a row for {hours.line} then")
        yield hours


def read_amounts(rows: Iterable[Row], sources: Sources, usage: Iterable[Entry]) -> Iterator[Amount]:
    places: dict[Any, str] = {}
    logged = None
    for row in (row for row in with_units(rows, "value") if not row.refused):
        logged = {(each.line, Month.of(each.period)) for each in usage} if logged is None else logged
        amount = Amount(**row.values)
        row.check(validation.amount_problems(amount))
        _check_service(row, sources.get(amount.source), amount.month, "month")
        key = (amount.source, amount.month, amount.quantity, amount.cas)
        row.check_first(places, key, "month", f"such an amount for {amount.source}")
        if (amount.source, amount.month) in logged:
            row.refuse("month", f"{amount.source} also has usage in this month. Keep the usage or the total.")
        yield amount


def read_events(rows: Iterable[Row], lines: Sources) -> Iterator[Event]:
    for row in (row for row in rows if not row.refused):
        event = Event(**row.values)
        row.check(validation.event_problems(event))
        # A device can be down, or be calibrated, while its line is idle.
        if line := lines.get(event.line):
            _check_service(row, replace(line, idle_months=frozenset()), event.start.date(), "start")
        yield event


def read_recovery(rows: Iterable[Row], lines: Sources) -> Iterator[Recovery]:
    for row in (row for row in with_units(rows, "quantity") if not row.refused):
        recovery = Recovery(**row.values)
        row.check(recovery_problems(recovery))
        _check_service(row, lines.get(recovery.line), recovery.period, "period")
        yield recovery


def read_filter_checks(rows: Iterable[Row], lines: Sources) -> Iterator[FilterCheck]:
    for row in (row for row in rows if not row.refused):
        if row.values.get("day") is None:
            row.refuse("day", "Give the date of the check.")
            continue
        check = FilterCheck(**row.values)
        row.check(filter_check_problems(check))
        # Filters can be changed while their line is idle.
        if line := lines.get(check.line):
            _check_service(row, replace(line, idle_months=frozenset()), check.day, "day")
        yield check


def read_waste(rows: Iterable[Row], lines: Sources) -> Iterator[Waste]:
    for row in (row for row in with_units(rows, "organic_hap_lb") if not row.refused):
        if row.values.pop("unit") == "kg":
            row.values["organic_hap_lb"] /= KILOGRAMS_PER_POUND
        waste = Waste(**{"documented": True, **row.values})
        row.check(subpart_problems(waste))
        _check_service(row, lines.get(waste.line), waste.month, "month")
        yield waste
