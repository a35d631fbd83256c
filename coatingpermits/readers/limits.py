"""The limits of site.toml: a catalog rule with keys laid over it, or a limit of the user's own."""

from dataclasses import replace
from decimal import Decimal
from typing import Any

from calculations import catalog
from calculations.findings import comparison
from calculations.mmmm import limits as mmmm
from calculations.records import Limit
from calculations.units import ZERO
from calculations.validation import limit_problems
from coatingpermits.readers.problems import nearest, quoted
from coatingpermits.readers.standards import standard_keys, standard_limit
from coatingpermits.readers.toml_tables import TomlTable, toml_keys, toml_value
from coatingpermits.readers.words import Names, read_cas, unit_named

_BOUNDS = ("at_most", "less_than", "at_least")
_OF_A_SET = {"id", "rule", "lines", "citation", "permit", "effective_from", "effective_to", "set_by"}
# Written even where blank, so that the catalog of a later day cannot fill them in.
_FROM_RULE = ("name", "citation", "effective_from", "effective_to", "unchecked", *catalog.PROVISOS)


def _from_rule(table: TomlTable, rule: catalog.Rule, has_value: bool) -> dict[str, Any]:
    written = table.data.get("unit")
    unit = unit_named(written) if isinstance(written, str) else ""
    known = rule.values or rule.quantity.units
    units = " or ".join(known)
    if not has_value and not rule.values:
        table.refuse("rule", "This rule states no value. Add at_most and unit from the permit.")
    if has_value and written is None and len(known) > 1:
        table.refuse("unit", f"Say whether the value is in {units}.")
    if not has_value and written is not None and unit not in known:
        table.refuse("unit", f"The rule gives its limit in {units}. Use that, or add at_most.")
    if not has_value and table.data.get("quantity", rule.quantity) != rule.quantity:
        table.refuse("quantity", f"The rule's limit is on {rule.quantity}. Remove this key, or add at_most.")
    # The folder's own value replaces this one.
    own = ZERO if has_value or not rule.values else None
    return dict(vars(rule.limit("", unit if unit in known else "", own)))


def _found(table: TomlTable, key: str, name: str, names: Names) -> str:
    try:
        return names.find(name)
    except ValueError as error:
        table.refuse(key, f"{quoted(name)}: {error}" if key == "lines" else str(error))
        return name


def parts_of(table: TomlTable) -> list[TomlTable]:
    """A set of rules stands for one limit for each of its parts."""
    rule, name = table.data.get("rule"), table.data.get("id")
    found = catalog.rule_sets().get(rule) if isinstance(rule, str) else None
    if found is None:
        return [table]
    if wrong := table.data.keys() - _OF_A_SET:
        table.refuse(min(wrong), f"A set of rules takes only: {', '.join(sorted(_OF_A_SET))}.")
        return []
    if not isinstance(name, str) or not name.strip():
        table.refuse("id", "Give the limit an id, in quotation marks.")
        return []
    return [
        TomlTable(table.data | {"id": f"{name.strip()}.{key}", "rule": part}, table.place, table.problems)
        for key, part in found.parts.items()
    ]


def _stated_limit(table: TomlTable) -> Limit | None:
    bounds = {key: table.get(key, Decimal) for key in _BOUNDS if key in table.data}
    defaults: dict[str, Any] = {}
    rule_id = table.get("rule", str)
    # An export may name a rule that an agency added to its own catalog. It writes every value out.
    is_written_out = bounds and {"quantity", "period", "unit", "unchecked"} <= table.data.keys()
    if rule_id and not is_written_out:
        if rule_id not in catalog.rules():
            known = [*catalog.rules(), *catalog.rule_sets(), mmmm.RULE]
            table.refuse(
                "rule",
                f"The catalog has no such rule.{nearest(rule_id, known, least_score=0)} "
                "Correct it, or give a limit of your own.",
            )
            return None
        defaults = _from_rule(table, catalog.rules()[rule_id], bool(bounds))
        del defaults["id"]
    if len(bounds) > 1 or not (bounds or defaults):
        table.refuse("at_most", "Give either at_most or less_than.")
    bound, value = next(iter(bounds.items()), ("", defaults.get("value")))
    less_than = bound == "less_than" if bound else defaults.get("less_than", False)
    defaults = {
        key: value for key, value in defaults.items() if key not in ("value", "less_than", "standard")
    }
    limit = table.record(Limit, defaults, value=value, less_than=less_than, standard=None)
    if limit and bound and (bound == "at_least") != limit.quantity.is_control:
        table.refuse(bound, "Use at_least for a control efficiency, and for nothing else.")
    return limit


def read_limit(table: TomlTable, sources: Names, permits: Names) -> Limit | None:
    is_standard = str(table.data.get("rule")).strip() == mmmm.RULE
    limit = standard_limit(table) if is_standard else _stated_limit(table)
    if limit is None:
        return None
    bound = next((key for key in _BOUNDS if key in table.data), "")
    lines = tuple(_found(table, "lines", line, sources) for line in limit.lines)
    if "lines" in table.data and not lines:
        table.refuse("lines", "Name at least one line, or remove the key to cover the whole site.")
    if len(set(lines)) < len(lines):
        table.refuse("lines", "A line is named twice. Name each once.")
    permit = limit.permit and _found(table, "permit", limit.permit, permits)
    limit = replace(limit, lines=lines, permit=permit, unit=unit_named(limit.unit) or limit.unit)
    try:
        limit = replace(limit, cas=read_cas(limit.cas))
    except ValueError as error:
        table.refuse("cas", str(error))
    for field, message in limit_problems(limit):
        table.refuse(bound if bound and field == "value" else field, message)
    return limit


def limit_keys(limit: Limit) -> dict[str, Any]:
    if limit.standard:
        return standard_keys(limit)
    keys = toml_keys(limit, without=("value", "less_than"), always=_FROM_RULE if limit.rule else ())
    return {**keys, comparison(limit).replace(" ", "_"): toml_value(limit.value)}
