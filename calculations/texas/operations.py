"""Which lines a limit of the permit by rule adds up: each booth, the work outside booths, or all of it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from calculations.abatement import latest
from calculations.checks.totals import LOOK_BACK_MONTHS
from calculations.digits import comparable
from calculations.findings import Finding, Outcome
from calculations.gaps import NO_GAPS, Gap, GapKind, gap
from calculations.ledger import Ledger
from calculations.periods import Month, Period, days_of
from calculations.records import Limit, Line
from calculations.terms import MaterialType, Operations
from calculations.texas.metals import METALS, MOST_METALS_PCT, metals_pct
from calculations.texas.work_areas import is_booth

# The findings of a limit on just these lines.
OnLines = Callable[[tuple[str, ...], Sequence[Month]], list[Finding]]


@dataclass(frozen=True)
class Sorting:
    """A month's lines, by the paragraph that each falls under."""

    booths: tuple[str, ...]
    outside: tuple[str, ...]
    # Nobody has said whether these are enclosed.
    unknown: tuple[str, ...]

    @classmethod
    def of(cls, lines: Sequence[Line], month: Month) -> "Sorting":
        kinds = {line.id: is_booth(line, month) for line in lines}
        return cls(
            *(tuple(line for line, kind in kinds.items() if kind is wanted) for wanted in (True, False, None))
        )

    @property
    def doubt(self) -> frozenset[Gap]:
        return NO_GAPS.union(*(gap(GapKind.ENCLOSURE, line) for line in self.unknown))


def findings(limit: Limit, ledger: Ledger, months: Sequence[Month], on_lines: OnLines) -> list[Finding]:
    lines = ledger.lines_of(limit)
    if limit.operations is Operations.TOGETHER:
        return on_lines(tuple(line.id for line in lines), months) if lines else []
    found: dict[object, Finding] = {}
    for sorting, run in groupby(months, lambda month: Sorting.of(lines, month)):
        judge = _each_booth if limit.operations is Operations.EACH_BOOTH else _with_metals
        for each in judge(sorting, ledger, list(run), on_lines):
            # A week that straddles a change is judged both ways, and the graver result stands.
            if each.key not in found or each.verdict.rank < found[each.key].verdict.rank:
                found[each.key] = each
    return list(found.values())


def _undecided(finding: Finding, doubt: frozenset[Gap], remark: str) -> Finding:
    if finding.outcome is not Outcome.EXCEEDS or not doubt:
        return finding
    return replace(
        finding, outcome=Outcome.UNDETERMINED, figure=replace(finding.figure, gaps=doubt), remark=remark
    )


def _pooled(sorting: Sorting, months: Sequence[Month], on_lines: OnLines) -> Iterator[Finding]:
    pool = sorting.outside + sorting.unknown
    surely = on_lines(sorting.outside, months) if sorting.outside and sorting.unknown else []
    over = {each.period for each in surely if each.outcome is Outcome.EXCEEDS}
    for each in on_lines(pool, months) if pool else ():
        each = replace(each, remark=f"Work outside a qualifying booth: {', '.join(pool)}")
        doubt = NO_GAPS if each.period in over else sorting.doubt
        yield _undecided(each, doubt, f"It holds only if {', '.join(sorting.unknown)} is not enclosed.")


def _each_booth(
    sorting: Sorting, ledger: Ledger, months: Sequence[Month], on_lines: OnLines
) -> Iterator[Finding]:
    for line in sorting.booths + sorting.unknown:
        yield from on_lines((line,), months)
    if sorting.outside or len(sorting.unknown) > 1:
        yield from _pooled(sorting, months, on_lines)


def _with_metals(
    sorting: Sorting, ledger: Ledger, months: Sequence[Month], on_lines: OnLines
) -> Iterator[Finding]:
    for each in _pooled(sorting, months, on_lines):
        doubts = list(sprayed_metals(ledger, sorting, each.month))
        if doubts:
            doubt = NO_GAPS.union(*doubts) if all(doubts) else NO_GAPS
            yield _undecided(each, doubt, f"It holds only if a coating with {METALS} was sprayed.")


def sprayed_metals(ledger: Ledger, sorting: Sorting, last: Month) -> Iterator[frozenset[Gap]]:
    """For each coating that brings in (7)(B), or may, in the 12 months to `last`: what would say whether."""
    for line in (each for each in ledger.site.lines if each.id in sorting.outside + sorting.unknown):
        enclosure = gap(GapKind.ENCLOSURE, line.id) if line.id in sorting.unknown else NO_GAPS
        for month in (last - LOOK_BACK_MONTHS).through(last):
            if _coatings_unknown(ledger, line, month) and _sprays(line, month) != {False}:
                yield gap(
                    GapKind.USAGE, line.id, month, "the coatings sprayed, in place of any opening totals"
                )
            for period in ledger.periods(line.id, month):
                sprays = _sprays(line, period)
                method = (
                    NO_GAPS if sprays == {True} else gap(GapKind.WORK_AREA, line.id, "", "whether it sprays")
                )
                coatings = (
                    use for use in ledger.uses(line.id, period) if use.type is not MaterialType.CLEANUP
                )
                for use in coatings if sprays != {False} else ():
                    for pct in map(metals_pct, use.formulations):
                        if comparable(pct.high) > MOST_METALS_PCT:
                            content = NO_GAPS if comparable(pct.low) > MOST_METALS_PCT else pct.gaps
                            yield enclosure | method | content


def _coatings_unknown(ledger: Ledger, line: Line, month: Month) -> bool:
    """Opening totals do not say what was applied."""
    return ledger.is_missing(line, month) or any(each.value for each in ledger.amounts(line.id, month))


def _sprays(line: Line, period: Period) -> set[bool | None]:
    return {
        area.sprays if area else None for area in (latest(line.work_areas, day) for day in days_of(period))
    }
