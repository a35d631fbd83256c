"""A line's dated work area. It is part of the profile, so the agency sees it unsent."""

from dataclasses import asdict, dataclass, fields, replace
from datetime import timedelta
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from calculations.conditions import Condition
from calculations.periods import period_label
from calculations.records import Opening, WorkArea
from calculations.terms import ParticulateControl
from calculations.texas import conditions, work_areas
from calculations.worksheet import Worksheet
from coatingpermits import models
from coatingpermits.models import Facility
from coatingpermits.models.facilities import LINES
from coatingpermits.services import facilities, records
from coatingpermits.services.access import Access
from coatingpermits.web.access import Request, allow
from coatingpermits.web.addresses import address
from coatingpermits.web.editing import attempt, form_page, posted
from coatingpermits.web.fields import DayField, NumberField
from coatingpermits.web.forms import RecordForm
from coatingpermits.web.monitoring.forms import row_forms, row_records

_TAB = "Facility"


class OpeningForm(forms.Form):
    width_ft = NumberField(label="Width, ft", required=False)
    height_ft = NumberField(label="Height, ft", required=False)
    diameter_ft = NumberField(label="Or, if round: diameter, ft", required=False)

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        if self.errors or (opening := Opening(**values)) == Opening():
            return values
        return values | {"record": opening}


def _number(label: str, help_text: str = "") -> NumberField:
    return NumberField(label=label, help_text=help_text, required=False)


class WorkAreaForm(RecordForm):
    noun = "a work area"
    intro = (
        "It holds from its date until the line's next one. After a change to the booth, add another, so that "
        "earlier months keep the figures that they had. A blank is unknown."
    )
    layout = (
        "effective_from sprays",
        "stack_height_ft building_height_ft discharges_vertically",
        "exhaust_cfm makeup_cfm",
        "total_enclosure",
        "particulate_control filter_limit_fpm most_pressure_drop_in",
    )

    effective_from = DayField()
    sprays = forms.NullBooleanField(label="Is any coating sprayed here?", required=False)
    exhaust_cfm = _number("Exhaust fan, ft³/min")
    makeup_cfm = _number("Makeup air, ft³/min", "Air that a fan blows in. Type 0 for none.")
    total_enclosure = forms.BooleanField(
        label=f"It is claimed as a total enclosure, which needs {work_areas.TOTAL_ENCLOSURE_FPM} ft/min",
        required=False,
    )
    stack_height_ft = _number("Stack height, ft", "Above the ground.")
    building_height_ft = _number("Building height, ft")
    discharges_vertically = forms.NullBooleanField(
        label="Does it discharge straight up?", help_text="No, if a rain cap is in the way.", required=False
    )
    particulate_control = forms.TypedChoiceField(
        label="Overspray is caught by",
        choices=[("", "Unknown"), *ParticulateControl.choices()],
        coerce=ParticulateControl,
        empty_value=None,
        required=False,
    )
    filter_limit_fpm = _number("Highest filter velocity, ft/min", "If the maker gives one.")
    most_pressure_drop_in = _number("Highest pressure drop", "The maker's, in inches of water.")

    class Meta(RecordForm.Meta):
        model = models.Unit
        fields = ()

    def __init__(self, *args: Any, area: WorkArea, corrects: bool, **kwargs: Any) -> None:
        self.area, self.replacing = area, area.effective_from if corrects else None
        super().__init__(*args, initial=dict(vars(area)), **kwargs)

    def prepare(self) -> None:
        self.tables = {}
        if self.instance.enclosed is False:
            self.fields = {name: self.fields[name] for name in ("version", "effective_from", "sprays")}
            return
        for name in ("openings", "filters"):
            rows = [asdict(each) for each in getattr(self.area, name)]
            self.tables[name] = row_forms(OpeningForm, self.data if self.is_bound else None, rows, name, 1)

    def clean(self) -> dict[str, Any]:
        if not all(rows.is_valid() for rows in self.tables.values()):
            raise ValidationError("See the marked sizes.")
        return self.cleaned_data

    def show(self, problems: Any) -> None:
        super().show(
            each._replace(message=f"{each.field.capitalize()}. {each.message}")
            if each.field in self.tables
            else each
            for each in problems
        )

    def store(self) -> None:
        values: dict[str, Any] = self.cleaned_data | {
            name: row_records(rows) for name, rows in self.tables.items()
        }
        area = replace(
            self.area, **{each.name: values[each.name] for each in fields(WorkArea) if each.name in values}
        )
        facilities.save_work_area(self.user, self.instance, area, self.replacing)


@dataclass(frozen=True)
class Shown:
    area: WorkArea
    conditions: list[Condition]
    working: Worksheet


def shown(unit: models.Unit) -> list[Shown]:
    """The latest first, each as it stood on its last day, or stands today."""
    line, found, last = records.line(unit), [], None
    for area in reversed(line.work_areas):
        work = Worksheet()
        work_areas.face_velocity(area, work)
        work_areas.filter_velocity(area, work)
        day = last or max(unit.facility.today, area.effective_from)
        found.append(Shown(area, conditions.of_line(line, day), work))
        last = area.effective_from - timedelta(days=1)
    return found


def _line(facility: Facility, pk: int) -> models.Unit:
    return get_object_or_404(models.Unit.objects.filter(LINES), facility=facility, pk=pk)


def _asked(request: Request, line: models.Unit) -> WorkArea | None:
    """The one of the date in the address, or else the latest."""
    areas = {str(each.effective_from): each for each in line.work_areas}
    if "from" in request.GET and request.GET["from"] not in areas:
        raise Http404
    return areas.get(request.GET.get("from", max(areas, default="")))


def _form_page(request: Request, line: models.Unit, area: WorkArea, corrects: bool) -> HttpResponse:
    facility = request.facility
    form = WorkAreaForm(
        *posted(request), instance=line, area=area, corrects=corrects, user=request.user, facility=facility
    )
    return form_page(
        request,
        form,
        lambda: address("profile", facility, fragment="work-areas"),
        "texas/work_area_form.html",
        tab=_TAB,
        title=f"{'Change the' if corrects else 'Add a'} work area of {line}",
        delete_url=corrects and f"{address('delete_work_area', facility, line)}?from={area.effective_from}",
    )


@allow(Access.EDIT_PROFILE)
def new_work_area(request: Request, facility: Facility, pk: int) -> HttpResponse:
    line = _line(facility, pk)
    last = None if "earlier" in request.GET else _asked(request, line)
    area = replace(last, effective_from=facility.today) if last else WorkArea(line.started)
    return _form_page(request, line, area, corrects=False)


@allow(Access.EDIT_PROFILE)
def edit_work_area(request: Request, facility: Facility, pk: int) -> HttpResponse:
    line = _line(facility, pk)
    area = _asked(request, line)
    return _form_page(request, line, area or WorkArea(line.started), corrects=area is not None)


@allow(Access.EDIT_PROFILE)
def delete_work_area(request: Request, facility: Facility, pk: int) -> HttpResponse:
    line, back = _line(facility, pk), address("profile", facility, fragment="work-areas")
    if (area := _asked(request, line)) is None:
        return redirect(back)
    label = f"Work area of {line.code} from {period_label(area.effective_from)}"
    if request.method == "POST" and attempt(
        request,
        lambda: facilities.delete_work_area(request.user, line, area.effective_from),
        f"Deleted: {label}.",
    ):
        return redirect(back)
    return render(
        request, "delete.html", {"noun": WorkAreaForm.noun, "label": label, "back": back, "tab": _TAB}
    )
