"""30 TAC 106.4: the caps on any site that claims a permit by rule."""

from decimal import Decimal

from calculations.figure import Figure, total
from calculations.terms import Quantity
from calculations.texas.authorization.de_minimis import all_listed
from calculations.texas.authorization.judging import Group, at_most, wanted
from calculations.texas.authorization.records import YEAR, Contaminant
from calculations.texas.authorization.shop import Shop
from calculations.units import HUNDRED, POUNDS_PER_TON

_RULE = "30 TAC 106.4(a)(1)"
_PM10_TONS, _PM25_TONS, _OTHER_TONS = Decimal(15), Decimal(10), Decimal(25)
_LESS_OVERSPRAY = "Use better filters or a gun that wastes less, or spray less."
_LESS_SOLVENT, _LESS_FUEL = "Use less, or products that hold less.", "Burn less fuel."
_CAPS = {
    Contaminant.VOC: (Decimal(25), _LESS_SOLVENT),
    Contaminant.EXEMPT_SOLVENT: (_OTHER_TONS, _LESS_SOLVENT),
    Contaminant.NOX: (Decimal(250), _LESS_FUEL),
    Contaminant.CO: (Decimal(250), _LESS_FUEL),
    Contaminant.SO2: (Decimal(25), "Burn less fuel, or one with less sulfur."),
    Contaminant.PARTICULATE: (Decimal(25), _LESS_OVERSPRAY),
}


def _fine_tons(shop: Shop, pct: Decimal | None, field: str) -> Figure:
    """All of the other sources' particulate counts as fine, and of the overspray the share that is given."""
    overspray = shop.pounds(Quantity.PARTICULATE, YEAR) / POUNDS_PER_TON
    others = total(shop.source_tons(each, Contaminant.PARTICULATE) for each in shop.sources)
    return overspray * Figure.given(pct, wanted(field), HUNDRED) / HUNDRED + others


def general_limits(shop: Shop) -> Group:
    answers = shop.answers
    other = Figure.given(answers.other_contaminant_tons, wanted("other_contaminant_tons"))
    pm10 = _fine_tons(shop, answers.pm10_pct, "pm10_pct")
    pm25 = _fine_tons(shop, answers.pm25_pct, "pm25_pct")
    rows = [
        *((shop.tons(of), most, of.label, remedy) for of, (most, remedy) in _CAPS.items()),
        (pm10, _PM10_TONS, "PM10", _LESS_OVERSPRAY),
        (pm25, _PM25_TONS, "PM2.5", _LESS_OVERSPRAY),
        (other, _OTHER_TONS, "any other contaminant", "Emit less of it."),
    ]
    caps = (at_most(tons, most, "tons", f"of {name} a year", _RULE, fix) for tons, most, name, fix in rows)
    return Group(
        "Yearly caps on the whole site",
        (all_listed(shop, _RULE), *caps),
        "These count the ovens' burners and the overspray that gets past the filters.",
    )
