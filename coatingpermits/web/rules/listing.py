"""A searched page of the catalog, for browsing it and for picking a limit from it."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.core.paginator import Paginator

from calculations import catalog
from calculations.catalog import Entry
from calculations.catalog.searching import Search
from coatingpermits.web.rules.forms import SearchForm

_PAGE_SIZE = 40


def listing(entries: Iterable[Entry], query: Mapping[str, Any]) -> dict[str, Any]:
    form = SearchForm(query)
    found = list(filter(Search(**form.cleaned_data).finds, entries)) if form.is_valid() else []
    return {
        "search": form,
        "page": Paginator(found, _PAGE_SIZE).get_page(query.get("page")),
        "category": catalog.categories().get(form.cleaned_data.get("category", "")),
    }
