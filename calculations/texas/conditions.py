"""What the permit by rule asks of a month beside its limits: each booth's air, stack and filters."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from calculations.abatement import latest
from calculations.conditions import NOT_RECORDED, Condition, Status
from calculations.ledger import Ledger
from calculations.periods import Month, overlaps, period_label
from calculations.records import Limit, Line
from calculations.terms import Operations
from calculations.texas import filters, work_areas
from calculations.texas.formulas import BOOTH_CONDITIONS


def is_permit_by_rule(limit: Limit) -> bool:
    return limit.operations is Operations.EACH_BOOTH


def lines_under(ledger: Ledger, month: Month) -> list[Line]:
    limits = [each for each in ledger.site.limits if is_permit_by_rule(each) and each.in_force(month)]
    return [
        line
        for line in ledger.site.lines
        if overlaps(month, line.started, line.ended) and any(each.covers(line.id) for each in limits)
    ]


def of_line(line: Line, day: date) -> list[Condition]:
    """Paragraph (6), as the line stood on the day. It asks nothing of work that is not enclosed."""
    if line.enclosed is False:
        return []
    if latest(line.work_areas, day) is None:
        wanted = "the face velocity, stack and filters of a booth"
        return [Condition(line.id, wanted, Status.UNANSWERED, NOT_RECORDED, f"{BOOTH_CONDITIONS}(B), (C)")]
    return work_areas.conditions(line, day)


def _through_month(line: Line, month: Month) -> Iterator[Condition]:
    """One that changed during the month is given for each date."""
    first = max(month.first_day, line.started)
    changes = {each.effective_from for rows in (line.work_areas, line.overspray) for each in rows}
    days = sorted(
        {first, *(day for day in changes if overlaps(day, first, line.ended) and day in month.days)}
    )
    by_day = {day: of_line(line, day) for day in days}
    for day, found in by_day.items():
        for each in found:
            held = all(each in others for others in by_day.values())
            yield each if held else replace(each, figure=f"{each.figure}, as of {period_label(day)}")


def of_month(ledger: Ledger, month: Month) -> list[Condition]:
    found: list[Condition] = []
    for line in lines_under(ledger, month):
        if ledger.is_due(line, month) and line.enclosed is not False:
            found += _through_month(line, month)
            found += filters.conditions(ledger, line, month) if line.work_areas else ()
    return list(dict.fromkeys(found))


def pooling_notices(ledger: Ledger, month: Month) -> Iterator[str]:
    """Why an enclosed line has no limits of its own."""
    for line in lines_under(ledger, month):
        if ledger.is_due(line, month) and line.enclosed and not work_areas.is_booth(line, month):
            lacking = (each for each in _through_month(line, month) if each.status is Status.NOT_MET)
            yield (
                f"In {month.label}, {line.id} shares the limits of 30 TAC 106.433(7) with all work outside "
                f"booths, and needs that paragraph's distances and site approval. It lacks "
                f"{'; '.join(dict.fromkeys(each.requirement for each in lacking))}."
            )
