"""Fills the demo's own database: a login for each role, and the example plants."""

from datetime import date, datetime
from zoneinfo import ZoneInfo

from django.conf import settings
from django.contrib.auth.hashers import make_password
from django.db import transaction
from django.utils import timezone

from calculations import catalog
from coatingpermits.demo.authorization import with_authorization
from coatingpermits.demo.plants import example_plants
from coatingpermits.demo.potential import with_potential
from coatingpermits.models import Change, Role, User
from coatingpermits.services.accounts import save_account
from coatingpermits.services.importing import import_site
from coatingpermits.services.snapshots import send_month

PASSWORD = "coating-demo"
_MONTHS_SENT = 4


@transaction.atomic
def load() -> None:
    """Examples from an earlier day are replaced, unless someone has changed them. Nothing else is touched."""
    if not settings.DEMO:
        raise RuntimeError("The examples go only into the demo's data folder.")
    users = {role: _account(role) for role in Role}
    for site in example_plants(_today()):
        origin = f"example: {site.name}"
        loaded = Change.objects.filter(record_type="example", label=origin).first()
        if loaded and loaded.facility:
            is_untouched = loaded.after == {"changes": loaded.facility.changes}
            if not is_untouched or _today(loaded.at) == _today():
                continue
            loaded.facility.delete()
        site = with_authorization(with_potential(site))
        facility = import_site(site, origin, [users[Role.PREPARER], users[Role.CERTIFIER]])
        last_closed = min(site.open_months) - 1
        for month in (last_closed - (_MONTHS_SENT - 1)).through(last_closed):
            send_month(users[Role.CERTIFIER], facility, month)
        facility.refresh_from_db()
        Change.objects.create(
            facility=facility,
            record_type="example",
            record_id=facility.pk,
            label=origin,
            after={"changes": facility.changes},
        )


def _today(moment: datetime | None = None) -> date:
    return timezone.localdate(moment, ZoneInfo(catalog.states()["OH"].time_zone))


def _account(role: Role) -> User:
    account = User.objects.filter(username=role.value).first()
    if account is None:
        account = User(
            username=role.value, name=f"Demo {role.value}", role=role, password=make_password(PASSWORD)
        )
        save_account(None, account)
    return account
