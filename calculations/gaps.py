"""The records whose absence leaves a figure open."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from calculations.periods import parse_period, period_label


class GapKind(StrEnum):
    USAGE = "usage"
    DAILY_USAGE = "daily_usage"
    ENTRY_DETAIL = "entry_detail"
    HOURS = "hours"
    AMOUNT = "amount"
    RECOVERY = "recovery"
    DATA_SHEET = "data_sheet"
    CATEGORY = "category"
    CONTROL = "control"
    OVERSPRAY = "overspray"
    ENCLOSURE = "enclosure"
    WORK_AREA = "work_area"
    EVEN_APPLICATION = "even_application"
    OPEN_MONTH = "open_month"
    UNFINISHED_YEAR = "unfinished_year"
    POTENTIAL = "potential"
    APPLICABILITY = "applicability"
    LINES = "lines"
    COUNTY = "county"
    READINGS = "readings"
    OPERATING_TIMES = "operating_times"
    INITIAL_PERIOD = "initial_period"


_TITLES = {
    GapKind.USAGE: "Usage on {subject} for {when}",
    GapKind.DAILY_USAGE: "Usage on {subject} by day for {when}",
    GapKind.ENTRY_DETAIL: "Entries on {subject} for {when}",
    GapKind.HOURS: "Operating hours of {subject} for {when}",
    GapKind.AMOUNT: "Monthly totals of {subject} for {when}",
    GapKind.RECOVERY: "Solvent recovered on {subject} for {when}",
    GapKind.DATA_SHEET: "Data sheet of {subject} from {when}",
    GapKind.CATEGORY: "Coating category of {subject}",
    GapKind.CONTROL: "Control efficiency of {subject}",
    GapKind.OVERSPRAY: "Overspray figures of {subject}",
    GapKind.ENCLOSURE: "Whether {subject} is enclosed",
    GapKind.WORK_AREA: "Booth or work area of {subject}",
    GapKind.EVEN_APPLICATION: "Confirmation that {subject} applies evenly",
    GapKind.OPEN_MONTH: "{when} is still open",
    GapKind.UNFINISHED_YEAR: "The calendar year is not over",
    GapKind.POTENTIAL: "Potential to emit of {subject}",
    GapKind.APPLICABILITY: "Facts for the Ohio rules",
    GapKind.LINES: "The facility's coating lines",
    GapKind.COUNTY: "The facility's county",
    GapKind.READINGS: "Monitor readings of {subject} for {when}",
    GapKind.OPERATING_TIMES: "Times at which {subject} ran, for {when}",
    GapKind.INITIAL_PERIOD: "The initial compliance period runs to the end of {when}",
}


@dataclass(frozen=True, order=True)
class Record:
    """Names a record: `subject` is a line, source or product, and `when` a day or month in ISO form."""

    kind: GapKind
    subject: str = ""
    when: str = ""

    @property
    def title(self) -> str:
        when = period_label(parse_period(self.when)) if self.when else ""
        return _TITLES[self.kind].format(subject=self.subject, when=when)


@dataclass(frozen=True, order=True)
class Gap:
    record: Record
    wants: str = ""


NO_GAPS: frozenset[Gap] = frozenset()


def gap(kind: GapKind, subject: str = "", when: object = "", *wants: str) -> frozenset[Gap]:
    record = Record(kind, subject, str(when))
    return frozenset(Gap(record, each) for each in wants or ("",))


def by_record(gaps: Iterable[Gap]) -> dict[Record, list[str]]:
    """What is wanted of each record."""
    grouped: dict[Record, list[str]] = {}
    for each in sorted(set(gaps)):
        grouped.setdefault(each.record, []).extend([each.wants] if each.wants else [])
    return grouped
