"""The logs, plans and statements that subpart MMMM asks for beside usage and readings."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal

from calculations.mmmm.terms import (
    BypassDevice,
    Cause,
    CheckKind,
    Exclusion,
    FilingKind,
    PaperKind,
    Parameter,
    PlanKind,
    SolventFate,
    WorkPractice,
)
from calculations.periods import Month


@dataclass(frozen=True)
class Shift:
    """A time in which a line ran. It is needed only where the entries have no times."""

    line: str
    start: datetime
    end: datetime


@dataclass(frozen=True)
class Addition:
    day: date
    gallons: Decimal


@dataclass(frozen=True)
class Container:
    """A drum of waste behind a line's allowance for a month. Weights are without the drum."""

    line: str
    month: Month
    label: str
    additions: tuple[Addition, ...] = ()
    pounds: Decimal | None = None
    organic_hap_wt_pct: Decimal | None = None
    shipped: date | None = None
    manifest: str = ""
    manifest_gallons: Decimal | None = None
    manifest_pounds: Decimal | None = None
    # The disposal facility, where the month has more than one.
    tsdf_name: str = ""


@dataclass(frozen=True)
class SolventTransfer:
    """What became of solvent that a line's device recovered."""

    line: str
    day: date
    pounds: Decimal
    fate: SolventFate
    # The receiver and the shipping paper, or the line on which it was used again.
    detail: str = ""
    # Of reused solvent: it is in the usage entries again.
    reentered: bool | None = None
    # Of shipped solvent: it is in a waste allowance too.
    claimed_as_waste: bool = False


@dataclass(frozen=True)
class EquipmentCheck:
    """An inspection, audit, repair or change of a line's monitors, capture system or control device."""

    line: str
    day: date
    kind: CheckKind
    # Which monitor. With none, all of the line's.
    parameter: Parameter | None = None
    passed: bool | None = None
    accuracy_pct: Decimal | None = None
    note: str = ""


@dataclass(frozen=True)
class MonitoringSetup:
    line: str
    # The monitors, their places and their recorder, in a few words.
    description: str = ""
    bypass_device: BypassDevice | None = None
    redundant_sensors: bool = False


@dataclass(frozen=True)
class Plan:
    """One version of a written plan."""

    kind: PlanKind
    effective_from: date
    # Its title, or what this version changed.
    summary: str = ""
    practices: tuple[WorkPractice, ...] = ()


@dataclass(frozen=True)
class Paper:
    """A record that must be kept, though no figure rests on it."""

    kind: PaperKind
    day: date
    # What it is; and where it is kept, if its PDF is not attached.
    summary: str = ""


@dataclass(frozen=True)
class Explanation:
    """What the plant says of a deviation, which is derived and known by its key."""

    deviation: str
    cause_class: Cause
    cause: str = ""
    corrective_action: str = ""


@dataclass(frozen=True)
class Filing:
    """A notice or report that was sent. `subject` is that of the deadline which it meets."""

    kind: FilingKind
    day: date
    subject: str = ""


@dataclass(frozen=True)
class SubpartFacts:
    """What decides whether and how subpart MMMM applies, and who answers for its reports."""

    major_source: bool | None = None
    became_major: date | None = None
    coats_metal_parts: bool | None = None
    exclusion: Exclusion | None = None
    # For a plant whose usage is not on record yet.
    hap_coating_gallons: Decimal | None = None
    construction_began: date | None = None
    wholly_new: bool | None = None
    reconstructed: bool | None = None
    startup: date | None = None
    planned_test: date | None = None
    official_name: str = ""
    official_title: str = ""


@dataclass(frozen=True)
class Logbook:
    facts: SubpartFacts = SubpartFacts()
    shifts: tuple[Shift, ...] = ()
    containers: tuple[Container, ...] = ()
    transfers: tuple[SolventTransfer, ...] = ()
    checks: tuple[EquipmentCheck, ...] = ()
    setups: tuple[MonitoringSetup, ...] = ()
    plans: tuple[Plan, ...] = ()
    explanations: tuple[Explanation, ...] = ()
    filings: tuple[Filing, ...] = ()
    papers: tuple[Paper, ...] = ()


NO_LOGBOOK = Logbook()
