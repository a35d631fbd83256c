"""A facility's materials and mixes, as they stood on a day."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property, reduce
from operator import add
from typing import TypeVar

from calculations.coatings.composition import Composition
from calculations.coatings.revisions import timeline
from calculations.figure import Figure, total
from calculations.periods import Month, Period, days_of, period_label
from calculations.ratios import Term, ratio_of_sums
from calculations.records import Component, Material, Mix, Recipe
from calculations.terms import MaterialType
from calculations.units import ONE, ZERO
from calculations.worksheet import Link, LinkKind, Worksheet, as_typed

T = TypeVar("T")


def mix_type(components: Sequence[MaterialType]) -> MaterialType:
    """Whatever has coating in it is a coating, even if its thinner is listed first."""
    return MaterialType.COATING if MaterialType.COATING in components else components[0]


@dataclass(frozen=True, eq=False)
class Formulation:
    """A gallon of a material, or of a mix as applied. Volumes add."""

    name: str
    parts: tuple[tuple[Composition, Decimal], ...]
    # None for a material used as it comes.
    recipe: Recipe | None = None

    @cached_property
    def type(self) -> MaterialType:
        return mix_type([each.material.type for each, _ in self.parts])

    @property
    def category(self) -> str:
        return self.parts[0][0].material.category

    @cached_property
    def shares(self) -> list[tuple[Composition, Decimal]]:
        whole = sum((parts for _, parts in self.parts), ZERO)
        return [(composition, parts / whole) for composition, parts in self.parts]

    def per_gallon(self, amount: Callable[[Composition], Figure]) -> Figure:
        return total(amount(composition) * share for composition, share in self.shares)

    @cached_property
    def density(self) -> Figure:
        return self.per_gallon(lambda each: each.density)

    @cached_property
    def voc(self) -> Figure:
        return self.per_gallon(lambda each: each.voc)

    @cached_property
    def solids_gal(self) -> Figure:
        return self.per_gallon(lambda each: each.solids_gal)

    @cached_property
    def content(self) -> Term:
        return reduce(add, (composition.content.times(share) for composition, share in self.shares))

    @cached_property
    def by_weight(self) -> Formulation | None:
        """100 lb of a material that has no density, so that a weighed amount needs none."""
        if self.recipe is not None or self.density.value is not None:
            return None
        return Formulation(self.name, ((self.parts[0][0].by_weight(), ONE),))

    @property
    def less_water_exempt(self) -> Figure:
        return ratio_of_sums([self.content])

    @property
    def max_thinning_pct(self) -> Decimal | None:
        """The first component's, which makes up only its share of a mix."""
        first, share = self.shares[0]
        return None if first.sheet.max_thinning_pct is None else first.sheet.max_thinning_pct * share

    @property
    def label(self) -> str:
        if self.recipe is None:
            return self.parts[0][0].label
        return " + ".join(f"{parts:f} {composition.material.code}" for composition, parts in self.parts)

    def explain(self, work: Worksheet) -> None:
        """Adds the recipe and each data sheet, once for a worksheet."""
        if self.recipe is not None:
            since = max(composition.sheet.effective_from for composition, _ in self.parts)
            title = f"{self.name} ({self.label}; data sheets as of {period_label(since)})"
            if not work.has_section(title):
                with work.aside(title, Link(LinkKind.PRODUCT, self.name)):
                    self._explain_recipe(work)
        for composition, _ in self.parts:
            composition.explain(work)

    def _explain_recipe(self, work: Worksheet) -> None:
        work.note("Each figure of the mix is its components' average, weighted by their parts by volume.")
        work.table(
            (
                "Component",
                "Data sheet",
                "Parts",
                "D, lb/gal",
                "C, lb VOC/gal",
                "g, gal less water/gal",
                "Solids, gal/gal",
            ),
            (
                (
                    each.material.code,
                    each.label,
                    as_typed(parts),
                    each.density,
                    each.voc,
                    each.content.basis,
                    each.solids_gal,
                )
                for each, parts in self.parts
            ),
            ("As applied", "", "", self.density, self.voc, self.content.basis, self.solids_gal),
        )


def in_force(dated: Mapping[date, T], day: date) -> T:
    """The latest on or before the day; before them all, the first."""
    return dated[max((start for start in dated if start <= day), default=min(dated))]


class Products:
    def __init__(self, materials: Iterable[Material], mixes: Iterable[Mix]) -> None:
        self.timelines = {material.code: timeline(material) for material in materials}
        self._recipes = {
            mix.name: {recipe.effective_from or date.min: recipe for recipe in mix.recipes} for mix in mixes
        }
        self._formulations: dict[object, Formulation] = {}
        self._during: dict[tuple[str, Month | int], tuple[Formulation, ...]] = {}
        # Between two of these days, no product changes.
        self.changes = sorted(
            {day for each in (self.timelines, self._recipes) for of in each.values() for day in of}
        )

    def on(self, name: str, day: date) -> Formulation:
        recipe = in_force(self._recipes[name], day) if name in self._recipes else None
        components = recipe.components if recipe else (Component(name, ONE),)
        parts = tuple((in_force(self.timelines[each.material], day), each.parts) for each in components)
        found = self._formulations.get((name, parts))
        return found or self._formulations.setdefault((name, parts), Formulation(name, parts, recipe))

    def during(self, name: str, period: Period) -> tuple[Formulation, ...]:
        """One for a day; for a month, each that was in force in it."""
        key = name, bisect(self.changes, period) if isinstance(period, date) else period
        found = self._during.get(key)
        if found is None:
            found = self._during[key] = tuple(dict.fromkeys(self.on(name, day) for day in days_of(period)))
        return found
