"""What no record may hold. Forms and file readers both ask here, so that they refuse alike."""

from collections.abc import Iterator
from dataclasses import fields
from datetime import date
from decimal import Decimal

from calculations.chemicals import HAPS, WATER_CAS, is_cas
from calculations.mmmm import limits as mmmm
from calculations.mmmm.terms import LimitBasis
from calculations.mmmm.validation import problems as subpart_problems
from calculations.periods import Month, Period, days_of, overlaps, period_label
from calculations.problems import HEAVIEST_LB_GAL as HEAVIEST_LB_GAL
from calculations.problems import HEAVIEST_SOLVENT_LB_GAL
from calculations.problems import LIGHTEST_LB_GAL as LIGHTEST_LB_GAL
from calculations.problems import ROUNDING_PCT as ROUNDING_PCT
from calculations.problems import Problem as Problem
from calculations.records import (
    Alternative,
    Amount,
    Control,
    Entry,
    Event,
    HapStandard,
    Ingredient,
    Limit,
    Line,
    OperatingHours,
    Overspray,
    Permit,
    Revision,
    Source,
)
from calculations.terms import LimitPeriod, MaterialType, Quantity, SheetSource
from calculations.units import HOURS_PER_DAY, USAGE_UNITS, WATER_LB_GAL, ZERO

# A stated VOC this close to the volatiles is kept as the sheet's own disagreement, for the user to settle.
_DISPUTED_PCT = Decimal(25)
MOST_REPORT_DAYS = 120


def _total(*parts: Decimal | None) -> Decimal:
    return sum((part for part in parts if part is not None), ZERO)


def percentage_problems(record: Revision | Control | Overspray | Ingredient) -> Iterator[Problem]:
    for name in (field.name for field in fields(record) if field.name.endswith("_pct")):
        value = getattr(record, name)
        if value is not None and value < 0:
            yield Problem(name, "A percentage cannot be negative.")
        elif value is not None and value > 100 and name != "max_thinning_pct":
            yield Problem(name, "A percentage cannot be over 100.")


def ingredient_problems(ingredient: Ingredient) -> Iterator[Problem]:
    yield from percentage_problems(ingredient)
    low, high = ingredient.min_pct, ingredient.max_pct
    if low is not None and high is not None and low > high:
        yield Problem("max_pct", "A range runs from its lower end to its upper end.")


def revision_problems(revision: Revision) -> Iterator[Problem]:
    if out_of_range := list(percentage_problems(revision)):
        yield from out_of_range
        return
    yield from _density_problems(revision)
    yield from _sum_problems(revision)
    yield from subpart_problems(revision)
    if revision.sample_liters is not None and revision.source is not SheetSource.METHOD_24:
        yield Problem("sample_liters", "Only a Method 24 test has a sample.")
    elif revision.sample_liters is not None and revision.sample_liters <= 0:
        yield Problem("sample_liters", "A sample must be more than zero.")
    listed_water = _total(*(row.min_pct for row in revision.ingredients if row.cas == WATER_CAS))
    if revision.no_water and _total(revision.water_wt_pct, revision.water_vol_pct, listed_water):
        yield Problem("no_water", "The sheet gives water, so it cannot be confirmed to have none.")
    if revision.no_hap and (haps := [row.name for row in revision.ingredients if row.cas in HAPS]):
        yield Problem("no_hap", f"{haps[0]} is a HAP, so the product cannot be confirmed to have none.")


