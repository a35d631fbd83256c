"""A facility's profile, permit and limits."""

from django.core.files.uploadedfile import SimpleUploadedFile

from coatingpermits import models
from coatingpermits.web.addresses import address
from tests.plant import MARCH
from tests.web.pages import errors, text

LIMIT = {"quantity": "voc", "less_than": "False", "value": "50", "unit": "lb", "period": "day"}


def line(facility, code="K001"):
    return models.Unit.objects.get(facility=facility, code=code)


def test_a_limit_that_the_agency_set_is_read_only_to_the_plant(plant, signed_in):
    signed_in("reviewer").post(address("new_limit", plant), LIMIT | {"effective_from": "2025-03-04"})
    limit, preparer = models.Limit.objects.last(), signed_in("preparer")
    assert "From Mar 4, 2025 Agency reviewer Read-only" in text(preparer.get(address("permits", plant)))
    for name in ("edit_limit", "delete_limit"):
        assert (
            preparer.post(address(name, plant, limit), LIMIT | {"value": "500", "version": 1}).status_code
            == 403
        )
    assert models.Limit.objects.last().value == 50


def test_a_limit_holds_only_between_its_dates(plant, signed_in):
    # March 3 has 50 lb of VOC and March 4 has 8.
    preparer = signed_in("preparer")
    dated = {"value": "10", "lines": line(plant).pk, "effective_from": "2025-03-04"}
    preparer.post(address("new_limit", plant), LIMIT | dated)
    found = preparer.get(address("standing", plant, MARCH)).context["standing"].limits[-1].findings
    assert [(each.period, each.value, each.outcome) for each in found] == [("2025-03-04", 8, "complies")]


def test_a_limit_in_a_unit_that_does_not_fit_is_refused_and_the_form_keeps_its_values(plant, signed_in):
    response = signed_in("preparer").post(
        address("new_limit", plant), LIMIT | {"unit": "gal", "name": "Mine"}
    )
    assert set(errors(response)) == {"unit"}
    assert 'value="Mine"' in response.text


def test_a_permit_keeps_its_pdf_and_takes_nothing_else(plant, signed_in):
    preparer, permit = signed_in("preparer"), {"number": "P0200", "type": "ptio"}

    def upload(content):
        return preparer.post(
            address("new_permit", plant), permit | {"document": SimpleUploadedFile("p.pdf", content)}
        )

    assert errors(upload(b"<html>")) == {"document": "This file is not a PDF."}
    upload(b"%PDF-1.7 the permit")
    stored = signed_in("reviewer").get(address("permit_document", plant, models.Permit.objects.last()))
    assert stored.getvalue() == b"%PDF-1.7 the permit"


def test_a_stale_form_does_not_overwrite_silently(plant, signed_in):
    url, form = (
        address("edit_line", plant, line(plant)),
        {"code": "K001", "started": "2025-03-01", "version": 1},
    )
    signed_in("certifier").post(url, form | {"name": "Theirs"})
    response = signed_in("preparer").post(url, form | {"name": "Mine"})
    assert "certifier changed this" in errors(response)["__all__"]
    assert 'value="Mine"' in response.text
    assert line(plant).name == "Theirs"


def test_a_line_with_usage_is_neither_deleted_nor_dated_away(plant, signed_in):
    preparer = signed_in("preparer")
    assert "cannot be deleted" in text(preparer.post(address("delete_line", plant, line(plant))))
    later = {"code": "K001", "name": "Booth", "started": "2025-03-04", "version": 1}
    assert "Mar 3, 2025" in errors(preparer.post(address("edit_line", plant, line(plant)), later))["started"]


def test_an_efficiency_over_100_percent_is_refused(plant, signed_in):
    control = {
        "line": line(plant).pk,
        "device": models.Device.objects.get().pk,
        "effective_from": "2025-04-01",
    }
    response = signed_in("preparer").post(address("new_control", plant), control | {"capture_pct": "101"})
    assert set(errors(response)) == {"capture_pct"}


def test_markup_in_a_name_stays_text(plant, signed_in):
    models.Unit.objects.filter(code="K001").update(name="<b>Booth</b>")
    models.Limit.objects.update(name="<b>Limit</b>")
    models.Product.objects.filter(code="PR").update(code="<b>PR</b>")
    urls = [address(name, plant) for name in ("profile", "permits", "products")]
    for url in urls + [address(name, plant, MARCH) for name in ("standing", "grid", "entries", "inputs")]:
        page = signed_in("preparer").get(url).text
        assert "&lt;b&gt;" in page and "<b>" not in page, url
