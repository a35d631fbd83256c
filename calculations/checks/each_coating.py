"""The other route through a content limit: every coating complies as applied, so no average is needed.

It decides no verdict. A line that misses it can still comply by its daily averages.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from calculations.checks.averages import Counted, worst_day
from calculations.checks.bases import BASES
from calculations.checks.daily import Applied, applied_in
from calculations.coatings.products import Formulation
from calculations.figure import Figure, highest
from calculations.findings import Outcome, in_unit, judge
from calculations.ledger import Ledger
from calculations.ohio.remedies import Part, remedies
from calculations.periods import Month
from calculations.ratios import ratio_of_sums
from calculations.records import Limit
from calculations.terms import MaterialType
from calculations.worksheet import SILENT, Worksheet


@dataclass(frozen=True)
class Coating:
    limit: Limit
    formulation: Formulation
    # In the limit's unit.
    figure: Figure
    # False if the limit's category may not cover it.
    is_covered: bool

    @property
    def outcome(self) -> Outcome:
        outcome = judge(self.figure, self.limit)
        return Outcome.UNDETERMINED if outcome is Outcome.EXCEEDS and not self.is_covered else outcome

    @property
    def value_text(self) -> str:
        return self.figure.text(beside=self.limit.value)

    @property
    def in_words(self) -> str:
        """Not a verdict's words, since a coating over the limit need not be an exceedance."""
        return {Outcome.COMPLIES: "Within", Outcome.EXCEEDS: "Over"}.get(self.outcome, "Not known")

    @cached_property
    def _advice(self) -> tuple[list[str], Worksheet]:
        work, is_mix = Worksheet(), self.formulation.recipe is not None
        parts = [
            Part(each, amount, is_mix and each.material.type is not MaterialType.COATING)
            for each, amount in self.formulation.parts
        ]
        return remedies(self.limit, parts, "parts", work) if self.outcome is Outcome.EXCEEDS else [], work

    @property
    def remedies(self) -> list[str]:
        return self._advice[0]

    @property
    def working(self) -> Worksheet:
        return self._advice[1]


@dataclass(frozen=True)
class Route:
    """One line's coatings of a month, each against the limit by itself."""

    limit: Limit
    line: str
    coatings: list[Coating]
    # Thinner that was logged apart from a mix may have taken one over.
    has_loose_thinner: bool

    @property
    def summary(self) -> str:
        outcomes = {each.outcome for each in self.coatings}
        if Outcome.EXCEEDS in outcomes:
            return "Not every coating is within the limit by itself, so the line needs its daily results."
        if Outcome.UNDETERMINED in outcomes:
            return "The records do not show whether every coating is within the limit by itself."
        if self.has_loose_thinner:
            return (
                "Every coating is within the limit before thinning, but thinner was logged apart from a mix."
            )
        return "Every coating is within the limit by itself, as applied."


def routes(limit: Limit, ledger: Ledger, month: Month) -> Iterator[Route]:
    for line in ledger.lines_of(limit) if limit.quantity in BASES else ():
        days = [_counted(limit, each) for each in applied_in(limit, ledger, [line], month)]
        found: dict[Formulation, list[tuple[Figure, bool]]] = {}
        for each in (each for day in days for each in day if each.is_coating):
            for formulation in each.use.formulations:
                figure = in_unit(ratio_of_sums([each.gallon_of(formulation)]), limit)
                found.setdefault(formulation, []).append((figure, not each.doubt))
        coatings = [
            Coating(limit, formulation, highest(figure for figure, _ in rows), any(sure for _, sure in rows))
            for formulation, rows in found.items()
        ]
        thinned = (day for day in days if not all(each.is_coating for each in day))
        loose = any(
            judge(in_unit(worst_day(day, SILENT), limit), limit) is not Outcome.COMPLIES for day in thinned
        )
        if coatings:
            yield Route(limit, line.id, sorted(coatings, key=lambda each: each.formulation.name), loose)


def _counted(limit: Limit, applied: Applied) -> list[Counted]:
    return [Counted(use, BASES[limit.quantity], doubt) for use, doubt in applied.uses]
