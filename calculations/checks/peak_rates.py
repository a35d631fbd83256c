"""The most in any one hour of a day. An entry is spread evenly from its start to its end."""

from datetime import date, timedelta

from calculations.abatement import Span, share_within
from calculations.checks.meters import Meter, UsageMeter, hours_in_entries
from calculations.figure import NOTHING, Figure, highest, total
from calculations.formula import Formula
from calculations.gaps import Gap, GapKind, gap
from calculations.periods import period_label
from calculations.records import Entry, Line
from calculations.units import HOURS_PER_DAY, ONE
from calculations.worksheet import Link, LinkKind, Worksheet

HOUR, DAY = timedelta(hours=1), timedelta(days=1)
IN_WINDOW = Formula("Part of an entry in the hour", "A = T * s", "")
EVEN_RATE = Formula("Rate over one even run", "A = T / h", "per hour")


def peak_hour(meter: Meter, lines: list[Line], day: date, work: Worksheet) -> Figure:
    assert isinstance(meter, UsageMeter)
    timed = _timed(meter, lines, day, work)
    untimed = total(_untimed(meter, line, day, work) for line in lines)
    if work.recording:
        for line in lines:
            work.section(f"{line.id}, {period_label(day)}", Link(LinkKind.ENTRIES, line.id, str(day)))
            meter.logged(line, day, work)
    # Untimed work may have fallen in the same hour as the timed work, or in another.
    both = timed + untimed
    return Figure.between(
        max(timed.low, untimed.low), both.high, both.gaps | _times_wanted(meter, lines, day), both.value
    )


def _times_wanted(meter: UsageMeter, lines: list[Line], day: date) -> frozenset[Gap]:
    untimed = (line for line in lines if any(not entry.run for entry in meter.ledger.entries(line.id, day)))
    return frozenset().union(
        *(gap(GapKind.ENTRY_DETAIL, line.id, day, "start and end times") for line in untimed)
    )


def _amount(meter: UsageMeter, entries: list[Entry], day: date) -> Figure:
    return meter.weigh(meter.counted(meter.ledger.summed(entries)), day)


def _timed(meter: UsageMeter, lines: list[Line], day: date, work: Worksheet) -> Figure:
    """The highest hour that overlaps the day's entries; it holds the neighboring days' too."""
    runs = [
        (entry, entry.run, _amount(meter, [entry], each))
        for each in (day - DAY, day, day + DAY)
        for line in lines
        for entry in meter.ledger.entries(line.id, each)
        if entry.run
    ]
    own = [run for entry, run, _ in runs if entry.period == day]
    # The sum changes slope only where an end of the hour meets an end of a run.
    starts = sorted({edge - back for _, run, _ in runs for edge in run for back in (timedelta(), HOUR)})
    hours: list[Span] = [
        (start, start + HOUR) for start in starts if any(a < start + HOUR and b > start for a, b in own)
    ]
    sums = {
        hour: total(IN_WINDOW(T=amount, s=share_within(run, [hour])) for _, run, amount in runs)
        for hour in hours
    }
    if sums and work.recording:
        hour = max(sums, key=lambda hour: sums[hour].high)
        work.section(f"The highest hour, {hour[0]:%H:%M} to {hour[1]:%H:%M}")
        work.table(
            ("Line", "Product", "Applied", f"T, {meter.unit}", "s, share in the hour", f"A, {meter.unit}"),
            (
                (
                    entry.line,
                    entry.material,
                    f"{run[0]:%b %d %H:%M} to {run[1]:%H:%M}",
                    amount,
                    share,
                    IN_WINDOW(T=amount, s=share),
                )
                for entry, run, amount in runs
                if (share := share_within(run, [hour]))
            ),
            ("Total", "", "", "", "", sums[hour]),
            [IN_WINDOW],
        )
    return highest(sums.values())


def _untimed(meter: UsageMeter, line: Line, day: date, work: Worksheet) -> Figure:
    entries = meter.ledger.entries(line.id, day)
    amount = _amount(meter, [entry for entry in entries if not entry.run], day)
    if not amount.high:
        return NOTHING
    work.section(f"{line.id}, entries without times")
    logged = meter.ledger.hours.get((line.id, day))
    hours = Figure.exact(logged) if logged is not None else hours_in_entries(meter.ledger, line, day)
    if hours is None or not hours.low or any(entry.run for entry in entries):
        work.note("With no hours of their own, all at once is the worst case and 24 hours the best.")
        slowest = work.apply(EVEN_RATE, T=amount, h=HOURS_PER_DAY)
        return Figure.between(slowest.low, amount.high, amount.gaps | gap(GapKind.HOURS, line.id, day))
    # A run of under an hour puts all of its amount in that hour, and no more.
    rate = work.apply(EVEN_RATE, T=amount, h=highest([hours, Figure.exact(ONE)]))
    if line.applies_evenly:
        work.note(f"The plant has confirmed that {line.id} applies evenly over its hours.")
        return rate
    work.note("The work may have been bunched, so the worst case is all of it in one hour.")
    return Figure.between(
        rate.low, amount.high, rate.gaps | gap(GapKind.EVEN_APPLICATION, line.id), rate.value
    )
