"""The busiest pages take no more queries for a large plant, or a large state, than for a small one."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from benchmarks.measuring import fetch
from benchmarks.pages import Plant
from benchmarks.portfolio import fill_state
from coatingpermits.services import writes
from coatingpermits.services.snapshots import send_month
from coatingpermits.web.addresses import address
from tests.plant import MARCH


@pytest.fixture
def clock():
    """The generated plants end last month, by the real calendar."""


def count(work):
    with CaptureQueriesContext(connection) as captured:
        work()
    return len(captured)


def counts_of(plant):
    """Each page just after a write."""
    pages = [plant.address(name) for name in ("grid", "facility")]
    plant.save_cell()
    for url in pages:
        fetch(plant.client, url)
    found = []
    for url in pages:
        saving = count(plant.save_cell)
        found.append(count(lambda url=url: fetch(plant.client, url)))
    return saving, *found


def test_a_saved_cell_the_month_and_the_dashboard(tmp_path):
    small = counts_of(Plant(tmp_path / "small", months=2, lines=5))
    large = counts_of(Plant(tmp_path / "large", months=14, lines=10))
    for of_large, of_small, most in zip(large, small, (25, 30, 50), strict=True):
        assert of_large <= of_small <= most


def test_the_agencys_table(plant, users, signed_in):
    sent, client = send_month(users["preparer"], plant, MARCH), signed_in("reviewer")
    counts, after_a_write = [], []
    for more in (2, 60):
        fill_state(sent, more)
        assert b"Shop 1" in fetch(client, address("facilities"))
        counts.append(count(lambda: fetch(client, address("facilities"))))
        with writes.writing(plant):
            pass
        after_a_write.append(count(lambda: fetch(client, address("facilities"))))
    assert counts[0] == counts[1] <= 8
    assert after_a_write[0] == after_a_write[1] > counts[0]
