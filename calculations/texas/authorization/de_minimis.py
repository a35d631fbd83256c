"""30 TAC 116.119: a site so small that it needs no registration."""

from dataclasses import replace
from decimal import Decimal

from calculations import catalog
from calculations.conditions import Status
from calculations.texas.authorization import judging
from calculations.texas.authorization.judging import Check, Group, wanted
from calculations.texas.authorization.records import Determination
from calculations.texas.authorization.shop import Shop

RULE_SET = "tx-de-minimis-usage"
_RULE = "30 TAC 116.119(a)"
_PARAGRAPHS = {Determination.LIST: "(1)", Determination.SCREENING: "(3)", Determination.CASE_BY_CASE: "(4)"}


def _amounts() -> list[tuple[str, Decimal, str, str]]:
    coatings, solvents = (
        catalog.rules()[f"tx-de-minimis-{n}"].values["gal"] for n in ("coatings", "solvents")
    )
    return [
        ("coating_gallons", coatings, "gal", "coatings"),
        ("solvent_gallons", solvents, "gal", "cleaning and stripping solvents"),
        ("dye_pounds", Decimal(1000), "lb", "dyes"),
        ("bleach_gallons", Decimal(1000), "gal", "bleaches"),
        ("fragrance_gallons", Decimal(250), "gal", "fragrances"),
        ("detergent_gallons", Decimal(2500), "gal", "water-based surfactants and detergents"),
    ]


def all_listed(shop: Shop, citation: str) -> Check:
    """A total that leaves equipment out settles nothing, so "no" is not an answer either."""
    is_listed = shop.answers.all_listed
    figure = {True: "confirmed by you", False: "you say that some are not: add them"}
    return Check(
        "",
        "every coating line, oven and other source at the site is listed here",
        Status.MET if is_listed else Status.UNANSWERED,
        judging.NOT_ANSWERED if is_listed is None else figure[is_listed],
        citation,
        gaps=wanted("all_listed"),
    )


class DeMinimis:
    def __init__(self, shop: Shop) -> None:
        amounts = [self._amount(shop, *each) for each in _amounts()]
        self.usage = Group(
            "By what the site uses",
            (*amounts, all_listed(shop, f"{_RULE}(2)")),
            "This covers only these materials. A burner or other equipment needs its own authorization.",
        )
        self.determination = Group("Or by a determination", (self._determination(shop),))
        violation = judging.answered(
            judging.opposite(shop.answers.in_violation),
            "no violation of a TCEQ rule, permit or order, or of a statute",
            "TCEQ RG-404, De Minimis",
            "A violation ends de minimis status. The site then needs a permit by rule or a permit.",
            wanted("in_violation"),
        )
        self.standing = Group("And in either case", (violation,))
        self.groups = [self.usage, self.determination, self.standing]
        either = judging.any_of([self.usage.status, self.determination.status])
        self.status = judging.all_of([either, self.standing.status])

    @staticmethod
    def _amount(shop: Shop, field: str, most: Decimal, unit: str, name: str) -> Check:
        used = shop.yearly_use(field)
        remedy = f"Use no more than {most:,} {unit} a year."
        check = judging.at_most(used.figure, most, unit, f"of {name} a year", f"{_RULE}(2)", remedy)
        is_known = used.source and check.figure != "unknown"
        return replace(
            check, figure=f"{check.figure}, from {used.source}" if is_known else judging.NOT_ANSWERED
        )

    @staticmethod
    def _determination(shop: Shop) -> Check:
        kind, record = shop.answers.determination, shop.answers.determination_record
        figure = judging.NOT_ANSWERED if kind is None else "there is none"
        if kind and kind in _PARAGRAPHS:
            figure = f"{kind.label}, as you recorded: {record}"
        return Check(
            "",
            "TCEQ's de minimis list, its screening levels or a case-by-case review covers the whole site",
            Status.of(None if kind is None else kind in _PARAGRAPHS and bool(record.strip())),
            figure,
            _RULE + _PARAGRAPHS.get(kind or Determination.NONE, "(1), (3), (4)"),
            "Look at TCEQ's list, or ask its Air Permits Division for a review.",
            gaps=wanted("determination"),
        )
