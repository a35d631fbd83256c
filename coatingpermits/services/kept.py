"""The records that this process last read, with their sums, so that a page does not read years of them again.

Nothing is used before the facility's stamps are read from the database and compared. A write renews the
stamp of everything, unless it is one of the few that name the days it changed. No verdict is kept.
"""

from collections import OrderedDict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from threading import Lock

from django.db import connection

from calculations.ledger import Groundwork, Ledger
from calculations.periods import Month
from calculations.records import Limit, Site
from coatingpermits.models import Facility
from coatingpermits.models.facilities import CLOSINGS, EVERYTHING
from coatingpermits.services import loading, locks

# In entries, each of which takes about half a kilobyte with its share of the sums.
MOST_KEPT = 300_000
_SET_UP_WEIGHS, _READINGS_TO_AN_ENTRY = 2000, 2


@dataclass(frozen=True)
class _Kept:
    """The stamps and the records are of one moment."""

    stamps: dict[str, str]
    site: Site
    groundwork: Groundwork | None = None

    @property
    def weight(self) -> int:
        readings = sum(len(each.readings) for each in self.site.readings) // _READINGS_TO_AN_ENTRY
        return _SET_UP_WEIGHS + len(self.site.usage) + len(self.site.hours) + readings


@dataclass(frozen=True)
class Read:
    """Both are of one moment."""

    ledger: Ledger
    outline: loading.Outline


# Gives the first month to read, from the facility's limits.
Reach = Callable[[Sequence[Limit]], Month]

# By facility and months, from the least recently used.
_kept: OrderedDict[tuple[int, Month, Month], _Kept] = OrderedDict()
_lock = Lock()


def ledger(facility: Facility, first: Month, last: Month) -> Ledger:
    """What `Ledger(load_site(facility, first, last))` gives."""
    return read(facility, lambda limits: first, last).ledger


def read(facility: Facility, reach: Reach, last: Month) -> Read:
    if connection.in_atomic_block:
        # A transaction can write again under the same stamp, or be rolled back.
        outline = loading.load_outline(facility)
        return Read(Ledger(loading.load_site(facility, reach(outline.limits), last)), outline)
    # A month's closing must not be paired with older entries.
    with locks.one_moment():
        facility = Facility.objects.get(pk=facility.pk)
        outline = _outline(facility.pk, facility.stamps[EVERYTHING], facility.stamps.get(CLOSINGS))
        first = reach(outline.limits)
        key = facility.pk, first, last
        kept = _kept.get(key)
        if not kept or kept.stamps != facility.stamps:
            kept = _brought_up_to_date(kept, facility, first, last, outline)
    found = Ledger(kept.site, kept.groundwork)
    _keep(key, replace(kept, groundwork=found.groundwork))
    return Read(found, outline)


@lru_cache(MOST_KEPT // _SET_UP_WEIGHS)
def _outline(pk: int, *stamps: str | None) -> loading.Outline:
    return loading.load_outline(Facility(pk=pk))


def _brought_up_to_date(
    kept: _Kept | None, facility: Facility, first: Month, last: Month, outline: loading.Outline
) -> _Kept:
    stamps = facility.stamps
    if kept:
        changed = {part for part, _ in stamps.items() ^ kept.stamps.items()} - {CLOSINGS}
        if EVERYTHING not in changed:
            site = loading.reread(kept.site, facility, first, last, changed, outline.closed)
            return replace(kept, stamps=stamps, site=site)
    return _Kept(stamps, loading.site_as_read(facility, first, last))


def _keep(key: tuple[int, Month, Month], kept: _Kept) -> None:
    with _lock:
        _kept[key] = kept
        _kept.move_to_end(key)
        excess = sum(each.weight for each in _kept.values()) - MOST_KEPT
        while excess > 0:
            excess -= _kept.popitem(last=False)[1].weight


def forget() -> None:
    with _lock:
        _kept.clear()
    _outline.cache_clear()
