"""What each kind of content limit sets against what, in one gallon of a product as applied."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import reduce
from operator import add

from calculations.coatings.composition import Composition
from calculations.coatings.formulas import GUIDE_48
from calculations.coatings.products import Formulation
from calculations.formula import Formula
from calculations.ledger import Use
from calculations.ohio import formulas as ohio
from calculations.ratios import Pair, Term
from calculations.terms import Quantity
from calculations.units import HUNDRED, ONE, ZERO

AFTER_CONTROL = Formula("VOC in a gallon, after control", "c = C * (1 - R / 100)", "lb/gal")

Gallon = Callable[[Formulation, Use], Term]


@dataclass(frozen=True)
class Basis:
    gallon: Gallon
    # What the VOC is counted in, and which gallons it is set against.
    voc_unit: str
    gallons_of: str
    average: Formula
    takes_control: bool = False
    note: str = ""


def _per_solids(formulation: Formulation, use: Use) -> Term:
    return Term.of(AFTER_CONTROL(C=formulation.voc, R=use.credit.vapor_pct), formulation.solids_gal)


def _per_deposited_solids(formulation: Formulation, use: Use) -> Term:
    deposited = ohio.DEPOSITED_SOLIDS(V_s=formulation.solids_gal * HUNDRED, TE=use.credit.transfer_pct)
    return Term.of(AFTER_CONTROL(C=formulation.voc, R=use.credit.vapor_pct), deposited)


def _by_volume(against: Callable[[Decimal, Decimal], Decimal]) -> Gallon:
    """`against` takes a gallon's part that is not water or exempt solvent, and its solids."""

    def pair(net: Decimal, solids: Decimal) -> Pair:
        solids = min(solids, net)
        return Pair(max(ZERO, ohio.VOC_VOLUME(g=net, V_s=solids * HUNDRED)), against(net, solids))

    def of(each: Composition) -> Term:
        net, solids = each.net_gal, each.solids_gal
        corners = (pair(g, s) for g in (net.low, net.high) for s in (solids.low, solids.high))
        known = None if net.value is None or solids.value is None else pair(net.value, solids.value)
        return Term(tuple(dict.fromkeys(corners)), known, net.gaps | solids.gaps)

    return lambda formulation, _: reduce(add, (of(each).times(share) for each, share in formulation.shares))


def _average(label: str, unit: str, example: int) -> Formula:
    return Formula(label, "C_avg = E / G", unit, f"OAC 3745-21-09(B)(1); {GUIDE_48}, example {example}")


_VOC_VOLUME = "VOC by volume, c, is what is left of the gallon after its water, exempt solvent and solids."

BASES = {
    Quantity.VOC_CONTENT: Basis(
        lambda formulation, _: formulation.content,
        "lb VOC",
        "less water",
        _average("Volume-weighted average", "lb/gal", 8),
    ),
    Quantity.VOC_EACH_COATING: Basis(
        lambda formulation, _: formulation.content,
        "lb VOC",
        "less water",
        Formula("As applied", "C = E / G", "lb/gal"),
    ),
    Quantity.VOC_PER_SOLIDS: Basis(
        _per_solids, "lb VOC", "solids", _average("Average per gallon of solids", "lb/gal solids", 2), True
    ),
    Quantity.VOC_PCT_OF_VOLATILES: Basis(
        _by_volume(lambda net, solids: ONE - solids),
        "gal VOC × 100",
        "volatiles",
        _average("VOC in the volatiles, by volume", "%", 4),
        note=_VOC_VOLUME,
    ),
    Quantity.VOC_PCT_LESS_WATER: Basis(
        _by_volume(lambda net, solids: net),
        "gal VOC × 100",
        "less water",
        _average("VOC by volume, less water and exempt", "%", 5),
        note=_VOC_VOLUME,
    ),
    Quantity.VOC_PER_DEPOSITED_SOLIDS: Basis(
        _per_deposited_solids,
        "lb VOC",
        "deposited solids",
        _average("Average per gallon of deposited solids", "lb/gal deposited solids", 6),
        True,
    ),
}
