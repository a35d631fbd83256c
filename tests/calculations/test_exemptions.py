"""Paragraph (U)'s exemptions and de minimis."""

from dataclasses import replace

from calculations import catalog
from calculations.terms import Party
from tests.calculations.plants import (
    MARCH,
    content_limit,
    control,
    findings,
    limit,
    line,
    march,
    paint,
    plant,
    used,
)

METAL = replace(content_limit("3.5", citation="OAC 3745-21-09(U)(1)(c)"), id="metal")
TEN_GALLONS = limit("coating_gallons", "day", 10, each_line=True, exempts="OAC 3745-21-09(U)(1)")


def outcomes(limits, usage, lines=None):
    site = replace(plant(METAL, [paint("red", 5)], usage, lines), limits=tuple(limits))
    return [(each.check, each.line, each.outcome.value) for each in findings(site)]


def test_an_exemption_holds_at_its_ceiling_for_each_line_by_itself():
    usage = [used(4, "red", 10), used(4, "red", "10.1", line="B")]
    assert outcomes([METAL, TEN_GALLONS], usage, [line(), line("B")]) == [
        ("metal", "A", "not_applicable"),
        ("metal", "B", "exceeds"),
        ("limit", "A", "complies"),
        ("limit", "B", "exceeds"),
    ]


def test_an_exemption_applies_only_where_and_while_it_is_claimed():
    usage = [used(4, "red", 1)]
    for claims in (
        [],
        [replace(TEN_GALLONS, effective_from=march(5))],
        [replace(TEN_GALLONS, exempts="(E)")],
    ):
        assert outcomes([METAL, *claims], usage)[0] == ("metal", "A", "exceeds")


def test_one_day_over_the_ceiling_loses_the_month():
    found = outcomes([METAL, TEN_GALLONS], [used(4, "red", 1), used(5, "red", 11)])
    assert found[:2] == [("metal", "A", "exceeds")] * 2


def test_an_exemption_that_the_records_cannot_show_sets_nothing_aside():
    found = outcomes([METAL, TEN_GALLONS], [used(1, "red", 1), used(MARCH, "red", 50)])
    assert [outcome for *_, outcome in found] == ["undetermined", "undetermined"]


def test_de_minimis_takes_no_credit_for_control():
    de_minimis, lines = (
        limit("voc", "day", 10, each_line=True, before_control=True),
        [line(controls=(control(100, 99),))],
    )
    found = outcomes([de_minimis], [used(4, "red", 2), used(5, "red", "2.1")], lines)
    assert [outcome for *_, outcome in found] == ["complies", "exceeds"]


def test_a_plant_cannot_write_its_own_way_out_of_the_agencys_limit():
    assert (
        outcomes([replace(METAL, set_by=Party.AGENCY), TEN_GALLONS], [used(4, "red", 1)])[0][2] == "exceeds"
    )


def test_another_countys_ceiling_sets_nothing_aside():
    # The plant is in Franklin County, whose ceiling is 10 gallons.
    claims = {
        rule.values["gal"]: rule.limit("claim")
        for rule in catalog.rules().values()
        if "(U)(2)(e)" in rule.citation
    }
    found = {
        gallons: outcomes([METAL, claim], [used(4, "red", 1)])[0][2] for gallons, claim in claims.items()
    }
    assert found == {3: "exceeds", 8: "exceeds", 10: "not_applicable"}


def test_an_exemption_on_a_sum_cannot_be_claimed_line_by_line():
    usage, lines = [used(4, "red", 1), used(4, "red", 1, line="B")], [line(), line("B")]
    together = limit("voc", "day", 15, less_than=True, exempts="OAC 3745-21-09(U)(1)")
    assert outcomes([METAL, together], usage, lines)[0][2] == "not_applicable"
    assert outcomes([METAL, replace(together, lines=("A",))], usage, lines)[0][2] == "exceeds"


def test_a_control_option_meets_the_content_limits_on_the_days_that_it_holds():
    option = limit("overall_control", "day", 90, exempts="OAC 3745-21-09(U)")
    lines = [line(controls=(control(100, 90), control(100, 89, since=5)))]
    found = outcomes([METAL, option], [used(4, "red", 1), used(5, "red", 1)], lines)
    assert [outcome for *_, outcome in found] == ["not_applicable", "exceeds", "complies", "exceeds"]
