"""What a facility's limits would let it emit in a year at capacity, by the last page of Guide 45."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal

from calculations.checks.categories import same_category
from calculations.chemicals import HAPS, Form
from calculations.coatings.products import Formulation
from calculations.figure import Figure, total
from calculations.findings import limit_name, limit_text
from calculations.formula import Formula
from calculations.potential.bounds import lesser
from calculations.potential.columns import Conditions
from calculations.potential.formulas import GUIDE_45, HOURS_PER_YEAR
from calculations.potential.lines import LinePotential
from calculations.potential.pollutants import Tracked
from calculations.records import Limit
from calculations.terms import LimitPeriod, Quantity
from calculations.units import BASE_UNITS_IN, POUNDS_PER_TON
from calculations.worksheet import SILENT, Worksheet

_CITATION = f"{GUIDE_45}, Title V page"
# A year touches 53 weeks.
_PERIODS_A_YEAR = {
    LimitPeriod.ANY_24_HOURS: 365,
    LimitPeriod.DAY: 365,
    LimitPeriod.WEEK: 53,
    LimitPeriod.MONTH: 12,
    LimitPeriod.CALENDAR_YEAR: 1,
    LimitPeriod.ROLLING_12_MONTHS: 1,
}
_USE = (Quantity.COATING_GALLONS, Quantity.OPERATING_HOURS)

A_YEAR = {
    quantity: Formula("The limit over a year's n periods", f"{symbol} = L * n", unit, _CITATION)
    for quantity, symbol, unit in zip(_USE, "VH", ("gal/yr", "h/yr"), strict=True)
}
TONS_A_YEAR = Formula(
    "The limit in pounds, over a year's n periods", f"A = L * n / {POUNDS_PER_TON}", "tons/yr", _CITATION
)
# A limit less water allows the most in a gallon that has no water.
_AT_LIMIT = Formula("VOC allowed in a gallon with no water", "C = L", "lb/gal")
_IN_A_GALLON = {
    Quantity.VOC_CONTENT: _AT_LIMIT,
    Quantity.VOC_EMITTED_LESS_WATER: _AT_LIMIT,
    Quantity.VOC_PER_SOLIDS: Formula("VOC allowed for a gallon's solids", "C = L * s", "lb/gal"),
    Quantity.OVERALL_CONTROL: Formula(
        "VOC left by the control required", "C = C_0 * (1 - L / 100)", "lb/gal"
    ),
}


def binding_limits(limits: Sequence[Limit], day: date) -> list[Limit]:
    """An exemption may be left at any time, so neither it nor what it sets aside binds the line."""
    current = [each for each in limits if each.in_force(day)]
    return [each for each in current if not each.exempts and not _is_set_aside(each, current)]


def _is_set_aside(limit: Limit, limits: Sequence[Limit]) -> bool:
    return any(
        claim.sets_aside(limit)
        and (not claim.lines or not limit.lines or set(claim.lines) & set(limit.lines))
        for claim in limits
    )


def _caps(limit: Limit, pollutant: Tracked) -> bool:
    """Whether the limit is on the mass of this pollutant, or of a whole that it is part of."""
    if limit.quantity is pollutant.quantity:
        return True
    if pollutant.is_one_hap:
        named = limit.cas in HAPS and HAPS[limit.cas].name == pollutant.name
        return named or limit.quantity is Quantity.TOTAL_HAP
    return pollutant.quantity is Quantity.VOC and limit.quantity is Quantity.ORGANIC_COMPOUNDS


def _yearly(formula: Formula, limit: Limit, hours: Decimal, work: Worksheet) -> Decimal:
    # A five-hour average is an hourly rate too, but it spreads over hours in which the line stands idle.
    rates = {LimitPeriod.HOUR: hours, LimitPeriod.FIVE_HOURS: HOURS_PER_YEAR}
    periods = Decimal((_PERIODS_A_YEAR | rates)[limit.period])
    work.note(f"{limit_name(limit)}: {limit_text(limit)}.")
    return work.apply(formula, L=limit.value * BASE_UNITS_IN[limit.unit], n=periods)


def _conditions(limits: Sequence[Limit], work: Worksheet) -> Conditions:
    def yearly(quantity: Quantity, hours: Decimal) -> list[Decimal]:
        return [_yearly(A_YEAR[quantity], each, hours, work) for each in limits if each.quantity is quantity]

    hours = min([HOURS_PER_YEAR, *yearly(Quantity.OPERATING_HOURS, HOURS_PER_YEAR)])
    return Conditions(hours, min(yearly(Quantity.COATING_GALLONS, hours), default=None))


def _voc_allowed(coating: Formulation, limits: Iterable[Limit], work: Worksheet) -> Figure | None:
    allowed = None
    for limit in limits:
        if not limit.category or same_category(limit.category, coating.category):
            work.note(f"{coating.name}, under {limit_name(limit)}:")
            value = Figure.exact(limit.value * BASE_UNITS_IN[limit.unit])
            figure = work.apply(_IN_A_GALLON[limit.quantity], L=value, s=coating.solids_gal, C_0=coating.voc)
            allowed = figure if allowed is None else lesser(allowed, figure)
    return allowed


def _is_shared(limit: Limit) -> bool:
    return not limit.each_line and len(limit.lines) != 1


def _is_counted(limit: Limit, pollutant: Tracked) -> bool:
    is_organic = pollutant.quantity in (Quantity.VOC, Quantity.ORGANIC_COMPOUNDS)
    return (
        limit.quantity in _USE or _caps(limit, pollutant) or (is_organic and limit.quantity in _IN_A_GALLON)
    )


def line_allowable(
    line: LinePotential, limits: Sequence[Limit], pollutant: Tracked, work: Worksheet = SILENT
) -> Figure:
    """Any one line could use up the gallons or hours that several share. Shared tons cap only the total."""
    covering = [each for each in limits if each.covers(line.line.id)]
    counted = [each for each in covering if _is_counted(each, pollutant)]
    shared = [each for each in counted if _caps(each, pollutant) and _is_shared(each)]
    counted = [each for each in counted if each not in shared]
    counts = dict.fromkeys(counted, "Yes") | dict.fromkeys(shared, "In the total")
    work.table(
        ("Limit", "Value", "Citation", "Counts here"),
        ((limit_name(each), limit_text(each), each.citation, counts.get(each, "No")) for each in covering),
    )
    if not counted:
        work.note(f"No limit of its own bears on {pollutant.name}, so the line counts as unrestricted.")
    conditions = _conditions(counted, work)
    on_content = [each for each in counted if each.quantity in _IN_A_GALLON]
    allowed = {each: _voc_allowed(each, on_content, work) for each in line.coatings}
    adds_exempt = pollutant.quantity is Quantity.ORGANIC_COMPOUNDS
    if on_content and adds_exempt:
        work.note("Each coating's own exempt solvent is added to the VOC allowed.")

    def content(coating: Formulation) -> list[tuple[Form, Figure]]:
        if (voc := allowed[coating]) is None:
            return pollutant.meter.per_gallon(coating)
        return [(Form.ORGANIC, voc + coating.per_gallon(lambda each: each.exempt) if adds_exempt else voc)]

    figure = line.tons(pollutant.meter.per_gallon, conditions, work, content)
    if caps := [each for each in counted if _caps(each, pollutant)]:
        work.section(f"{line.line.id}: limits on {pollutant.name}")
        for limit in caps:
            figure = lesser(figure, Figure.exact(_yearly(TONS_A_YEAR, limit, conditions.hours, work)))
        work.table(("The lowest of these", "tons/yr"), [(line.line.id, figure)])
    return figure


def facility_allowable(
    by_unit: dict[str, Figure], limits: Sequence[Limit], pollutant: Tracked, work: Worksheet = SILENT
) -> Figure:
    """The sum, unless a limit on several lines together, or on the whole site, allows less."""
    figure = whole = total(by_unit.values())
    for limit in limits:
        if _caps(limit, pollutant) and _is_shared(limit):
            others = total(each for unit, each in by_unit.items() if not limit.covers(unit))
            figure = lesser(figure, others + _yearly(TONS_A_YEAR, limit, HOURS_PER_YEAR, work))
    if figure != whole:
        work.table(("Within the limits that they share", "tons/yr"), [("The facility", figure)])
    return figure
