"""Whether OAC 3745-21-26 applies. It turns on actual VOC before control, not on potential."""

from dataclasses import replace

from calculations.checks.meters import MassMeter
from calculations.checks.pollutants import VOC
from calculations.checks.totals import months_in
from calculations.figure import Figure, total
from calculations.gaps import GapKind, gap
from calculations.ohio.applicability_data import PARTS, PARTS_VOC_TONS, RULE_26
from calculations.ohio.applicability_reasons import (
    Answer,
    Applicability,
    Reason,
    all_of,
    any_of,
    category_of,
    category_wanted,
    compared,
    has_lines,
    in_counties,
    remark,
)
from calculations.periods import Month
from calculations.potential.assessment import Assessment
from calculations.potential.bounds import reaches
from calculations.records import Line
from calculations.terms import LimitPeriod
from calculations.units import POUNDS_PER_TON
from calculations.worksheet import SILENT, Cell, Link, LinkKind, Worksheet

_TRIGGER = f"{RULE_26}(A)"
_WHAT = "VOC from coating such parts, with cleanup and before control,"
_STATE_IT = gap(GapKind.APPLICABILITY, "", "", "a stated 12-month figure for metal and plastic parts")


class _Actual:
    """A line that has ended still counts for the months in which it ran."""

    def __init__(self, assessment: Assessment) -> None:
        self.assessment, self.ledger = assessment, assessment.ledger
        self.meter = MassMeter(self.ledger.uncontrolled, VOC)
        self.lines = [
            each for each in assessment.site.lines if category_of(assessment, each) in (*PARTS, None)
        ]

    def _pounds(self, line: Line, month: Month) -> Figure:
        pounds = self.meter.month(line, month)
        had_control = any(each.device and each.effective_from <= month.last_day for each in line.controls)
        # An opening total is stated after control.
        if had_control and self.ledger.amounts(line.id, month):
            pounds += Figure.unknown(_STATE_IT)
        is_sure = category_of(self.assessment, line) is not None
        return pounds if is_sure else pounds.or_nothing(category_wanted([line]))

    def tons(self, last: Month, work: Worksheet = SILENT) -> Figure:
        months = months_in(LimitPeriod.ROLLING_12_MONTHS, last)
        by_month = {month: total(self._pounds(line, month) for line in self.lines) for month in months}
        pounds = total(by_month.values())
        work.section(f"VOC before control on {', '.join(line.id for line in self.lines)}")
        work.table(
            ("Month", "lb"),
            ((Cell(m.label, link=Link(LinkKind.MONTH, when=str(m))), lb) for m, lb in by_month.items()),
            ("Total", pounds),
        )
        work.note(f"A ton is {POUNDS_PER_TON:,} lb.")
        return pounds / POUNDS_PER_TON

    def latest_reaching(self) -> Month | None:
        site, this_month = self.assessment.site, Month.of(self.assessment.day)
        months = {Month.of(period) for period in {each.period for each in site.usage}}
        months |= {each.month for each in site.amounts}
        past = sorted((month for month in months if month <= this_month), reverse=True)
        return next((month for month in past if reaches(self.tons(month), PARTS_VOC_TONS)), None)

    def recorded(self, last: Month) -> Reason:
        what = f"In the 12 months through {last.label}, {_WHAT}"
        reason = compared(what, self.tons(last), PARTS_VOC_TONS, _TRIGGER)
        if reason.holds is not False:
            return replace(reason, gaps=reason.gaps | _STATE_IT)
        months = months_in(LimitPeriod.ROLLING_12_MONTHS, last)
        if pending := self.ledger.pending(self.lines, months):
            return replace(reason, holds=None, text=f"{reason.text} A month is still open.", gaps=pending)
        if young := [line.id for line in self.lines if Month.of(line.started) > months[0]]:
            text = f"{reason.text} That is less than a year's running for {', '.join(young)}."
            return replace(reason, holds=None, text=text, gaps=_STATE_IT)
        return reason


def parts_rule(assessment: Assessment) -> Applicability:
    county = in_counties(assessment, "cleveland-akron-cincinnati", _TRIGGER)
    coats = has_lines(assessment, PARTS, "miscellaneous metal or plastic parts")
    finding = Applicability(
        RULE_26, "Miscellaneous metal and plastic parts", Answer.DOES_NOT_APPLY, (county,)
    )
    stated = assessment.site.potential.parts_voc_tons
    if county.holds is False:
        return finding
    if coats.holds is False and not stated:
        return replace(finding, reasons=(county, coats))

    actual, this_month = _Actual(assessment), Month.of(assessment.day)
    reached = actual.latest_reaching()
    last = (
        this_month if reached == this_month and not actual.recorded(this_month - 1).holds else this_month - 1
    )
    recorded = actual.recorded(last)
    reasons, enough = [county, coats, recorded], recorded.holds
    if not assessment.site.lines:
        reasons, enough = [county, coats], None
    if stated is not None:
        what = f"As the facility states it ({assessment.site.potential.basis}), {_WHAT}"
        reasons.append(compared(what, Figure.exact(stated), PARTS_VOC_TONS, _TRIGGER))
        # The statement fills gaps in the records, and never overrules them.
        enough = any_of(bool(enough), reasons[-1].holds)
        shown = actual.tons(last).low if actual.lines and recorded.holds is None else None
        if not enough and shown and stated <= shown:
            enough = None
            reasons.append(remark("The records already show that much, without a whole year."))
    if reached and not enough:
        enough = None
        text = f"The 12 months through {reached.label} reached {PARTS_VOC_TONS} tons."
        reasons.append(remark(f"{text} Ask Ohio EPA whether the rule still binds after use has fallen."))
    reasons.append(
        remark("Only cleanup logged on these lines is counted. The rule's exemptions are not judged.")
    )
    return replace(
        finding,
        answer=Answer.of(all_of(county.holds, enough)),
        reasons=tuple(reasons),
        working=(lambda work: actual.tons(last, work)) if actual.lines else None,
    )
