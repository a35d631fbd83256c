"""What a facility still has to do before its standing means anything."""

from dataclasses import dataclass

from calculations.terms import LimitPeriod
from coatingpermits import models
from coatingpermits.models import Facility
from coatingpermits.models.facilities import LINES
from coatingpermits.services import grids, usage
from coatingpermits.web.addresses import address


@dataclass(frozen=True)
class Step:
    title: str
    why: str
    url: str
    done: bool
    # An optional step left undone does not keep the list on the page.
    optional: bool = False


def next_steps(facility: Facility) -> list[Step]:
    """None once the facility is set up."""

    def has(model: type[models.FacilityRecord]) -> bool:
        return model._default_manager.filter(facility=facility).exists()

    def adding(name: str) -> str:
        return address(name, facility, next=address("facility", facility))

    units = models.Unit.objects.filter(facility=facility)
    month = usage.month_to_enter(facility)
    steps = [
        Step(
            "Add a coating line",
            "Each booth or line that your permit names.",
            adding("new_line"),
            units.filter(LINES).exists(),
        ),
        Step(
            "Add control devices and other sources",
            "If you have any: oxidizers, ovens, degreasers, tanks.",
            address("profile", facility),
            has(models.Device) or units.exclude(LINES).exists(),
            optional=True,
        ),
        Step(
            "Add your permit",
            "Its number, type and PDF, if you have one.",
            adding("new_permit"),
            has(models.Permit),
            optional=True,
        ),
        Step(
            "Add its limits",
            "From the catalog, or as your permit words them.",
            address("permits", facility),
            has(models.Limit),
        ),
        Step(
            "Add your products",
            "Coatings, thinners and cleanup solvents, from their data sheets.",
            address("products", facility),
            has(models.Product),
        ),
    ]
    if groups := grids.opening_grid(facility):
        months = grids.opening_months(facility)
        periods = models.Limit.objects.filter(facility=facility).values_list("period", flat=True)
        steps.append(
            Step(
                f"Enter the last {len(months)} months' totals",
                f"The plant was running before {facility.records_begin.label}. A 12-month limit cannot be "
                f"judged without {months[0].label} to {months[-1].label}.",
                address("opening_totals", facility),
                all(group.is_filled for group in groups),
                optional=not any(LimitPeriod(period).is_long for period in periods)
                or month > facility.records_begin + len(months),
            )
        )
    entered = has(models.Entry) or has(models.IdleMonth)
    steps.append(
        Step(
            "Enter a month's usage",
            "By day, or as monthly totals.",
            address("grid", facility, month),
            entered,
        )
    )
    return [] if all(step.done or step.optional for step in steps) else steps
