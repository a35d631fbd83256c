"""A small stored plant with one record of every kind, whose figures can be worked on paper.

Primer: 10 lb/gal x 30% = 3.0 lb/gal. Enamel: 8 lb/gal x 50% = 4.0 lb/gal. Neither has water.
March 3: (10 x 3.0 + 5 x 4.0) / 15 = 3.333 lb/gal. March 4: 4.0 lb/gal, over the limit of 3.5.
"""

from calculations.periods import Month
from coatingpermits import models
from coatingpermits.services.cells import Column, Kind

MARCH, APRIL = Month(2025, 3), Month(2025, 4)
PASSWORD = "a long enough password"

FILES = {
    "site.toml": """
name = "Test Works"
state = "OH"
county = "Wood"
records_begin = "2025-03"
open_months = ["2025-04"]

[[lines]]
id = "K001"
name = "Booth"
started = 2025-03-01
overspray = [{ transfer_efficiency_pct = 60, filter_efficiency_pct = 98 }]

[[lines]]
id = "K002"
name = "Dip line"
started = 2025-03-01
idle_months = ["2025-03"]
control = { device = "thermal_oxidizer", capture_pct = 90, destruction_pct = 95 }

[[sources]]
id = "P001"
name = "Oven"
type = "oven"
started = 2025-03-01
emits = ["voc"]

[[permits]]
number = "P0100"
type = "ptio"

[[limits]]
id = "content"
rule = "oh-metal-parts-extreme-performance"
lines = ["K001"]
permit = "P0100"

[[limits]]
id = "cap"
quantity = "voc"
period = "rolling_12_months"
at_most = 1
unit = "tons"
permit = "P0100"
""",
    "materials.csv": """\
Material,Name,Type,Effective from,Density (lb/gal),Volatiles (wt %),Water (wt %),Exempt (wt %),Solids (vol %)
PR,Primer,coating,2025-01-01,10,30,0,0,58
EN,Enamel,coating,2025-01-01,8,50,0,0,44
WA,Wash,cleanup,2025-01-01,7,100,0,0,0
""",
    "mixes.csv": "Mix,Material,Parts\nBlend,PR,1\nBlend,EN,1\n",
    "usage.csv": """\
Date,Line,Material,Quantity,Unit
2025-03-03,K001,PR,10,gal
2025-03-03,K001,EN,5,gal
2025-03-04,K001,EN,2,gal
2025-04-01,K001,PR,7.75,gal
""",
    "amounts.csv": "Month,Source,Quantity,Amount,Unit\n2025-03,P001,voc,42,lb\n",
    "events.csv": "Start,End,Line,Kind\n2025-04-02 08:00,2025-04-02 09:00,K002,bypass\n",
}


def write_folder(path):
    path.mkdir()
    for name, text in FILES.items():
        (path / name).write_text(text)
    return path


def cell(facility, period, product, line="K001", kind=Kind.USED):
    """The key of a cell in the grid."""
    line = models.Unit.objects.get(facility=facility, code=line)
    product = models.Product.objects.get(facility=facility, code=product)
    return Column(kind, line.pk, "gal", product.pk).cell_key(period)


def entries(facility, month=APRIL):
    rows = models.Entry.objects.filter(facility=facility)
    return sorted(f"{e.period} {e.product.code} {e.quantity}" for e in rows if Month.of(e.period) == month)
