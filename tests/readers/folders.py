"""A small site folder that a test adds to or spoils."""

from pathlib import Path

import pytest

from calculations.records import Site
from coatingpermits.readers.problems import InputError
from coatingpermits.readers.site_folder import read_site

FACILITY = 'name = "Test Works"\nstate = "OH"\ncounty = "Wood"\n'
LINES = """
[[lines]]
id = "B2"
name = "Small booth"
started = 2024-01-01
idle_months = ["2024-07"]

[[lines]]
id = "B1"
name = "Big booth"
started = 2024-01-01
"""
SHEETS = "Material,Name,Type,Effective from,Source,Density (lb/gal),Volatiles (wt %),Solids (vol %)\n"
MATERIALS = f"""{SHEETS}P-10,"Primer, red",coating,2024-01-01,Supplier,10.50,30.0,55
T-20,Crème topcoat,coating,2024-01-01,Supplier,9.2,41.5,
R-1,Reducer,thinner,2024-01-01,Supplier,7.2,100,0
W-1,Wash,cleanup,2024-01-01,Supplier,6.7,100,0
"""
LOG = "Date,Line,Material,Quantity,Unit\n"


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.toml("").write("materials.csv", MATERIALS)

    def write(self, name: str, content: str | bytes) -> "Folder":
        (self.path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return self

    def toml(self, more: str, top: str = "") -> "Folder":
        """`more` follows the keys of line B1."""
        return self.write("site.toml", FACILITY + top + LINES + more)

    def read(self) -> Site:
        return read_site(self.path)

    def usage(self) -> list[str]:
        return [f"{e.period} {e.line} {e.material} {e.quantity} {e.unit}" for e in self.read().usage]

    def problems(self) -> list[str]:
        with pytest.raises(InputError) as caught:
            self.read()
        assert all(line.isprintable() for line in caught.value.problems)
        return caught.value.problems

    def refuses(self, *words: str) -> None:
        """One line of the refusal holds all the words."""
        problems = self.problems()
        assert any(all(word in line for word in words) for line in problems), problems
