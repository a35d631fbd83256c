"""Which closed and sent months a change to other months' records would reach."""

from collections.abc import Iterable

from calculations.periods import Month
from coatingpermits import models
from coatingpermits.models import Facility
from coatingpermits.services import compliance, snapshots
from coatingpermits.services.loading import bare_limits


def closed_among(facility: Facility, months: Iterable[Month]) -> list[Month]:
    closed = models.Closing.objects.filter(facility=facility).values_list("month", flat=True)
    return sorted(set(closed) & set(months))


def sent_resting_on(facility: Facility, months: Iterable[Month]) -> list[Month]:
    """A later month rests on them too, if it has a rolling total."""
    limits, changed = bare_limits(facility), set(months)
    return sorted(
        sent
        for sent in snapshots.latest_versions(facility)
        if not changed.isdisjoint(compliance.look_back(limits, sent).through(sent))
    )


def months_text(months: Iterable[Month]) -> str:
    """Like "January 2024 to May 2024, July 2024"."""
    runs: list[list[Month]] = []
    for month in sorted(months):
        if runs and runs[-1][-1] + 1 == month:
            runs[-1].append(month)
        else:
            runs.append([month])
    return ", ".join(run[0].label if len(run) == 1 else f"{run[0].label} to {run[-1].label}" for run in runs)
