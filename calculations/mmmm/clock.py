"""The plant's clock against real time. Spans of real time are in UTC, so a clock change cannot bend them."""

from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

from calculations import catalog
from calculations.periods import Period, days_of
from calculations.records import Site
from calculations.spans import Span


@lru_cache(maxsize=1 << 15)
def _instants(moment: datetime, zone: ZoneInfo) -> tuple[datetime, ...]:
    """What a clock time means before a clock change, and after it. Mostly the two are one."""
    return tuple(moment.replace(tzinfo=zone, fold=fold).astimezone(UTC) for fold in (0, 1))


class Clock:
    def __init__(self, site: Site) -> None:
        self.zone = ZoneInfo(site.time_zone or catalog.states()[site.state].time_zone)

    def instant(self, moment: datetime) -> datetime:
        """Of an hour that the clock shows twice, the first."""
        return _instants(moment, self.zone)[0]

    def local(self, instant: datetime) -> datetime:
        return instant.astimezone(self.zone).replace(tzinfo=None)

    def span(self, start: datetime, end: datetime) -> Span:
        """The longest that two clock times can mean."""
        return min(_instants(start, self.zone)), max(_instants(end, self.zone))

    def shortest_span(self, start: datetime, end: datetime) -> Span:
        return self.instant(start), max(self.instant(start), self.instant(end))

    def midnight(self, day: date) -> datetime:
        return self.instant(datetime.combine(day, time.min))

    def whole(self, period: Period) -> Span:
        days = days_of(period)
        return self.midnight(days[0]), self.midnight(days[-1] + timedelta(days=1))
