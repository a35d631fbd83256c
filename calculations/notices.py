"""What a reader should know about the records, though it changes no verdict by itself."""

from collections.abc import Iterable, Iterator, Sequence

from calculations.checks.categories import same_category
from calculations.chemicals import EXEMPT_SOLVENTS, HAPS
from calculations.conditions import Condition, outstanding
from calculations.findings import limit_name
from calculations.georgia import conditions as georgia
from calculations.ledger import Ledger
from calculations.mmmm.options import limits_under
from calculations.periods import Month, days_of, period_label
from calculations.records import Line
from calculations.terms import MaterialType
from calculations.texas import conditions as texas


def conditions_outstanding(ledger: Ledger, months: Sequence[Month]) -> list[Condition]:
    asked = [georgia.of_month, texas.of_month]
    if limits_under(ledger.site):
        from calculations.mmmm import upkeep

        asked.append(upkeep.of_month)
    return outstanding(each for month in months for of_month in asked for each in of_month(ledger, month))


def apart_from(texts: Iterable[str], conditions: Iterable[Condition]) -> list[str]:
    """The notices that do not repeat one of the conditions."""
    said = {each.notice for each in conditions}
    return [each for each in dict.fromkeys(texts) if each not in said]


def notices(ledger: Ledger, months: Sequence[Month]) -> list[str]:
    found = [
        text for line in ledger.site.lines for month in months for text in _of_month(ledger, line, month)
    ]
    pooled = (text for month in months for text in texas.pooling_notices(ledger, month))
    found = [*(each.notice for each in conditions_outstanding(ledger, months)), *pooled, *found]
    for limit in ledger.site.limits:
        if limit.unchecked and any(map(limit.in_force, months)):
            found.append(
                f"{limit_name(limit)}: the catalog's value has not been checked against {limit.citation}."
            )
        is_unlisted = limit.cas and limit.cas not in HAPS and limit.cas not in EXEMPT_SOLVENTS
        if is_unlisted and any(map(limit.in_force, months)):
            found.append(
                f"{limit_name(limit)}: CAS {limit.cas} is on neither the HAP list nor the exempt list, so it "
                "is taken to be an organic solvent. The results do not hold for a solid or an inorganic gas."
            )
    return list(dict.fromkeys(found))


def even_application(ledger: Ledger, line: Line, month: Month) -> Iterator[str]:
    """The assumption, where a limit on a window of hours can rest on it."""
    limits = (each for each in ledger.site.limits if each.in_force(month) and each.covers(line.id))
    untimed = (
        each for day in ledger.days(line.id, month) for each in ledger.entries(line.id, day) if not each.run
    )
    if line.applies_evenly and any(each.period.window_hours for each in limits) and any(untimed):
        yield (
            f"Where {line.id} has a day's total with its hours and no times, the coating is assumed to be "
            "applied evenly over those hours. The plant has confirmed that it is."
        )


def _of_month(ledger: Ledger, line: Line, month: Month) -> Iterator[str]:
    yield from even_application(ledger, line, month)
    content_limits = [
        limit
        for limit in ledger.site.limits
        if limit.quantity.is_content and limit.in_force(month) and line in ledger.lines_of(limit)
    ]
    first_use = {entry.material: entry.period for entry in reversed(ledger.month_entries(line.id, month))}
    for use in ledger.month_uses(line.id, month):
        for formulation in use.formulations:
            for composition, _ in formulation.parts:
                code = composition.material.code
                first_sheet = min(ledger.products.timelines[code])
                if days_of(first_use[use.name])[0] < first_sheet:
                    yield (
                        f"{code} was used before its first data sheet, of {period_label(first_sheet)}; "
                        "that sheet is applied."
                    )
                yield from (f"{code} ({composition.label}): {text}" for text in composition.notices)
            category = formulation.category
            covered = any(
                not limit.category or same_category(limit.category, category) for limit in content_limits
            )
            if content_limits and category and use.type is MaterialType.COATING and not covered:
                yield f"No content limit on {line.id} covers {use.name}, whose category is “{category}”."
    if content_limits:
        # With monthly totals the month is judged as a whole.
        periods = {day: ledger.uses(line.id, day) for day in ledger.periods(line.id, month)}
        by_month = any(use.type is not MaterialType.CLEANUP for use in periods.get(month, []))
        for period, uses in ({month: ledger.month_uses(line.id, month)} if by_month else periods).items():
            types = {use.type for use in uses}
            if MaterialType.THINNER in types and MaterialType.COATING not in types:
                yield (
                    f"{line.id} has thinner but no coating for {period_label(period)}, "
                    "so it is in no daily average."
                )
