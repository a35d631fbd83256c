"""The forms that give a plant its limits. The test plant is in Wood County, Ohio."""

from dataclasses import replace
from decimal import Decimal

import pytest

from calculations import catalog
from calculations.records import Alternative
from calculations.terms import Quantity
from coatingpermits import models
from coatingpermits.services import records
from coatingpermits.web.addresses import address
from tests.plant import MARCH
from tests.web.pages import errors, text

CONTENT = {"quantity": "voc_content", "less_than": "False", "value": "3", "unit": "lb/gal"}
CAPTURE = {"quantity": "capture", "value": "75", "unit": "%", "destruction_pct": "90"}


@pytest.fixture
def preparer(signed_in):
    return signed_in("preparer")


@pytest.fixture
def pick(plant, preparer):
    return lambda rule, **data: preparer.post(address("new_catalog_limit", plant, rule=rule), data)


def newest():
    return records.limit(models.Limit.objects.last())


def with_rows(*rows):
    data = {f"alternatives-{n}-{key}": value for n, row in enumerate(rows) for key, value in row.items()}
    return CONTENT | data | {"alternatives-TOTAL_FORMS": len(rows), "alternatives-INITIAL_FORMS": 0}


def test_the_facilitys_state_and_county_come_first(plant, preparer):
    response = preparer.get(address("new_catalog_limit", plant, words="extreme performance"))
    ids = [each.id for each in response.context["page"]]
    assert ids[0] == "oh-metal-parts-extreme-performance" and all(each.startswith("oh-") for each in ids)
    assert text(response).count("Not this county") == 4


@pytest.mark.parametrize(
    ("rule", "warning"),
    [("oh-26-metallic-baked", "not for the facility's county, Wood"), ("tx-coil", "not a rule of Ohio")],
)
def test_a_rule_of_another_place_carries_a_warning(plant, preparer, pick, rule, warning):
    assert warning in text(preparer.get(address("new_catalog_limit", plant, rule=rule)))
    pick(rule)
    assert warning in text(preparer.get(address("permits", plant)))


@pytest.mark.parametrize(
    "rule",
    [
        "oh-vinyl",
        "oh-control-81-90",
        "oh-cans-bubble",
        "oh-de-minimis-hap",
        "oh-metal-parts-exemption-15-pounds",
    ],
)
def test_a_limit_copies_all_of_its_rule_and_keeps_it_when_changed(plant, preparer, pick, rule):
    pick(rule, confirmed="on", value="99")
    assert replace(newest(), id="x") == catalog.rules()[rule].limit("x")
    url = address("edit_catalog_limit", plant, models.Limit.objects.last())
    assert preparer.post(url, {"version": 1, "value": "99"}).status_code == 302
    assert replace(newest(), id="x") == catalog.rules()[rule].limit("x")


def test_an_unchecked_value_needs_confirming_and_stays_marked(pick):
    assert set(errors(pick("oh-metal-parts-clear"))) == {"confirmed"}
    pick("oh-metal-parts-clear", confirmed="on")
    assert (newest().value, newest().unchecked) == (Decimal("4.3"), True)


def test_a_rule_with_no_value_asks_for_it(plant, preparer, pick):
    typed = {"name": "Oxidizer", "unit": "%", "destruction_pct": "95"}
    assert set(errors(pick("oh-control-by-permit", **typed))) == {"value"}
    assert set(errors(pick("oh-control-by-permit", value="101", **typed))) == {"value"}
    pick("oh-control-by-permit", value="58", **typed)
    url = address("edit_catalog_limit", plant, models.Limit.objects.last())
    preparer.post(url, typed | {"value": "85", "version": 1})
    assert (newest().value, newest().destruction_pct, newest().unchecked) == (85, 95, False)


def test_a_rule_in_two_units_gives_the_chosen_ones_value(pick):
    pick("ga-wire", unit="kg/L", confirmed="on")
    assert (str(newest().value), newest().unit) == ("0.20", "kg/L")


def test_a_reference_cannot_be_picked(pick):
    assert "no such rule" in text(pick("us-mmmm-general-use", confirmed="on"))
    assert models.Limit.objects.count() == 2


@pytest.mark.parametrize(("gallons", "verdict"), [("15", "not_applicable"), ("14", "exceeds")])
def test_an_exemption_sets_a_content_limit_aside_only_while_met(plant, preparer, gallons, verdict):
    # March 3 has 15 gallons; March 4 averages 4.0 lb/gal against 3.5.
    own = {"quantity": "coating_gallons", "less_than": "False", "unit": "gal", "period": "day"}
    own |= {"value": gallons, "each_line": "on", "exempts": "OAC 3745-21-09(U)(1)"}
    preparer.post(address("new_limit", plant), own)
    assert "set aside: Metal parts, extreme" in text(preparer.get(address("permits", plant)))
    standing = preparer.get(address("standing", plant, MARCH)).context["standing"]
    (content,) = (each for each in standing.limits if each.limit.id == "content")
    assert content.findings[-1].outcome == verdict


def test_an_own_limit_takes_alternatives_and_loses_them_with_its_quantity(plant, preparer):
    preparer.post(address("new_limit", plant), with_rows(CAPTURE, {"unit": "lb/gal"}))
    assert newest().alternatives == (Alternative(Quantity.CAPTURE, Decimal(75), "%", Decimal(90)),)
    assert "or at least 75 % capture and 90 % destruction" in text(preparer.get(address("permits", plant)))
    url = address("edit_limit", plant, models.Limit.objects.last())
    preparer.post(url, CAPTURE | {"less_than": "False", "version": 1})
    assert (newest().quantity, newest().period, newest().alternatives) == ("capture", "day", ())


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        ({"value": "120"}, "cannot be over 100"),
        ({"value": ""}, "Give its value"),
        ({"quantity": ""}, "Choose what it limits"),
        ({"unit": "lb"}, "is given in %"),
    ],
)
def test_a_bad_alternative_is_refused_in_its_row(plant, preparer, wrong, message):
    response = preparer.post(address("new_limit", plant), with_rows(CAPTURE | wrong))
    assert message in text(response) and 'value="90"' in response.text
    assert models.Limit.objects.count() == 2


def test_an_amount_needs_its_period(plant, preparer):
    response = preparer.post(address("new_limit", plant), CONTENT | {"quantity": "voc", "unit": "tons"})
    assert set(errors(response)) == {"period"}


def test_a_plant_cannot_write_its_own_exemption_from_the_agencys_limit(plant, preparer, pick):
    models.Limit.objects.update(set_by="agency")
    own = CONTENT | {"quantity": "voc", "unit": "tons", "period": "day", "exempts": "OAC"}
    assert set(errors(preparer.post(address("new_limit", plant), own))) == {"exempts"}
    assert pick("oh-metal-parts-exemption-10-gallons", confirmed="on").status_code == 302
