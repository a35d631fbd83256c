"""Texas's 254 counties, and the ozone area that each is in."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from importlib.resources import files

from calculations import catalog

MAJOR_TONS = Decimal(100)
# By the catalog's county lists. Chapter 115's coating rules reach all of these.
_AREAS = {
    "dallas-fort-worth": "the Dallas-Fort Worth area, a severe ozone nonattainment area",
    "houston": "the Houston-Galveston-Brazoria area, a severe ozone nonattainment area",
    "san-antonio": "the San Antonio area, a serious ozone nonattainment area",
    "beaumont": "the Beaumont-Port Arthur area, which is in attainment",
    "el-paso": "the El Paso area, whose nonattainment status a court reversed in 2023",
    "gregg-nueces-victoria": "attainment for ozone, but has chapter 115's coating limits",
}
_NONATTAINMENT_TONS = {"dallas-fort-worth": Decimal(25), "houston": Decimal(25), "san-antonio": Decimal(50)}


def _letters(text: str) -> str:
    return "".join(word for word in re.findall(r"\w+", text.casefold()) if word not in ("county", "co", "of"))


@cache
def _names() -> dict[str, str]:
    lines = (files(__package__) / "counties.txt").read_text(encoding="utf-8").splitlines()
    return {_letters(name): name for name in lines}


@dataclass(frozen=True)
class County:
    name: str
    # Blank outside the listed areas.
    area: str

    @classmethod
    def named(cls, text: str) -> "County | None":
        """None if it is not one of Texas's, whatever its case, spacing or "County"."""
        if (name := _names().get(_letters(text))) is None:
            return None
        return cls(name, next((area for area in _AREAS if name in catalog.counties("TX", area)), ""))

    @property
    def is_nonattainment(self) -> bool:
        return self.area in _NONATTAINMENT_TONS

    @property
    def major_tons(self) -> Decimal:
        """Of VOC, and of NOx."""
        return _NONATTAINMENT_TONS.get(self.area, MAJOR_TONS)

    @property
    def is_unchecked(self) -> bool:
        """Its threshold was not compared with the rule's text."""
        return self.area == "el-paso"

    @property
    def text(self) -> str:
        where = _AREAS.get(self.area, "none of the listed ozone areas")
        return f"{self.name} County is in {where}."
