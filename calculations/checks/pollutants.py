"""What each mass limit weighs: in a gallon of product, and in a month's stated totals."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cache

from calculations.chemicals import HAPS, Form, chemical_name
from calculations.coatings.composition import Composition
from calculations.coatings.constituents import Constituent
from calculations.figure import Figure, total
from calculations.ledger import Ledger
from calculations.records import Limit
from calculations.terms import Quantity
from calculations.units import INFINITY, ZERO

# A month's stated totals in pounds, gallons or hours, by quantity and CAS number.
Stated = dict[tuple[Quantity, str], Decimal]
InGallon = Callable[[Composition], Iterator[tuple[Form, Figure]]]


@dataclass(frozen=True, eq=False)
class Pollutant:
    name: str
    in_gallon: InGallon
    # The least and the most that the stated totals allow.
    in_stated: Callable[[Stated], tuple[Decimal, Decimal]]


def as_stated(
    quantity: Quantity, cas: str = "", within: tuple[Quantity, ...] = ()
) -> Callable[[Stated], tuple[Decimal, Decimal]]:
    """The total itself if it is stated; otherwise at most any stated total that it is a part of."""

    def bounds(stated: Stated) -> tuple[Decimal, Decimal]:
        if (quantity, cas) in stated:
            return stated[quantity, cas], stated[quantity, cas]
        return ZERO, min((stated.get((whole, ""), INFINITY) for whole in within), default=INFINITY)

    return bounds


def _stated_organic(stated: Stated) -> tuple[Decimal, Decimal]:
    if (Quantity.ORGANIC_COMPOUNDS, "") in stated:
        return as_stated(Quantity.ORGANIC_COMPOUNDS)(stated)
    voc, exempt = as_stated(Quantity.VOC)(stated), as_stated(Quantity.EXEMPT_SOLVENT)(stated)
    return voc[0] + exempt[0], voc[1] + exempt[1]


def _stated_hap(stated: Stated) -> tuple[Decimal, Decimal]:
    """Never less than the HAP that are stated one by one."""
    named = sum((lb for (_, cas), lb in stated.items() if cas in HAPS), ZERO)
    least = max(named, stated.get((Quantity.SINGLE_HAP, ""), ZERO))
    low, high = as_stated(Quantity.TOTAL_HAP)(stated)
    return max(least, low), max(least, high)


def _whole(name: str, form: Form, amount: Callable[[Composition], Figure], quantity: Quantity) -> Pollutant:
    within = (Quantity.ORGANIC_COMPOUNDS,) if form is Form.ORGANIC else ()
    in_stated = (
        _stated_organic if quantity is Quantity.ORGANIC_COMPOUNDS else as_stated(quantity, within=within)
    )
    return Pollutant(name, lambda product: iter([(form, amount(product))]), in_stated)


def _constituents(weigh: Callable[[Constituent, Figure], Figure | None]) -> InGallon:
    def in_gallon(product: Composition) -> Iterator[tuple[Form, Figure]]:
        for form in Form:
            found = (weigh(row, product.pounds_of(row)) for row in product.constituents if row.form is form)
            yield form, total(pounds for pounds in found if pounds is not None)

    return in_gallon


def _most_of_one_hap(stated: Stated) -> Decimal:
    least, most = _stated_hap(stated)
    highest = stated.get((Quantity.SINGLE_HAP, ""), INFINITY)
    # Where there is HAP, the highest one cannot be zero.
    return most if least and not highest else min(highest, most)


VOC = _whole("VOC", Form.ORGANIC, lambda product: product.voc, Quantity.VOC)
TOTAL_HAP = Pollutant(
    "HAP",
    _constituents(lambda row, lb: lb if row.groups or row.may_be_hap else None),
    _stated_hap,
)
_BY_QUANTITY = {
    Quantity.VOC: VOC,
    Quantity.TOTAL_HAP: TOTAL_HAP,
    Quantity.ORGANIC_COMPOUNDS: _whole(
        "Organic compounds", Form.ORGANIC, lambda product: product.organic, Quantity.ORGANIC_COMPOUNDS
    ),
    Quantity.EXEMPT_SOLVENT: _whole(
        "Exempt solvent", Form.ORGANIC, lambda product: product.exempt, Quantity.EXEMPT_SOLVENT
    ),
    Quantity.PARTICULATE: _whole(
        "Particulate", Form.SOLID, lambda product: product.solids_lb, Quantity.PARTICULATE
    ),
}


@cache
def _hap_group(group: str) -> Pollutant:
    def in_stated(stated: Stated) -> tuple[Decimal, Decimal]:
        members = {cas: lb for (_, cas), lb in stated.items() if cas in HAPS and group in HAPS[cas].groups}
        named = sum(members.values(), ZERO)
        if any(HAPS[cas].name == group for cas in members):
            return named, named
        # A stated "single HAP" is the month's highest, which need not be this one.
        return named, max(named, _most_of_one_hap(stated))

    return Pollutant(
        group, _constituents(lambda row, lb: lb if group in row.groups or row.may_be_hap else None), in_stated
    )


# Never evicted: kept sums are filed under the pollutant itself.
@cache
def _chemical(cas: str) -> Pollutant:
    hap = HAPS.get(cas)
    # Xylenes and cresols take in their isomers.
    is_group = hap is not None and hap.name in hap.groups

    def weigh(row: Constituent, pounds: Figure) -> Figure | None:
        if row.cas == cas or (hap and is_group and hap.name in row.groups):
            return pounds
        if row.unidentified:
            return (
                pounds
                if hap is None or (row.may_be_hap and (row.form is hap.form or row.form is Form.ORGANIC))
                else None
            )
        # A group named as a whole may be all of this one member.
        if hap and row.members_wanted and set(hap.groups) & set(row.groups):
            return pounds.or_nothing(row.members_wanted)
        return None

    def in_stated(stated: Stated) -> tuple[Decimal, Decimal]:
        if (Quantity.CHEMICAL, cas) in stated:
            return as_stated(Quantity.CHEMICAL, cas)(stated)
        return ZERO, _most_of_one_hap(stated) if hap else _stated_organic(stated)[1]

    return Pollutant(chemical_name(cas), _constituents(weigh), in_stated)


def pollutants_of(limit: Limit, ledger: Ledger) -> list[Pollutant]:
    """One, or for a single-HAP limit each HAP that the site knows of and one for all the rest."""
    if limit.quantity is Quantity.CHEMICAL:
        return [_chemical(limit.cas)]
    if limit.quantity is not Quantity.SINGLE_HAP:
        return [_BY_QUANTITY[limit.quantity]]
    sheets = (sheet for timeline in ledger.products.timelines.values() for sheet in timeline.values())
    groups = {group for sheet in sheets for row in sheet.constituents for group in row.groups}
    groups |= {
        group for amount in ledger.site.amounts if amount.cas in HAPS for group in HAPS[amount.cas].groups
    }
    return [*map(_hap_group, sorted(groups)), _hap_group("Any other HAP")]
