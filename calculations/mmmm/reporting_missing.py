"""What a report lacks before it can be called complete."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from calculations.conditions import Status
from calculations.gaps import Gap, GapKind, Record, by_record
from calculations.mmmm import discrepancies, materials, operating_limits, reporting_methods, testing_schedule
from calculations.mmmm.deviations import Deviation
from calculations.mmmm.options import standard_of
from calculations.mmmm.reporting import Report
from calculations.mmmm.reporting_departure import Departure
from calculations.periods import Month, period_label
from calculations.records import Site
from calculations.terms import MaterialType, Term


class Place(Term):
    """Where a thing is entered."""

    FACILITY = "facility"
    OFFICIAL = "official"
    DEVIATIONS = "deviations"
    LOGS = "logs"
    WASTE = "waste"
    TESTS = "tests"


@dataclass(frozen=True)
class Missing:
    text: str
    # None if only time, or nothing here, can supply it.
    where: Place | Record | None = None
    month: Month | None = None


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def _of_sender(site: Site) -> Iterator[Missing]:
    parts = {"street address": site.address, "city": site.city, "ZIP code": site.postal_code}
    if blank := [name for name, text in parts.items() if not text.strip()]:
        yield Missing(f"The company's {', '.join(blank)}.", Place.FACILITY)
    facts = site.logbook.facts
    parts = {"name": facts.official_name, "title": facts.official_title}
    if blank := [name for name, text in parts.items() if not text.strip()]:
        yield Missing(f"The responsible official's {' and '.join(blank)}.", Place.OFFICIAL)


def _of_gaps(gaps: Iterable[Gap], waiting: Counter[Record] | None = None) -> Iterator[Missing]:
    for record, wants in by_record(gaps).items():
        text = f"{record.title}: {', '.join(wants)}." if wants else f"{record.title}."
        if waiting and waiting[record]:
            text += f" It leaves {_count(waiting[record], 'finding')} undetermined."
        yield Missing(text, None if record.kind is GapKind.INITIAL_PERIOD else record)


def _of_findings(report: Report) -> Iterator[Missing]:
    waiting = [each for each in report.undetermined if not report.is_reported_outage(each)]
    gaps = report.unfinished_months.union(*(each.gaps for each in waiting))
    yield from _of_gaps(gaps, Counter(record for each in waiting for record in by_record(each.gaps)))
    for each in (each for each in waiting if not each.gaps):
        yield Missing(f"{each.limit.name}, {each.period_text}, is undetermined. {each.reason}")


def _of_deviations(report: Report) -> Iterator[Missing]:
    alike: dict[tuple[Month, str], list[Deviation]] = {}
    for deviation in (each for each in report.deviations if each.lacking):
        month = deviation.finding.month if deviation.finding else Month.of(deviation.start)
        alike.setdefault((month, ", ".join(deviation.lacking)), []).append(deviation)
    for (month, lacking), (first, *others) in alike.items():
        one = f"{first.kind.label}{f' on {first.line}' * bool(first.line)}, {first.when},"
        subject = f"Each of {len(others) + 1:,} deviations in {month.label}" if others else one
        yield Missing(f"{subject} lacks: {lacking}.", Place.DEVIATIONS, month)
    for part in report.parts:
        shares = [each for tested in part.tested for each in tested.shares]
        yield from _of_gaps(wanted for each in shares if each.is_outdated for wanted in each.wanted)
        if any(each.least and not each.entry.run and each.entry.without_control is None for each in shares):
            text = (
                f"How much of the entries without times on {part.line.id} in {part.month.label} was used "
                "without control. Until that is stated, all of each counts."
            )
            yield Missing(text, Record(GapKind.ENTRY_DETAIL, part.line.id, str(part.month)))
    for event in (each for each in report.out_of_control if not each.action):
        text = f"The corrective action for the monitor out of control on {period_label(event.start.date())}."
        yield Missing(text, Place.LOGS, Month.of(event.start))


def _of_provenance(report: Report) -> Iterator[Missing]:
    for product, kind in dict.fromkeys((i.product, i.kind) for i in reporting_methods.items_used(report)):
        origins = {"organic HAP": materials.hap_origin(product)}
        if kind is MaterialType.COATING:
            origins["volume solids"] = materials.solids_origin(product)
        if blank := [name for name, origin in origins.items() if origin == materials.NOT_RECORDED]:
            record = Record(GapKind.DATA_SHEET, product.material.code, str(product.sheet.effective_from))
            yield Missing(f"{record.title}: the source of its {' and '.join(blank)}.", record)


def _of_conditions(report: Report) -> Iterator[Missing]:
    of_tests = (testing_schedule.CITATION, operating_limits.CITATION)
    # One that is not met is a fact, which the report states.
    for each in (each for each in report.conditions if each.status is Status.UNANSWERED):
        text = f"{each.subject}. {each.status.label}: {each.requirement} ({each.figure})."
        yield Missing(text, Place.TESTS if each.citation in of_tests else Place.LOGS)


def _of_credits(report: Report) -> Iterator[Missing]:
    for each in report.doubted_credits:
        text = f"A credit on {each.line} in {each.month.label} is in doubt. {each.text}"
        yield Missing(text, Place.WASTE, each.month)
    for account in discrepancies.solvent_accounts(report.ledger, report.limit, report.months):
        if account.is_unlogged and not report.period.is_initial:
            yield Missing(f"What became of the solvent that was recovered on {account.line}.", Place.WASTE)


def _of_notification(report: Report) -> Iterator[Missing]:
    unweighed = (each for each in reporting_methods.waste_months(report) if each.pounds.value is None)
    if months := list(dict.fromkeys(each.part.month for each in unweighed)):
        text = f"The amount of waste behind the claims for {', '.join(each.label for each in months)}."
        yield Missing(text, Place.WASTE, months[0])


def _of_plans(report: Report) -> Iterator[Missing]:
    """The conditions ask for the plans themselves."""
    if standard_of(report.limit).ssm_reports and not report.period.is_initial:
        for event in (each for each in report.ssm_events if each.followed_plan is None):
            text = (
                f"Whether the plan was followed: {event.kind.label.lower()} on {event.line}, "
                f"{period_label(event.start.date())} at {event.start:%H:%M}."
            )
            yield Missing(text, Place.LOGS, Month.of(event.start))


def of_report(report: Report) -> list[Missing]:
    found = [*_of_sender(report.ledger.site), *map(Missing, report.shortfalls)]
    for part in (_of_findings, _of_deviations, _of_provenance, _of_credits, _of_plans, _of_conditions):
        found += part(report)
    found += _of_notification(report) if report.period.is_initial else ()
    return list(dict.fromkeys(found))


def of_departure(departure: Departure) -> list[Missing]:
    event = departure.event
    said = {
        "The circumstances of the event.": event.cause,
        "Why the plan was not followed.": event.plan_departure,
        "What was done to keep emissions down.": event.action,
    }
    unsaid = (Missing(what, Place.LOGS, Month.of(event.start)) for what, text in said.items() if not text)
    unexplained = (
        Missing(f"The cause of the deviation of {each.when}.", Place.DEVIATIONS, Month.of(each.start))
        for each in departure.deviations
        if each.spans and not (each.cause or each.cause_class) and each.start != event.start
    )
    return [*_of_sender(departure.ledger.site), *unsaid, *unexplained, *_of_gaps(departure.gaps)]
