"""Conditions, worded and colored alike on the pages and in the PDF."""

from collections.abc import Sequence

from django import template

from calculations.conditions import Condition, Status
from calculations.findings import Verdict

register = template.Library()

_COLORS = {
    Status.MET: Verdict.COMPLIES,
    Status.NOT_MET: Verdict.EXCEEDS,
    Status.UNANSWERED: Verdict.UNDETERMINED,
}


@register.filter
def status_color(status: Status) -> str:
    """The verdict whose style it borrows."""
    return _COLORS[status].value


@register.filter
def outstanding_text(conditions: Sequence[Condition]) -> str:
    """Such as "1 condition not met, 2 conditions unanswered"."""
    counts = {status: sum(each.status is status for each in conditions) for status in Status}
    return ", ".join(
        f"{count} condition{'s' * (count > 1)} {status.label.lower()}"
        for status, count in counts.items()
        if count
    )
