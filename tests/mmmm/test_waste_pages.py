"""Waste allowances and recovered solvent. The drum holds 400 lb x 25 % = 100 lb of organic HAP."""

from datetime import date

import pytest

from coatingpermits import models
from tests.georgia.test_monitoring_pages import rows
from tests.mmmm.entering import line
from tests.plant import APRIL

DISPOSAL = {
    "tsdf_name": "Lakeside Treatment",
    "tsdf_address": "1 Dock Road",
    "tsdf_rules": "Part 264, subparts I and O",
    "amount_method": "Floor scale",
    "hap_method": "Quarterly analysis",
}


def claim(**others):
    return {"line": line(), "month": "2025-04", "organic_hap_lb": "100"} | DISPOSAL | others


def drum(additions=(("2025-04-20", "25"), ("", ""), ("2025-04-03", "30")), **others):
    weights = {
        "pounds": "400",
        "organic_hap_wt_pct": "25",
        "manifest_gallons": "55",
        "manifest_pounds": "400",
    }
    shipment = {"shipped": "2025-05-02", "manifest": "0123JJK"}
    own = {"line": line(), "month": "2025-04", "label": "D-1"} | rows(
        "additions", ("day", "gallons"), additions
    )
    return own | weights | shipment | others


def test_an_allowance_counts_once_its_records_are_whole(desk):
    page = desk.save("new_waste", **claim())
    assert "K002, April 2025: nothing counts" in page and "a container log with manifests" in page
    assert "container D-1's manifest number" in desk.save("new_container", **drum(manifest=""))

    row = models.Container.objects.get()
    assert [each.day for each in row.additions] == [date(2025, 4, 3), date(2025, 4, 20)]
    assert 'value="2025-04-20"' in desk.get("edit_container", row).text
    page = desk.save("edit_container", row, **drum())
    assert "K002, April 2025: 100 lb counts" in page and "does not count" not in page

    page = desk.save("new_waste", **claim(organic_hap_lb="20"))
    assert "100 lb counts" in page and "they hold 100 lb" in page


def test_a_new_allowance_starts_with_the_last_ones_facility_and_methods(desk):
    desk.save("new_waste", **claim())
    form = desk.form("new_waste", month="2025-05")
    assert {name: form[name].value() for name in DISPOSAL} == DISPOSAL
    assert not form["organic_hap_lb"].value()


def test_records_kept_elsewhere_can_only_be_unclaimed(desk):
    desk.save("new_waste", **claim(documented="on"))
    row = models.Waste.objects.get()
    assert not row.documented
    models.Waste.objects.update(documented=True)
    assert "100 lb counts" in desk.read("mmmm_waste")
    assert "nothing counts" in desk.save("edit_waste", row, **claim())


@pytest.mark.parametrize(
    ("others", "field"),
    [
        ({"organic_hap_lb": "-1"}, "organic_hap_lb"),
        ({"month": "2025-03"}, "__all__"),
        ({"month": "2025-01"}, "month"),
        ({"month": "2199-01"}, "month"),
    ],
)
def test_a_wrong_allowance_is_refused(others, field, desk):
    assert set(desk.refused("new_waste", **claim(**others))) == {field}


@pytest.mark.parametrize(
    ("others", "message"),
    [
        ({"shipped": "2025-04-10"}, "before its last addition"),
        ({"shipped": "2199-01-01"}, "has not come yet"),
        ({"additions": [("2025-04-03", "")]}, "Fill this in, or clear the row"),
        ({"additions": [("2025-04-03", "0")]}, "more than zero"),
        ({"label": "d-0"}, "already has this container"),
    ],
)
def test_a_wrong_container_is_refused_and_keeps_what_was_typed(others, message, desk):
    models.Container.objects.create(facility=desk.facility, line=line(), month=APRIL, label="D-0")
    page = desk.post("new_container", **drum(**others)).text
    assert message in page and 'value="2025-04-03"' in page
    assert "No allowance is claimed for these containers" in desk.read("mmmm_waste")


def test_what_became_of_recovered_solvent_is_listed(desk):
    transfer = {
        "line": line(),
        "day": "2025-04-30",
        "pounds": "1,200",
        "fate": "reused",
        "reentered": "False",
    }
    assert "1,200 Used again here Not in the usage entries again" in desk.save(
        "new_solvent_transfer", **transfer
    )
    assert set(desk.refused("new_solvent_transfer", **transfer, claimed_as_waste="on")) == {
        "claimed_as_waste"
    }
    assert set(desk.refused("new_solvent_transfer", **transfer | {"day": "2025-02-01"})) == {"day"}
