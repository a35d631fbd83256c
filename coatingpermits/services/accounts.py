"""Accounts, and who works on which facility."""

from django.db import transaction

from calculations.validation import Problem
from coatingpermits.models import Facility, Grant, Role, User
from coatingpermits.services import writes
from coatingpermits.services.writes import Refused


@transaction.atomic
def save_account(actor: User | None, account: User) -> None:
    if User.objects.filter(username__iexact=account.username).exclude(pk=account.pk).exists():
        raise Refused(Problem("username", "This username is taken."))
    stored = writes.stored_copy(account)
    if stored and stored.party is not account.party:
        raise Refused(
            Problem("role", "An account cannot move between a plant and the agency. Make a new one.")
        )
    if stored and account == actor and (not account.is_active or account.role != stored.role):
        raise Refused("You cannot change your own role or lock yourself out. Ask another supervisor.")
    writes.save(actor, account)


@transaction.atomic
def create_first_account(account: User) -> None:
    if User.objects.exists():
        raise Refused("This installation already has an account. Sign in instead.")
    save_account(None, account)


def grant(actor: User, facility: Facility, account: User) -> None:
    """The account may be a new one."""
    with writes.writing(facility):
        if account.is_agency:
            raise Refused(
                Problem("username", "Agency staff see only what a plant sends, so they cannot be added.")
            )
        if account.pk is None:
            save_account(actor, account)
        if facility.grants.filter(user=account).exists():
            raise Refused(Problem("username", f"{account} already has access."))
        writes.save(actor, Grant(facility=facility, user=account))
        stored = Facility.objects.get(pk=facility.pk)
        if stored.kept_by_agency:
            stored.kept_by_agency = facility.kept_by_agency = False
            writes.save(actor, stored)


def revoke(actor: User, access: Grant) -> None:
    with writes.writing(access.facility):
        certifiers = access.facility.grants.filter(user__role=Role.CERTIFIER, user__is_active=True)
        if list(certifiers) == [access]:
            raise Refused("A facility needs a certifier. Add another one first.")
        writes.delete(actor, access)
