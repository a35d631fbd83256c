"""A report's worksheets as columns of text. As tables, a year of them is far too slow to print."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from textwrap import wrap

from calculations.findings import Outcome
from calculations.formula import Formula, Step
from calculations.mmmm.rates import Rate, explain_month
from calculations.mmmm.reporting import Report
from calculations.periods import Month
from calculations.texas.citations import cited_for
from calculations.worksheet import Note, Section, Steps, Table, Worksheet

# In characters, of which the stylesheet fits this many on a line.
_WIDTH, _GAP = 128, "   "


def worksheets(report: Report, rates: Sequence[Rate], months: Iterable[Month]) -> list[tuple[str, str]]:
    """Titles and texts: the months, the materials that fail, and then each data sheet once."""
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
    return [(each.title, "\n".join(_lines(each))) for each in work.sections]


def _lines(section: Section) -> Iterator[str]:
    shown: list[Formula] = []
    for before, item in zip([None, *section.items], section.items, strict=False):
        if isinstance(before, Table):
            yield ""
        if isinstance(item, Note):
            yield from wrap(item.text, _WIDTH)
        elif isinstance(item, Steps):
            for step in item.steps:
                yield from wrap(_step(step), _WIDTH, subsequent_indent=_GAP)
        else:
            for formula in (each for each in item.formulas if each not in shown):
                shown.append(formula)
                yield f"{_equation(formula)}{_cited(formula)}"
            yield from (f"{_GAP}{line}".rstrip() for line in _table(item))


def _equation(formula: Formula) -> str:
    return f"{formula.label}: {formula.symbol} = {formula.symbols}"


def _cited(formula: Formula) -> str:
    return f" ({formula.citation})" if formula.citation else ""


def _step(step: Step) -> str:
    result = step.result_text
    # "Unknown" has no unit.
    result = f"{result} {step.formula.unit}".strip() if result[-1].isdigit() else result
    return f"{_equation(step.formula)} = {step.substituted} = {result}{_cited(step.formula)}"


def _table(table: Table) -> Iterator[str]:
    rows = [list(table.columns), *([cell.text for cell in row] for row in (*table.rows, table.total) if row)]
    widths = [max(1, *map(len, column)) for column in zip_longest(*rows, fillvalue="")]
    while sum(widths) > _WIDTH - len(_GAP) * len(widths):
        widths[widths.index(max(widths))] -= 1
    aligned = [str.rjust if is_numeric else str.ljust for _, is_numeric in table.headings]
    for index, row in enumerate(rows):
        for texts in zip_longest(*map(wrap, row, widths), fillvalue=""):
            yield _GAP.join(
                align(text, width) for align, text, width in zip(aligned, texts, widths, strict=False)
            )
        if not index:
            yield _GAP.join("─" * width for width in widths)
