"""Whether the site is a major source, by both methods of RG-404's appendix F."""

from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, Decimal

from calculations.conditions import Status
from calculations.digits import comparable
from calculations.figure import Figure
from calculations.gaps import NO_GAPS, Gap, GapKind, gap
from calculations.potential.formulas import HOURS_PER_YEAR
from calculations.records import Limit
from calculations.terms import Term
from calculations.texas.authorization import judging
from calculations.texas.authorization.counties import MAJOR_TONS
from calculations.texas.authorization.de_minimis import all_listed
from calculations.texas.authorization.judging import Check, Group, amount_text, wanted
from calculations.texas.authorization.records import YEAR, Authorization, Contaminant
from calculations.texas.authorization.shop import Shop
from calculations.units import ONE

_RULE = "30 TAC 122.10"
CERTIFIED = "Form PI-7-CERT"
_OZONE = (Contaminant.VOC, Contaminant.NOX)
_THRESHOLDS = {
    Contaminant.SINGLE_HAP: Decimal(10),
    Contaminant.TOTAL_HAP: Decimal(25),
    Contaminant.EXEMPT_SOLVENT: MAJOR_TONS,
    Contaminant.PARTICULATE: MAJOR_TONS,
    Contaminant.CO: MAJOR_TONS,
    Contaminant.SO2: MAJOR_TONS,
}


class Standing(Term):
    NOT_NEEDED = "not_needed", "Not needed"
    CERTIFIED = "certified", "Not needed while you keep to your certified rates"
    UNLESS_CERTIFIED = "unless_certified", "Needed, unless you certify lower rates"
    NEEDED = "needed", "Needed"
    UNDECIDED = "undecided", "Not yet decided"


@dataclass(frozen=True)
class Row:
    of: Contaminant
    threshold: Decimal
    at_capacity: Figure
    busiest_year: Figure
    # The rate for the form, and the same once it has been certified.
    stated: Decimal | None
    certified: Decimal | None
    # False where the county, and so the true threshold, is unknown.
    is_sure: bool
    unchecked: bool

    def _under(self, figure: Figure) -> Status:
        status = judging.within(figure, self.threshold, less_than=True)
        return Status.UNANSWERED if status is Status.MET and not self.is_sure else status

    @property
    def is_minor(self) -> Status:
        return self._under(self.at_capacity)

    @property
    def can_certify(self) -> Status:
        return self._under(self.busiest_year)

    @property
    def status(self) -> Status:
        if self.certified is None:
            return self.is_minor
        held = [self._under(Figure.exact(self.certified)), judging.within(self.busiest_year, self.certified)]
        return judging.any_of([self.is_minor, judging.all_of(held)])

    @property
    def proposed(self) -> Decimal | None:
        """The least rate that covers the busiest year, for a contaminant that needs one."""
        if self.is_minor is Status.MET or self.can_certify is not Status.MET:
            return None
        tons = comparable(self.busiest_year.high)
        rounded = tons.quantize(Decimal("0.01"), ROUND_CEILING)
        return rounded if rounded < self.threshold else tons

    @property
    def texts(self) -> tuple[str, str]:
        """By method 1 and by method 2."""
        return self.at_capacity.range_text(beside=self.threshold), self.busiest_year.range_text(
            beside=self.threshold
        )


def _check(row: Row) -> Check:
    one, two = (amount_text(each, "tons", row.threshold) for each in (row.at_capacity, row.busiest_year))
    certified = "" if row.certified is None else f"; {row.certified:,f} certified"
    remedy = f"Get a Title V permit, or cut the busiest year to under {row.threshold} tons and certify that."
    if row.can_certify is Status.UNANSWERED:
        remedy = (
            f"Show that the busiest year is under {row.threshold} tons and certify that, or get a permit."
        )
    if row.proposed is not None:
        remedy = (
            f"Certify a rate of at least {row.proposed:,f} and under {row.threshold} tons on form PI-7-CERT."
        )
    most = f"{row.threshold} tons" if row.is_sure else "the county's threshold, in tons"
    return Check(
        "",
        f"less than {most} a year of {row.of.label}",
        row.status,
        f"{one} at capacity; {two} in the busiest year{certified}",
        _RULE,
        remedy,
        row.unchecked,
        row.at_capacity.gaps | row.busiest_year.gaps | (NO_GAPS if row.is_sure else gap(GapKind.COUNTY)),
    )


