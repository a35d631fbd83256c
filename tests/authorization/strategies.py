"""Answers for the site folders that are written and read back."""

from dataclasses import fields
from decimal import Decimal

from hypothesis import strategies as st

from calculations.texas.authorization import records


def authorizations(line_id, source_id, product, names, days):
    small = st.none() | st.sampled_from(["1", "2.50", "7"]).map(Decimal)
    flag = st.none() | st.booleans()
    tons = st.lists(
        st.builds(records.Tons, st.sampled_from(records.Contaminant), st.just(Decimal("1.50"))),
        min_size=1,
        max_size=2,
        unique_by=lambda each: each.of,
    ).map(tuple)

    def one(value):
        return value if isinstance(value, st.SearchStrategy) else st.just(value)

    def record(kind, **given):
        """Every field that is not given is a number or a yes or no."""
        plain = {each.name: flag if each.type == bool | None else small for each in fields(kind)}
        return st.builds(kind, **plain | {name: one(each) for name, each in given.items()})

    peak = record(records.Peak, period=st.sampled_from(list(records.SPANS)), cleanup=Decimal(7))
    share = record(records.Share, material=product, year=Decimal(7))
    source = record(
        records.SourceAnswers,
        source=source_id,
        fuel=st.sampled_from([None, records.Fuel.LPG]),
        rating_unit=st.sampled_from(records.RatingUnit),
        heating_value_btu_scf=Decimal(2500),
        emits=tons,
    )
    return st.just(records.NO_ANSWERS) | record(
        records.Authorization,
        determination=st.none() | st.sampled_from(records.Determination),
        determination_record=names,
        pm10_pct=Decimal(50),
        practice_changed=st.none() | days,
        process=st.tuples(names, names),
        equipment=st.tuples(names),
        certified=tons,
        certified_on=st.none() | days,
        lines=st.tuples(
            record(records.LineAnswers, line=line_id, peaks=st.tuples(peak), shares=st.tuples(share))
        ),
        sources=st.tuples(source),
    )
