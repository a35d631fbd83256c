"""Sets the unit and density in which a line's recovered solvent is entered."""

from collections.abc import Iterator

from django import forms
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from calculations.periods import Month
from calculations.units import DENSITY_UNITS, USAGE_UNITS, Measure
from coatingpermits import models
from coatingpermits.models import Facility
from coatingpermits.models.facilities import LINES
from coatingpermits.services import grids, recovery
from coatingpermits.services.access import Access
from coatingpermits.services.writes import Refused
from coatingpermits.web.access import Request, allow
from coatingpermits.web.addresses import address
from coatingpermits.web.editing import posted
from coatingpermits.web.fields import NumberField
from coatingpermits.web.usage.forms import show_refusal
from coatingpermits.web.usage.grid import TAB


class MeasureForm(forms.Form):
    intro = (
        "These head the column in the grid, and every amount typed under them is stored with them. "
        "A later month starts with the last ones used."
    )

    unit = forms.ChoiceField(label="Amounts are in", choices=[(unit, unit) for unit in USAGE_UNITS])
    density = NumberField(label="Density of the solvent", required=False, help_text="A weight needs none.")
    density_unit = forms.ChoiceField(
        label="Unit of the density",
        choices=[(unit, "specific gravity" if unit == "SG" else unit) for unit in DENSITY_UNITS],
    )
    entered = forms.ChoiceField(
        label="The amounts already entered in this month",
        widget=forms.RadioSelect,
        choices=[
            ("keep", "Stay as they are. Add a column for the days to come"),
            ("correct", "Had the wrong unit or density. Give them these, and keep their numbers"),
        ],
    )

    def rows(self) -> Iterator[list[forms.BoundField]]:
        yield [self[name] for name in ("unit", "density", "density_unit")]
        if "entered" in self.fields:
            yield [self["entered"]]


@allow(Access.RECORDS)
def measure(request: Request, facility: Facility, month: Month, pk: int) -> HttpResponse:
    line = get_object_or_404(models.Unit, LINES, facility=facility, pk=pk)
    last = grids.last_recovery_column(line, month)
    initial: dict[str, object] = {"unit": last.unit, "density_unit": "kg/L"}
    if last.density:
        initial |= {"density": last.density.value, "density_unit": last.density.unit}
    form = MeasureForm(*posted(request), initial=initial)
    if not recovery.records_of(line, month):
        del form.fields["entered"]
    by = request.GET.get("by")
    if form.is_valid():
        values = form.cleaned_data
        density = None if values["density"] is None else Measure(values["density"], values["density_unit"])
        correct = values.get("entered") == "correct"
        try:
            column = recovery.set_measure(request.user, line, month, values["unit"], density, correct)
        except Refused as refusal:
            show_refusal(form, refusal)
        else:
            return redirect(address("grid", facility, month, by=by, add=column.key))
    context = {
        "form": form,
        "title": f"Recovered solvent on {line.code}, {month.label}",
        "back": address("grid", facility, month, by=by),
        "tab": TAB,
    }
    return render(request, "form.html", context)
