import subprocess

import pytest

from coatingpermits import models
from coatingpermits.services.potential import load_potential
from coatingpermits.web.addresses import address
from tests.web.pages import errors, links, text


@pytest.fixture
def client(signed_in):
    return signed_in("preparer")


def unit(code):
    return models.Unit.objects.get(code=code)


def product(code):
    return models.Product.objects.get(code=code).pk


def rows(name, *values):
    data = {f"{name}-TOTAL_FORMS": len(values), f"{name}-INITIAL_FORMS": 0}
    return data | {f"{name}-{n}-{key}": each for n, row in enumerate(values) for key, each in row.items()}


def scenario_data(restriction, **more):
    data = {"version": 0, "gallons_per_hour": "6.5", "coatings": [product("EN")], "no_cleanup": "on"}
    return data | rows("cleanup", {}) | rows("restrictions", restriction, {}) | more


def test_an_empty_worksheet_is_unknown_and_says_where_the_figures_go(plant, client):
    page = client.get(address("potential", plant))
    assert "VOC unknown" in text(page)
    assert address("potential_line", plant, unit("K001")) in links(page)
    assert address("potential_source", plant, unit("P001")) in links(page)
    assert "No figure can be offered without these" in text(client.get(address("potential_room", plant)))


def test_the_worksheet_and_every_link_on_it(full_plant, client):
    page = client.get(address("potential", full_plant))
    # K002 is 13.14 tons, or x 0.145 with control. State: 20.35 + 1.9053 + 1. Federal: 87.95 + 1.9053 + 1.
    # The site's cap of 1 ton is all that is allowed.
    assert "VOC 103.1 1 23.26 90.86" in text(page)
    for url in {each for each in links(page) if "/potential/" in each and not each.endswith(".pdf")}:
        assert client.get(url).status_code == 200
    working = client.get(address("potential_working", full_plant, of="voc", column="state", unit="K001"))
    assert "5 × 2,000" in text(working)
    assert "Term C.1 Yes" in text(working)


@pytest.mark.parametrize("query", [{"of": "soot"}, {"column": "x"}, {"unit": "K9"}])
def test_the_working_of_no_such_figure_is_not_found(plant, client, query):
    assert client.get(address("potential_working", plant, **query)).status_code == 404


def test_the_reverse_question(full_plant, client):
    url = address("potential_room", full_plant, quantity="voc", column="federal")
    # (50 - 0.35 - 1.9053 - 1) tons is 23,372.35 gal of enamel, or 4,674.47 hours.
    page = text(client.get(f"{url}&tons=50"))
    assert "23,372 gallons" in page
    assert "4,674 hours" in page
    refused = client.get(f"{url}&tons=0")
    assert errors(refused) == {"tons": "This must be more than zero."}
    assert "keeps it under" not in text(refused)


def test_an_enforceable_restriction_needs_its_citation(plant, client):
    url = address("potential_line", plant, unit("K001"))
    restriction = {"kind": "hours", "value": "4,160", "enforceable": "federal"}
    refused = client.post(url, scenario_data(restriction))
    assert "Cite the permit term" in text(refused)
    assert 'value="4,160"' in refused.text
    assert load_potential(plant).lines == ()

    assert client.post(url, scenario_data(restriction | {"citation": "C.1"})).status_code == 302
    (saved,) = load_potential(plant).lines
    assert (saved.coatings, saved.restrictions[0].value) == (("EN",), 4160)
    assert models.Change.objects.filter(record_type="scenario").exists()


def test_a_form_opened_before_someone_else_saved_is_refused(plant, client):
    url = address("potential_line", plant, unit("K001"))
    client.post(url, scenario_data({}))
    assert "while you had it open" in text(client.post(url, scenario_data({}, gallons_per_hour="1")))


def test_a_sources_amounts(plant, client):
    url = address("potential_source", plant, unit("P001"))
    voc = {"quantity": "voc", "tons": "2"}
    assert "listed twice" in text(client.post(url, rows("amounts", voc, voc)))
    assert "required" in text(client.post(url, rows("amounts", {"quantity": "voc"})))
    toluene = {"quantity": "chemical", "cas": "108883", "tons": "1"}
    assert client.post(url, rows("amounts", voc, toluene, {})).status_code == 302
    assert [each.cas for each in load_potential(plant).sources[0].amounts] == ["", "108-88-3"]


def test_a_stated_figure_needs_its_basis(plant, client):
    url = address("potential_facts", plant)
    assert set(errors(client.post(url, {"parts_voc_tons": "3"}))) == {"basis"}
    client.post(url, {"parts_voc_tons": "3", "basis": "Purchases"})
    assert load_potential(plant).parts_voc_tons == 3


def test_the_pdf(full_plant, client):
    pdf = b"".join(client.get(address("potential_report", full_plant)).streaming_content)
    read = subprocess.run(["pdftotext", "-layout", "-", "-"], input=pdf, capture_output=True, check=True)
    printed = " ".join(read.stdout.decode().split())
    for expected in ("VOC 103.1 1 23.26 90.86", "Title V", "Big frames", "Term C.2", "Data sheets"):
        assert expected in printed
