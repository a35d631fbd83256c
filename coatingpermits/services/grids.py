"""Lays out the month's grid and the grid of opening totals."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Q, QuerySet

from calculations.checks.totals import LOOK_BACK_MONTHS
from calculations.chemicals import chemical_name
from calculations.mmmm.options import first_month_needed
from calculations.periods import Month, Period, overlaps
from calculations.records import Limit
from calculations.terms import MaterialType, Quantity
from calculations.units import GALLONS_IN
from coatingpermits import models
from coatingpermits.models import Facility
from coatingpermits.services import kept, records
from coatingpermits.services.cells import Column, Kind, text_of
from coatingpermits.services.loading import in_months, limits_of, units_of
from coatingpermits.services.products import type_of
from coatingpermits.services.stored_cells import StoredCells, total_text
from coatingpermits.services.usage import balanced_days

# A line with no history is offered every product, if the facility has no more than these.
_MOST_PRODUCTS_OFFERED = 12


class Cell(NamedTuple):
    key: str
    period: Period
    column: Column
    heading: str
    text: str
    # False where nothing can be recorded: before the start, after the end, or in the future.
    due: bool
    # Several entries share it, so it shows their sum.
    summed: bool


@dataclass(frozen=True)
class Series:
    """A column with its heading and its cells."""

    column: Column
    title: str
    subtitle: str
    cells: dict[Period, Cell]
    total: str
    # The product's full name, where the title is its code.
    name: str = ""

    @property
    def has_days(self) -> bool:
        return any(cell.text for period, cell in self.cells.items() if not isinstance(period, Month))


@dataclass(frozen=True)
class Group:
    """The columns of one line or source."""

    source: models.Unit
    series: list[Series]
    idle: bool = False


class _Stored(StoredCells):
    def __init__(self, read: kept.Read, months: Sequence[Month], today: date) -> None:
        super().__init__(read, months)
        self.today = today

    def series(
        self, source: models.Unit, column: Column, title: str, subtitle: str, periods: Iterable[Period]
    ) -> Series:
        rows, heading = self.behind(column), f"{source.code} {title} {subtitle}"
        last = min(source.ended or self.today, self.today)
        cells, total = {}, Decimal(0)
        for period in periods:
            found = rows.get(period, [])
            number = column.number(found) if found else None
            total += number or 0
            cells[period] = Cell(
                column.cell_key(period),
                period,
                column,
                heading,
                text_of(number),
                bool(found) or overlaps(period, source.started, last),
                len(found) > 1 and column.kind is not Kind.BALANCE,
            )
        return Series(column, title, subtitle, cells, total_text(total))


def _covers(limit: Limit, source: models.Unit) -> bool:
    if not source.is_line:
        return not limit.lines and limit.quantity.units[0] == "lb"
    return not limit.lines or source.code in limit.lines


def _amount_series(
    stored: _Stored, source: models.Unit, wanted: dict[tuple[str, str], str], months: Sequence[Month]
) -> list[Series]:
    """`wanted` gives a unit for each quantity and CAS number; what is already stored keeps its own."""
    held = {
        (column.what, column.cas): stored.amount_units[column]
        for column in stored.columns(source.pk, Kind.AMOUNT)
    }
    return [
        stored.series(
            source,
            Column(Kind.AMOUNT, source.pk, unit, what=what, cas=cas),
            _amount_title(what, cas),
            unit,
            months,
        )
        for (what, cas), unit in (wanted | held).items()
    ]


def _amount_title(quantity: str, cas: str) -> str:
    if quantity == Quantity.SINGLE_HAP:
        return "Highest single HAP"
    return chemical_name(cas) if cas else Quantity(quantity).label


def _source_quantities(source: models.Unit, limits: Iterable[Limit]) -> dict[tuple[str, str], str]:
    """What it emits, and each chemical with a site limit that its other totals would not settle."""
    wanted = [(quantity, "") for quantity in source.emits]
    for limit in limits:
        hap = limit.quantity is Quantity.SINGLE_HAP and Quantity.TOTAL_HAP in source.emits
        if _covers(limit, source) and (hap or limit.quantity is Quantity.CHEMICAL):
            wanted.append((limit.quantity, limit.cas))
    return dict.fromkeys(wanted, "lb")


@dataclass(frozen=True)
class MonthGrid:
    month: Month
    lines: list[Group]
    sources: list[Group]
    # Whether the plant keeps monthly totals, going by this month or else the last.
    by_month: bool


def month_grid(facility: Facility, read: kept.Read, month: Month, added: Sequence[Column] = ()) -> MonthGrid:
    """Each line has the products of this month, those of its last month with usage, and any `added`."""
    stored = _Stored(read, [month], facility.today)
    products = {
        each.pk: each
        for each in models.Product.objects.filter(facility=facility).prefetch_related(
            "recipes__components__material"
        )
    }
    limits = [limit for limit in read.ledger.site.limits if limit.in_force(month)]
    last_month = _used_in(models.Entry.objects.filter(facility=facility), month - 1)
    lines, sources, were_totals = [], [], []
    for unit in units_of(facility):
        if not overlaps(month, unit.started, unit.ended):
            continue
        idle = month in records.unit(unit).idle_months
        if not unit.is_line:
            sources.append(
                Group(unit, _amount_series(stored, unit, _source_quantities(unit, limits), [month]), idle)
            )
            continue
        earlier = last_month.get(unit.pk) or _last_used(unit, month)
        were_totals += [is_total for _, is_total in earlier]
        columns = {*stored.columns(unit.pk, Kind.USED), *(column for column, _ in earlier)}
        if not earlier and len(products) <= _MOST_PRODUCTS_OFFERED:
            unused = set(products) - {column.product_id for column in columns}
            columns |= {Column(Kind.USED, unit.pk, "gal", product) for product in unused}
        columns |= {
            each
            for each in added
            if each.kind is Kind.USED and each.source_id == unit.pk and each.product_id in products
        }
        series = _line_series(stored, unit, month, columns, products, limits)
        lines.append(Group(unit, [*series, *_recovery_series(stored, unit, month, added)], idle))
    used = (rows for column, rows in stored.rows.items() if column.kind is Kind.USED)
    are_totals = [isinstance(period, Month) for rows in used for period in rows] or were_totals
    return MonthGrid(month, lines, sources, bool(are_totals) and all(are_totals))


def _used_in(entries: QuerySet[models.Entry], month: Month) -> dict[int, list[tuple[Column, bool]]]:
    """By line: its columns, each with whether it has the month's total or days."""
    rows = entries.filter(in_months("period", month, month)).order_by().annotate(is_total=Q(period=month))
    found = defaultdict(list)
    columns = rows.values_list("line", "unit", "product", "use", "is_total").distinct()
    for line, unit, product, use, is_total in columns:
        found[line].append((Column(Kind.USED, line, unit, product, use), is_total))
    return found


