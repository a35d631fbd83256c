"""The items of the letter about a departure from the startup, shutdown and malfunction plan (term IV.6)."""

from collections.abc import Iterator

from calculations.mmmm.reporting_departure import Departure, months_of
from coatingpermits.documents import mmmm_items as shared
from coatingpermits.documents.mmmm_items import NOT_STATED, Item, times_text

NO_EXCUSE = (
    "Since January 5, 2021, a startup, shutdown or malfunction excuses nothing: the limits hold at all times."
)


def items(departure: Departure) -> Iterator[Item]:
    event, site = departure.event, departure.ledger.site
    yield shared.company("From", site, months_of(event))
    yield shared.certification("IV.6.a", "letter")
    what = f"{event.kind.label} on {event.line}, {times_text(event.start, event.end)}."
    item = Item("IV.6.b", "Circumstances of the event", what)
    item.work.note(event.cause or f"{NOT_STATED}.")
    yield item
    yield Item("IV.6.c", "Why the plan was not followed", event.plan_departure or f"{NOT_STATED}.")
    yield _excess(departure)
    yield Item("IV.6.e", "What was done to keep emissions down", event.action or f"{NOT_STATED}.")


def _excess(departure: Departure) -> Item:
    none = (
        "The records do not show yet whether there were any."
        if departure.gaps
        else "The records, as they stand, show no deviation during the event."
    )
    item = Item("IV.6.d", "Excess emissions, and monitored values outside their limits")
    shared.deviation_list(item, departure.deviations, none)
    if departure.deviations and departure.gaps:
        item.work.note("There may be others, which the records do not show yet.")
    if (possible := departure.possible_excess_lb).high:
        item.work.note(
            "Excess organic HAP, in pounds, if the control took nothing out for as long as the event lasted: "
            f"{possible.range_text()}."
        )
    for finding in departure.rate_findings:
        item.work.note(f"{finding.limit.name}, {finding.period_text}: {finding.reason}")
    item.work.note(NO_EXCUSE)
    return item
