"""After any sequence of edits, what is kept in memory and what is stored equal a fresh evaluation."""

from contextlib import suppress
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from itertools import count

import pytest
from django.db import transaction
from django.test import Client
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule, run_state_machine_as_test

from calculations.periods import Month
from coatingpermits import models
from coatingpermits.readers.site_folder import read_site
from coatingpermits.services import facilities, kept, permits, portfolio, products, rules, snapshots, usage
from coatingpermits.services.cells import Column, Edit, Kind, Status, save_cells
from coatingpermits.services.importing import import_site
from coatingpermits.services.loading import load_site
from coatingpermits.services.stored_cells import StoredCells
from coatingpermits.services.writes import Refused
from tests.api.calling import ENTRY, READING, Caller, at, readings_of
from tests.home.doing import MARCH_4, sign
from tests.imports.uploading import HEAD, Upload
from tests.plant import APRIL, MARCH, cell
from tests.speed.fresh import assert_ledger_is_fresh, assert_rows_are_fresh

MAY, APRIL_1, APRIL_2, MAY_1 = Month(2025, 5), date(2025, 4, 1), date(2025, 4, 2), date(2025, 5, 1)
MONTHS = st.sampled_from([APRIL, MARCH, MAY])
DAYS = st.sampled_from([APRIL_1, APRIL_2, date(2025, 4, 30), MAY_1, MARCH_4])
PERIODS = DAYS | MONTHS
LINES, PRODUCTS = st.sampled_from(["K001", "K002"]), st.sampled_from(["EN", "PR", "Blend", "WA"])
NUMBERS = st.sampled_from(["2", "2.0", "400", "0", ""])
_NUMBERS = count()


class Plant(RuleBasedStateMachine):
    """The test plant, changed through the services, the import pages and the API."""

    def __init__(self, site, reviewer, clock):
        super().__init__()
        clock.today = date(2025, 5, 10)
        self.user = models.User.objects.create(username=f"user{next(_NUMBERS)}", role=models.Role.CERTIFIER)
        self.pk = import_site(site, "test", [self.user]).pk
        self.reviewer, self.clock, self.uploads = reviewer, clock, []
        self.client, self.api = Client(), Caller(self.user)
        self.client.force_login(self.user)
        self.look_back()

    @property
    def plant(self):
        return models.Facility.objects.get(pk=self.pk)

    def own(self, model, **which):
        return model.objects.filter(facility=self.pk, **which).last()

    def unit(self, code):
        return self.own(models.Unit, code=code)

    def type_in(self, key, text):
        read = kept.read(self.plant, lambda limits: MARCH, MAY)
        seen = StoredCells(read, MARCH.through(MAY)).texts_and_totals()[0].get(key, "")
        # A conflict would mean that the grid showed what the database does not have.
        assert save_cells(self.user, self.plant, [Edit(key, text, [seen])])[key].status is not Status.CONFLICT

    @invariant()
    def is_fresh(self):
        assert_ledger_is_fresh(self.plant, MARCH, APRIL)
        assert_rows_are_fresh(self.plant, self.user, self.reviewer)

    @rule()
    def look_back(self):
        """As a process would that has missed several writes."""
        assert_ledger_is_fresh(self.plant, APRIL, MAY)

    def teardown(self):
        self.look_back()

    @rule(cells=st.lists(st.tuples(PERIODS, PRODUCTS, LINES, NUMBERS), min_size=1, max_size=3))
    def enter(self, cells):
        for period, product, line, text in cells:
            self.type_in(cell(self.plant, period, product, line), text)

    @rule(day=DAYS)
    def recover_cleanup(self, day):
        for kind, text in ((Kind.USED, "5"), (Kind.RECOVERED, "1")):
            self.type_in(cell(self.plant, day, "WA", kind=kind), text)

    @rule(period=PERIODS, text=NUMBERS)
    def enter_hours(self, period, text):
        self.type_in(Column(Kind.HOURS, self.unit("K001").pk, "h").cell_key(period), text)

    @rule(month=MONTHS, text=NUMBERS)
    def enter_amount(self, month, text):
        self.type_in(Column(Kind.AMOUNT, self.unit("P001").pk, "lb", what="voc").cell_key(month), text)

    @rule(day=DAYS, text=NUMBERS)
    def enter_recovery(self, day, text):
        self.type_in(Column.of_recovery(self.unit("K002").pk, "kg", None).cell_key(day), text)

    @rule(to=PERIODS)
    def move_entry(self, to):
        if entry := self.own(models.Entry):
            entry.period = to
            with suppress(Refused):
                usage.save_record(self.user, entry)

    @rule(day=DAYS)
    def roll_back(self, day):
        with transaction.atomic():
            self.enter([(day, "EN", "K001", "77")])
            assert_ledger_is_fresh(self.plant, MARCH, APRIL)
            transaction.set_rollback(True)

    @rule(day=DAYS)
    def bypass(self, day):
        start, end = (datetime.combine(day, time(hour)) for hour in (10, 12))
        event = models.Event(facility=self.plant, line=self.unit("K002"), start=start, end=end, kind="bypass")
        with suppress(Refused):
            usage.save_record(self.user, event)

    @rule(month=MONTHS, code=st.sampled_from(["K002", "P001"]), is_idle=st.booleans())
    def set_idle(self, month, code, is_idle):
        with suppress(Refused):
            usage.set_idle(self.user, self.unit(code), month, is_idle)

    @rule(month=MONTHS, step=st.sampled_from([usage.close_month, usage.reopen_month, snapshots.send_month]))
    def take_step(self, month, step):
        with suppress(Refused):
            step(self.user, self.plant, month)

    @rule(product=st.sampled_from(["PR", "EN"]), volatiles=st.sampled_from([None, 20, 50]))
    def correct_sheet(self, product, volatiles):
        revision = self.own(models.Revision, product__code=product)
        revision.volatile_wt_pct = volatiles and Decimal(volatiles)
        products.save_revision(self.user, revision, [])

    @rule(capture=st.sampled_from([None, 50, 90]))
    def change_control(self, capture):
        """With no capture, the line goes on a material balance."""
        device, control = self.own(models.Device), self.own(models.Control)
        device.type = "thermal_oxidizer" if capture else "carbon_adsorber"
        control.device, control.material_balance = device, not capture
        control.capture_pct = control.destruction_pct = capture and Decimal(capture)
        with suppress(Refused):
            facilities.save_device(self.user, device)
            facilities.save_control(self.user, control)

    @rule(pounds=st.sampled_from([10, 130]), period=st.sampled_from(["day", "week", "hour", "month"]))
    def agency_sets_limit(self, pounds, period):
        limit = self.own(models.Limit, set_by="agency") or models.Limit(facility=self.plant, quantity="voc")
        limit.period, limit.value, limit.unit = period, Decimal(pounds), "lb"
        permits.save_limit(self.reviewer, limit, [])

    @rule()
    def agency_supersedes_rule(self):
        draft = rules.successor_draft(rules.find_rule("oh-metal-parts-extreme-performance"))
        draft.value, draft.effective_from = Decimal(1), APRIL_1
        with suppress(Refused):
            rules.save_rule(self.reviewer, draft)

    @rule(begin=st.sampled_from([MARCH, APRIL]))
    def begin_records(self, begin):
        plant = self.plant
        plant.records_begin = begin
        facilities.save_facility(self.user, plant)

    @rule(day=st.integers(10, 12))
    def upload(self, day):
        upload = Upload(self.client, self.plant, f"{HEAD}2025-04-{day},K001,EN,3,gal\n")
        if upload.save(months_confirmed="on").batch.state == models.Import.State.SAVED:
            self.uploads.append(upload)

    @rule()
    def undo(self):
        if self.uploads:
            self.uploads.pop().undo()

    @rule(day=DAYS)
    def send_usage(self, day):
        self.api("POST", at(self.plant, "/usage"), {"entries": [ENTRY | {"period": str(day)}]})

    @rule()
    def send_reading(self):
        if self.own(models.Device).type == "thermal_oxidizer":
            self.api("POST", readings_of(self.api, self.plant), {"readings": [READING]})

    @rule()
    def sign_report(self):
        sign(self.user, self.plant)

    @rule(days=st.sampled_from([1, 6, 22]))
    def wait(self, days):
        self.clock.today += timedelta(days=days)


