"""30 TAC 106.433, in the order of its paragraphs."""

from collections.abc import Iterator
from decimal import Decimal

from calculations.conditions import Status
from calculations.figure import Figure
from calculations.records import Limit
from calculations.terms import Operations as Grouping
from calculations.terms import Quantity, SourceType
from calculations.texas.authorization import judging
from calculations.texas.authorization.general_limits import general_limits
from calculations.texas.authorization.judging import Check, Group, at_most, wanted
from calculations.texas.authorization.operations import METALS_LIMITS, OWN_LIMITS, RULE, Operations
from calculations.texas.authorization.records import HOUR, Fuel
from calculations.texas.authorization.shop import Shop, limits_of
from calculations.texas.authorization.sources import SourceRates

RULE_SET = "tx-permit-by-rule"
# "VOC and/or exempt solvents" is read the strict way: both together, from all the lines.
RELEASE = Limit(
    "release",
    Quantity.ORGANIC_COMPOUNDS,
    HOUR,
    Decimal("0.25"),
    "lb",
    less_than=True,
    name="VOC and exempt solvent of a very small source",
    citation=f"{RULE}(4)(C)",
    before_control=True,
    operations=Grouping.TOGETHER,
)
AS_OF_2011 = (
    "Paragraphs (4)(C) to (9) are as RG-404 printed them in 2011. No change is known, but they were not "
    "checked against today's text."
)
_OVEN_MMBTU_HR, _OPACITY_PCT = Decimal(40), Decimal("5.0")
_SULFUR = {
    Fuel.FUEL_GAS: (Decimal("5.0"), "grains", "of sulfur in 100 dry cubic feet of"),
    Fuel.FUEL_OIL: (Decimal("0.3"), "%", "sulfur by weight in"),
}
_SITE_LIMITS = tuple(f"tx-pbr-site-{of}-{period}" for period in ("year", "hour") for of in ("voc", "exempt"))

# The field, the answer that meets it, the requirement, its paragraph and the remedy.
_Question = tuple[str, bool, str, str, str]
_SCOPE: tuple[_Question, ...] = (
    (
        "refinishes_vehicles",
        False,
        "not a vehicle repair or refinishing shop",
        "",
        "This rule leaves out body shops. Ask TCEQ which authorization covers them.",
    ),
    ("metalizes", False, "no spraying of molten metal", "(1)", "Stop metalizing, or get a permit for it."),
    ("cleans_spills", True, "spills cleaned up at once", "(2)(A)", "Make that the shop's practice."),
    ("runs_fans", True, "exhaust fans running while guns and equipment are cleaned", "(2)(B)", "Run them."),
    (
        "closes_containers",
        True,
        "new and used coatings and solvents kept closed",
        "(2)(C)",
        "Keep the lids on.",
    ),
    (
        "disposes_of_waste",
        True,
        "waste taken by an authorized service, or to a permitted facility on the site",
        "(2)(C)",
        "Hire an authorized disposal service.",
    ),
)
_RECORDS: _Question = (
    "keeps_records",
    True,
    "24 months of data sheets, daily usage and hours, monthly reports and worked examples, kept at the site",
    "(8)",
    "Log usage and hours here each day, and keep the data sheets and the monthly reports.",
)
_REGISTRATION: _Question = (
    "registered",
    True,
    "registered with TCEQ before construction begins",
    "(9)",
    "Send form PI-7 or PI-7-CERT with the registration package. If you already operate, do it now.",
)
_APPROVAL: _Question = (
    "site_approved",
    True,
    "written site approval before construction, for work outside a booth",
    "(7)(D)",
    "Ask TCEQ's regional office or your local air program, and wait for the letter.",
)


def _asked(shop: Shop, question: _Question) -> Check:
    field, meets, requirement, paragraph, remedy = question
    answer = getattr(shop.answers, field)
    is_met = None if answer is None else answer is meets
    return judging.answered(is_met, requirement, RULE + paragraph, remedy, wanted(field))


