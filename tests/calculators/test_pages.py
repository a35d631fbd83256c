import re
from dataclasses import replace
from datetime import date
from decimal import Decimal
from io import BytesIO

from pypdf import PdfReader

from calculations.calculators import CALCULATORS
from calculations.calculators.stored import product_figures, to_enter
from calculations.coatings.products import Products
from calculations.records import Ingredient, Material, Revision
from calculations.terms import MaterialType
from calculations.units import Measure
from coatingpermits.models import Product
from tests.web.pages import links, text


def typed(response):
    return dict(re.findall(r'<input id="[^"]+" name="([^"]+)" value="([^"]+)"', response.text))


def test_every_example_opens_with_its_results(signed_in):
    client = signed_in("reviewer")
    pages = [link for link in links(client.get("/calculators/")) if re.fullmatch(r"/calculators/\w+/", link)]
    assert len(pages) == len(CALCULATORS)
    for page in pages:
        examples = [link for link in links(client.get(page)) if link.startswith(f"{page}?")]
        assert examples
        assert all("Download PDF" in text(client.get(link)) for link in examples)


def test_a_guides_figure_is_shown_beside_ours_with_the_reason(signed_in):
    inputs = {"voc_lb_gal": "3.45", "gallons_per_hour": "6.5", "capture_pct": "85", "destruction_pct": "94"}
    client, url = signed_in("reviewer"), "/calculators/potential_to_emit/"
    page = text(client.get(url, inputs))
    assert "19.743 tons/yr 17.17 (differs)" in page
    assert "but it uses 85.41" in page
    assert "17.17" not in text(client.get(url, inputs | {"capture_pct": "86"}))


def test_a_problem_names_its_row_as_the_page_numbers_it(signed_in):
    fields = {"components.1.gallons": "", "components.2.gallons": "-1", "components.2.voc_lb_gal": "3"}
    page = text(signed_in("reviewer").get("/calculators/mix/answer/", fields))
    assert "Component 2, Volume: It is -1, and cannot be negative." in page


def test_a_damaged_link_is_refused_and_not_half_read(signed_in):
    client, good = signed_in("reviewer"), "components.1.gallons=1&components.1.voc_lb_gal=3"
    for extra in ("components.x.gallons=5", "components.2=5", "components.2.gall=5", "limit=3"):
        assert "no such input" in text(client.get(f"/calculators/mix/?{good}&{extra}"))
    assert "list of rows" in text(client.get("/calculators/mix/?components=5"))
    assert client.get("/calculators/nothing/").status_code == 404


def test_a_stored_mix_fills_the_fields_and_clears_their_rivals(plant, signed_in):
    blend = Product.objects.get(code="Blend")
    asked = {"_fill": "group0", "_product": blend.pk, "specific_gravity": "2", "limit_lb_gal": "3.5"}
    response = signed_in("preparer").get("/calculators/voc_content/", asked)
    fields = typed(response)
    # Equal parts of 10 lb/gal with 3 lb of VOC, and of 8 lb/gal with 4.
    assert (fields["density_lb_gal"], fields["voc_lb_gal"], fields["solids_vol_pct"]) == ("9", "3.5", "51")
    assert "specific_gravity" not in fields
    assert "Complies" in text(response)
    assert "Complies" in text(signed_in("stranger").get("/calculators/voc_content/", fields))


def test_what_a_product_does_not_state_stays_blank(plant, signed_in):
    asked = {"_fill": "group0", "_product": Product.objects.get(code="PR").pk, "hap_wt_pct": "1"}
    response = signed_in("preparer").get("/calculators/mmmm_coating/", asked)
    assert "hap_wt_pct" not in typed(response)
    assert "Its records do not give: Organic HAP by weight" in text(response)


def test_a_plants_products_are_its_own(plant, signed_in):
    asked = {"_fill": "components.1", "_product": Product.objects.get(code="PR").pk}
    assert "Primer" in text(signed_in("preparer").get("/calculators/mix/"))
    for who in ("reviewer", "supervisor", "stranger"):
        assert "Primer" not in text(signed_in(who).get("/calculators/mix/"))
        assert signed_in(who).get("/calculators/mix/", asked).status_code == 404


def test_a_sheet_that_disagrees_with_itself_gives_its_higher_figure():
    def entered(sheet):
        material = Material("A", "", MaterialType.COATING, (sheet,))
        figures = product_figures(Products([material], []).on("A", date(2025, 1, 1)))
        return {name: to_enter(figure) for name, figure in figures.items()}

    sheet = Revision(
        date(2025, 1, 1),
        density=Measure(Decimal(8), "lb/gal"),
        volatile_wt_pct=Decimal(50),
        no_water=True,
        no_other_exempt=True,
        ingredients=(Ingredient("Xylene", "1330-20-7", Decimal(5), Decimal(10)),),
    )
    disputed = entered(replace(sheet, voc=Measure(Decimal("3.0"), "lb/gal")))
    assert disputed["voc_lb_gal"] == disputed["content_voc_lb_gal"] == 4
    assert disputed["voc_less_water_exempt_lb_gal"] == 4
    assert (disputed["hap_wt_pct"], disputed["solids_vol_pct"]) == (10, None)
    # Within rounding, the stated content is the one that a limit sees.
    stated = entered(replace(sheet, voc_less_water_exempt=Measure(Decimal("4.02"), "lb/gal")))
    assert (stated["voc_lb_gal"], stated["content_voc_lb_gal"]) == (4, Decimal("4.02"))


def test_the_pdf_holds_the_inputs_the_working_and_the_verdict(signed_in):
    inputs = {"requirement": "81_90", "capture_pct": "85", "destruction_pct": "92"}
    response = signed_in("reviewer").get("/calculators/control_efficiency/pdf/", inputs)
    pages = PdfReader(BytesIO(b"".join(response.streaming_content))).pages
    printed = " ".join(" ".join(page.extract_text() for page in pages).split())
    for words in ("Falls short", "78.2 %", "85 × 92 ÷ 100", "81 % overall, 90 % destruction"):
        assert words in printed
