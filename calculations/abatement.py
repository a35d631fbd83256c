"""What a line's control system and filters keep out of the air."""

from bisect import bisect
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from itertools import pairwise
from typing import TypeVar

from calculations import stack_tests
from calculations.chemicals import Form
from calculations.figure import NOTHING, Figure, one_of
from calculations.formula import Formula
from calculations.gaps import GapKind, gap
from calculations.mmmm.in_force import timeline
from calculations.periods import Month, Period, days_of, period_label
from calculations.records import Control, Entry, Event, Line, Overspray, Site, WorkArea
from calculations.spans import Span, share_within, union
from calculations.terms import EventKind, MaterialType
from calculations.units import HUNDRED, ONE, ZERO
from calculations.worksheet import SILENT, Worksheet

OVERALL_CONTROL = Formula("Overall control", "R = CE * DE / 100", "%", "OAC 3745-21-10(C)")
_OVERALL_ELSEWHERE = Formula(OVERALL_CONTROL.label, f"R = {OVERALL_CONTROL.expression}", "%")
SOLIDS_HELD_BACK = Formula(
    "Solids kept out of the air", "R = 100 - (100 - TE) * (1 - FO / 100) * (1 - FE / 100)", "%"
)

Dated = TypeVar("Dated", Control, Overspray, WorkArea)


def latest(rows: tuple[Dated, ...], day: date) -> Dated | None:
    return max(
        (row for row in rows if row.effective_from <= day), key=lambda row: row.effective_from, default=None
    )


@dataclass(frozen=True, eq=False)
class Credit:
    """Percentages that do not reach the air, of an entry's vapors and of its solids."""

    vapor_pct: Figure
    solids_pct: Figure
    transfer_pct: Figure
    # The share of the entry that was used while the control device was down or bypassed.
    down: Figure

    def on(self, form: Form) -> Figure:
        return {Form.ORGANIC: self.vapor_pct, Form.SOLID: self.solids_pct}.get(form, NOTHING)


