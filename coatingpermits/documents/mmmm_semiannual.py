"""The items of the semiannual report (terms IV.2 to IV.5, and IV.8)."""

from collections.abc import Iterator

from calculations.digits import show
from calculations.figure import Figure
from calculations.mmmm import discrepancies, reporting_methods
from calculations.mmmm.deviations import DeviationKind
from calculations.mmmm.discrepancies import Kind
from calculations.mmmm.operating_limits import bound_text
from calculations.mmmm.options import determination_period, standard_of
from calculations.mmmm.reporting import Report
from calculations.mmmm.terms import LimitBasis, PlanKind
from calculations.periods import clock_label, period_label
from calculations.worksheet import Cell, Section
from coatingpermits.documents import mmmm_appendix, mmmm_deviations
from coatingpermits.documents import mmmm_items as shared
from coatingpermits.documents.mmmm_items import Item, number, times_text
from coatingpermits.documents.mmmm_letter import NO_EXCUSE

NO_DEVIATIONS = (
    "In this period there were no deviations from the emission limits, the operating limits or the work "
    "practice standards."
)
IN_CONTROL = "At no time in this period was a continuous parameter monitoring system out of control."
PLAN_FOLLOWED = (
    "I certify that every startup, shutdown and malfunction in this period was handled as the plan provides."
)
_UNUSED = "Does not apply: this alternative is not used."
_UNSUPPORTED = "This statement is not made: the records do not support it."


def items(report: Report) -> Iterator[Item]:
    yield from shared.heading_items("IV.2", report)
    yield shared.methods("IV.2.d", report)
    yield shared.material_results(shared.achievement("IV.2.e", report), report)
    yield shared.rate_results(Item("IV.2.f", "Each 12-month emission rate"), report)
    yield from _alternatives(report)
    yield from _statements(report)
    yield from mmmm_deviations.items(report)
    yield from _balance(report)
    yield from _waste(report)
    yield _ssm_letter(report)
    yield _blocks(report)


def appendix(report: Report) -> list[Section]:
    months = mmmm_deviations.months_to_work_out(report)
    return mmmm_appendix.worksheets(report, mmmm_deviations.rates_with_deviations(report), months)


def _alternatives(report: Report) -> Iterator[Item]:
    standard, title = standard_of(report.limit), "Predominant activity"
    if standard.basis is LimitBasis.PREDOMINANT:
        # Every determination that a month of the period rests on, whether or not it was reported before.
        months = {determination_period(standard, month)[-1]: month for month in report.months}
        yield shared.limit_working("IV.2.g", title, report, months.values())
    else:
        yield Item("IV.2.g", title, _UNUSED)
    title = "Facility-specific limit"
    if standard.basis is LimitBasis.FACILITY_SPECIFIC:
        yield shared.limit_working("IV.2.h", title, report, report.months)
    else:
        yield Item("IV.2.h", title, _UNUSED)


def _statements(report: Report) -> Iterator[Item]:
    said = {
        True: NO_DEVIATIONS,
        False: "Does not apply: see the deviations under IV.2.k.",
        None: _UNSUPPORTED,
    }
    yield Item("IV.2.i", "Statement on deviations", said[report.achieved])
    said = {True: IN_CONTROL, False: "Does not apply: see IV.2.k.xii.", None: _UNSUPPORTED}
    is_monitored = report.monitors or report.out_of_control
    unmonitored = "Does not apply: no line has a monitored operating limit."
    yield Item(
        "IV.2.j", "Statement on monitors", said[report.monitors_in_control] if is_monitored else unmonitored
    )


def _discrepancies(report: Report, kind: Kind, statement: str = "") -> Item:
    found = [each for each in report.discrepancies if each.kind is kind]
    return Item(kind.value, kind.label, statement).table(
        ("Month", "Line", "What the records show"),
        (
            (each.month.label, each.line, each.text + " The rate may be understated." * each.understates)
            for each in found
        ),
        "None is found in the records here.",
    )


