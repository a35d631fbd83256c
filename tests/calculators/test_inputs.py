"""What every calculator shares: its examples, and how it refuses."""

from contextlib import suppress
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.calculators import CALCULATORS
from calculations.calculators.given import ImpossibleInput
from calculations.calculators.inputs import Choice, Group, Numeric, Rows, named
from coatingpermits.documents.calculation import calculation_json, calculation_text, description
from coatingpermits.documents.typesetting import typeset
from coatingpermits.web.calculators.query import flat, nested

EXAMPLES = [
    pytest.param(calculator, example, id=f"{name}: {example.title}")
    for name, calculator in CALCULATORS.items()
    for example in calculator.examples
]


@pytest.mark.parametrize(("calculator", "example"), EXAMPLES)
def test_an_example_that_differs_from_its_guide_says_why(calculator, example):
    calculation = calculator(**nested(calculator.inputs, dict(flat(example.inputs))))
    assert calculation.example is example
    assert {each.result.name for each in calculation.shown if each.printed} == set(example.printed)
    assert example.why or not any(each.differs for each in calculation.shown)


@pytest.mark.parametrize(
    ("name", "changes", "place"),
    [
        ("voc_content", {"volatile_wt_pct": "100.1"}, "volatile_wt_pct"),
        ("voc_content", {"water_wt_pct": "60"}, "water_wt_pct"),
        ("voc_content", {"water_wt_pct": "0"}, "water_vol_pct"),
        ("voc_content", {"density_lb_gal": "0.97"}, "density_lb_gal"),
        ("voc_content", {"specific_gravity": "0.97"}, "density_lb_gal"),
        ("voc_content", {"volatile_vol_pct": "40"}, "volatile_vol_pct"),
        ("voc_content", {"water_wt_pct": "", "water_pct_of_volatiles": "101"}, "water_pct_of_volatiles"),
        ("voc_content", {"transfer_efficiency_pct": "0"}, "transfer_efficiency_pct"),
        ("voc_content", {"densty": "8"}, "densty"),
        ("mix", {"components.2.gallons": "-1"}, "components, row 2, gallons"),
        ("mix", {"components.1.gallons": "0", "components.2.gallons": "0"}, "components"),
        ("mix", {"components.1.water_exempt_vol_pct": "0"}, "components, row 1, water_exempt_vol_pct"),
        ("mix", {"components.1.colour": "red"}, "components, row 1, colour"),
        ("max_thinner", {"water_exempt_vol_pct": "100"}, "water_exempt_vol_pct"),
        ("daily_average", {"coatings.3.voc_vol_pct": "60"}, "coatings, row 3, voc_vol_pct"),
        ("potential_to_emit", {"hours_per_year": "9000"}, "hours_per_year"),
        (
            "potential_to_emit",
            {"hours_per_year": "9", "control_downtime_hours": "10"},
            "control_downtime_hours",
        ),
        ("required_control", {"limit_less_water_exempt_lb_gal": "7.36"}, "limit_less_water_exempt_lb_gal"),
        ("control_efficiency", {"requirement": "80_90"}, "requirement"),
        ("control_efficiency", {"requirement": "permit"}, "least_overall_pct"),
        ("can_bubble", {"coatings.2.limit_lb_gal": "8"}, "coatings, row 2, limit_lb_gal"),
        ("emission_rates", {"cleanup.1.gallons_per_year": "300"}, "cleanup, row 1, waste_gallons_per_year"),
        ("five_hour_average", {"hours_until_next_painting": "0"}, "hours_until_next_painting"),
        ("booth_velocity", {"makeup_cfm": "20000"}, "makeup_cfm"),
        ("combustion", {"mmbtu_per_hour": "101"}, "mmbtu_per_hour"),
        ("georgia_daily", {"recovered_liters": "200", "recovered_density_kg_l": "1"}, "recovered_liters"),
        ("georgia_control_test", {"outlets.1.ppm_carbon": "2000"}, "outlets"),
        ("mmmm_coating", {"solids_vol_pct": "0"}, "solids_vol_pct"),
        ("mmmm_month", {"deviation_hap_lb": "750"}, "deviation_hap_lb"),
        ("mmmm_facility_limit", {"solids_gallons.general_use": "-1"}, "solids_gallons, general_use"),
        ("mmmm_removal_test", {"runs.2.inlets.1.ppm_carbon": "x"}, "runs, row 2, inlets, row 1, ppm_carbon"),
        ("mmmm_capture_test", {"runs.3.uncaptured_lb": "151"}, "runs, row 3, uncaptured_lb"),
    ],
)
def test_impossible_input_names_the_field(name, changes, place):
    calculator = CALCULATORS[name]
    fields = dict(flat(calculator.examples[0].inputs)) | changes
    with pytest.raises(ImpossibleInput) as refused:
        calculator(**nested(calculator.inputs, fields))
    assert str(refused.value).startswith(f"{place}: ")


@pytest.mark.parametrize("value", [True, "NaN", float("inf"), "1e999", "1_0", "5,75", "0,125", [1], {"a": 1}])
def test_what_is_not_a_number_is_refused(value):
    with pytest.raises(ImpossibleInput, match=r"^voc_lb: "):
        CALCULATORS["five_hour_average"](voc_lb=value, hours_until_next_painting=5)


@pytest.mark.parametrize("value", ["1,250.1", " 1250.1 ", 1250.1, Decimal("1250.1"), "1.2501e3"])
def test_a_number_is_read_exactly(value):
    batch = CALCULATORS["five_hour_average"](voc_lb=value, hours_until_next_painting=1)
    assert batch.results == {"voc_lb_hr": Decimal("1250.1")}


def inputs_for(parts):
    def values(part):
        if isinstance(part, Numeric):
            edges = [Decimal(each) for each in ("0", "0.5", "1", "4", "7.36", "30", "50", "100", "250")]
            return st.sampled_from([each for each in edges if not part.allowed.objection(each)])
        if isinstance(part, Rows):
            return st.lists(inputs_for(part.parts), min_size=part.required, max_size=2)
        if isinstance(part, Group):
            return inputs_for(part.parts)
        return st.sampled_from(list(part.options)) if isinstance(part, Choice) else st.just("A")

    every = list(named(parts))
    required = {part.name: values(part) for part in every if part.required}
    optional = {part.name: values(part) for part in every if not part.required}
    if len(optional) < 12:
        return st.fixed_dictionaries(required, optional=optional)
    # With half of so many given, nearly every draw would be refused.
    few = st.sets(st.sampled_from(sorted(optional)), max_size=7)
    return few.flatmap(
        lambda names: st.fixed_dictionaries(required | {n: optional[n] for n in sorted(names)})
    )


@pytest.mark.parametrize("name", CALCULATORS)
@settings(max_examples=150, deadline=None, derandomize=True, database=None)
@given(data=st.data())
def test_any_inputs_give_an_answer_or_a_refusal(name, data):
    calculator = CALCULATORS[name]
    with suppress(ImpossibleInput):
        calculation = calculator(**data.draw(inputs_for(calculator.inputs)))
        assert all(each is None or 0 <= each < Decimal("Infinity") for each in calculation.results.values())
        assert set(calculation.found) <= set(calculation.results)
        assert calculation_json(calculation) and calculation_text(calculation) and description(calculator)
        typeset(calculation.work.sections)
