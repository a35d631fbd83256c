"""Finds entries of the catalog, and lays an agency's own rules over the built-in ones."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import timedelta

from calculations.catalog.entries import Entry, Reference, Rule
from calculations.catalog.reading import categories, references, rule_sets, rules, set_of


def with_added(added: Iterable[Rule]) -> dict[str, Entry]:
    """In reading order. A rule that is part of a set comes only within it. `added` is oldest first."""
    found = {rule.id: rule for rule in rules().values() if not set_of(rule.id)}
    for rule in added:
        if (old := found.get(rule.supersedes)) and rule.effective_from:
            ends = filter(None, (old.effective_to, rule.effective_from - timedelta(days=1)))
            found[old.id] = replace(old, superseded_by=rule.id, effective_to=min(ends))
            rule = replace(rule, categories=old.categories)
        found[rule.id] = rule
    entries: list[Entry] = [*rule_sets().values(), *found.values(), *references().values()]
    entries.sort(key=lambda each: (not each.state, each.state, isinstance(each, Reference), each.citation))
    return {entry.id: entry for entry in entries}


def _plain(text: str) -> str:
    """So that "air dried" finds "air-dried", while a citation stays whole."""
    return re.sub(r"(?<=[a-z])-|,(?!\d)", " ", text.casefold())


@dataclass(frozen=True)
class Search:
    """A blank term matches everything."""

    words: str = ""
    state: str = ""
    county: str = ""
    code: str = ""
    # A `Status`, "reference" or "superseded".
    status: str = ""
    category: str = ""

    def finds(self, entry: Entry) -> bool:
        rule = entry if isinstance(entry, Rule) else None
        kinds = rule.categories if rule else ()
        is_superseded = rule is not None and bool(rule.superseded_by)
        statuses = (entry.status, "reference" * isinstance(entry, Reference), "superseded" * is_superseded)
        return (
            (not self.state or entry.state in ("", self.state))
            and (not self.county or entry.reaches(self.county))
            and self.code in ("", *entry.unit_codes)
            and self.status in ("", *statuses)
            and self.category in ("", *kinds)
            and self._has_words(entry, kinds)
        )

    def _has_words(self, entry: Entry, kinds: tuple[str, ...]) -> bool:
        if not self.words:
            return True
        names = (categories()[kind].name for kind in kinds)
        text = _plain(" ".join((entry.id, entry.name, entry.citation, *entry.value_texts, *names)))
        # From a word's start, so that "can" does not find "significant".
        return all(
            re.search((r"(?<![a-z])" if word[0].isalpha() else "") + re.escape(word), text)
            for word in _plain(self.words).split()
        )