def _density_problems(revision: Revision) -> Iterator[Problem]:
    density = revision.density.in_base_unit if revision.density else None
    if density is not None and not LIGHTEST_LB_GAL <= density <= HEAVIEST_LB_GAL:
        yield Problem(
            "density", f"No coating or solvent has a density of {revision.density}. Check the unit."
        )
        return
    for name in ("voc", "voc_less_water_exempt", "voc_ceiling"):
        stated = getattr(revision, name)
        if stated and stated.value < 0:
            yield Problem(name, "A VOC content cannot be negative.")
        elif stated and stated.in_base_unit > HEAVIEST_LB_GAL:
            yield Problem(name, f"No product holds {stated} of VOC. Check the unit.")
    voc, content = revision.voc, revision.voc_less_water_exempt
    slack = 1 + ROUNDING_PCT / 100
    if voc and density and voc.in_base_unit > density * slack:
        yield Problem("voc", "The VOC in a gallon cannot weigh more than the gallon.")
    elif voc and content and voc.in_base_unit > content.in_base_unit * slack + Decimal("0.05"):
        yield Problem("voc", "Actual VOC cannot be more than VOC less water and exempt. Are the two swapped?")
    elif voc and density and voc.in_base_unit / density * 100 > _most_volatile_pct(revision) + _DISPUTED_PCT:
        yield Problem("voc", "This is far more VOC than the product has volatiles.")
    elif (
        voc
        and voc.in_base_unit > Decimal("0.1")
        and _total(revision.water_vol_pct, revision.exempt_vol_pct) >= 100
    ):
        yield Problem("voc", "Water and exempt solvent fill the gallon, which leaves no room for VOC.")
    if density and revision.solids_vol_pct is not None and revision.volatile_wt_pct is not None:
        # A sheet may say "100 % solids" of a coating that loses a little in curing.
        room = 105 - revision.solids_vol_pct
        if density * revision.volatile_wt_pct > HEAVIEST_SOLVENT_LB_GAL * room:
            yield Problem("solids_vol_pct", "So many solids leave too little room for the volatiles' weight.")
    if density and _total(revision.water_wt_pct) * density / WATER_LB_GAL > 100 + ROUNDING_PCT:
        yield Problem("water_wt_pct", "At this density, that much water would not fit in the gallon.")


def _most_volatile_pct(sheet: Revision) -> Decimal:
    return 100 - _total(sheet.solids_wt_pct) if sheet.volatile_wt_pct is None else sheet.volatile_wt_pct


def _sum_problems(sheet: Revision) -> Iterator[Problem]:
    whole = 100 + ROUNDING_PCT
    for field, basis, solids, volatile in (
        ("solids_wt_pct", "weight", sheet.solids_wt_pct, sheet.volatile_wt_pct),
        ("solids_vol_pct", "volume", sheet.solids_vol_pct, sheet.volatile_vol_pct),
    ):
        if (both := _total(solids, volatile)) > whole:
            arithmetic = f"{solids:f} + {volatile:f} = {both:f}"
            yield Problem(field, f"Solids and volatiles add up to more than 100 % by {basis}: {arithmetic}.")
    for basis, volatile, solids, names in (
        (
            "weight",
            sheet.volatile_wt_pct,
            sheet.solids_wt_pct,
            ("water_wt_pct", "exempt_wt_pct", "voc_wt_pct"),
        ),
        ("volume", sheet.volatile_vol_pct, sheet.solids_vol_pct, ("water_vol_pct", "exempt_vol_pct")),
    ):
        room = 100 - _total(solids) if volatile is None else volatile
        parts = {name: getattr(sheet, name) or ZERO for name in names}
        if _total(*parts.values()) > room + ROUNDING_PCT:
            yield Problem(
                max(parts, key=lambda name: parts[name]),
                f"Water and solvents come to {_total(*parts.values()):f} % by {basis}, "
                f"but the volatiles are at most {room:f} %.",
            )
    if (least := _total(*(row.min_pct for row in sheet.ingredients if row.cas))) > whole:
        yield Problem(
            "ingredients", f"The ingredients add up to more than 100 % by weight: at least {least:f}."
        )


def date_order_problems(first: date | None, last: date | None, field: str) -> Iterator[Problem]:
    if first and last and last < first:
        yield Problem(field, f"The end cannot be before the start, {period_label(first)}.")