@pytest.fixture
def new_plant(users, site_folder, clock, monkeypatch):
    monkeypatch.setattr(portfolio, "BUDGET_MS", 10**6)
    site = read_site(site_folder)
    return lambda: Plant(site, users["supervisor"], clock)


def test_after_any_edits(new_plant):
    budget = {"max_examples": 6, "stateful_step_count": 15}
    run_state_machine_as_test(
        new_plant, settings=settings(**budget, deadline=None, suppress_health_check=list(HealthCheck))
    )


def test_after_each_kind_of_edit(new_plant):
    """Chance may pass over a kind, or have it refused. Here each one changes the records."""
    plant = new_plant()
    for name, *arguments in [
        ("upload", 10),
        ("undo",),
        ("enter", [(APRIL_1, "EN", "K001", "2"), (APRIL_2, "EN", "K002", "400")]),
        ("enter", [(APRIL_1, "EN", "K001", "2.0"), (APRIL, "Blend", "K001", "2")]),
        ("enter", [(APRIL_1, "EN", "K001", "")]),
        ("recover_cleanup", APRIL_1),
        ("enter_hours", APRIL_1, "2"),
        ("set_idle", APRIL, "P001", True),
        ("set_idle", APRIL, "P001", False),
        ("enter_amount", APRIL, "400"),
        ("bypass", APRIL_2),
        ("move_entry", APRIL_1),
        ("send_reading",),
        ("send_usage", APRIL_2),
        ("change_control", None),
        ("enter_recovery", APRIL_2, "2"),
        ("correct_sheet", "EN", 20),
        ("agency_sets_limit", 10, "hour"),
        # An hour can run across midnight, so April now rests on the first of May too.
        ("enter", [(MAY_1, "EN", "K001", "2")]),
        ("take_step", APRIL, usage.close_month),
        ("take_step", MARCH, usage.reopen_month),
        ("move_entry", MARCH_4),
        ("begin_records", APRIL),
    ]:
        before = repr(load_site(plant.plant, MARCH, APRIL))
        getattr(plant, name)(*arguments)
        assert repr(load_site(plant.plant, MARCH, APRIL)) != before, f"{name} changed nothing."
        plant.is_fresh()
    for name, *arguments in [
        ("take_step", APRIL, snapshots.send_month),
        ("agency_supersedes_rule",),
        ("roll_back", MARCH_4),
        ("wait", 6),
        # Its year is not over, so the first of June alters it.
        ("sign_report",),
        ("wait", 22),
    ]:
        getattr(plant, name)(*arguments)
        plant.is_fresh()
    assert (models.Snapshot.objects.count(), models.AddedRule.objects.count()) == (1, 1)
    plant.look_back()
