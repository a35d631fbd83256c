"""The four ways in which a potential to emit is figured, and what each takes credit for."""

from dataclasses import dataclass
from decimal import Decimal

from calculations.potential.formulas import HOURS_PER_YEAR
from calculations.potential.records import Enforceability, Restriction, RestrictionKind, Scenario
from calculations.terms import Term
from calculations.worksheet import SILENT, Worksheet


class Column(Term):
    UNRESTRICTED = "unrestricted"
    ALLOWABLE = "allowable", "At the allowable limits"
    STATE = "state", "After state-enforceable restrictions"
    FEDERAL = "federal", "After federally enforceable restrictions only"

    def counts(self, enforceable: Enforceability) -> bool:
        """The state can enforce a federally enforceable restriction too."""
        if self is Column.STATE:
            return enforceable is not Enforceability.NOT_ENFORCEABLE
        return self is Column.FEDERAL and enforceable is Enforceability.FEDERAL


@dataclass(frozen=True)
class Conditions:
    """What a line is held to in a year."""

    hours: Decimal = HOURS_PER_YEAR
    gallons: Decimal | None = None
    control: bool = False
    # The overall control that is required, where that is all that can be enforced.
    required_pct: Decimal | None = None
    filters: bool = False


def conditions_in(column: Column, scenario: Scenario, work: Worksheet = SILENT) -> Conditions:
    """Of two restrictions of a kind, the tighter holds."""
    counted = [each for each in scenario.restrictions if column.counts(each.enforceable)]

    def values(kind: RestrictionKind) -> list[Decimal]:
        return [each.value for each in counted if each.kind is kind and each.value is not None]

    def row(each: Restriction) -> tuple[str, ...]:
        return each.text, each.enforceable.label, each.citation, "Yes" if each in counted else "No"

    work.table(("Restriction", "Enforceable", "Citation", "Counts here"), map(row, scenario.restrictions))
    kinds = {each.kind for each in counted}
    return Conditions(
        hours=min(values(RestrictionKind.HOURS), default=HOURS_PER_YEAR),
        gallons=min(values(RestrictionKind.GALLONS), default=None),
        control=RestrictionKind.CONTROL in kinds,
        required_pct=max(values(RestrictionKind.CONTROL), default=None),
        filters=RestrictionKind.FILTERS in kinds,
    )
