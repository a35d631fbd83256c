"""Control devices, their efficiencies and their tests."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from calculations.mmmm.terms import (
    CaptureProtocol,
    Enclosure,
    Parameter,
)
from calculations.terms import (
    DeviceType,
    MonitorPlace,
    StreamKind,
)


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
class OperatingLimit:
    """The bound on a monitored parameter's three-hour average."""

    parameter: Parameter
    value: Decimal
    unit: str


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
    # Beside the outlet temperature above.
    operating_limits: tuple[OperatingLimit, ...] = ()


@dataclass(frozen=True)
class RunMaterial:
    """What a capture run used. TVH is total volatile hydrocarbon."""

    name: str
    gallons: Decimal
    density_lb_gal: Decimal
    tvh_wt_pct: Decimal


@dataclass(frozen=True)
class CaptureRun:
    """Liquid to uncaptured gas has `materials`, and gas to gas has `captured_lb`."""

    uncaptured_lb: Decimal
    minutes: Decimal | None = None
    captured_lb: Decimal | None = None
    materials: tuple[RunMaterial, ...] = ()


@dataclass(frozen=True)
class RunAverages:
    """A monitored parameter during a test: its average in each run."""

    parameter: Parameter
    unit: str
    averages: tuple[Decimal, ...]


@dataclass(frozen=True)
class PerformanceTest:
    """A subpart MMMM test of a line's capture system, its control device, or both."""

    day: date
    protocol: CaptureProtocol | None = None
    # What a measured protocol used.
    enclosure: Enclosure | None = None
    meets_method_204: bool | None = None
    # For a permanent total enclosure: all work is done inside it, and all its exhaust goes to the device.
    holds_everything: bool | None = None
    production_run_minutes: Decimal | None = None
    capture_runs: tuple[CaptureRun, ...] = ()
    removal_runs: tuple[StackRun, ...] = ()
    parameters: tuple[RunAverages, ...] = ()
    methods: str = ""
    operating_conditions: str = ""
    tester: str = ""
