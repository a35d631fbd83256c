"""A site's entries by line and period. An index never changes; a later one shares its unchanged months."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from operator import attrgetter, is_

from calculations.periods import Month, Period
from calculations.records import Entry


def are_same(one: Sequence[Entry], other: Sequence[Entry]) -> bool:
    """The very same records: 3.5 equals 3.50, but a worksheet shows the digits."""
    return one is other or (len(one) == len(other) and all(map(is_, one, other)))


@dataclass(frozen=True)
class UsageIndex:
    # All lines' entries, as the site lists them.
    months: dict[Month, list[Entry]]
    by_period: dict[tuple[str, Period], list[Entry]]
    # These two have a line's monthly totals first, and then its days in order.
    by_month: dict[tuple[str, Month], list[Entry]]
    periods: dict[tuple[str, Month], list[Period]]

    def of(self, usage: Sequence[Entry]) -> UsageIndex:
        months: dict[Month, list[Entry]] = defaultdict(list)
        for period, entries in groupby(usage, attrgetter("period")):
            months[Month.of(period)] += entries
        return self._of_months(dict(months))

    def with_more(self, added: Sequence[Entry]) -> UsageIndex:
        months = dict(self.months)
        for entry in added:
            month = Month.of(entry.period)
            months[month] = [*months.get(month, ()), entry]
        return self._of_months(months)

    def _of_months(self, months: dict[Month, list[Entry]]) -> UsageIndex:
        found = UsageIndex(months, dict(self.by_period), dict(self.by_month), dict(self.periods))
        for month in months | self.months:
            if not are_same(before := self.months.get(month, []), now := months.get(month, [])):
                found._forget(month, before)
                found._add(month, now)
            elif month in months:
                months[month] = before
        return found

    def _forget(self, month: Month, entries: list[Entry]) -> None:
        for line in {each.line for each in entries}:
            del self.by_month[line, month]
            for period in self.periods.pop((line, month)):
                del self.by_period[line, period]

    def _add(self, month: Month, entries: list[Entry]) -> None:
        by_line: dict[str, dict[Period, list[Entry]]] = defaultdict(lambda: defaultdict(list))
        for entry in entries:
            by_line[entry.line][entry.period].append(entry)
        for line, by_period in by_line.items():
            periods = self.periods[line, month] = sorted(by_period, key=str)
            self.by_period.update(((line, each), by_period[each]) for each in periods)
            self.by_month[line, month] = [entry for each in periods for entry in by_period[each]]


NO_USAGE = UsageIndex({}, {}, {}, {})
