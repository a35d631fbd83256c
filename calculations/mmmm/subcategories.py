"""Which subcategory a use belongs to, and which limit a plant with several is held to."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from calculations.coatings.products import Formulation
from calculations.digits import comparable
from calculations.figure import NOTHING, Figure, quotient, total
from calculations.gaps import NO_GAPS, Gap, GapKind, gap
from calculations.ledger import Ledger, Use
from calculations.mmmm import formulas, limits
from calculations.mmmm.options import compliance_period, determination_period, standard_of
from calculations.mmmm.tally import Doubt, Tally
from calculations.mmmm.terms import LimitBasis, Subcategory
from calculations.periods import Month, days_of
from calculations.ratios import Term, ratio_of_sums
from calculations.records import Limit, Line
from calculations.terms import MaterialType, Quantity
from calculations.units import BASE_UNITS_IN, HUNDRED, ZERO
from calculations.worksheet import SILENT, Worksheet, as_typed


def subcategory_of(coating: Formulation, limit: Limit) -> Subcategory:
    """A mix has that of its first coating."""
    parts = [each.material for each, _ in coating.parts]
    first = next((each for each in parts if each.type is MaterialType.COATING), parts[0])
    return first.subcategory or standard_of(limit).subcategory


def among(uses: Iterable[Use], limit: Limit) -> set[Subcategory]:
    coatings = (each for use in uses if use.type is MaterialType.COATING for each in use.formulations)
    return {subcategory_of(each, limit) for each in coatings}


def doubt_for(ledger: Ledger, limit: Limit, line: str, month: Month, wanted: Subcategory) -> Doubt:
    """Thinner and cleaning go with the line's coatings of the month, unless an entry names its coating."""
    present = among(ledger.month_uses(line, month), limit)

    def doubt(use: Use) -> frozenset[Gap] | None:
        own = among([use], limit)
        if use.added_to:
            own = {subcategory_of(each, limit) for each in ledger.products.during(use.added_to, month)}
        found = own or present or set(Subcategory)
        if wanted not in found:
            return None
        which = gap(GapKind.ENTRY_DETAIL, line, month, f"which coating {use.name} went with")
        return NO_GAPS if len(found) == 1 else use.by_day if own and use.by_day else which

    return doubt


def stated(ledger: Ledger, line: Line, month: Month, quantity: Quantity) -> Figure | None:
    """A month that is known only by its opening totals, or not at all. None if it has entries, or is idle."""
    if ledger.is_missing(line, month):
        return Figure.unknown(ledger.usage_wanted(line, month))
    if not (amounts := ledger.amounts(line.id, month)):
        return None
    found = [each.value * BASE_UNITS_IN[each.unit] for each in amounts if each.quantity is quantity]
    wanted = gap(GapKind.AMOUNT, line.id, month, quantity.label.lower().replace("hap", "HAP"))
    return Figure.given(sum(found, ZERO) if found else None, wanted)


def undivided(line: Line, month: Month) -> frozenset[Gap]:
    return gap(GapKind.USAGE, line.id, month, "entries in place of totals, to tell the subcategories apart")


def _solids_of_month(ledger: Ledger, limit: Limit, line: Line, month: Month) -> dict[Subcategory, Figure]:
    """From its entries. Any part of a monthly total may be from before the compliance date."""
    start = standard_of(limit).compliance_date
    entries = [each for each in ledger.month_entries(line.id, month) if days_of(each.period)[-1] >= start]
    is_partial = max(month.first_day, line.started) < start
    sure = [each for each in entries if not (is_partial and each.period == month)]
    found = {}
    for each in among(ledger.summed(entries), limit):
        doubt = doubt_for(ledger, limit, line.id, month, each)
        whole, least = (Tally(ledger, counted, doubt).solids for counted in (entries, sure))
        by_day = gap(GapKind.DAILY_USAGE, line.id, month) if is_partial else NO_GAPS
        found[each] = Figure.between(least.low, whole.high, whole.gaps | by_day, whole.value)
    return found


