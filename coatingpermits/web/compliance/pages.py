"""A month's pages are the same whether they show live records or a snapshot. These say where they lead."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern, path

from calculations.findings import Finding
from calculations.gaps import GapKind, Record
from calculations.ledger import Ledger
from calculations.periods import Month, parse_period
from calculations.standing import Standing
from calculations.worksheet import Link, LinkKind
from coatingpermits import models
from coatingpermits.documents import wording
from coatingpermits.models import Facility, Snapshot
from coatingpermits.services import compliance, snapshots, usage
from coatingpermits.services.access import Access
from coatingpermits.services.loading import has_standard, has_windows, load_site
from coatingpermits.web.access import Request, allow
from coatingpermits.web.addresses import FACILITY, MONTH, address, with_query

_SUBPART_PAGES = {LinkKind.HAP_MONTH: "mmmm_month", LinkKind.BLOCKS: "mmmm_blocks"}


@dataclass
class MonthPages:
    facility: Facility
    month: Month
    # For the top of each page of its PDF.
    mark: ClassVar[str] = wording.DRAFT

    def url(self, page: str, **query: object) -> str:
        raise NotImplementedError

    def standing(self) -> Standing:
        raise NotImplementedError

    def standing_with_history(self) -> tuple[Standing, list[Finding]]:
        raise NotImplementedError

    def ledger(self) -> Ledger:
        """The month's records, for a page that shows no findings."""
        return self.standing().ledger

    def tab(self, request: Request, when_live: str) -> str:
        return "Sent months" if request.user.is_agency else "Months"

    def status(self) -> str:
        raise NotImplementedError

    def link_url(self, link: Link) -> str | None:
        if link.kind is LinkKind.PRODUCT:
            # The worksheet itself shows the data sheet as it was sent.
            return None
        period = parse_period(link.when)
        if page := _SUBPART_PAGES.get(link.kind):
            return self.url(page, month=period, of=link.subject if link.kind is LinkKind.HAP_MONTH else "")
        return self.url("inputs", month=Month.of(period), line=link.subject, period=link.subject and period)

    def record_url(self, record: Record) -> str | None:
        """Where a missing record is entered, if this reader can enter it."""
        return None

    @cached_property
    def _worksheets(self) -> str:
        return self.url("worksheet")

    def finding_url(self, finding: Finding) -> str:
        return with_query(self._worksheets, check=finding.check, line=finding.line, period=finding.period)


@dataclass
class SentPages(MonthPages):
    snapshot: Snapshot
    mark = wording.SENT_UNSIGNED

    def url(self, page: str, **query: object) -> str:
        return address(f"sent_{page}", self.facility, self.month, self.snapshot.version, **query)  # type: ignore[arg-type]

    def standing(self) -> Standing:
        return snapshots.sent_standing(self.snapshot)

    def standing_with_history(self) -> tuple[Standing, list[Finding]]:
        return self.standing(), snapshots.sent_history(self.snapshot)

    @cached_property
    def latest(self) -> Snapshot:
        return snapshots.sent_months(self.facility).filter(month=self.month)[0]

    def status(self) -> str:
        sent = self.snapshot
        day = self.facility.day_label(sent.sent_at)
        text = f"Version {sent.version}, sent to the agency on {day} by {sent.sent_by}"
        return text if self.latest == sent else f"{text}; replaced by version {self.latest.version}"


