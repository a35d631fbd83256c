import pytest

from coatingpermits.readers.site_folder import read_site
from coatingpermits.services.importing import import_site

# K001: 5 gal/h x 8,760 h x 4.0 lb/gal of enamel is 87.6 tons, and 100 gal of wash at 7 lb/gal 0.35.
POTENTIAL = """
[potential]
parts_voc_tons = 1.50
basis = "Purchases"
reached_100_tons_since_2008 = false

[[potential.lines]]
line = "K001"
description = "Big frames"
gallons_per_hour = 5.0
coatings = ["EN", "Blend"]
cleanup = [{ material = "WA", gallons_per_year = 100 }]
category = "metal_parts"
commenced = 2024-11-04
restrictions = [{ kind = "hours", value = 2000, enforceable = "state", citation = "Term C.1" }]

[[potential.lines]]
line = "K002"
gallons_per_hour = 1
coatings = ["PR"]
no_cleanup = true
control_downtime_hours = 0
restrictions = [{ kind = "control", enforceable = "federal", citation = "Term C.2" }]

[[potential.sources]]
source = "P001"
basis = "Burner rating"
amounts = [{ quantity = "voc", tons = 2, restricted_tons = 1, enforceable = "federal", citation = "C.3" }]
"""


@pytest.fixture
def full_folder(site_folder):
    path = site_folder / "site.toml"
    path.write_text(path.read_text() + POTENTIAL)
    return site_folder


@pytest.fixture
def full_plant(users, full_folder):
    return import_site(read_site(full_folder), "test", [users["preparer"], users["certifier"]])
