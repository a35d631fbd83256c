from dataclasses import replace
from datetime import date, datetime
from decimal import Decimal as D

import pytest

from calculations import records as r
from calculations.mmmm.terms import (
    CheckKind,
    HapSource,
    Parameter,
    PlanKind,
    SolidsMethod,
    SolventFate,
    WorkPractice,
)
from calculations.mmmm.validation import problems
from calculations.periods import Month
from calculations.terms import DeviceType
from calculations.units import Measure
from calculations.validation import revision_problems

DAY, MONTH = date(2025, 3, 10), Month(2025, 3)
DRUM = r.Container("K1", MONTH, "D-1", (r.Addition(DAY, D(20)),), D(150), D(30), DAY)
CHILLED = r.Control(DAY, r.Device("Chiller", DeviceType.CONDENSER))
OUTLET = r.OperatingLimit(Parameter.OUTLET_TEMPERATURE, D(-5), "°C")
FLOW = r.OperatingLimit(Parameter.CAPTURE_FLOW, D(4000), "cfm")
# 10 lb/gal x 40 % = 4 lb of volatiles in a gallon, with at least 10 % xylene.
SHEET = r.Revision(
    DAY,
    density=Measure(D(10), "lb/gal"),
    volatile_wt_pct=D(40),
    ingredients=(
        r.Ingredient("Xylene", "1330-20-7", D(10), D(20)),
        r.Ingredient("Toluene", "108-88-3", D("0.9"), D("0.9")),
        r.Ingredient("Lead chromate", "7758-97-6", D(5), D(5)),
    ),
)


@pytest.mark.parametrize(
    ("record", "fields"),
    [
        (r.Waste(MONTH, "K1", D(0)), ""),
        (r.Waste(MONTH, "K1", D(-1)), "organic_hap_lb"),
        (DRUM, ""),
        (replace(DRUM, shipped=date(2025, 3, 9), organic_hap_wt_pct=D(101)), "organic_hap_wt_pct shipped"),
        (replace(DRUM, additions=(r.Addition(DAY, D(0)),), pounds=D(-1)), "pounds additions"),
        (r.Shift("K1", datetime(2025, 3, 1, 8), datetime(2025, 3, 1, 8)), "end"),
        (r.Shift("K1", datetime(2015, 3, 1, 8), datetime(2025, 3, 1, 16)), "end"),
        (r.SolventTransfer("K1", DAY, D(5), SolventFate.SHIPPED, reentered=True), "reentered"),
        (r.SolventTransfer("K1", DAY, D(5), SolventFate.REUSED, claimed_as_waste=True), "claimed_as_waste"),
        (r.EquipmentCheck("K1", DAY, CheckKind.BYPASS_INSPECTION, Parameter.CAPTURE_FLOW), "parameter"),
        (r.Plan(PlanKind.SSM, DAY, practices=(WorkPractice.SPILLS,)), "practices"),
        (OUTLET, ""),
        (replace(OUTLET, unit="cfm"), "unit"),
        (replace(OUTLET, value=D(-300)), "value"),
        (replace(FLOW, value=D(0)), "value"),
        (r.OperatingLimit(Parameter.DUCT_PRESSURE, D("-0.5"), "in. water"), ""),
        (replace(CHILLED, operating_limits=(OUTLET, FLOW)), ""),
        (replace(CHILLED, operating_limits=(FLOW, FLOW)), "operating_limits"),
        (replace(CHILLED, operating_limits=(OUTLET,), max_outlet_temperature_f=D(40)), "operating_limits"),
        (replace(CHILLED, operating_limits=(FLOW,), material_balance=True), "operating_limits"),
        (r.MonitoringSetup("K1"), ""),
    ],
)
def test_the_field_at_fault_is_named(record, fields):
    assert [each.field for each in problems(record)] == fields.split()


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"hap_source": HapSource.METHOD_311}, "organic_hap_wt_pct"),
        ({"hap_source": HapSource.METHOD_311, "organic_hap_wt_pct": D(2)}, ""),
        ({"hap_source": HapSource.METHOD_24, "organic_hap_wt_pct": D(20)}, "organic_hap_wt_pct"),
        ({"hap_source": HapSource.TABLE_4, "organic_hap_wt_pct": D(20)}, "organic_hap_wt_pct"),
        ({"organic_hap_wt_pct": D(9)}, ""),
        ({"organic_hap_wt_pct": D("8.9")}, "organic_hap_wt_pct"),
        ({"organic_hap_wt_pct": D(41)}, ""),
        ({"organic_hap_wt_pct": D(42)}, "organic_hap_wt_pct"),
        ({"organic_hap_wt_pct": D(2), "ingredients": (), "no_hap": True}, "no_hap"),
        ({"solids_method": SolidsMethod.TEST}, "solids_vol_pct"),
        ({"solids_method": SolidsMethod.FROM_VOLATILES}, "volatiles_density_lb_gal"),
        ({"solids_method": SolidsMethod.FROM_VOLATILES, "solids_vol_pct": D(45)}, ""),
        ({"solids_method": SolidsMethod.FROM_VOLATILES, "volatiles_density_lb_gal": D(7)}, ""),
        (
            {"solids_method": SolidsMethod.FROM_VOLATILES, "volatiles_density_lb_gal": D(4)},
            "volatiles_density_lb_gal",
        ),
        ({"solids_density_lb_gal": D("1.26")}, "solids_density_lb_gal"),
    ],
)
def test_a_data_sheet_is_checked_with_its_other_figures(changes, field):
    assert [each.field for each in revision_problems(replace(SHEET, **changes))] == field.split()