class LivePages(MonthPages):
    def url(self, page: str, **query: object) -> str:
        return address(page, self.facility, self.month, **query)  # type: ignore[arg-type]

    def standing(self) -> Standing:
        return compliance.live_standing(self.facility, self.month)

    def standing_with_history(self) -> tuple[Standing, list[Finding]]:
        return compliance.live_standing_with_history(self.facility, self.month)

    def ledger(self) -> Ledger:
        return Ledger(load_site(self.facility, self.month, self.month))

    def tab(self, request: Request, when_live: str) -> str:
        return when_live

    @cached_property
    def closing(self) -> models.Closing | None:
        return usage.closing_of(self.facility, self.month)

    @cached_property
    def sent(self) -> Snapshot | None:
        return snapshots.sent_months(self.facility).filter(month=self.month).first()

    @property
    def earlier(self) -> Month:
        return self.month - 1

    @property
    def later(self) -> Month | None:
        return self.month + 1 if self.month < self.facility.this_month else None

    def status(self) -> str:
        if self.closing is None:
            return "Draft: the month is still open"
        return f"From the plant's records; month closed on {self.facility.day_label(self.closing.closed_at)}"

    @cached_property
    def _products(self) -> dict[str, int]:
        return dict(models.Product.objects.filter(facility=self.facility).values_list("code", "pk"))

    def link_url(self, link: Link) -> str | None:
        if link.kind is LinkKind.PRODUCT:
            return address("product", self.facility, self._products[link.subject])
        month = Month.of(parse_period(link.when))
        if page := _SUBPART_PAGES.get(link.kind):
            return address(
                page, self.facility, month, of=link.subject if link.kind is LinkKind.HAP_MONTH else ""
            )
        if link.kind is LinkKind.MONTH:
            return address("inputs", self.facility, month)
        return address("entries", self.facility, month, line=link.subject, period=link.when)

    def record_url(self, record: Record) -> str | None:
        facility, kind, back = self.facility, record.kind, self.url("standing")
        if kind in (GapKind.UNFINISHED_YEAR, GapKind.INITIAL_PERIOD):
            return None
        if kind is GapKind.READINGS:
            return address("imports", facility, table="readings")
        if kind is GapKind.OPERATING_TIMES:
            return address("mmmm_logs", facility, month=record.when)
        if kind is GapKind.CATEGORY:
            return address("edit_product", facility, self._products[record.subject], next=back)
        if kind is GapKind.DATA_SHEET:
            sheets = models.Revision.objects.filter(product=self._products[record.subject])
            # Of a test and a supplier's sheet of one date, the product's page lets the user choose.
            if len(dated := sheets.filter(effective_from=record.when)) == 1:
                return address("edit_sheet", facility, dated[0], next=back)
            return address("product", facility, self._products[record.subject])
        if kind in (
            GapKind.CONTROL,
            GapKind.OVERSPRAY,
            GapKind.EVEN_APPLICATION,
            GapKind.ENCLOSURE,
            GapKind.WORK_AREA,
        ):
            return self._line_url(record, back)
        month = Month.of(parse_period(record.when))
        if kind is GapKind.OPEN_MONTH:
            return address("close_month", facility, month)
        if kind is GapKind.ENTRY_DETAIL and record.when != str(month) and has_windows(facility):
            return address("day", facility, month, day=record.when)
        if kind is GapKind.ENTRY_DETAIL:
            return address("entries", facility, month, line=record.subject, period=record.when)
        if month < facility.records_begin and kind in (GapKind.AMOUNT, GapKind.USAGE):
            return address("opening_totals", facility)
        # Subpart MMMM balances recovered solvent by the month, and Georgia by the day.
        by_day = kind is GapKind.DAILY_USAGE or (kind is GapKind.RECOVERY and not has_standard(facility))
        return address("grid", facility, month, by="day" if by_day else "")

    def _work_area_url(self, line: models.Unit, back: str) -> str:
        """The first that leaves the question open, or else a new one for the time before them all."""
        blank = (each for each in line.work_areas if each.sprays is None)
        if area := next((each for each in blank if each.effective_from <= self.month.last_day), None):
            return address("edit_work_area", self.facility, line, next=back, **{"from": area.effective_from})
        return address("new_work_area", self.facility, line, next=back, earlier="yes")

    def _line_url(self, record: Record, back: str) -> str:
        line = models.Unit.objects.get(facility=self.facility, code=record.subject)
        if record.kind is GapKind.WORK_AREA:
            return self._work_area_url(line, back)
        if record.kind not in (GapKind.CONTROL, GapKind.OVERSPRAY):
            return address("edit_line", self.facility, line, next=back)
        name, rows = (
            ("control", line.controls) if record.kind is GapKind.CONTROL else ("overspray", line.overspray)
        )
        if row := rows.filter(effective_from__lte=self.month.last_day).last():
            name = "stack_test" if getattr(row, "runs", ()) else name
            return address(f"edit_{name}", self.facility, row, next=back)
        return address(f"new_{name}", self.facility, line=line.pk, next=back)


def live_and_sent(
    route: str, view: Callable[[Request, MonthPages], HttpResponseBase], name: str
) -> list[URLPattern]:
    """The plant reads its records at the first route. Anyone who may see the facility reads the second."""

    @allow(Access.RECORDS)
    def live(request: Request, facility: Facility, month: Month) -> HttpResponseBase:
        if month > facility.this_month:
            return redirect(address("standing", facility, facility.this_month))
        return view(request, LivePages(facility, month))

    @allow(Access.VIEW)
    def sent(request: Request, facility: Facility, month: Month, version: int) -> HttpResponseBase:
        snapshot = get_object_or_404(snapshots.sent_months(facility), month=month, version=version)
        return view(request, SentPages(facility, month, snapshot))

    return [
        path(f"{MONTH}{route}", live, name=name),
        path(f"{FACILITY}sent/<month:month>/<int:version>/{route}", sent, name=f"sent_{name}"),
    ]
