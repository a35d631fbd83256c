"""A log's times to instants in UTC, through the hours that a clock skips and repeats."""

import re
from collections.abc import Iterator, Sequence
from datetime import UTC, date, datetime, time, timedelta
from functools import cache, lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple
from zoneinfo import ZoneInfo

from calculations.terms import Term
from coatingpermits.readers.cells import plain
from coatingpermits.readers.dates import read_day, read_moment, since_midnight, without_zone

_DAY_AND_CLOCK = re.compile(r"([^:]{5,40}?[0-9]),?[ Tt]([0-9]{1,2}:.{2,40})")
_OFFSET = re.compile(r"(?:utc|gmt)? ?([-+])([01]?[0-9])(?::?([0-5][0-9]))?")
_HOURS_FROM_UTC = {"z": 0, "utc": 0, "gmt": 0, "edt": -4, "est": -5, "cdt": -5, "cst": -6, "mdt": -6}
_HOURS_FROM_UTC |= {"mst": -7, "pdt": -7, "pst": -8}
_EPOCH, _EPOCH_UTC = datetime(1970, 1, 1), datetime(1970, 1, 1, tzinfo=UTC)


class Timekeeping(Term):
    CLOCK = "clock", "The plant's clock, with daylight saving time"
    STANDARD = "standard", "Standard time all year"
    UTC = "utc", "UTC"


class Stamp(NamedTuple):
    """A time as written, and its offset from UTC if it gives one."""

    moment: datetime
    offset: timedelta | None = None


class NoInstant(Term):
    SKIPPED = "skipped", "The plant's clock skipped this hour when daylight saving time began."
    REPEATED = (
        "repeated",
        "The plant's clock showed this hour twice, and the order of the rows does not tell which is meant.",
    )


def read_offset(text: str) -> timedelta | None:
    text = plain(text).lower()
    if found := _OFFSET.fullmatch(text):
        return timedelta(hours=int(found[2]), minutes=int(found[3] or 0)) * (-1 if found[1] == "-" else 1)
    return timedelta(hours=_HOURS_FROM_UTC[text]) if text in _HOURS_FROM_UTC else None


@lru_cache(maxsize=4096)
def _midnight(text: str, day_first: bool) -> datetime:
    return datetime.combine(read_day(text, day_first), time())


@lru_cache(maxsize=4096)
def _clock(text: str) -> tuple[timedelta, timedelta | None]:
    """To the nearest second: a spreadsheet may keep 06:15 as 06:14:59.999."""
    text, zone = without_zone(text)
    if (offset := read_offset(zone)) is None and zone:
        raise ValueError("This offset from UTC is not known. Write it like 2025-01-31 14:30 -05:00.")
    return timedelta(seconds=round(since_midnight(text).total_seconds())), offset


def read_stamp(text: str, day_first: bool = False) -> Stamp:
    """A log repeats its days and its times of day, so each is read once."""
    if not (found := _DAY_AND_CLOCK.fullmatch(text) or _DAY_AND_CLOCK.fullmatch(plain(text))):
        return Stamp(read_moment(text, day_first))
    elapsed, offset = _clock(found[2])
    return Stamp(_midnight(found[1], day_first) + elapsed, offset)


def stamp_text(instant: datetime, zone: ZoneInfo) -> str:
    """The clock's time, with its offset only where the clock shows it twice."""
    local = instant.astimezone(zone)
    is_repeated = local.replace(fold=1 - local.fold).utcoffset() != local.utcoffset()
    shown = local if is_repeated else local.replace(tzinfo=None)
    return shown.isoformat(" ", "seconds" if local.second else "minutes")


def _offsets(moment: datetime, zone: ZoneInfo, kept: Timekeeping) -> tuple[timedelta, timedelta]:
    """Before and after a clock change; the same at any other time."""
    if kept is Timekeeping.UTC:
        return timedelta(), timedelta()
    first = zone.utcoffset(moment) or timedelta()
    if kept is Timekeeping.STANDARD:
        return (offset := first - (zone.dst(moment) or timedelta())), offset
    return first, zone.utcoffset(moment.replace(fold=1)) or timedelta()


def _first_pass(
    run: list[datetime], before: datetime | None, after: datetime | None, step: timedelta
) -> int | None:
    """How many rows of a repeated hour came before the clock went back. None if that cannot be known."""
    if (before and before > min(run)) or (after and after < max(run)):
        return None
    back = [place for place, (earlier, later) in enumerate(pairwise(run), 1) if later < earlier]
    if back:
        return back[0] if len(back) == 1 else None
    if len(set(run)) < len(run):
        # An hourly log shows one time twice. Any other was sorted by its clock times.
        return 1 if len(run) == 2 and step >= timedelta(hours=1) else None
    # One pass is on record. It is the one that leaves no hole beside the rows next to it.
    follows, leads = before and run[0] - before < 2 * step, after and after - run[-1] < 2 * step
    if bool(follows) == bool(leads):
        return None
    return len(run) if follows else 0


def _folds(moments: list[datetime], repeated: list[int]) -> Iterator[tuple[int, int | None]]:
    """For each place in a repeated hour: 0 for its first pass, 1 for its second, or None."""
    steps = [later - earlier for earlier, later in pairwise(moments) if later != earlier]
    from statistics import median_low

    step = min(median_low(map(abs, steps)) if steps else timedelta(hours=1), timedelta(hours=1))
    way = -1 if 2 * sum(each < timedelta() for each in steps) > len(steps) else 1

    def run_of(numbered: tuple[int, int]) -> tuple[int, date]:
        return numbered[1] - numbered[0], moments[numbered[1]].date()

    for _, group in groupby(enumerate(repeated), run_of):
        places = [place for _, place in group][::way]
        beside = (places[0] - way, places[-1] + way)
        before, after = (moments[place] if 0 <= place < len(moments) else None for place in beside)
        count = _first_pass([moments[place] for place in places], before, after, step)
        yield from ((place, None if count is None else int(n >= count)) for n, place in enumerate(places))


def instants_of(
    stamps: Sequence[Stamp], zone: ZoneInfo, kept: Timekeeping = Timekeeping.CLOCK
) -> list[datetime | NoInstant]:
    """`stamps` are one monitor's, in the order of their rows: oldest or newest first."""

    @cache
    def all_day(day: date) -> timedelta | None:
        ends = {_offsets(datetime.combine(day, end), zone, kept)[0] for end in (time.min, time.max)}
        return ends.pop() if len(ends) == 1 else None

    found: list[datetime | NoInstant] = []
    repeated = []
    for place, (moment, offset) in enumerate(stamps):
        offset = all_day(moment.date()) if offset is None else offset
        first, second = _offsets(moment, zone, kept) if offset is None else (offset, offset)
        if first == second:
            # Several times faster than `replace`.
            found.append(_EPOCH_UTC + (moment - first - _EPOCH))
        elif first < second:
            found.append(NoInstant.SKIPPED)
        else:
            found.append(NoInstant.REPEATED)
            repeated.append(place)
    for place, fold in _folds([stamp.moment for stamp in stamps], repeated) if repeated else ():
        if fold is not None:
            found[place] = stamps[place].moment.replace(tzinfo=zone, fold=fold).astimezone(UTC)
    return found
