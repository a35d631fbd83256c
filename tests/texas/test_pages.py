"""Work areas, a day's jobs and the filter log."""

from dataclasses import replace
from datetime import date, time
from decimal import Decimal as D

import pytest

from calculations.gaps import GapKind, Record
from calculations.records import Entry, Opening
from calculations.terms import LimitPeriod
from coatingpermits import models
from coatingpermits.services.snapshots import send_month, sent_standing
from coatingpermits.web.addresses import address
from coatingpermits.web.compliance.pages import LivePages
from tests.texas.small_shop import APRIL, AREA, BOOTH, MARCH, SHOP, YARD, job, key, march, stored
from tests.web.pages import errors, links, text


@pytest.fixture
def shop(users):
    return stored(users)


@pytest.fixture
def client(signed_in):
    return signed_in("preparer")


def table(name, rows):
    cells = {f"{name}-{n}-{field}": value for n, row in enumerate(rows) for field, value in row.items()}
    return cells | {f"{name}-TOTAL_FORMS": len(rows), f"{name}-INITIAL_FORMS": 0}


def area_data(openings, **others):
    data = {
        "version": 1,
        "effective_from": "2025-04-01",
        "sprays": "true",
        "exhaust_cfm": "9,000",
        "makeup_cfm": "0",
    }
    return data | table("openings", openings) | table("filters", [{}]) | others


def areas(shop):
    return models.Unit.objects.get(facility=shop, code="B1").work_areas


def test_a_work_area_with_a_round_opening_shows_its_velocity(shop, client, signed_in):
    data = area_data([{"width_ft": "10", "height_ft": "8"}, {}, {"diameter_ft": "4"}])
    assert client.post(address("new_work_area", shop, key(shop, "B1")), data).status_code == 302

    assert areas(shop)[0] == AREA
    assert areas(shop)[1].openings == (Opening(D(10), D(8)), Opening(diameter_ft=D(4)))
    # 9,000 ÷ (80 + 12.566)
    assert "Not met A face velocity of at least 100 ft/min 97.23" in text(
        signed_in("reviewer").get(address("profile", shop))
    )


@pytest.mark.parametrize(
    ("openings", "others", "field", "message"),
    [
        ([{"width_ft": "10"}], {}, "__all__", "Openings. Row 1: give a width and a height"),
        ([{"width_ft": "ten"}], {}, "__all__", "See the marked sizes"),
        ([], {"exhaust_cfm": "0"}, "exhaust_cfm", "more than zero"),
        ([], {"effective_from": "2025-03-01"}, "effective_from", "already one"),
        ([], {"version": 7}, "__all__", "changed this while you had it open"),
    ],
)
def test_a_bad_work_area_is_refused(shop, client, openings, others, field, message):
    response = client.post(address("new_work_area", shop, key(shop, "B1")), area_data(openings, **others))

    assert message in errors(response)[field]
    assert 'name="makeup_cfm" value="0"' in response.text
    assert areas(shop) == (AREA,)


def test_a_work_area_is_corrected_and_deleted(shop, client):
    client.post(address("edit_work_area", shop, key(shop, "B1")), area_data([]))
    assert [each.effective_from for each in areas(shop)] == [date(2025, 4, 1)]

    url = address("delete_work_area", shop, key(shop, "B1"))
    assert client.post(f"{url}?from=2025-03-01").status_code == 404
    client.post(f"{url}?from=2025-04-01")
    assert areas(shop) == ()


def test_a_missing_work_area_leads_to_its_form(users, client):
    shop = stored(users, lines=(BOOTH, replace(YARD, work_areas=())))

    url = LivePages(shop, MARCH).record_url(Record(GapKind.WORK_AREA, "YARD"))
    assert list(client.get(url).context["form"].fields) == ["version", "effective_from", "sprays"]


def day_url(shop, day="2025-04-09"):
    return address("day", shop, day[:7], day=day)


def row(shop, quantity, start="", end="", **others):
    names = {"line": key(shop, "B1"), "product": key(shop, "EN"), "unit": "gal"}
    return names | {"quantity": quantity, "start": start, "end": end} | others


def on_the_ninth():
    rows = models.Entry.objects.filter(period=date(2025, 4, 9))
    return [(each.quantity, each.start, each.end, each.hours) for each in rows]


def test_the_window_is_drawn_with_its_figure_live_and_as_sent(shop, users, client, signed_in):
    send_month(users["certifier"], shop, MARCH)
    sent = signed_in("reviewer").get(address("sent_day", shop, MARCH, 1, day="2025-03-03"))

    for response in (client.get(day_url(shop, "2025-03-03")), sent):
        assert "6.6 lb/h, exceeds" in text(response)
        (lane,) = response.context["timeline"].lanes
        (window,) = lane.windows
        assert all(window.x <= bar.x and bar.x + bar.width <= window.x + window.width for bar in lane.bars)
        assert 'id="jobs"' not in response.text
    assert client.get(address("day", shop, MARCH, day="2025-04-01")).status_code == 404


def test_a_sent_month_keeps_last_months_totals_that_its_first_job_can_reach(users):
    usage = (Entry(MARCH, "B1", "EN", D(9), "gal"), job(date(2025, 4, 1), 6, "00:00", "02:00"))
    limits = tuple(each for each in SHOP.limits if each.period is LimitPeriod.FIVE_HOURS)
    shop = stored(users, usage=usage, limits=limits, lines=(BOOTH,), open_months=frozenset())

    (found,) = sent_standing(send_month(users["certifier"], shop, APRIL)).findings
    # 18 lb ÷ 5 h alone, or (18 + 27) ÷ 5 with all of March's.
    assert (found.outcome, found.figure.low, found.figure.high) == ("undetermined", D("3.6"), 9)


