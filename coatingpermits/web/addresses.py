"""Builds the pages' addresses."""

from django.db.models import Model
from django.urls import reverse

from calculations.periods import Month

# Every route about one facility starts with this, and the access middleware resolves it.
FACILITY = "facilities/<int:facility>/"
MONTH = f"{FACILITY}months/<month:month>/"


class MonthConverter:
    regex = "[0-9]{4}-[0-9]{2}"

    def to_python(self, value: str) -> Month:
        return Month.parse(value)

    def to_url(self, value: object) -> str:
        return str(value)


def address(name: str, *parts: object, fragment: str | None = None, **query: object) -> str:
    """A record stands for its id, and blank query values are left out."""
    args = [part.pk if isinstance(part, Model) else part for part in parts]
    return reverse(name, args=args, query={k: str(v) for k, v in query.items() if v}, fragment=fragment)
