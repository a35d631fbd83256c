"""The volume-weighted average of the uses that a content limit counts, with its best and worst cases."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import reduce

from calculations.checks.bases import AFTER_CONTROL, BASES, Basis
from calculations.coatings.products import Formulation
from calculations.digits import comparable
from calculations.figure import Figure, highest, one_of, total
from calculations.formula import Formula
from calculations.gaps import NO_GAPS, Gap
from calculations.ledger import Use
from calculations.ohio.formulas import DEPOSITED_SOLIDS
from calculations.ratios import (
    Pair,
    Term,
    best_case,
    exact_ratio,
    of_record,
    pair_total,
    ratio_of_sums,
    worst_case,
)
from calculations.terms import MaterialType, Quantity
from calculations.units import HUNDRED, INFINITY, ZERO
from calculations.worksheet import SILENT, Row, Worksheet

VOC = Formula("VOC", "E = V * c", "")
GALLONS = Formula("Gallons that it is set against", "G = V * g", "gal")


@dataclass(slots=True)
class Counted:
    """A use that the limit covers, or may cover: `doubt` would say whether it does."""

    use: Use
    basis: Basis
    doubt: frozenset[Gap] = NO_GAPS

    @property
    def is_coating(self) -> bool:
        return self.use.type is MaterialType.COATING

    @property
    def gallons(self) -> Figure:
        return self.use.total_gallons

    def gallon_of(self, formulation: Formulation) -> Term:
        return self.basis.gallon(formulation, self.use)

    def _either(self, terms: list[Term]) -> Term:
        return reduce(lambda one, other: one.either(other, self.use.by_day), terms)

    @property
    def gallon(self) -> Term:
        return self._either([self.gallon_of(each) for each in self.use.formulations])

    def _amount_of(self, formulation: Formulation) -> Term:
        # Pounds of a mix with a component of unknown density are a range of gallons.
        gallon, gallons = self.gallon_of(formulation), self.use.volume(formulation)
        return gallon.times(gallons.high).either(gallon.times(gallons.low), gallons.gaps)

    @property
    def term(self) -> Term:
        use = self.use
        if use.pounds or len(use.formulations) > 1:
            whole = self._either([self._amount_of(each) for each in use.formulations])
        else:
            whole = self.gallon_of(use.formulations[0]).times(use.gallons)
        return whole.or_absent(self.doubt) if self.doubt else whole


# Writes out one case of an average: its title, and the pair that each use has in it.
Explain = Callable[[str, Sequence[Counted], Sequence[Pair], Worksheet], None]


def average_if_known(uses: Iterable[tuple[Use, frozenset[Gap]]], basis: Basis) -> Figure | None:
    """What `average` gives on the usual day, when nothing is in doubt and there are no cases to search."""
    pairs = []
    for use, doubt in uses:
        if doubt or use.pounds or use.undated or not use.gallons:
            return None
        gallon = basis.gallon(use.formulations[0], use)
        if gallon.of_record is None or len(gallon.cases) > 1:
            return None
        pairs.append(gallon.of_record.times(use.gallons))
    return exact_ratio(pairs)


def average(counted: list[Counted], work: Worksheet, explain: Explain | None = None) -> Figure:
    if not any(not each.doubt and each.is_coating for each in counted):
        doubtful = [each for each in counted if each.is_coating]
        # The limit may cover none of the coatings; if it covers any, it covers at least one.
        cases = [
            [replace(each, doubt=NO_GAPS) if each is one else each for each in counted] for one in doubtful
        ]
        worst = max(cases, key=lambda case: _ratio(case).high)
        work.note("The limit may not cover any of these coatings. This is the worst case if it does.")
        return _ratio(worst, work, explain).or_nothing(NO_GAPS.union(*(each.doubt for each in counted)))
    return _ratio(counted, work, explain)


def _ratio(counted: list[Counted], work: Worksheet = SILENT, explain: Explain | None = None) -> Figure:
    # Pounds with no density are any number of gallons, so they may outweigh all the rest.
    unmeasured = [each for each in counted if each.use.pounds and each.gallons.high == INFINITY]
    measured = [each for each in counted if each not in unmeasured] if unmeasured else counted
    terms = [each.term for each in measured]
    figures = [ratio_of_sums(terms)] if terms else []
    if work.recording and terms:
        for title, pairs in _cases(terms, figures[0]).items():
            (explain or _explain_case)(title, measured, pairs, work)
    if figures and not unmeasured:
        return figures[0]
    work.note(f"No density, so unknown gallons: {', '.join(each.use.name for each in unmeasured)}.")
    figures += [ratio_of_sums([each.gallon]) for each in unmeasured]
    return one_of(figures, NO_GAPS.union(*(each.gallons.gaps for each in unmeasured)))


def explain_after_control(counted: list[Counted], work: Worksheet) -> None:
    work.table(
        ("Product", "C, lb/gal", "R, % held back", "c, lb/gal", "Before control, lb/gal solids"),
        (
            (
                each.use.cell,
                one.voc,
                each.use.credit.vapor_pct,
                AFTER_CONTROL(C=one.voc, R=each.use.credit.vapor_pct),
                ratio_of_sums([Term.of(one.voc, one.solids_gal)]) if one.solids_gal.high else "no solids",
            )
            for each in counted
            for one in each.use.formulations
        ),
        formulas=[AFTER_CONTROL],
    )
    if counted[0].basis is BASES[Quantity.VOC_PER_DEPOSITED_SOLIDS]:
        rows = ((each.use, one.solids_gal * HUNDRED) for each in counted for one in each.use.formulations)
        work.table(
            ("Product", "V_s, % solids", "TE, % transferred", "s, gal deposited/gal"),
            (
                (
                    use.cell,
                    solids,
                    use.credit.transfer_pct,
                    DEPOSITED_SOLIDS(V_s=solids, TE=use.credit.transfer_pct),
                )
                for use, solids in rows
            ),
            formulas=[DEPOSITED_SOLIDS],
        )


def _cases(terms: list[Term], figure: Figure) -> dict[str, list[Pair]]:
    known = of_record(terms)
    if figure.low == figure.high:
        return {"Average": known or worst_case(terms)}
    ends = {"Average, worst case": worst_case(terms), "Average, best case": best_case(terms)}
    return {"Average": known} | ends if known else ends


def _explain_case(title: str, counted: Sequence[Counted], pairs: Sequence[Pair], work: Worksheet) -> None:
    basis, whole = counted[0].basis, pair_total(pairs)
    work.section(title)
    if basis.note:
        work.note(basis.note)
    work.table(
        (
            "Product",
            "Data sheet or recipe",
            "V, gal",
            f"c, {basis.voc_unit}/gal",
            f"g, gal {basis.gallons_of}/gal",
            f"E, {basis.voc_unit}",
            f"G, gal {basis.gallons_of}",
        ),
        map(_average_row, counted, pairs),
        ("Total", "", total(each.gallons for each in counted), "", "", _bound(whole), whole.basis),
        [VOC, GALLONS],
    )
    work.apply(basis.average, E=_bound(whole), G=Figure.exact(whole.basis))


def _bound(pair: Pair) -> Figure:
    return Figure.unknown(NO_GAPS) if pair.voc == INFINITY else Figure.exact(pair.voc)


def _average_row(counted: Counted, pair: Pair) -> Row:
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


def over_days(figure: Figure, counted: list[Counted], by_day: frozenset[Gap], work: Worksheet) -> Figure:
    """With monthly totals, the month's average is only the least that its worst day can be."""
    if not by_day:
        return figure
    worst = worst_day(counted, work)
    return Figure.between(
        figure.low, max(worst.high, figure.low), figure.gaps | worst.gaps | by_day, figure.value
    )


