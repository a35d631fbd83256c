"""The emission rate, and the compliant material option, against the limit that applies."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial

from calculations.digits import comparable, shown_as
from calculations.figure import NOTHING, Figure, highest
from calculations.findings import Finding, Outcome, Working, assess, judge, unit_text
from calculations.gaps import NO_GAPS, Gap, GapKind, gap
from calculations.ledger import Ledger
from calculations.mmmm import formulas, materials
from calculations.mmmm.options import days_on, derived, initial_period, standard_of
from calculations.mmmm.rates import Rate, rates_of
from calculations.mmmm.subcategories import Applicable, applicable
from calculations.mmmm.tally import Item, Tally, explain_materials
from calculations.mmmm.terms import LimitBasis, Option, Subcategory
from calculations.periods import Month, overlaps
from calculations.records import Limit, Line
from calculations.terms import LimitPeriod, MaterialType, Quantity
from calculations.units import BASE_UNITS_IN, ZERO
from calculations.worksheet import Worksheet

_COMPLIANT_MATERIAL = "40 CFR 63.3941 and 63.3942"


def _judged(
    check: Limit,
    held_to: Applicable,
    subcategory: Subcategory,
    line: str | None,
    month: Month,
    working: Working,
) -> Finding:
    """A facility-specific limit is itself a figure, which the records may leave open."""
    bound = held_to.value_for(subcategory)
    finding = assess(replace(check, value=comparable(bound.low)), line, month, month, working)
    at_best = judge(finding.figure, replace(check, value=comparable(bound.high)))
    if standard_of(check).basis is LimitBasis.FACILITY_SPECIFIC:
        exceeds = at_best is Outcome.EXCEEDS
        value, deciding = (bound.high, finding.figure.low) if exceeds else (bound.low, finding.figure.high)
        finding = replace(finding, limit=replace(check, value=shown_as(value, deciding)))
    if held_to.doubt or (finding.outcome is Outcome.EXCEEDS and at_best is not Outcome.EXCEEDS):
        figure = replace(finding.figure, gaps=finding.figure.gaps | held_to.doubt | bound.gaps)
        why = held_to.remark if held_to.doubt else f"The limit is {bound.range_text()} {unit_text(check)}."
        because = f"It is not known which limit applies. {why}"
        return replace(finding, outcome=Outcome.UNDETERMINED, figure=figure, because=because)
    return replace(finding, remark=held_to.remark)


def _held_back(finding: Finding, pending: frozenset[Gap]) -> Finding:
    is_held = pending and finding.outcome is Outcome.COMPLIES
    return replace(finding, outcome=Outcome.UNDETERMINED, pending=pending) if is_held else finding


def _name(what: str, held_to: Applicable, subcategory: Subcategory) -> str:
    is_weighted = standard_of(held_to.activity.limit).basis is LimitBasis.FACILITY_SPECIFIC
    return f"{what}, {'facility-specific' if is_weighted else subcategory.label.lower()}"


def rate_finding(rate: Rate) -> Finding:
    ledger, limit, month = rate.ledger, rate.limit, rate.month
    standard = standard_of(limit)
    last = initial_period(standard)[-1]
    suffix = (
        f".{rate.subcategory}" if rate.is_divided and rate.subcategory is not standard.subcategory else ""
    )
    check = derived(
        limit,
        f"hap_rate{'_so_far' * (month < last)}{suffix}",
        _name("Organic HAP emission rate", rate.applicable, rate.subcategory),
    )
    finding = _judged(check, rate.applicable, rate.subcategory, None, month, rate.working)
    unfinished = gap(GapKind.INITIAL_PERIOD, "", last) if month < last else NO_GAPS
    pending = ledger.pending(ledger.lines_of(limit), rate.months) | unfinished
    if pending and finding.outcome is Outcome.EXCEEDS:
        # Unlike a total, a ratio can come down again.
        because = (
            f"At {finding.value_text} it is over the limit of {finding.limit.value:f} so far. "
            "The period is not over, and more coating can bring the rate down."
        )
        figure = replace(finding.figure, gaps=pending)
        return replace(finding, outcome=Outcome.UNDETERMINED, figure=figure, because=because)
    return _held_back(finding, pending)


def rate_findings(ledger: Ledger, limit: Limit, month: Month) -> list[Finding]:
    return [rate_finding(each) for each in rates_of(ledger, limit, month)]


@dataclass(frozen=True)
class CompliantMaterials:
    """What a line used in a month while it was on the compliant material option."""

    ledger: Ledger
    limit: Limit
    line: Line
    month: Month

    @cached_property
    def days(self) -> list[object]:
        return [*days_on(self.limit, self.line, self.month, Option.COMPLIANT_MATERIAL)]

    @cached_property
    def tally(self) -> Tally:
        entries = self.ledger.month_entries(self.line.id, self.month)
        return Tally(self.ledger, (each for each in entries if each.period in (self.month, *self.days)))

    @property
    def held_to(self) -> Applicable:
        return self.ledger.once(applicable, self.limit, self.month)

    @cached_property
    def unlogged(self) -> Figure:
        """Unknown, if the month has no entries to go by."""
        ledger, line, month = self.ledger, self.line, self.month
        is_unknown = ledger.is_missing(line, month) or ledger.amounts(line.id, month)
        return Figure.unknown(gap(GapKind.USAGE, line.id, month)) if is_unknown else NOTHING

    def _if_used(self, item: Item, figure: Figure) -> Figure:
        """In a month with a change of option, a monthly total may be from the other days."""
        in_service = sum(overlaps(day, self.line.started, self.line.ended) for day in self.month.days)
        is_sure = len(self.days) == in_service or item.use.name not in self._only_monthly
        return figure if is_sure else figure.or_nothing(gap(GapKind.DAILY_USAGE, self.line.id, self.month))

    @cached_property
    def _only_monthly(self) -> set[str]:
        entries = self.ledger.month_entries(self.line.id, self.month)
        return {each.material for each in entries} - {e.material for e in entries if e.period in self.days}

    def subcategory_of(self, item: Item) -> Subcategory:
        own = standard_of(self.limit).subcategory
        return own if self.held_to.pooled else item.product.material.subcategory or own

    def coatings(self, subcategory: Subcategory | None = None) -> list[Item]:
        found = (each for each in self.tally.items if each.kind is MaterialType.COATING)
        return [each for each in found if subcategory in (None, self.subcategory_of(each))]

    @property
    def solvents(self) -> list[Item]:
        return [each for each in self.tally.items if each.kind is not MaterialType.COATING]

    def judged_by(self, check: Limit) -> list[Item]:
        if check.quantity is Quantity.HAP_IN_SOLVENTS:
            return self.solvents
        named = (each for each in Subcategory if check.id.endswith(f".{each}"))
        return self.coatings(next(named, standard_of(self.limit).subcategory))

    def content(self, item: Item) -> Figure:
        """In lb/gal of solids."""
        return formulas.HAP_PER_SOLIDS(D=item.product.density, W_h=item.hap_pct, V_s=item.solids_pct)

    def excess_lb(self, item: Item) -> Figure:
        if item.kind is not MaterialType.COATING:
            return item.hap
        allowed = self.held_to.value_for(self.subcategory_of(item)) * BASE_UNITS_IN[self.limit.unit]
        return item.hap - formulas.ALLOWANCE(L=allowed, S=item.solids)

    def highest_content(self, subcategory: Subcategory, work: Worksheet) -> Figure:
        items = self.coatings(subcategory)
        work.section(f"Each coating on {self.line.id}, as received")
        work.table(
            (
                "Coating",
                "HAP is from",
                "Solids are from",
                "D, lb/gal",
                "W_h, %",
                "V_s, %",
                "H_c, lb/gal solids",
            ),
            (
                (
                    each.cell,
                    materials.hap_origin(each.product),
                    materials.solids_origin(each.product),
                    each.product.density,
                    each.hap_pct,
                    each.solids_pct,
                    self.content(each),
                )
                for each in items
            ),
            formulas=[formulas.HAP_PER_SOLIDS],
        )
        work.note(f"The result is the highest. {materials.THRESHOLD_NOTE}")
        explain_materials(self.tally, work)
        self.held_to.explain(work)
        worst = self.tally.highest(lambda i: self._if_used(i, self.content(i)) if i in items else NOTHING)
        return highest([self.unlogged, worst])

    def hap_in_solvents(self, work: Worksheet) -> Figure:
        work.section(f"Thinners and cleaning materials on {self.line.id}")
        work.table(
            ("Material", "W is from", "VOL, gal", "D, lb/gal", "W, % HAP", "HAP, lb"),
            (
                (i.cell, materials.hap_origin(i.product), i.gallons, i.product.density, i.hap_pct, i.hap)
                for i in self.solvents
            ),
            formulas=[formulas.MATERIAL_HAP],
        )
        work.note(f"Under this option they may hold no organic HAP. {materials.THRESHOLD_NOTE}")
        explain_materials(self.tally, work)
        solvents = self.solvents
        return self.unlogged + self.tally.sum(lambda i: self._if_used(i, i.hap) if i in solvents else NOTHING)


def material_findings(ledger: Ledger, limit: Limit, line: Line, month: Month) -> Iterator[Finding]:
    used = ledger.once(CompliantMaterials, limit, line, month)
    if not used.days or not (used.tally.uses or used.unlogged.high):
        return
    own, pending = standard_of(limit).subcategory, ledger.pending([line], [month])
    terms = {"period": LimitPeriod.MONTH, "lines": (line.id,), "citation": _COMPLIANT_MATERIAL}
    present = {used.subcategory_of(each) for each in used.coatings()} or {own}
    for each in (each for each in Subcategory if each in present):
        suffix = "" if each is own else f".{each}"
        check = derived(
            limit, f"compliant_material{suffix}", _name("Compliant coatings", used.held_to, each), **terms
        )
        working = partial(used.highest_content, each)
        yield _held_back(_judged(check, used.held_to, each, line.id, month, working), pending)
    check = derived(
        limit,
        "solvents",
        "Thinners and cleaning materials free of organic HAP",
        **terms,
        quantity=Quantity.HAP_IN_SOLVENTS,
        value=ZERO,
        unit="lb",
        compare_rounded=False,
    )
    yield assess(check, line.id, month, month, used.hap_in_solvents, pending)
