"""The items of the notification of compliance status (term IV.1)."""

from collections.abc import Iterator

from calculations.figure import Figure
from calculations.mmmm import materials, reporting_methods
from calculations.mmmm.deviations import DeviationKind
from calculations.mmmm.in_force import Part, Review, reviews
from calculations.mmmm.month import LineMonth
from calculations.mmmm.options import standard_of
from calculations.mmmm.reporting import Report
from calculations.mmmm.terms import LimitBasis
from calculations.mmmm.testing import limit_text, results
from calculations.periods import period_label
from calculations.terms import MaterialType
from calculations.worksheet import Cell, Section
from coatingpermits.documents import mmmm_appendix
from coatingpermits.documents import mmmm_items as shared
from coatingpermits.documents.mmmm_items import Item, days_text, number

_KINDS = {
    MaterialType.COATING: "Coating",
    MaterialType.THINNER: "Thinner or additive",
    MaterialType.CLEANUP: "Cleaning material",
}
_IN_APPENDIX = "The appendix works out each month."


def items(report: Report) -> Iterator[Item]:
    yield from shared.heading_items("IV.1", report)
    yield _methods(report)
    yield shared.material_results(shared.achievement("IV.1.e", report), report)
    yield _deviations(report)
    yield from _materials(report)
    yield from _rates(report)
    yield from _controls(report)
    yield _work_practices(report)
    basis = standard_of(report.limit).basis
    for mark, title, used in (
        ("IV.1.l", "Predominant activity", basis is LimitBasis.PREDOMINANT),
        ("IV.1.m", "Facility-specific limit", basis is LimitBasis.FACILITY_SPECIFIC),
    ):
        unused = Item(mark, title, "Does not apply: this alternative is not used.")
        yield shared.limit_working(mark, title, report, report.months[-1:]) if used else unused


def appendix(report: Report) -> list[Section]:
    return mmmm_appendix.worksheets(report, report.rates, report.months)


def _methods(report: Report) -> Item:
    item, ledger = shared.methods("IV.1.d", report), report.ledger
    collecting = [
        line.id
        for line in report.lines
        if any(each.recovered for month in report.months for each in ledger.month_entries(line.id, month))
    ]
    if collecting:
        item.work.note(f"Spent cleaning solvent was collected on {', '.join(collecting)}.")
    claims = [claim for each in reporting_methods.waste_months(report) for claim in each.claims]
    for claim in claims:
        where = ", ".join(filter(None, (claim.tsdf_name, claim.tsdf_address, claim.tsdf_rules)))
        elsewhere = "named in records that are kept elsewhere" if claim.documented else "not recorded"
        item.work.note(
            f"Waste from {claim.line} is claimed for a hazardous waste facility (TSDF): {where or elsewhere}."
        )
    if not claims:
        collected = "" if collecting else "No collection of cleaning solvent is on record. "
        item.work.note(f"{collected}No shipment to a hazardous waste facility (TSDF) is claimed.")
    if not any(each.balance for each in report.parts):
        item.work.note("No reduction rests on a liquid-liquid material balance.")
    return item


def _deviations(report: Report) -> Item:
    none = "There were no deviations." if report.achieved else "None in the records as they stand."
    none = "See what is not met under IV.1.e." if report.practice_lapses else none
    item = shared.deviation_list(Item("IV.1.f", "Deviations"), report.deviations, none)
    if report.deviations:
        item.work.note("The calculations are under IV.1.h and IV.1.i, and in the appendix.")
    return item


