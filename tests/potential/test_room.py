from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.ohio.applicability import applicability, title_v_thresholds
from calculations.potential.assessment import Assessment
from calculations.potential.columns import Column
from calculations.potential.room import Room, Threshold
from calculations.terms import Quantity
from tests.calculations.plants import LONG_AGO, control, line
from tests.potential.plants import amount, clean, held, plant, scenario, wanted, with_hap


def under(assessment, tons=100):
    return Room(assessment, [Threshold(Quantity.VOC, Decimal(tons))], Column.FEDERAL)


def title_v(assessment):
    return Room(assessment, title_v_thresholds(assessment), Column.FEDERAL)


def test_the_offer_stops_short_of_a_threshold_that_it_would_meet_exactly():
    # 4 lb/gal: 50,000 gallons, or 5,000 hours at 10 gal/h, are 100 tons.
    room = under(plant(scenario(10)))
    assert (room.gallons("A").plan["A"].gallons, room.hours("A").plan["A"].hours) == (49999, 4999)
    assert room.is_reached


def test_cleanup_and_other_sources_use_up_room():
    # 100 - 3.5 - 6.5 = 90 tons
    room = under(plant(scenario(10, wash=1000), oven=[amount("voc", "6.5")]))
    assert room.gallons("A").plan["A"].gallons == 44999


def test_the_tightest_pollutant_decides():
    offer = title_v(plant(scenario(10), materials=[with_hap("paint", 4, toluene=10)])).gallons("A")
    assert (offer.plan["A"].gallons, offer.decided_by) == (19999, "Toluene")


def test_an_offer_replaces_the_restriction_of_its_kind_and_keeps_the_others():
    room = under(plant(scenario(10, held("gallons", 100))))
    assert room.gallons("A").plan["A"].gallons == 49999
    assert room.hours("A").is_free


def test_a_line_with_no_hourly_rate_can_be_offered_gallons_only():
    room = under(plant(scenario(None)))
    assert (room.gallons("A").plan["A"].gallons, room.hours("A").plan) == (49999, None)


def test_lines_that_are_each_too_big_must_be_restricted_together():
    room = under(plant(scenario(10), scenario(30, line="B")))
    assert room.hours("A").plan is room.gallons("B").plan is None
    # 40 gal/h together
    assert {each.hours for each in room.hours("AB").plan.values()} == {1249}
    a, b = (each.gallons for each in room.gallons("AB").plan.values())
    assert (a, b) == (pytest.approx(12500, abs=5), pytest.approx(37500, abs=5))
    assert a + b < 50000


def test_a_line_that_adds_nothing_is_left_alone():
    found = plant(
        scenario(10), scenario(10, line="B", coatings=["dry"]), materials=[clean("paint", 4), clean("dry", 0)]
    )
    assert [each.hours for each in under(found).hours("AB").plan.values()] == [4999, 8760]


def test_nothing_is_offered_while_a_source_is_unknown():
    room = under(plant(scenario(10), oven=[]))
    assert (room.gallons("A").plan, wanted(room.gaps)) == (None, {("potential", "P")})


@settings(derandomize=True, database=None, deadline=None, max_examples=25)
@given(
    rate=st.integers(1, 60),
    toluene=st.integers(0, 30),
    downtime=st.none() | st.integers(0, 3000),
    wash=st.integers(0, 4000),
    kind=st.sampled_from(["gallons", "hours"]),
    lines=st.sampled_from(["A", "AB"]),
)
def test_taking_exactly_what_is_offered_stays_out_of_title_v(rate, toluene, downtime, wash, kind, lines):
    found = plant(
        scenario(rate, held("control"), downtime=downtime, wash=wash),
        scenario("0.3", line="B"),
        materials=[with_hap("paint", "4.7", toluene=toluene)],
        lines=[line("A", LONG_AGO, controls=(control(80, 95, cleanup_captured=True),)), line("B", LONG_AGO)],
    )
    offer = getattr(title_v(found), kind)(lines)

    def answer(more):
        def restricted(each):
            value = getattr(offer.plan.get(each.line), kind, None)
            added = () if value is None else (held(kind, value + more),)
            return replace(each, restrictions=(*each.restrictions, *added))

        potential = replace(found.site.potential, lines=tuple(map(restricted, found.site.potential.lines)))
        return applicability(Assessment(replace(found.site, potential=potential), found.day))[-1].answer

    assert answer(0) == "does_not_apply"
    if lines == "A" and not offer.is_free:
        assert answer(1) != "does_not_apply"
