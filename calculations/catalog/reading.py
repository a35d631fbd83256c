"""Reads the catalog's files, and spreads their tables into one rule for each cell."""

import tomllib
from collections.abc import Iterable, Iterator
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from calculations.catalog.entries import Category, Entry, Reference, Rule, RuleSet, State
from calculations.records import Alternative
from calculations.terms import LimitPeriod, Operations, PermitType, Quantity

Terms = dict[str, Any]
E = TypeVar("E", bound=Entry)

# A table, its row and its column each give a part of these. Of any other term, the last given holds.
_JOINED = {"id": "-", "name": ", ", "citation": "", "note": " "}


def _load(path: Path) -> Terms:
    return tomllib.loads(path.read_text(encoding="utf-8"), parse_float=Decimal)


@cache
def _shared() -> Terms:
    return _load(Path(__file__).with_name("shared.toml"))


@cache
def _first_files() -> dict[Path, Terms]:
    """By folder. Only this file of each can name a state, and every site folder asks for the states."""
    return {path.parent: _load(path) for path in sorted(Path(__file__).parents[1].glob("*/rules.toml"))}


@cache
def _folders() -> list[Terms]:
    """Each folder's files as one."""
    found = []
    for folder in _first_files():
        data: Terms = {}
        for path in sorted(folder.glob("rules*.toml")):
            for key, part in _load(path).items():
                data[key] = data.get(key, []) + part if isinstance(part, list) else data.get(key, {}) | part
        found.append(data)
    return found


def _by_id(entries: Iterable[E]) -> dict[str, E]:
    found: dict[str, E] = {}
    for entry in entries:
        if found.setdefault(entry.id, entry) is not entry:
            raise ValueError(f"The catalog has {entry.id} twice.")
    return found


def _common(data: Terms, terms: Terms) -> Terms:
    names = {name for each in terms.get("counties", ()) for name in data["county_lists"][each]}
    return terms | {"state": data.get("state", {}).get("code", ""), "counties": tuple(sorted(names))}


def _joined(*parts: Terms) -> Terms:
    terms = {key: value for part in parts for key, value in part.items()}
    return terms | {
        key: glue.join(part[key] for part in parts if key in part) for key, glue in _JOINED.items()
    }


def _cells(table: Terms) -> Iterator[Terms]:
    table = dict(table)
    columns, rows = [_shared()["columns"][name] for name in table.pop("columns")], table.pop("rows")
    for row in _shared()["rows"][rows] if isinstance(rows, str) else rows:
        for column, cell in zip(columns, row["cells"], strict=True):
            if cell != "none":
                terms = _joined(table, row, column)
                del terms["cells"]
                unit = terms.pop("unit", Quantity(terms["quantity"]).units[0])
                yield terms | {"values": {} if cell == "ask" else {unit: cell}}


def _without_values(data: Terms, written: list[Terms]) -> Iterator[Terms]:
    """A rule that asks for its value, for each unit code of a category that has none written."""
    for category in categories().values():
        own = data.get("categories", {}).get(category.id)
        if own is None:
            continue
        have = {Quantity(t["quantity"]).unit_code for t in written if category.id in t.get("categories", ())}
        terms = {key: value for key, value in own.items() if key != "codes"}
        for code in (code for code in category.unit_codes if code not in have):
            cell = _joined(
                terms | {"id": category.id, "categories": [category.id]}, _shared()["columns"][code]
            )
            yield cell | {"values": {}}


def _typed(terms: Terms) -> Terms:
    numbers = {key: Decimal(terms[key]) for key in ("value", "destruction_pct") if key in terms}
    return terms | numbers | {"quantity": Quantity(terms["quantity"])}


def _rule(data: Terms, terms: Terms) -> Rule:
    others = [_typed(data["alternatives"][name]) for name in terms.get("alternatives", ())]
    checked = [each.pop("checked_against", "") for each in others]
    read: Terms = {
        "values": {unit: Decimal(value) for unit, value in terms["values"].items()},
        "period": LimitPeriod(terms.get("period", "day")),
        "operations": Operations(terms["operations"]) if "operations" in terms else None,
        "categories": tuple(terms.get("categories", ())),
        "alternatives": tuple(Alternative(**each) for each in others),
        "alternatives_checked": all(checked),
    }
    return Rule(**_typed(_common(data, terms)) | read)


def _rules_of(data: Terms) -> Iterator[Rule]:
    written = [terms | {"id": rule_id} for rule_id, terms in data.get("rules", {}).items()]
    written += [terms for table in data.get("tables", ()) for terms in _cells(table)]
    checked = {rule_id: source for source, ids in data.get("checked", {}).items() for rule_id in ids}
    for terms in [*written, *_without_values(data, written)]:
        yield _rule(data, {"checked_against": checked.pop(terms["id"], "")} | terms)
    if checked:
        raise ValueError(f"Listed as checked, but not in the catalog: {', '.join(checked)}.")


def _state(terms: dict[str, Any]) -> State:
    kinds: dict[str, Any] = {"permit_types": tuple(map(PermitType, terms.get("permit_types", PermitType)))}
    return State(**terms | kinds)


@cache
def states() -> dict[str, State]:
    return {
        data["state"]["code"]: _state(data["state"]) for data in _first_files().values() if "state" in data
    }


@cache
def rules() -> dict[str, Rule]:
    """Whatever can become a limit."""
    return _by_id(rule for data in _folders() for rule in _rules_of(data))


@cache
def rule_sets() -> dict[str, RuleSet]:
    return _by_id(
        RuleSet(
            id=name,
            rules={key: rules()[part] for key, part in terms["parts"].items()},
            **_common(data, terms),
        )
        for data in _folders()
        for name, terms in data.get("rule_sets", {}).items()
    )


def set_of(rule_id: str) -> RuleSet | None:
    """The set that a rule is a part of."""
    return next((each for each in rule_sets().values() if rule_id in each.parts.values()), None)


@cache
def references() -> dict[str, Reference]:
    return _by_id(
        Reference(id=name, **_common(data, terms | {"figures": tuple(terms["figures"])}))
        for data in _folders()
        for name, terms in data.get("references", {}).items()
    )


@cache
def categories() -> dict[str, Category]:
    return _by_id(
        Category(id=name, **_common(data, terms))
        for data in _folders()
        for name, terms in data.get("categories", {}).items()
    )


@cache
def counties(state: str, list_name: str) -> tuple[str, ...]:
    (data,) = (each for each in _folders() if each.get("state", {}).get("code") == state)
    return tuple(data["county_lists"][list_name])