def _materials(report: Report) -> Iterator[Item]:
    samples = reporting_methods.samples(report)
    unused = [name.lower() for kind, name in _KINDS.items() if kind not in samples]
    item = Item("IV.1.g", "Materials and waste", "Each example is the one of its kind that was used most.")
    if unused:
        item.work.note(f"The entries hold no {' and no '.join(unused)}.")
    yield item
    named = [
        (_KINDS[kind], f"{each.product.material.code} ({each.product.label})", each)
        for kind, each in samples.items()
    ]
    none = "No material is entered."
    item = Item("IV.1.g.i", "Mass fraction of organic HAP").table(
        ("Kind", "Material and data sheet", "Source", "Organic HAP, weight %"),
        ((*name, materials.hap_origin(i.product), number(i.hap_pct)) for *name, i in named),
        none,
    )
    for each in samples.values():
        materials.organic_hap_pct(each.product, item.work)
    yield item
    item = Item("IV.1.g.ii", "Volume fraction of coating solids").table(
        ("Material and data sheet", "Source", "Solids, volume %"),
        (
            (name, materials.solids_origin(each.product), number(each.solids_pct))
            for _, name, each in named
            if each.kind is MaterialType.COATING
        ),
        none,
    )
    if coating := samples.get(MaterialType.COATING):
        materials.solids_pct(coating.product, item.work)
    yield item
    yield Item("IV.1.g.iii", "Density").table(
        ("Kind", "Material and data sheet", "Density, lb/gal"),
        ((kind, name, number(each.product.density)) for kind, name, each in named),
        none,
    )
    item = Item("IV.1.g.iv", "Average waste, and the organic HAP in it")
    if months := reporting_methods.waste_months(report):
        item.work.table(
            ("Month", "Line", "Waste, gal", "Waste, lb", "HAP claimed, lb", "HAP allowed, lb"),
            ((each.part.month.label, each.part.line.id, *map(number, each.figures)) for each in months),
            (
                f"Average of {len(report.months)} months",
                "",
                *map(number, reporting_methods.average_waste(report)),
            ),
        )
    else:
        item.statement = "Does not apply: no waste allowance is claimed."
    yield item


def _by_month(item: Item, parts: list[LineMonth], figure: dict[LineMonth, Figure], unit: str) -> Item:
    """A row for each month, and a column for each line."""
    cells: dict[tuple[str, str], Cell] = {(p.month.label, p.line.id): number(figure[p]) for p in parts}
    months, lines = (list(dict.fromkeys(key[index] for key in cells)) for index in (0, 1))
    return item.table(
        ("Month", *(f"{line}, {unit}" for line in lines)),
        ((month, *(cells.get((month, line), "") for line in lines)) for month in months),
        "Does not apply: no such reduction is on record.",
    )


def _rates(report: Report) -> Iterator[Item]:
    controlled = {each.id for each in report.controlled}
    solids, emitted = {p: p.solids for p in report.parts}, {p: p.emitted for p in report.parts}
    without = [each for each in report.parts if each.line.id not in controlled]
    with_controls = [each for each in report.parts if each.line.id in controlled]
    title = "Operations without add-on controls"
    yield Item("IV.1.h", title, _IN_APPENDIX if without else "Does not apply: none is on an emission rate.")
    if without:
        yield _by_month(Item("IV.1.h.i", "Coating solids used each month"), without, solids, "gal")
        yield _by_month(Item("IV.1.h.ii", "Organic HAP emitted each month"), without, emitted, "lb")
        item = Item("IV.1.h.iii", "Initial emission rate", "All lines share one rate: see IV.1.i.v.")
        yield item if with_controls else _initial_rate(item.mark, report)
    title = "Operations with add-on controls"
    yield Item("IV.1.i", title, _IN_APPENDIX if with_controls else "Does not apply: there are none.")
    if with_controls:
        yield _by_month(Item("IV.1.i.i", "Coating solids used each month"), with_controls, solids, "gal")
        tested = {each: each.emissions.tested for each in with_controls if each.tested}
        yield _by_month(Item("IV.1.i.ii", "Reduction by capture and control"), list(tested), tested, "lb")
        recovered = {each: each.emissions.recovered for each in with_controls if each.balance}
        yield _by_month(Item("IV.1.i.iii", "Reduction by solvent recovery"), list(recovered), recovered, "lb")
        yield _by_month(Item("IV.1.i.iv", "Organic HAP emitted each month"), with_controls, emitted, "lb")
        yield _initial_rate("IV.1.i.v", report)


