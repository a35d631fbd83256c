"""A month's liquid-liquid material balance on a line (terms III.1.i and III.7)."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property

from calculations.digits import comparable
from calculations.figure import NOTHING, Figure
from calculations.gaps import GapKind, gap
from calculations.ledger import Ledger
from calculations.mmmm import formulas
from calculations.mmmm.tally import Tally
from calculations.periods import Month, Period, days_of
from calculations.records import Entry, Recovery
from calculations.recovered import COLUMNS, FAULTS, fault_of, rows
from calculations.terms import MaterialType
from calculations.units import GALLONS_IN, HUNDRED, POUNDS_IN, ZERO
from calculations.worksheet import SILENT, Symbol, Worksheet


def pounds_of(record: Recovery) -> Decimal | None:
    if record.unit in POUNDS_IN:
        return record.quantity * POUNDS_IN[record.unit]
    if record.density is None:
        return None if record.quantity else ZERO
    return record.quantity * GALLONS_IN[record.unit] * record.density.in_base_unit


@dataclass(frozen=True)
class Balance:
    """The device serves the line, whichever of its coatings and days a limit covers."""

    ledger: Ledger
    line: str
    month: Month

    @cached_property
    def _tested_days(self) -> set[date]:
        controls = {day: self.ledger.abatement[self.line].control_on(day) for day in self.month.days}
        return {day for day, control in controls.items() if control and not control.material_balance}

    @property
    def records(self) -> list[Recovery]:
        """What was recovered on a day under a tested efficiency has had its credit."""
        periods: list[Period] = [
            self.month,
            *(day for day in self.month.days if day not in self._tested_days),
        ]
        return [record for each in periods for record in self.ledger.recovery.get((self.line, each), ())]

    @property
    def recovered_lb(self) -> Decimal | None:
        pounds = [pounds_of(each) for each in self.records]
        return sum(filter(None, pounds), ZERO) if pounds and None not in pounds else None

    def _reaches_device(self, entry: Entry) -> bool:
        kind = entry.use or self.ledger.products.during(entry.material, entry.period)[0].type
        return any(
            each and each.material_balance and (each.cleanup_captured or kind is not MaterialType.CLEANUP)
            for each in map(self.ledger.abatement[self.line].control_on, days_of(entry.period))
        )

    @cached_property
    def tally(self) -> Tally:
        return Tally(
            self.ledger, filter(self._reaches_device, self.ledger.month_entries(self.line, self.month))
        )

    @cached_property
    def used_lb(self) -> Figure:
        """Volatile organic matter, exempt solvents included."""
        return self.tally.sum(lambda item: item.volatile_organics)

    @property
    def fault(self) -> str:
        return fault_of(self.records, self.recovered_lb, self.used_lb.high)

    def efficiency_pct(self, work: Worksheet = SILENT) -> Figure:
        work.table(
            ("Under the recovery system", "VOL, gal", "Volatile organics, lb/gal", "Volatile organics, lb"),
            ((i.cell, i.gallons, i.product.organic, i.volatile_organics) for i in self.tally.items),
            (Symbol("M_V"), "", "", self.used_lb),
        )
        recovered = self.recovered_lb
        work.table(
            COLUMNS,
            rows(self.records),
            () if recovered is None else (Symbol("M_VR"), recovered, "lb", ""),
        )
        if recovered is None or self.fault:
            why, wants = FAULTS[self.fault]
            work.note(f"{why} The worst case takes no credit.")
            return Figure.unknown(gap(GapKind.RECOVERY, self.line, self.month, wants), HUNDRED)
        if not recovered:
            return NOTHING
        pct = work.apply(formulas.RECOVERY, M_VR=Figure.exact(recovered), M_V=self.used_lb)
        if comparable(recovered) > comparable(self.used_lb.low):
            work.note("More may have been recovered than was used, which would count as no record.")
            return Figure.unknown(self.used_lb.gaps, HUNDRED)
        if self._tested_days and (self.line, self.month) in self.ledger.recovery:
            work.note("Any of the month's solvent may have been recovered under the tested efficiency.")
            return pct.or_nothing(gap(GapKind.RECOVERY, self.line, self.month, "its days"))
        return pct
