import pytest

from coatingpermits.models import Grant, User
from coatingpermits.web.addresses import address
from tests.plant import PASSWORD
from tests.web.pages import errors, text

NEW = {"username": "new", "role": "certifier", "new_password": PASSWORD, "password_again": PASSWORD}


@pytest.mark.django_db
def test_a_new_installation_offers_its_first_account_once(client):
    assert "Make the first account" in text(client.get("/", follow=True))
    assert "new (certifier)" in text(client.post("/first-account/", NEW, follow=True))
    client.post("/first-account/", NEW | {"username": "second"})
    assert [user.username for user in User.objects.all()] == ["new"]


@pytest.mark.django_db
def test_the_first_account_is_not_offered_through_a_proxy(client):
    assert client.post("/first-account/", NEW, headers={"X-Forwarded-For": "192.0.2.1"}).status_code == 403
    assert not User.objects.exists()


def test_a_real_installation_shows_no_demo_login(client, users):
    assert "demo" not in text(client.get("/sign-in/")).lower()


def test_a_certifier_adds_a_colleague_who_then_sees_the_facility(plant, signed_in, client):
    signed_in("certifier").post(address("new_colleague", plant), NEW | {"role": "preparer"})
    assert "Test Works" in text(
        client.post("/sign-in/", {"username": "new", "password": PASSWORD}, follow=True)
    )


def test_a_certifier_cannot_make_or_admit_agency_staff(plant, signed_in):
    certifier = signed_in("certifier")
    assert "role" in errors(certifier.post(address("new_colleague", plant), NEW | {"role": "supervisor"}))
    assert (
        "Agency staff"
        in errors(certifier.post(address("people", plant), {"username": "reviewer"}))["username"]
    )


def test_removed_access_ends_at_once_and_the_last_certifier_stays(plant, signed_in):
    preparer, certifier = signed_in("preparer"), signed_in("certifier")
    for grant in Grant.objects.order_by("pk"):
        certifier.post(address("revoke", plant, grant))
    assert preparer.get(address("products", plant)).status_code == 404
    assert [grant.user.username for grant in Grant.objects.all()] == ["certifier"]


def test_a_supervisor_locks_an_account_out(users, signed_in):
    reviewer = signed_in("reviewer")
    locked = {"username": "reviewer", "role": "reviewer"}
    signed_in("supervisor").post(address("edit_account", users["reviewer"]), locked)
    assert reviewer.get("/").url == "/sign-in/?next=/"


def test_a_preparer_names_the_first_certifier_and_no_more(plant, signed_in):
    Grant.objects.filter(user__username="certifier").delete()
    signed_in("preparer").post(address("people", plant), {"username": "stranger"})
    assert signed_in("stranger").get(address("people", plant)).status_code == 200
    assert signed_in("preparer").get(address("people", plant)).status_code == 403
