"""Lays a day's jobs out on a time line, for the day's page and the monthly report."""

from dataclasses import dataclass, field
from datetime import datetime, time, timedelta

from calculations.findings import Verdict
from calculations.spans import Span
from calculations.texas.monthly_days import Job, Window, WorkDay

WIDTH, _LEFT, _RIGHT, _AXIS = 1000, 70, 20, 24
_ROW, _CAPTION, _LETTER = 24, 22, 6.2
_HOUR = timedelta(hours=1)
_USUAL_HOURS = (6, 18)
_COLORS = {Verdict.EXCEEDS: "#b02a37", Verdict.UNDETERMINED: "#806000", Verdict.NOT_APPLICABLE: "#565e64"}


@dataclass(frozen=True)
class Box:
    x: int
    y: int
    width: int
    height: int
    color: str
    label: str
    label_x: int
    title: str = ""


@dataclass
class Lane:
    name: str
    y: int
    bars: list[Box] = field(default_factory=list)
    windows: list[Box] = field(default_factory=list)
    # Each with its y.
    notes: list[tuple[int, str]] = field(default_factory=list)


def _amount(job: Job) -> str:
    return f"{job.entry.material}, {job.entry.quantity:f} {job.entry.unit}"


def _times(span: Span) -> str:
    return f"{span[0]:%H:%M} to {span[1]:%H:%M}"


class Timeline:
    width, left = WIDTH, _LEFT

    def __init__(self, day: WorkDay) -> None:
        self._day = day
        jobs = {line.id: found for line in day.lines if (found := day.jobs(line))}
        midnight = datetime.combine(day.day, time.min)
        spans = [run for found in jobs.values() for job in found if (run := job.entry.run)]
        moments = [moment for span in (*spans, *(each.span for each in day.windows)) for moment in span]
        first = min([_USUAL_HOURS[0], *((each - midnight) // _HOUR for each in moments)])
        last = max([_USUAL_HOURS[1], *(-((midnight - each) // _HOUR) for each in moments)])
        self._start, self._length = midnight + first * _HOUR, (last - first) * _HOUR
        hours = range(first, last + 1, 1 + (last - first) // 21)
        self.ticks = [(self._x(midnight + hour * _HOUR), f"{hour % 24:02}:00") for hour in hours]
        self.height = _AXIS
        self.lanes = [self._lane(line, found) for line, found in jobs.items()]

    def _x(self, moment: datetime) -> int:
        return round(_LEFT + (WIDTH - _LEFT - _RIGHT) * ((moment - self._start) / self._length))

    def _lane(self, line: str, jobs: list[Job]) -> Lane:
        lane = Lane(line, self.height)
        windows = [each for each in self._day.windows if line in each.lines]
        top = lane.y + 6 + _CAPTION * len(windows)
        # Where each row is free from. A job takes the first in which it and its label fit.
        free: list[float] = []
        for run, job in sorted(
            ((run, job) for job in jobs if (run := job.entry.run)), key=lambda pair: pair[0]
        ):
            x, end = self._x(run[0]), max(self._x(run[1]), self._x(run[0]) + 2)
            label = f"{_amount(job)}: {job.voc_lb.text()} lb"
            length = round(len(label) * _LETTER)
            label_x = (
                x + 4 if length + 8 < end - x else end + 4 if end + 4 + length < WIDTH else x - 4 - length
            )
            row = next((n for n, at in enumerate(free) if at <= min(x, label_x)), len(free))
            free[row : row + 1] = [max(end, label_x + length + 4)]
            color = "#a9cbee" if job.entry.period == self._day.day else "#d9dee3"
            title = f"{label} of VOC, {run[0]:%b %d}, {_times(run)}"
            lane.bars.append(Box(x, top + row * _ROW, end - x, _ROW - 4, color, label, label_x, title))
        bottom = top + len(free) * _ROW
        lane.windows = [
            self._window(each, lane.y + 4 + _CAPTION * n, bottom) for n, each in enumerate(windows)
        ]
        for job in (each for each in jobs if not each.entry.run):
            hours = "no times" if job.entry.hours is None else f"over {job.entry.hours:f} h, with no times"
            bottom += _ROW - 4
            lane.notes.append((bottom - 3, f"{_amount(job)}: {job.voc_lb.text()} lb, {hours}"))
        self.height = bottom + 6
        return lane

    def _window(self, window: Window, top: int, bottom: int) -> Box:
        finding, (x, end) = window.finding, map(self._x, window.span)
        shared = f", {' and '.join(window.lines)} together" if len(window.lines) > 1 else ""
        label = f"{_times(window.span)}{shared}: {finding.value_text}, {finding.verdict.label.lower()}"
        label_x = max(_LEFT, min(x + 5, WIDTH - round(len(label) * (_LETTER + 1))))
        return Box(x, top, end - x, bottom - top, _COLORS.get(finding.verdict, "#146c43"), label, label_x)
