"""A facility as plain records. Site folders, the database and snapshots all hold these.

`None` is unknown, never zero. Percentages run from 0 to 100. Times are the plant's clock time."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from calculations.periods import Month, Period, overlaps
from calculations.potential.records import NO_POTENTIAL, Potential
from calculations.terms import (
    SOURCE_POLLUTANTS,
    DeviceType,
    EventKind,
    LimitPeriod,
    MaterialType,
    MonitorPlace,
    Operations,
    ParticulateControl,
    Party,
    PermitType,
    Quantity,
    SheetSource,
    SourceType,
    StreamKind,
    VocBasis,
)
from calculations.texas.authorization.records import NO_ANSWERS, Authorization
from calculations.units import Measure


@dataclass(frozen=True)
class Ingredient:
    """One figure has equal ends; "<1" has no lower end; ">90" has no upper end."""

    name: str
    cas: str = ""
    min_pct: Decimal | None = None
    max_pct: Decimal | None = None


@dataclass(frozen=True)
class Revision:
    """What one data sheet or test report states, and nothing derived."""

    effective_from: date
    source: SheetSource = SheetSource.SUPPLIER
    density: Measure | None = None
    volatile_wt_pct: Decimal | None = None
    solids_wt_pct: Decimal | None = None
    water_wt_pct: Decimal | None = None
    exempt_wt_pct: Decimal | None = None
    voc_wt_pct: Decimal | None = None
    solids_vol_pct: Decimal | None = None
    volatile_vol_pct: Decimal | None = None
    water_vol_pct: Decimal | None = None
    exempt_vol_pct: Decimal | None = None
    voc: Measure | None = None
    voc_less_water_exempt: Measure | None = None
    voc_ceiling: Measure | None = None
    no_water: bool = False
    no_other_exempt: bool = False
    no_hap: bool = False
    voc_basis: VocBasis | None = None
    # The most thinner that is ever added, in parts per 100 parts of the coating by volume.
    max_thinning_pct: Decimal | None = None
    ingredients: tuple[Ingredient, ...] = ()
    # Of a Method 24 test.
    sample_liters: Decimal | None = None


@dataclass(frozen=True)
class Material:
    code: str
    name: str
    type: MaterialType
    revisions: tuple[Revision, ...]
    category: str = ""
    manufacturer: str = ""
    aerosol: bool = False


@dataclass(frozen=True)
class Component:
    material: str
    parts: Decimal


@dataclass(frozen=True)
class Recipe:
    """Parts by volume. With no date it holds from the beginning."""

    components: tuple[Component, ...]
    effective_from: date | None = None


@dataclass(frozen=True)
class Mix:
    name: str
    recipes: tuple[Recipe, ...]


@dataclass(frozen=True)
class TemperatureMonitor:
    """Its accuracy is stated in degrees, or in percent of the reading, or as the greater of the two."""

    place: MonitorPlace
    has_recorder: bool | None = None
    temperature_c: Decimal | None = None
    accuracy_c: Decimal | None = None
    accuracy_pct: Decimal | None = None
    calibrated: date | None = None


@dataclass(frozen=True)
class Device:
    name: str
    type: DeviceType
    monitors: tuple[TemperatureMonitor, ...] = ()


@dataclass(frozen=True)
class GasStream:
    kind: StreamKind
    ppm_carbon: Decimal
    dscm_per_hour: Decimal
    name: str = ""


@dataclass(frozen=True)
class StackRun:
    """One run of a stack test."""

    streams: tuple[GasStream, ...]
    minutes: Decimal | None = None
    sample_dscm: Decimal | None = None


@dataclass(frozen=True)
class Control:
    """A line's control from a date until its next one. With no device, the line has none from then."""

    effective_from: date
    device: Device | None = None
    capture_pct: Decimal | None = None
    destruction_pct: Decimal | None = None
    cleanup_captured: bool = False
    material_balance: bool = False
    max_outlet_temperature_f: Decimal | None = None
    basis: str = ""
    # A stack test. Its runs give the destruction, and the capture too if they measured what escapes.
    runs: tuple[StackRun, ...] = ()
    # Where the agency approved shorter runs or smaller samples.
    test_approval: str = ""


@dataclass(frozen=True)
class Overspray:
    """What keeps a line's solids out of the air, from a date until its next one."""

    effective_from: date
    transfer_efficiency_pct: Decimal | None = None
    filter_efficiency_pct: Decimal | None = None
    fallout_pct: Decimal = Decimal(0)


@dataclass(frozen=True)
class Opening:
    """A rectangle or a circle."""

    width_ft: Decimal | None = None
    height_ft: Decimal | None = None
    diameter_ft: Decimal | None = None


@dataclass(frozen=True)
class WorkArea:
    """How a line applies its coating and moves its air, from a date until its next one."""

    effective_from: date
    sprays: bool | None = None
    exhaust_cfm: Decimal | None = None
    makeup_cfm: Decimal | None = None
    openings: tuple[Opening, ...] = ()
    total_enclosure: bool = False
    stack_height_ft: Decimal | None = None
    building_height_ft: Decimal | None = None
    discharges_vertically: bool | None = None
    particulate_control: ParticulateControl | None = None
    filters: tuple[Opening, ...] = ()
    # The filter maker's own limits. The pressure drop is in inches of water.
    filter_limit_fpm: Decimal | None = None
    most_pressure_drop_in: Decimal | None = None


@dataclass(frozen=True)
class FilterCheck:
    day: date
    line: str
    pressure_drop_in: Decimal | None = None
    replaced: bool = False


