"""The volume-weighted average of the uses that a content limit counts, with its best and worst cases."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import reduce

from calculations.coatings.formulas import GUIDE_48
from calculations.coatings.products import Formulation
from calculations.digits import comparable
from calculations.figure import Figure, highest, one_of, total
from calculations.formula import Formula
from calculations.gaps import NO_GAPS, Gap
from calculations.ledger import Use
from calculations.ratios import Pair, Term, best_case, of_record, pair_total, ratio_of_sums, worst_case
from calculations.terms import MaterialType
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
class Counted:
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

    def _amount_of(self, formulation: Formulation) -> Term:
        # Pounds of a mix with a component of unknown density are a range of gallons.
        gallon, gallons = self.gallon_of(formulation), self.use.volume(formulation)
        return gallon.times(gallons.high).either(gallon.times(gallons.low), gallons.gaps)

    @property
    def term(self) -> Term:
        whole = self._either([self._amount_of(each) for each in self.use.formulations])
        return whole.or_absent(self.doubt) if self.doubt else whole


def average(counted: list[Counted], work: Worksheet) -> Figure:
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


def _ratio(counted: list[Counted], work: Worksheet | None = None) -> Figure:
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
            if each.per_solids
            for one in each.use.formulations
        ),
        formulas=[AFTER_CONTROL],
    )


def _explain_average(counted: list[Counted], terms: list[Term], figure: Figure, work: Worksheet) -> None:
    cases = {"Average": of_record(terms)}
    if figure.low != figure.high:
        cases |= {"Average, worst case": worst_case(terms), "Average, best case": best_case(terms)}
    elif cases["Average"] is None:
        cases["Average"] = worst_case(terms)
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


def worst_day(counted: list[Counted], work: Worksheet) -> Figure:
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
