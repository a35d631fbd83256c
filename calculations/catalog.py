"""The rule catalog: the `rules.toml` of each state's folder."""

import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cache
from importlib.resources import files
from typing import Any

from calculations.records import Limit
from calculations.terms import LimitPeriod, Quantity


@dataclass(frozen=True)
class ControlAlternative:
    """Control good enough that the rule's content limit does not apply."""

    overall_pct: Decimal
    destruction_pct: Decimal
    citation: str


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
    control_alternative: ControlAlternative | None = None

    def limit(self, limit_id: str, unit: str = "") -> Limit:
        """A limit with a copy of this rule's value, in its first unit unless one is given."""
        unit = unit or next(iter(self.values))
        return Limit(
            limit_id,
            self.quantity,
            LimitPeriod.DAY,
            self.values[unit],
            unit,
            name=self.name,
            rule=self.id,
            citation=self.citation,
            effective_from=self.effective_from,
            effective_to=self.effective_to,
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
            name: ControlAlternative(**terms) for name, terms in data.get("control_alternatives", {}).items()
        }
        for rule_id, row in data.get("rules", {}).items():
            row["quantity"] = Quantity(row["quantity"])
            if "control_alternative" in row:
                row["control_alternative"] = alternatives[row["control_alternative"]]
            found[rule_id] = Rule(id=rule_id, state=data["state"]["code"], **row)
    return found
