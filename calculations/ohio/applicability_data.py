"""The counties, dates and thresholds on which Ohio's coating rules and Title V turn."""

import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from calculations.potential.records import LineCategory

RULE_09, RULE_26 = "OAC 3745-21-09", "OAC 3745-21-26"
MAJOR_VOC_TONS = Decimal(100)
PARTS_VOC_TONS = Decimal("2.7")

COUNTIES = (
    "Adams,Allen,Ashland,Ashtabula,Athens,Auglaize,Belmont,Brown,Butler,Carroll,Champaign,Clark,Clermont,"
    "Clinton,Columbiana,Coshocton,Crawford,Cuyahoga,Darke,Defiance,Delaware,Erie,Fairfield,Fayette,Franklin,"
    "Fulton,Gallia,Geauga,Greene,Guernsey,Hamilton,Hancock,Hardin,Harrison,Henry,Highland,Hocking,Holmes,"
    "Huron,Jackson,Jefferson,Knox,Lake,Lawrence,Licking,Logan,Lorain,Lucas,Madison,Mahoning,Marion,Medina,"
    "Meigs,Mercer,Miami,Monroe,Montgomery,Morgan,Morrow,Muskingum,Noble,Ottawa,Paulding,Perry,Pickaway,Pike,"
    "Portage,Preble,Putnam,Richland,Ross,Sandusky,Scioto,Seneca,Shelby,Stark,Summit,Trumbull,Tuscarawas,"
    "Union,Van Wert,Vinton,Warren,Washington,Wayne,Williams,Wood,Wyandot"
)
_BY_LETTERS = {name.replace(" ", "").casefold(): name for name in COUNTIES.split(",")}

# The Cleveland ozone area, while it was classed serious. The level and its first day are unchecked.
CLEVELAND_AREA = ("Cuyahoga", "Geauga", "Lake", "Lorain", "Medina", "Portage", "Summit")
SERIOUS_VOC_TONS = Decimal(50)
SERIOUS_FROM, REDESIGNATED = date(2025, 1, 16), date(2026, 6, 29)


def county_named(text: str) -> str | None:
    """None if it is not one of Ohio's, whatever its case, spacing or "County"."""
    words = [word for word in re.findall(r"\w+", text.casefold()) if word not in ("county", "co", "of")]
    return _BY_LETTERS.get("".join(words))


@dataclass(frozen=True)
class Reach:
    """Outside the listed counties, a paragraph reaches sources commenced since a date."""

    since: date
    # Blank where paragraph (A) does not name the category, and the pattern is only assumed to hold.
    citation: str = ""


_FIRST, _SECOND = Reach(date(1979, 10, 19), "(A)(3)(a)"), Reach(date(1981, 3, 27), "(A)(3)(b)")

# Each category's paragraph of 3745-21-09. (A)(3)(c) has no coating category.
PARAGRAPHS: dict[LineCategory, tuple[str, Reach | None]] = {
    LineCategory.AUTOMOBILES: ("(C)", None),
    LineCategory.CANS: ("(D)", _FIRST),
    LineCategory.COILS: ("(E)", _FIRST),
    LineCategory.PAPER: ("(F)", _FIRST),
    LineCategory.FABRIC: ("(G)", _FIRST),
    LineCategory.VINYL: ("(H)", _FIRST),
    LineCategory.METAL_FURNITURE: ("(I)", _FIRST),
    LineCategory.MAGNET_WIRE: ("(J)", _FIRST),
    LineCategory.LARGE_APPLIANCES: ("(K)", _FIRST),
    LineCategory.METAL_PARTS: ("(U)", Reach(_SECOND.since)),
    LineCategory.PRINTING: ("(Y)", _SECOND),
    LineCategory.AUTOMOTIVE_PLASTIC: ("(HH)", None),
}
PARTS = (LineCategory.METAL_PARTS, LineCategory.AUTOMOTIVE_PLASTIC, LineCategory.OTHER_PLASTIC)
