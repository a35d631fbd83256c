"""The pages that import a data logger's file, and delete a month of its readings."""

from collections.abc import Iterator

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import path

from calculations.periods import Month, period_label
from coatingpermits import models
from coatingpermits.models import Facility
from coatingpermits.readers.logger_files import VALUE
from coatingpermits.readers.problems import quoted
from coatingpermits.services import logger_imports
from coatingpermits.services.access import Access
from coatingpermits.services.usage import closing_of
from coatingpermits.web.access import Request, allow
from coatingpermits.web.addresses import address
from coatingpermits.web.editing import attempt, posted
from coatingpermits.web.mmmm.frame import ROOT, page
from coatingpermits.web.mmmm.logger_form import LoggerForm

SECTION = "mmmm_monitoring"
_MONTHS_LISTED = 12


def _sentences(done: logger_imports.Imported) -> Iterator[str]:
    first, last = (f"{period_label(each.date())} {each:%H:%M}" for each in (done.first, done.last))
    yield f"Readings added: {done.added:,}. Already there: {done.already_there:,}."
    yield f"The readings run from {first} to {last}, by the plant's clock."
    yield f"The column {quoted(done.log.column)} was read in {done.log.readings[0][0].unit}."
    for why, rows in (("with no reading", done.log.missing), ("as impossible", done.log.impossible)):
        if rows:
            shown = quoted(text) if (text := rows[0].text(VALUE)) else "blank"
            yield f"Skipped {why}: {len(rows):,}, the first at row {rows[0].number} ({shown})."
    if done.log.of_other_monitors:
        yield f"Skipped as another line's or device's: {done.log.of_other_monitors:,}."


def _open_months(facility: Facility) -> list[Month]:
    """The latest that have readings."""
    closed = set(models.Closing.objects.filter(facility=facility).values_list("month", flat=True))
    found = {
        month
        for series in models.Series.objects.filter(facility=facility)
        for month in logger_imports.months_of(series)
        if month not in closed and logger_imports.readings_in(series, month).exists()
    }
    return sorted(found, reverse=True)[:_MONTHS_LISTED]


@allow(Access.RECORDS)
def import_readings(request: Request, facility: Facility) -> HttpResponse:
    form = LoggerForm(*posted(request), facility=facility, initial=request.GET.dict())
    in_place = "HX-Request" in request.headers
    if done := form.submit(request.user):
        messages.success(request, " ".join(_sentences(done)))
        target = address("mmmm_blocks", facility, Month.of(done.last))
        return HttpResponse(headers={"HX-Redirect": target}) if in_place else redirect(target)
    if form.files and not in_place and "file" not in form.errors:
        form.add_error("file", "Choose the file again: a browser does not keep it.")
    return page(request, "logger", SECTION, form=form, months=_open_months(facility))


@allow(Access.RECORDS)
def delete_readings(request: Request, facility: Facility, month: Month) -> HttpResponse:
    every = models.Series.objects.filter(facility=facility)
    if request.method == "POST":
        series = next((each for each in every if str(each.pk) == request.POST.get("series")), None)
        if series is None:
            messages.error(request, "This monitor has no readings any more.")
        elif attempt(
            request,
            lambda: logger_imports.delete_readings(request.user, series, month),
            f"Deleted: {series}, {month.label}.",
        ):
            return redirect(address("mmmm_import_readings", facility))
    counts = [
        (each, count) for each in every.all() if (count := logger_imports.readings_in(each, month).count())
    ]
    return page(
        request, "logger_delete", SECTION, month=month, counts=counts, closed=closing_of(facility, month)
    )


urlpatterns = [
    path(f"{ROOT}readings/import/", import_readings, name="mmmm_import_readings"),
    path(f"{ROOT}readings/<month:month>/delete/", delete_readings, name="mmmm_delete_readings"),
]