def _balance(report: Report) -> Iterator[Item]:
    accounts = list(discrepancies.solvent_accounts(report.ledger, report.limit, report.months))
    of_balance = (Kind.NO_BALANCE, Kind.NOT_REENTERED, Kind.SOLVENT_TWICE, Kind.OVERCREDITED)
    if not accounts and not any(each.kind in of_balance for each in report.discrepancies):
        yield Item("IV.3", "Solvent recovery", "Does not apply: no usage is under a material balance.")
        return
    item = _discrepancies(report, Kind.NO_BALANCE)
    item.title = f"Solvent recovery: {item.title.lower()}"
    yield item
    yield _discrepancies(report, Kind.NOT_REENTERED)
    item = Item("IV.3.b", "Recovered solvent against what was shipped or used again").table(
        (
            "Line",
            "Recovered, lb",
            "Shipped, lb",
            "Used again, lb",
            "Not accounted for, lb",
            "Beyond recovered, lb",
        ),
        (
            (
                each.line,
                *map(number, (each.recovered, Figure.exact(each.shipped), Figure.exact(each.reused))),
                *map(number, (each.unaccounted, each.from_stock)),
            )
            for each in accounts
        ),
    )
    item.work.note(
        "Solvent can stay in a tank across either end of the period, so a difference does not by itself show "
        "that any was lost."
    )
    for each in accounts:
        if each.later:
            item.work.note(
                f"Since the period ended, {show(each.later)} lb from {each.line} has been logged as gone."
            )
    yield item
    yield from (_discrepancies(report, kind) for kind in of_balance[2:])


def _waste(report: Report) -> Iterator[Item]:
    claimed = {(each.line, each.month) for each in report.ledger.site.waste if each.organic_hap_lb}
    if not any((each.line.id, each.month) in claimed for each in report.parts):
        yield Item("IV.4", "Waste allowance", "Does not apply: none is claimed in this period.")
        return
    item = Item("IV.4", "Waste allowance")
    if elsewhere := discrepancies.kept_elsewhere(report.ledger, report.limit, report.months):
        named = (f"{each.line}, {each.month.label} ({each.organic_hap_lb:,f} lb)" for each in elsewhere)
        item.work.note(
            f"The records of these claims are kept elsewhere, and were not checked here: {'; '.join(named)}."
        )
    yield item
    yield from (_discrepancies(report, kind) for kind in Kind if kind.value.startswith("IV.4"))


def _ssm_letter(report: Report) -> Item:
    item = Item("IV.5", "Letter on startups, shutdowns and malfunctions")
    if not standard_of(report.limit).ssm_reports:
        item.statement = "Does not apply: the permit does not ask for it."
        return item
    item.statement = {
        True: PLAN_FOLLOWED if report.ssm_events else "No startup, shutdown or malfunction is logged.",
        False: "In at least one event the plan was not followed. Each needs a letter of its own (IV.6).",
        None: "It is not certified that the plan was followed: the records do not show that.",
    }[report.followed_ssm_plan]
    item.is_signed = report.followed_ssm_plan is not None
    answers = {True: "Yes", False: "No", None: "Not recorded"}
    item.table(
        ("Line", "When", "Event", "Action taken", "Plan followed"),
        (
            (e.line, times_text(e.start, e.end), e.kind.label, e.action, answers[e.followed_plan])
            for e in report.ssm_events
        ),
    )
    # Term I.4.j asks for these even in a period with no deviation.
    for plan in reporting_methods.plans_of(report, PlanKind.SSM)[1:]:
        if plan.effective_from >= report.period.first:
            item.work.note(
                f"The plan was revised on {period_label(plan.effective_from)}. {plan.summary}".strip()
            )
    item.work.note(NO_EXCUSE)
    return item


def _blocks(report: Report) -> Item:
    item = Item("IV.8", "Three-hour blocks outside an operating limit")
    if not report.monitors:
        item.statement = "Does not apply: no line has a monitored operating limit."
        return item
    failed = [
        (block.start, monitor, block, block.mean)
        for monitor in report.monitors
        for block in monitor.blocks
        if block.mean is not None and not block.is_within
    ]
    item.table(
        ("Line", "Block from", "Parameter", "Average", "Limit", "The line ran"),
        (
            (
                monitor.line,
                clock_label(start),
                monitor.parameter.label,
                Cell(f"{show(mean, beside=block.limit.value)} {block.limit.unit}", mean),
                bound_text(block.limit),
                "Yes" if block.running else "Not known",
            )
            for start, monitor, block, mean in sorted(failed, key=lambda each: each[0])
        ),
        shared.none_text(report),
    )
    for monitor, block in report.calibrated_blocks:
        item.work.note(
            f"{monitor.parameter.label} on {monitor.line} has no average for the block from "
            f"{clock_label(block.start)}, which a calibration took. Its HAP has no credit for control."
        )
    if report.deviations_of(DeviationKind.MONITORING):
        item.work.note("Times with no valid reading are under IV.2.k.xi.")
    return item
