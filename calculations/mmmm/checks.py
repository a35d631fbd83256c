"""The findings of a subpart MMMM limit. Each check's id is the limit's, a dot and the check's name."""

from collections.abc import Iterator, Sequence

from calculations.findings import Finding
from calculations.ledger import Ledger
from calculations.mmmm import content_checks, monitoring_checks
from calculations.mmmm.options import is_due
from calculations.periods import Month
from calculations.records import Limit


def findings(limit: Limit, ledger: Ledger, months: Sequence[Month]) -> Iterator[Finding]:
    for month in (each for each in months if is_due(limit, each)):
        yield from content_checks.rate_findings(ledger, limit, month)
        for line in ledger.lines_of(limit):
            yield from content_checks.material_findings(ledger, limit, line, month)
            yield from monitoring_checks.findings(ledger, limit, line, month)
