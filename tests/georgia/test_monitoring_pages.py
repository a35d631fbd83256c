from decimal import Decimal

import pytest

from coatingpermits import models
from coatingpermits.web.addresses import address
from tests.calculations.plants import MARCH
from tests.georgia.stored import unit
from tests.web.pages import errors, text

STREAMS = [("inlet", 900, "1,000"), ("outlet", 45, 1000), ("uncaptured", 50, 2000)]


def rows(prefix, names, values):
    data = {f"{prefix}-TOTAL_FORMS": len(values), f"{prefix}-INITIAL_FORMS": 0}
    for index, row in enumerate(values):
        data |= {f"{prefix}-{index}-{name}": each for name, each in zip(names, row, strict=True)}
    return data


def runs(*each):
    data = {}
    for number, streams in enumerate([*each, [], [], [], []][:4], 1):
        data |= rows(f"run{number}-streams", ("kind", "ppm_carbon", "dscm_per_hour"), streams)
        data |= {f"run{number}-minutes": 60, f"run{number}-sample_dscm": "0.003"} if streams else {}
    return data


@pytest.fixture
def oxidizer(facility):
    return models.Device.objects.get(name="Oxidizer")


@pytest.fixture
def add_test(facility, preparer, oxidizer):
    data = {"line": unit("B").pk, "device": oxidizer.pk, "effective_from": "2024-03-02"}
    return lambda fields: preparer.post(address("new_stack_test", facility), data | fields, follow=True)


def test_a_test_gives_f_e_and_r_to_the_plant_and_the_agency(facility, add_test, signed_in):
    add_test(runs(STREAMS, STREAMS, STREAMS))
    page = text(signed_in("reviewer").get(address("stack_test", facility, unit("B").controls.last())))
    assert "Capture, F 90 % Destruction, E 95 % Overall reduction, R 85.5 %" in page
    assert "Not met" not in page and "falls short" not in page


def test_a_short_test_is_stored_and_says_so(facility, add_test, preparer):
    page = text(add_test(runs(STREAMS, STREAMS) | {"run2-minutes": "45"}))
    assert "Not met 3 runs 2 runs" in page
    assert "Not met At least 60 minutes in run 2 45 minutes" in page
    assert "2 conditions not met" in text(preparer.get(address("standing", facility, MARCH)))


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        (runs(), "at least one run"),
        (runs([("inlet", 900, "")]), "Fill this in"),
        (runs([("inlet", 45, 1000), ("outlet", 900, 1000)]), "swapped"),
        (runs([("inlet", 0, 1000), ("outlet", 0, 1000)]), "needs a stream with VOC"),
        (runs(STREAMS, STREAMS[:2]), "in every run, or in none"),
        (runs(STREAMS) | {"capture_pct": "90"}, "Leave this blank"),
        (runs(STREAMS) | {"run1-minutes": "an hour"}, "not a number"),
    ],
)
def test_a_test_that_cannot_be_is_refused(add_test, fields, said):
    assert said in text(add_test(fields))
    assert unit("B").controls.count() == 1


def test_monitors_are_checked_on_the_profile(facility, preparer, oxidizer):
    url, names = (
        address("edit_monitors", facility, oxidizer),
        ("place", "has_recorder", "temperature_c", "accuracy_c"),
    )

    def post(*values):
        return preparer.post(url, {"version": 1} | rows("monitors", names, values), follow=True)

    assert "cannot be negative" in text(post(("firebox", "true", 800, -1)))
    page = text(post(("firebox", "false", 800, 7), ("", "unknown", "", "")))
    assert "±7 °C at 800 °C, where ±6 °C is allowed" in page
    assert "Not met A continuous recorder on the monitor in the firebox" in page


def test_a_method_24_sheet_records_its_sample(facility, preparer):
    enamel = models.Product.objects.get(code="enamel")
    data = {"effective_from": "2024-03-01", "source": "Method 24", "sample_liters": "0.5"}
    data |= dict.fromkeys(
        ("density_unit", "voc_unit", "voc_less_water_exempt_unit", "voc_ceiling_unit"), "kg/L"
    )
    data |= rows("parts", (), ())
    url = address("new_revision", facility, enamel)
    assert 'name="sample_liters"' in preparer.get(url).text
    assert set(errors(preparer.post(url, data | {"source": "Supplier"}))) == {"sample_liters"}
    assert "Not met A sample of at least 1 liter: 0.5 L" in text(preparer.post(url, data, follow=True))
    assert enamel.revisions.last().sample_liters == Decimal("0.5")