def test_a_texas_shops_records_cite_nothing_of_ohios(shop, client):
    for url in (address("inputs", shop, MARCH), address("emissions", shop, MARCH, line="B1", of="voc")):
        page = text(client.get(url))
        assert "EN" in page
        assert "Guide 48" not in page
    product = models.Product.objects.get(facility=shop, code="EN")
    page = text(client.get(address("product", shop, product)))
    assert "RG-404" in page
    assert "Guide 48" not in page


def test_a_night_job_shows_on_the_next_day_too(users, client):
    shop = stored(
        users, usage=(*SHOP.usage, job(march(10), 8, "22:00", "02:00"), job(march(11), 3, "02:00", "03:00"))
    )

    response = client.get(day_url(shop, "2025-03-11"))
    assert "22:00 to 03:00: 6.6 lb/h, exceeds" in text(response)
    assert len(response.context["timeline"].lanes[0].bars) == 2


def test_the_grid_and_the_worksheet_lead_to_the_day(shop, client):
    worksheet = address("worksheet", shop, MARCH, check="pbr.five_hour", line="B1", period="2025-03-03")
    for url in (address("grid", shop, MARCH), worksheet):
        assert day_url(shop, "2025-03-03") in links(client.get(url))


def test_jobs_are_saved_together_and_only_once(shop, client):
    rows = [row(shop, "6", "730", "9"), row(shop, "5", "10", "12:15p"), row(shop, "0.5", hours="2")]
    rows += [row(shop, "", "07:00", "08:00", offered="True"), {"unit": "gal"}]

    client.post(day_url(shop), table("jobs", rows))
    response = client.post(day_url(shop), table("jobs", rows) | {"onward": ""}, follow=True)
    assert on_the_ninth() == [
        (6, time(7, 30), time(9), None),
        (5, time(10), time(12, 15), None),
        (D("0.5"), None, None, 2),
    ]
    assert "Saved Apr 9, 2025. It exceeds a limit. ‹ Standing" in text(response)
    assert response.context["day"] == date(2025, 4, 10)


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        ({"start": "11", "end": "1"}, "Morning or afternoon? Write 1a or 1p."),
        ({"start": "11", "end": "7"}, "This is not after the start."),
        ({"start": "08:00", "end": "08:00"}, "This is the same as the start."),
        ({"start": "25"}, "This is not a time of day."),
        ({"end": ""}, "Give both a start and an end"),
        ({"hours": "2"}, "not both"),
        ({"quantity": ""}, "Give the amount"),
        ({"quantity": "-1"}, "negative"),
        ({"product": ""}, "Choose the product."),
        ({"product": "999"}, "Select a valid choice."),
        ({"entry": "999"}, "Someone removed this job"),
    ],
)
def test_one_bad_row_saves_nothing_and_keeps_what_was_typed(shop, client, bad, message):
    response = client.post(
        day_url(shop), table("jobs", [row(shop, "6.25", "7", "8"), row(shop, "1", "9", "10") | bad])
    )

    assert message in text(response)
    assert 'value="6.25"' in response.text
    assert on_the_ninth() == []


def test_a_job_is_changed_and_removed_but_not_from_a_stale_page(shop, client):
    entry = models.Entry.objects.get(period=date(2025, 4, 8))

    def post(quantity, version):
        data = table("jobs", [row(shop, quantity, "07:00", "08:00", entry=entry.pk, version=version)])
        return client.post(day_url(shop, "2025-04-08"), data)

    post("2", 1)
    assert "changed this while you had it open" in text(post("", 1))
    assert models.Entry.objects.get(pk=entry.pk).quantity == 2
    post("", 2)
    assert not models.Entry.objects.filter(pk=entry.pk).exists()


def test_a_closed_month_takes_no_jobs_and_no_filter_readings(shop, client):
    jobs = client.post(day_url(shop, "2025-03-05"), table("jobs", [row(shop, "1", "7", "8")]))
    reading = client.post(
        address("new_filter_check", shop), {"day": "2025-03-05", "line": key(shop, "B1"), "replaced": "on"}
    )

    assert "March 2025 is closed" in text(jobs)
    assert "March 2025 is closed" in errors(reading)["__all__"]


def test_a_high_reading_shows_on_the_standing_page_until_the_filters_are_changed(shop, client):
    url, data = address("new_filter_check", shop), {"day": "2025-04-08", "line": key(shop, "B1")}
    assert errors(client.post(url, data))
    assert "not come yet" in errors(client.post(url, data | {"day": "2199-01-01", "replaced": "on"}))["day"]

    assert "Over the limit 0.6" in text(client.post(url, data | {"pressure_drop_in": "0.6"}, follow=True))
    assert "1 condition not met" in text(client.get(address("standing", shop, APRIL)))
    client.post(url, data | {"replaced": "on"})
    assert "condition not met" not in text(client.get(address("standing", shop, APRIL)))


def test_the_grid_does_not_show_outdoor_results_under_a_booth(users, client):
    shop = stored(users, lines=(BOOTH, YARD, replace(YARD, id="DOCK", idle_months=frozenset({MARCH}))))

    results = client.get(address("grid", shop, MARCH)).context["results"]
    assert "1.5 lb/h" in results[f"2025-03-04|{key(shop, 'YARD')}"]
    assert "1.5 lb/h" not in results[f"2025-03-04|{key(shop, 'B1')}"]