def permit_problems(permit: Permit) -> Iterator[Problem]:
    yield from date_order_problems(permit.effective_from, permit.expires, "expires")
    for field in ("monthly_report_days", "exceedance_notice_days"):
        if (days := getattr(permit, field)) is not None and not 1 <= days <= MOST_REPORT_DAYS:
            yield Problem(field, f"Give from 1 to {MOST_REPORT_DAYS} days, or leave it blank.")


def service_problems(source: Line | Source, period: Period, field: str = "period") -> Iterator[Problem]:
    """A record must fall while its line or source existed, and not in a month declared idle."""
    if not overlaps(period, source.started, None):
        yield Problem(field, f"{source.id} did not start until {period_label(source.started)}.")
    elif source.ended and not overlaps(period, None, source.ended):
        yield Problem(field, f"{source.id} ended on {period_label(source.ended)}.")
    elif source.idle_months and Month.of(period) in source.idle_months:
        yield Problem(field, f"{source.id} is marked idle in {Month.of(period).label}.")


def hours_problems(record: Entry | OperatingHours) -> Iterator[Problem]:
    if record.hours is not None:
        most = HOURS_PER_DAY * len(days_of(record.period))
        if not 0 <= record.hours <= most:
            yield Problem("hours", f"Hours must be between 0 and {most}.")


def entry_problems(entry: Entry, material_type: MaterialType) -> Iterator[Problem]:
    """`material_type` is that of the entry's material, or of its mix."""
    use = entry.use or material_type
    if entry.quantity < 0:
        yield Problem("quantity", "An amount cannot be negative.")
    if entry.unit not in USAGE_UNITS:
        yield Problem("unit", f"The unit must be one of {', '.join(USAGE_UNITS)}.")
    if entry.recovered:
        if entry.recovered < 0:
            yield Problem("recovered", "An amount cannot be negative.")
        elif entry.recovered > entry.quantity >= 0:
            yield Problem("recovered", f"More is recovered than the {entry.quantity:f} {entry.unit} used.")
        elif use is not MaterialType.CLEANUP:
            yield Problem("recovered", "Only cleanup solvent counts as recovered. Enter the amount applied.")
    if (entry.start is None) != (entry.end is None):
        yield Problem("start" if entry.start is None else "end", "Give both a start and an end, or neither.")
    elif entry.start is not None and isinstance(entry.period, Month):
        yield Problem("start", "A monthly total cannot have a time of day.")
    if entry.hours is not None:
        yield from hours_problems(entry)
    if entry.without_control is not None:
        if not 0 <= entry.without_control <= entry.quantity:
            yield Problem("without_control", f"This runs from 0 to the {entry.quantity:f} {entry.unit} used.")
        elif entry.start is not None:
            yield Problem("without_control", "Leave this blank: the entry's times give it.")
    if (entry.minutes_without_control or 0) < 0:
        yield Problem("minutes_without_control", "This cannot be negative.")
    if entry.added_to and use is not MaterialType.THINNER:
        yield Problem("added_to", "Only thinner is added to a coating.")


def _unit_problems(record: Limit | Amount | Alternative) -> Iterator[Problem]:
    if record.value < 0:
        yield Problem("value", "The value cannot be negative.")
    if record.unit not in record.quantity.units:
        yield Problem("unit", f"{record.quantity.label} is given in {' or '.join(record.quantity.units)}.")
    if isinstance(record, Alternative):
        return
    if record.quantity is Quantity.CHEMICAL and not is_cas(record.cas):
        yield Problem(
            "cas", "Give the chemical's CAS number, such as 100-41-4. Its check digit must be right."
        )
    elif record.cas and record.quantity is not Quantity.CHEMICAL:
        yield Problem("cas", "A CAS number goes only with the quantity “one chemical”.")


def amount_problems(amount: Amount) -> Iterator[Problem]:
    if not amount.quantity.is_amount:
        yield Problem("quantity", "A VOC content or an efficiency is not a monthly amount.")
    else:
        yield from _unit_problems(amount)


