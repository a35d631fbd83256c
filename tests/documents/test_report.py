"""A PDF takes seconds, so only two are made. The rest is read from the HTML that a PDF is made of."""

import html
import re
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from io import BytesIO

import pytest
from django.utils.html import strip_tags
from pypdf import PdfReader

from calculations.periods import Month
from calculations.standing import Standing
from calculations.terms import LimitPeriod
from coatingpermits.documents.pdf import PdfError, render_pdf
from coatingpermits.documents.report import compliance_report, report_html
from tests.documents.shop import APRIL, CONTENT, MARCH, MONTHLY, evaluated, named_everywhere, used

MARKUP = "<b>A</b>&amp;{{7}}<a href='x:y'>"


def standings(evaluation):
    return [Standing.of(evaluation.ledger, month) for month in evaluation.months]


def flat(text):
    return " ".join(text.split())


def printed(evaluation):
    return PdfReader(BytesIO(compliance_report(standings(evaluation), status="Draft")))


def worded(evaluation):
    body = report_html(standings(evaluation), status="Draft").partition("<body>")[2]
    return flat(html.unescape(strip_tags(re.sub(r"<(td|th|div|span)", r" <\1", body))))


def between(text, start, end):
    return text[text.index(start) : text.index(end, text.index(start))]


@pytest.fixture(scope="module")
def pages():
    return [flat(page.extract_text()) for page in printed(evaluated()).pages]


@pytest.fixture(scope="module")
def text(pages):
    return " ".join(pages)


@pytest.fixture(scope="module")
def long_report():
    """Three months of days, which no page can hold, under names full of markup."""
    changes = named_everywhere(MARKUP)
    entry = changes["usage"][0]
    changes["usage"] = tuple(replace(entry, period=date(2025, 3, 1) + timedelta(days)) for days in range(92))
    changes["limits"] = (replace(changes["limits"][0], value=Decimal(5)),)
    return printed(evaluated(last=Month(2025, 5), **changes))


def test_the_first_page_names_the_facility_and_gives_every_verdict(pages):
    for fact in ("Paper Mill Road Shop", "1 Paper Mill Road", "Knox", "0342000001", "P0123456", "Draft"):
        assert fact in pages[0]
    assert "March 2025 (Mar 1, 2025 to Mar 31, 2025)" in pages[0]
    verdicts = between(pages[0], "1. Verdicts", "2. Exceedances")
    assert "1 exceeds, 1 undetermined, 3 comply" in verdicts
    assert re.search(r"Booth content.*3\.75 lb/gal.*Exceeds.*0\.0875 to 0\.1125 tons.*Complies", verdicts)


def test_only_the_day_over_the_limit_is_an_exceedance(text):
    part = between(text, "2. Exceedances", "3. Undetermined findings")
    assert re.findall(r"Mar \d+, 2025", part) == ["Mar 4, 2025"]
    assert "3.75 lb/gal" in part


def test_an_undetermined_day_names_the_record_that_it_needs(text):
    part = between(text, "3. Undetermined findings", "4. Results by limit")
    assert re.search(r"Data sheet of AQUA from Jan 1, 2025: [^.]*water.*Mar 5, 2025", part)


def test_every_day_is_listed_with_what_was_applied(text):
    part = between(text, "4. Results by limit", "5. Worksheets")
    assert re.search(r"Mar 3, 2025 K1 10 gal PRIMER; 10 gal ENAMEL 3\.5 lb/gal \W*Complies", part)
    assert re.search(r"Mar 6, 2025 K1 10 gal PRIMER 3 lb/gal \W*Complies", part)


def test_the_exceedance_is_worked_out(text):
    part = between(text, "Worksheet 1. Booth content: K1, Mar 4, 2025", "Worksheet 2.")
    assert "ENAMEL Supplier, Jan 1, 2025 15 4 1 60 15" in part
    assert "= 75 ÷ 20 = 3.75 lb/gal" in part
    assert "OAC 3745-21-09(B)(1)" in part


def test_materials_are_totaled_and_unknowns_stay_ranges(text):
    part = between(text, "6. Materials used", "7. Data sheets")
    assert "ENAMEL Coating Supplier, Jan 1, 2025 25 100 25" in part
    assert "AQUA Coating Supplier, Jan 1, 2025 10 at most 50 0" in part
    assert "Total 60 175 to 225 25" in part
    assert "10 × (40 − 0 − 0) ÷ 100 = 4 lb/gal" in text


