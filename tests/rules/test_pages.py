"""Browsing the catalog, and a supervisor's changes to it."""

from datetime import date
from decimal import Decimal

import pytest

from coatingpermits import models
from coatingpermits.services import rules
from coatingpermits.web.addresses import address
from tests.web.pages import errors, text

EXTREME = "oh-metal-parts-extreme-performance"
RULE = {
    "name": "Stricter enamel",
    "state": "OH",
    "citation": "OAC 3745-21-99",
    "quantity": "voc_content",
    "less_than": "False",
    "value": "3.20",
    "unit": "lb/gal",
}
FROM_JULY = RULE | {"effective_from": "2025-07-01"}


@pytest.fixture
def supervisor(signed_in):
    return signed_in("supervisor")


def newest():
    return models.AddedRule.objects.last().code


def test_the_list_is_searched_and_filtered(signed_in):
    page = text(signed_in("preparer").get(address("rules", words="coil", state="TX")))
    assert "1 found" in page and "At most 2.6 lb/gal" in page and "Add a rule" not in page


def test_a_filter_that_does_not_exist_finds_nothing(signed_in):
    assert "No rule matches" in text(signed_in("preparer").get(address("rules", state="ZZ", page="x")))


def test_a_rules_page_says_what_was_checked(signed_in):
    page = text(signed_in("reviewer").get(address("rule", "oh-printing-packaging")))
    assert "At least 70 % capture and 90 % destruction" in page
    assert "Unchecked Compared with Ohio EPA Engineering Guide 48. An alternative is unchecked." in page
    assert signed_in("reviewer").get(address("rule", "no-such-rule")).status_code == 404


def test_an_added_rule_is_audited_and_can_be_picked(plant, supervisor, signed_in):
    supervisor.post(address("new_rule"), RULE | {"counties": "Wood;  Lucas", "checked_against": "The rule"})
    change = models.Change.objects.first()
    assert (change.user.username, change.after["value"]) == ("supervisor", "3.20")
    assert rules.find_rule(newest()).counties == ("Lucas", "Wood")
    signed_in("preparer").post(address("new_catalog_limit", plant, rule=newest()))
    limit = models.Limit.objects.last()
    assert (str(limit.value), limit.rule, limit.unchecked) == ("3.20", newest(), False)


@pytest.mark.parametrize(
    ("wrong", "field"),
    [
        ({"unit": "tons"}, "unit"),
        ({"value": "-1"}, "value"),
        ({"outside": "on"}, "counties"),
        ({"effective_from": "2025-02-01", "effective_to": "2025-01-01"}, "effective_to"),
    ],
)
def test_a_bad_rule_is_refused_and_the_form_keeps_its_values(supervisor, wrong, field):
    response = supervisor.post(address("new_rule"), RULE | wrong)
    assert set(errors(response)) == {field} and 'value="Stricter enamel"' in response.text
    assert not models.AddedRule.objects.exists()


def test_superseding_leaves_a_limit_its_copy_and_the_list_says_so(plant, supervisor, signed_in):
    supervisor.post(address("supersede_rule", EXTREME), FROM_JULY)
    assert rules.find_rule(EXTREME).effective_to == date(2025, 6, 30)
    limit = models.Limit.objects.get(code="content")
    assert (limit.value, limit.effective_to) == (Decimal("3.5"), None)
    page = text(signed_in("preparer").get(address("permits", plant)))
    assert "superseded from Jul 1, 2025 by “Stricter enamel”, at most 3.20 lb/gal" in page


def test_a_successor_starts_from_the_old_terms_but_unchecked(supervisor):
    form = supervisor.get(address("supersede_rule", EXTREME)).context["form"]
    assert (form["value"].value(), form["checked_against"].value()) == ("3.5", "")
    assert form.alternatives[0]["value"].value() == "81"


def test_a_rule_is_superseded_once_and_from_a_later_day(supervisor):
    assert set(errors(supervisor.post(address("supersede_rule", EXTREME), RULE))) == {"effective_from"}
    supervisor.post(address("supersede_rule", EXTREME), FROM_JULY)
    first = newest()
    assert "already" in errors(supervisor.post(address("supersede_rule", EXTREME), FROM_JULY))["__all__"]
    assert set(errors(supervisor.post(address("supersede_rule", first), FROM_JULY))) == {"effective_from"}
    supervisor.post(address("supersede_rule", first), RULE | {"effective_from": "2026-01-01"})
    assert rules.find_rule(first).effective_to == date(2025, 12, 31)
    moved = RULE | {"effective_from": "2026-01-01", "version": 1}
    assert set(errors(supervisor.post(address("edit_rule", first), moved))) == {"effective_from"}
    assert "Delete that one first" in text(supervisor.post(address("delete_rule", first)))


def test_deleting_a_successor_restores_the_old_rule(supervisor):
    supervisor.post(address("supersede_rule", EXTREME), FROM_JULY)
    supervisor.post(address("delete_rule", newest()))
    assert rules.find_rule(EXTREME).effective_to is None


def test_a_limit_outlives_its_rules_correction_and_deletion(plant, supervisor, signed_in):
    preparer = signed_in("preparer")
    supervisor.post(address("new_rule"), RULE)
    preparer.post(address("new_catalog_limit", plant, rule=newest()), {"confirmed": "on"})
    supervisor.post(address("edit_rule", newest()), RULE | {"value": "2.30", "version": 1})
    assert "catalog's rule, which is at most 2.30" in text(preparer.get(address("permits", plant)))
    supervisor.post(address("delete_rule", newest()))
    url = address("edit_catalog_limit", plant, models.Limit.objects.last())
    assert preparer.post(url, {"category": "enamel", "version": 1}).status_code == 302
    assert str(models.Limit.objects.last().value) == "3.20"
