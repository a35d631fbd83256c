"""The potential to emit of an oven, tank, degreaser or other source, from its stated amounts."""

from decimal import Decimal

from calculations.checks.pollutants import Stated
from calculations.figure import Figure
from calculations.gaps import GapKind, gap
from calculations.potential.columns import Column
from calculations.potential.pollutants import Tracked
from calculations.potential.records import PotentialAmount, SourcePotential
from calculations.records import Source
from calculations.terms import SOURCE_POLLUTANTS, Quantity
from calculations.units import INFINITY, ZERO
from calculations.worksheet import SILENT, Row, Worksheet, as_typed


def _tons(amount: PotentialAmount, column: Column) -> Decimal:
    is_restricted = amount.restricted_tons is not None and column.counts(amount.enforceable)
    return amount.restricted_tons or ZERO if is_restricted else amount.tons


def _stated(source: Source, potential: SourcePotential, column: Column) -> Stated:
    stated: Stated = {(each.quantity, each.cas): _tons(each, column) for each in potential.amounts}
    none: Stated = {(each, ""): ZERO for each in SOURCE_POLLUTANTS if each not in source.emits}
    # A stated HAP contradicts "emits none" of what it is a part of, and then that is not known.
    if any(each.cas and each.tons for each in potential.amounts):
        none.pop((Quantity.TOTAL_HAP, ""), None)
    if any(each.is_hap_and_voc and each.tons for each in potential.amounts):
        none.pop((Quantity.VOC, ""), None)
    return none | stated


def source_tons(
    source: Source, potential: SourcePotential, pollutant: Tracked, column: Column, work: Worksheet = SILENT
) -> Figure:
    low, high = pollutant.meter.in_stated(_stated(source, potential, column))
    if pollutant.is_one_hap:
        whole = _stated(source, potential, Column.UNRESTRICTED).get((Quantity.TOTAL_HAP, ""), INFINITY)
        unnamed = max(ZERO, whole - sum(each.tons for each in potential.amounts if each.cas))
        high = min(high, low + unnamed)
    # A restriction on all HAP together holds each of them too.
    is_hap = pollutant.is_one_hap or pollutant.key == Quantity.TOTAL_HAP
    for each in potential.amounts:
        if is_hap and each.quantity is Quantity.TOTAL_HAP and _tons(each, column) < each.tons:
            low, high = min(low, _tons(each, column)), min(high, _tons(each, column))
    wanted = pollutant.name
    if pollutant.is_one_hap:
        wanted = "each HAP by its CAS number" if high.is_finite() else Quantity.TOTAL_HAP.label
    figure = Figure.between(low, high, gap(GapKind.POTENTIAL, source.id, "", wanted))

    def row(each: PotentialAmount) -> Row:
        enforceable = "" if each.restricted_tons is None else each.enforceable.label
        typed = as_typed(each.tons), as_typed(each.restricted_tons)
        return each.name, *typed, enforceable, each.citation, as_typed(_tons(each, column))

    work.table(
        ("Stated", "At capacity, tons/yr", "Restricted, tons/yr", "Enforceable", "Citation", "Counts here"),
        map(row, potential.amounts),
    )
    if potential.basis:
        work.note(f"Basis: {potential.basis}")
    if absent := [each.label for each in SOURCE_POLLUTANTS if each not in source.emits]:
        work.note(f"The facility's profile says that {source.id} emits none of these: {', '.join(absent)}.")
    work.table(("Pollutant", "tons/yr"), [(pollutant.name, figure)])
    return figure