def _oven(oven: SourceRates) -> Iterator[Check]:
    fuel = oven.answers.fuel
    yield Check(
        "",
        f"{oven.id} electric, or fired with sweet natural gas, LPG, fuel gas or Number 2 oil",
        Status.of(None if fuel is None else fuel is not Fuel.OTHER),
        fuel.label if fuel else judging.NOT_ANSWERED,
        f"{RULE}(3)(B)",
        "Change to one of these.",
        gaps=wanted("its fuel and its burner's rating", oven.id),
    )
    if fuel in (None, Fuel.NONE):
        return
    what = "its fuel's heating value" if oven.answers.rating else "its fuel and its burner's rating"
    rating = Figure.given(oven.mmbtu_per_hour(), wanted(what, oven.id))
    smaller = "Fit a smaller burner, or heat it electrically."
    yield at_most(rating, _OVEN_MMBTU_HR, "MMBtu/h", f"of heat input to {oven.id}", f"{RULE}(3)(A)", smaller)
    if fuel and fuel in _SULFUR:
        most, unit, what = _SULFUR[fuel]
        sulfur = Figure.given(oven.answers.sulfur, wanted("its fuel's sulfur", oven.id))
        yield at_most(sulfur, most, unit, f"{what} {oven.id}'s fuel", f"{RULE}(3)(B)", "Buy a cleaner fuel.")


def _site_caps(shop: Shop) -> Group:
    remedy = "Use less in that time, or products that hold less. A control device does not help here."
    checks = [shop.under_rule(each, remedy) for each in _SITE_LIMITS]
    note = "All lines together, with cleanup, and with no credit for a control device."
    return Group("Caps on all coating and stripping", shop.borne_out(limits_of(*_SITE_LIMITS), checks), note)


def _release(shop: Shop) -> Group:
    check = at_most(
        shop.pounds(RELEASE.quantity, HOUR),
        RELEASE.value,
        "lb",
        "of VOC and exempt solvent in one hour",
        RELEASE.citation,
        "You need not, if you meet the other conditions.",
        less_than=True,
    )
    note = (
        "A site that meets this is free of the booth, outdoor, opacity, record and registration conditions."
    )
    return Group("Very small sources", shop.borne_out([RELEASE], [check]), note)


def _opacity_and_records(shop: Shop) -> Group:
    opacity = at_most(
        Figure.given(shop.answers.opacity_pct, wanted("opacity_pct")),
        _OPACITY_PCT,
        "%",
        "opacity of visible emissions, over six minutes by EPA Method 9",
        f"{RULE}(5)",
        "Find what smokes or mists, and mend the filters or the burner.",
    )
    checks = [opacity, _asked(shop, _RECORDS)]
    return Group(
        "Visible emissions and records", shop.borne_out(limits_of(*OWN_LIMITS, *METALS_LIMITS), checks)
    )


class PermitByRule:
    def __init__(self, shop: Shop) -> None:
        ovens = [c for each in shop.sources if each.source.type is SourceType.OVEN for c in _oven(each)]
        self.always = [
            Group("Kind of work, and housekeeping", tuple(_asked(shop, each) for each in _SCOPE)),
            *([Group("Ovens", tuple(ovens))] if ovens else []),
            general_limits(shop),
            _site_caps(shop),
        ]
        self.release = _release(shop)
        self.is_released = self.release.status is Status.MET
        self.operations = Operations(shop)
        self.further = [*self.operations.deciding, _opacity_and_records(shop)]
        approval = [_APPROVAL] if self.operations.sorting.outside else []
        self.steps = Group(
            "Before you build or start",
            tuple(_asked(shop, each) for each in (_REGISTRATION, *approval)),
            "These do not decide whether you qualify, but you are not authorized until they are done.",
        )
        # "Not yet" is an answer, and does not send a shop to New Source Review.
        steps = (Status.MET if c.status is Status.NOT_MET else c.status for c in self.steps.conditions)
        further = judging.all_of([*(each.status for each in self.further), *steps])
        either = judging.any_of([self.release.status, further])
        self.status = judging.all_of([*(each.status for each in self.always), either])

    @property
    def required(self) -> list[Group]:
        """The groups that bind this site."""
        further = [*self.operations.failed_booths, *self.further, self.steps]
        return self.always if self.is_released else [*self.always, *further]

    @property
    def groups(self) -> list[Group]:
        return [*self.always, self.release, *self.required[len(self.always) :]]
