"""The worksheets behind a subpart MMMM report."""

from collections.abc import Iterable, Sequence

from calculations.findings import Outcome
from calculations.mmmm.rates import Rate, explain_month
from calculations.mmmm.reporting import Report
from calculations.periods import Month
from calculations.texas.citations import cited_for
from calculations.worksheet import Section, Worksheet


def worksheets(report: Report, rates: Sequence[Rate], months: Iterable[Month]) -> list[Section]:
    """The months, the materials that fail, and then each data sheet once."""
    work, ledger, limit = Worksheet(), report.ledger, report.limit
    for month in sorted(months):
        for part in dict.fromkeys(each.part for each in rates if each.by_month.get(month)):
            with work.headed(f"{part.label} coatings" if part else ""):
                explain_month(ledger, limit, month, part, work)
    for finding in report.material_findings:
        if finding.outcome is Outcome.EXCEEDS and finding.working:
            with work.headed(finding.month.label):
                finding.working(work)
    cited_for(ledger.site.state, work.sections)
    return work.sections