@dataclass(frozen=True)
class Activity:
    """The coating solids of each subcategory over some months, on all of the limit's lines."""

    ledger: Ledger
    limit: Limit
    months: Sequence[Month]

    @cached_property
    def solids(self) -> dict[Subcategory, Figure]:
        cells = [(line, month) for line in self.ledger.lines_of(self.limit) for month in self.months]
        parts = [self.ledger.once(_solids_of_month, self.limit, *cell) for cell in cells]
        # A month without entries may hold the plant's own subcategory, or any that the other months do.
        held = {standard_of(self.limit).subcategory, *(each for part in parts for each in part)}
        for cell in cells:
            if (whole := stated(self.ledger, *cell, Quantity.SOLIDS_GALLONS)) is not None:
                parts.append(
                    dict.fromkeys(held, whole.or_nothing(undivided(*cell)) if len(held) > 1 else whole)
                )
        found = {each: total(part.get(each, NOTHING) for part in parts) for each in Subcategory}
        return {each: figure for each, figure in found.items() if figure.high}

    def value_of(self, subcategory: Subcategory) -> Decimal:
        return limits.limit_of(subcategory, standard_of(self.limit).source, self.limit.unit)

    def share_pct(self, subcategory: Subcategory) -> Figure:
        own = self.solids.get(subcategory, NOTHING)
        others = total(figure for each, figure in self.solids.items() if each is not subcategory)
        if not others.high:
            return Figure.exact(HUNDRED if own.high else ZERO)
        low = quotient(own.low * HUNDRED, own.low + others.high)
        high = min(HUNDRED, quotient(own.high * HUNDRED, own.high + others.low))
        return Figure.between(
            low, high, own.gaps | others.gaps, formulas.SHARE(S=own, S_all=own + others).value
        )

    @cached_property
    def weighted_limit(self) -> Figure:
        """The facility-specific limit, in the limit's unit."""
        values = {each: self.value_of(each) for each in self.solids or [standard_of(self.limit).subcategory]}
        gaps = NO_GAPS.union(*(each.gaps for each in self.solids.values()))
        if not self.solids or not all(each.high.is_finite() for each in self.solids.values()):
            return Figure.between(min(values.values()), max(values.values()), gaps)
        return ratio_of_sums([Term.weighted(values[each], solids) for each, solids in self.solids.items()])

    def explain(self, work: Worksheet) -> None:
        basis, unit = standard_of(self.limit).basis, self.limit.unit
        span = f"{self.months[0].label} to {self.months[-1].label}"
        whole = total(self.solids.values())
        allowed = {each: formulas.ALLOWANCE(L=self.value_of(each), S=S) for each, S in self.solids.items()}
        is_weighted = basis is LimitBasis.FACILITY_SPECIFIC
        last = 5 if is_weighted else 3
        work.section(f"{'Facility-specific limit' if is_weighted else 'Predominant activity'}, {span}")
        work.table(
            ("Subcategory", "S, gal solids", "P, %", f"L, {unit}", "A")[:last],
            (
                (each.label, S, self.share_pct(each), as_typed(self.value_of(each)), allowed[each])[:last]
                for each, S in self.solids.items()
            ),
            ("All", whole, "", "", total(allowed.values()))[:last],
            (formulas.SHARE, formulas.ALLOWANCE)[: 1 + is_weighted],
        )
        if is_weighted and whole.high:
            work.apply(formulas.facility_limit(unit), A=total(allowed.values()), S_all=whole)


@dataclass(frozen=True)
class Applicable:
    """The limit for a month. With no `pooled` limit, each subcategory is held to its own."""

    activity: Activity
    pooled: Figure | None = None
    remark: str = ""
    # What would say whether the pooled limit may be used at all.
    doubt: frozenset[Gap] = NO_GAPS

    def value_for(self, subcategory: Subcategory) -> Figure:
        return self.pooled or Figure.exact(self.activity.value_of(subcategory))

    def explain(self, work: Worksheet = SILENT) -> None:
        if work.recording and self.remark:
            self.activity.explain(work)
            work.note(self.remark)


def applicable(ledger: Ledger, limit: Limit, month: Month) -> Applicable:
    standard = standard_of(limit)
    if standard.basis is not LimitBasis.PREDOMINANT:
        activity = Activity(ledger, limit, compliance_period(standard, month))
        if standard.basis is LimitBasis.SEPARATE:
            return Applicable(activity)
        remark = "The limit is facility-specific: the subcategories' limits, weighted by their solids."
        return Applicable(activity, activity.weighted_limit, remark)
    activity = Activity(ledger, limit, determination_period(standard, month))
    share, name = activity.share_pct(standard.subcategory), standard.subcategory.label
    found = f"{name} had {share.text(beside=limits.PREDOMINANT_PCT)} % of the solids"
    found += f" in the period to {activity.months[-1].label}"
    if comparable(share.high) < limits.PREDOMINANT_PCT:
        return Applicable(
            activity, None, f"{found}. That is under 90 %, so each subcategory has its own limit."
        )
    own = Figure.exact(activity.value_of(standard.subcategory))
    if comparable(share.low) < limits.PREDOMINANT_PCT:
        remark = f"The records do not show whether {name.lower()} had 90 % of the solids."
        return Applicable(activity, own, remark, share.gaps)
    return Applicable(activity, own, f"{found}, so its limit covers all coating.")
