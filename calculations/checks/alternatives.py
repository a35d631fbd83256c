"""A rule with alternatives is met if any one of them is."""

from collections.abc import Sequence
from dataclasses import replace

from calculations.checks.daily import Applied
from calculations.findings import Finding, Outcome, in_unit, limit_text
from calculations.records import Limit
from calculations.worksheet import Worksheet


def limits_of(limit: Limit) -> list[Limit]:
    """Each alternative, as a limit of its own on the same lines and coatings."""
    return [
        replace(limit, **vars(each), name="", less_than=False, compare_rounded=False, alternatives=())
        for each in limit.alternatives
    ]


def title_of(alternative: Limit) -> str:
    citation = f" ({alternative.citation})" if alternative.citation else ""
    return f"{limit_text(alternative).removesuffix(' as a daily average')}{citation}"


def best_of(own: Finding, tried: Sequence[Finding], applied: Applied) -> Finding:
    met = [each for each in tried if each.outcome is Outcome.COMPLIES]
    if controlled := next((each for each in met if each.limit.quantity.is_control), None):
        title = title_of(controlled.limit)
        remark = f"The line's control meets {title}, so the content limit does not apply."
        return replace(own, outcome=Outcome.NOT_APPLICABLE, remark=remark, met_by=title)
    if met and own.outcome is not Outcome.COMPLIES:
        title = title_of(met[0].limit)
        remark = f"At {met[0].value_text}, the line meets the alternative of {title}."
        return replace(own, outcome=Outcome.COMPLIES, remark=remark, met_by=title)
    if own.outcome is not Outcome.EXCEEDS:
        return own

    # Each day of a month may have met a different one, though the month's average meets none.
    mixed = len(applied.uses) > 1 and applied.by_day
    open_ = [
        each
        for each in tried
        if each.outcome is Outcome.UNDETERMINED or (mixed and each.limit.quantity.is_content)
    ]
    if not open_:
        return own
    gaps = applied.by_day.union(*(each.figure.gaps for each in open_))
    remark = f"The records do not show whether the line met the alternative of {title_of(open_[0].limit)}."
    return replace(own, outcome=Outcome.UNDETERMINED, figure=replace(own.figure, gaps=gaps), remark=remark)


def explain(own: Finding, tried: Sequence[Finding], applied: Applied, work: Worksheet) -> None:
    """Leaves out what cannot matter: control on a line that has none, or another content once one is met."""
    has_control = any(line.controls for line in applied.lines)
    for each in tried if work.recording else ():
        matters = has_control if each.limit.quantity.is_control else own.outcome is not Outcome.COMPLIES
        if matters and each.working:
            with work.headed(f"Alternative {each.limit.quantity.unit_code}".strip()):
                in_unit(each.working(work), each.limit, work)
                work.note(each.reason)
