"""Turns a shop's authorization, and its certified rates, into limits that its usage is checked against."""

from datetime import date

from calculations import catalog
from calculations.records import Limit, Site
from calculations.texas.authorization.decision import Decision, Route
from calculations.texas.authorization.permit_by_rule import RELEASE
from calculations.texas.authorization.title_v import CERTIFIED, certified_limits
from coatingpermits import models
from coatingpermits.models import Facility, User
from coatingpermits.services import permits, records, writes
from coatingpermits.services.loading import load_site
from coatingpermits.services.writes import Refused


def decision_of(facility: Facility) -> Decision:
    return Decision(load_site(facility), facility.today)


def _standing(site: Site, day: date) -> list[Limit]:
    """Those that have not ended."""
    return [each for each in site.limits if each.effective_to is None or each.effective_to >= day]


def _has_rule_set(decision: Decision) -> bool:
    rules = catalog.rule_sets()[decision.rule_set].parts.values()
    return any(each.rule in rules for each in _standing(decision.shop.site, decision.shop.day))


def _lacks_release(decision: Decision) -> bool:
    """A site that rests on paragraph (4)(C) must stay under its rate too."""
    relies = decision.route is Route.PERMIT_BY_RULE and decision.permit_by_rule.is_released
    standing = _standing(decision.shop.site, decision.shop.day)
    return relies and all(each.citation != RELEASE.citation for each in standing)


def is_kept_to(decision: Decision) -> bool:
    return bool(decision.rule_set) and _has_rule_set(decision) and not _lacks_release(decision)


def _add(user: User, facility: Facility, limit: Limit) -> None:
    permits.save_limit(user, models.Limit(facility=facility, **records.limit_columns(limit)), ())


def keep_to(user: User, facility: Facility, route: str) -> None:
    """`route` is the result that the user saw."""
    with writes.writing(facility):
        decision = decision_of(facility)
        if decision.route != route or not decision.rule_set:
            raise Refused("No limits were added: the result is no longer the one that you saw.")
        if is_kept_to(decision):
            raise Refused("The facility already has these limits.")
        if not _has_rule_set(decision):
            permits.add_rule_set(user, facility, decision.rule_set)
        if _lacks_release(decision):
            _add(user, facility, RELEASE)


def _held(decision: Decision) -> list[Limit]:
    standing = _standing(decision.shop.site, decision.shop.day)
    return [each for each in standing if each.citation == CERTIFIED]


def rates_without_limits(decision: Decision) -> list[Limit]:
    held = {(each.quantity, each.value, each.unit) for each in _held(decision)}
    return [
        each for each in certified_limits(decision.shop) if (each.quantity, each.value, each.unit) not in held
    ]


def limit_certified_rates(user: User, facility: Facility) -> None:
    with writes.writing(facility):
        decision = decision_of(facility)
        if not certified_limits(decision.shop):
            raise Refused("First enter the rates that you certified, and the date.")
        if not (wanted := rates_without_limits(decision)):
            raise Refused("The certified rates are already limits.")
        for limit in wanted:
            if earlier := next((each for each in _held(decision) if each.quantity is limit.quantity), None):
                raise Refused(
                    f"“{earlier.name}” is already a limit, at {earlier.value:,f} {earlier.unit}. "
                    "Give it a last day under Permit and limits, then try again."
                )
            _add(user, facility, limit)
