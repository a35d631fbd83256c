"""The numbers in the cells of some months, however a grid lays them out."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from calculations.periods import Month, Period
from coatingpermits.services.cells import Column, Kind, text_of
from coatingpermits.services.kept import Read

ByPeriod = dict[Period, list[Any]]


def total_text(total: Decimal | int) -> str:
    return f"{total:,f}" if total else ""


def _entries(read: Read, months: Sequence[Month]) -> dict[Column, ByPeriod]:
    found: dict[tuple[Any, ...], ByPeriod] = defaultdict(lambda: defaultdict(list))
    for line in read.ledger.site.lines:
        for month in months:
            for entry in read.ledger.month_entries(line.id, month):
                found[entry.line, entry.unit, entry.material, entry.use][entry.period].append(entry)
    units, products = read.outline.unit_ids, read.outline.product_ids
    return {
        Column(Kind.USED, units[line], unit, products[product], str(use or "")): by_period
        for (line, unit, product, use), by_period in found.items()
    }


class StoredCells:
    """From the records that the verdicts beside them come from, so the two cannot be of different moments."""

    def __init__(self, read: Read, months: Sequence[Month]) -> None:
        site, ids = read.ledger.site, read.outline.unit_ids
        self.rows: dict[Column, ByPeriod] = defaultdict(lambda: defaultdict(list), _entries(read, months))
        self.amount_units: dict[Column, str] = {}
        wanted = set(months)
        for hours in (each for each in site.hours if Month.of(each.period) in wanted):
            self.rows[Column(Kind.HOURS, ids[hours.line], "h")][hours.period].append(hours)
        for amount in (each for each in site.amounts if each.month in wanted):
            column = Column(Kind.AMOUNT, ids[amount.source], what=str(amount.quantity), cas=amount.cas)
            self.rows[column][amount.month].append(amount)
            self.amount_units.setdefault(column, amount.unit)
        for row in (each for each in site.recovery if Month.of(each.period) in wanted):
            self.rows[Column.of_recovery(ids[row.line], row.unit, row.density)][row.period].append(row)

    def columns(self, source_id: int, kind: Kind) -> list[Column]:
        return [column for column in self.rows if column.source_id == source_id and column.kind is kind]

    def behind(self, column: Column) -> ByPeriod:
        """An entry holds its recovered part too, and an amount can be shown in any unit."""
        if column.kind is Kind.RECOVERED:
            column = replace(column, kind=Kind.USED)
        return self.rows.get(replace(column, unit="") if column.kind is Kind.AMOUNT else column, {})

    def texts_and_totals(self) -> tuple[dict[str, str], dict[str, str]]:
        """By the key of each cell that is not blank, and by the key of each column."""
        columns = [replace(each, unit=self.amount_units.get(each, each.unit)) for each in self.rows]
        columns += [
            replace(each, kind=Kind.RECOVERED)
            for each in columns
            if each.kind is Kind.USED
            and any(row.recovered is not None for rows in self.rows[each].values() for row in rows)
        ]
        texts: dict[str, str] = {}
        totals = {}
        for column in columns:
            total = Decimal(0)
            for period, rows in self.behind(column).items():
                if (number := column.number(rows)) is not None:
                    texts[column.cell_key(period)] = text_of(number)
                    total += number or 0
            totals[column.key] = total_text(total)
        return texts, totals
