"""A line with a condenser, and a test of it that can be worked on paper.

Capture: 184 of 200, 225 of 250 and 141 of 150 lb are 92, 90 and 94 %, whose mean is 92 %.
Removal: 160 of 2,000, 250 of 2,500 and 90 of 1,500 ppm come out, which is 92, 90 and 94 % again.
The outlet averaged 44, 45 and 46 °F, and the capture flow 9,000, 9,100 and 9,200 cfm.
"""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from calculations import records
from calculations.mmmm.limits import limit_for
from calculations.mmmm.terms import CaptureProtocol, Enclosure, Option, Parameter, SourceAge, Subcategory
from calculations.terms import DeviceType, StreamKind
from tests.calculations.plants import LONG_AGO, control, line, number, paint, plant, used

CONDENSER = records.Device("Condenser", DeviceType.CONDENSER)
STATED = control(95, 95, device=CONDENSER, max_outlet_temperature_f=Decimal(50))
PAINT = paint("paint", 4, solids_vol_pct=50, organic_hap_wt_pct=20)
TEST_DAY = date(2024, 2, 15)


def averages(parameter, *values, unit=""):
    return records.RunAverages(parameter, unit or parameter.units[0], tuple(map(Decimal, values)))


def gas_run(captured, uncaptured, minutes=180):
    return records.CaptureRun(Decimal(uncaptured), number(minutes), Decimal(captured))


def removal_run(inlet, outlet, minutes=60, flows=(2500, 2500)):
    streams = zip((StreamKind.INLET, StreamKind.OUTLET), (inlet, outlet), flows, strict=True)
    return records.StackRun(
        tuple(records.GasStream(kind, Decimal(ppm), Decimal(flow)) for kind, ppm, flow in streams),
        number(minutes),
    )


OUTLET = averages(Parameter.OUTLET_TEMPERATURE, 44, 45, 46)
FLOW = averages(Parameter.CAPTURE_FLOW, 9000, 9100, 9200)
REMOVAL = records.PerformanceTest(
    TEST_DAY,
    removal_runs=(removal_run(2000, 160), removal_run(2500, 250), removal_run(1500, 90)),
    parameters=(OUTLET,),
)
CAPTURE = records.PerformanceTest(
    TEST_DAY,
    CaptureProtocol.GAS_TO_GAS,
    Enclosure.TEMPORARY,
    meets_method_204=True,
    production_run_minutes=Decimal(90),
    capture_runs=(gas_run(184, 16), gas_run(225, 25), gas_run(141, 9)),
    parameters=(FLOW,),
)
BOTH = replace(CAPTURE, removal_runs=REMOVAL.removal_runs, parameters=(OUTLET, FLOW))
ENCLOSED = records.PerformanceTest(
    TEST_DAY, CaptureProtocol.TOTAL_ENCLOSURE, meets_method_204=True, holds_everything=True
)


def on(day, test=BOTH):
    return replace(test, day=date.fromisoformat(day))


def controlled(*tests, controls=(STATED,), started=LONG_AGO, **fields):
    return line(started=started, controls=controls, performance_tests=tests, **fields)


def standard(since="2024-01-01", source=SourceAge.EXISTING, option=Option.ADD_ON_CONTROLS, **fields):
    return records.HapStandard(source, Subcategory.GENERAL_USE, option, date.fromisoformat(since), **fields)


def works(one_line=None, terms=None, usage=None, logbook=None, materials=(PAINT,), **fields):
    return plant(
        limit_for("mmmm", terms or standard()),
        materials,
        [used(4, "paint", 100, run="06:00-09:00")] if usage is None else usage,
        [one_line or controlled()],
        devices=(CONDENSER,),
        logbook=records.Logbook(**logbook or {}),
        **fields,
    )
