"""What the answers may not hold. Forms and site folders both ask here."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import combinations

from calculations.texas.authorization.records import (
    HOURS_IN,
    SPANS,
    Authorization,
    Determination,
    Fuel,
    LineAnswers,
    Peak,
    RatingUnit,
    SourceAnswers,
    Tons,
    times_to_cover,
)
from calculations.validation import Problem

_MOST = {
    "opacity_pct": 100,
    "pm10_pct": 100,
    "pm25_pct": 100,
    "hours_per_day": 24,
    "days_per_week": 7,
    "weeks_per_year": 53,
    "hours_per_year": 8760,
}
_ABOVE_ZERO = ("rating", "heating_value_btu_scf", "hours_per_day", "days_per_week", "weeks_per_year")
# From blast furnace gas to butane.
_HEATING_VALUES, _NATURAL_GAS_VALUES = (80, 3500), (800, 1300)


def _number_problems(record: object, prefix: str = "") -> Iterator[Problem]:
    for name, value in vars(record).items():
        if not isinstance(value, Decimal):
            continue
        if value < 0:
            yield Problem(prefix + name, "This cannot be negative.")
        elif not value and name in _ABOVE_ZERO:
            yield Problem(name, "This must be more than zero. Leave it blank if it is not known.")
        elif value > _MOST.get(name, value):
            yield Problem(name, f"This cannot be more than {_MOST[name]:,}.")


def _tons_problems(rows: Sequence[Tons], field: str) -> Iterator[Problem]:
    for each in rows:
        yield from _number_problems(each, f"{field}_{each.of}_")
    if len({each.of for each in rows}) < len(rows):
        yield Problem(field, "A contaminant is listed twice.")


def site_problems(answers: Authorization) -> Iterator[Problem]:
    yield from _number_problems(answers)
    yield from _tons_problems(answers.certified, "certified")
    if answers.determination not in (None, Determination.NONE) and not answers.determination_record.strip():
        yield Problem("determination_record", "Name the list entry, review or letter that shows it.")
    if answers.pm10_pct is not None and (answers.pm25_pct or 0) > answers.pm10_pct:
        yield Problem("pm25_pct", "PM2.5 is a part of PM10, so it cannot be more.")
    if answers.certified_on and not answers.certified:
        yield Problem("certified_on", "Give the rates that were certified, or clear the date.")


def _order_problems(shorter: Peak, longer: Peak) -> Iterator[Problem]:
    for name in ("coating", "cleanup"):
        less, more = getattr(shorter, name), getattr(longer, name)
        if less is None or more is None:
            continue
        field, span = f"{longer.period}_{name}", SPANS[shorter.period]
        if more < less:
            yield Problem(field, f"This cannot be less than the {less:,f} gallons in {span}.")
        elif more > less * times_to_cover(longer.period, shorter.period):
            yield Problem(field, f"At {less:,f} gallons in {span}, you could not use this much.")


def line_problems(answers: LineAnswers) -> Iterator[Problem]:
    yield from _number_problems(answers)
    for number, share in enumerate(answers.shares):
        yield from _number_problems(share, f"shares_{share.material}_")
        if share.year is not None and (share.five_hours or 0) > share.year:
            yield Problem(f"shares_{share.material}_year", "This cannot be less than in five hours.")
        if any(each.material == share.material for each in answers.shares[:number]):
            yield Problem("shares", f"{share.material} is listed twice.")
    periods = [each.period for each in answers.peaks]
    if len(set(periods) & set(SPANS)) < len(periods):
        yield Problem("peaks", f"Give each of these periods at most once: {', '.join(SPANS)}.")
        return
    for each in answers.peaks:
        yield from _number_problems(each, f"{each.period}_")
        if each.waste is not None and each.waste > (each.cleanup or 0):
            yield Problem(f"{each.period}_waste", "More goes to waste than is used.")
    pairs = combinations(sorted(answers.peaks, key=lambda each: HOURS_IN[each.period]), 2)
    yield from {problem.field: problem for pair in pairs for problem in _order_problems(*pair)}.values()


def source_problems(answers: SourceAnswers) -> Iterator[Problem]:
    yield from _number_problems(answers)
    yield from _tons_problems(answers.emits, "emits")
    if answers.rating is not None and answers.rating_unit is None:
        yield Problem("rating_unit", "Say which unit the nameplate uses.")
    if answers.rating is not None and answers.fuel is Fuel.NONE:
        yield Problem("rating", "It burns nothing, so it has no burner. Clear this, or choose its fuel.")
    if answers.rating_unit is RatingUnit.SCF and answers.fuel is Fuel.FUEL_OIL:
        yield Problem("rating_unit", "An oil burner is rated in Btu, not in cubic feet.")
    least, most = _NATURAL_GAS_VALUES if answers.fuel is Fuel.NATURAL_GAS else _HEATING_VALUES
    if answers.heating_value_btu_scf and not least <= answers.heating_value_btu_scf <= most:
        yield Problem("heating_value_btu_scf", f"Check the unit: this gas holds {least} to {most:,} Btu/scf.")
