"""The rule catalog: the `rules*.toml` files of each state's folder. docs/rules.md gives their format."""

from calculations.catalog.entries import PROVISOS, Category, Entry, Reference, Rule, RuleSet, State, Status
from calculations.catalog.reading import categories, counties, references, rule_sets, rules, set_of, states

__all__ = [
    "PROVISOS",
    "Category",
    "Entry",
    "Reference",
    "Rule",
    "RuleSet",
    "State",
    "Status",
    "categories",
    "counties",
    "references",
    "rule_sets",
    "rules",
    "set_of",
    "states",
]