@dataclass(frozen=True)
class Line:
    id: str
    name: str
    started: date
    ended: date | None = None
    enclosed: bool | None = None
    applies_evenly: bool = False
    idle_months: frozenset[Month] = frozenset()
    controls: tuple[Control, ...] = ()
    overspray: tuple[Overspray, ...] = ()
    work_areas: tuple[WorkArea, ...] = ()


@dataclass(frozen=True)
class Source:
    """An oven, degreaser or tank. A pollutant that is not in `emits` is confirmed to be zero."""

    id: str
    name: str
    started: date
    type: SourceType = SourceType.OTHER
    ended: date | None = None
    emits: tuple[Quantity, ...] = SOURCE_POLLUTANTS
    idle_months: frozenset[Month] = frozenset()


@dataclass(frozen=True)
class Permit:
    number: str
    type: PermitType
    effective_from: date | None = None
    expires: date | None = None
    set_by: Party = Party.PLANT


@dataclass(frozen=True)
class Alternative:
    """Another way to meet a content limit."""

    quantity: Quantity
    value: Decimal
    unit: str
    destruction_pct: Decimal | None = None
    citation: str = ""


@dataclass(frozen=True)
class Limit:
    """A limit from the catalog holds a copy of its rule's value. No `lines` means the whole site."""

    id: str
    quantity: Quantity
    period: LimitPeriod
    value: Decimal
    unit: str
    less_than: bool = False
    name: str = ""
    rule: str = ""
    lines: tuple[str, ...] = ()
    category: str = ""
    cas: str = ""
    citation: str = ""
    effective_from: date | None = None
    effective_to: date | None = None
    compare_rounded: bool = False
    set_by: Party = Party.PLANT
    permit: str = ""
    # The catalog's value was not compared with the rule's text.
    unchecked: bool = False
    # For an amount: it holds for each line by itself, and takes no credit for control.
    each_line: bool = False
    before_control: bool = False
    # For a control efficiency: the least that the device itself must destroy.
    destruction_pct: Decimal | None = None
    alternatives: tuple[Alternative, ...] = ()
    # While it is met, it sets aside the content limits whose citations start with this.
    exempts: str = ""
    operations: Operations | None = None
    # For a content: coating from spray cans is left out.
    without_aerosols: bool = False

    @property
    def is_per_line(self) -> bool:
        return self.each_line or self.quantity.is_content or self.quantity.is_control

    def covers(self, line: str) -> bool:
        return not self.lines or line in self.lines

    def sets_aside(self, other: Limit) -> bool:
        prefix, citation = ("".join(text.casefold().split()) for text in (self.exempts, other.citation))
        return bool(prefix) and other.quantity.is_content and citation.startswith(prefix)

    def in_force(self, period: Period) -> bool:
        return overlaps(period, self.effective_from, self.effective_to)


@dataclass(frozen=True, slots=True)
class Entry:
    """An amount of a material or mix, as typed. `recovered` is in the same unit."""

    period: Period
    line: str
    material: str
    quantity: Decimal
    unit: str
    start: time | None = None
    end: time | None = None
    hours: Decimal | None = None
    use: MaterialType | None = None
    recovered: Decimal | None = None
    # For thinner logged apart from a mix: the coating or mix that it went into.
    added_to: str = ""
    # How the amount was worked out, such as from a feed that several lines share.
    basis: str = ""

    @property
    def run(self) -> tuple[datetime, datetime] | None:
        """When it was applied. An end at or before the start is on the next day."""
        if self.start is None or self.end is None or isinstance(self.period, Month):
            return None
        start, end = datetime.combine(self.period, self.start), datetime.combine(self.period, self.end)
        return start, end if end > start else end + timedelta(days=1)


@dataclass(frozen=True)
class Recovery:
    """Solvent that a line's control device recovered. A volume needs its density."""

    period: Period
    line: str
    quantity: Decimal
    unit: str
    density: Measure | None = None


@dataclass(frozen=True)
class OperatingHours:
    period: Period
    line: str
    hours: Decimal


@dataclass(frozen=True)
class Amount:
    """A month's stated total, after any control: another source's, or a line's opening total."""

    month: Month
    # The id of a line or of another source.
    source: str
    quantity: Quantity
    value: Decimal
    unit: str
    cas: str = ""


@dataclass(frozen=True)
class Event:
    start: datetime
    end: datetime
    line: str
    kind: EventKind
    cause: str = ""


@dataclass(frozen=True)
class Site:
    name: str
    state: str
    county: str
    address: str = ""
    city: str = ""
    postal_code: str = ""
    state_id: str = ""
    federal_id: str = ""
    time_zone: str = ""
    # The first month kept here. Earlier months come as opening totals.
    records_begin: Month | None = None
    open_months: frozenset[Month] = frozenset()
    devices: tuple[Device, ...] = ()
    lines: tuple[Line, ...] = ()
    sources: tuple[Source, ...] = ()
    permits: tuple[Permit, ...] = ()
    limits: tuple[Limit, ...] = ()
    materials: tuple[Material, ...] = ()
    mixes: tuple[Mix, ...] = ()
    usage: tuple[Entry, ...] = ()
    hours: tuple[OperatingHours, ...] = ()
    amounts: tuple[Amount, ...] = ()
    events: tuple[Event, ...] = ()
    recovery: tuple[Recovery, ...] = ()
    filter_checks: tuple[FilterCheck, ...] = ()
    potential: Potential = NO_POTENTIAL
    authorization: Authorization = NO_ANSWERS