def _other_contaminant(answers: Authorization) -> Check:
    """The answer is for the shop's own schedule. At capacity it may go on all year at that rate."""
    tons = Figure.given(answers.other_contaminant_tons, wanted("other_contaminant_tons"))
    hours = Figure.exact(ONE)
    for field in ("hours_per_day", "days_per_week", "weeks_per_year"):
        hours *= Figure.given(getattr(answers, field), wanted(field))
    all_year = tons * HOURS_PER_YEAR / hours
    figure = Figure.between(tons.low, max(tons.high, all_year.high), all_year.gaps)
    what, remedy = "a year of any other contaminant", "Get a Title V permit."
    check = judging.at_most(figure, MAJOR_TONS, "tons", what, _RULE, remedy, less_than=True)
    if check.status is Status.UNANSWERED and not figure.gaps:
        return replace(check, figure=f"{check.figure}, if it ran all year. Ask TCEQ how to limit it")
    return check


class TitleV:
    def __init__(self, shop: Shop) -> None:
        answers, county = shop.answers, shop.county
        is_certified = answers.certified_on is not None and answers.certified_on <= shop.day
        stated = {each.of: each.tons for each in answers.certified}
        thresholds = dict.fromkeys(_OZONE, county.major_tons if county else MAJOR_TONS) | _THRESHOLDS
        self.rows = [
            Row(
                of,
                most,
                shop.tons(of, at_capacity=True),
                shop.tons(of),
                stated.get(of),
                stated.get(of) if is_certified else None,
                is_sure=bool(county) or of not in _OZONE,
                unchecked=bool(county and county.is_unchecked and of in _OZONE),
            )
            for of, most in thresholds.items()
        ]
        others = (_other_contaminant(shop.answers), all_listed(shop, _RULE))
        self.group = Group(
            "Under the major-source thresholds",
            (*map(_check, self.rows), *others),
            "At capacity is method 1: flat out for 8,760 hours, less any federally enforceable restriction. "
            "The busiest year is method 2, and counts only once you certify it.",
        )
        self.standing = self._standing(judging.all_of(each.status for each in others))

    def _standing(self, others: Status) -> Standing:
        if self.group.status is Status.MET:
            is_minor = all(row.is_minor is Status.MET for row in self.rows)
            return Standing.NOT_NEEDED if is_minor else Standing.CERTIFIED
        if self.group.status is Status.UNANSWERED:
            return Standing.UNDECIDED
        avoidable = [others, *(judging.any_of([row.status, row.can_certify]) for row in self.rows)]
        return {
            Status.MET: Standing.UNLESS_CERTIFIED,
            Status.UNANSWERED: Standing.UNDECIDED,
            Status.NOT_MET: Standing.NEEDED,
        }[judging.all_of(avoidable)]

    @property
    def gaps(self) -> frozenset[Gap]:
        """What would decide it, with the busiest year of whatever is major at capacity."""
        if self.standing is not Standing.UNDECIDED:
            return NO_GAPS
        major = (row for row in self.rows if row.status is Status.NOT_MET)
        years = (_check(row).gaps for row in major if row.can_certify is Status.UNANSWERED)
        return judging.gaps_of(self.group.conditions).union(*years)

    @property
    def form(self) -> str:
        """The registration form; blank until the figures say which."""
        if self.standing is Standing.UNDECIDED:
            return ""
        return "PI-7-CERT" if self.standing in (Standing.CERTIFIED, Standing.UNLESS_CERTIFIED) else "PI-7"


def certified_limits(shop: Shop) -> list[Limit]:
    """NOx, CO and SO₂ have none, since usage records do not follow them."""
    since = shop.answers.certified_on
    return [
        Limit(
            "",
            each.of.quantity,
            YEAR,
            each.tons,
            "tons",
            name=f"Certified rate of {each.of.label}",
            citation=CERTIFIED,
            effective_from=since,
        )
        for each in shop.answers.certified
        if since and each.of.quantity
    ]
