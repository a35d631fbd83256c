"""The daily volume-weighted average: Ohio's unit codes A (less water) and B (per solids, controlled)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial, reduce

from calculations import catalog
from calculations.coatings.formulas import GUIDE_48
from calculations.coatings.products import Formulation
from calculations.digits import comparable
from calculations.figure import Figure, highest, one_of, total
from calculations.findings import Finding, Outcome, assess
from calculations.formula import Formula
from calculations.gaps import NO_GAPS, Gap, GapKind, gap
from calculations.ledger import Ledger, Use, explain_products, explain_weighed
from calculations.periods import Month, Period, days_of
from calculations.ratios import Pair, Term, best_case, of_record, pair_total, ratio_of_sums, worst_case
from calculations.records import Limit, Line
from calculations.terms import MaterialType, Quantity
from calculations.units import HUNDRED, INFINITY, ZERO
from calculations.worksheet import Row, Worksheet

_CITATION = f"OAC 3745-21-09(B)(1); {GUIDE_48}"
AVERAGE = Formula("Volume-weighted average", "C_avg = E / G", "lb/gal", f"{_CITATION}, example 8")
PER_SOLIDS = Formula(
    "Average per gallon of solids", "C_avg = E / G", "lb/gal solids", f"{_CITATION}, example 2"
)
AFTER_CONTROL = Formula("VOC in a gallon, after control", "c = C * (1 - R / 100)", "lb/gal")
POUNDS = Formula("VOC", "E = V * c", "lb")
NET_GALLONS = Formula("Gallons less water and exempt", "G = V * g", "gal")
SOLIDS_GALLONS = Formula("Gallons of solids", "G = V * g", "gal")


@dataclass(frozen=True)
class _Counted:
    """A use that the limit covers, or may cover: `doubt` would say whether it does."""

    use: Use
    per_solids: bool
    doubt: frozenset[Gap] = NO_GAPS

    @property
    def is_coating(self) -> bool:
        return self.use.type is MaterialType.COATING

    @property
    def gallons(self) -> Figure:
        return self.use.total_gallons

    def gallon_of(self, formulation: Formulation) -> Term:
        if not self.per_solids:
            return formulation.content
        return Term.of(AFTER_CONTROL(C=formulation.voc, R=self.use.credit.vapor_pct), formulation.solids_gal)

    def _either(self, terms: list[Term]) -> Term:
        return reduce(lambda one, other: one.either(other, self.use.by_day), terms)

    @property
    def gallon(self) -> Term:
        return self._either([self.gallon_of(each) for each in self.use.formulations])

    @property
    def term(self) -> Term:
        whole = self._either(
            [self.gallon_of(each).times(self.use.volume(each).high) for each in self.use.formulations]
        )
        return whole.or_absent(self.doubt) if self.doubt else whole


def findings(limit: Limit, ledger: Ledger, months: Sequence[Month]) -> Iterator[Finding]:
    for line in ledger.lines_of(limit):
        for month in months:
            yield from _LineCheck(limit, ledger, line).month(month)


def same_category(one: str, other: str) -> bool:
    return one.casefold().split() == other.casefold().split()


@dataclass(frozen=True)
class _LineCheck:
    limit: Limit
    ledger: Ledger
    line: Line

    def month(self, month: Month) -> Iterator[Finding]:
        line = self.line.id
        if self.ledger.is_due(self.line, month) and not self.ledger.periods(line, month):
            kind = GapKind.DAILY_USAGE if self.ledger.amounts(line, month) else GapKind.USAGE
            yield assess(self.limit, line, month, month, partial(_unrecorded, gap(kind, line, month)))
            return
        days = [day for day in self.ledger.days(line, month) if self.limit.in_force(day)]
        whole_month = self._counted([*days, month], month) if self.ledger.uses(line, month) else []
        if any(each.use.undated for each in whole_month):
            yield from self._judge(month, whole_month, [*days, month])
        else:
            for day in days:
                yield from self._judge(day, self._counted([day], day), [day])

    def _judge(self, period: Period, counted: list[_Counted], sources: list[Period]) -> Iterator[Finding]:
        if not any(each.is_coating for each in counted):
            return
        working = partial(self._figure, period, counted, sources)
        finding = assess(self.limit, self.line.id, period, Month.of(period), working)
        reason = self._set_aside(period, counted)
        yield replace(finding, outcome=Outcome.NOT_APPLICABLE, remark=reason) if reason else finding

    def _counted(self, periods: list[Period], judged: Period) -> list[_Counted]:
        entries = [entry for period in periods for entry in self.ledger.entries(self.line.id, period)]
        uses = self.ledger.uses(self.line.id, judged) if len(periods) == 1 else self.ledger.summed(entries)
        coatings = [use for use in uses if use.type is MaterialType.COATING]
        per_solids = self.limit.quantity is Quantity.VOC_PER_SOLIDS
        counted = []
        for use in uses:
            doubt = None if use.type is MaterialType.CLEANUP else self._doubt(use, coatings, judged)
            if doubt is not None:
                if use.undated and not all(map(self.limit.in_force, use.undated.days)):
                    doubt |= use.by_day
                counted.append(_Counted(use, per_solids, doubt))
        return counted

    def _doubt(self, use: Use, coatings: list[Use], judged: Period) -> frozenset[Gap] | None:
        """No gaps if the limit's category covers the use, None if it does not."""
        if not self.limit.category:
            return NO_GAPS
        if use.type is MaterialType.COATING:
            return self._coverage(use.formulations, use.by_day)
        if use.added_to:
            return self._coverage(self.ledger.products.during(use.added_to, judged), use.by_day)
        unnamed = gap(GapKind.ENTRY_DETAIL, self.line.id, judged, f"which coating {use.name} went into")
        return self._coverage([each for coating in coatings for each in coating.formulations], unnamed)

    def _coverage(self, coatings: Sequence[Formulation], which: frozenset[Gap]) -> frozenset[Gap] | None:
        covered = [each for each in coatings if same_category(each.category, self.limit.category)]
        blank = [each.parts[0][0].material.code for each in coatings if not each.category]
        if not covered and not blank:
            return None
        doubt = NO_GAPS.union(*(gap(GapKind.CATEGORY, code) for code in blank))
        return doubt | which if len(covered) + len(blank) < len(coatings) else doubt

    def _set_aside(self, period: Period, counted: list[_Counted]) -> str:
        """Why the content limit does not apply, if the line met its rule's control alternative throughout."""
        rule = catalog.rules().get(self.limit.rule)
        alternative = rule.control_alternative if rule else None
        if alternative is None or any(
            comparable(each.use.credit.vapor_pct.low) < alternative.overall_pct for each in counted
        ):
            return ""
        for day in days_of(period):
            control = self.ledger.abatement[self.line.id].control_on(day)
            if control and (control.destruction_pct or ZERO) < alternative.destruction_pct:
                return ""
        return (
            f"The line's control meets {alternative.overall_pct:.0f} % overall and "
            f"{alternative.destruction_pct:.0f} % destruction, so under {alternative.citation} "
            "the content limit does not apply."
        )

    def _figure(
        self, period: Period, counted: list[_Counted], sources: list[Period], work: Worksheet
    ) -> Figure:
        if work.recording:
            work.section("Usage")
            for each in sources:
                self.ledger.explain_entries(self.line.id, each, work)
            explain_weighed((each.use for each in counted), work)
            work.note(_scope_note(self.limit))
            if counted[0].per_solids or self._set_aside(period, counted):
                work.section("Control")
                self.ledger.abatement[self.line.id].explain_control(period, work)
                _explain_after_control(counted, work)
        figure = _average(counted, work)
        if isinstance(period, Month):
            worst = _worst_day(counted, work)
            gaps = figure.gaps | worst.gaps | gap(GapKind.DAILY_USAGE, self.line.id, period)
            figure = Figure.between(figure.low, max(worst.high, figure.low), gaps, figure.value)
        if work.recording:
            explain_products((each.use for each in counted), work)
        return figure


