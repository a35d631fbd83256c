"""The route on which every coating complies, and what would bring in one that does not."""

from calculations.ledger import Ledger
from calculations.records import Mix
from calculations.standing import Standing
from calculations.worksheet import Note
from tests.calculations.plants import (
    MARCH,
    THINNER,
    content_limit,
    finding,
    limit,
    paint,
    plant,
    recipe,
    result,
    used,
)

LIMIT = content_limit("3.5")
SHELF = [paint("low", 3, solids_vol_pct=58), paint("high", 4, solids_vol_pct=40), paint("vague", 4), THINNER]


def standing(usage, cap=LIMIT, **fields):
    return Standing.of(Ledger(plant(cap, SHELF, usage, **fields)), MARCH)


def test_a_coating_over_the_limit_is_no_exceedance_if_the_days_average_is_within():
    month = standing([used(4, "low", 10), used(4, "high", 5)])
    (route,) = month.routes
    assert month.verdict == "complies"
    assert [(each.formulation.name, each.in_words) for each in route.coatings] == [
        ("high", "Over"),
        ("low", "Within"),
    ]
    assert route.summary.startswith("Not every")


def test_loose_thinner_keeps_the_route_from_being_shown():
    assert standing([used(4, "low", 10)]).routes[0].summary.endswith("as applied.")
    assert "before thinning" in standing([used(4, "low", 10), used(4, "thinner", 1)]).routes[0].summary


def test_the_control_needed_is_rounded_up():
    # 3.5 / (1 - 3.5 / 7.36) = 6.6736, and 1 - 6.6736 / 10 = 33.26 %. Against 4.0 lb/gal solids, 60 %.
    for cap, needed in ((LIMIT, "33.3 %"), (limit("voc_per_solids", "day", "4.0"), "60 %")):
        (advice,) = standing([used(4, "high", 1)], cap).routes[0].coatings[0].remedies
        assert f"Overall control of {needed}" in advice
    assert "not known" in standing([used(4, "vague", 1)]).routes[0].coatings[0].remedies[0]


def test_the_thinner_offered_keeps_the_limit():
    # 10 x (3.5 - 3) / (7 - 3.5) = 1.4286 parts.
    month = standing([used(4, "kit", 5)], mixes=[Mix("kit", (recipe(low=10, thinner=2),))])
    assert (
        month.routes[0].coatings[0].remedies[0]
        == "Use at most 1.42 parts of thinner, not 2, with 10 parts of coating."
    )
    assert result(finding(LIMIT, SHELF, [used(4, "low", 10), used(4, "thinner", "1.42")]))[0] == "complies"


def test_an_exceeding_days_worksheet_says_how_much_thinner_would_do():
    def notes(coating):
        sections = finding(LIMIT, SHELF, [used(4, coating, 20), used(4, "thinner", 4)]).worksheet().sections
        return [item.text for section in sections for item in section.items if isinstance(item, Note)]

    assert "Use at most 2.85 gal of thinner, not 4, with 20 gal of coating." in notes("low")
    assert "Less thinner is not enough: the coating leaves no room for any." in notes("high")
