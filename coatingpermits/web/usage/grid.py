"""The month's grid, the grid of opening totals, and the saving of their cells."""

import json
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import asdict
from typing import Any

from django.http import HttpResponse, HttpResponseBadRequest, JsonResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.crypto import salted_hmac
from django.views.decorators.http import require_POST

from calculations.findings import Finding
from calculations.periods import Month, overlaps
from calculations.records import Entry
from calculations.terms import Operations
from calculations.texas.work_areas import is_booth
from coatingpermits import models
from coatingpermits.models import Facility
from coatingpermits.readers import layouts
from coatingpermits.services import compliance, grids, records, usage
from coatingpermits.services.access import Access
from coatingpermits.services.cells import Column, Edit, save_cells
from coatingpermits.services.kept import Read
from coatingpermits.services.loading import has_standard, has_windows, in_months
from coatingpermits.services.stored_cells import StoredCells
from coatingpermits.templatetags.pages import result_key
from coatingpermits.templatetags.repeated import result_links
from coatingpermits.web.access import Request, allow
from coatingpermits.web.addresses import address
from coatingpermits.web.compliance.pages import LivePages
from coatingpermits.web.editing import attempt, way_back
from coatingpermits.web.exports.lists import (
    importable,
)
from coatingpermits.web.exports.offers import render_offering
from coatingpermits.web.usage.forms import ColumnForm
from coatingpermits.web.usage.lists import grid_list

TAB = "Usage"
_MOST_EDITS = 500


def storage_key(request: Request) -> str:
    """Names the user's unsaved cells in the browser, apart from other users' and other installations'."""
    return f"cells:{salted_hmac('cells', f'{request.user.pk}:{request.facility.pk}').hexdigest()[:16]}:"


@allow(Access.RECORDS)
def current_grid(request: Request, facility: Facility) -> HttpResponse:
    return redirect(address("grid", facility, usage.month_to_enter(facility)))


def _added(request: Request) -> list[Column]:
    added = []
    for key in request.GET.getlist("add"):
        with suppress(ValueError):
            added.append(Column.parse(key))
    asked = ColumnForm(request.GET, facility=request.facility)
    return [*added, asked.column()] if asked.is_valid() else added


def _results(facility: Facility, read: Read, month: Month) -> dict[str, str]:
    """For each line and day, and for the line's month as a whole: its findings, as HTML."""
    ledger, ids, pages = read.ledger, read.outline.unit_ids, LivePages(facility, month)
    lines = [each for each in ledger.site.lines if overlaps(month, each.started, each.ended)]
    running = {each.id for each in lines}
    booths = {each.id for each in lines if is_booth(each, month)}
    periods = set(map(str, (month, *month.days)))

    def beside(finding: Finding) -> list[str]:
        if finding.line:
            return [finding.line] if finding.line in running else []
        is_pooled = finding.limit.operations not in (None, Operations.TOGETHER)
        covered = (each.id for each in lines if finding.limit.covers(each.id))
        return [each for each in covered if not (is_pooled and each in booths)]

    placed: dict[str, list[Finding]] = defaultdict(list)
    for finding in compliance.daily_findings(ledger, month):
        for line in beside(finding) if finding.period in periods else ():
            placed[result_key(finding.period, ids[line])].append(finding)
    return {key: result_links(found, pages, in_grid=True) for key, found in placed.items()}


def _entries(facility: Facility, month: Month) -> Iterable[Entry]:
    rows = models.Entry.objects.filter(in_months("period", month, month), facility=facility)
    return map(records.entry, rows.select_related("line", "product", "added_to"))


@allow(Access.RECORDS)
def month_grid(request: Request, facility: Facility, month: Month) -> HttpResponse:
    if month > facility.this_month:
        return redirect(address("grid", facility, facility.this_month))
    added, read = _added(request), compliance.read_for_days(facility, month)
    grid = grids.month_grid(facility, read, month, added)
    mode = request.GET.get("by", "month" if grid.by_month else "day")
    context = {
        "grid": grid,
        "by_month": mode == "month",
        "periods": [month, *month.days],
        "results": _results(facility, read, month),
        "added": added,
        "has_times": facility.state == "TX" or has_windows(facility),
        "column_form": ColumnForm(facility=facility),
        "has_products": models.Product.objects.filter(facility=facility).exists(),
        "pages": LivePages(facility, month),
        "save_url": address("save_cells", facility, month=month),
        "storage_key": storage_key(request),
        "tab": TAB,
    }
    entries = importable("Entries", layouts.USAGE, lambda: _entries(facility, month))
    cells = grid_list("Grid", [*grid.lines, *grid.sources], [month, *month.days])
    return render_offering(request, "usage/grid.html", context, entries, cells)


@allow(Access.RECORDS)
def opening_totals(request: Request, facility: Facility) -> HttpResponse:
    groups, months = grids.opening_grid(facility), grids.opening_months(facility)
    context = {
        "groups": groups,
        "periods": months,
        "has_standard": has_standard(facility),
        "save_url": address("save_cells", facility),
        "storage_key": storage_key(request),
        "tab": TAB,
    }
    return render_offering(
        request, "usage/opening.html", context, grid_list("Opening totals", groups, months)
    )


def _edits(body: bytes) -> list[Edit]:
    edits = [Edit(each["key"], each["text"], list(each["seen"])) for each in json.loads(body)["edits"]]
    texts = [text for edit in edits for text in (edit.key, edit.text, *edit.seen)]
    if len(edits) > _MOST_EDITS or not all(isinstance(text, str) for text in texts):
        raise ValueError
    return edits


@allow(Access.RECORDS)
@require_POST
def save(request: Request, facility: Facility) -> HttpResponse:
    """With `month`, also answers with that month's grid as it now stands, whoever changed it."""
    try:
        edits = _edits(request.body)
        month = Month.parse(request.GET["month"]) if "month" in request.GET else None
    except (ValueError, KeyError, TypeError):
        return HttpResponseBadRequest("This is not a list of changed cells.")
    saved = save_cells(request.user, facility, edits)
    answer: dict[str, Any] = {"saved": {key: asdict(result) for key, result in saved.items()}}
    if month:
        read = compliance.read_for_days(facility, month)
        texts, totals = StoredCells(read, [month]).texts_and_totals()
        answer |= {"cells": texts, "totals": totals, "results": _results(facility, read, month)}
    return JsonResponse(answer)


@allow(Access.RECORDS)
@require_POST
def set_idle(request: Request, facility: Facility, month: Month, pk: int) -> HttpResponse:
    unit, idle = get_object_or_404(models.Unit, facility=facility, pk=pk), request.POST.get("idle") == "yes"
    done = f"{unit.code} is {'marked' if idle else 'no longer marked'} idle in {month.label}."
    attempt(request, lambda: usage.set_idle(request.user, unit, month, idle), done)
    return redirect(way_back(request, address("grid", facility, month)))
