"""What a facility states about the most that it could emit. `None` is unknown, never zero."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from calculations.chemicals import EXEMPT_SOLVENTS, HAPS, Form, chemical_name
from calculations.terms import Quantity, Term


class Enforceability(Term):
    NOT_ENFORCEABLE = "not_enforceable"
    STATE = "state", "State only"
    FEDERAL = "federal", "Federally enforceable"


class RestrictionKind(Term):
    HOURS = "hours", "Hours a year"
    GALLONS = "gallons", "Gallons a year"
    CONTROL = "control", "Control device"
    FILTERS = "filters", "Overspray filters"


class LineCategory(Term):
    """What a line coats, as Ohio's rules divide it."""

    AUTOMOBILES = "automobiles", "Automobiles and light-duty trucks"
    CANS = "cans"
    COILS = "coils"
    PAPER = "paper"
    FABRIC = "fabric"
    VINYL = "vinyl"
    METAL_FURNITURE = "metal_furniture"
    MAGNET_WIRE = "magnet_wire"
    LARGE_APPLIANCES = "large_appliances"
    METAL_PARTS = "metal_parts", "Miscellaneous metal parts"
    PRINTING = "printing", "Rotogravure or flexographic printing"
    AUTOMOTIVE_PLASTIC = "automotive_plastic", "Plastic parts for vehicles or business machines"
    OTHER_PLASTIC = "other_plastic", "Other plastic parts"
    OTHER = "other", "None of these"


@dataclass(frozen=True)
class Restriction:
    kind: RestrictionKind
    enforceable: Enforceability
    # Hours or gallons a year. For a control device, the overall percentage required, if one is.
    value: Decimal | None = None
    citation: str = ""

    @property
    def text(self) -> str:
        if self.value is None:
            return self.kind.label
        if self.kind is RestrictionKind.CONTROL:
            return f"{self.kind.label}, {self.value:f} % overall"
        return f"{self.value:,f} {self.kind.label.lower()}"


@dataclass(frozen=True)
class Cleanup:
    material: str
    # Net of what is recovered.
    gallons_per_year: Decimal


@dataclass(frozen=True)
class Scenario:
    """The way of running a line that uses the most coating."""

    line: str
    description: str = ""
    gallons_per_hour: Decimal | None = None
    # Materials or mixes, as applied.
    coatings: tuple[str, ...] = ()
    cleanup: tuple[Cleanup, ...] = ()
    no_cleanup: bool = False
    # Hours a year in which the line may run while its control device is down.
    control_downtime_hours: Decimal | None = None
    restrictions: tuple[Restriction, ...] = ()
    category: LineCategory | None = None
    # When its construction, or its latest modification, commenced.
    commenced: date | None = None


SOURCE_QUANTITIES = (
    Quantity.VOC,
    Quantity.EXEMPT_SOLVENT,
    Quantity.ORGANIC_COMPOUNDS,
    Quantity.TOTAL_HAP,
    Quantity.CHEMICAL,
)


@dataclass(frozen=True)
class PotentialAmount:
    """Tons a year: `tons` at capacity, all year and uncontrolled."""

    quantity: Quantity
    tons: Decimal
    cas: str = ""
    restricted_tons: Decimal | None = None
    enforceable: Enforceability = Enforceability.NOT_ENFORCEABLE
    citation: str = ""

    @property
    def name(self) -> str:
        return chemical_name(self.cas) if self.cas else self.quantity.label

    @property
    def is_hap_and_voc(self) -> bool:
        return self.cas in HAPS and HAPS[self.cas].form is Form.ORGANIC and self.cas not in EXEMPT_SOLVENTS


@dataclass(frozen=True)
class SourcePotential:
    source: str
    amounts: tuple[PotentialAmount, ...] = ()
    basis: str = ""

    @property
    def restricted(self) -> list[PotentialAmount]:
        return [each for each in self.amounts if each.restricted_tons is not None]


@dataclass(frozen=True)
class Potential:
    lines: tuple[Scenario, ...] = ()
    sources: tuple[SourcePotential, ...] = ()
    # For OAC 3745-21-26: actual VOC in 12 months from coating metal and plastic parts, before control.
    parts_voc_tons: Decimal | None = None
    # Where that figure comes from.
    basis: str = ""
    # For OAC 3745-21-09(A)(6), which looks back to August 25, 2008.
    reached_100_tons_since_2008: bool | None = None


NO_POTENTIAL = Potential()
