"""The HAP list, the VOC-exempt list and the default HAP in solvent blends.

Sources: Clean Air Act section 112(b) as amended, 40 CFR 51.100(s), and Tables 3 and 4 of
40 CFR 63 subpart MMMM.
"""

import csv
import re
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from functools import cache
from pathlib import Path

WATER_CAS = "7732-18-5"
# Caprolactam, 2-butoxyethanol and methyl ethyl ketone, with the year: 40 CFR 63.60, 63.63 and 63.61.
DELISTED_HAPS = {"105-60-2": 1996, "111-76-2": 2004, "78-93-3": 2005}


class Form(StrEnum):
    """How a HAP reaches the air, and so what can hold it back."""

    ORGANIC = "organic"
    INORGANIC = "inorganic"
    SOLID = "solid"


@dataclass(frozen=True)
class Hap:
    cas: str
    name: str
    # What it counts as for a single-HAP limit: itself, or each compound group that it is in.
    groups: tuple[str, ...]
    form: Form


@dataclass(frozen=True)
class ExemptSolvent:
    name: str
    density_lb_gal: Decimal | None


@dataclass(frozen=True)
class Blend:
    table: int
    names: frozenset[str]
    cas: str
    hap_pct: dict[str, Decimal]


def _rows(name: str) -> list[dict[str, str]]:
    return list(csv.DictReader(Path(__file__).with_name(name).read_text(encoding="utf-8").splitlines()))


def _key(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold()).removesuffix("s")


def _names(name: str) -> list[str]:
    """A name without its brackets, and each name inside them."""
    inside = [part for bracket in re.findall(r"\(([^()]*)\)", name) for part in bracket.split(";")]
    return [_key(part) for part in (re.sub(r"\([^()]*\)", "", name), *inside) if _key(part)]


_HAP_LIST = [
    Hap(row["cas"], row["name"], tuple((row["groups"] or row["name"]).split(";")), Form(row["form"]))
    for row in _rows("hap.csv")
]
HAPS = {hap.cas: hap for hap in _HAP_LIST if hap.cas}
_METALS = {
    hap.name.split()[0].casefold(): hap
    for hap in _HAP_LIST
    if hap.form is Form.SOLID and hap.name.endswith(" compounds")
}
_METALS["chromate"] = _METALS["chromium"]
EXEMPT_SOLVENTS = {
    row["cas"]: ExemptSolvent(row["name"], Decimal(row["density_lb_gal"]) if row["density_lb_gal"] else None)
    for row in _rows("exempt.csv")
}
_BLENDS = [
    Blend(
        int(row["table"]),
        frozenset(_key(name) for name in row["names"].split(";")),
        row["cas"],
        {cas: Decimal(pct) for cas, pct in re.findall(r"([\d-]+)=([\d.]+)", row["hap_pct"])},
    )
    for row in _rows("blends.csv")
]


def normal_cas(text: str) -> str:
    """A CAS number with its hyphens and no leading zeros. Other text comes back trimmed."""
    found = re.fullmatch(r"0*([1-9]\d{1,6})-?(\d\d)-?(\d)", re.sub(r"[‐‑‒–—−]", "-", "".join(text.split())))
    return "-".join(found.groups()) if found else text.strip()


def check_sum(text: str) -> int | None:
    """A CAS number ends in this sum's last digit. None if the text does not have the shape of one."""
    if not re.fullmatch(r"[1-9][0-9]{1,6}-[0-9]{2}-[0-9]", text):
        return None
    return sum(place * int(digit) for place, digit in enumerate(reversed(text.replace("-", ""))))


def is_cas(text: str) -> bool:
    """Whether the text has the shape of a CAS number and the right check digit."""
    weighted = check_sum(text)
    return weighted is not None and weighted % 10 == int(text[-1])


def is_wrong_cas(text: str) -> bool:
    """Meant as a number, and not one. Subpart MMMM prints two blends' numbers with a wrong check digit."""
    return any(map(str.isdigit, text)) and not is_cas(text) and not blend_of("", text)


def group_suggested(name: str) -> Hap | None:
    """The metal's compound group that a name points to. The list of each group's members is not complete."""
    words = re.findall(r"[a-z]+", name.casefold())
    return None if "free" in words else next((_METALS[word] for word in words if word in _METALS), None)


@cache
def _haps_by_name() -> dict[str, Hap]:
    return {
        name: hap
        for hap in reversed(_HAP_LIST)
        for name in _names(hap.name)
        # These brackets qualify a name; "urethane" on a paint sheet is the resin, not ethyl carbamate.
        if name not in ("urethane", "ii", "iii", "iiiii", "vi", "allisomer")
    }


def hap_named(name: str) -> Hap | None:
    """The HAP or HAP group that an ingredient without a CAS number names."""
    by_name = _haps_by_name()
    if exact := next((by_name[key] for key in _names(name) if key in by_name), None):
        return exact
    if re.search(r"glycol ether(s| compound)", name, re.I) and "propylene" not in name.casefold():
        return by_name["glycolether"]
    return group_suggested(name)


def blend_of(name: str, cas: str) -> Blend | None:
    """Table 3 by name and number, then by either (the most HAP, if several fit), then Table 4."""
    named = [blend for blend in _BLENDS if _key(name) in blend.names]
    numbered = [blend for blend in _BLENDS if cas and blend.cas == cas]
    both = [blend for blend in named if blend in numbered]
    either = [blend for blend in named + numbered if blend.table == 3]
    return max(both or either or named, key=lambda blend: sum(blend.hap_pct.values()), default=None)


def chemical_name(cas: str) -> str:
    known = HAPS.get(cas) or EXEMPT_SOLVENTS.get(cas)
    return known.name if known else f"CAS {cas}"
