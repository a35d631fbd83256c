"""100 gal of enamel in March: 200 lb of organic HAP, in 500 lb of volatile organics."""

from dataclasses import replace
from decimal import Decimal

import pytest

from calculations import records
from calculations.mmmm import discrepancies
from calculations.mmmm.terms import SolventFate
from tests.calculations.plants import APRIL, MARCH, march, used
from tests.mmmm import plant

# 400 lb × 10 % = 40 lb of organic HAP.
DRUM = records.Container(
    "A",
    MARCH,
    "D1",
    (records.Addition(march(5), Decimal(20)), records.Addition(march(9), Decimal(30))),
    Decimal(400),
    Decimal(10),
    march(20),
    "M-1",
    Decimal(50),
    Decimal(400),
)
CLAIM = records.Waste(MARCH, "A", Decimal(40), False, "Reclaim Co.", "2 Dock St.", "Part 264", "Scale", "Lab")


def ledger(control=None, claim=None, containers=(), transfers=(), recovered=None):
    return plant.ledger(
        plant.site(
            [used(MARCH, "enamel", 100)],
            [plant.line(*[control] * bool(control))],
            waste=[claim] if claim else [],
            recovery=[records.Recovery(MARCH, "A", Decimal(recovered), "lb")] if recovered else [],
            logbook=records.Logbook(containers=tuple(containers), transfers=tuple(transfers)),
        )
    )


def found(**records):
    return [
        (each.kind.value, each.understates) for each in discrepancies.in_months(*ledger(**records), [MARCH])
    ]


def moved(day, pounds, fate, **fields):
    return records.SolventTransfer("A", march(day), Decimal(pounds), fate, **fields)


@pytest.mark.parametrize(
    ("claim", "containers", "expected"),
    [
        (CLAIM, [DRUM], []),
        (records.Waste(MARCH, "A", Decimal(40), documented=True), [], []),
        (CLAIM, [], [("IV.4.a", False), ("IV.4.b", False)]),
        (CLAIM, [replace(DRUM, shipped=None)], [("IV.4.a", False), ("IV.4.b", False)]),
        (replace(CLAIM, tsdf_rules="State permit"), [DRUM], [("IV.4.b", True)]),
        (CLAIM, [replace(DRUM, tsdf_name="Burn Inc.")], [("IV.4.b", False)]),
        (CLAIM, [replace(DRUM, manifest_gallons=Decimal(55))], [("IV.4.c", False)]),
        (CLAIM, [replace(DRUM, pounds=Decimal("400.4"))], []),
        (CLAIM, [replace(DRUM, manifest_pounds=Decimal(420))], [("IV.4.c", False)]),
        (CLAIM, [DRUM, replace(DRUM, month=APRIL)], [("IV.4.d", True)]),
        (CLAIM, [DRUM, replace(DRUM, month=APRIL, label="D2")], [("IV.4.d", False)]),
        (CLAIM, [DRUM, replace(DRUM, label="D2")], []),
        (replace(CLAIM, organic_hap_lb=Decimal(41)), [DRUM], [("IV.4.a", False), ("IV.4.e", False)]),
        (records.Waste(MARCH, "A", Decimal(201), documented=True), [], [("IV.4.e", True)]),
    ],
)
def test_waste(claim, containers, expected):
    assert found(claim=claim, containers=containers) == expected


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({}, []),
        ({"recovered": None}, [("IV.3", False)]),
        ({"recovered": 501}, [("IV.3", False)]),
        ({"transfers": [moved(9, 50, SolventFate.REUSED, reentered=True)]}, []),
        ({"transfers": [moved(9, 50, SolventFate.REUSED)]}, [("IV.3.a", True)]),
        ({"transfers": [moved(9, 50, SolventFate.SHIPPED, claimed_as_waste=True)]}, [("IV.3.c", True)]),
        # 450 ÷ 500 of the 200 lb is 180, and 40 more is claimed in waste.
        ({"recovered": 450, "claim": CLAIM, "containers": [DRUM]}, [("IV.3.d", True)]),
    ],
)
def test_material_balance(fields, expected):
    assert found(**{"control": plant.BALANCED, "recovered": 300} | fields) == expected


def test_solvent_that_leaves_after_the_period_is_stated_and_is_no_finding():
    transfers = [
        moved(9, 100, SolventFate.SHIPPED),
        moved(12, 50, SolventFate.REUSED, reentered=True),
        moved(APRIL.first_day, 140, SolventFate.SHIPPED),
    ]
    records = {"control": plant.BALANCED, "recovered": 300, "transfers": transfers}
    (account,) = discrepancies.solvent_accounts(*ledger(**records), [MARCH])
    assert (account.unaccounted.value, account.from_stock.value, account.later) == (150, 0, 140)
    assert found(**records) == []


def test_a_month_with_no_entries_has_no_balance():
    (only,) = discrepancies.in_months(*ledger(plant.BALANCED, recovered=300), [APRIL])
    assert only.kind is discrepancies.Kind.NO_BALANCE
