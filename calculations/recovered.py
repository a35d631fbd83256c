"""Whether the records of recovered solvent can be used. Georgia's balance and subpart MMMM's ask alike."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from calculations.digits import comparable
from calculations.periods import period_label
from calculations.records import Recovery
from calculations.worksheet import Row, as_typed

COLUMNS = ("Recovered", "Amount", "Unit", "Density")
# What the worksheet says, and what is wanted of the record.
FAULTS = {
    "no record": ("No recovered solvent is recorded.", ""),
    "no density": ("The recovered solvent has no density.", "its density"),
    "more than was used": (
        "More is recorded as recovered than was used, which counts as no record.",
        "no more than was used",
    ),
}


def fault_of(records: Sequence[Recovery], mass: Decimal | None, most_used: Decimal) -> str:
    """Why there is no record to go by, if there is none."""
    if not records:
        return "no record"
    if mass is None:
        return "no density"
    return "more than was used" if comparable(mass) > comparable(most_used) else ""


def rows(records: Sequence[Recovery]) -> Iterator[Row]:
    for each in records:
        yield period_label(each.period), as_typed(each.quantity), each.unit, str(each.density or "")
