"""A site's records, indexed by line and period, with entries summed per product."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import cached_property
from operator import attrgetter, is_
from typing import Any, TypeVar, cast

from calculations.abatement import Abatement, Credit
from calculations.chemicals import Form
from calculations.coatings.products import Formulation, Products
from calculations.figure import Figure, one_of
from calculations.formula import Formula
from calculations.gaps import NO_GAPS, Gap, GapKind, gap
from calculations.periods import Month, Period, overlaps, period_label
from calculations.records import Amount, Entry, Limit, Line, Recovery, Site, Source
from calculations.terms import MaterialType
from calculations.units import GALLONS_IN, POUNDS_IN, ZERO
from calculations.usage_index import NO_USAGE, are_same
from calculations.worksheet import Cell, Link, LinkKind, Row, Worksheet, as_typed

T = TypeVar("T")

GALLONS_FROM_POUNDS = Formula("Gallons of a weighed amount", "V = M / D", "gal")
_ORDER = {kind: place for place, kind in enumerate(MaterialType)}
_IN_ORDER = attrgetter("order")


@dataclass(slots=True)
class Use:
    """Entries of one product under the same conditions, net of what was recovered."""

    line: str
    type: MaterialType
    added_to: str
    # More than one where a monthly total spans a new data sheet or recipe.
    formulations: tuple[Formulation, ...]
    credit: Credit
    # The month, if these are monthly totals.
    undated: Month | None
    gallons: Decimal = ZERO
    pounds: Decimal = ZERO

    @property
    def name(self) -> str:
        return self.formulations[0].name

    @property
    def is_aerosol(self) -> bool:
        return all(each.material.aerosol for one in self.formulations for each, _ in one.parts)

    @property
    def cell(self) -> Cell:
        return Cell(self.name, link=Link(LinkKind.PRODUCT, self.name))

    @property
    def by_day(self) -> frozenset[Gap]:
        return gap(GapKind.DAILY_USAGE, self.line, self.undated) if self.undated else NO_GAPS

    @property
    def total_gallons(self) -> Figure:
        return one_of(map(self.volume, self.formulations), self.by_day)

    def volume(self, formulation: Formulation) -> Figure:
        if not self.pounds:
            return Figure.exact(self.gallons)
        return GALLONS_FROM_POUNDS(M=Figure.exact(self.pounds), D=formulation.density) + self.gallons


class Uses(list[Use]):
    """What some entries sum to. `figures` is for what follows from these uses and nothing else."""

    __slots__ = ("entries", "figures")

    def __init__(self, entries: list[Entry], uses: Iterable[Use]) -> None:
        super().__init__(uses)
        self.entries = entries
        self.figures: dict[Hashable, Figure | None] = {}


class _Circumstances:
    """What entries must have in common to be one use. Equal ones are one object."""

    __slots__ = ("fields", "is_cleanup", "order")

    def __init__(self, fields: tuple[Any, ...]) -> None:
        use = Use(*fields)
        self.fields, self.is_cleanup = fields, use.type is MaterialType.CLEANUP
        self.order = _ORDER[use.type], use.name


class Groundwork:
    """A site's products and controls, and the sums made with them. A later ledger can start from it."""

    def __init__(self, site: Site) -> None:
        self._rests_on = self._basis(site)
        self.products = Products(site.materials, site.mixes)
        self.abatement = {line.id: Abatement(line, site) for line in site.lines}
        self.usage = NO_USAGE
        # By line and period, and whether they are those of a whole month.
        self.sums: dict[tuple[str, Period, bool], Uses] = {}
        # By pollutant: the pounds of each form of it in a gallon.
        self.per_gallon: dict[Hashable, dict[Formulation, list[tuple[Form, Figure]]]] = {}
        self._circumstances: dict[tuple[Any, ...], _Circumstances] = {}
        self._known: dict[Month | int, dict[tuple[Any, ...], _Circumstances]] = {}
        # Between two of these days, no product, control or filter changes.
        self._changes = sorted({*self.products.changes}.union(*(a.changes for a in self.abatement.values())))

    def summed(self, entries: Iterable[Entry]) -> list[Use]:
        found: dict[_Circumstances, Use] = {}
        period = None
        for entry in entries:
            if entry.period is not period:
                period = entry.period
                stretch = bisect(self._changes, period) if isinstance(period, date) else period
                known = self._known.setdefault(stretch, {})
            what = entry.line, entry.material, entry.use, entry.added_to
            same = known.get(what)
            if same is None:
                same = self._circumstances_of(entry)
                # With downtime, the credit goes by each entry's day and times.
                if not self.abatement[entry.line].events:
                    known[what] = same
            net = entry.quantity
            # A product's type can change after its entries were validated.
            if entry.recovered and same.is_cleanup and entry.recovered <= net:
                net -= entry.recovered
            if not net:
                continue
            use = found.get(same)
            if use is None:
                use = found[same] = Use(*same.fields)
            if entry.unit in GALLONS_IN:
                use.gallons += net * GALLONS_IN[entry.unit]
            else:
                use.pounds += net * POUNDS_IN[entry.unit]
        return [found[each] for each in sorted(found, key=_IN_ORDER)]

    def _circumstances_of(self, entry: Entry) -> _Circumstances:
        formulations = self.products.during(entry.material, entry.period)
        kind = entry.use or formulations[0].type
        credit = self.abatement[entry.line].credit(entry, kind)
        undated = entry.period if isinstance(entry.period, Month) else None
        fields = entry.line, kind, entry.added_to, formulations, credit, undated
        found = self._circumstances.get(fields)
        return found or self._circumstances.setdefault(fields, _Circumstances(fields))

    @staticmethod
    def _basis(site: Site) -> tuple[object, ...]:
        return site.materials, site.mixes, site.state, site.lines, site.events

    def suits(self, site: Site) -> bool:
        """The very same records: 3.5 equals 3.50, but a worksheet shows the digits."""
        return all(map(is_, self._rests_on, self._basis(site)))


