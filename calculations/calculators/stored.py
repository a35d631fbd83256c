"""A stored product's figures, under the names that inputs ask for them by."""

from collections.abc import Callable
from decimal import Decimal

from calculations.chemicals import Form
from calculations.coatings.composition import Composition
from calculations.coatings.fractions import fractions_of
from calculations.coatings.products import Formulation
from calculations.figure import Figure, total
from calculations.gaps import NO_GAPS
from calculations.ratios import Term, ratio_of_sums
from calculations.units import HUNDRED, LB_GAL_IN, ONE
from calculations.worksheet import SILENT


def _fraction(name: str) -> Callable[[Composition], Figure]:
    return lambda each: Figure.given(getattr(fractions_of(each.sheet, SILENT), name), NO_GAPS)


def _organic_hap_pct(sheet: Composition) -> Figure:
    rows = (row for row in sheet.constituents if row.form is Form.ORGANIC and (row.groups or row.may_be_hap))
    return total(row.weight_pct for row in rows)


def product_figures(product: Formulation) -> dict[str, Figure]:
    """A figure with no value is unknown. One with a value and a range is in dispute."""
    density, voc, content = product.density, product.voc, product.less_water_exempt

    def by_weight(percent: Callable[[Composition], Figure]) -> Figure:
        if len(product.parts) == 1:
            return percent(product.parts[0][0])
        return product.per_gallon(lambda each: each.density * percent(each)) / density

    # A stated content can be a rounding above what the actual VOC gives, and a content verdict must see it.
    for_content = max(voc.high, *(pair.voc for pair in product.content.cases))
    return {
        "density_lb_gal": density,
        "density_kg_l": density / LB_GAL_IN["kg/L"],
        "voc_lb_gal": voc,
        "content_voc_lb_gal": voc
        if voc.value is None or content.value is None or voc.low != voc.high
        else Figure.exact(for_content),
        "voc_less_water_exempt_lb_gal": content,
        "voc_lb_gal_solids": ratio_of_sums([Term.of(voc, product.solids_gal)]),
        "voc_wt_pct": voc / density * HUNDRED,
        "exempt_lb_gal": product.per_gallon(lambda each: each.exempt),
        "hap_wt_pct": by_weight(_organic_hap_pct),
        "solids_wt_pct": product.per_gallon(lambda each: each.solids_lb) / density * HUNDRED,
        "solids_vol_pct": product.solids_gal * HUNDRED,
        "water_exempt_vol_pct": (ONE - product.content.basis) * HUNDRED,
        **{f"{name}_pct": by_weight(_fraction(name)) for name in ("volatile_wt", "water_wt", "exempt_wt")},
        **{f"{name}_pct": product.per_gallon(_fraction(name)) for name in ("water_vol", "exempt_vol")},
    }


def to_enter(figure: Figure) -> Decimal | None:
    """Where a data sheet disagrees with itself, the higher figure."""
    return None if figure.value is None or not figure.high.is_finite() else figure.high
