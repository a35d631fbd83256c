"""A limit of site.toml whose rule is subpart MMMM."""

from dataclasses import fields
from typing import Any

from calculations.mmmm.limits import UNITS, limit_for
from calculations.records import HapStandard, Limit
from coatingpermits.readers.toml_tables import TomlTable, toml_keys
from coatingpermits.readers.words import unit_named

_OF_LIMIT = {"id", "rule", "unit", "name", "lines", "citation", "permit", "effective_from", "effective_to"}
_OF_LIMIT |= {"set_by", "compare_rounded"}
_FIXED = [field.name for field in fields(Limit) if field.name not in _OF_LIMIT]


def standard_limit(table: TomlTable) -> Limit | None:
    for key in [key for key in table.data if key in (*_FIXED, "at_most", "at_least")]:
        table.refuse(key, "Remove this key: subpart MMMM sets its limit by source, subcategory and unit.")
        table.ignore(key)
    standard = table.part(HapStandard)
    unit = unit_named(table.get("unit", str) or "")
    if unit not in UNITS:
        table.refuse("unit", f"Say whether the plant goes by {' or '.join(UNITS)}.")
    if standard is None or unit not in UNITS:
        table.record(Limit, {"unit": unit}, **dict.fromkeys(_FIXED))
        return None
    whole = vars(limit_for("", standard, unit))
    defaults = {name: whole[name] for name in _OF_LIMIT if name != "id"}
    return table.record(Limit, defaults, **{name: whole[name] for name in _FIXED})


def standard_keys(limit: Limit) -> dict[str, Any]:
    return toml_keys(limit, without=_FIXED, always=("name", "citation")) | toml_keys(limit.standard)
