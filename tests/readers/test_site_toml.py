from datetime import date
from decimal import Decimal

import pytest

from calculations.records import Control, Device
from calculations.terms import DeviceType
from coatingpermits.readers.problems import InputError
from coatingpermits.readers.site_folder import read_site
from tests.readers.folders import FACILITY

RULE = '[[limits]]\nid = "content"\nrule = "oh-metal-parts-extreme-performance"\n'
CAP = '[[limits]]\nid = "cap"\nquantity = "voc"\nperiod = "rolling_12_months"\nunit = "tons"\n'


def test_a_control_starts_with_its_line_and_names_its_device(folder):
    site = folder.toml(
        'control = { device = "condenser", capture_pct = 92.50 }\n'
        "controls = [{ effective_from = 2024-06-01 }, "
        '{ effective_from = 2024-09-01, device = "other", device_name = "b1 Condenser" }]'
    ).read()
    made_up, named = Device("B1 condenser 2", DeviceType.CONDENSER), Device("b1 Condenser", DeviceType.OTHER)
    assert site.devices == (made_up, named)
    assert site.lines[1].controls == (
        Control(date(2024, 1, 1), made_up, Decimal("92.50")),
        Control(date(2024, 6, 1)),
        Control(date(2024, 9, 1), named),
    )


def test_a_limit_copies_its_rule_and_keys_are_laid_over_it(folder):
    (copied,) = folder.toml(f'{RULE}lines = ["b1"]').read().limits
    assert (str(copied.value), copied.unit, copied.lines) == ("3.5", "lb/gal", ("B1",))
    (own,) = folder.toml(f'{RULE}less_than = 3.20\nunit = "lb/gal"\ncitation = "C.1"').read().limits
    assert (str(own.value), own.less_than, own.citation, own.name) == ("3.20", True, "C.1", copied.name)


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ("idle_month = []", ("idle_month", '"idle_months"')),
        ('idle_months = "2024-01"', ("list",)),
        ('idle_months = ["2024-13"]', ("YYYY-MM",)),
        ('enclosed = "yes"', ("true or false",)),
        ("ended = 2023-01-01", ("before the start",)),
        ("ended = 2300-01-01", ("2200",)),
        ("ended = 2025-01-01T00:00:00", ("date",)),
        ("control = 5", ("table",)),
        ("control = { capture_pct = 80 }", ("device",)),
        ('control = { device_name = "RTO" }', ("no such device",)),
        ('control = { device = "other", capture_pct = 101 }', ("over 100",)),
        ('control = { device = "other", capture = 80 }', ("capture_pct",)),
        ("overspray = [{}, {}]", ("Another starts",)),
        ('[[sources]]\nid = "b1"\nname = "Oven"\nstarted = 2024-01-01', ("already",)),
        ('[[permits]]\nnumber = "P1"', ("type", "missing")),
        (RULE.replace("performance", "perf"), ('"oh-metal-parts-extreme-performance"',)),
        (RULE + RULE.replace("content", "Content"), ("already",)),
        (f'{RULE}unit = "kg"', ("lb/gal",)),
        (f"{RULE}lines = []", ("at least one",)),
        (f'{RULE}lines = ["B3"]', ("B3",)),
        (f'{RULE}permit = "P1"', ("no such permit",)),
        (CAP, ("at_most or less_than",)),
        (f"{CAP}at_most = 1\nless_than = 1", ("at_most or less_than",)),
        (f"{CAP}at_most = -1", ("negative",)),
        (f"{CAP}at_most = nan", ("number",)),
        (f"{CAP}at_most = 1e400", ("digits",)),
        (f"{CAP}at_most = true", ("number",)),
        (f"{CAP}at_most = {'9' * 5000}", ("TOML",)),
        (f'{CAP}at_most = 1\nname = "a\\u0000"', ("control character",)),
        ("[[limits", ("not valid TOML",)),
    ],
)
def test_refusals(folder, more, words):
    folder.toml(more).refuses("site.toml", *words)


def test_the_facility_keys(folder):
    folder.toml("", top="format_version = 2\n").refuses("format_version", "Update")
    folder.toml("", top='time_zone = "Eastern"\n').refuses("Eastern")
    folder.toml("", top="usage = []\n").refuses("usage", "not known")
    folder.write("site.toml", FACILITY.replace("OH", "ZZ")).refuses("ZZ", "OH")


def test_a_missing_folder_or_file(tmp_path):
    with pytest.raises(InputError, match="no such folder"):
        read_site(tmp_path / "absent")
    with pytest.raises(InputError, match=r"site\.toml: There is no such file"):
        read_site(tmp_path)