def _last_used(line: models.Unit, before: Month) -> list[tuple[Column, bool]]:
    entries = models.Entry.objects.filter(facility=line.facility_id, line=line)
    latest = entries.filter(period__lt=before).order_by("-period").values_list("period", flat=True).first()
    return _used_in(entries, Month.of(latest))[line.pk] if latest else []


def _line_series(
    stored: _Stored,
    line: models.Unit,
    month: Month,
    columns: set[Column],
    products: dict[int, models.Product],
    limits: list[Limit],
) -> list[Series]:
    periods: list[Period] = [month, *month.days]
    types = {column: MaterialType(column.what or type_of(products[column.product_id])) for column in columns}
    order = list(MaterialType)
    series = []
    for column in sorted(
        columns,
        key=lambda each: (order.index(types[each]), products[each.product_id].code.casefold(), each.key),
    ):
        code, name = products[column.product_id].code, products[column.product_id].name
        subtitle = f"{column.unit}, as {column.what}" if column.what else column.unit
        series.append(replace(stored.series(line, column, code, subtitle, periods), name=name))
        if types[column] is MaterialType.CLEANUP:
            series.append(
                stored.series(
                    line, replace(column, kind=Kind.RECOVERED), code, f"{column.unit} recovered", periods
                )
            )
    needs_hours = any(
        _covers(limit, line) and (limit.quantity is Quantity.OPERATING_HOURS or limit.period.window_hours)
        for limit in limits
    )
    if needs_hours or stored.columns(line.pk, Kind.HOURS):
        series.append(stored.series(line, Column(Kind.HOURS, line.pk, "h"), "Operating hours", "h", periods))
    return series


