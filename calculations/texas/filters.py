"""The filter log against 30 TAC 106.433(6)(C): filters are changed when their pressure drop is too high."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from calculations.abatement import latest
from calculations.conditions import Condition, Status
from calculations.ledger import Ledger
from calculations.periods import Month, days_of, period_label
from calculations.records import FilterCheck, Line
from calculations.terms import ParticulateControl
from calculations.texas.formulas import BOOTH_CONDITIONS

_WANTED = "a change of filters whenever the pressure drop is over their maker's limit"
_CITATION = f"{BOOTH_CONDITIONS}(C)"


def checks_of(ledger: Ledger, line: Line, month: Month) -> list[FilterCheck]:
    """By day, and within a day as they were logged."""
    found = (
        each for each in ledger.site.filter_checks if each.line == line.id and Month.of(each.day) == month
    )
    return sorted(found, key=lambda each: each.day)


def makers_limit(line: Line, check: FilterCheck) -> Decimal | None:
    area = latest(line.work_areas, check.day)
    return area.most_pressure_drop_in if area else None


def is_over(line: Line, check: FilterCheck) -> bool | None:
    most = makers_limit(line, check)
    return None if most is None or check.pressure_drop_in is None else check.pressure_drop_in > most


def _was_changed(ledger: Ledger, check: FilterCheck, later: Sequence[FilterCheck]) -> bool:
    """At the reading, or afterward with no day of coating in between."""
    change = next((each for each in (check, *later) if each.replaced), None)
    worked = (day for period in ledger.periods(check.line, Month.of(check.day)) for day in days_of(period))
    return change is not None and not any(check.day < day < change.day for day in worked)


def conditions(ledger: Ledger, line: Line, month: Month) -> Iterator[Condition]:
    def condition(status: Status, figure: str, remedy: str = "") -> Condition:
        return Condition(line.id, _WANTED, status, figure, _CITATION, remedy)

    checks = checks_of(ledger, line, month)
    readings = [each for each in checks if each.pressure_drop_in is not None]
    left_in = [
        each
        for index, each in enumerate(checks)
        if is_over(line, each) and not _was_changed(ledger, each, checks[index + 1 :])
    ]
    for each in left_in:
        figure = (
            f"{each.pressure_drop_in:f} in. of water on {period_label(each.day)}, over the limit of "
            f"{makers_limit(line, each):f}, and no change followed in the month before more coating"
        )
        yield condition(Status.NOT_MET, figure, "Change the filters, and log it.")
    if any(is_over(line, each) is None for each in readings):
        yield condition(Status.UNANSWERED, "the maker's limit is not recorded")
    elif readings and not left_in:
        changes = sum(each.replaced for each in checks)
        counts = (
            f"{len(readings)} reading{'s' * (len(readings) != 1)} and {changes} change{'s' * (changes != 1)}"
        )
        yield condition(Status.MET, f"{counts} in {month.label}")
    elif not readings and _sprayed_through_filters(ledger, line, month):
        yield condition(Status.UNANSWERED, f"no reading is logged in {month.label}")


def _sprayed_through_filters(ledger: Ledger, line: Line, month: Month) -> bool:
    areas = (latest(line.work_areas, day) for each in ledger.periods(line.id, month) for day in days_of(each))
    return any(
        area and area.sprays and area.particulate_control is ParticulateControl.DRY_FILTER for area in areas
    )
