"""The plant's line K002 has a thermal oxidizer. March 2025 is closed, and April is open."""

import pytest
from django.contrib.messages import get_messages
from django.core.files.uploadedfile import SimpleUploadedFile

from coatingpermits import models
from coatingpermits.readers.site_folder import read_site
from coatingpermits.readers.site_writer import write_site
from coatingpermits.services.importing import import_site
from coatingpermits.services.loading import load_site
from coatingpermits.services.logger_imports import monitors_of
from coatingpermits.services.usage import close_month
from coatingpermits.web.addresses import address
from tests.plant import APRIL
from tests.web.pages import errors, links, text

HEAD = "Time,Firebox (F)\n"
LOG = HEAD + "2025-04-30 23:30,1500.0\n2025-04-30 23:45,OPEN\n2025-05-01 00:00,1490.3\n"


@pytest.fixture
def preparer(signed_in):
    return signed_in("preparer")


@pytest.fixture
def upload(plant, preparer):
    def post(content, **more):
        data = {"monitor": monitors_of(plant)[0].key, "times": "clock"} | more
        file = SimpleUploadedFile("log.csv", content.encode())
        return preparer.post(address("mmmm_import_readings", plant), data | {"file": file})

    return post


def said(response):
    assert response.status_code == 302
    return str(list(get_messages(response.wsgi_request))[-1])


def stored(plant):
    return [f"{r.instant:%d %H:%M} {r.value}" for each in load_site(plant).readings for r in each.readings]


def audited():
    return models.Change.objects.filter(record_type="series")


def test_an_import_says_what_it_did(plant, upload):
    response = upload(LOG)
    assert response.url == address("mmmm_blocks", plant, APRIL + 1)
    for words in ("added: 2.", "Already there: 0.", "23:30 to", 'no reading: 1, the first at row 3 ("OPEN")'):
        assert words in said(response)
    assert stored(plant) == ["01 03:30 1500.0", "01 04:00 1490.3"]
    assert [(each.user.username, each.after["readings"]) for each in audited()] == [("preparer", 2)]


def test_what_is_already_there_changes_nothing(plant, upload):
    upload(LOG)
    changes = models.Facility.objects.get().changes
    assert "added: 0. Already there: 2." in said(upload(LOG))
    assert (models.Facility.objects.get().changes, audited().count()) == (changes, 1)
    # (1490.3 - 32) x 5 / 9 = 810.17.
    overlap = "Time,°C\n2025-05-01 00:00,810.2\n2025-05-01 00:15,811\n"
    assert "added: 1. Already there: 1." in said(upload(overlap))
    assert stored(plant) == ["01 03:30 1500.0", "01 04:00 1490.3", "01 04:15 811"]


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("2025-05-01 00:00,1490.4", "row 3: 2025-05-01 00:00 has 1490.4 °F here, but 1490.3 °F is on record"),
        ("2025-03-31 23:45,1500", "March 2025 is closed"),
        ("2199-01-01 00:00,1500", "has not come yet"),
        ("2000-01-01 00:00,1500", "Check the logger's clock"),
    ],
)
def test_one_bad_row_saves_nothing(plant, upload, row, words):
    upload(LOG)
    assert words in errors(upload(f"{HEAD}2025-04-02 08:00,1500\n{row}"))["__all__"]
    assert len(stored(plant)) == 2


def test_a_closed_months_readings_may_come_again(plant, users, upload):
    upload(LOG)
    close_month(users["preparer"], plant, APRIL)
    assert "added: 1." in said(upload(LOG + "2025-05-01 00:15,1500\n"))


def test_the_form_asks_for_the_column_and_the_unit(plant, upload):
    content = "Time,CH1,CH2\n2025-04-02 08:00,70,1500\n"
    asked = upload(content)
    assert "column" in errors(asked) and '<option value="CH2">' in asked.text
    assert "unit" in errors(upload(content, column="CH2"))
    assert "reads in °F or °C" in errors(upload(content, column="CH2", unit="cfm"))["unit"]
    assert not models.Series.objects.exists()
    said(upload(content, column="CH2", unit="°F"))
    assert stored(plant) == ["02 12:00 1500"]


def test_rows_of_another_line_are_left_out(plant, upload):
    content = "Time,Line,Temp (F)\n2025-04-02 08:00,K001,70\n2025-04-02 08:15,Dip line,1500\n"
    assert "another line's or device's: 1." in said(upload(content))
    assert stored(plant) == ["02 12:15 1500"]


def test_a_month_of_readings_is_deleted_by_the_plants_clock(plant, users, preparer, upload):
    upload(LOG)
    april, may = (address("mmmm_delete_readings", plant, month) for month in (APRIL, APRIL + 1))
    assert april in links(preparer.get(address("mmmm_import_readings", plant)))
    which = {"series": models.Series.objects.get().pk}
    close_month(users["preparer"], plant, APRIL)
    assert "is closed" in text(preparer.post(april, which))
    said(preparer.post(may, which))
    assert stored(plant) == ["01 03:30 1500.0"]
    assert audited().first().before["readings"] == ["2025-05-01T04:00:00+00:00 1490.3 °F"]
    models.Closing.objects.all().delete()
    said(preparer.post(april, which))
    assert not models.Series.objects.exists()
    assert "no readings" in text(preparer.post(april, which))


def test_imported_readings_travel_in_a_site_folder(plant, upload, tmp_path):
    upload(LOG)
    upload("Time,Flow (cfm)\n2025-04-02 08:00,1250\n", monitor=monitors_of(plant)[1].key)
    site = load_site(plant)
    assert [each.line for each in site.readings] == ["", "K002"]
    write_site(site, tmp_path / "out")
    assert load_site(import_site(read_site(tmp_path / "out"), "test")) == site