def _initial_rate(mark: str, report: Report) -> Item:
    item = shared.rate_results(Item(mark, "Initial emission rate"), report)
    for rate in report.rates:
        rate.explain_period(item.work)
    return item


def _conditions(item: Item, review: Review) -> None:
    test = review.test
    item.work.section(review.title)
    for name, text in (
        ("Capture protocol", test.protocol.label if test.protocol else ""),
        ("Methods", test.methods),
        ("Operating conditions", test.operating_conditions),
        ("Tested by", test.tester),
    ):
        if text:
            item.work.note(f"{name}: {text}")
    item.table(
        ("What is required", "What the records show", "Status"),
        ((each.requirement, each.figure, each.status.label) for each in review.conditions),
    )
    with item.work.headed(f"{review.line}, {period_label(test.day)}"):
        results(test, review.device, item.work)


def _controls(report: Report) -> Iterator[Item]:
    held = [
        (each, each.in_force)
        for each in reporting_methods.stretches(report)
        if each.in_force and not each.in_force.control.material_balance
    ]
    title = "Capture systems and control devices"
    if not held:
        yield Item("IV.1.j", title, "Does not apply: no line takes credit for a tested device.")
        return
    yield Item("IV.1.j", title)
    lines = {each.line.id: each.line for each, _ in held}
    made = [each for line in lines.values() for each in reviews(line) if each.test.day <= report.period.last]
    item = Item("IV.1.j.i", "Test data and calculations", "" if made else "No performance test is on record.")
    for review in made:
        _conditions(item, review)
    yield item
    yield Item("IV.1.j.ii", "Results of the tests").table(
        ("Line", "Tested", "Capture, %", "Destruction or removal, %", "Outcome"),
        (
            (
                each.line,
                period_label(each.test.day),
                *("" if pct is None else number(pct) for pct in map(each.result, Part)),
                " ".join(each.warnings) or "Passed",
            )
            for each in made
        ),
        "No performance test is on record.",
    )
    item = Item("IV.1.j.iii", "Operating limits").table(
        ("Line", "Dates", "Operating limits", "Basis"),
        (
            (
                each.line.id,
                days_text(each.first, each.last),
                "; ".join(map(limit_text, in_force.limits)) or "None on record",
                in_force.control.basis or "As stated by the plant",
            )
            for each, in_force in held
        ),
    )
    yield item.table(
        ("Line", "Tested", "Parameter", "Average of each run"),
        (
            (
                r.line,
                period_label(r.test.day),
                p.parameter.label,
                f"{'; '.join(map(str, p.averages))} {p.unit}",
            )
            for r in made
            for p in r.test.parameters
        ),
    )


def _work_practices(report: Report) -> Item:
    item, practices = Item("IV.1.k", "Work practice plan"), reporting_methods.WorkPractices(report)
    if practices.needed_from is None:
        item.statement = "Does not apply: no line is on the option with add-on controls."
    elif not practices.versions:
        item.statement = "No work practice plan is on record for this period."
    else:
        item.statement = {
            True: "A work practice plan was developed and implemented.",
            False: "A work practice plan was developed, but it was not implemented in full throughout.",
            None: "A work practice plan was developed. The records do not show that it was implemented "
            "in full throughout.",
        }[practices.implemented]
        item.work.note(
            f"It was needed from {period_label(practices.needed_from)}. Inspections on record: "
            f"{len(practices.inspections)}, of which {len(practices.failed)} failed. Departures from it: "
            f"{len(report.deviations_of(DeviationKind.WORK_PRACTICE))}."
        )
    return item.table(
        ("In force from", "Version", "Practices"),
        (
            (
                period_label(e.effective_from),
                e.summary,
                "; ".join(p.label for p in e.practices) or "Not stated",
            )
            for e in practices.versions
        ),
    )