def last_recovery_column(line: models.Unit, month: Month) -> Column:
    """That of the latest record by the month's end. With none it is by weight, which needs no density."""
    last = models.Recovery.objects.filter(in_months("period", None, month), line=line).last()
    return Column.holding(last) if last else Column.of_recovery(line.pk, "kg", None)


def _recovery_series(
    stored: _Stored, line: models.Unit, month: Month, added: Sequence[Column]
) -> list[Series]:
    days = balanced_days(line, month)
    columns = stored.columns(line.pk, Kind.BALANCE)
    if days:
        columns += [each for each in added if each.kind is Kind.BALANCE and each.source_id == line.pk]
        columns = columns or [last_recovery_column(line, month)]
    found = []
    for column in dict.fromkeys(columns):
        density = (
            f" at {column.what}" if column.what else " at no known density" * (column.unit in GALLONS_IN)
        )
        series = stored.series(line, column, "Recovered", column.unit + density, [month, *month.days])
        cells = {
            period: cell._replace(due=bool(cell.text) or (cell.due and period in (month, *days)))
            for period, cell in series.cells.items()
        }
        found.append(replace(series, cells=cells, name="Recovered solvent"))
    return found


def _months_looked_back(limit: Limit, begin: Month) -> list[Month]:
    """Subpart MMMM needs nothing before its compliance date, but its initial period can have 13 months."""
    if limit.standard is None:
        return (begin - LOOK_BACK_MONTHS).through(begin - 1)
    first_judged = max(begin, Month.of(limit.effective_from or begin))
    if not limit.in_force(first_judged):
        return []
    return first_month_needed(limit.standard, first_judged).through(begin - 1)


def _long_limits(facility: Facility) -> list[Limit]:
    return [limit for row in limits_of(facility) if (limit := records.limit(row)).period.is_long]


def opening_months(facility: Facility) -> list[Month]:
    begin: Month = facility.records_begin
    # Totals that are left from an earlier choice of first month still count, so they must stay in reach.
    stored = models.Amount.objects.filter(facility=facility, source__source_type="").values_list(
        "month", flat=True
    )
    needed = (month for limit in _long_limits(facility) for month in _months_looked_back(limit, begin))
    return sorted({*(begin - LOOK_BACK_MONTHS).through(begin - 1), *needed, *stored})


def _subpart_totals(limit: Limit) -> dict[tuple[str, str], str]:
    """Its rate is a ratio of sums, so a month gives both of its parts."""
    mass, volume = ("kg", "L") if limit.unit == "kg/L" else ("lb", "gal")
    return {(Quantity.ORGANIC_HAP, ""): mass, (Quantity.SOLIDS_GALLONS, ""): volume}


def _due_only_in(series: Series, months: set[Month]) -> Series:
    cells = {
        month: cell._replace(due=bool(cell.text) or (cell.due and month in months))
        for month, cell in series.cells.items()
    }
    return replace(series, cells=cells)


def opening_grid(facility: Facility) -> list[Group]:
    """For each line and source that ran before the records begin: the totals that the long limits need."""
    months, begin = opening_months(facility), facility.records_begin
    read = kept.read(facility, lambda limits: months[0], months[-1])
    stored = _Stored(read, months[0].through(months[-1]), facility.today)
    limits = _long_limits(facility)
    usual = set((begin - LOOK_BACK_MONTHS).through(begin - 1))
    groups = []
    for unit in units_of(facility):
        wanted: dict[tuple[str, str], str] = {}
        for_subpart: set[Month] = set()
        covering = [each for each in limits if _covers(each, unit)]
        for limit in covering:
            if not limit.standard:
                wanted[limit.quantity, limit.cas] = limit.unit
            elif needed := _months_looked_back(limit, begin):
                wanted |= _subpart_totals(limit)
                for_subpart.update(needed)
        if any(overlaps(month, unit.started, unit.ended) for month in months):
            if not unit.is_line:
                wanted = _source_quantities(unit, limits)
            elif not covering:
                wanted = {(Quantity.VOC, ""): "tons"}
            series = [
                _due_only_in(each, for_subpart if Quantity(each.column.what).is_of_subpart else usual)
                for each in _amount_series(stored, unit, wanted, months)
            ]
            groups += [Group(unit, series)] if series or not unit.is_line else []
    return groups
