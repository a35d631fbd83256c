"""One cell of a grid: where its number is stored, and how it is saved without overwriting anyone."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from functools import cached_property, lru_cache
from typing import Any

from calculations.digits import json_number
from calculations.periods import Month, Period, parse_period
from calculations.terms import MaterialType, Quantity
from calculations.units import BASE_UNITS_IN, DENSITY_UNITS, USAGE_UNITS, Measure
from coatingpermits import models
from coatingpermits.models import Facility, MonthRecord, User
from coatingpermits.readers.cells import parse_number
from coatingpermits.services import usage, writes
from coatingpermits.services.writes import Refused

_period_text = lru_cache(1024)(str)


class Kind(StrEnum):
    USED = "quantity"
    # Of cleanup solvent.
    RECOVERED = "recovered"
    HOURS = "hours"
    AMOUNT = "value"
    # What a control device recovered.
    BALANCE = "balance"

    @cached_property
    def field(self) -> str:
        """The one that holds the cell's number."""
        return "quantity" if self is Kind.BALANCE else self.value


@dataclass(frozen=True)
class Column:
    """What a cell holds, whatever its day or month."""

    kind: Kind
    source_id: int
    unit: str = ""
    product_id: int = 0
    # An entry's own use, where it overrides the product's type; an amount's quantity; or a solvent's density.
    what: str = ""
    cas: str = ""

    @cached_property
    def key(self) -> str:
        return f"{self.kind}|{self.source_id}|{self.unit}|{self.product_id}|{self.what}|{self.cas}"

    @classmethod
    def parse(cls, key: str) -> "Column":
        kind, source, unit, product, what, cas = key.split("|")
        column = cls(Kind(kind), int(source), unit, int(product), what, cas)
        if unit not in BASE_UNITS_IN or not 0 <= max(column.source_id, column.product_id) < 2**63:
            raise ValueError(key)
        if column.kind is Kind.AMOUNT and unit not in Quantity(what).units:
            raise ValueError(key)
        if column.kind is Kind.BALANCE:
            if unit not in USAGE_UNITS or column != cls.of_recovery(column.source_id, unit, column.density):
                raise ValueError(key)
        elif column.kind is not Kind.AMOUNT and what:
            MaterialType(what)
        return column

    @classmethod
    def of_recovery(cls, line_id: int, unit: str, density: Measure | None) -> "Column":
        """The density is part of the heading, so an amount is never typed without it in sight."""
        return cls(Kind.BALANCE, line_id, unit, what=str(density or ""))

    @classmethod
    def holding(cls, row: models.Recovery) -> "Column":
        density = None if row.density is None else Measure(row.density, row.density_unit)
        return cls.of_recovery(row.line_id, row.unit, density)

    @property
    def density(self) -> Measure | None:
        if not self.what:
            return None
        number, _, unit = self.what.partition(" ")
        if unit not in DENSITY_UNITS:
            raise ValueError(self.what)
        return Measure(parse_number(number), unit)

    def measure(self, row: models.Recovery) -> None:
        """Gives the row this column's unit and density."""
        row.unit, row.density = self.unit, None
        if density := self.density:
            row.density, row.density_unit = density.value, density.unit

    def cell_key(self, period: Period) -> str:
        return f"{_period_text(period)}|{self.key}"

    @cached_property
    def _is_converted(self) -> bool:
        return self.kind is Kind.AMOUNT

    def number(self, rows: Sequence[Any]) -> Decimal | None:
        """The cell's number, from the rows or records behind it."""
        if len(rows) == 1 and not self._is_converted:
            return getattr(rows[0], self.kind.field)  # type: ignore[no-any-return]
        numbers = [number for row in rows if (number := getattr(row, self.kind.field)) is not None]
        if rows and self._is_converted and rows[0].unit != self.unit:
            return Decimal(
                json_number(numbers[0] * BASE_UNITS_IN[rows[0].unit] / BASE_UNITS_IN[self.unit]) or 0
            )
        return sum(numbers[1:], numbers[0]) if numbers else None


def text_of(number: Decimal | None) -> str:
    return "" if number is None else f"{number:f}"


@dataclass(frozen=True)
class Edit:
    key: str
    text: str
    # What the user last saw there, and anything that they have sent since without an answer.
    seen: Sequence[str]


class Status(StrEnum):
    SAVED = "saved"
    REFUSED = "refused"
    CONFLICT = "conflict"


@dataclass(frozen=True)
class Result:
    status: Status
    # What is stored now, unless the edit was refused.
    text: str = ""
    message: str = ""


def save_cells(user: User, facility: Facility, edits: Sequence[Edit]) -> dict[str, Result]:
    """Each cell is saved or refused by itself. Sending the same edits again changes nothing."""
    with writes.writing_parts(facility):
        results = {edit.key: _try(user, facility, edit) for edit in edits}
        if len(edits) > 1:
            # An amount and its recovered part limit each other, so one may fit only after the other.
            results |= {
                e.key: _try(user, facility, e) for e in edits if results[e.key].status is Status.REFUSED
            }
    return results


