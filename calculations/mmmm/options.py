"""Which months a compliance period has, and which option a line is on."""

from dataclasses import replace
from datetime import date
from typing import Any

from calculations.mmmm.terms import LimitBasis, Option
from calculations.periods import Month, overlaps
from calculations.records import HapStandard, Limit, Line, Site

MONTHS = 12


def standard_of(limit: Limit) -> HapStandard:
    if limit.standard is None:
        raise ValueError(f"{limit.id} is not a limit of subpart MMMM.")
    return limit.standard


def limits_under(site: Site, *months: Month) -> list[Limit]:
    """The site's limits of the subpart: those in force in any of the months, or else all."""
    found = (each for each in site.limits if each.standard)
    return [each for each in found if not months or any(is_due(each, month) for month in months)]


def is_due(limit: Limit, month: Month) -> bool:
    return limit.in_force(month) and month >= Month.of(standard_of(limit).compliance_date)


def initial_period(standard: HapStandard) -> list[Month]:
    """A part of a month does not count toward the twelve."""
    first = Month.of(standard.compliance_date)
    return first.through(first + (MONTHS - 1 if standard.compliance_date.day == 1 else MONTHS))


def compliance_period(standard: HapStandard, last: Month) -> list[Month]:
    """The period that a month closes. Inside the initial period, that period so far."""
    initial = initial_period(standard)
    return (initial[0] if last <= initial[-1] else last - (MONTHS - 1)).through(last)


def determination_period(standard: HapStandard, month: Month) -> list[Month]:
    """The predominant activity is determined from the initial period, and again each year after."""
    last = min(month, initial_period(standard)[-1])
    while last + MONTHS <= month:
        last += MONTHS
    return compliance_period(standard, last)


def first_month_needed(standard: HapStandard, month: Month) -> Month:
    period = determination_period if standard.basis is LimitBasis.PREDOMINANT else compliance_period
    return min([month, *period(standard, month)])


def option_on(limit: Limit, line: Line, day: date) -> Option | None:
    """None before the compliance date, and while the line did not exist."""
    standard = standard_of(limit)
    if day < standard.compliance_date or not overlaps(day, line.started, line.ended):
        return None
    changes = (each for each in line.options if each.effective_from <= day)
    change = max(changes, key=lambda each: each.effective_from, default=None)
    return change.option if change else standard.option


def days_on(limit: Limit, line: Line, month: Month, *options: Option) -> list[date]:
    return [day for day in month.days if option_on(limit, line, day) in options]


def derived(limit: Limit, check: str, name: str, **terms: Any) -> Limit:
    """One of the checks that the limit stands for, as a limit of its own."""
    return replace(limit, id=f"{limit.id}.{check}", name=name, **terms)


def is_derived(check: Limit, limit: Limit) -> bool:
    is_alike = (check.standard, check.effective_from) == (limit.standard, limit.effective_from)
    return limit.standard is not None and is_alike and check.id.startswith(f"{limit.id}.")
