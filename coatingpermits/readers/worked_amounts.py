"""Rows that give usage in containers or as stock, turned into rows with a quantity."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal

from calculations import stock
from calculations.units import USAGE_UNITS, ZERO, Measure
from coatingpermits.readers.containers import Container, Counted
from coatingpermits.readers.layouts import STOCK_FIELDS, WORKING_FIELDS
from coatingpermits.readers.problems import quoted
from coatingpermits.readers.rows import Row
from coatingpermits.readers.values import is_nothing
from coatingpermits.readers.words import LONGEST_NOTE

# Of a stated quantity beside its working, which may have been rounded to two places.
ROUNDING = Decimal("0.005")
# Of the amount used, and in its unit.
PARTS = ("recovered", "without_control")
_WORKING = frozenset(WORKING_FIELDS)


class _RefusedError(Exception):
    pass


class _Working:
    def __init__(self, row: Row) -> None:
        self.row = row
        self.given = {field: row.values.pop(field, None) for field in WORKING_FIELDS}
        self.unit: Container | str = row.values.get("unit") or ""

    def refuse(self, field: str, message: str) -> _RefusedError:
        self.row.refuse(field, message)
        return _RefusedError()

    def sized(self, container: Container, field: str) -> tuple[Measure, str]:
        stated: Container = self.given["container_size"] or Container()
        if stated.size:
            unit = stated.size.unit or self.unit or self.row.table.unit
            if not unit or isinstance(unit, Container):
                raise self.refuse("container_size", "Write the size with its unit, like 5 gal.")
            for _, message in stock.size_problems(stated.size.value, unit):
                raise self.refuse("container_size", message)
            stated = replace(stated, size=Measure(stated.size.value, unit))
        if container.size and stated.size and container.size != stated.size:
            raise self.refuse("container_size", f"The row also has {container}. Correct one.")
        name, context = container.name or stated.name, self.row.table.context
        material = self.row.values.get("material", "")
        if size := container.size or stated.size or stock.container_size(context.containers, name, material):
            return size, name
        if not name:
            context.lacking.append("container_size")
            raise self.refuse(field, 'Give the size in a "Container size" column, like 5 gal.')
        context.unknown["container", name, material] += 1
        raise self.refuse(
            "unit" if container == self.unit and self.row.text("unit") else field,
            f"It is not known how much {quoted(name)} holds. Add its size, write it like 5-gal pail, "
            f"or use one of {', '.join(USAGE_UNITS)}.",
        )

    def unit_of(self, amount: Measure | Counted, field: str) -> Container | str:
        if field == "quantity" and isinstance(amount, Measure) and amount.unit and self.unit:
            if isinstance(self.unit, Container):
                raise self.refuse(field, f"This is in {amount.unit}, but the row counts {self.unit}.")
            return amount.unit
        return amount.unit or self.unit or self.row.table.unit

    def worked(self, amount: Measure | Counted, field: str) -> tuple[Measure, str]:
        unit = self.unit_of(amount, field)
        if isinstance(unit, str):
            return Measure(amount.value, unit), ""
        size, name = self.sized(unit, field)
        found = stock.from_containers(amount.value, size, name)
        return Measure(found.quantity, size.unit), found.basis

    def of_containers(self) -> tuple[Measure, str] | None:
        count = self.given["containers"]
        if count is None:
            return None
        if isinstance(count, Measure):
            if count.unit:
                raise self.refuse("containers", "Give the number of containers here.")
            count = Counted(count.value, self.unit if isinstance(self.unit, Container) else Container())
        # Beside a quantity, a bare count is only a remark.
        if self.row.values.get("quantity") and not (str(count.unit) or self.given["container_size"]):
            return None
        return self.worked(count, "containers")

    def of_stock(self) -> tuple[Measure, str] | None:
        given = {field: self.given[field] for field in STOCK_FIELDS if self.given[field] is not None}
        if not given.keys() - {"purchases"} and self.row.values.get("quantity"):
            return None
        if "purchases" not in given and not is_nothing(self.row.text("purchases")):
            raise self.refuse("purchases", "Give the amount bought. Write 0 if there was none.")
        # A zero is the same in any unit.
        units = {self.unit_of(amount, field) for field, amount in given.items() if amount.value}
        units = units or {self.unit_of(amount, field) for field, amount in list(given.items())[:1]}
        if not units:
            return None
        unit, size, name = next(iter(units)), None, ""
        if len(units) > 1:
            given = {
                field: self.worked(each, field)[0] if each.value else each for field, each in given.items()
            }
            unit, *others = {each.unit for each in given.values() if each.value}
            if others:
                raise self.refuse(
                    "closing", "Give the opening stock, purchases and closing stock in one unit."
                )
        elif isinstance(unit, Container):
            size, name = self.sized(unit, next(iter(given)))
        figures = {"purchases": ZERO} | {field: amount.value for field, amount in given.items()}
        self.row.check(
            stock.stock_problems(figures.get("opening"), figures["purchases"], figures.get("closing"))
        )
        if self.row.refused:
            raise _RefusedError
        found = stock.from_stock(figures["opening"], figures["purchases"], figures["closing"], size, name)
        return Measure(found.quantity, size.unit if size else str(unit)), found.basis

    def settle_parts(self) -> None:
        """A bare number is in the row's unit, which a quantity such as 2 x 5 gal leaves in doubt."""
        values = self.row.values
        for field in (field for field in PARTS if values.get(field)):
            part = self.worked(values[field], field)[0]
            if part.value and not part.unit and isinstance(values.get("quantity"), Counted):
                raise self.refuse(field, "Give this its unit, like 2 gal.")
            values[field] = part

    def count_by_size(self) -> None:
        """In a ledger, a quantity of 4 beside a size of 5 gal is 20 gal."""
        stated, container = self.row.values.get("quantity"), self.given["container_size"]
        if not isinstance(stated, Measure) or stated.unit or isinstance(self.unit, Container):
            return
        others = (self.given[field] for field in ("containers", "opening", "closing"))
        if not container or not container.size or any(others) or (self.unit and container.size.unit):
            return
        if self.unit or self.row.table.unit:
            message = "Beside a size, this may be a count. Head it Containers if so, or else with its unit."
            raise self.refuse("quantity", message)
        self.row.values["quantity"] = Counted(stated.value, Container())

    def settle(self) -> None:
        self.count_by_size()
        values = self.row.values
        ways = [way for way in (self.of_stock(), self.of_containers()) if way]
        if stated := values.get("quantity"):
            ways.append(self.worked(stated, "quantity"))
        unit = next((amount.unit for amount, _ in ways if amount.unit), "")
        (amount, basis), *others = ((replace(each, unit=each.unit or unit), text) for each, text in ways)
        for other, _ in others:
            if other.unit != amount.unit or abs(other.value - amount.value) > ROUNDING:
                raise self.refuse(
                    "quantity" if stated else "containers",
                    f"This differs from {basis}, which is {str(amount).strip()}. Correct one.",
                )
        self.settle_parts()
        values["quantity"] = amount
        if isinstance(self.unit, Container) or (basis and amount.unit):
            values.pop("unit", None)
        if basis:
            values["basis"] = "; ".join(filter(None, (basis, values.get("basis"))))[:LONGEST_NOTE]


def _is_plain(row: Row) -> bool:
    values = row.values
    return (
        type(values.get("quantity")) is Measure
        and _WORKING.isdisjoint(values)
        and isinstance(row.table.unit, str)
        and type(values.get("unit")) is not Container
        and type(values.get("recovered")) is not Counted
        and type(values.get("without_control")) is not Counted
    )


def worked_out(rows: Iterable[Row]) -> Iterator[Row]:
    """Refused rows end here."""
    for row in rows:
        if not _is_plain(row):
            if not row.refused:
                with suppress(_RefusedError):
                    _Working(row).settle()
            if row.refused:
                continue
        yield row
