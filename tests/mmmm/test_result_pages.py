"""The deviations page, and what the agency sees of a sent month. See plant.py for the figures."""

from datetime import date, datetime
from decimal import Decimal

import pytest

from calculations import records
from calculations.mmmm.terms import Cause, FilingKind
from calculations.standing import Standing
from calculations.terms import EventKind
from coatingpermits import models
from coatingpermits.services import compliance, facilities, snapshot_format, snapshots
from coatingpermits.services.importing import import_site
from coatingpermits.web.addresses import address
from tests.calculations.plants import MARCH, used
from tests.mmmm.plant import readings, series, site
from tests.web.pages import links, text

APRIL_9 = date(2024, 4, 9)


@pytest.fixture
def works(users):
    log = series(
        readings(4, 6, 9, 40), readings(4, 9, 12, 50), readings(4, 12, 15, 40), readings(31, 24, 30, 77)
    )
    logbook = records.Logbook(
        records.SubpartFacts(official_title="Private title"),
        explanations=(records.Explanation("elsewhere", Cause.OTHER, "Private words"),),
        filings=(records.Filing(FilingKind.INITIAL_NOTIFICATION, APRIL_9),),
    )
    found = site(
        [used(4, "enamel", 90, run="06:00-15:00")],
        readings=[log],
        logbook=logbook,
        events=[records.Event(datetime(2024, 4, 2, 8), datetime(2024, 4, 2, 9), "A", EventKind.BYPASS)],
        waste=[records.Waste(MARCH + 1, "A", Decimal(7), documented=True)],
    )
    return import_site(found, "test", [users["preparer"], users["certifier"]])


def deviations_url(works):
    return address("mmmm_deviations", works, month=MARCH)


def filled(client, works, **words):
    """The page's first form as it would be posted, with the others left as they came."""
    forms = [form for _, _, form in client.get(deviations_url(works)).context["rows"]]
    data = {field.html_name: field.value() or "" for form in forms for field in form}
    return data | {forms[0].add_prefix(name): value for name, value in words.items()}


def test_a_deviation_is_explained_in_a_closed_month_and_keeps_it_when_its_line_is_renamed(
    works, users, signed_in
):
    client = signed_in("preparer")
    data = filled(client, works, cause_class="process", cause="<b>Hot</b> parts", corrective_action="Slowed")
    assert client.post(deviations_url(works), data).status_code == 302

    line = models.Unit.objects.get(code="A")
    line.code = "K9"
    facilities.save_unit(users["preparer"], line)
    page = client.get(deviations_url(works))
    assert [bool(each.lacking) for each, _, _ in page.context["rows"]] == [False, True, True]
    assert b"<b>Hot" not in page.content


def test_a_cause_without_its_kind_is_refused_and_kept_on_the_page(works, signed_in):
    client = signed_in("preparer")
    page = client.post(deviations_url(works), filled(client, works, cause="Low coolant"))
    assert "Nothing was saved" in text(page)
    assert b"Low coolant" in page.content
    assert models.Explanation.objects.count() == 1


def test_an_explanation_from_a_stale_page_does_not_replace_anothers(works, signed_in):
    first, second = signed_in("preparer"), signed_in("certifier")
    late = filled(second, works, cause_class="unknown")
    first.post(deviations_url(works), filled(first, works, cause_class="process", cause="First"))
    assert "while you had it open" in text(second.post(deviations_url(works), late))
    assert models.Explanation.objects.last().cause == "First"


def test_a_sent_month_holds_its_own_readings_and_nothing_later_or_private(works, users):
    sent = snapshots.send_month(users["certifier"], works, MARCH)
    held = snapshot_format.read_site(sent.records)

    assert {each.value for each in held.readings[0].readings} == {40, 50}
    assert (held.waste, held.events, held.logbook) == ((), (), records.NO_LOGBOOK)
    assert not snapshots.differs(sent, compliance.live_standing(works, MARCH))
    again = Standing.of(snapshots.sent_standing(sent).ledger, MARCH)
    assert [(each.check, each.value) for each in again.exceedances] == [
        ("mmmm.hap_rate", pytest.approx(Decimal(3))),  # (60 + 120 × 0.4) ÷ 36
        ("mmmm.operating_limit", 50),
    ]


def test_the_agency_follows_a_sent_rate_down_to_the_readings(works, users, signed_in):
    snapshots.send_month(users["certifier"], works, MARCH)
    client, start = signed_in("reviewer"), address("sent_standing", works, MARCH, 1)
    waiting, pages = [start], {}
    while waiting:
        url = waiting.pop()
        pages[url] = client.get(url)
        waiting += {each for each in links(pages[url]) if each.startswith(start) and ".pdf" not in each} - {
            *pages,
            *waiting,
        }

    assert {each.status_code for each in pages.values()} == {200}
    block = next(page for url, page in pages.items() if "block/" in url and "T09" in url)
    assert "600 ÷ 12" in text(block)
    assert client.get(address("sent_mmmm_blocks", works, MARCH, 1, month=MARCH + 1)).status_code == 404


def test_a_lines_filings_follow_its_renaming(works, users):
    for subject in ("A 2024-03-01 Ohio EPA", "A east 2024-03-01 Ohio EPA"):
        models.Filing.objects.create(
            facility=works, kind=FilingKind.TEST_REPORT, day=APRIL_9, subject=subject
        )
    line = models.Unit.objects.get(code="A")
    line.code = "K9"
    facilities.save_unit(users["preparer"], line)
    assert [each.subject[:6] for each in models.Filing.objects.all()] == ["", "K9 202", "A east"]