class Ledger:
    def __init__(self, site: Site, earlier: Groundwork | None = None) -> None:
        """Of `earlier`, it takes over only what rests on the very records that this site has."""
        self.site = site
        self.groundwork = earlier if earlier and earlier.suits(site) else Groundwork(site)
        self.products, self.abatement = self.groundwork.products, self.groundwork.abatement
        self._usage = self.groundwork.usage = self.groundwork.usage.of(site.usage)
        self._amounts: dict[tuple[str, Month], list[Amount]] = defaultdict(list)
        for amount in site.amounts:
            self._amounts[amount.source, amount.month].append(amount)
        self.hours: dict[tuple[str, Period], Decimal] = {}
        for each in site.hours:
            self.hours[each.line, each.period] = self.hours.get((each.line, each.period), ZERO) + each.hours
        self.recovery: dict[tuple[str, Period], list[Recovery]] = {}
        for recovered in site.recovery:
            self.recovery.setdefault((recovered.line, recovered.period), []).append(recovered)
        self._uses: dict[tuple[str, Period], Uses] = {}
        self._month_uses: dict[tuple[str, Month], Uses] = {}
        self._worked: dict[Hashable, Any] = {}

    def once(self, make: Callable[..., T], *key: Hashable) -> T:
        """`make(ledger, *key)`, kept for as long as the ledger is."""
        if (make, key) not in self._worked:
            self._worked[make, key] = make(self, *key)
        return cast(T, self._worked[make, key])

    def lines_of(self, limit: Limit) -> list[Line]:
        return [line for line in self.site.lines if limit.covers(line.id)]

    @cached_property
    def before_recovery(self) -> "Ledger":
        """The same records, with cleanup solvent as it was drawn."""
        if not any(map(attrgetter("recovered"), self.site.usage)):
            return self
        usage = (replace(each, recovered=None) if each.recovered else each for each in self.site.usage)
        return Ledger(replace(self.site, usage=tuple(usage)))

    @cached_property
    def uncontrolled(self) -> "Ledger":
        """The same records, with no credit for any control device."""
        if not any(line.controls for line in self.site.lines):
            return self
        return Ledger(replace(self.site, lines=tuple(replace(line, controls=()) for line in self.site.lines)))

    def entries(self, line: str, period: Period) -> list[Entry]:
        """A day's entries, or a month's monthly totals."""
        return self._usage.by_period.get((line, period), [])

    def periods(self, line: str, month: Month) -> list[Period]:
        """The days of the month that have entries, and the month itself if it has monthly totals."""
        return self._usage.periods.get((line, month), [])

    def days(self, line: str, month: Month) -> list[date]:
        return [period for period in self.periods(line, month) if isinstance(period, date)]

    def month_entries(self, line: str, month: Month) -> list[Entry]:
        return self._usage.by_month.get((line, month), [])

    def amounts(self, source: str, month: Month) -> list[Amount]:
        return self._amounts.get((source, month), [])

    def is_due(self, source: Line | Source, month: Month) -> bool:
        """Whether the month needs records: it is zero before the start, after the end, and if idle."""
        return overlaps(month, source.started, source.ended) and month not in source.idle_months

    def is_missing(self, source: Line | Source, month: Month) -> bool:
        return (
            self.is_due(source, month)
            and not self.periods(source.id, month)
            and not self.amounts(source.id, month)
        )

    def usage_wanted(self, line: Line, month: Month) -> frozenset[Gap]:
        """For a missing month: its entries, or its opening totals if it is before the records begin."""
        is_opening = self.site.records_begin is not None and month < self.site.records_begin
        return gap(GapKind.AMOUNT if is_opening else GapKind.USAGE, line.id, month)

    def pending(self, sources: Iterable[Line | Source], months: Iterable[Month]) -> frozenset[Gap]:
        """The open months among these in which any of the sources existed."""
        spans = [(source.started, source.ended) for source in sources]
        still_open = (
            m for m in months if m in self.site.open_months and any(overlaps(m, *span) for span in spans)
        )
        return NO_GAPS.union(*(gap(GapKind.OPEN_MONTH, "", month) for month in still_open))

    def uses(self, line: str, period: Period) -> Uses:
        """A day's use, or that in a month's monthly totals."""
        found = self._uses.get((line, period))
        if found is None:
            found = self._uses[line, period] = self._sum((line, period, False), self.entries(line, period))
        return found

    def month_uses(self, line: str, month: Month) -> Uses:
        found = self._month_uses.get((line, month))
        if found is None:
            found = self._month_uses[line, month] = self._sum(
                (line, month, True), self.month_entries(line, month)
            )
        return found

    def _sum(self, key: tuple[str, Period, bool], entries: list[Entry]) -> Uses:
        found = self.groundwork.sums.get(key)
        if found is None or not are_same(found.entries, entries):
            found = self.groundwork.sums[key] = Uses(entries, self.groundwork.summed(entries))
        return found

    def summed(self, entries: Iterable[Entry]) -> list[Use]:
        return self.groundwork.summed(entries)

    def explain_entries(self, line: str, period: Period, work: Worksheet) -> None:
        """The entries of a day, or the monthly totals of a month, as they were typed."""
        work.table(("Entry", "Product", "Amount", "Unit", "Detail"), self._entry_rows(line, period))

    def _entry_rows(self, line: str, period: Period) -> Iterator[Row]:
        when = Cell(period_label(period), link=Link(LinkKind.ENTRIES, line, str(period)))
        for entry in self.entries(line, period):
            yield when, entry.material, as_typed(entry.quantity), entry.unit, entry_detail(entry)


def entry_detail(entry: Entry) -> str:
    details = (
        f"used as {entry.use}" if entry.use else "",
        f"{entry.recovered:f} {entry.unit} recovered" if entry.recovered else "",
        f"added to {entry.added_to}" if entry.added_to else "",
        f"{entry.start:%H:%M} to {entry.end:%H:%M}" if entry.start is not None else "",
        f"{entry.hours:f} h" if entry.hours is not None else "",
        "" if entry.without_control is None else f"{entry.without_control:f} {entry.unit} without control",
        entry.basis,
    )
    return "; ".join(filter(None, details))


def explain_weighed(uses: Iterable[Use], work: Worksheet) -> None:
    work.table(
        ("Entered by weight", "M, lb", "D, lb/gal", "V, gal"),
        (
            (
                use.name,
                use.pounds,
                each.density,
                GALLONS_FROM_POUNDS(M=Figure.exact(use.pounds), D=each.density),
            )
            for use in uses
            if use.pounds
            for each in use.formulations
            if each.density.low
        ),
        formulas=[GALLONS_FROM_POUNDS],
    )


def explain_products(uses: Iterable[Use], work: Worksheet) -> None:
    for use in uses:
        for formulation in use.formulations:
            formulation.explain(work)
