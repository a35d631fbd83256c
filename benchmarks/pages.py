"""The pages of a plant with ten lines and five years of daily entries, each timed just after a write."""

import json
import statistics
from collections.abc import Callable, Iterator
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any

from benchmarks import plants
from benchmarks.measuring import Result, fetch, latency, require, seconds, signed_in, start_django
from calculations.periods import Month

MONTHS, SAMPLES, FEW = 60, 40, 3
MOST_PDF_SECONDS = 3


class Plant:
    """Its last month is full and still open. A preparer corrects one cell of it after another."""

    def __init__(self, folder: Path, months: int = MONTHS, lines: int = plants.LINES) -> None:
        from coatingpermits.models import Role, User
        from coatingpermits.readers.site_folder import read_site
        from coatingpermits.services.importing import import_site

        # In any time zone, this month has ended.
        self.month = Month.of(date.fromordinal(date.today().toordinal() - 2)) - 1
        plants.write_plant(folder, self.month, months, lines)
        self.user = User.objects.create(username=folder.name, role=Role.PREPARER)
        self.facility = import_site(read_site(folder), "benchmark", [self.user])
        self.client = signed_in(self.user)
        texts = self.texts()
        self.cells = iter(list(texts.items())[:: max(1, len(texts) // 250)])

    def texts(self) -> dict[str, str]:
        """From the database, whatever this process keeps."""
        from calculations.ledger import Ledger
        from coatingpermits.services.kept import Read
        from coatingpermits.services.loading import load_outline, load_site
        from coatingpermits.services.stored_cells import StoredCells

        read = Read(Ledger(load_site(self.facility, self.month, self.month)), load_outline(self.facility))
        return StoredCells(read, [self.month]).texts_and_totals()[0]

    def address(self, name: str) -> str:
        from coatingpermits.web.addresses import address

        if name == "save_cells":
            return address(name, self.facility, month=self.month)
        return address(name, self.facility, *[self.month] * (name != "facility"))

    def save_cell(self) -> Any:
        key, text = next(self.cells)
        edits = {"edits": [{"key": key, "text": f"{text}1", "seen": [text]}]}
        answer = self.client.post(self.address("save_cells"), json.dumps(edits), "application/json").json()
        require(answer["saved"][key]["status"] == "saved" and answer["results"], f"{key} was not saved.")
        return answer

    def after_writes(self, url: str, count: int) -> list[float]:
        times = []
        for _ in range(count):
            self.save_cell()
            times.append(seconds(lambda: fetch(self.client, url)))
        return times

    def after_set_up_change(self, work: Callable[[], object]) -> float:
        """Nothing that the process had read holds after it."""
        from coatingpermits.services.facilities import save_facility

        self.facility.refresh_from_db()
        save_facility(self.user, self.facility)
        return seconds(work)


def run(scratch: Path) -> Iterator[Result]:
    start_django()
    from coatingpermits.models import Entry

    plant = Plant(scratch / "plant")
    grid, standing = plant.address("grid"), plant.address("facility")
    # The first pages of a process also load its code and templates.
    first = [seconds(lambda url=url: fetch(plant.client, url)) for url in (grid, standing)]
    yield Result("The plant", f"{Entry.objects.count():,} entries on {plants.LINES} lines")
    yield latency(
        "Saving a grid cell with its verdict", [seconds(plant.save_cell) for _ in range(SAMPLES)], 100
    )
    yield latency("A month's page (the grid)", plant.after_writes(grid, SAMPLES), 200)
    yield latency("The facility's dashboard (Standing)", plant.after_writes(standing, SAMPLES), 300)
    three = plant.save_cell, *(partial(fetch, plant.client, url) for url in (grid, standing))
    afresh = map(plant.after_set_up_change, three)
    yield Result(
        "Those three, first after any other write", "{:.2f} s, {:.2f} s and {:.2f} s".format(*afresh)
    )
    yield Result("The two pages, first after a start", "{:.2f} s and {:.2f} s".format(*first))
    yield latency("The plant's home page", plant.after_writes("/", FEW))
    yield latency(
        "The same, with no write since", [seconds(lambda: fetch(plant.client, "/")) for _ in range(9)]
    )

    from pypdfium2 import PdfDocument

    pages = len(PdfDocument(fetch(plant.client, plant.address("report"))))
    usual = statistics.median(plant.after_writes(plant.address("report"), FEW))
    yield Result(
        "The plant's monthly PDF",
        f"{usual:.1f} s for {pages} pages",
        f"Under {MOST_PDF_SECONDS} s",
        usual < MOST_PDF_SECONDS,
    )
