"""Finds the log in a data logger's file by what its cells hold, since every maker has its own headings."""

import re
from collections import Counter
from contextlib import suppress
from datetime import timedelta
from itertools import pairwise, zip_longest

from coatingpermits.readers.cells import FIGURE, plain
from coatingpermits.readers.columns import Heading, Layout
from coatingpermits.readers.dates import looks_like_date, read_day, without_zone
from coatingpermits.readers.instants import read_offset
from coatingpermits.readers.layouts import STAMP
from coatingpermits.readers.problems import Problems
from coatingpermits.readers.sheets import Sheet
from coatingpermits.readers.tables import Table, even_out_rows
from coatingpermits.readers.text_files import ROWS_TO_SNIFF

# Which cell holds the date, and which the time of day.
Shape = tuple[int, int]

_LOG = Layout("readings", (STAMP,))
_TIME_OF_DAY = re.compile(
    r"[0-9]{1,2}:[0-9]{2}(?::[0-9.]{2,})? ?(?:[ap]\.?m\.?)?(?: ?[-+a-z][-+a-z0-9:]*)?", re.I
)
_HALF_OF_DAY = re.compile(r"[ap]\.?m\.?", re.IGNORECASE)
_FIRST_HOUR, _LAST_HOUR = r"(?:0?0:|12:[0-9:.]+ ?a)", r"(?:23:|11:[0-9:.]+ ?p)"
_ACROSS_MIDNIGHT = re.compile(rf"{_LAST_HOUR}.*\|{_FIRST_HOUR}|{_FIRST_HOUR}.*\|{_LAST_HOUR}", re.IGNORECASE)
_ZONE_HEADING = re.compile(r"(?:time ?)?zone|tz|(?:utc|gmt)[ _]?offset", re.IGNORECASE)
_ABOUT_TIME = re.compile(r"date|time|stamp|day|utc|gmt|datum|zeit|fecha", re.IGNORECASE)


def _shape(cells: list[str]) -> Shape | None:
    dates = [x for x, cell in enumerate(cells) if looks_like_date(cell)]
    times = [x for x, cell in enumerate(cells) if _TIME_OF_DAY.fullmatch(plain(cell))]
    # A serial number of eight digits would pass for a date.
    for x in sorted(dates, key=lambda x: cells[x].isdigit()):
        if ":" in cells[x] and not (x + 1 in times and cells[x].endswith(" 00:00:00")):
            return x, x
        if times:
            return x, min(times, key=lambda other: abs(other - x - 1))
    return None


def cells_of_a_record(cells: list[str]) -> int:
    """Rates a separator: the right one leaves the date and time in cells of their own."""
    return len(cells) if _shape(cells) else 0


def _header_position(rows: list[list[str]], shape: Shape) -> tuple[int, int]:
    """Where the headings start, and where the records do. A title such as "Started, <time>" is neither."""
    is_record = [_shape(cells) == shape for cells in rows]
    is_heading = [
        len(cells) > shape[0]
        and bool(_ABOUT_TIME.search(cells[shape[0]]))
        and sum(map(bool, cells)) > 1
        and not any(map(looks_like_date, cells))
        for cells in rows
    ]
    with_figure = (
        y
        for y, cells in enumerate(rows)
        if is_record[y] and any(FIGURE.match(cell) for x, cell in enumerate(cells) if x not in shape)
    )
    first = next(with_figure, is_record.index(True))
    while first and is_record[first - 1]:
        first -= 1
    if above := [y for y in range(first) if is_heading[y]]:
        top = above[-1]
        # The row of units under the headings may have "hh:mm" or "UTC" in this column.
        while (
            top
            and is_heading[top - 1]
            and len(rows[top - 1]) == len(rows[top])
            and _is_of_units(rows[top], shape)
        ):
            top -= 1
        return top, first
    has_words = first and sum(bool(cell) and not FIGURE.match(cell) for cell in rows[first - 1]) > 1
    return first - bool(has_words), first


