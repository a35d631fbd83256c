"""A material's organic HAP and volume solids, and where each comes from (terms III.1.d and III.1.e)."""

from decimal import Decimal

from calculations.chemicals import Blend, Form, blend_of
from calculations.coatings.composition import Composition
from calculations.coatings.constituents import Constituent
from calculations.figure import Figure, total
from calculations.formula import Formula
from calculations.gaps import Gap, GapKind, gap
from calculations.mmmm import formulas
from calculations.mmmm.terms import HapSource, SolidsMethod
from calculations.terms import SheetSource
from calculations.units import HUNDRED, ZERO
from calculations.worksheet import SILENT, Worksheet

COUNTS_FROM_PCT = Decimal("0.1")
THRESHOLD_NOTE = (
    "Every organic HAP counts from 0.1 % by weight. The subpart counts those that are not on its Table 5 "
    "only from 1.0 %, but that list is not built in."
)
NOT_RECORDED = "Not recorded"

_CITATION = "40 CFR 63.3941"
NONAQUEOUS = Formula("Nonaqueous volatiles, all taken as HAP", "W = W_v - W_w", "%", _CITATION)
VOLATILES = Formula("Volatiles in a gallon", "m_v = D * W_v / 100", "lb/gal", _CITATION)
SOLIDS_FROM_WEIGHTS = Formula(
    "Solids by volume", "V_s = 100 * ((100 - W_v) / D_s) / ((100 - W_v) / D_s + W_v / D_v)", "%", _CITATION
)
_TABLES = {3: HapSource.TABLE_3, 4: HapSource.TABLE_4}


def _wanted(product: Composition, what: str) -> frozenset[Gap]:
    return gap(GapKind.DATA_SHEET, product.material.code, product.sheet.effective_from, what)


def _own_blend(product: Composition) -> Blend | None:
    """The table's row for a material that is itself a blend, and has no ingredient list."""
    if product.sheet.ingredients or product.sheet.hap_source not in _TABLES.values():
        return None
    return blend_of(product.material.name, "") or blend_of(product.material.code, "")


def _counted(product: Composition) -> list[Constituent]:
    rows = [row for row in product.constituents if row.form is Form.ORGANIC]

    def counts(row: Constituent) -> bool:
        same = total(each.weight_pct for each in rows if each.groups == row.groups)
        return same.high >= COUNTS_FROM_PCT

    return [row for row in rows if row.may_be_hap or (row.groups and counts(row))]


def organic_hap_pct(product: Composition, work: Worksheet = SILENT) -> Figure:
    sheet, known = product.sheet, product.known
    if sheet.hap_source is HapSource.METHOD_24:
        volatile = Figure.given(known.volatile_wt, _wanted(product, "volatiles by weight"), HUNDRED)
        water = Figure.given(known.water_wt, product.water_wanted, volatile.high)
        return work.apply(NONAQUEOUS, W_v=volatile, W_w=water)
    if sheet.organic_hap_wt_pct is not None:
        return Figure.exact(sheet.organic_hap_wt_pct)
    if blend := _own_blend(product):
        return Figure.exact(sum(blend.hap_pct.values(), ZERO))
    rows = _counted(product)
    figure = total(row.weight_pct for row in rows)
    work.table(
        (f"Organic HAP in {product.material.code}", "CAS", "Weight %"),
        ((f"{row.name} ({row.remark})" if row.remark else row.name, row.cas, row.weight_pct) for row in rows),
        ("W", "", figure),
    )
    return figure


def hap_origin(product: Composition) -> str:
    sheet = product.sheet
    if sheet.hap_source is HapSource.METHOD_24 or sheet.organic_hap_wt_pct is not None:
        return (sheet.hap_source or HapSource.SUPPLIER).label
    if blend := _own_blend(product):
        return _TABLES[blend.table].label
    if not sheet.ingredients:
        return "Confirmed to have none" if sheet.no_hap else NOT_RECORDED
    remarks = [row.remark for row in _counted(product)]
    tables = [each.label for n, each in _TABLES.items() if any(r.endswith(f"Table {n}") for r in remarks)]
    return " and ".join([HapSource.SUPPLIER.label, *tables])


def _derived_solids(product: Composition, work: Worksheet) -> Decimal | None:
    sheet, known = product.sheet, product.known
    volatile, of_volatiles = known.volatile_wt, sheet.volatiles_density_lb_gal
    if volatile is None or not of_volatiles:
        return None
    if sheet.solids_method is SolidsMethod.MANUFACTURER and sheet.solids_density_lb_gal:
        return work.apply(
            SOLIDS_FROM_WEIGHTS, W_v=volatile, D_s=sheet.solids_density_lb_gal, D_v=of_volatiles
        )
    if sheet.solids_method is SolidsMethod.FROM_VOLATILES and known.density:
        pounds = work.apply(VOLATILES, D=known.density, W_v=volatile)
        return max(ZERO, work.apply(formulas.SOLIDS_VOLUME, m_v=pounds, D_v=of_volatiles))
    return None


def solids_pct(product: Composition, work: Worksheet = SILENT) -> Figure:
    """By volume. A stated figure is used as stated."""
    derived = _derived_solids(product, work) if product.known.solids_vol is None else None
    return product.solids_gal * HUNDRED if derived is None else Figure.exact(derived)


def solids_origin(product: Composition) -> str:
    sheet = product.sheet
    if solids_pct(product).value is None:
        return NOT_RECORDED
    from_supplier = SolidsMethod.MANUFACTURER if sheet.source is SheetSource.SUPPLIER else None
    method = sheet.solids_method or from_supplier
    return method.label if method else NOT_RECORDED
