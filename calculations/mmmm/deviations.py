"""The deviations that the records show, each with its duration, its excess emissions and its cause."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from decimal import Decimal

from calculations.digits import show
from calculations.figure import NOTHING, Figure, total
from calculations.findings import Finding, Outcome
from calculations.formula import Formula
from calculations.gaps import NO_GAPS
from calculations.ledger import Ledger
from calculations.mmmm import content_checks, formulas
from calculations.mmmm.blocks import monitors_of
from calculations.mmmm.lost_control import Exposure
from calculations.mmmm.monitoring_checks import deviating_events
from calculations.mmmm.month import LineMonth
from calculations.mmmm.operating_limits import bound_text
from calculations.mmmm.operation import Happening, operation_of
from calculations.mmmm.options import is_due, standard_of
from calculations.mmmm.rates import rates_of
from calculations.mmmm.terms import Cause, Parameter
from calculations.periods import Month, clock_label, period_label
from calculations.records import Explanation, Limit, Line
from calculations.spans import Span, common, total_minutes, union, without
from calculations.terms import EventKind, MaterialType, Term
from calculations.units import BASE_UNITS_IN, ZERO

OVER_THE_LIMIT = Formula("Excess emissions", "E = HAP_T - L * VOL_s", "lb")


class DeviationKind(Term):
    EMISSION_RATE = "emission_rate"
    MATERIAL = "material", "Material that does not comply"
    OPERATING_LIMIT = "operating_limit"
    BYPASS = "bypass"
    DEVICE_DOWN = "device_down", "Control device down"
    MONITORING = "monitoring", "No valid readings"
    WORK_PRACTICE = "work_practice"


@dataclass(frozen=True)
class Deviation:
    kind: DeviationKind
    # Blank for an emission rate, which is of all lines.
    line: str
    # On the plant's clock. A deviation from an emission limit covers whole days.
    start: datetime
    end: datetime
    description: str
    # Organic HAP, and how it is estimated.
    excess_lb: Figure
    method: str
    parameter: Parameter | None = None
    # Tells apart those of one kind, line and start.
    subject: str = ""
    # In real time: all of it, and the part in which the line ran or may have. None for an emission limit.
    spans: Sequence[Span] = ()
    running: Sequence[Span] = ()
    # The startups, shutdowns and malfunctions that it overlaps.
    during: Sequence[Happening] = ()
    # As the plant explained it; until then, the cause and action are those of the event behind it.
    cause_class: Cause | None = None
    cause: str = ""
    corrective_action: str = ""
    finding: Finding | None = field(default=None, compare=False)

    @property
    def key(self) -> str:
        return f"{self.line}|{self.kind}|{self.parameter or self.subject}|{self.start:%Y-%m-%dT%H:%M}"

    @property
    def minutes(self) -> Decimal | None:
        return total_minutes(self.spans) if self.spans else None

    @property
    def when(self) -> str:
        if self.minutes is None:
            return f"{period_label(self.start.date())} to {period_label(self.end.date() - timedelta(days=1))}"
        end = f"{self.end:%H:%M}" if self.end.date() == self.start.date() else clock_label(self.end)
        return f"{clock_label(self.start)} to {end} ({show(self.minutes)} minutes)"

    @property
    def lacking(self) -> list[str]:
        """What the plant has yet to say. "Unknown" is a cause."""
        lacks = {
            "the kind of cause": self.cause_class is None,
            "its cause": not self.cause and self.cause_class is not Cause.UNKNOWN,
            "the corrective action": not self.corrective_action,
        }
        return [what for what, is_lacking in lacks.items() if is_lacking]


def forgone_lb(ledger: Ledger, limit: Limit, line: Line, month: Month, spans: Sequence[Span]) -> Figure:
    """What the control would have taken out of the HAP that was used in the spans."""
    found = []
    # The last day's work can run on into the next month.
    for part in (ledger.once(LineMonth, limit, line, each, None) for each in (month - 1, month)):
        exposure = Exposure(ledger, line.id, union(spans), [], without(part.lost.exposure.spans, spans))
        for each in part.tested:
            used = exposure.hap(exposure.shares(each.entries))
            terms = {"R_w": NOTHING, "H_dev": NOTHING, "CE": each.capture, "DRE": each.removal}
            found.append(formulas.DEVICE_REDUCTION(H=used, **terms))
        if part.balance and (shares := exposure.shares(part.balanced_entries)):
            found.append(
                formulas.RECOVERY_REDUCTION(H=exposure.hap(shares), R_V=part.balance.efficiency_pct())
            )
    return total(found)


_FORGONE = "The organic HAP used in that time, times the efficiency that the control has otherwise."


def _timed(ledger: Ledger, limit: Limit, line: Line, month: Month) -> Iterator[Deviation]:
    operation = operation_of(ledger, line.id)
    running = union([*operation.running(month), *operation.maybe_running(month)])

    def made(
        kind: DeviationKind, spans: list[Span], lost: list[Span], what: str, behind: list[Happening]
    ) -> Deviation:
        event = behind[0].event if behind else None
        return Deviation(
            kind,
            line.id,
            operation.clock.local(spans[0][0]),
            operation.clock.local(spans[-1][1]),
            what,
            forgone_lb(ledger, limit, line, month, lost) if lost else NOTHING,
            _FORGONE if lost else "The rest of its block was within the limit, so none are estimated.",
            spans=spans,
            running=common(spans, running),
            during=[h for h in operation.happenings if h.event.kind.is_ssm and common([h.span], spans)],
            cause=event.cause if event else "",
            corrective_action=event.action if event else "",
        )

    for monitor in monitors_of(ledger, limit, line, month):
        name = monitor.parameter.label
        for block in monitor.listed:
            if block.mean is not None:
                held = block.limit
                what = (
                    f"{name} averaged {show(block.mean, beside=held.value)} {held.unit} in the block from "
                    f"{block.start:%H:%M}, against a limit of {bound_text(held)}."
                )
                found = made(DeviationKind.OPERATING_LIMIT, block.running, [block.span], what, [])
                yield replace(found, parameter=monitor.parameter)
        lost = [*monitor.failures, *(each.span for each in monitor.listed if not each.valid)]
        for span in monitor.downtime:
            behind = [
                h for h in monitor.happenings if h.event.kind.is_monitor_failure and common([h.span], [span])
            ]
            what = (
                f"{name} has no valid reading{f' ({behind[0].event.kind.label.lower()})' if behind else ''}."
            )
            found = made(DeviationKind.MONITORING, [span], common([span], lost), what, behind)
            yield replace(found, parameter=monitor.parameter)
    for each, span in deviating_events(ledger, limit, line, month, *_OF_EVENTS):
        kind, what = _OF_EVENTS[each.event.kind]
        if kind is DeviationKind.WORK_PRACTICE:
            method = "The records give no way to estimate them."
            found = replace(
                made(kind, [span], [], what, [each]), excess_lb=Figure.unknown(NO_GAPS), method=method
            )
        else:
            found = made(kind, [span], [span], what, [each])
        yield found


_OF_EVENTS = {
    EventKind.BYPASS: (DeviationKind.BYPASS, "Emissions bypassed the control device."),
    EventKind.DEVICE_DOWN: (DeviationKind.DEVICE_DOWN, "The control device was down while the line ran."),
    EventKind.WORK_PRACTICE: (DeviationKind.WORK_PRACTICE, "The work practice plan was not followed."),
}


def _midnights(first: Month, last: Month) -> tuple[datetime, datetime]:
    return datetime(first.year, first.month, 1), datetime((last + 1).year, (last + 1).month, 1)


def _of_rates(ledger: Ledger, limit: Limit, month: Month) -> Iterator[Deviation]:
    for rate in rates_of(ledger, limit, month):
        finding = content_checks.rate_finding(rate)
        if finding.outcome is Outcome.EXCEEDS:
            allowed = rate.applicable.value_for(rate.subcategory) * BASE_UNITS_IN[limit.unit]
            start, end = _midnights(rate.months[0], month)
            yield Deviation(
                DeviationKind.EMISSION_RATE,
                "",
                max(start, datetime.combine(standard_of(limit).compliance_date, start.time())),
                end,
                f"{finding.limit.name}: {finding.value_text}, against a limit of {finding.limit.value:f}.",
                OVER_THE_LIMIT(HAP_T=rate.emitted, L=allowed, VOL_s=rate.solids),
                "The organic HAP emitted in the period, less the limit times the solids.",
                subject=rate.subcategory,
                finding=finding,
            )


def _of_materials(ledger: Ledger, limit: Limit, line: Line, month: Month) -> Iterator[Deviation]:
    used = ledger.once(content_checks.CompliantMaterials, limit, line, month)
    for finding in content_checks.material_findings(ledger, limit, line, month):
        if finding.outcome is not Outcome.EXCEEDS:
            continue
        items = [each for each in used.judged_by(finding.limit) if used.excess_lb(each).low > ZERO]
        named = (
            f"{each.cell.text} ({used.content(each).text()} lb/gal solids)"
            if each.kind is MaterialType.COATING
            else f"{each.cell.text} ({each.hap_pct.text()} % organic HAP)"
            for each in items
        )
        yield Deviation(
            DeviationKind.MATERIAL,
            line.id,
            *_midnights(month, month),
            f"Used under the compliant material option: {', '.join(dict.fromkeys(named))}.",
            total(map(used.excess_lb, items)),
            "The organic HAP in these materials, less the limit times their solids.",
            subject=finding.check.removeprefix(f"{limit.id}."),
            finding=finding,
        )


def _explained(deviation: Deviation, said: Explanation | None) -> Deviation:
    if said is None:
        return deviation
    cause, action = said.cause or deviation.cause, said.corrective_action or deviation.corrective_action
    return replace(deviation, cause_class=said.cause_class, cause=cause, corrective_action=action)


def _in_month(ledger: Ledger, limit: Limit, month: Month) -> list[Deviation]:
    found = [
        each
        for line in ledger.lines_of(limit)
        for kind in (_timed, _of_materials)
        for each in kind(ledger, limit, line, month)
    ]
    found = [*sorted(found, key=lambda each: each.start), *_of_rates(ledger, limit, month)]
    said = {each.deviation: each for each in ledger.site.logbook.explanations}
    return [_explained(each, said.get(each.key)) for each in found]


def in_month(ledger: Ledger, limit: Limit, month: Month) -> list[Deviation]:
    """One that runs across the month's end is cut there."""
    return ledger.once(_in_month, limit, month) if is_due(limit, month) else []
