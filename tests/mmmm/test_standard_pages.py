"""The limit, the lines' options, and the operating limits on a control."""

from datetime import date
from decimal import Decimal

import pytest

from calculations.mmmm.terms import LimitBasis, Parameter
from calculations.records import OperatingLimit
from coatingpermits import models
from coatingpermits.services.permits import STANDARD
from tests.georgia.test_monitoring_pages import STREAMS, runs
from tests.mmmm.entering import line

TERMS = {
    "source": "existing",
    "subcategory": "general_use",
    "unit": "lb/gal",
    "option": "add_on_controls",
    "compliance_date": "2025-03-01",
    "basis": "separate",
}


def test_the_limit_takes_its_value_from_the_table(desk):
    assert "Add subpart MMMM" in desk.read("permits")
    assert "Add subpart MMMM" in desk.read("new_catalog_limit")
    assert "Magnet wire 0.44 0.050 1.0 0.12" in desk.read("new_standard")
    assert "At most 2.6 lb/gal" in desk.save("new_standard", **TERMS)

    row = models.Limit.objects.get(STANDARD)
    assert desk.form("edit_standard", row)["option"].value() == "add_on_controls"
    changed = {"source": "new", "subcategory": "magnet_wire", "unit": "kg/L", "basis": "predominant_activity"}
    assert "At most 0.050 kg/L" in desk.save("edit_standard", row, **TERMS | changed)
    row.refresh_from_db()
    assert (row.rule, row.standard.basis) == ("mmmm", LimitBasis.PREDOMINANT)

    desk.save("delete_standard", row)
    assert not models.Limit.objects.filter(STANDARD)


def test_only_two_subcategories_can_predominate(desk):
    changed = {"subcategory": "high_performance", "basis": "predominant_activity"}
    assert set(desk.refused("new_standard", **TERMS | changed)) == {"basis"}


def test_a_line_is_under_one_limit_at_a_time(desk):
    desk.save("new_standard", **TERMS, lines=line("K001").pk, effective_to="2025-06-30")
    assert "covers K001 at the same time" in desk.refused("new_standard", **TERMS)["__all__"]
    assert desk.refused("new_standard", **TERMS, effective_from="2025-06-30")
    desk.save("new_standard", **TERMS, lines=line("K002").pk, effective_to="2025-06-30")
    desk.save("new_standard", **TERMS, effective_from="2025-07-01")
    assert "every line" in desk.refused("new_standard", **TERMS, effective_from="2026-01-01")["__all__"]


def test_the_agency_does_not_learn_of_a_plants_own_limit(stored_standard, desk, agency_desk):
    page = agency_desk.read("permits")
    assert "At most 2.6" not in page and "whether it applies" not in page
    assert "Another subpart MMMM limit" not in agency_desk.save("new_standard", **TERMS)
    assert "Another subpart MMMM limit covers every line" in desk.read("permits")
    assert desk.get("edit_standard", models.Limit.objects.filter(STANDARD).last()).status_code == 403


def test_each_editor_opens_only_its_own_kind_of_limit(stored_standard, desk):
    for route in ("edit_limit", "delete_limit", "edit_catalog_limit", "delete_catalog_limit"):
        assert desk.post(route, stored_standard).status_code == 404
    assert desk.get("edit_standard", models.Limit.objects.get(code="cap")).status_code == 404
    assert "no such rule" in desk.read("new_catalog_limit", rule="mmmm")


def test_a_change_of_option_is_shown_to_both_sides(desk, agency_desk):
    agency_desk.save("new_standard", **TERMS)
    change = {"line": line("K001"), "effective_from": "2025-05-01", "option": "compliant_material"}
    desk.save("new_option_change", **change)
    assert desk.refused("new_option_change", **change)
    assert "K001 from May 1, 2025: compliant material" in agency_desk.read("permits")
    assert agency_desk.get("new_option_change").status_code == 403


@pytest.fixture
def chiller(plant):
    return models.Device.objects.create(facility=plant, name="Chiller", type="condenser")


def control(device, code="K001", day="2025-04-01", **others):
    return {"line": line(code), "effective_from": day, "device": device} | others


def outlet(value, unit="°F"):
    return {"limit-outlet_temperature": value, "limit-outlet_temperature_unit": unit}


def test_operating_limits_are_asked_for_only_under_the_subpart_or_where_stored(desk, chiller):
    assert "Operating limits" not in desk.read("new_control")
    row = line().controls.get()
    row.max_outlet_temperature_f = Decimal(45)
    row.save()
    assert desk.form("edit_control", row).limits["outlet_temperature"].value() == "45"


def test_the_outlet_temperature_is_stored_once_in_either_unit(stored_standard, desk, chiller):
    flow = OperatingLimit(Parameter.CAPTURE_FLOW, Decimal(4000), "cfm")
    desk.save("new_control", **control(chiller), **outlet("45"), **{"limit-capture_flow": "4,000"})
    row = line("K001").controls.get()
    assert (row.max_outlet_temperature_f, row.operating_limits) == (45, (flow,))
    assert desk.form("new_control", line=row.line_id).limits["capture_flow"].value() == "4000"

    desk.save("edit_control", row, **control(chiller), **outlet("-5", "°C"))
    row.refresh_from_db()
    assert row.max_outlet_temperature_f is None
    assert row.operating_limits == (OperatingLimit(Parameter.OUTLET_TEMPERATURE, Decimal(-5), "°C"),)


def test_an_operating_limit_must_fit(stored_standard, desk, chiller):
    response = desk.post("new_control", **control(chiller), **outlet("4500"))
    assert "No control device runs at 4500 °F" in response.text and 'value="4500"' in response.text
    wrong = desk.refused("new_control", **control(chiller), **{"limit-combustion_temperature": "1400"})
    assert wrong == {"__all__": "Combustion temperature is not monitored on Chiller."}


def test_a_stack_test_keeps_the_operating_limits(stored_standard, desk, chiller):
    desk.save("new_control", **control(chiller), **outlet("45"))
    row = line("K001").controls.get()
    assert desk.form("edit_stack_test", row).limits["outlet_temperature"].value() == "45"
    desk.save("edit_stack_test", row, **control(chiller), **outlet("45"), **runs(STREAMS))
    row.refresh_from_db()
    assert row.runs and row.max_outlet_temperature_f == 45


def test_a_device_is_tested_or_on_a_balance_for_all_its_lines(stored_standard, desk, chiller):
    for code in ("K001", "K002"):
        desk.save("new_control", **control(chiller, code, capture_pct=90))
    balance = control(chiller, day="2025-06-01", material_balance="on")
    assert (
        "From Jun 1, 2025, Chiller would be on a tested efficiency for K002 and on a material balance"
        in desk.refused("new_control", **balance)["switch_others"]
    )
    desk.save("new_control", **balance, switch_others="on")
    switched = line().controls.last()
    assert (switched.effective_from, switched.material_balance) == (date(2025, 6, 1), True)
    assert "only one of the two" in desk.post("delete_control", switched).text

    switched = line("K001").controls.last()
    desk.save("edit_control", switched, **control(chiller, day="2025-06-01", switch_others="on"))
    assert not models.Control.objects.filter(material_balance=True)


def test_without_the_subpart_a_device_may_be_both(desk, chiller):
    desk.save("new_control", **control(chiller, "K002"))
    desk.save("new_control", **control(chiller, material_balance="on"))
