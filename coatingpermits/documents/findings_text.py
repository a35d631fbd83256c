"""Findings for a terminal: each limit's verdict, then whatever needs attention."""

import re
from collections.abc import Iterator, Sequence

from calculations.evaluation import Evaluation
from calculations.findings import Finding, Outcome, limit_name, limit_text
from coatingpermits.documents import wording
from coatingpermits.documents.selection import limit_standings

# A name from a spreadsheet may hold line breaks, or codes that a terminal would obey.
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_MOST_UNDER_A_RECORD = 5


def findings_text(evaluation: Evaluation, notices: Sequence[str]) -> str:
    site, findings = evaluation.ledger.site, evaluation.findings
    lines = [
        f"{site.name}: {wording.months_text(evaluation.months)}",
        *_block("Limits", list(_limits(evaluation)) or [wording.NO_LIMITS]),
        *_block("Exceedances", [_row(each) for each in findings if each.outcome is Outcome.EXCEEDS]),
        *_block("Undetermined, by the record that would settle it", list(_undetermined(findings))),
        *_block("Notices", notices),
    ]
    return "\n".join(_CONTROL_CHARACTERS.sub(" ", line) for line in lines)


def _block(title: str, lines: Sequence[str]) -> list[str]:
    return ["", title, *(f"  {line}" for line in lines)] if lines else []


def _limits(evaluation: Evaluation) -> Iterator[str]:
    for standing in limit_standings(evaluation):
        limit, findings = standing.limit, standing.findings
        citation = f" ({limit.citation})" if limit.citation else ""
        yield f"{standing.verdict.label.upper()}: {limit_name(limit)} [{limit.id}]"
        yield f"  {wording.scope_text(limit)}: {limit_text(limit)}{citation}"
        if worst := standing.worst:
            yield f"  Findings: {wording.counts_text(findings)}"
            yield f"  Worst: {worst.value_text} ({wording.where_text(worst)}, {worst.period_text})"
        else:
            yield f"  {wording.NO_FINDINGS}"


def _row(finding: Finding) -> str:
    where = f"{finding.check}, {wording.where_text(finding)}, {finding.period_text}"
    return f"{where}: {finding.reason} {wording.remark_of(finding)}".rstrip()


def _undetermined(findings: Sequence[Finding]) -> Iterator[str]:
    for record, group in wording.by_missing_record(findings).items():
        yield record
        yield from (f"  {_row(each)}" for each in group[:_MOST_UNDER_A_RECORD])
        if len(group) > _MOST_UNDER_A_RECORD:
            yield f"  and {len(group) - _MOST_UNDER_A_RECORD:,} more; --format json lists them all"
