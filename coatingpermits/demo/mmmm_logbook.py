"""The stamping plant's checks, plans, waste shipments and filings."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from calculations import records
from calculations.mmmm.deadlines import all_deadlines
from calculations.mmmm.terms import BypassDevice, CheckKind, FilingKind, PlanKind, SolventFate, WorkPractice
from calculations.periods import Month
from calculations.records import EquipmentCheck, Site
from calculations.terms import EventKind

_MONTHLY = (CheckKind.LEAK_CHECK, CheckKind.VISUAL_INSPECTION, CheckKind.BYPASS_INSPECTION)


def _checks(first_days: list[date], audits: list[date]) -> Iterator[EquipmentCheck]:
    for kind in (CheckKind.CERTIFICATION, CheckKind.VALIDATION):
        yield EquipmentCheck("K001", first_days[0], kind, passed=True)
    yield EquipmentCheck("K002", first_days[0], CheckKind.METER_ACCURACY, accuracy_pct=Decimal("1.5"))
    yield from (EquipmentCheck("K001", day, kind, passed=True) for day in first_days for kind in _MONTHLY)
    yield from (EquipmentCheck("K001", day, CheckKind.ACCURACY_AUDIT, passed=True) for day in audits)


def _waste(month: Month) -> tuple[records.Waste, records.Container]:
    """A drum of 350 lb at 24 % organic HAP."""
    additions = tuple(records.Addition(month.days[day], Decimal(25)) for day in (4, 18))
    claim = records.Waste(
        month,
        "K001",
        Decimal(84),
        tsdf_name="Example Solvent Disposal Inc.",
        tsdf_address="12 Example Lane, Dayton, Ohio",
        tsdf_rules="40 CFR parts 262 and 264",
        amount_method="Each drum is weighed empty and full.",
        hap_method="Method 311 on a sample from each drum.",
    )
    pounds, manifest = Decimal(350), f"EX-{month}"
    return claim, records.Container(
        "K001",
        month,
        f"Drum {month}",
        additions,
        pounds,
        Decimal(24),
        month.last_day,
        manifest,
        Decimal(50),
        pounds,
    )


def _filings(site: Site, today: date) -> Iterator[records.Filing]:
    """Whatever fell due was sent on time."""
    for each in all_deadlines(site, today):
        if isinstance(each.kind, FilingKind) and each.due < today:
            yield records.Filing(each.kind, each.due, each.subject)


def with_logbook(site: Site, months: list[Month], days: list[date]) -> Site:
    first_days = [month.first_day for month in months]
    audits = [day for day in first_days if day.month % 3 == 1 or day == first_days[0]]
    waste = [_waste(month) for month in months[:-1] if month.month % 3 == 0]
    calibrations = (
        records.Event(start, start + timedelta(minutes=30), "K001", EventKind.CALIBRATION, "Quarterly audit")
        for start in (datetime.combine(day, time(7)) for day in audits)
    )
    started = first_days[0]
    logbook = records.Logbook(
        records.SubpartFacts(
            major_source=True,
            coats_metal_parts=True,
            construction_began=started - timedelta(days=400),
            wholly_new=True,
            startup=started,
            official_name="Demo certifier",
            official_title="Plant manager",
        ),
        containers=tuple(container for _, container in waste),
        transfers=tuple(
            records.SolventTransfer(
                each.line,
                month.last_day,
                each.quantity,
                SolventFate.SHIPPED,
                "Example Solvent Recycling Inc.",
            )
            for each in site.recovery
            if (month := Month.of(each.period)) < months[-1]
        ),
        checks=tuple(_checks(first_days, audits)),
        setups=(
            records.MonitoringSetup(
                "K001",
                "A thermocouple in the condenser's outlet and a flow sensor in the oven duct, on one logger",
                BypassDevice.SEAL_OR_LOCK,
            ),
            records.MonitoringSetup("K002", "A mass flow meter on the return line", BypassDevice.NO_BYPASS),
        ),
        plans=(records.Plan(PlanKind.WORK_PRACTICE, started, "Handling of coatings", tuple(WorkPractice)),),
    )
    site = replace(
        site, waste=tuple(claim for claim, _ in waste), events=(*calibrations, *site.events), logbook=logbook
    )
    return replace(site, logbook=replace(logbook, filings=tuple(_filings(site, days[-1]))))
