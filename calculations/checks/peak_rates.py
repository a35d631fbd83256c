"""The most in any one hour of a day. An entry is spread evenly from its start to its end."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import NamedTuple

from calculations.abatement import Span, share_within
from calculations.checks.hours import hours_in_entries
from calculations.checks.meters import Meter, UsageMeter
from calculations.figure import NOTHING, Figure, highest, total
from calculations.formula import Formula
from calculations.gaps import NO_GAPS, Gap, GapKind, gap
from calculations.periods import period_label
from calculations.records import Entry, Line
from calculations.units import HOURS_PER_DAY, ONE
from calculations.worksheet import Link, LinkKind, Worksheet

HOUR, DAY = timedelta(hours=1), timedelta(days=1)
IN_WINDOW = Formula("Part of an entry in the hour", "A = T * s", "")


class _Stretch(NamedTuple):
    """A part of an entry's run in which the control does not change."""

    entry: Entry
    span: Span
    amount: Figure


def peak_hour(meter: Meter, lines: list[Line], day: date, work: Worksheet) -> Figure:
    assert isinstance(meter, UsageMeter)
    stretches = [
        stretch
        for each in (day - DAY, day, day + DAY)
        for line in lines
        for stretch in _stretches(meter, line, each)
    ]
    own = [each.span for each in stretches if each.entry.period == day]
    timed = _highest_hour(stretches, own, meter.unit, "The highest hour", work)
    untimed = total(_untimed(meter, line, day, work) for line in lines)
    figure = timed
    if untimed.high:
        # Untimed work may have fallen in any hour of the day, even one that a neighboring day's run fills.
        midnight = datetime.combine(day, time.min)
        beside = timed
        if len(own) < len(stretches):
            title = "The highest hour that the entries without times may share"
            beside = _highest_hour(stretches, [*own, (midnight, midnight + DAY)], meter.unit, title, work)
        gaps = beside.gaps | untimed.gaps | (_times_wanted(meter, lines, day) if beside.high else NO_GAPS)
        value = None if beside.high else untimed.value
        figure = Figure.between(max(timed.low, untimed.low), beside.high + untimed.high, gaps, value)
    if work.recording:
        for line in lines:
            work.section(f"{line.id}, {period_label(day)}", Link(LinkKind.ENTRIES, line.id, str(day)))
            meter.logged(line, day, work)
    return figure


def _times_wanted(meter: UsageMeter, lines: list[Line], day: date) -> frozenset[Gap]:
    untimed = (line for line in lines if any(not entry.run for entry in meter.ledger.entries(line.id, day)))
    return NO_GAPS.union(
        *(gap(GapKind.ENTRY_DETAIL, line.id, day, "start and end times") for line in untimed)
    )


def _stretches(meter: UsageMeter, line: Line, day: date) -> Iterator[_Stretch]:
    abatement = meter.ledger.abatement[line.id]
    for entry in meter.ledger.entries(line.id, day):
        if run := entry.run:
            for use in meter.counted(meter.ledger.summed([entry])):
                for span in abatement.stretches(run):
                    whole = meter.weigh([replace(use, credit=abatement.credit(entry, use.type, span))], day)
                    yield _Stretch(entry, span, whole * share_within(run, [span]))


def _highest_hour(
    stretches: list[_Stretch], spans: list[Span], unit: str, title: str, work: Worksheet
) -> Figure:
    """Among the hours that overlap the spans. One that only touches them stands for those just inside."""
    # The sum changes slope only where an end of the hour meets an end of a run.
    edges = {edge for span in (*spans, *(each.span for each in stretches)) for edge in span}
    starts = sorted({edge - back for edge in edges for back in (timedelta(), HOUR)})
    hours = [(start, start + HOUR) for start in starts if any(a - HOUR <= start <= b for a, b in spans)]
    parts = {
        hour: [
            (each, share, IN_WINDOW(T=each.amount, s=share))
            for each in stretches
            if (share := share_within(each.span, [hour]))
        ]
        for hour in hours
    }
    sums = {hour: total(part for _, _, part in rows) for hour, rows in parts.items()}
    if sums and work.recording:
        hour = max(sums, key=lambda hour: (sums[hour].high, sums[hour].low))
        work.section(f"{title}, {hour[0]:%H:%M} to {hour[1]:%H:%M}")
        work.table(
            ("Line", "Product", "Applied", f"T, {unit}", "s, share in the hour", f"A, {unit}"),
            (
                (entry.line, entry.material, f"{span[0]:%b %d %H:%M} to {span[1]:%H:%M}", amount, share, part)
                for (entry, span, amount), share, part in parts[hour]
            ),
            ("Total", "", "", "", "", sums[hour]),
            [IN_WINDOW],
        )
    return highest(sums.values())


def _untimed(meter: UsageMeter, line: Line, day: date, work: Worksheet) -> Figure:
    ledger = meter.ledger
    entries = ledger.entries(line.id, day)
    amounts = [
        (entry.hours, amount)
        for entry in entries
        if not entry.run and (amount := meter.weigh(meter.counted(ledger.summed([entry])), day)).high
    ]
    if not amounts:
        return NOTHING
    work.section(f"{line.id}, entries without times")
    even_rate = Formula("Rate over one even run", "A = T / h", f"{meter.unit} per hour")
    # The day's hours are the untimed entries' only if no timed entry has a share of them.
    logged = None if any(entry.run for entry in entries) else ledger.hours.get((line.id, day))
    by_hours: dict[Decimal | None, Figure] = {}
    for hours, amount in amounts:
        by_hours[hours or logged or None] = by_hours.get(hours or logged or None, NOTHING) + amount
    whole = total(by_hours.values())

    # A run of under an hour puts all of its amount in that hour, and no more.
    at_once = by_hours.pop(None, NOTHING)
    together = at_once + total(
        work.apply(even_rate, T=amount, h=max(ONE, h or ONE)) for h, amount in by_hours.items()
    )
    longest = logged or (hours_in_entries(ledger, line, day) or NOTHING).high or HOURS_PER_DAY
    longest = max(ONE, longest, *(hours for hours, _ in amounts if hours))
    if not at_once.high and all(max(ONE, hours or ONE) == longest for hours in by_hours):
        rate = together
    else:
        work.note("The worst case has these entries at the same time, and any without hours all at once.")
        work.note("The best case spreads them over as many hours as the records allow:")
        slowest = work.apply(even_rate, T=whole, h=longest)
        alone = (even_rate(T=amount, h=max(ONE, hours)) for hours, amount in amounts if hours)
        wanted = gap(GapKind.HOURS, line.id, day) if logged is None else _times_wanted(meter, [line], day)
        rate = Figure.between(highest([slowest, *alone]).low, together.high, whole.gaps | wanted)
    if not by_hours:
        return rate
    if line.applies_evenly:
        work.note(f"The plant has confirmed that {line.id} applies evenly over its hours.")
        return rate
    work.note("The work may have been bunched, so the worst case is all of it in one hour.")
    return Figure.between(
        rate.low, whole.high, rate.gaps | gap(GapKind.EVEN_APPLICATION, line.id), rate.value
    )
