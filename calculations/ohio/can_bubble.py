"""Unit code G: the can lines' VOC for a day, against what their content limits would allow together."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import partial, reduce

from calculations.checks.averages import Counted, average, over_days
from calculations.checks.bases import Basis
from calculations.checks.categories import doubt_of
from calculations.checks.daily import Applied, applied_in, unrecorded
from calculations.coatings.products import Formulation
from calculations.figure import Figure
from calculations.findings import Finding, assess
from calculations.formula import Formula
from calculations.gaps import NO_GAPS, Gap
from calculations.ledger import Ledger, Use, explain_products
from calculations.ohio.formulas import BUBBLE_ACTUAL, BUBBLE_ALLOWED, REFERENCE_SOLVENT_LB_GAL
from calculations.periods import Month, days_of
from calculations.ratios import Pair, Term, ratio_of_sums
from calculations.records import Limit
from calculations.terms import MaterialType, Quantity
from calculations.units import BASE_UNITS_IN, HUNDRED, INFINITY, ZERO
from calculations.worksheet import Row, Worksheet

SHARE = Formula("Actual as a share of allowed", "P = 100 * E / A", "%", BUBBLE_ALLOWED.citation)


def findings(limit: Limit, ledger: Ledger, months: Sequence[Month]) -> Iterator[Finding]:
    lines = ledger.lines_of(limit)
    for month in months:
        if missing := unrecorded(limit, ledger, lines, month):
            yield missing
            continue
        for applied in applied_in(limit, ledger, lines, month):
            coatings = list(_in_bubble(limit, applied))
            if any(each.use.type is MaterialType.COATING for each in coatings):
                yield assess(
                    limit, applied.line, applied.period, month, partial(_share, limit, applied, coatings)
                )


def _pounds(pair: Pair, limit: Decimal, control_pct: Decimal) -> tuple[Decimal, Decimal]:
    """Actual and allowed, for this VOC in these gallons less water."""
    if pair.voc == INFINITY or not pair.basis:
        return pair.voc, ZERO
    return (
        BUBBLE_ACTUAL(V=pair.basis, C=pair.ratio, R=control_pct),
        BUBBLE_ALLOWED(V=pair.basis, C=pair.ratio, L=limit, D=REFERENCE_SOLVENT_LB_GAL),
    )


def _as_pair(actual: Decimal, allowed: Decimal) -> Pair:
    # A thinner heavier than the reference solvent takes allowance away, which counts as so much more VOC.
    return Pair(HUNDRED * (actual + max(ZERO, -allowed)), max(ZERO, allowed))


@dataclass(frozen=True)
class _Coating:
    use: Use
    # More than one where the records do not say which applies; `which` would.
    limits: tuple[Decimal, ...]
    which: frozenset[Gap]
    # What would say whether it is in the bubble at all.
    doubt: frozenset[Gap]

    def gallon(self, formulation: Formulation, use: Use) -> Term:
        content, control = formulation.content, use.credit.vapor_pct
        cases = (
            _as_pair(*_pounds(pair, limit, pct))
            for pair in content.cases
            for limit in self.limits
            for pct in (control.low, control.high)
        )
        known = None
        if content.of_record and control.value is not None and len(self.limits) == 1:
            known = _as_pair(*_pounds(content.of_record, self.limits[0], control.value))
        return Term(tuple(dict.fromkeys(cases)), known, content.gaps | control.gaps | self.which)

    @property
    def counted(self) -> Counted:
        return Counted(self.use, Basis(self.gallon, "", "", SHARE), self.doubt)


def _in_bubble(bubble: Limit, applied: Applied) -> Iterator[_Coating]:
    """Each use that one of the content limits behind the bubble covers."""
    ledger = applied.ledger
    limits = [
        each
        for each in ledger.site.limits
        if bubble.sets_aside(each) and each.quantity is Quantity.VOC_CONTENT and each.in_force(applied.period)
    ]
    for use, doubt in applied.uses:
        coatings = [
            each for each, _ in applied.uses if each.line == use.line and each.type is MaterialType.COATING
        ]
        doubts = {
            each: found | (NO_GAPS if all(map(each.in_force, days_of(applied.period))) else applied.by_day)
            for each in limits
            if each.covers(use.line)
            and (found := doubt_of(use, each.category, coatings, applied.period, ledger.products)) is not None
        }
        values = {each: each.value * BASE_UNITS_IN[each.unit] for each in doubts}
        # No coating can be held to a limit that pure solvent would meet.
        values = {each: value for each, value in values.items() if value < REFERENCE_SOLVENT_LB_GAL}
        certain = [value for each, value in values.items() if not doubts[each]]
        possible = {min([value, *certain]) for value in values.values()} | (
            {min(certain)} if certain else set()
        )
        which = NO_GAPS.union(*doubts.values())
        if values:
            yield _Coating(use, tuple(sorted(possible)), which, doubt | (NO_GAPS if certain else which))


def _share(limit: Limit, applied: Applied, coatings: list[_Coating], work: Worksheet) -> Figure:
    counted = [each.counted for each in coatings]
    figure = average(counted, work, lambda *_: None)
    if work.recording:
        applied.explain(limit, work)
        _explain(applied, coatings, work)
        explain_products((each.use for each in coatings), work)
    return over_days(figure, counted, applied.by_day, work)


def _explain(applied: Applied, coatings: list[_Coating], work: Worksheet) -> None:
    for line in applied.lines:
        work.section(f"Control of {line.id}")
        applied.ledger.abatement[line.id].explain_control(applied.period, work)
    work.section("Actual and allowed")
    work.note(
        "V is gallons less water and exempt solvent, C their VOC content, L the coating's limit, and D "
        f"the solvent's density, {REFERENCE_SOLVENT_LB_GAL} lb/gal."
    )
    rows, pairs = [], []
    for each in coatings:
        row, pair = _row(each)
        rows.append(row)
        pairs.append(pair)
    known = [pair for pair in pairs if pair]
    actual, allowed = (
        sum((pair.voc for pair in known), ZERO) / HUNDRED,
        sum((pair.basis for pair in known), ZERO),
    )
    is_known = len(known) == len(pairs)
    work.table(
        ("Line", "Product", "V, gal", "C, lb/gal", "L, lb/gal", "R, % held back", "E, lb", "A, lb"),
        rows,
        ("Total", "", "", "", "", "", actual, allowed) if is_known else (),
        [BUBBLE_ACTUAL, BUBBLE_ALLOWED],
    )
    if is_known and allowed:
        work.apply(SHARE, E=actual, A=allowed)
    elif not is_known:
        work.note("The records leave some rows open, so the result is the range that they allow.")


def _row(coating: _Coating) -> tuple[Row, Pair | None]:
    use, term = coating.use, coating.counted
    content = reduce(
        lambda one, other: one.either(other, use.by_day), (each.content for each in use.formulations)
    )
    pair = term.term.of_record if term.gallons.high != INFINITY else None
    pounds: Row = (pair.voc / HUNDRED, pair.basis) if pair else ("unknown", "unknown")
    limit = Figure.between(coating.limits[0], coating.limits[-1], NO_GAPS)
    row = (
        use.line,
        use.cell,
        term.gallons * content.basis,
        ratio_of_sums([content]),
        limit,
        use.credit.vapor_pct,
        *pounds,
    )
    return row, pair