def _efficiency_problems(record: Limit | Alternative) -> Iterator[Problem]:
    if record.unit == "%" and record.value > 100:
        yield Problem("value", "A percentage cannot be over 100.")
    if record.destruction_pct is not None and not record.quantity.is_control:
        yield Problem("destruction_pct", "This goes only with a limit on capture or overall control.")
    elif not 0 <= (record.destruction_pct or 0) <= 100:
        yield Problem("destruction_pct", "A percentage runs from 0 to 100.")


def alternative_problems(alternative: Alternative) -> Iterator[Problem]:
    if not (alternative.quantity.is_content or alternative.quantity.is_control):
        yield Problem("quantity", "An alternative is a VOC content or a control efficiency.")
    else:
        yield from _unit_problems(alternative)
        yield from _efficiency_problems(alternative)


def _standard_problems(limit: Limit, standard: HapStandard) -> Iterator[Problem]:
    if limit.unit not in mmmm.UNITS:
        yield Problem("unit", f"Subpart MMMM gives its limits in {' or '.join(mmmm.UNITS)}.")
    if standard.basis is LimitBasis.PREDOMINANT and standard.subcategory not in mmmm.MAY_PREDOMINATE:
        yield Problem("basis", "Only general use or magnet wire can be the predominant activity.")


def limit_problems(limit: Limit) -> Iterator[Problem]:
    yield from _unit_problems(limit)
    yield from date_order_problems(limit.effective_from, limit.effective_to, "effective_to")
    yield from _efficiency_problems(limit)
    if limit.standard:
        yield from _standard_problems(limit, limit.standard)
    elif limit.quantity.is_of_subpart or limit.period.is_of_subpart:
        field = "quantity" if limit.quantity.is_of_subpart else "period"
        yield Problem(field, "This goes only with subpart MMMM, which is a rule of its own.")
    elif not limit.quantity.is_amount and limit.period is not LimitPeriod.DAY:
        yield Problem("period", "A VOC content, an efficiency or a bubble is judged over one day.")
    if limit.quantity.is_control and limit.less_than:
        yield Problem("less_than", "A limit on an efficiency is the least that it may be.")
    for name in ("each_line", "before_control", "operations"):
        if getattr(limit, name) and not limit.quantity.is_amount:
            yield Problem(name, "This goes only with a limit on an amount.")
    if limit.operations and limit.each_line:
        yield Problem("each_line", "The limit already says how it groups the lines.")
    if limit.without_aerosols and not limit.quantity.is_content:
        yield Problem("without_aerosols", "This goes only with a VOC content.")
    if limit.exempts and limit.quantity.is_content:
        yield Problem("exempts", "Make this an alternative of the other limit instead.")
    if limit.quantity is Quantity.CAN_BUBBLE and not limit.exempts:
        yield Problem("exempts", "Give the citation of the content limits that the bubble stands in for.")
    if limit.alternatives and not limit.quantity.is_content:
        yield Problem("alternatives", "Only a VOC content limit can have alternatives.")
    for each in limit.alternatives:
        yield from (Problem("alternatives", problem.message) for problem in alternative_problems(each))
    if limit.quantity is Quantity.OPERATING_HOURS and limit.period.window_hours:
        yield Problem("period", "Operating hours need a period of a day or more.")
    if limit.category and not limit.quantity.is_content:
        yield Problem("category", "Only a VOC content limit can be for one category of coating.")


def event_problems(event: Event) -> Iterator[Problem]:
    if event.end <= event.start:
        yield Problem("end", "The end must be after the start.")
    if event.parameter and not event.kind.voids_readings:
        yield Problem("parameter", "Only a calibration or a monitor's failure names a monitor.")
    if event.followed_plan is not None and not event.kind.is_ssm:
        yield Problem("followed_plan", "This goes only with a startup, a shutdown or a malfunction.")
