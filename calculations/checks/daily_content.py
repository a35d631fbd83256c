"""A line's daily limits: a content (unit codes A, B, D, E and F, and Georgia's N) or a control efficiency."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from calculations.checks import alternatives, efficiency
from calculations.checks.averages import Counted, average, average_if_known, explain_after_control, over_days
from calculations.checks.bases import BASES
from calculations.checks.daily import Applied, applied_in, unrecorded
from calculations.figure import Figure, highest
from calculations.findings import Finding, Outcome, assess
from calculations.gaps import GapKind, gap
from calculations.georgia import daily as georgia
from calculations.ledger import Ledger, explain_products
from calculations.ohio.remedies import Part, remedies
from calculations.periods import Month
from calculations.records import Limit
from calculations.terms import MaterialType, Quantity
from calculations.worksheet import Worksheet


def findings(limit: Limit, ledger: Ledger, months: Sequence[Month]) -> Iterator[Finding]:
    others = alternatives.limits_of(limit)
    for line in ledger.lines_of(limit):
        for month in months:
            if missing := unrecorded(limit, ledger, [line], month):
                yield missing
                continue
            for applied in applied_in(limit, ledger, [line], month):
                own, tried = _judge(limit, applied), [_judge(each, applied) for each in others]
                finding = alternatives.best_of(own, tried, applied)
                yield finding.worked_by(partial(_working, own, tried, applied))


def _judge(limit: Limit, applied: Applied) -> Finding:
    if limit.quantity.is_control:
        return efficiency.judge(limit, applied)
    is_georgias = limit.quantity is Quantity.VOC_EMITTED_LESS_WATER
    working = partial(georgia.emitted, applied) if is_georgias else partial(_content, limit, applied)
    return assess(limit, applied.line, applied.period, applied.month, working)


def _working(own: Finding, tried: list[Finding], applied: Applied, work: Worksheet) -> Figure:
    assert own.working
    applied.explain(own.limit, work)
    figure = own.working(work)
    alternatives.explain(own, tried, applied, work)
    if (
        own.outcome is Outcome.EXCEEDS
        and not applied.by_day
        and all(each.outcome is not Outcome.COMPLIES for each in tried)
    ):
        _advise(own.limit, applied, work)
    explain_products((use for use, _ in applied.uses), work)
    return figure


def _advise(limit: Limit, applied: Applied, work: Worksheet) -> None:
    parts = []
    for use, _ in applied.uses:
        if (gallons := use.total_gallons.value) is None:
            return
        (formulation,) = use.formulations
        for each, share in formulation.shares:
            in_mix = formulation.recipe is not None and each.material.type is not MaterialType.COATING
            parts.append(Part(each, gallons * share, in_mix or use.type is MaterialType.THINNER))
    remedies(limit, parts, "gal", work)


def _content(limit: Limit, applied: Applied, work: Worksheet) -> Figure:
    basis, is_averaged = BASES[limit.quantity], limit.quantity is not Quantity.VOC_EACH_COATING
    if is_averaged and not work.recording and (known := average_if_known(applied.uses, basis)):
        return known
    counted = [Counted(use, basis, doubt) for use, doubt in applied.uses]
    if work.recording and basis.takes_control:
        abatement = applied.ledger.abatement[applied.lines[0].id]
        work.section("Control")
        abatement.explain_control(applied.period, work)
        explain_after_control(counted, work)
    figure = average(counted, work) if is_averaged else _highest_coating(counted, applied, work)
    return over_days(figure, counted, applied.by_day, work)


def _highest_coating(counted: list[Counted], applied: Applied, work: Worksheet) -> Figure:
    """Each coating with the thinner that went into it, or may have."""
    names = list(dict.fromkeys(each.use.name for each in counted if each.is_coating))
    figures = []
    for name in names:
        own = [each for each in counted if each.is_coating and each.use.name == name]
        for each in counted:
            if each.is_coating or each.use.added_to in set(names) - {name}:
                continue
            which = gap(
                GapKind.ENTRY_DETAIL,
                each.use.line,
                applied.period,
                f"which coating {each.use.name} went into",
            )
            is_known = len(names) == 1 or each.use.added_to == name
            own.append(each if is_known else replace(each, doubt=each.doubt | which))
        with work.headed(name):
            figures.append(average(own, work))
    return highest(figures)
