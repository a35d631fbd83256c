"""Where a facility's own records cast doubt on its stated scenarios."""

from collections.abc import Iterator
from decimal import Decimal

from calculations.checks.totals import months_in
from calculations.digits import comparable, show
from calculations.figure import total
from calculations.periods import Month
from calculations.potential.assessment import Assessment
from calculations.potential.columns import Column
from calculations.potential.lines import LinePotential
from calculations.potential.pollutants import Tracked
from calculations.records import Line, Source
from calculations.terms import LimitPeriod, MaterialType, Quantity
from calculations.units import POUNDS_PER_TON


def last_12_months(assessment: Assessment) -> list[Month]:
    return months_in(LimitPeriod.ROLLING_12_MONTHS, Month.of(assessment.day) - 1)


def least_emitted(assessment: Assessment, pollutant: Tracked, units: list[Line | Source]) -> Decimal:
    """The tons that the records of the last 12 whole months show for certain."""
    months = last_12_months(assessment)
    return (
        total(pollutant.meter.month(unit, month) for unit in units for month in months).low / POUNDS_PER_TON
    )


def cautions(assessment: Assessment) -> Iterator[str]:
    (voc,) = assessment.of(Quantity.VOC)
    for unit in assessment.units:
        emitted = least_emitted(assessment, voc, [unit])
        if comparable(emitted) > comparable(assessment.tons(unit, voc, Column.STATE).high):
            yield (
                f"{unit.id} emitted at least {show(emitted)} tons of VOC in the last 12 months, which is "
                "more than its potential after restrictions. Check its figures, and whether it kept to them."
            )
    yield from left_out(assessment)


def left_out(assessment: Assessment) -> Iterator[str]:
    """What the lines have lately applied, though their scenarios do not allow for it."""
    for line in assessment.scenarios.values():
        yield from _unlisted(assessment, line)


def _unlisted(assessment: Assessment, line: LinePotential) -> Iterator[str]:
    scenario, months = line.scenario, [*last_12_months(assessment), Month.of(assessment.day)]
    uses = [use for month in months for use in assessment.ledger.month_uses(scenario.line, month)]
    listed = {*scenario.coatings, *(each.material for each in scenario.cleanup)}
    thinners = {use.name for use in uses if use.type is MaterialType.THINNER}
    if others := {use.name for use in uses} - listed - thinners:
        yield f"{scenario.line} has lately used {', '.join(sorted(others))}, which its scenario leaves out."
    as_received = [each for each in line.coatings if each.recipe is None]
    if thinned := [each.name for each in as_received if thinners or each.max_thinning_pct]:
        yield (
            f"{scenario.line}'s scenario takes {', '.join(thinned)} as received, but the records show "
            "thinning. List the thinned mix, since a coating counts as applied."
        )
