"""Findings for other programs. Numbers are decimal strings, and an unknown is null."""

from collections.abc import Iterator, Sequence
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
    limit = None
    for finding in findings:
        if finding.limit is not limit:
            limit = finding.limit
            allowed, compared = f"{limit.value:f}", comparison(limit).replace(" ", "_")
            unit, name = unit_text(limit), limit_name(limit)
        number, gaps = finding.value, finding.gaps
        value, (best, worst) = json_number(number), best_and_worst(finding.figure, limit)
        yield {
            "check": limit.id,
            "line": finding.line,
            "period": finding.period,
            "outcome": str(finding.outcome),
            "value": value,
            "limit": allowed,
            "comparison": compared,
            "unit": unit,
            "best_case": value if best is number else json_number(best),
            "worst_case": value if worst is number else json_number(worst),
            "within_limit_so_far": bool(finding.pending),
            "name": name,
            "citation": limit.citation or None,
            "rule_unchecked": limit.unchecked,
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
