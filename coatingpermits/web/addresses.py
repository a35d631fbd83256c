"""Builds the pages' addresses."""

from functools import lru_cache
from urllib.parse import quote_plus

from django.db.models import Model
from django.urls import get_script_prefix, get_urlconf, reverse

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


@lru_cache(4096)
def _path(name: str, parts: tuple[str, ...], *mounted_at: object) -> str:
    return reverse(name, args=parts)


_quoted = lru_cache(4096)(quote_plus)


def with_query(path: str, /, **query: object) -> str:
    asked = "&".join([f"{_quoted(key)}={_quoted(str(value))}" for key, value in query.items() if value])
    return f"{path}?{asked}" if asked else path


def address(name: str, *parts: object, fragment: str | None = None, **query: object) -> str:
    """A record stands for its id, and blank query values are left out."""
    texts = tuple([str(part.pk if isinstance(part, Model) else part) for part in parts])
    path = with_query(_path(name, texts, get_script_prefix(), get_urlconf()), **query)
    return path if fragment is None else f"{path}#{fragment}"
