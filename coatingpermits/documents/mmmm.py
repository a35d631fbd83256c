"""The reports of subpart MMMM, as PDFs. They read a ledger, never the database."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime
from functools import partial

from django.template.loader import render_to_string

from calculations.mmmm import reporting_missing
from calculations.mmmm.reporting import Report
from calculations.mmmm.reporting_departure import Departure, call_due, letter_due
from calculations.mmmm.reporting_missing import Missing
from calculations.periods import clock_label
from calculations.records import Event, Site
from calculations.reporting.records import Signature
from calculations.worksheet import Section
from coatingpermits.documents import mmmm_letter, mmmm_notification, mmmm_semiannual, of_record
from coatingpermits.documents.mmmm_items import Item, achievement_text
from coatingpermits.documents.pdf import render_pdf
from coatingpermits.documents.report import styles

LETTER_TITLE = "Letter about a departure from the startup, shutdown and malfunction plan"


@dataclass(frozen=True)
class Document:
    site: Site
    title: str
    # The period or the event.
    subject: str
    dated: date
    # What is due, and when.
    due: Sequence[tuple[str, date]]
    terms: str
    missing: list[Missing]
    summary: str
    # Worked out only for the PDF.
    items: Callable[[], Iterable[Item]]
    appendix: Callable[[], list[Section]] = list

    @property
    def status(self) -> str:
        return "Draft: not complete" if self.missing else "Complete, once signed"

    def html(self, signature: Signature | None = None) -> str:
        context = {
            "styles": styles("mmmm/report.css"),
            "printed": True,
            "produced": f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC",
            "document": self,
            "items": list(self.items()),
            "appendix": self.appendix(),
            "official": self.site.logbook.facts,
            "mark": of_record.mark(signature),
            "signature": signature,
            "status_facts": signature and of_record.status_facts(signature),
            "signature_facts": signature and of_record.signature_facts(signature),
        }
        return render_to_string("documents/mmmm_report.html", context)

    def pdf(self, signature: Signature | None = None) -> bytes:
        return render_pdf(self.html(signature))


def of_report(report: Report) -> Document:
    period = report.period
    parts = mmmm_notification if period.is_initial else mmmm_semiannual
    return Document(
        report.ledger.site,
        period.kind.label,
        period.label,
        report.today,
        [("Due", period.due)],
        "IV.1; 40 CFR 63.3910(c)" if period.is_initial else "IV.2 to IV.5 and IV.8; 40 CFR 63.3920",
        reporting_missing.of_report(report),
        achievement_text(report),
        partial(parts.items, report),
        partial(parts.appendix, report),
    )


def figures(report: Report) -> dict[str, str]:
    """What it states beside its findings. A rate can stay the same while both of its terms change."""
    found = {"Departures from the work practices": str(len(report.practice_lapses))}
    for rate, finding in zip(report.rates, report.rate_findings, strict=True):
        which = f"{finding.limit.name}, {finding.period_text}"
        found[f"{which}: organic HAP, lb"] = rate.emitted.range_text()
        found[f"{which}: solids, gal"] = rate.solids.range_text()
    return found


def event_text(event: Event) -> str:
    return f"{event.kind.label} on {event.line}, {clock_label(event.start)}"


def of_departure(departure: Departure) -> Document:
    event = departure.event
    return Document(
        departure.ledger.site,
        LETTER_TITLE,
        event_text(event),
        departure.today,
        [
            ("Call or fax due, in 2 working days", call_due(event)),
            ("Letter due, in 7 working days", letter_due(event)),
        ],
        "IV.5.b and IV.6; 40 CFR 63.10(d)(5)(ii)",
        reporting_missing.of_departure(departure),
        f"The plan was not followed: {event_text(event)}.",
        partial(mmmm_letter.items, departure),
    )
