"""The pollutants that a facility's potential to emit is figured for."""

from dataclasses import dataclass, replace
from datetime import date

from calculations.checks.meters import MassMeter
from calculations.checks.pollutants import pollutants_of
from calculations.ledger import Ledger
from calculations.periods import Month
from calculations.records import Amount, Limit
from calculations.terms import LimitPeriod, Quantity
from calculations.units import ZERO

_QUANTITIES = (Quantity.VOC, Quantity.ORGANIC_COMPOUNDS, Quantity.TOTAL_HAP, Quantity.SINGLE_HAP)


@dataclass(frozen=True)
class Tracked:
    """`quantity` is SINGLE_HAP for each HAP by itself."""

    quantity: Quantity
    meter: MassMeter

    @property
    def is_one_hap(self) -> bool:
        return self.quantity is Quantity.SINGLE_HAP

    @property
    def key(self) -> str:
        return self.meter.name if self.is_one_hap else self.quantity.value

    @property
    def name(self) -> str:
        return self.meter.name if self.is_one_hap else self.quantity.label


def tracked_pollutants(ledger: Ledger) -> list[Tracked]:
    """The last stands for any HAP that no data sheet or source names."""
    # A ledger knows of the HAP in its data sheets and its amounts, so the sources' go in as amounts.
    named = tuple(
        Amount(Month.of(date.min), source.source, each.quantity, each.tons, "tons", each.cas)
        for source in ledger.site.potential.sources
        for each in source.amounts
    )
    knowing = Ledger(replace(ledger.site, usage=(), amounts=(*named, *ledger.site.amounts)))
    return [
        Tracked(quantity, MassMeter(ledger, pollutant))
        for quantity in _QUANTITIES
        for pollutant in pollutants_of(Limit("", quantity, LimitPeriod.CALENDAR_YEAR, ZERO, "tons"), knowing)
    ]
