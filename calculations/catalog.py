"""The rule catalog: the `rules.toml` of each state's folder."""

import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cache
from importlib.resources import files
from typing import Any

from calculations.records import Alternative, Limit
from calculations.terms import LimitPeriod, Quantity


@dataclass(frozen=True)
class Rule:
    id: str
    state: str
    name: str
    citation: str
    quantity: Quantity
    # By unit. A rule's metric and US values are separate limits, not conversions.
    values: dict[str, Decimal]
    # The document that the value was compared with; blank if it was not.
    checked_against: str = ""
    effective_from: date | None = None
    effective_to: date | None = None
    # The rest are as on a limit.
    period: LimitPeriod = LimitPeriod.DAY
    less_than: bool = False
    each_line: bool = False
    before_control: bool = False
    destruction_pct: Decimal | None = None
    alternatives: tuple[Alternative, ...] = ()
    exempts: str = ""

    def limit(self, limit_id: str, unit: str = "", value: Decimal | None = None) -> Limit:
        """A copy of this rule, in its first unit unless one is given. A rule with no value needs `value`."""
        unit = unit or next(iter(self.values or self.quantity.units))
        return Limit(
            limit_id,
            self.quantity,
            self.period,
            self.values[unit] if value is None else value,
            unit,
            rule=self.id,
            unchecked=value is None and not self.checked_against,
            **{name: getattr(self, name) for name in _COPIED},
        )


_COPIED = (
    "name",
    "citation",
    "effective_from",
    "effective_to",
    "less_than",
    "each_line",
    "before_control",
    "destruction_pct",
    "alternatives",
    "exempts",
)


@dataclass(frozen=True)
class State:
    code: str
    name: str
    agency: str
    time_zone: str
    facility_id_name: str


def _state_files() -> Iterator[dict[str, Any]]:
    for folder in sorted(files("calculations").iterdir(), key=lambda folder: folder.name):
        if folder.is_dir() and (path := folder / "rules.toml").is_file():
            yield tomllib.loads(path.read_text(encoding="utf-8"), parse_float=Decimal)


@cache
def states() -> dict[str, State]:
    return {data["state"]["code"]: State(**data["state"]) for data in _state_files()}


@cache
def rules() -> dict[str, Rule]:
    found = {}
    for data in _state_files():
        alternatives = {
            name: Alternative(**terms | {"quantity": Quantity(terms["quantity"])})
            for name, terms in data.get("alternatives", {}).items()
        }
        for rule_id, row in data.get("rules", {}).items():
            row["quantity"], row["period"] = Quantity(row["quantity"]), LimitPeriod(row.get("period", "day"))
            row["alternatives"] = tuple(alternatives[name] for name in row.get("alternatives", ()))
            found[rule_id] = Rule(id=rule_id, state=data["state"]["code"], **row)
    return found


@cache
def counties(state: str, list_name: str) -> tuple[str, ...]:
    (data,) = (each for each in _state_files() if each["state"]["code"] == state)
    return tuple(data["county_lists"][list_name])
