"""Findings for other programs. Numbers are decimal strings, and an unknown is null."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from calculations.digits import json_number
from calculations.evaluation import Evaluation
from calculations.findings import Finding, best_and_worst, comparison, limit_name, unit_text
from calculations.gaps import Gap, by_record


def findings_json(evaluation: Evaluation, notices: Sequence[str]) -> dict[str, Any]:
    months = [str(month) for month in evaluation.months]
    return {
        "site": evaluation.ledger.site.name,
        "from": months[0] if months else None,
        "to": months[-1] if months else None,
        "open_months": [
            str(month) for month in evaluation.months if month in evaluation.ledger.site.open_months
        ],
        "findings": list(_findings(evaluation.findings)),
        "notices": list(notices),
    }


def _findings(findings: Sequence[Finding]) -> Iterator[dict[str, Any]]:
    for _, of_limit in groupby(findings, lambda each: id(each.limit)):
        first, *others = of_limit
        limit = first.limit
        terms = {
            "limit": f"{limit.value:f}",
            "comparison": comparison(limit).replace(" ", "_"),
            "unit": unit_text(limit),
            "name": limit_name(limit),
            "citation": limit.citation or None,
            "rule_unchecked": limit.unchecked,
        }
        yield from (_finding(each, terms) for each in (first, *others))


def _finding(finding: Finding, terms: dict[str, Any]) -> dict[str, Any]:
    number, gaps = finding.value, finding.gaps
    value, (best, worst) = json_number(number), best_and_worst(finding.figure, finding.limit)
    return {
        "check": finding.check,
        "line": finding.line,
        "period": finding.period,
        "outcome": str(finding.outcome),
        "value": value,
        "best_case": value if best is number else json_number(best),
        "worst_case": value if worst is number else json_number(worst),
        **terms,
        "within_limit_so_far": bool(finding.pending),
        "reason": finding.reason,
        "remark": finding.remark or None,
        "met_by": finding.met_by or None,
        "missing_records": list(_missing(gaps)) if gaps else [],
    }


def _missing(gaps: frozenset[Gap]) -> Iterator[dict[str, Any]]:
    for record, wants in by_record(gaps).items():
        yield {
            "kind": record.kind.value,
            "subject": record.subject or None,
            "when": record.when or None,
            "title": record.title,
            "wants": wants,
        }