def _try(user: User, facility: Facility, edit: Edit) -> Result:
    try:
        return _save(user, facility, edit)
    except Refused as refusal:
        return Result(Status.REFUSED, message=str(refusal))


def _save(user: User, facility: Facility, edit: Edit) -> Result:
    column, blank = _locate(facility, edit.key)
    try:
        number = parse_number(edit.text) if edit.text.strip() else None
    except ValueError as error:
        raise Refused(str(error)) from None

    rows = _stored_rows(blank)
    if column.kind is Kind.BALANCE:
        rows = _in_column(rows, column, number)
    stored = text_of(column.number(rows))
    if stored == text_of(number):
        return Result(Status.SAVED, stored)
    if stored not in edit.seen:
        who = writes.last_changed_by(rows[0]) if rows else "Someone else"
        return Result(
            Status.CONFLICT, stored, f"{who} {f'entered {stored}' if stored else 'cleared this'} meanwhile."
        )
    if len(rows) > 1 and column.kind is not Kind.BALANCE:
        raise Refused("This is the sum of several entries. Change them in the list of entries.")

    row = rows[0] if rows else blank
    if column.kind is Kind.RECOVERED and not rows:
        raise Refused("Enter the amount used first.")
    if column.kind is Kind.USED and isinstance(row, models.Entry):
        _keep_without_control(row, number)
    if number is None and column.kind is not Kind.RECOVERED:
        if getattr(row, "recovered", None):
            raise Refused("Clear the recovered amount too.")
        usage.delete_record(user, row)
    else:
        setattr(row, column.kind.field, number)
        if isinstance(row, models.Amount):
            row.unit = column.unit
        usage.save_record(user, row)
    # Only an import gives a day several recovery records, and the number typed stands for them all.
    for other in rows[1:]:
        if writes.why_kept(user, other):
            setattr(other, column.kind.field, Decimal(0))
            usage.save_record(user, other)
        else:
            usage.delete_record(user, other)
    return Result(Status.SAVED, text_of(number))


def _keep_without_control(entry: models.Entry, number: Decimal | None) -> None:
    """The grid does not show that part of an entry, so nothing typed there may undo it."""
    if entry.without_control is not None and (number is None or 0 <= number < entry.without_control):
        raise Refused(
            f"This entry says that {entry.without_control:f} {entry.unit} was used without control. "
            "Change it in the list of entries."
        )


def _in_column(rows: list[MonthRecord], column: Column, number: Decimal | None) -> list[MonthRecord]:
    """Solvent that is typed again under another unit or density would be credited twice."""
    own: list[MonthRecord] = [
        row for row in rows if isinstance(row, models.Recovery) and Column.holding(row) == column
    ]
    if rows and not own and number is not None:
        raise Refused(f"Another column has {rows[0]}. Clear that first.")
    return own


def _locate(facility: Facility, key: str) -> tuple[Column, MonthRecord]:
    """The cell's column, and a row for it that lacks only the number."""
    try:
        when, _, rest = key.partition("|")
        period, column = parse_period(when), Column.parse(rest)
        unit = models.Unit.objects.get(facility=facility, pk=column.source_id)
        unit.facility = facility
        if column.kind is Kind.AMOUNT and isinstance(period, Month):
            return column, models.Amount(
                facility=facility, month=period, source=unit, quantity=column.what, cas=column.cas
            )
        if column.kind is Kind.HOURS and unit.is_line:
            return column, models.OperatingHours(facility=facility, period=period, line=unit)
        if column.kind is Kind.BALANCE and unit.is_line:
            recovery = models.Recovery(facility=facility, period=period, line=unit)
            column.measure(recovery)
            return column, recovery
        if column.kind in (Kind.USED, Kind.RECOVERED) and unit.is_line:
            product = models.Product.objects.get(facility=facility, pk=column.product_id)
            return column, models.Entry(
                facility=facility,
                period=period,
                line=unit,
                product=product,
                unit=column.unit,
                use=column.what,
            )
    except (ValueError, models.Unit.DoesNotExist, models.Product.DoesNotExist):
        pass
    raise Refused("This line or product is no longer there. Reload the page.")


_IDENTIFIED_BY = {
    models.Entry: ("period", "line", "product", "unit", "use"),
    models.OperatingHours: ("period", "line"),
    models.Recovery: ("period", "line"),
    models.Amount: ("month", "source", "quantity", "cas"),
}


def _stored_rows(blank: MonthRecord) -> list[MonthRecord]:
    same = {name: getattr(blank, name) for name in _IDENTIFIED_BY[type(blank)]}
    same["facility"] = blank.facility
    rows = list(type(blank)._default_manager.filter(**same))
    for row in rows:
        # Or each would ask the database again for its facility, line and product.
        for name, value in same.items():
            setattr(row, name, value)
    return rows
