"""Arranges the findings of the months reported: by limit, by missing record, and as numbered worksheets."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calculations.findings import Finding, Outcome, Verdict, gravest, limit_name, limit_text, unit_text
from calculations.ledger import Ledger
from calculations.periods import Month, parse_period, period_label
from calculations.records import Limit
from calculations.standing import LimitStanding, Standing, worst_of
from calculations.terms import LimitPeriod, MaterialType
from calculations.worksheet import Section
from coatingpermits.documents import wording
from coatingpermits.documents.charts import Chart, is_charted_by_month, limit_chart
from coatingpermits.documents.selection import worked_out

_CHARTED_MONTHS = 12


@dataclass(frozen=True)
class Row:
    """A finding as the tables print it."""

    finding: Finding
    limit_number: int
    worksheet_number: int | None = None
    applied: str = ""

    @property
    def limit_name(self) -> str:
        return limit_name(self.finding.limit)

    @property
    def limit_text(self) -> str:
        return limit_text(self.finding.limit)

    @property
    def unchecked(self) -> bool:
        return self.finding.limit.unchecked

    @property
    def where(self) -> str:
        return wording.where_text(self.finding)

    @property
    def remark(self) -> str:
        return wording.remark_of(self.finding)

    @property
    def missing(self) -> list[str]:
        return wording.missing_texts(self.finding)

    @property
    def bounds(self) -> str:
        return wording.bounds_text(self.finding)

    @property
    def exceedance_note(self) -> str:
        """What the reason says that a result beside its limit does not."""
        reason = self.finding.reason
        if reason.startswith("The result,"):
            reason = reason.partition(f"{self.limit_text}.")[2]
        return reason if self.remark == reason else f"{reason} {self.remark}".strip()


@dataclass(frozen=True)
class LimitPart:
    number: int
    limit: Limit
    verdict: Verdict
    rows: list[Row]
    worst: Row | None
    left: str
    chart: Chart | None

    @property
    def name(self) -> str:
        return limit_name(self.limit)

    @property
    def terms(self) -> str:
        return f"{wording.scope_text(self.limit)}: {limit_text(self.limit)}"

    @property
    def unchecked(self) -> bool:
        return self.limit.unchecked

    @property
    def value_text(self) -> str:
        return f"{self.limit.value:,f} {unit_text(self.limit)}"

    @property
    def counts(self) -> str:
        return wording.counts_text(row.finding for row in self.rows)

    @property
    def exceedances(self) -> list[Row]:
        return [row for row in self.rows if row.finding.outcome is Outcome.EXCEEDS]

    @property
    def set_aside(self) -> list[str]:
        """Why the findings that are not applicable are so."""
        findings = (row.finding for row in self.rows)
        return list(dict.fromkeys(each.reason for each in findings if each.verdict is Verdict.NOT_APPLICABLE))

    @property
    def verdict_column_pct(self) -> int:
        return 24 if any(row.finding.verdict is Verdict.SO_FAR for row in self.rows) else 18


@dataclass(frozen=True)
class Waiting:
    record: str
    rows: list[Row]


@dataclass(frozen=True)
class Sheet:
    """A worksheet without its data sheets, which the report prints once, at its end."""

    row: Row
    sections: list[Section]
    products: list[Section]

    @property
    def revisions(self) -> list[str]:
        links = (section.link for section in self.products)
        return [
            f"{each.subject} of {period_label(parse_period(each.when))}"
            for each in links
            if each and each.when
        ]


class Results:
    def __init__(self, standings: Sequence[Standing], history: Sequence[Finding]) -> None:
        self._months = [each.month for each in standings]
        self._ledgers = {each.month: each.ledger for each in standings}
        self._history = [each for each in history if each.month < self._months[0]]
        self.worksheets: list[Sheet] = []

        by_limit: dict[Limit, list[LimitStanding]] = {}
        for standing in standings:
            for each in standing.limits:
                by_limit.setdefault(each.limit, []).append(each)
        self.limits = [self._part(number, monthly) for number, monthly in enumerate(by_limit.values(), 1)]
        self.verdict = gravest(part.verdict for part in self.limits)

        rows = [row for part in self.limits for row in part.rows]
        self.counts = wording.counts_text(row.finding for row in rows)
        self.exceedances = [row for part in self.limits for row in part.exceedances]
        self.undetermined = _by_missing_record(rows)
        self.pending = list(
            dict.fromkeys(each.record.title for standing in standings for each in standing.pending)
        )
        self.by_month = [
            (each.month, each.verdict, _needing_attention(each, self.limits)) for each in standings
        ]
        self.open_months = [each.month.label for each in standings if each.is_open]

    @property
    def product_sections(self) -> list[Section]:
        return [section for sheet in self.worksheets for section in sheet.products]

    def _part(self, number: int, monthly: list[LimitStanding]) -> LimitPart:
        limit = monthly[0].limit
        # A week that exceeds is in the standings of both of its months.
        findings = list({each.key: each for standing in monthly for each in standing.findings}.values())
        worst = worst_of(findings)
        in_full = {each.key for each in worked_out(findings)}
        rows = {}
        for finding in findings:
            row = Row(finding, number, applied=_applied(finding, self._ledgers.get(finding.month)))
            rows[finding.key] = self._with_worksheet(row) if finding.key in in_full else row
        return LimitPart(
            number,
            limit,
            gravest(each.verdict for each in monthly),
            list(rows.values()),
            rows[worst.key] if worst else None,
            _left(monthly[-1]),
            self._chart(limit, findings),
        )

    def _with_worksheet(self, row: Row) -> Row:
        row = replace(row, worksheet_number=len(self.worksheets) + 1)
        sections = row.finding.worksheet().sections
        own = [each for each in sections if not each.is_product]
        self.worksheets.append(Sheet(row, own, [each for each in sections if each.is_product]))
        return row

    def _chart(self, limit: Limit, findings: list[Finding]) -> Chart | None:
        """None where it would show a single point."""
        first, last = self._months[0], self._months[-1]
        if is_charted_by_month(limit):
            earlier = [
                each
                for each in self._history
                if each.check == limit.id and each.month > last - _CHARTED_MONTHS
            ]
            first, findings = min([first, *(each.month for each in earlier)]), earlier + findings
        return limit_chart(limit, findings, first.through(last)) if len(findings) > 1 else None


def _needing_attention(standing: Standing, parts: list[LimitPart]) -> list[str]:
    verdicts = {each.limit: each.verdict for each in standing.limits}
    return [
        f"limit {part.number} {verdict.label.lower()}"
        for part in parts
        if (verdict := verdicts.get(part.limit)) and verdict in (Verdict.EXCEEDS, Verdict.UNDETERMINED)
    ]


def _left(standing: LimitStanding) -> str:
    """The room under a cap after the last month reported."""
    left, latest = standing.left, standing.worst
    if left is None or latest is None or latest.verdict not in (Verdict.COMPLIES, Verdict.SO_FAR):
        return ""
    when = "so far in" if standing.month_is_open else "after"
    return f"{left.range_text()} {unit_text(standing.limit)} left {when} {latest.month.label}"


def _applied(finding: Finding, ledger: Ledger | None) -> str:
    """The coatings and thinners logged on a line in a daily average's period, as they were typed."""
    limit = finding.limit
    if not (ledger and finding.line and limit.quantity.is_content and limit.period is LimitPeriod.DAY):
        return ""
    period = parse_period(finding.period)
    entries = ledger.entries(finding.line, period)
    applied = [
        f"{entry.quantity:,f} {entry.unit} {entry.material}"
        for entry in entries
        if (entry.use or ledger.products.during(entry.material, period)[0].type) is not MaterialType.CLEANUP
    ]
    if isinstance(period, Month) and ledger.days(finding.line, period):
        applied.append("the month's daily entries")
    return "; ".join(applied)


def _by_missing_record(rows: list[Row]) -> list[Waiting]:
    by_finding = {id(row.finding): row for row in rows}
    groups = wording.by_missing_record(row.finding for row in rows)
    return [Waiting(record, [by_finding[id(each)] for each in found]) for record, found in groups.items()]
