"""One month's findings, gathered the way a reader takes them in."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from calculations.checks import each_coating
from calculations.checks.meters import MassMeter
from calculations.checks.pollutants import TOTAL_HAP, VOC
from calculations.coatings.composition import Composition
from calculations.evaluation import findings_of
from calculations.figure import Figure, total
from calculations.findings import Finding, Outcome, Verdict, gravest
from calculations.gaps import Record, by_record
from calculations.ledger import Ledger, Use
from calculations.mmmm.options import is_derived
from calculations.notices import notices
from calculations.periods import Month
from calculations.records import Limit, Site
from calculations.terms import LimitPeriod, Operations


def worst_of(findings: Iterable[Finding]) -> Finding | None:
    """The gravest verdict, and among those the worst figure."""

    def order(finding: Finding) -> tuple[int, Decimal, Decimal]:
        figure = finding.figure
        if finding.limit.quantity.is_minimum:
            return -finding.verdict.rank, -figure.low, -figure.high
        return -finding.verdict.rank, figure.high if figure.value is None else figure.value, figure.low

    return max(findings, key=order, default=None)


def by_check(limit: Limit, findings: Iterable[Finding]) -> dict[Limit, list[Finding]]:
    """A limit's findings: under it, or under each of the checks that it stands for."""
    found: dict[Limit, list[Finding]] = {}
    for each in findings:
        if each.limit == limit or is_derived(each.limit, limit):
            found.setdefault(each.limit, []).append(each)
    return found or {limit: []}


@dataclass(frozen=True)
class LimitStanding:
    limit: Limit
    findings: list[Finding]
    month_is_open: bool

    @cached_property
    def worst(self) -> Finding | None:
        return worst_of(self.findings)

    @property
    def verdict(self) -> Verdict:
        verdict = gravest(finding.verdict for finding in self.findings)
        return Verdict.SO_FAR if verdict is Verdict.COMPLIES and self.month_is_open else verdict

    @property
    def exceedances(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.outcome is Outcome.EXCEEDS]

    @property
    def undetermined(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.verdict is Verdict.UNDETERMINED]

    @property
    def left(self) -> Figure | None:
        """The room under a rolling or yearly cap, in the limit's unit."""
        if not self.limit.period.is_long or self.limit.standard or self.worst is None:
            return None
        return self.limit.value - self.worst.figure


@dataclass(frozen=True)
class MissingRecord:
    record: Record
    wants: list[str]
    findings: list[Finding]


@dataclass(frozen=True)
class ProductUse:
    """A line's use of one product in the month. The emissions are after control."""

    use: Use
    gallons: Figure
    voc_lb: Figure
    hap_lb: Figure


@dataclass(frozen=True)
class Standing:
    ledger: Ledger
    month: Month
    findings: list[Finding]
    notices: list[str]

    @classmethod
    def of(cls, ledger: Ledger, month: Month) -> Standing:
        """A week that runs into the next month belongs to that one, unless it already exceeds."""
        found = [
            finding
            for limit in ledger.site.limits
            for finding in findings_of(
                ledger, [limit], [month - 1, month] if limit.period is LimitPeriod.WEEK else [month]
            )
        ]
        kept = [
            each
            for each in found
            if each.month == month or (each.month > month and each.outcome is Outcome.EXCEEDS)
        ]
        return cls(ledger, month, kept, notices(ledger, [month]))

    @property
    def site(self) -> Site:
        return self.ledger.site

    @property
    def is_open(self) -> bool:
        return self.month in self.site.open_months

    @cached_property
    def limits(self) -> list[LimitStanding]:
        return [
            LimitStanding(limit, findings, self.is_open)
            for each in self.site.limits
            for limit, findings in by_check(each, self.findings).items()
            if findings or (limit.in_force(self.month) and limit.operations is not Operations.SPRAYED_METALS)
        ]

    @property
    def verdict(self) -> Verdict:
        return gravest(each.verdict for each in self.limits)

    @property
    def exceedances(self) -> list[Finding]:
        return [finding for each in self.limits for finding in each.exceedances]

    def _records(self, verdict: Verdict) -> list[MissingRecord]:
        waiting = [finding for finding in self.findings if finding.verdict is verdict]
        return [
            MissingRecord(
                record, wants, [each for each in waiting if any(gap.record == record for gap in each.gaps)]
            )
            for record, wants in by_record(gap for finding in waiting for gap in finding.gaps).items()
        ]

    @cached_property
    def missing_records(self) -> list[MissingRecord]:
        """The undetermined findings, grouped by the record that would settle them."""
        return self._records(Verdict.UNDETERMINED)

    @cached_property
    def pending(self) -> list[MissingRecord]:
        """The findings that are within their limits so far, grouped by what has not ended."""
        return self._records(Verdict.SO_FAR)

    @cached_property
    def routes(self) -> list[each_coating.Route]:
        """For each content limit and line: its coatings, each by itself."""
        limits = (each.limit for each in self.limits if each.verdict is not Verdict.NOT_APPLICABLE)
        return [route for limit in limits for route in each_coating.routes(limit, self.ledger, self.month)]

    def _uses(self) -> Iterator[Use]:
        return (use for line in self.site.lines for use in self.ledger.month_uses(line.id, self.month))

    @cached_property
    def usage(self) -> list[ProductUse]:
        voc, hap = MassMeter(self.ledger, VOC), MassMeter(self.ledger, TOTAL_HAP)
        alike: dict[object, list[Use]] = {}
        for use in self._uses():
            alike.setdefault((use.line, use.type, use.formulations), []).append(use)
        return [
            ProductUse(
                uses[0],
                total(use.total_gallons for use in uses),
                voc.weigh(uses, self.month),
                hap.weigh(uses, self.month),
            )
            for uses in alike.values()
        ]

    @property
    def usage_totals(self) -> tuple[Figure, Figure, Figure]:
        """Gallons, VOC and HAP of the rows of `usage`."""
        rows = self.usage
        return (
            total(row.gallons for row in rows),
            total(row.voc_lb for row in rows),
            total(row.hap_lb for row in rows),
        )

    @cached_property
    def data_sheets(self) -> list[Composition]:
        used = {each: None for use in self._uses() for one in use.formulations for each, _ in one.parts}
        return sorted(used, key=lambda each: (each.material.code, each.sheet.effective_from))
