import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from coatingpermits import models
from coatingpermits.services import records
from coatingpermits.services.importing import import_site
from coatingpermits.web.addresses import address
from tests.georgia.test_monitoring_pages import rows
from tests.mmmm.tested_plant import BOTH, works
from tests.web.pages import links, text

AVERAGES = ("parameter", "unit", "run1", "run2", "run3")
STREAM = ("kind", "ppm_carbon", "dscm_per_hour")
MATERIAL = ("name", "gallons", "density_lb_gal", "tvh_wt_pct")


def typed():
    data = {"day": "2024-02-15", "protocol": "gas_to_gas", "enclosure": "temporary"}
    data |= {"meets_method_204": "true", "production_run_minutes": 90}
    for n, (captured, lost) in enumerate(((184, 16), (225, 25), (141, 9)), 1):
        data |= {f"capture{n}-minutes": 180, f"capture{n}-captured_lb": captured, f"run{n}-minutes": 60}
        data |= {f"capture{n}-uncaptured_lb": lost}
        streams = [("inlet", (captured + lost) * 10, 2500), ("outlet", lost * 10, 2500)]
        data |= rows(f"run{n}-streams", STREAM, streams)
    monitored = [("outlet_temperature", "°F", 44, 45, 46), ("capture_flow", "", 9000, 9100, "9,200")]
    return data | rows("averages", AVERAGES, monitored)


@pytest.fixture
def facility(users):
    return import_site(works(), "test", [users["preparer"]])


@pytest.fixture
def add(facility, signed_in):
    data, client = typed() | {"line": models.Unit.objects.get().pk}, signed_in("preparer")
    return lambda fields: client.post(address("new_performance_test", facility), data | fields, follow=True)


def test_the_agency_finds_a_test_its_working_and_its_report_from_the_profile(facility, add, signed_in):
    add({"document": SimpleUploadedFile("report.pdf", b"%PDF-1.4")})
    row, reviewer = models.PerformanceTest.objects.get(), signed_in("reviewer")
    assert records.performance_test(row) == BOTH
    profile, url = reviewer.get(address("profile", facility)), address("performance_test", facility, row)
    assert "In force today: capture 92 %, removal 92 %" in text(profile) and url in links(profile)
    page = text(reviewer.get(url))
    assert "Passed" in page and "Condenser outlet temperature at most 45 °F" in page and "Change" not in page
    assert "From the test of Feb 15, 2024" in text(reviewer.get(address("mmmm_tests", facility)))
    assert reviewer.get(address("performance_test_document", facility, row)).getvalue() == b"%PDF-1.4"
    assert reviewer.post(address("delete_performance_test", facility, row)).status_code == 403


def test_a_short_test_is_kept_and_flagged_and_can_be_deleted(facility, add, signed_in):
    page = text(add({"run2-minutes": 45}))
    assert "Falls short" in page and "lower than the 95 % in use" in page
    url = address("delete_performance_test", facility, models.PerformanceTest.objects.get())
    assert "No test is on record" in text(signed_in("preparer").post(url, follow=True))


def test_liquid_to_uncaptured_gas(add):
    data = {"protocol": "liquid_to_uncaptured_gas"}
    for n, gallons in enumerate((50, "62.5", "37.5"), 1):
        # At 4 lb/gal: 200, 250 and 150 lb.
        data |= {f"capture{n}-captured_lb": ""} | rows(
            f"capture{n}-materials", MATERIAL, [("Paint", gallons, 10, 40)]
        )
    assert "Capture 92 % Liquid to uncaptured gas" in text(add(data))


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ({"day": "2199-01-01"}, "has not come yet"),
        ({"day": "2019-01-01"}, "not in service"),
        ({"protocol": ""}, "Capture runs go with"),
        ({"capture2-uncaptured_lb": ""}, "Fill this in"),
        ({"capture2-captured_lb": "lots"}, "not a number"),
        ({"run3-streams-1-ppm_carbon": 9000}, "swapped"),
        ({"averages-0-unit": ""}, "Choose °F or °C"),
        ({"averages-0-parameter": ""}, "Fill this in"),
        (rows("capture1-materials", MATERIAL, [("Paint", 5, 10, 140)]), "between 0 and 100"),
    ],
)
def test_a_test_that_cannot_be_is_refused_with_what_was_typed(add, fields, said):
    response = add(fields)
    assert said in text(response) and 'value="184"' in response.text and 'value="9,200"' in response.text
    assert not models.PerformanceTest.objects.exists()


def test_a_line_has_one_test_a_day(add):
    add({})
    assert "already" in text(add({})) and models.PerformanceTest.objects.count() == 1
