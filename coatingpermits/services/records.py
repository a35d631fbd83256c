"""One stored row as its plain record, and back."""

from collections.abc import Iterable
from dataclasses import fields
from typing import Any, TypeVar

from calculations import records
from calculations.terms import (
    DeviceType,
    EventKind,
    LimitPeriod,
    MaterialType,
    Operations,
    Party,
    PermitType,
    Quantity,
    SheetSource,
    SourceType,
    VocBasis,
)
from calculations.units import Measure
from coatingpermits import models

T = TypeVar("T")

MEASURES = ("density", "voc", "voc_less_water_exempt", "voc_ceiling")


def copied(kind: type[T], row: object, /, **others: Any) -> T:
    """A record whose fields come from the row's attributes of the same names, but for `others`."""
    names = (field.name for field in fields(kind) if field.name not in others)  # type: ignore[arg-type]
    return kind(**{name: getattr(row, name) for name in names}, **others)


def columns(record: Any, *left_out: str) -> dict[str, Any]:
    """The other way: a record's fields as a row's attributes."""
    return {field.name: getattr(record, field.name) for field in fields(record) if field.name not in left_out}


def device(row: models.Device) -> records.Device:
    return copied(records.Device, row, type=DeviceType(row.type))


def control(row: models.Control) -> records.Control:
    return copied(records.Control, row, device=device(row.device) if row.device else None)


def overspray(row: models.Overspray) -> records.Overspray:
    return copied(records.Overspray, row)


def line(row: models.Unit) -> records.Line:
    return copied(
        records.Line,
        row,
        id=row.code,
        idle_months=frozenset(idle.month for idle in row.idle_months.all()),
        controls=tuple(map(control, row.controls.all())),
        overspray=tuple(map(overspray, row.overspray.all())),
    )


def source(row: models.Unit) -> records.Source:
    return copied(
        records.Source,
        row,
        id=row.code,
        type=SourceType(row.source_type),
        emits=tuple(map(Quantity, row.emits)),
        idle_months=frozenset(idle.month for idle in row.idle_months.all()),
    )


def unit(row: models.Unit) -> records.Line | records.Source:
    return line(row) if row.is_line else source(row)


def permit(row: models.Permit) -> records.Permit:
    return copied(records.Permit, row, type=PermitType(row.type), set_by=Party(row.set_by))


def limit(row: models.Limit, lines: Iterable[models.Unit] | None = None) -> records.Limit:
    covered = (each.line for each in row.covered.all()) if lines is None else lines
    return copied(
        records.Limit,
        row,
        id=row.code,
        quantity=Quantity(row.quantity),
        period=LimitPeriod(row.period),
        lines=tuple(each.code for each in covered),
        set_by=Party(row.set_by),
        operations=Operations(row.operations) if row.operations else None,
        permit=row.permit.number if row.permit else "",
    )


def ingredient(row: models.Ingredient) -> records.Ingredient:
    return copied(records.Ingredient, row)


def revision(
    row: models.Revision, ingredients: Iterable[models.Ingredient] | None = None
) -> records.Revision:
    stated = {name: getattr(row, name) for name in MEASURES}
    return copied(
        records.Revision,
        row,
        source=SheetSource(row.source),
        voc_basis=VocBasis(row.voc_basis) if row.voc_basis else None,
        ingredients=tuple(map(ingredient, row.ingredients.all() if ingredients is None else ingredients)),
        **{
            name: None if v is None else Measure(v, getattr(row, f"{name}_unit"))
            for name, v in stated.items()
        },
    )


def revision_columns(record: records.Revision) -> dict[str, Any]:
    values = columns(record, "ingredients", *MEASURES) | {"voc_basis": record.voc_basis or ""}
    for name in MEASURES:
        if stated := getattr(record, name):
            values |= {name: stated.value, f"{name}_unit": stated.unit}
    return values


def material(row: models.Product) -> records.Material:
    revisions = tuple(revision(each) for each in row.revisions.all())
    return copied(records.Material, row, type=MaterialType(row.type), revisions=revisions)


def recipe(row: models.Recipe, components: Iterable[models.Component] | None = None) -> records.Recipe:
    parts = row.components.all() if components is None else components
    return records.Recipe(
        tuple(records.Component(each.material.code, each.parts) for each in parts), row.effective_from
    )


def mix(row: models.Product) -> records.Mix:
    return records.Mix(row.code, tuple(recipe(each) for each in row.recipes.all()))


def entry(row: models.Entry) -> records.Entry:
    return copied(
        records.Entry,
        row,
        line=row.line.code,
        material=row.product.code,
        use=MaterialType(row.use) if row.use else None,
        added_to=row.added_to.code if row.added_to else "",
    )


def recovery(row: models.Recovery) -> records.Recovery:
    density = None if row.density is None else Measure(row.density, row.density_unit)
    return copied(records.Recovery, row, line=row.line.code, density=density)


def hours(row: models.OperatingHours) -> records.OperatingHours:
    return copied(records.OperatingHours, row, line=row.line.code)


def amount(row: models.Amount) -> records.Amount:
    return copied(records.Amount, row, source=row.source.code, quantity=Quantity(row.quantity))


def limit_columns(record: records.Limit, *left_out: str) -> dict[str, Any]:
    return columns(record, "id", "permit", "lines", *left_out) | {"operations": record.operations or ""}


def filter_check(row: models.FilterCheck) -> records.FilterCheck:
    return copied(records.FilterCheck, row, line=row.line.code)


def event(row: models.Event) -> records.Event:
    return copied(records.Event, row, line=row.line.code, kind=EventKind(row.kind))
