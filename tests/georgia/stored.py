"""The mill's products on three stored lines: A has a carbon bed, and B and C share an oxidizer."""

from dataclasses import replace

from coatingpermits import models
from coatingpermits.services.importing import import_site
from tests.calculations.plants import APRIL, MARCH, OXIDIZER, control, line
from tests.georgia.mill import CARBON, balance, liters, mill


def store_mill(users):
    lines = (line("A", controls=(balance(),)), *(line(id, controls=(control(80, 95),)) for id in "BC"))
    site = replace(
        mill([liters(4, "enamel", 100), liters(5, "enamel", 100)]),
        state="GA",
        lines=lines,
        devices=(CARBON, OXIDIZER),
        open_months=frozenset({MARCH, APRIL}),
    )
    return import_site(site, "test", [users["preparer"], users["certifier"]])


def unit(code):
    return models.Unit.objects.get(code=code)


def recoveries():
    return [
        f"{each.period} {each.quantity} {each.unit} {each.density}" for each in models.Recovery.objects.all()
    ]


def shares():
    return sorted(
        f"{each.line.code} {each.quantity}" for each in models.Entry.objects.exclude(line__code="A")
    )
