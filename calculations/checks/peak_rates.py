"""The most in any window of one, five or 24 hours. An entry is spread evenly from its start to its end."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import NamedTuple

from calculations.checks.hours import hours_in_entries
from calculations.checks.meters import UsageMeter
from calculations.figure import NOTHING, Figure, highest, total
from calculations.formula import Formula
from calculations.gaps import NO_GAPS, Gap, GapKind, gap
from calculations.periods import period_label
from calculations.records import Entry, Line
from calculations.spans import Span, share_within
from calculations.units import HOURS_PER_DAY
from calculations.worksheet import SILENT, Link, LinkKind, Worksheet

DAY = timedelta(days=1)
IN_WINDOW = Formula("Part of an entry in the window", "A = T * s", "")
EVEN_RUN = Formula("In a window of w hours, over one even run", "A = T * w / h", "")


class Stretch(NamedTuple):
    """A part of an entry's run in which the control does not change."""

    entry: Entry
    span: Span
    amount: Figure


@dataclass(frozen=True)
class Peak:
    """One day's highest window on some lines."""

    meter: UsageMeter
    lines: list[Line]
    day: date
    hours: int

    @property
    def _name(self) -> str:
        return "hour" if self.hours == 1 else f"{self.hours} hours"

    def stretches(self) -> list[Stretch]:
        """The timed work that a window of this day can hold. A run may last into the next day."""
        reach = 1 if self.hours < HOURS_PER_DAY else 2
        days = [self.day + DAY * step for step in range(-reach, reach + 1)]
        return [stretch for day in days for line in self.lines for stretch in self._stretches(line, day)]

    def _stretches(self, line: Line, day: date) -> Iterator[Stretch]:
        meter, abatement = self.meter, self.meter.ledger.abatement[line.id]
        for entry in meter.ledger.entries(line.id, day):
            if run := entry.run:
                for use in meter.counted(meter.ledger.summed([entry])):
                    for span in abatement.stretches(run):
                        whole = meter.weigh(
                            [replace(use, credit=abatement.credit(entry, use.type, span))], day
                        )
                        yield Stretch(entry, span, whole * share_within(run, [span]))

    def _own(self, stretches: list[Stretch]) -> list[Span]:
        return [each.span for each in stretches if each.entry.period == self.day]

    def window(self) -> Span | None:
        """When the timed work is highest."""
        stretches = self.stretches()
        return _highest(self._sums(stretches, self._own(stretches)))

    def figure(self, work: Worksheet) -> Figure:
        stretches = self.stretches()
        own = self._own(stretches)
        figure = timed = self._timed(stretches, own, f"The highest {self._name}", work)
        untimed = total(self._untimed(line, work) for line in self.lines)
        if untimed.high:
            # Untimed work may have fallen at any time of the day, even during a neighboring day's run.
            midnight = datetime.combine(self.day, time.min)
            beside = timed
            if len(own) < len(stretches):
                title = f"The highest {self._name} that the entries without times may share"
                beside = self._timed(stretches, [*own, (midnight, midnight + DAY)], title, work)
            gaps = beside.gaps | untimed.gaps | (self._times_wanted(self.lines) if beside.high else NO_GAPS)
            value = None if beside.high else untimed.value
            figure = Figure.between(max(timed.low, untimed.low), beside.high + untimed.high, gaps, value)
        if self.hours >= HOURS_PER_DAY:
            figure += self._untimed_neighbor(work)
        else:
            for step in (-DAY, DAY):
                figure = self._with_untimed_of(self.day + step, figure, stretches, work)
        for line in self.lines if work.recording else ():
            work.section(
                f"{line.id}, {period_label(self.day)}", Link(LinkKind.ENTRIES, line.id, str(self.day))
            )
            self.meter.logged(line, self.day, work)
        return figure

    def _with_untimed_of(
        self, neighbor: date, figure: Figure, stretches: list[Stretch], work: Worksheet
    ) -> Figure:
        """A window on work near midnight can also hold what the neighboring day has without times."""
        begins, width = datetime.combine(neighbor, time.min), timedelta(hours=self.hours)
        # Each pair is the later start and the earlier end: a window holds both if it overlaps that.
        pairs = ((max(start, begins), min(end, begins + DAY)) for start, end in self._own(stretches))
        shared = [(start, end) for start, end in pairs if start - width < end]
        other = replace(self, day=neighbor)
        untimed = total(other._untimed(line, SILENT) for line in self.lines) if shared else NOTHING
        if not untimed.high:
            return figure
        worst = highest(self._sums(stretches, shared).values()) + untimed
        if worst.high <= figure.high:
            return figure
        label = period_label(neighbor)
        self._timed(stretches, shared, f"The highest {self._name} reaching into {label}", work)
        work.section(f"Work without times on {label}")
        work.note(f"It may share that window, and would add {untimed.text()} {self.meter.unit}.")
        gaps = figure.gaps | worst.gaps | other._times_wanted(self.lines)
        return Figure.between(figure.low, worst.high, gaps, figure.value)

    def _times_wanted(self, lines: list[Line]) -> frozenset[Gap]:
        entries = self.meter.ledger.entries
        untimed = (line for line in lines if any(not entry.run for entry in entries(line.id, self.day)))
        return NO_GAPS.union(
            *(gap(GapKind.ENTRY_DETAIL, line.id, self.day, "start and end times") for line in untimed)
        )

    def _sums(self, stretches: list[Stretch], spans: list[Span]) -> dict[Span, Figure]:
        """Of the windows that overlap the spans. One that only touches them stands for those just inside."""
        width = timedelta(hours=self.hours)
        # The sum changes slope only where an end of the window meets an end of a run.
        edges = {edge for span in (*spans, *(each.span for each in stretches)) for edge in span}
        # Of equal windows the first is shown, and one that opens with a job is the easiest to read.
        jobs = {each.span[0] for each in stretches}
        starts = sorted(
            {edge - back for edge in edges for back in (timedelta(), width)},
            key=lambda start: (start not in jobs, start),
        )
        windows = (
            (start, start + width) for start in starts if any(a - width <= start <= b for a, b in spans)
        )
        return {window: total(part for _, _, part in _parts(stretches, window)) for window in windows}

    def _timed(self, stretches: list[Stretch], spans: list[Span], title: str, work: Worksheet) -> Figure:
        sums, unit = self._sums(stretches, spans), self.meter.unit
        if work.recording and (window := _highest(sums)):
            work.section(f"{title}, {window[0]:%b %d %H:%M} to {window[1]:%b %d %H:%M}")
            work.table(
                ("Line", "Product", "Applied", f"T, {unit}", "s, share in the window", f"A, {unit}"),
                (
                    (
                        entry.line,
                        entry.material,
                        f"{span[0]:%b %d %H:%M} to {span[1]:%H:%M}",
                        amount,
                        share,
                        part,
                    )
                    for (entry, span, amount), share, part in _parts(stretches, window)
                ),
                ("Total", "", "", "", "", sums[window]),
                [IN_WINDOW],
            )
        return highest(sums.values())

    def _without_times(self, line: Line) -> list[tuple[Decimal | None, Figure]]:
        meter, ledger = self.meter, self.meter.ledger
        return [
            (entry.hours, amount)
            for entry in ledger.entries(line.id, self.day)
            if not entry.run and (amount := meter.weigh(meter.counted(ledger.summed([entry])), self.day)).high
        ]

    def _untimed_neighbor(self, work: Worksheet) -> Figure:
        """A whole day's window can also hold all the untimed work of the day before, or of the day after."""
        neighbors = [replace(self, day=self.day + step) for step in (-DAY, DAY)]
        amounts = [
            total(amount for line in self.lines for _, amount in each._without_times(line)).or_nothing(
                each._times_wanted(self.lines)
            )
            for each in neighbors
        ]
        if (most := highest(amounts)).high:
            work.section("Work without times on the day before or after")
            work.note(f"It may share these 24 hours, and would add {most.text()} {self.meter.unit}.")
        return most

    def _untimed(self, line: Line, work: Worksheet) -> Figure:
        ledger, width = self.meter.ledger, Decimal(self.hours)
        amounts = self._without_times(line)
        if not amounts:
            return NOTHING
        work.section(f"{line.id}, entries without times")

        def in_window(amount: Figure, hours: Decimal, work: Worksheet = work) -> Figure:
            # A run shorter than the window puts all of its amount in it, and no more.
            return work.apply(EVEN_RUN, T=amount, w=width, h=max(width, hours))

        # The day's hours are the untimed entries' only if no timed entry has a share of them.
        has_timed = any(entry.run for entry in ledger.entries(line.id, self.day))
        logged = None if has_timed else ledger.hours.get((line.id, self.day))
        by_hours: dict[Decimal | None, Figure] = {}
        for hours, amount in amounts:
            # Where an entry claims more hours than the line ran, the fewer are the worst case.
            fewest = min(filter(None, (hours, logged)), default=None)
            by_hours[fewest] = by_hours.get(fewest, NOTHING) + amount
        whole = total(by_hours.values())

        at_once = by_hours.pop(None, NOTHING)
        together = at_once + total(in_window(amount, h or width) for h, amount in by_hours.items())
        longest = logged or (hours_in_entries(ledger, line, self.day) or NOTHING).high or HOURS_PER_DAY
        longest = max(width, longest, *(hours for hours, _ in amounts if hours))
        if not at_once.high and all(max(width, hours or width) == longest for hours in by_hours):
            rate = together
        else:
            work.note("The worst case has these entries at the same time, and any without hours all at once.")
            work.note("The best case spreads them over as many hours as the records allow:")
            slowest = in_window(whole, longest)
            alone = (in_window(amount, hours, SILENT) for hours, amount in amounts if hours)
            wanted = gap(GapKind.HOURS, line.id, self.day) if logged is None else self._times_wanted([line])
            rate = Figure.between(highest([slowest, *alone]).low, together.high, whole.gaps | wanted)
        if not by_hours or rate.high == whole.high:
            return rate
        if line.applies_evenly:
            work.note(f"The plant has confirmed that {line.id} applies evenly over its hours.")
            return rate
        work.note("The work may have been bunched, so the worst case is all of it at once.")
        return Figure.between(
            rate.low, whole.high, rate.gaps | gap(GapKind.EVEN_APPLICATION, line.id), rate.value
        )


def _parts(stretches: list[Stretch], window: Span) -> Iterator[tuple[Stretch, Decimal, Figure]]:
    for each in stretches:
        if share := share_within(each.span, [window]):
            yield each, share, IN_WINDOW(T=each.amount, s=share)


def _highest(sums: dict[Span, Figure]) -> Span | None:
    return max(sums, key=lambda window: (sums[window].high, sums[window].low), default=None)
