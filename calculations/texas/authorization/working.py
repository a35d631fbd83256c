"""The arithmetic behind a shop's figures, for its page and its registration package."""

from calculations.figure import Figure
from calculations.terms import Quantity
from calculations.texas import formulas, work_areas
from calculations.texas.authorization.lines import POUNDS, LineRates
from calculations.texas.authorization.records import FIVE_HOURS, SPANS, YEAR, Contaminant
from calculations.texas.authorization.shop import MATERIALS, Shop
from calculations.texas.authorization.sources import FACTOR_KEYS, SourceRates
from calculations.texas.citations import cite_texas
from calculations.units import HUNDRED, POUNDS_PER_TON
from calculations.worksheet import Cell, Link, LinkKind, Worksheet, as_typed

_FROM_LINES = (Quantity.VOC, Quantity.EXEMPT_SOLVENT, Quantity.PARTICULATE)


def _line(shop: Shop, line: LineRates, work: Worksheet, averaging: bool) -> None:
    voc, exempt, solids = meters = [shop.meters(each)[0] for each in _FROM_LINES]
    work.section(f"{line.id} {line.line.name}: pounds that reach the air from a gallon")
    work.table(
        ("Product, as applied", "Used as", "VOC, lb", "Exempt solvent, lb", "Particulate, lb"),
        (
            (
                Cell(each.name, link=Link(LinkKind.PRODUCT, each.name)),
                use,
                *(content(m, each) for m in meters),
            )
            for use, products, content in (
                ("Coating", line.coatings, line.content),
                ("Cleanup", line.solvents, line.solvent_content),
            )
            for each in products
        ),
    )
    if line.thinners:
        share = Figure.exact(line.thinner_share * HUNDRED).text()
        work.note(f"The coatings are taken with {share} % thinner, as in the month that had the most.")
    if line.area.sprays is not False:
        work.note("TE is transfer efficiency, FO fallout and FE filter efficiency.")
        line.held_back_pct(work)
    work.section(f"{line.id}: the most in each period")
    work.note(
        "Each period has its own gallons: none is worked out from another's average. V is coating and V_c "
        "the cleanup solvent that evaporates. C and C_c are the highest contents above."
    )
    work.table(
        ("In any", "V, gal", "V_c, gal", "VOC, lb", "Exempt solvent, lb", "Particulate, lb"),
        (
            (
                span.removeprefix("a "),
                line.coating[period].figure,
                line.cleanup[period].figure,
                *(line.pounds(each, period) for each in (voc, exempt, solids)),
            )
            for period, span in SPANS.items()
            if averaging or period is not FIVE_HOURS
        ),
        formulas=[POUNDS],
    )
    if line.answers.shares:
        work.note("Where a coating has a ceiling of its own, the next strongest makes up the rest of V.")
        work.table(
            ("Coating", "Most in five hours, gal", "Most in a year, gal"),
            ((each.material, as_typed(each.five_hours), as_typed(each.year)) for each in line.answers.shares),
        )
    if line.answers.cleans_apart:
        work.note("Cleanup never shares an hour with painting, so the hour is the higher of the two.")
    if averaging:
        work.apply(formulas.BATCH_AVERAGE, M=line.pounds(voc, FIVE_HOURS), H=formulas.AVERAGING_HOURS)
    if line.line.enclosed:
        with work.headed(line.id):
            work_areas.face_velocity(line.area, work)
            work_areas.filter_velocity(line.area, work)
    for each in (*line.coatings, *line.thinners, *line.solvents):
        each.explain(work)


def _source(shop: Shop, source: SourceRates, work: Worksheet) -> None:
    work.section(f"{source.id} {source.source.name}")
    rating = source.mmbtu_per_hour(work)
    if not (rating and source.heating_value and source.burner_lb_hr(Contaminant.NOX).value):
        work.table(
            ("Contaminant", "tons/yr"), ((of.label, shop.source_tons(source, of)) for of in FACTOR_KEYS)
        )
        return
    factors = formulas.gas_factors(rating)
    work.table(
        ("Contaminant", "EF, lb/MMscf", "B, MMBtu/hr", "HV, Btu/scf", "E_h, lb/hr", "H, h/yr", "tons/yr"),
        (
            (
                of.label,
                factors[key],
                rating,
                source.heating_value,
                source.burner_lb_hr(of),
                source.hours,
                shop.source_tons(source, of),
            )
            for of, key in FACTOR_KEYS.items()
        ),
        formulas=(formulas.BURNER_HOURLY, formulas.BURNER_YEARLY),
    )


def working(shop: Shop, averaging: bool = True) -> Worksheet:
    """An application for a New Source Review permit may not average over five hours."""
    work = Worksheet()
    for line in shop.lines:
        _line(shop, line, work, averaging)
    for source in shop.sources:
        _source(shop, source, work)
    (voc,) = shop.meters(Quantity.VOC)
    work.section("Potential to emit VOC, by both methods")
    work.note(
        "Method 1 is the most gallons an hour × 8,760 hours × the highest content ÷ 2,000, with cleanup, "
        "less any federally enforceable restriction. Method 2 takes the busiest year's gallons instead."
    )
    for field, gallons in shop.unassigned.items():
        work.note(
            f"The site's {MATERIALS[field]} is {Figure.exact(gallons).text()} gal a year more than its lines "
            "add up to. The site's worst case counts those gallons as the strongest product."
        )
    work.table(
        ("Line", "Capacity, gal/hr", "C, lb/gal", "Method 1, tons/yr", "Method 2, tons/yr"),
        (
            (
                line.id,
                (line.scenario and line.scenario.gallons_per_hour) or "unknown",
                line.worst_coating(voc),
                line.tons_at_capacity(voc),
                line.pounds(voc, YEAR) / POUNDS_PER_TON,
            )
            for line in shop.lines
        ),
        ("Site, with other sources", "", "", shop.tons(Contaminant.VOC, True), shop.tons(Contaminant.VOC)),
    )
    cite_texas(work.sections)
    return work