def test_a_loose_page_can_be_put_back(pages):
    assert len(pages) > 1
    for number, page in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in page
        assert all(each in page for each in ("Paper Mill Road Shop", "March 2025", "Draft"))


def test_a_long_table_repeats_its_headings(long_report):
    pages = [flat(page.extract_text()) for page in long_report.pages]
    with_days = [page for page in pages if re.search(r"4 lb/gal \W*Complies", page) and "10 gal" in page]
    assert len(with_days) > 1
    assert all("Coatings and thinners logged" in page for page in with_days)


def test_markup_is_printed_and_not_obeyed(long_report):
    assert all(MARKUP in flat(page.extract_text()) for page in long_report.pages)
    links = [each.get_object() for page in long_report.pages for each in page.get("/Annots", [])]
    assert not any("/A" in each for each in links)


def test_markup_is_escaped_wherever_it_appears():
    page = report_html(standings(evaluated(**named_everywhere("<blink>"))), status="<blink>")
    assert "<blink" not in page


def test_an_open_month_does_not_comply_yet():
    text = worded(evaluated(usage=(used(3, "PRIMER", 10),), open_months=frozenset([MARCH])))
    verdicts = between(text, "1. Verdicts", "2. Exceedances")
    assert "Within the limit so far" in verdicts
    assert "Complies" not in verdicts


def test_a_month_without_records_is_not_called_clean():
    text = worded(evaluated(APRIL, APRIL))
    assert "Complies" not in text
    assert "may hide one" in text
    assert "K1 has no records for this month and is not marked idle." in text


def test_without_limits_nothing_complies():
    text = worded(evaluated(limits=()))
    assert "nothing was checked" in text
    assert "Complies" not in text


def test_a_week_over_two_months_is_one_exceedance():
    # 10 gal × 3 lb/gal on Monday, March 31, in a week that ends on April 5.
    weekly = replace(MONTHLY, period=LimitPeriod.WEEK, value=Decimal(20), unit="lb")
    usage = (used(31, "PRIMER", 10), replace(used(1, "PRIMER", 1), period=date(2025, 4, 15)))
    text = worded(evaluated(last=APRIL, limits=(weekly,), usage=usage))
    assert between(text, "2. Exceedances", "3. Undetermined").count("Week of Mar 30, 2025") == 1


def test_an_unchecked_rule_is_flagged_beside_its_verdict():
    text = worded(evaluated(limits=(replace(CONTENT, unchecked=True),)))
    assert "Unchecked value" in between(text, "1. Verdicts", "2. Exceedances")


def test_a_slow_pdf_ends_in_advice():
    with pytest.raises(PdfError, match="fewer months"):
        render_pdf("<p>Late</p>", timeout=0.001)


def test_the_contents_give_the_right_pages(pages):
    for entry, heading in (("worksheets", "5. Worksheets"), ("materials used", "6. Materials used")):
        number = int(re.search(rf"{entry} ?, page (\d+)", pages[0])[1])
        assert heading in pages[number - 1]


def test_a_monthly_average_shows_the_worst_day_that_it_allows():
    # (30 gal × 3 + 10 gal × 4) ÷ 40 gal = 3.25, but the enamel may have had a day to itself.
    usage = tuple(replace(each, period=MARCH) for each in (used(1, "PRIMER", 30), used(1, "ENAMEL", 10)))
    text = worded(evaluated(limits=(replace(CONTENT, value=Decimal(5)),), usage=usage))
    assert "3.25 lb/gal The records allow 3.25 to 4 lb/gal" in between(text, "1. Verdicts", "2. Exceedances")


def test_an_exceedance_says_when_rounding_would_excuse_it():
    # (12 gal × 3 + 13 gal × 4) ÷ 25 gal = 3.52
    text = worded(evaluated(usage=(used(3, "PRIMER", 12), used(3, "ENAMEL", 13))))
    said = "3.52 lb/gal Results are compared unrounded, so it fails; it would pass only if rounded to 3.5."
    assert said in between(text, "2. Exceedances", "3. Und")
