"""Paragraphs (6) and (7) of 30 TAC 106.433: each booth, and all the work outside booths."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import ROUND_FLOOR, Decimal

from calculations import catalog
from calculations.conditions import NOT_RECORDED, Condition, Status, at_least
from calculations.digits import comparable
from calculations.gaps import NO_GAPS, GapKind, gap
from calculations.terms import ParticulateControl, Quantity
from calculations.texas import formulas, work_areas
from calculations.texas.authorization import judging
from calculations.texas.authorization.judging import Check, Group, wanted
from calculations.texas.authorization.lines import LineRates
from calculations.texas.authorization.records import FIVE_HOURS
from calculations.texas.authorization.shop import Shop
from calculations.texas.metals import METALS, MOST_METALS_PCT, metals_named, metals_pct
from calculations.texas.operations import Sorting
from calculations.units import BASE_UNITS_IN

RULE = "30 TAC 106.433"
OWN_LIMITS = ("tx-pbr-five-hour", "tx-pbr-week", "tx-pbr-booth-year")
METALS_LIMITS = ("tx-pbr-metals-week", "tx-pbr-metals-year")
_PROPERTY_LINE_FT, _NEIGHBOR_FT = Decimal(50), Decimal(250)


def _design(line: LineRates) -> list[Condition]:
    """Paragraph (6)(B) and (C), unless the line is in the open."""
    if line.line.enclosed is False:
        return []
    if line.line.enclosed is None:
        requirement, gaps = "saying whether it is enclosed", gap(GapKind.ENCLOSURE, line.id)
        return [Check("", requirement, Status.UNANSWERED, NOT_RECORDED, f"{RULE}(6)", gaps=gaps)]

    def check(each: Condition) -> Check:
        kind = GapKind.OVERSPRAY if each.requirement.startswith("filters that") else GapKind.WORK_AREA
        return Check(**vars(replace(each, subject="")), gaps=gap(kind, line.id))

    found: list[Condition] = list(map(check, work_areas.conditions(line.line, line.day)))
    if line.area.sprays and line.area.particulate_control is ParticulateControl.DRY_FILTER:
        replaced = judging.answered(
            line.answers.replaces_filters,
            "filters replaced when their pressure drop is outside the maker's range",
            f"{RULE}(6)(C)",
            "Fit a pressure gauge, and change the filters by it.",
            wanted("whether its filters are replaced in time", line.id),
        )
        found.append(replaced)
    return found


def _remedy(shop: Shop, rule_id: str, lines: Sequence[LineRates]) -> str:
    limit = catalog.rules()[rule_id].limit(rule_id)
    if len(lines) > 1:
        return "Use less, or move some of this work into a booth, which has limits of its own."
    (line,), (meter,) = lines, shop.meters(Quantity.VOC)
    pounds = limit.value * BASE_UNITS_IN[limit.unit]
    pounds *= formulas.AVERAGING_HOURS if limit.period is FIVE_HOURS else 1
    room = pounds - line.cleanup[limit.period].figure * line.worst_solvent(meter)
    gallons = (room / line.worst_coating(meter)).low
    if not gallons or not gallons.is_finite():
        return "Use less coating or cleanup solvent in that time, or products with less VOC."
    most = comparable(gallons).scaleb(1).to_integral_value(ROUND_FLOOR).scaleb(-1)
    remedy = f"Apply at most {most:,f} gal of coating in that time, or use one with less VOC."
    shares = " If only a part is your strongest coating, say how much on the line's page."
    return remedy + shares * (len(line.coatings) > 1)


def _limits(shop: Shop, rule_ids: Sequence[str], lines: Sequence[LineRates]) -> list[Check]:
    return [shop.under_rule(each, _remedy(shop, each, lines), lines) for each in rule_ids]


def _metals(shop: Shop, lines: Sequence[LineRates]) -> Iterator[Check]:
    """The lower limits hold, or may, unless no sprayed coating has more than the threshold."""
    sure, gaps, may = [], NO_GAPS, False
    for line in (each for each in lines if each.area.sprays is not False):
        method = NO_GAPS if line.area.sprays else gap(GapKind.WORK_AREA, line.id, "", "whether it sprays")
        if not line.coatings:
            may, gaps = True, gaps | gap(GapKind.POTENTIAL, line.id, "", "the coatings that it may apply")
        for coating in line.coatings:
            pct = metals_pct(coating)
            is_free = judging.within(pct, MOST_METALS_PCT)
            if is_free is Status.NOT_MET and line.area.sprays:
                sure.append(f"{coating.name} ({', '.join(metals_named(coating))})")
            elif is_free is not Status.MET:
                may, gaps = True, gaps | method | pct.gaps
    if not sure and not may:
        requirement = f"lower limits, if a sprayed coating is over {MOST_METALS_PCT} % {METALS}"
        yield Check("", requirement, Status.MET, "no such coating is sprayed", f"{RULE}(7)(B)")
        return
    why = f"since you spray {', '.join(sure)}" if sure else f"if you spray a coating with {METALS}"
    for each in _limits(shop, METALS_LIMITS, lines):
        remedy = (
            f"{each.remedy} Or brush, roll or dip the coatings with these metals, or spray them in a booth."
        )
        each = replace(each, requirement=f"{each.requirement}, {why}", remedy=remedy)
        is_open = not sure and not each.is_met
        yield replace(each, status=Status.UNANSWERED, gaps=each.gaps | gaps) if is_open else each


def _distances(line: LineRates) -> Iterator[Check]:
    for feet, least, place in (
        (line.answers.property_line_ft, _PROPERTY_LINE_FT, "the property line"),
        (line.answers.neighbor_ft, _NEIGHBOR_FT, "anyone else's home, building or recreation area"),
    ):
        remedy = f"Move the work to {least} ft away, or into a booth that meets paragraph (6)."
        found = at_least(
            "", f"{line.id} at least {least} ft from {place}", feet, least, "ft", f"{RULE}(7)(C)", remedy
        )
        yield Check(**vars(found), gaps=wanted("its distances", line.id))


class Operations:
    """A booth that fails paragraph (6) may pass as outdoor work. One in doubt passes as neither."""

    def __init__(self, shop: Shop) -> None:
        designs = {line.id: _design(line) for line in shop.lines}
        kinds = {
            line: judging.all_of(each.status for each in design) if design else Status.NOT_MET
            for line, design in designs.items()
        }
        self.sorting = Sorting(
            *(
                tuple(line for line, kind in kinds.items() if kind is status)
                for status in (Status.MET, Status.NOT_MET, Status.UNANSWERED)
            )
        )
        self.deciding: list[Group] = []
        self.failed_booths: list[Group] = []
        outside = [line for line in shop.lines if line.id in self.sorting.outside]
        for line in shop.lines:
            title, design = f"{line.id} {line.line.name}", designs[line.id]
            if line not in outside:
                self.deciding.append(Group(title, (*_limits(shop, OWN_LIMITS, [line]), *design)))
            elif design:
                note = "As it stands it does not count as a booth, so it is judged with the outdoor work."
                self.failed_booths.append(Group(title, tuple(design), note))
        if outside:
            distances = [each for line in outside for each in _distances(line)]
            self.deciding.append(
                Group(
                    f"Work outdoors or outside a booth: {', '.join(self.sorting.outside)}",
                    (*_limits(shop, OWN_LIMITS, outside), *_metals(shop, outside), *distances),
                    "All such work at the site shares one set of limits.",
                )
            )
