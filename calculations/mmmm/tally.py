"""The organic HAP and the solids in some entries, with coatings, thinners and cleaning shown apart."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from calculations.coatings.composition import Composition
from calculations.coatings.products import Formulation
from calculations.figure import NOTHING, Figure, highest, one_of, total
from calculations.gaps import NO_GAPS, Gap
from calculations.ledger import Ledger, Use, explain_products, explain_weighed
from calculations.mmmm import formulas, materials
from calculations.records import Entry
from calculations.terms import MaterialType
from calculations.units import HUNDRED, ONE
from calculations.worksheet import Cell, Link, LinkKind, Symbol, Worksheet

# No gaps if a use counts, None if it does not, and otherwise what would say.
Doubt = Callable[[Use], frozenset[Gap] | None]
Combine = Callable[[Iterable[Figure]], Figure]

TITLES = {
    MaterialType.COATING: ("Coatings", "HAP_c"),
    MaterialType.THINNER: ("Thinners and additives", "HAP_t"),
    MaterialType.CLEANUP: ("Cleaning materials", "HAP_cu"),
}


def _contents(ledger: Ledger, product: Composition) -> tuple[Figure, Figure]:
    return materials.organic_hap_pct(product), materials.solids_pct(product)


@dataclass(frozen=True, eq=False)
class Item:
    """One material as it was purchased, used by itself or in a mix."""

    use: Use
    formulation: Formulation
    product: Composition
    kind: MaterialType
    gallons: Figure
    hap_pct: Figure
    solids_pct: Figure

    @property
    def cell(self) -> Cell:
        code, use = self.product.material.code, self.use
        name = code if self.formulation.recipe is None else f"{code} in {use.name}"
        other = "or " if self.formulation is not use.formulations[0] else ""
        return Cell(other + name, link=Link(LinkKind.PRODUCT, code))

    @cached_property
    def hap(self) -> Figure:
        if self.formulation.recipe is None and self.use.pounds and self.product.density.value is None:
            # What was weighed needs no density.
            weighed = formulas.MATERIAL_HAP(VOL=Figure.exact(self.use.pounds), D=ONE, W=self.hap_pct)
            measured = Figure.exact(self.use.gallons)
            return weighed + formulas.MATERIAL_HAP(VOL=measured, D=self.product.density, W=self.hap_pct)
        return formulas.MATERIAL_HAP(VOL=self.gallons, D=self.product.density, W=self.hap_pct)

    @cached_property
    def solids(self) -> Figure:
        is_coating = self.kind is MaterialType.COATING
        return formulas.COATING_SOLIDS(VOL=self.gallons, V_s=self.solids_pct) if is_coating else NOTHING

    @property
    def volatile_organics(self) -> Figure:
        return self.gallons * self.product.organic


class Tally:
    """Cleaning counts in full: solvent that is discarded earns only the waste allowance."""

    def __init__(self, ledger: Ledger, entries: Iterable[Entry], doubt: Doubt | None = None) -> None:
        alike: dict[object, Use] = {}
        for use in ledger.summed(
            replace(each, recovered=None) if each.recovered else each for each in entries
        ):
            if (first := alike.setdefault((use.type, use.added_to, use.formulations), use)) is not use:
                first.gallons += use.gallons
                first.pounds += use.pounds
        judged = ((use, doubt(use) if doubt else NO_GAPS) for use in alike.values())
        self._uses = [
            (use, gaps, [list(_items(ledger, use, each)) for each in use.formulations])
            for use, gaps in judged
            if gaps is not None
        ]

    @property
    def uses(self) -> list[Use]:
        return [use for use, _, _ in self._uses]

    @property
    def items(self) -> list[Item]:
        return [item for _, _, cases in self._uses for case in cases for item in case]

    def _by_use(self, amount: Callable[[Item], Figure], combine: Combine) -> Iterator[Figure]:
        for use, gaps, cases in self._uses:
            figure = one_of((combine(map(amount, case)) for case in cases), use.by_day)
            yield figure.or_nothing(gaps) if gaps else figure

    def sum(self, amount: Callable[[Item], Figure]) -> Figure:
        return total(self._by_use(amount, total))

    def highest(self, amount: Callable[[Item], Figure]) -> Figure:
        return highest(self._by_use(amount, highest))

    def hap_in(self, kind: MaterialType) -> Figure:
        return self.sum(lambda item: item.hap if item.kind is kind else NOTHING)

    @cached_property
    def hap(self) -> Figure:
        return self.sum(lambda item: item.hap)

    @cached_property
    def solids(self) -> Figure:
        return self.sum(lambda item: item.solids)

    def explain_hap(self, work: Worksheet) -> None:
        explain_weighed(self.uses, work)
        for kind, (title, symbol) in TITLES.items():
            work.table(
                (title, "W is from", "VOL, gal", "D, lb/gal", "W, % HAP", "HAP, lb"),
                (
                    (i.cell, materials.hap_origin(i.product), i.gallons, i.product.density, i.hap_pct, i.hap)
                    for i in self.items
                    if i.kind is kind
                ),
                (Symbol(symbol), "", "", "", "", self.hap_in(kind)),
                [formulas.MATERIAL_HAP],
            )
        if any(len(use.formulations) > 1 for use in self.uses):
            work.note("A monthly total lies between the best and the worst data sheet in force that month.")
        if shared := [use.name for use, gaps, _ in self._uses if gaps]:
            work.note(f"Anything from none to all of these counts for this subcategory: {', '.join(shared)}.")
        explain_materials(self, work)

    def explain_solids(self, work: Worksheet) -> None:
        work.table(
            ("Coatings", "Solids are from", "VOL, gal", "V_s, %", "VOL_s, gal"),
            (
                (i.cell, materials.solids_origin(i.product), i.gallons, i.solids_pct, i.solids)
                for i in self.items
                if i.kind is MaterialType.COATING
            ),
            (Symbol("VOL_s"), "", "", "", self.solids),
            [formulas.COATING_SOLIDS],
        )


def _items(ledger: Ledger, use: Use, formulation: Formulation) -> Iterator[Item]:
    for product, share in formulation.shares:
        # In a coating's mix, whatever is not coating is thinner. Any other use goes by the entry.
        is_thinner = use.type is MaterialType.COATING and formulation.recipe is not None
        is_thinner = is_thinner and product.material.type is not MaterialType.COATING
        kind = MaterialType.THINNER if is_thinner else use.type
        hap_pct, solids_pct = ledger.once(_contents, product)
        hap_pct = (
            replace(hap_pct, high=HUNDRED) if hap_pct.value is None and hap_pct.high > HUNDRED else hap_pct
        )
        yield Item(use, formulation, product, kind, use.volume(formulation) * share, hap_pct, solids_pct)


def explain_materials(tally: Tally, work: Worksheet) -> None:
    """Each data sheet, and after it the organic HAP and the solids that are taken from it."""
    for use in tally.uses if work.recording else ():
        explain_products([use], work)
    for product in dict.fromkeys(item.product for item in tally.items) if work.recording else ():
        code = product.material.code
        title = f"{code} under subpart MMMM ({product.label})"
        if not work.has_section(title):
            with work.aside(title, Link(LinkKind.PRODUCT, code)):
                materials.organic_hap_pct(product, work)
                materials.solids_pct(product, work)
