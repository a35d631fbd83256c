"""The metals of 30 TAC 106.433(7)(B), found from a coating's ingredients."""

import re
from collections.abc import Iterator
from decimal import Decimal

from calculations.chemicals import Form, chemical_name
from calculations.coatings.composition import Composition
from calculations.coatings.constituents import Constituent
from calculations.coatings.products import Formulation
from calculations.figure import Figure, highest, total
from calculations.gaps import GapKind, gap

MOST_METALS_PCT = Decimal("0.1")
METALS = "chromates, lead, cadmium, selenium, strontium or cobalt"

_GROUPS = {"Lead compounds", "Cadmium compounds", "Selenium compounds", "Cobalt compounds"}
_NAMED = re.compile(
    r"chromate|chromic acid|chromium trioxide|\(vi\)|hexavalent|zinc yellow"
    r"|\blead\b|cadmium|selen|strontium|cobalt"
)
_FREE = re.compile(r"\w+[- ]free\b")
_TRIVALENT = re.compile(r"\(iii\)|chromite|rutile|iron oxide")


def _weights(each: Composition) -> Iterator[tuple[Constituent, Figure]]:
    wanted = gap(
        GapKind.DATA_SHEET,
        each.material.code,
        each.sheet.effective_from,
        "whether its chromium is a chromate",
    )
    for row in each.constituents:
        names = _FREE.sub("", f"{row.name} {chemical_name(row.cas)}".casefold())
        if _GROUPS.intersection(row.groups) or _NAMED.search(names):
            yield row, row.weight_pct
        elif "Chromium compounds" in row.groups and not _TRIVALENT.search(names):
            yield row, row.weight_pct.or_nothing(wanted)
        # Strontium is no HAP, so "no HAP" does not rule it out of a sheet with no ingredient list.
        elif row.unidentified and (row.form is Form.SOLID or each.sheet.ingredients):
            yield row, row.weight_pct


def metals_pct(coating: Formulation) -> Figure:
    """Percent by weight as applied. A compound counts whole, and a range at its upper end."""
    parts = [(each, share, total(pct for _, pct in _weights(each))) for each, share in coating.shares]
    if len(parts) == 1:
        return parts[0][2]
    if coating.density.value is None:
        return highest(pct for _, _, pct in parts).or_nothing(coating.density.gaps)
    return total(each.density * share * pct for each, share, pct in parts) / coating.density


def metals_named(coating: Formulation) -> list[str]:
    return [row.name for each, _ in coating.parts for row, _ in _weights(each) if not row.unidentified]
