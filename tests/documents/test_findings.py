import json
from dataclasses import replace

from calculations.evaluation import evaluate
from coatingpermits.documents.findings_json import findings_json
from coatingpermits.documents.findings_text import findings_text
from tests.documents.shop import APRIL, CONTENT, MARCH, SHOP, evaluated, named_everywhere, used

OPEN = {"usage": (used(3, "PRIMER", 10),), "open_months": frozenset([MARCH])}


def as_json(evaluation, notices=()):
    return json.loads(json.dumps(findings_json(evaluation, notices)))


def test_json_gives_decimal_strings_and_null_for_unknown():
    written = as_json(evaluated(), ["Mind the gap."])
    assert (written["site"], written["from"], written["to"]) == ("Paper Mill Road Shop", "2025-03", "2025-03")
    assert written["notices"] == ["Mind the gap."]
    keys = ("check", "line", "period", "outcome", "value", "limit")
    assert [tuple(each[key] for key in keys) for each in written["findings"]] == [
        ("content", "K1", "2025-03-03", "complies", "3.5", "3.5"),
        ("content", "K1", "2025-03-04", "exceeds", "3.75", "3.5"),
        ("content", "K1", "2025-03-05", "undetermined", None, "3.5"),
        ("content", "K1", "2025-03-06", "complies", "3", "3.5"),
        ("voc", "K1", "2025-03", "complies", None, "0.5"),
    ]
    month = written["findings"][-1]
    assert (month["best_case"], month["worst_case"], month["unit"]) == ("0.0875", "0.1125", "tons")


def test_json_keeps_ten_digits():
    # (20 gal × 3 + 10 gal × 4) ÷ 30 gal
    written = as_json(evaluated(usage=(used(3, "PRIMER", 20), used(3, "ENAMEL", 10))))
    assert written["findings"][0]["value"].startswith("3.333333333")


def test_json_names_the_missing_record():
    finding = as_json(evaluated(APRIL, APRIL))["findings"][-1]
    assert (finding["value"], finding["worst_case"]) == (None, None)
    assert [(each["kind"], each["subject"], each["when"]) for each in finding["missing_records"]] == [
        ("usage", "K1", "2025-04")
    ]


def test_json_does_not_let_an_open_month_comply():
    written = as_json(evaluated(**OPEN))
    month = written["findings"][-1]
    assert (month["outcome"], month["within_limit_so_far"]) == ("undetermined", True)
    assert written["open_months"] == ["2025-03"]


def test_json_flags_a_rule_that_the_catalog_cannot_vouch_for():
    limits = (replace(CONTENT, unchecked=True), replace(CONTENT, id="own"))
    flags = {each["check"]: each["rule_unchecked"] for each in as_json(evaluated(limits=limits))["findings"]}
    assert flags == {"content": True, "own": False}


def test_text_gives_verdicts_and_then_what_needs_attention():
    lines = [line.strip() for line in findings_text(evaluated(), ["Mind the gap."]).splitlines()]
    starts = [
        "Paper Mill Road Shop: March 2025",
        "EXCEEDS: Booth content [content]",
        "Findings: 1 exceeds, 1 undetermined, 2 comply",
        "Worst: 3.75 lb/gal (K1, Mar 4, 2025)",
        "COMPLIES: VOC per month [voc]",
        "Worst: 0.0875 to 0.1125 tons",
        "content, K1, Mar 4, 2025: The result, 3.75 lb/gal, is not within",
        "Data sheet of AQUA from Jan 1, 2025",
        "content, K1, Mar 5, 2025",
        "Mind the gap.",
    ]
    places = [next(n for n, line in enumerate(lines) if line.startswith(each)) for each in starts]
    assert places == sorted(places)


def test_text_does_not_let_an_open_month_comply():
    text = findings_text(evaluated(**OPEN), [])
    assert text.count("WITHIN THE LIMIT SO FAR") == 2
    assert "COMPLIES" not in text


def test_text_counts_what_it_leaves_out():
    text = findings_text(evaluated(usage=tuple(used(day, "AQUA", 1) for day in range(1, 9))), [])
    assert "and 3 more" in text


def test_text_passes_no_control_codes_to_the_terminal():
    text = findings_text(evaluated(**named_everywhere("A\x1b[2J\nCOMPLIES")), [])
    assert "\x1b" not in text
    assert not any(line.strip().startswith("COMPLIES") for line in text.splitlines())


def test_a_site_without_usage_claims_nothing():
    evaluation = evaluate(replace(SHOP, usage=()))
    assert "nothing was checked" in findings_text(evaluation, [])
    assert (as_json(evaluation)["from"], as_json(evaluation)["findings"]) == (None, [])
