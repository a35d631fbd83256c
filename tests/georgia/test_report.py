from dataclasses import replace
from datetime import date
from decimal import Decimal
from io import BytesIO

from pypdf import PdfReader

from calculations.evaluation import evaluate
from calculations.georgia.feed import Coated, Feed, divide
from calculations.standing import Standing
from coatingpermits.documents.report import compliance_report
from tests.calculations.plants import MARCH, line
from tests.documents.test_report import flat, worded
from tests.georgia.mill import balance, liters, mill, recovered, stack_test


def evaluated():
    coated = tuple(Coated(id, Decimal(weight), Decimal(2000)) for id, weight in (("B", 12), ("C", 8)))
    usage = [liters(4, "enamel", 100), *divide(Feed(date(2024, 3, 6), "enamel", Decimal(500), "L", coated))]
    lines = (line("A", controls=(balance(),)), *(line(id, controls=(stack_test(),)) for id in "BC"))
    return evaluate(replace(mill(usage, recovery=[recovered(4, 60, "L", "0.8 kg/L")]), lines=lines))


def test_the_report_has_each_days_figures_and_the_records_behind_them():
    said = worded(evaluated())
    # 48 of 60 kg recovered; 85.5 % destroyed; × 8.3454.
    assert "Mar 4, 2024 100 L enamel 0.6 5.007 48 80 0.12 1.001" in said
    assert "Mar 6, 2024 300 L enamel 0.6 5.007 85.5 0.087 0.726" in said
    assert "F = 90 %, E = 95 %, R = 85.5 %" in said
    assert "Mar 4, 2024 A 60 L 0.8 kg/L" in said
    assert "÷ 40,000 for all lines = 200 L" in said
    # 60, 48 and 12 kg.
    assert "used 132.3 lb of VOC and recovered 105.8 lb, which leaves 26.46 lb" in said


def test_an_unanswered_condition_is_beside_the_verdicts_on_the_first_page():
    pdf = compliance_report([Standing.of(evaluated().ledger, MARCH)], status="Draft")
    first = flat(PdfReader(BytesIO(pdf)).pages[0].extract_text())
    assert "3 comply. 1 condition unanswered" in first
    assert first.count("temperature monitor in the") == 1
