"""One of each of subpart MMMM's records, laid over the plant of tests/plant.py."""

from dataclasses import replace
from datetime import date, datetime
from decimal import Decimal

from calculations import records
from calculations.mmmm import terms
from calculations.terms import EventKind
from tests.mmmm import plant
from tests.plant import MARCH

DAY, LINE = date(2025, 3, 5), "K002"
HEAT = terms.Parameter.COMBUSTION_TEMPERATURE


def under_subpart(site):
    booth, oven = site.lines
    (control,) = oven.controls
    oven = replace(
        oven,
        controls=(replace(control, operating_limits=(records.OperatingLimit(HEAT, Decimal(1400), "°F"),)),),
        options=(records.OptionChange(DAY, terms.Option.ADD_ON_CONTROLS),),
        performance_tests=(records.PerformanceTest(DAY, terms.CaptureProtocol.TOTAL_ENCLOSURE),),
    )
    shift = plant.shift(DAY, 6, 9, LINE)
    logbook = records.Logbook(
        shifts=(shift,),
        containers=(records.Container(LINE, MARCH, "Drum 1"),),
        transfers=(records.SolventTransfer(LINE, DAY, Decimal(5), terms.SolventFate.SHIPPED),),
        checks=(records.EquipmentCheck(LINE, DAY, terms.CheckKind.ACCURACY_AUDIT, passed=True),),
        setups=(records.MonitoringSetup(LINE),),
        plans=(records.Plan(terms.PlanKind.SSM, DAY),),
        filings=(records.Filing(terms.FilingKind.INITIAL_NOTIFICATION, DAY),),
        papers=(records.Paper(terms.PaperKind.APPROVAL, DAY),),
    )
    failure = records.Event(
        shift.start, datetime(2025, 3, 5, 7), LINE, EventKind.MALFUNCTION, followed_plan=False
    )
    return replace(
        site,
        lines=(booth, oven),
        limits=(*site.limits, plant.limit(compliance_date=date(2024, 4, 1), ssm_reports=True)),
        events=(*site.events, failure),
        waste=(records.Waste(MARCH, LINE, Decimal(1)),),
        readings=(plant.series(plant.readings(DAY, 6, 9, 1300), parameter=HEAT, device=control.device),),
        logbook=logbook,
    )
