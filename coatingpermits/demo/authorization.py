"""Answers for the example Texas shop, which qualifies for the permit by rule and must certify its rates."""

from dataclasses import replace
from decimal import Decimal

from calculations.potential.records import Potential, Scenario
from calculations.records import Site
from calculations.texas.authorization.records import (
    DAY,
    FIVE_HOURS,
    HOUR,
    WEEK,
    Authorization,
    Determination,
    Fuel,
    LineAnswers,
    Peak,
    RatingUnit,
    Share,
    SourceAnswers,
)
from calculations.units import ZERO

_SCENARIOS = (
    Scenario("B1", "Skids, one airless gun", Decimal(9), ("Marine primer kit",)),
    Scenario("B2", "Tank shells, one gun", Decimal(7), ("TE-25", "UC-9")),
    Scenario("YARD", "Two painters with brushes", Decimal(2), ("BM-80",), no_cleanup=True),
)


def _line(line: str, coating: str, cleanup: str, feet: tuple[int, int], is_booth: bool = True) -> LineAnswers:
    """Gallons in an hour, five hours, a day and a week. The year comes from the usage."""
    gallons = zip((HOUR, FIVE_HOURS, DAY, WEEK), coating.split(), cleanup.split(), strict=True)
    peaks = tuple(Peak(period, Decimal(paint), Decimal(wash)) for period, paint, wash in gallons)
    return LineAnswers(line, peaks, True, is_booth or None, Decimal(feet[0]), Decimal(feet[1]))


_ANSWERS = Authorization(
    dye_pounds=ZERO,
    bleach_gallons=ZERO,
    fragrance_gallons=ZERO,
    detergent_gallons=Decimal(110),
    determination=Determination.NONE,
    in_violation=False,
    all_listed=True,
    refinishes_vehicles=False,
    metalizes=False,
    cleans_spills=True,
    runs_fans=True,
    closes_containers=True,
    disposes_of_waste=True,
    opacity_pct=ZERO,
    keeps_records=True,
    other_contaminant_tons=ZERO,
    registered=True,
    site_approved=True,
    inventory_requested=False,
    small_business=True,
    process=(
        "Steel tanks and skids arrive blasted, and are washed with detergent.",
        "They are primed in booth B1 and get their topcoat in booth B2.",
        "Small parts dry in oven OV1, and large ones in the booth.",
        "Scratches are touched up by brush in the yard, and the work leaves by truck.",
        "Guns are cleaned in the booths. A disposal service takes the waste.",
    ),
    equipment=("One airless gun, in B1", "One HVLP gun, in B2", "Two enclosed gun washers"),
    hours_per_day=Decimal(10),
    days_per_week=Decimal(5),
    weeks_per_year=Decimal(52),
    lines=(
        _line("B1", "3 7 9 45", "0.5 0.5 1 3", (85, 410)),
        replace(
            _line("B2", "4 9 10 30", "0.2 0.2 0.5 2", (70, 395)), shares=(Share("UC-9", Decimal("1.75")),)
        ),
        _line("YARD", "2 6 6 12", "0 0 0 0", (60, 320), is_booth=False),
    ),
    sources=(SourceAnswers("OV1", Fuel.NATURAL_GAS, Decimal(1200), RatingUnit.MBTU, None, Decimal(2000)),),
)


def with_authorization(site: Site) -> Site:
    if site.state != "TX":
        return site
    # The stronger enamel, which took one morning over the limit, was gone by the open month.
    answers = replace(_ANSWERS, practice_changed=min(site.open_months).first_day)
    return replace(site, potential=Potential(_SCENARIOS), authorization=answers)
