"""Typst sets the compliance report and subpart MMMM's. Whatever their HTML says must be on the page."""

import re
from collections import Counter
from dataclasses import replace
from datetime import UTC, date, datetime
from io import BytesIO

import pdfplumber
import pytest
from lxml.html import document_fromstring
from pypdf import PdfReader

from calculations.ledger import Ledger
from calculations.mmmm.reporting_departure import Departure
from calculations.periods import Month
from calculations.reporting.records import Signature
from calculations.standing import Standing
from coatingpermits.demo.plants import example_plants
from coatingpermits.documents import mmmm
from coatingpermits.documents.pdf import render_pdf
from coatingpermits.documents.report import report_html
from coatingpermits.documents.typst_source import UnknownElement, typst_source
from tests.calculations.plants import event
from tests.documents.shop import MARCH, evaluated, named_everywhere, used
from tests.mmmm import test_reporting as subpart

LETTER_WIDTH, LETTER_HEIGHT = 612, 792


def printed_whole(standing):
    return printed_from(report_html([standing], status="Draft"))


def printed_from(html):
    content = render_pdf(html)
    assert PdfReader(BytesIO(content)).metadata.creator.startswith("Typst")
    body = document_fromstring(html).body
    for each in body.findall(".//title"):
        each.drop_tree()
    with pdfplumber.open(BytesIO(content)) as pdf:
        on_paper = [
            char["text"]
            for page in pdf.pages
            for char in page.chars
            if char["x0"] >= 0
            and char["x1"] <= LETTER_WIDTH
            and char["top"] >= 0
            and char["bottom"] <= LETTER_HEIGHT
        ]
    assert Counter(re.sub(r"\s", "", body.text_content())) - Counter("".join(on_paper)) == {}
    return " ".join(" ".join(each.extract_text() for each in PdfReader(BytesIO(content)).pages).split())


@pytest.mark.parametrize("number", range(5), ids=["ohio", "small", "georgia", "texas", "mmmm"])
def test_nothing_of_an_example_plant_is_lost(number):
    site = example_plants(date(2026, 7, 14))[number]
    printed_whole(Standing.of(Ledger(site), min(site.open_months) - 1))


SIGNATURE = Signature(
    "The certifier", "Certifier", datetime(2024, 7, 9, tzinfo=UTC), 2, "A\nB", "True.", "f" * 64
)


@pytest.mark.parametrize("signature", [None, SIGNATURE], ids=["draft", "signed"])
def test_nothing_of_a_semiannual_report_or_a_letter_is_lost(signature):
    """Four actions of 300 words, in a table over the signature, are longer than a page."""
    action = " ".join(["Reset the chiller."] * 100)
    downs = [
        replace(event((4, hour), (4, hour + 1)), followed_plan=False, action=action)
        for hour in range(8, 16, 2)
    ]
    site = subpart.site(subpart.HOT, events=downs, terms={"ssm_reports": True})
    semiannual = printed_from(mmmm.of_report(subpart.report(site)).html(signature))
    assert "Appendix: worksheets and data sheets" in semiannual and "Subpart MMMM. " in semiannual
    departure = Departure(Ledger(site), site.limits[0], downs[0], date(2024, 3, 6))
    assert ("DRAFT" in printed_from(mmmm.of_departure(departure).html(signature))) is (signature is None)


def test_nothing_of_a_notification_is_lost():
    site = subpart.site(terms={"compliance_date": date(2023, 4, 1)})
    assert "IV.1.d" in printed_from(mmmm.of_report(subpart.report(site, last=Month(2024, 3))).html())


def test_typsts_own_markup_is_printed_and_not_obeyed():
    name = '"#panic()\\" $x$ *b*] //'
    assert name in printed_whole(Standing.of(evaluated(**named_everywhere(name)).ledger, MARCH))


def test_a_name_with_no_space_and_a_row_longer_than_a_page_stay_on_the_paper():
    changes = named_everywhere("W" * 150)
    changes["usage"] = changes["usage"][:1] * 40
    printed_whole(Standing.of(evaluated(**changes).ledger, MARCH))


def test_an_element_that_is_not_translated_is_still_printed():
    evaluation = evaluated(usage=(used(3, "PRIMER", 10),))
    html = report_html([Standing.of(evaluation.ledger, MARCH)], status="Draft")
    made = PdfReader(BytesIO(render_pdf(html.replace("</header>", "<pre>Preformatted</pre></header>"))))
    assert "Preformatted" in made.pages[0].extract_text()


def with_more(markup):
    html = report_html([Standing.of(evaluated(usage=(used(3, "PRIMER", 10),)).ledger, MARCH)], status="Draft")
    return render_pdf(html.replace("</header>", f"</header>{markup}"))


def test_a_section_of_few_words_in_a_narrow_column_is_not_cut_off():
    # Six names of 18 words, and a word to a line: 108 lines, where a page holds about 70.
    names = [" ".join(f"PAINT{row}{word:02}" for word in range(18)) for row in range(6)]
    rows = "".join(f"<tr><td>{name}</td><td>1</td></tr>" for name in names)
    columns = '<colgroup><col style="width: 12%"><col></colgroup>'
    content = with_more(
        f"<section><table>{columns}<thead><tr><th>Product</th><th>Gallons</th></tr></thead>{rows}</table></section>"
    )
    assert PdfReader(BytesIO(content)).metadata.creator.startswith("Typst")
    with pdfplumber.open(BytesIO(content)) as pdf:
        words = [word for page in pdf.pages for word in page.extract_words()]
    above_the_footer = {word["text"] for word in words if word["bottom"] <= LETTER_HEIGHT - 50}
    assert set(" ".join(names).split()) <= above_the_footer


def test_a_long_name_is_whole_on_the_first_page_and_shortened_at_the_top_of_the_rest():
    name = " ".join(["WOOD GROWTH MEADOW"] * 10)
    content = render_pdf(report_html([Standing.of(evaluated(name=name).ledger, MARCH)], status="Draft"))
    with pdfplumber.open(BytesIO(content)) as pdf:
        assert name in " ".join(pdf.pages[0].extract_text().split())
        # A printer leaves a quarter of an inch blank.
        assert min(char["top"] for char in pdf.pages[1].chars) >= 18


@pytest.mark.parametrize(
    "markup",
    [
        "<table><caption>Caption</caption><tr><td>1</td></tr></table>",
        '<table><tr><td rowspan="2">1</td><td>2</td></tr><tr><td>3</td></tr></table>',
        "<table><tr><td>1</td></tr><tr><td>2</td><td>3</td></tr></table>",
        '<figure><svg aria-label="Chart"></svg><figcaption>Caption</figcaption></figure>',
    ],
)
def test_what_would_be_dropped_or_put_under_another_heading_is_not_translated(markup):
    html = report_html([Standing.of(evaluated().ledger, MARCH)], status="Draft")
    with pytest.raises(UnknownElement):
        typst_source(html.replace("</header>", f"</header>{markup}"))