def _is_of_units(cells: list[str], shape: Shape) -> bool:
    return not re.search("date|time|stamp", cells[shape[0]], re.IGNORECASE)


def _join_dates(table: Table, at: int, clock: int) -> None:
    """A blank date repeats the one above, but not across midnight."""
    day, above = "", ""
    for _, cells in table.rows:
        if cells[clock][:1].isdigit():
            if not cells[at] and _ACROSS_MIDNIGHT.match(f"{above}|{cells[clock]}"):
                day = ""
            day, above = cells[at].removesuffix(" 00:00:00") or day, cells[clock]
            cells[at], cells[clock] = f"{day} {above}".lstrip(), ""


def _join_times(table: Table, shape: Shape) -> None:
    """Puts each row's whole time into its date cell."""
    at, clock = shape
    halves = [
        x
        for x in [clock + 1]
        if any(_HALF_OF_DAY.fullmatch("".join(row[x : x + 1])) for _, row in table.rows[:9])
    ]
    zones = [x for x, text in enumerate(table.header) if x not in shape and _ZONE_HEADING.fullmatch(text)]
    for x in (*halves, *zones):
        for _, cells in table.rows:
            # A zone's name, such as America/Chicago, is a clock and no offset.
            if cells[clock] and x < len(cells) and (x in halves or read_offset(cells[x]) is not None):
                cells[clock], cells[x] = f"{cells[clock]} {cells[x]}", ""
    if at != clock:
        _join_dates(table, at, clock)
    # Some programs write midnight as the bare date.
    for y in [y for y, (_, cells) in enumerate(table.rows) if cells[at] and ":" not in cells[at]]:
        bare = table.rows[y][1]
        for _, timed in table.rows[max(y - 1, 0) : y + 2]:
            if re.match(rf"{re.escape(bare[at])}[ T]{_FIRST_HOUR}", timed[at], re.IGNORECASE):
                bare[at] += " 00:00"


def _runs_on_with_day_first(table: Table, at: int) -> bool:
    """A log that passes from 01/03 to 02/03 has gone on by a day, and not by a month."""
    texts = {
        without_zone(cells[at])[0].split(" ")[0] for _, cells in table.rows[:: len(table.rows) // 2000 + 1]
    }
    with suppress(ValueError):
        spans = []
        for day_first in (True, False):
            days = sorted(read_day(text, day_first) for text in texts if looks_like_date(text))
            spans.append(min(later - earlier for earlier, later in pairwise(days)))
        return spans[0] <= timedelta(days=3) and spans[1] >= timedelta(days=28)
    return False


def find_log(sheet: Sheet, problems: Problems) -> Table | None:
    """Its one heading is that of the times. None if no row has a date and a time."""
    rows = [cells for _, cells in sheet.rows[:ROWS_TO_SNIFF]]
    shapes = Counter(filter(None, map(_shape, reversed(rows))))
    if not shapes:
        return None
    shape = shapes.most_common(1)[0][0]
    top, first = _header_position(rows, shape)
    above = [cells for cells in rows[top:first] if cells is rows[top] or not any(map(looks_like_date, cells))]
    header = [
        " ".join(part for part in parts if part.strip("-")) for parts in zip_longest(*above, fillvalue="")
    ]
    if len(header) <= max(shape) or not any(header[x] for x in range(len(header)) if x not in shape):
        header = [""] * max(map(len, rows[first:]))
    number = sheet.rows[top][0]
    title = " ".join(dict.fromkeys(header[x] for x in shape)).strip() or STAMP.title
    table = Table(sheet, _LOG, number, header, [Heading(shape[0], title, STAMP)], [], sheet.rows[:top])
    # Headings that come again, on a new page, may be more than one row.
    table.rows = [row for row in sheet.rows[first:] if row[1] not in above]
    even_out_rows(table, problems)
    _join_times(table, shape)
    table.day_first = _runs_on_with_day_first(table, shape[0])
    return table
