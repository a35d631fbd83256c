"""What would bring a coating, or a day's coatings, within a content limit: less thinner, or control."""

from collections.abc import Iterator, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from typing import NamedTuple

from calculations.coatings import formulas as coating_formulas
from calculations.coatings.composition import Composition
from calculations.digits import comparable, show
from calculations.figure import total
from calculations.ohio import formulas
from calculations.ratios import Pair, pair_total, worst_case
from calculations.records import Limit
from calculations.terms import Quantity
from calculations.units import BASE_UNITS_IN, HUNDRED, INFINITY, ZERO
from calculations.worksheet import Worksheet

# Advice is rounded to the safe side, so that following it to the digit keeps the limit.
_DOWN, _UP = Context(prec=3, rounding=ROUND_FLOOR), Context(prec=3, rounding=ROUND_CEILING)


class Part(NamedTuple):
    product: Composition
    volume: Decimal
    is_thinner: bool


def remedies(limit: Limit, parts: Sequence[Part], unit: str, work: Worksheet) -> list[str]:
    """`unit` is that of the parts' volumes. Where a sheet leaves figures open, its worst case is used."""
    if limit.quantity not in (Quantity.VOC_CONTENT, Quantity.VOC_PER_SOLIDS):
        return []
    work.section("What would bring it in")
    lb_gal = limit.value * BASE_UNITS_IN[limit.unit]
    found = [*_less_thinner(lb_gal, parts, unit, work)] if limit.quantity is Quantity.VOC_CONTENT else []
    found += _control(limit, lb_gal, parts, work)
    for text in found:
        work.note(text)
    return found


def _in_a_gallon(parts: Sequence[Part]) -> tuple[Decimal, Pair]:
    volume = sum((each.volume for each in parts), ZERO)
    return volume, pair_total(
        worst_case([each.product.content.times(each.volume / volume) for each in parts])
    )


def _less_thinner(limit: Decimal, parts: Sequence[Part], unit: str, work: Worksheet) -> Iterator[str]:
    thinners, coatings = ([each for each in parts if each.is_thinner is wanted] for wanted in (True, False))
    if not thinners or not coatings:
        return
    (volume, coating), (added, thinner) = _in_a_gallon(coatings), _in_a_gallon(thinners)
    if INFINITY in (coating.voc, thinner.voc) or thinner.ratio <= limit:
        return
    if comparable(coating.ratio) >= comparable(limit):
        yield "Less thinner is not enough: the coating leaves no room for any."
        return
    work.note(
        "V is the coating's volume, C its VOC in a gallon and g that gallon less water; t marks the thinner."
    )
    most = work.apply(
        formulas.MOST_THINNER,
        V=volume,
        L=limit,
        g=coating.basis,
        C=coating.voc,
        C_t=thinner.voc,
        g_t=thinner.basis,
    )
    offered = _DOWN.plus(comparable(most)).normalize()
    yield (
        f"Use at most {offered:,f} {unit} of thinner, not {show(added)}, "
        f"with {show(volume)} {unit} of coating."
    )


def _control(limit: Limit, lb_gal: Decimal, parts: Sequence[Part], work: Worksheet) -> Iterator[str]:
    volume = sum((each.volume for each in parts), ZERO)
    voc = total(each.product.voc * each.volume for each in parts).high / volume
    solids = total(each.product.solids_gal * each.volume for each in parts).low / volume
    if voc == INFINITY or not solids:
        yield "The control needed is not known without the VOC and the solids by volume."
        return
    if limit.quantity is Quantity.VOC_CONTENT:
        if lb_gal >= formulas.REFERENCE_SOLVENT_LB_GAL:
            return
        lb_gal = work.apply(formulas.SOLIDS_LIMIT, L=lb_gal, D=formulas.REFERENCE_SOLVENT_LB_GAL)
    per_solids = work.apply(coating_formulas.PER_SOLIDS, C=voc, V_s=solids * HUNDRED)
    if per_solids > lb_gal:
        needed = work.apply(formulas.REQUIRED_CONTROL, L_s=lb_gal, C_s=per_solids)
        offered = _UP.plus(comparable(needed)).normalize()
        yield f"Overall control of {offered:f} % would meet the limit on a solids basis."
