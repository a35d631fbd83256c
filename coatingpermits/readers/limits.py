"""The limits of site.toml: a catalog rule with keys laid over it, or a limit of the user's own."""

from dataclasses import replace
from decimal import Decimal
from typing import Any

from calculations import catalog
from calculations.records import Limit
from calculations.validation import limit_problems
from coatingpermits.readers.problems import nearest, quoted
from coatingpermits.readers.toml_tables import TomlTable, toml_keys, toml_value
from coatingpermits.readers.words import Names, read_cas, unit_named

_BOUNDS = ("at_most", "less_than")
# Written even where blank, so that the catalog of a later day cannot fill them in.
_FROM_RULE = ("name", "citation", "effective_from", "effective_to")


def _from_rule(table: TomlTable, rule: catalog.Rule, has_value: bool) -> dict[str, Any]:
    written = table.data.get("unit")
    unit = unit_named(written) if isinstance(written, str) else ""
    units = " or ".join(rule.values)
    if has_value and written is None and len(rule.values) > 1:
        table.refuse("unit", f"Say whether the value is in {units}.")
    if not has_value and written is not None and unit not in rule.values:
        table.refuse("unit", f"The rule gives its limit in {units}. Use that, or add at_most.")
    if not has_value and table.data.get("quantity", rule.quantity) != rule.quantity:
        table.refuse("quantity", f"The rule's limit is on {rule.quantity}. Remove this key, or add at_most.")
    return dict(vars(rule.limit("", unit if unit in rule.values else "")))


def _found(table: TomlTable, key: str, name: str, names: Names) -> str:
    try:
        return names.find(name)
    except ValueError as error:
        table.refuse(key, f"{quoted(name)}: {error}" if key == "lines" else str(error))
        return name


def read_limit(table: TomlTable, sources: Names, permits: Names) -> Limit | None:
    bounds = {key: table.get(key, Decimal) for key in _BOUNDS if key in table.data}
    defaults: dict[str, Any] = {}
    if rule_id := table.get("rule", str):
        if rule_id not in catalog.rules():
            table.refuse(
                "rule",
                f"The catalog has no such rule.{nearest(rule_id, catalog.rules(), least_score=0)} "
                "Correct it, or give a limit of your own.",
            )
            return None
        defaults = _from_rule(table, catalog.rules()[rule_id], bool(bounds))
        del defaults["id"]
    if len(bounds) > 1 or not (bounds or defaults):
        table.refuse("at_most", "Give either at_most or less_than.")
    bound, value = next(iter(bounds.items()), ("at_most", defaults.get("value")))
    defaults = {key: value for key, value in defaults.items() if key not in ("value", "less_than")}
    limit = table.record(Limit, defaults, value=value, less_than=bound == "less_than")
    if limit is None:
        return None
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
        table.refuse(bound if field == "value" else field, message)
    return limit


def limit_keys(limit: Limit) -> dict[str, Any]:
    keys = toml_keys(limit, without=("value", "less_than"), always=_FROM_RULE if limit.rule else ())
    return {**keys, _BOUNDS[limit.less_than]: toml_value(limit.value)}