class Abatement:
    """One line's control tests, filters and downtime."""

    def __init__(self, line: Line, site: Site) -> None:
        self.line = line
        # As stated, with the results of each passed performance test laid over them from its day.
        in_force = timeline(line)
        self.controls = tuple(each.control for each in in_force)
        self._origins = {each.control: each.origin for each in in_force}
        self._overall = OVERALL_CONTROL if site.state == "OH" else _OVERALL_ELSEWHERE
        self.events = [part for event in site.events for part in self._without_control(event, site)]
        self._down = union([(event.start, event.end) for event in self.events])
        # Between two of these days, the line's control and filters stay the same.
        dated: list[Control | Overspray] = [*self.controls, *line.overspray]
        self.changes = sorted(each.effective_from for each in dated)
        self._for_period: dict[tuple[Month | int, bool], Credit] = {}
        self._credits: dict[tuple[Figure, ...], Credit] = {}

    def _without_control(self, event: Event, site: Site) -> list[Event]:
        """A bypass affects its own line; a device that is down affects every line while it serves it."""
        if event.line == self.line.id:
            return [event] if event.kind in (EventKind.BYPASS, EventKind.DEVICE_DOWN) else []
        if event.kind is not EventKind.DEVICE_DOWN:
            return []
        other = next((line.controls for line in site.lines if line.id == event.line), ())
        changes = {datetime.combine(each.effective_from, time.min) for each in (*other, *self.line.controls)}
        cuts = sorted(each for each in changes if event.start < each < event.end)
        spans = list(pairwise([event.start, *cuts, event.end]))
        # The device is still down after the event's own line has moved off it.
        down = {control.device for start, _ in spans if (control := latest(other, start.date()))}
        shared = [span for span in spans if (ours := self.control_on(span[0].date())) and ours.device in down]
        return [replace(event, start=start, end=end) for start, end in union(shared)]

    def control_on(self, day: date) -> Control | None:
        control = latest(self.controls, day)
        return control if control and control.device else None

    def _span(self, period: Period) -> Span:
        days = days_of(period)
        return datetime.combine(days[0], time.min), datetime.combine(days[-1] + timedelta(days=1), time.min)

    def _share_down(self, entry: Entry, run: Span | None) -> Figure:
        share = share_within(run or self._span(entry.period), self._down)
        if run or share in (ZERO, ONE):
            return Figure.exact(share)
        # With no times, any part of the entry may have been used while the device was down.
        if isinstance(entry.period, Month):
            return Figure.unknown(gap(GapKind.DAILY_USAGE, self.line.id, entry.period), ONE)
        return Figure.unknown(
            gap(GapKind.ENTRY_DETAIL, self.line.id, entry.period, "start and end times"), ONE
        )

    def stretches(self, run: Span) -> list[Span]:
        """The run, cut wherever the device goes down or comes back."""
        cuts = [edge for span in self._down for edge in span if run[0] < edge < run[1]]
        return list(pairwise([run[0], *cuts, run[1]]))

    def tested(self, control: Control | None, work: Worksheet = SILENT) -> tuple[Figure, Figure]:
        """Capture and destruction, in percent. A test that falls short shows only the most that they are."""
        if control is None:
            return NOTHING, NOTHING
        if control.material_balance:
            untested = Figure.unknown(gap(GapKind.CONTROL, self.line.id, "", "a tested efficiency"), HUNDRED)
            return untested, untested
        if origin := self._origins.get(control):
            work.note(origin)
        capture, destruction = (
            Figure.given(pct, gap(GapKind.CONTROL, self.line.id, "", name), HUNDRED)
            for pct, name in zip(
                stack_tests.efficiencies(control, work), ("capture", "destruction"), strict=True
            )
        )
        if wants := list(stack_tests.shortcomings(control)):
            work.note(f"The test lacks {'; '.join(wants)}. The worst case takes no credit for it.")
            lacking = gap(GapKind.CONTROL, self.line.id, "", *wants)
            return capture.or_nothing(lacking), destruction.or_nothing(lacking)
        return capture, destruction

    def overall_pct(self, control: Control | None, work: Worksheet = SILENT) -> Figure:
        if control is None:
            return NOTHING
        if control.material_balance:
            work.note("A material balance has no tested efficiency, so the worst case takes no credit.")
            return Figure.unknown(gap(GapKind.CONTROL, self.line.id, "", "a tested efficiency"), HUNDRED)
        capture, destruction = self.tested(control, work)
        return work.apply(self._overall, CE=capture, DE=destruction)

    def _transfer_pct(self, overspray: Overspray | None) -> Figure:
        wanted = gap(GapKind.OVERSPRAY, self.line.id, "", "transfer efficiency")
        return Figure.given(overspray.transfer_efficiency_pct if overspray else None, wanted, HUNDRED)

    def _solids_pct(self, overspray: Overspray | None, work: Worksheet = SILENT) -> Figure:
        overspray = overspray or Overspray(date.min)
        wanted = gap(GapKind.OVERSPRAY, self.line.id, "", "filter efficiency")
        transfer, filtered = (
            self._transfer_pct(overspray),
            Figure.given(overspray.filter_efficiency_pct, wanted, HUNDRED),
        )
        return work.apply(SOLIDS_HELD_BACK, TE=transfer, FO=overspray.fallout_pct, FE=filtered)

    def credit(self, entry: Entry, use: MaterialType, stretch: Span | None = None) -> Credit:
        """For the whole entry, or for one stretch of its run."""
        period, is_cleanup = entry.period, use is MaterialType.CLEANUP
        key = bisect(self.changes, period) if isinstance(period, date) else period, is_cleanup
        credit = self._for_period.get(key)
        if credit is None:
            credit = self._for_period[key] = self._while_running(period, is_cleanup)
        if not self._down or not credit.vapor_pct.high:
            return credit
        down = self._share_down(entry, stretch or entry.run)
        return self._credit(credit.vapor_pct * (ONE - down), credit.solids_pct, credit.transfer_pct, down)

    def _while_running(self, period: Period, is_cleanup: bool) -> Credit:
        controls = dict.fromkeys(self.control_on(day) for day in days_of(period))
        setups = dict.fromkeys(latest(self.line.overspray, day) for day in days_of(period))
        by_day = gap(GapKind.DAILY_USAGE, self.line.id, period)
        vapor = (
            self.overall_pct(each if each and (each.cleanup_captured or not is_cleanup) else None)
            for each in controls
        )
        solids, transfer = (
            one_of(map(pct, setups), by_day) for pct in (self._solids_pct, self._transfer_pct)
        )
        return self._credit(one_of(vapor, by_day), solids, transfer)

    def _credit(
        self, vapor_pct: Figure, solids_pct: Figure, transfer_pct: Figure, down: Figure = NOTHING
    ) -> Credit:
        """Equal credits are one object, so that entries with the same credit are summed together."""
        key = vapor_pct, solids_pct, transfer_pct, down
        return self._credits.setdefault(key, Credit(*key))

    def explain_control(self, period: Period, work: Worksheet) -> None:
        for control in dict.fromkeys(self.control_on(day) for day in days_of(period)):
            if control and control.device:
                basis = f" ({control.basis})" if control.basis else ""
                work.note(
                    f"{control.device.name} controls {self.line.id} from "
                    f"{period_label(control.effective_from)}{basis}. CE is capture and DE destruction. "
                    f"Cleanup is {'' if control.cleanup_captured else 'not '}captured."
                )
                self.overall_pct(control, work)
        first, last = self._span(period)
        for event in self.events:
            if event.start < last and event.end > first:
                work.note(
                    f"No credit from {event.start:%Y-%m-%d %H:%M} to {event.end:%Y-%m-%d %H:%M}: "
                    f"{event.kind.label.lower()}. {event.cause}".strip()
                )

    def explain_overspray(self, period: Period, work: Worksheet) -> None:
        work.note(
            "Solids leave as overspray. TE is transfer efficiency, FO fallout and FE filter efficiency."
        )
        for overspray in dict.fromkeys(latest(self.line.overspray, day) for day in days_of(period)):
            self._solids_pct(overspray, work)
