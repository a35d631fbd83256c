"""Permits and their limits. Each is changed only by the side that set it."""

from collections.abc import Iterator, Sequence
from itertools import count

from django.db.models import Q, QuerySet
from django.utils.text import slugify

from calculations import validation
from calculations.catalog import Rule
from calculations.findings import limit_name, limit_text
from calculations.periods import period_label
from calculations.records import Limit
from calculations.terms import Party
from calculations.validation import Problem
from coatingpermits import models
from coatingpermits.models import Facility, PermitRecord, User
from coatingpermits.services import records, rules, writes
from coatingpermits.services.access import may_change
from coatingpermits.services.loading import limits_of
from coatingpermits.services.writes import Refused, refuse

_CODE_LENGTH = 60
_TERMS = (
    "quantity",
    "cas",
    "period",
    "value",
    "unit",
    "less_than",
    "each_line",
    "before_control",
    "destruction_pct",
    "alternatives",
    "exempts",
)


def visible_limits(user: User, facility: Facility) -> QuerySet[models.Limit]:
    """A limit that a plant sets for itself, outside any permit, is not part of its profile."""
    limits = limits_of(facility).select_related("set_by_user")
    return (
        limits.filter(Q(set_by=Party.AGENCY) | Q(permit__isnull=False))
        if user.is_agency and not facility.kept_by_agency
        else limits
    )


def rule_warnings(rule: Rule, facility: Facility) -> Iterator[str]:
    """Why the rule may not be the facility's."""
    if rule.state != facility.state:
        yield f"This is not a rule of {facility.jurisdiction.name}."
    elif not rule.reaches(facility.county):
        yield f"This rule is not for the facility's county, {facility.county}."
    if rule.superseded_by and (later := rules.find_rule(rule.superseded_by)) and later.effective_from:
        values = "".join(f", {text}" for text in later.value_texts)
        yield f"This rule was superseded from {period_label(later.effective_from)} by “{later.name}”{values}."


def copy_warnings(limit: Limit, rule: Rule) -> Iterator[str]:
    """Where a rule has been corrected since the limit copied it."""
    if not rule.values:
        return
    now = rule.limit("", limit.unit if limit.unit in rule.values else "")
    if any(getattr(now, name) != getattr(limit, name) for name in _TERMS):
        yield f"It differs from the catalog's rule, which is {limit_text(now)}. Compare the two."


def _take_charge(user: User, record: PermitRecord) -> None:
    if record.pk is not None and not may_change(user, record):
        raise Refused(f"The {record.set_by} set this, so only the {record.set_by} can change it.")
    record.set_by, record.set_by_user = user.party, user


def save_permit(user: User, permit: models.Permit) -> None:
    with writes.writing(permit.facility):
        _take_charge(user, permit)
        dates = validation.date_order_problems(permit.effective_from, permit.expires, "expires")
        refuse([*writes.name_problems(permit, "number"), *dates])
        writes.save(user, permit)


def save_limit(user: User, limit: models.Limit, lines: Sequence[models.Unit]) -> None:
    with writes.writing(limit.facility):
        _take_charge(user, limit)
        record = records.limit(limit, lines)
        refuse([*validation.limit_problems(record), *_overreach(record, limit.facility)])
        limit.code = limit.code or _free_code(limit.facility, limit_name(record))
        writes.save(user, limit)
        writes.replace_rows(user, limit, "covered", [models.LimitLine(line=line) for line in lines])


def _overreach(limit: Limit, facility: Facility) -> Iterator[Problem]:
    """A plant may claim the catalog's exemptions, but not write its own way out of the agency's limit."""
    if limit.set_by is Party.AGENCY or limit.rule or not limit.exempts:
        return
    for row in limits_of(facility).filter(set_by=Party.AGENCY):
        if limit.sets_aside(records.limit(row)):
            yield Problem(
                "exempts",
                f"The agency set “{row}”. To set it aside, pick an exemption from the catalog.",
            )


def _free_code(facility: Facility, name: str) -> str:
    stem = slugify(name)[:_CODE_LENGTH].strip("-") or "limit"
    taken = {
        code.casefold()
        for code in models.Limit.objects.filter(facility=facility).values_list("code", flat=True)
    }
    return next(
        code for number in count(1) if (code := stem if number == 1 else f"{stem}-{number}") not in taken
    )


def delete_permit_record(user: User, record: PermitRecord) -> None:
    with writes.writing(record.facility):
        _take_charge(user, record)
        writes.delete(user, record)
