"""Findings for other programs. Numbers are decimal strings, and an unknown is null."""

from collections.abc import Sequence
from typing import Any

from calculations.digits import json_number
from calculations.evaluation import Evaluation
from calculations.findings import Finding, best_and_worst, comparison, limit_name, unit_text
from calculations.gaps import by_record


def findings_json(evaluation: Evaluation, notices: Sequence[str]) -> dict[str, Any]:
    months = [str(month) for month in evaluation.months]
    return {
        "site": evaluation.ledger.site.name,
        "from": months[0] if months else None,
        "to": months[-1] if months else None,
        "open_months": [
            str(month) for month in evaluation.months if month in evaluation.ledger.site.open_months
        ],
        "findings": [_finding(each) for each in evaluation.findings],
        "notices": list(notices),
    }


def _finding(finding: Finding) -> dict[str, Any]:
    limit = finding.limit
    best, worst = best_and_worst(finding.figure, limit)
    return {
        "check": finding.check,
        "line": finding.line,
        "period": finding.period,
        "outcome": finding.outcome.value,
        "value": json_number(finding.value),
        "limit": f"{limit.value:f}",
        "comparison": comparison(limit).replace(" ", "_"),
        "unit": unit_text(limit),
        "best_case": json_number(best),
        "worst_case": json_number(worst),
        "within_limit_so_far": bool(finding.pending),
        "name": limit_name(limit),
        "citation": limit.citation or None,
        "rule_unchecked": limit.unchecked,
        "reason": finding.reason,
        "remark": finding.remark or None,
        "met_by": finding.met_by or None,
        "missing_records": [
            {
                "kind": record.kind.value,
                "subject": record.subject or None,
                "when": record.when or None,
                "title": record.title,
                "wants": wants,
            }
            for record, wants in by_record(finding.gaps).items()
        ],
    }