def _unrecorded(gaps: frozenset[Gap], work: Worksheet) -> Figure:
    work.note("The line has no usage entries for this month and is not marked idle.")
    return Figure.unknown(gaps)


def _scope_note(limit: Limit) -> str:
    category = f" Only coatings of the category “{limit.category}” count." if limit.category else ""
    return f"Coatings and thinners count; cleanup does not.{category}"


def _average(counted: list[_Counted], work: Worksheet) -> Figure:
    doubtful = [each for each in counted if each.is_coating]
    if all(each.doubt for each in doubtful):
        # The limit may cover none of the coatings; if it covers any, it covers at least one.
        cases = [
            [replace(each, doubt=NO_GAPS) if each is one else each for each in counted] for one in doubtful
        ]
        worst = max(cases, key=lambda case: _ratio(case).high)
        work.note("The limit may not cover any of these coatings. This is the worst case if it does.")
        return _ratio(worst, work).or_nothing(NO_GAPS.union(*(each.doubt for each in counted)))
    return _ratio(counted, work)


def _ratio(counted: list[_Counted], work: Worksheet | None = None) -> Figure:
    measured = [each for each in counted if each.gallons.high != INFINITY]
    terms = [each.term for each in measured]
    figures = [ratio_of_sums(terms)] if terms else []
    if work and work.recording and terms:
        _explain_average(measured, terms, figures[0], work)
    # Pounds with no density are any number of gallons, so they may outweigh all the rest.
    unmeasured = [each for each in counted if each.gallons.high == INFINITY]
    if work and unmeasured:
        work.note(f"No density, so unknown gallons: {', '.join(each.use.name for each in unmeasured)}.")
    figures += [ratio_of_sums([each.gallon]) for each in unmeasured]
    return one_of(figures, NO_GAPS.union(*(each.gallons.gaps for each in unmeasured)))