def worst_day(counted: list[Counted], work: Worksheet) -> Figure:
    """Monthly totals cannot be spread over days, so any one coating may have had a day to itself."""
    work.section("The worst day that monthly totals allow")
    unit = "%" if counted[0].basis.average.unit == "%" else "lb/gal"
    coatings = [each for each in counted if each.is_coating]
    thinners = [each for each in counted if not each.is_coating]
    as_applied = [(each.use.name, ratio_of_sums([each.gallon])) for each in coatings]
    if thinners and not _thinner_fits(coatings, thinners):
        work.table(("Coating", f"As applied, {unit}"), as_applied)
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
    work.table(("Coating", f"As applied, {unit}"), as_applied)
    return highest(figure for _, figure in as_applied)


def _thinner_fits(coatings: list[Counted], thinners: list[Counted]) -> bool:
    """All of it in all the coatings, and what names its coating in that one."""
    room: dict[str, Decimal] = defaultdict(Decimal)
    for coating in coatings:
        ratios = [each.max_thinning_pct for each in coating.use.formulations]
        if None in ratios:
            return False
        if not coating.doubt:
            room[coating.use.name] += coating.gallons.low * min(ratio or ZERO for ratio in ratios) / HUNDRED

    def fits(added: Iterable[Counted], gallons: Decimal) -> bool:
        return comparable(total(each.gallons for each in added).high) <= comparable(gallons)

    return fits(thinners, sum(room.values(), ZERO)) and all(
        fits((each for each in thinners if each.use.added_to == name), room[name])
        for name in {each.use.added_to for each in thinners} - {""}
    )
