"""Coating lines and other sources."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from calculations.mmmm.terms import (
    Option,
)
from calculations.periods import Month
from calculations.records.control import (
    Control,
    PerformanceTest,
)
from calculations.terms import (
    SOURCE_POLLUTANTS,
    ParticulateControl,
    Quantity,
    SourceType,
)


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
class OptionChange:
    """How a line shows compliance with subpart MMMM, from a date until its next change."""

    effective_from: date
    option: Option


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
    options: tuple[OptionChange, ...] = ()
    performance_tests: tuple[PerformanceTest, ...] = ()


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
