"""Potential-to-emit figures for the example metal shop, a synthetic minor source."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from calculations.potential.records import (
    Cleanup,
    Enforceability,
    LineCategory,
    Potential,
    PotentialAmount,
    Restriction,
    RestrictionKind,
    Scenario,
    SourcePotential,
)
from calculations.records import Site
from calculations.terms import Quantity

_METAL_SHOP = "Tinkers Ridge"
_COMMENCED = date(2011, 9, 12)
_TERM = "Permit P0900417, term"
_HEXANE = "110-54-3"

_BOOTH = Scenario(
    "K001",
    "Guardrail sections, two guns, with no gap between parts",
    Decimal("6.5"),
    ("Epoxy primer kit", "Yellow enamel, thinned"),
    (Cleanup("GW-5", Decimal(180)),),
    restrictions=(
        Restriction(RestrictionKind.GALLONS, Enforceability.FEDERAL, Decimal(9000), f"{_TERM} C.1"),
        Restriction(RestrictionKind.HOURS, Enforceability.NOT_ENFORCEABLE, Decimal(2080)),
    ),
    category=LineCategory.METAL_PARTS,
    commenced=_COMMENCED,
)
_WATERBORNE = Scenario(
    "K002",
    "Machine frames, one gun",
    Decimal(4),
    ("WB-300", "WP-120"),
    no_cleanup=True,
    restrictions=(Restriction(RestrictionKind.HOURS, Enforceability.STATE, Decimal(4160), f"{_TERM} C.2"),),
    category=LineCategory.METAL_PARTS,
    commenced=_COMMENCED,
)
_COIL = Scenario(
    "K003",
    "The widest strip, at the highest speed that cures",
    Decimal(9),
    ("PC-700",),
    no_cleanup=True,
    control_downtime_hours=Decimal(48),
    restrictions=(Restriction(RestrictionKind.CONTROL, Enforceability.FEDERAL, citation=f"{_TERM} C.3"),),
    category=LineCategory.COILS,
    commenced=_COMMENCED,
)
_OVEN = SourcePotential(
    "P001",
    (
        PotentialAmount(Quantity.VOC, Decimal("0.047")),
        PotentialAmount(Quantity.TOTAL_HAP, Decimal("0.016")),
        PotentialAmount(Quantity.CHEMICAL, Decimal("0.016"), _HEXANE),
    ),
    "A 2 MMBtu/hr gas burner for 8,760 hours. The coatings' solvent is counted on the lines.",
)


def with_potential(site: Site) -> Site:
    """The other plants stay blank, to show where the figures go."""
    if not site.name.startswith(_METAL_SHOP):
        return site
    return replace(site, potential=Potential((_BOOTH, _WATERBORNE, _COIL), (_OVEN,)))
