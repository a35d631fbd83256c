"""Rules that are taken together, and the terms that only Texas's limits have."""

from datetime import date

import pytest

from coatingpermits import models
from coatingpermits.services import permits, rules
from coatingpermits.services.writes import Refused
from coatingpermits.web.addresses import address
from tests.texas.small_shop import key, stored
from tests.web.pages import errors, text

EXEMPTION = "tx-427-low-emissions"


@pytest.fixture
def shop(users):
    return stored(users, limits=())


def held(*names):
    return list(models.Limit.objects.values_list(*names))


def test_a_set_is_added_whole_and_once(shop, users):
    def add(**shared):
        return permits.add_rule_set(users["preparer"], shop, "tx-permit-by-rule", **shared)

    with pytest.raises(Refused):
        add(effective_from=date(2025, 5, 1), effective_to=date(2025, 4, 1))
    assert held("code") == []
    first = add(effective_to=date(2025, 4, 30))
    assert (len(first), first[0].code, first[0].operations) == (9, "pbr.five_hour", "each_booth")
    with pytest.raises(Refused, match="already in force"):
        add(effective_from=date(2025, 4, 30))
    assert add(effective_from=date(2025, 5, 1))[0].code == "pbr-2.five_hour"


def test_an_exemption_is_for_the_whole_site(shop, users):
    with pytest.raises(Refused, match="whole site"):
        permits.add_rule_set(users["preparer"], shop, EXEMPTION, [models.Unit.objects.first()])


def test_a_part_cannot_be_picked_or_superseded(shop, signed_in):
    client = signed_in("supervisor")

    listed = [
        each.id for each in client.get(address("new_catalog_limit", shop, words="115.427")).context["page"]
    ]
    assert EXEMPTION in listed and "tx-427-hour" not in listed
    assert "no such rule" in text(client.post(address("new_catalog_limit", shop, rule="tx-427-hour")))
    assert client.get(address("supersede_rule", "tx-427-hour")).status_code == 404
    assert "cannot be superseded" in text(client.get(address("supersede_rule", EXEMPTION), follow=True))
    assert held("code") == []


def test_a_set_is_picked_changed_and_deleted_as_one(shop, signed_in):
    client = signed_in("preparer")
    client.post(address("new_catalog_limit", shop, rule=EXEMPTION))
    assert held("code") == [("427.hour",), ("427.day",)]
    assert "already in force" in text(client.post(address("new_catalog_limit", shop, rule=EXEMPTION)))
    assert "Part of “Exemption for under 3 lb" in text(client.get(address("permits", shop)))

    part = models.Limit.objects.last()
    client.post(address("edit_catalog_limit", shop, part), {"version": 1, "effective_to": "2025-06-30"})
    assert held("effective_to") == [(date(2025, 6, 30),)] * 2
    assert "every limit of" in text(client.get(address("delete_catalog_limit", shop, part)))
    client.post(address("delete_catalog_limit", shop, part))
    assert held("code") == []


def test_an_unchecked_set_must_be_confirmed(shop, signed_in):
    url = address("new_catalog_limit", shop, rule="tx-451-low-emissions")

    assert "confirmed" in errors(signed_in("preparer").post(url))
    signed_in("preparer").post(url, {"confirmed": "on"})
    assert held("unchecked") == [(True,)] * 2


def test_limits_keep_their_grouping_and_their_aerosols(shop, signed_in):
    client = signed_in("preparer")
    own = {"quantity": "voc", "less_than": "False", "value": "9", "unit": "lb", "period": "week"}

    client.post(address("new_limit", shop), own | {"operations": "each_booth"})
    client.post(address("new_catalog_limit", shop, rule="tx-coil"), {"lines": key(shop, "B1")})
    assert held("operations", "without_aerosols") == [("each_booth", False), ("", True)]
    assert "without_aerosols" in errors(
        client.post(address("new_limit", shop), own | {"without_aerosols": "on"})
    )


@pytest.mark.parametrize("old", ["tx-coil", "tx-427-gallons"])
def test_a_successor_keeps_them_too(old, signed_in):
    client, url = signed_in("supervisor"), address("supersede_rule", old)
    form = client.get(url).context["form"]
    data = {field.name: str(field.value()) for field in form if field.value() not in (None, "", False)}

    client.post(url, {"less_than": "False"} | data | {"effective_from": "2030-01-01"})
    before, after = rules.find_rule(old), rules.find_rule(models.AddedRule.objects.get().code)
    assert (after.operations, after.without_aerosols) == (before.operations, before.without_aerosols)


def test_a_product_can_be_marked_as_an_aerosol(shop, signed_in):
    data = {"version": 1, "code": "EN", "type": "coating", "aerosol": "on"}
    signed_in("preparer").post(address("edit_product", shop, key(shop, "EN")), data)

    assert models.Product.objects.get(code="EN").aerosol
