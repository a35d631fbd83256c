"""What the potential-to-emit records may not hold. Forms and site folders both ask here."""

from collections.abc import Iterator
from decimal import Decimal

from calculations.chemicals import HAPS
from calculations.potential.formulas import HOURS_PER_YEAR
from calculations.potential.records import (
    SOURCE_QUANTITIES,
    Cleanup,
    Enforceability,
    Potential,
    PotentialAmount,
    Restriction,
    RestrictionKind,
    Scenario,
    SourcePotential,
)
from calculations.terms import Quantity
from calculations.validation import Problem

_HOURS_IN_A_YEAR = f"A year has {HOURS_PER_YEAR:,} hours."


def _negative(field: str, value: Decimal | None) -> Iterator[Problem]:
    if value is not None and value < 0:
        yield Problem(field, "This cannot be negative.")


def _citation_problems(record: Restriction | PotentialAmount) -> Iterator[Problem]:
    if record.enforceable is not Enforceability.NOT_ENFORCEABLE and not record.citation.strip():
        yield Problem("citation", "Cite the permit term or rule that makes this enforceable.")


def restriction_problems(restriction: Restriction) -> Iterator[Problem]:
    kind, value = restriction.kind, restriction.value
    if kind is RestrictionKind.FILTERS:
        if value is not None:
            yield Problem("value", "Leave this blank: the line's overspray figures give the efficiency.")
    elif kind is RestrictionKind.CONTROL:
        if value is not None and not 0 < value <= 100:
            yield Problem("value", "Give the overall percentage required, up to 100, or leave it blank.")
    elif value is None or value <= 0:
        yield Problem("value", f"Give the {kind.label.lower()}, more than zero.")
    elif kind is RestrictionKind.HOURS and value > HOURS_PER_YEAR:
        yield Problem("value", _HOURS_IN_A_YEAR)
    yield from _citation_problems(restriction)


def cleanup_problems(cleanup: Cleanup) -> Iterator[Problem]:
    yield from _negative("gallons_per_year", cleanup.gallons_per_year)


def scenario_problems(scenario: Scenario) -> Iterator[Problem]:
    """Of the scenario itself. Its restrictions and cleanup are checked row by row."""
    if scenario.gallons_per_hour is not None and scenario.gallons_per_hour <= 0:
        yield Problem("gallons_per_hour", "This must be more than zero. Leave it blank if it is not known.")
    yield from _negative("control_downtime_hours", scenario.control_downtime_hours)
    if (scenario.control_downtime_hours or 0) > HOURS_PER_YEAR:
        yield Problem("control_downtime_hours", _HOURS_IN_A_YEAR)
    if len(set(scenario.coatings)) < len(scenario.coatings):
        yield Problem("coatings", "A coating is listed twice.")
    if len({each.material for each in scenario.cleanup}) < len(scenario.cleanup):
        yield Problem("cleanup", "A cleanup solvent is listed twice. Add its gallons together.")
    if scenario.no_cleanup and scenario.cleanup:
        yield Problem("no_cleanup", "Cleanup solvent is listed, so the line cannot be said to use none.")


def amount_problems(amount: PotentialAmount) -> Iterator[Problem]:
    if amount.quantity not in SOURCE_QUANTITIES:
        yield Problem("quantity", f"This must be one of: {', '.join(SOURCE_QUANTITIES)}.")
    elif amount.quantity is Quantity.CHEMICAL and amount.cas not in HAPS:
        yield Problem("cas", "Give the CAS number of a listed HAP, such as 108-88-3.")
    elif amount.cas and amount.quantity is not Quantity.CHEMICAL:
        yield Problem("cas", "A CAS number goes only with one HAP.")
    yield from _negative("tons", amount.tons)
    yield from _negative("restricted_tons", amount.restricted_tons)
    if amount.restricted_tons is None:
        if amount.enforceable is not Enforceability.NOT_ENFORCEABLE:
            yield Problem("restricted_tons", "Give the tons that the restriction allows.")
    elif amount.restricted_tons > amount.tons >= 0:
        yield Problem("restricted_tons", "This is more than the unrestricted tons. Are the two swapped?")
    yield from _citation_problems(amount)


def source_problems(source: SourcePotential) -> Iterator[Problem]:
    """Of the amounts taken together."""
    tons = {(each.quantity, each.cas): each.tons for each in source.amounts}
    if len(tons) < len(source.amounts):
        yield Problem("amounts", "A pollutant is listed twice.")
    named = sum(each for (_, cas), each in tons.items() if cas)
    if tons.get((Quantity.TOTAL_HAP, ""), named) < named:
        yield Problem("amounts", "The HAP listed one by one come to more than the total HAP.")
    volatile = sum(each.tons for each in source.amounts if each.is_hap_and_voc)
    if tons.get((Quantity.VOC, ""), volatile) < volatile:
        yield Problem("amounts", "The HAP that are VOC come to more than the VOC.")
    parts = sum(tons.get((each, ""), 0) for each in (Quantity.VOC, Quantity.EXEMPT_SOLVENT))
    if tons.get((Quantity.ORGANIC_COMPOUNDS, ""), parts) < parts:
        yield Problem("amounts", "VOC and exempt solvent come to more than the organic compounds.")


def potential_problems(potential: Potential) -> Iterator[Problem]:
    yield from _negative("parts_voc_tons", potential.parts_voc_tons)
    if potential.parts_voc_tons is not None and not potential.basis.strip():
        yield Problem("basis", "Say where the stated VOC comes from, and which months it covers.")