def _explain_after_control(counted: list[_Counted], work: Worksheet) -> None:
    work.table(
        ("Product", "C, lb/gal", "R, %", "c, lb/gal"),
        (
            (
                each.use.cell,
                one.voc,
                each.use.credit.vapor_pct,
                AFTER_CONTROL(C=one.voc, R=each.use.credit.vapor_pct),
            )
            for each in counted
            if each.per_solids
            for one in each.use.formulations
        ),
        formulas=[AFTER_CONTROL],
    )


def _explain_average(counted: list[_Counted], terms: list[Term], figure: Figure, work: Worksheet) -> None:
    cases = {"Average": of_record(terms)}
    if figure.low != figure.high or cases["Average"] is None:
        cases |= {"Average, worst case": worst_case(terms), "Average, best case": best_case(terms)}
    per_solids = counted[0].per_solids
    basis = "solids" if per_solids else "less water"
    for title, pairs in cases.items():
        if pairs is None:
            continue
        whole = pair_total(pairs)
        work.section(title)
        work.table(
            (
                "Product",
                "Data sheet or recipe",
                "V, gal",
                "c, lb VOC/gal",
                f"g, gal {basis}/gal",
                "E, lb VOC",
                f"G, gal {basis}",
            ),
            (_average_row(each, pair) for each, pair in zip(counted, pairs, strict=True)),
            ("Total", "", total(each.gallons for each in counted), "", "", _bound(whole), whole.basis),
            [POUNDS, SOLIDS_GALLONS if per_solids else NET_GALLONS],
        )
        work.apply(PER_SOLIDS if per_solids else AVERAGE, E=_bound(whole), G=Figure.exact(whole.basis))


def _bound(pair: Pair) -> Figure:
    return Figure.unknown(NO_GAPS) if pair.voc == INFINITY else Figure.exact(pair.voc)


def _average_row(counted: _Counted, pair: Pair) -> Row:
    gallons = counted.gallons
    sheets = " or ".join(each.label for each in counted.use.formulations)
    if counted.doubt and not any(pair):
        return counted.use.cell, "Not counted in this case", gallons, "", "", ZERO, ZERO
    return (
        counted.use.cell,
        sheets,
        gallons,
        _bound(pair) / gallons,
        Figure.exact(pair.basis) / gallons,
        _bound(pair),
        pair.basis,
    )


def _worst_day(counted: list[_Counted], work: Worksheet) -> Figure:
    """Monthly totals cannot be spread over days, so any one coating may have had a day to itself."""
    work.section("The worst day that monthly totals allow")
    coatings = [each for each in counted if each.is_coating]
    thinners = [each for each in counted if not each.is_coating]
    as_applied = [(each.use.name, ratio_of_sums([each.gallon])) for each in coatings]
    if thinners and not _thinner_fits(coatings, thinners):
        work.table(("Coating", "As applied, lb/gal"), as_applied)
        work.note(
            "Thinner was logged apart from a mix, and no recorded maximum thinning ratio accounts for it. "
            "All of it may have gone in on one day."
        )
        return Figure.unknown(NO_GAPS)
    for coating in coatings:
        for formulation in coating.use.formulations:
            for thinner in thinners:
                if pct := formulation.max_thinning_pct:
                    thinned = coating.gallon_of(formulation) + thinner.gallon.times(pct / HUNDRED)
                    as_applied.append(
                        (f"{coating.use.name} with {pct:.4g} % {thinner.use.name}", ratio_of_sums([thinned]))
                    )
    work.note("The month complies only if every coating does as applied.")
    work.table(("Coating", "As applied, lb/gal"), as_applied)
    return highest(figure for _, figure in as_applied)


def _thinner_fits(coatings: list[_Counted], thinners: list[_Counted]) -> bool:
    room = ZERO
    for coating in coatings:
        ratios = [each.max_thinning_pct for each in coating.use.formulations]
        if None in ratios:
            return False
        room += (
            ZERO if coating.doubt else coating.gallons.low * min(ratio or ZERO for ratio in ratios) / HUNDRED
        )
    return comparable(total(each.gallons for each in thinners).high) <= comparable(room)
