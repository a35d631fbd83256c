"""The operating limits of subpart MMMM, as a part of any form that saves a line's control."""

from collections.abc import Iterator
from typing import Any

from django import forms

from calculations.mmmm.in_force import timeline
from calculations.mmmm.operating_limits import PARAMETERS_OF
from calculations.mmmm.terms import Parameter
from calculations.mmmm.validation import problems
from calculations.records import OperatingLimit
from calculations.terms import DeviceType
from coatingpermits import models
from coatingpermits.services import facilities, records
from coatingpermits.services.loading import has_standard
from coatingpermits.web.fields import NumberField
from coatingpermits.web.forms import RecordForm, show_when

_OUTLET = Parameter.OUTLET_TEMPERATURE
_ROWS = (
    *((each,) for each in Parameter if not each.is_of_capture),
    (Parameter.CAPTURE_FLOW, Parameter.DUCT_PRESSURE),
    (Parameter.FACE_VELOCITY, Parameter.ENCLOSURE_PRESSURE_DROP),
)


def _stored(control: models.Control) -> dict[Parameter, OperatingLimit]:
    found = {each.parameter: each for each in control.operating_limits}
    if control.max_outlet_temperature_f is not None:
        found.setdefault(_OUTLET, OperatingLimit(_OUTLET, control.max_outlet_temperature_f, "°F"))
    return found


class OperatingLimitsForm(forms.Form):
    """A box for each parameter of the facility's devices. The page shows those of the device chosen."""

    def __init__(self, data: Any, facility: models.Facility, start: models.Control) -> None:
        super().__init__(data, prefix="limit")
        stored, devices = _stored(start), list(models.Device.objects.filter(facility=facility))
        for parameter in Parameter:
            fitting = [
                each.pk
                for each in devices
                if parameter.is_of_capture
                or parameter in PARAMETERS_OF.get(DeviceType(each.type), ())
                or (parameter in stored and each.pk == start.device_id)
            ]
            for name, field in self._boxes(parameter, stored.get(parameter)) if fitting else ():
                show_when(field, device=fitting, material_balance=[""])
                self.fields[name] = field

    @staticmethod
    def _boxes(parameter: Parameter, limit: OperatingLimit | None) -> Iterator[tuple[str, forms.Field]]:
        label = f"{'Highest' if parameter is _OUTLET else 'Lowest'} {parameter.label.lower()}"
        value = NumberField(label=label, required=False, initial=limit and limit.value)
        if parameter is Parameter.DUCT_PRESSURE:
            value.help_text = "A negative figure is the least suction."
        yield parameter, value
        if parameter.is_temperature:
            units = {unit: unit for unit in parameter.units}
            unit = forms.ChoiceField(
                label="Unit", choices=units, required=False, initial=limit and limit.unit
            )
            yield f"{parameter}_unit", unit
        else:
            value.label = f"{label}, {parameter.units[0]}"

    def rows(self) -> Iterator[list[forms.BoundField]]:
        for row in _ROWS:
            names = [name for each in row for name in (each, f"{each}_unit") if name in self.fields]
            if names:
                yield [self[name] for name in names]

    def clean(self) -> None:
        values = self.cleaned_data
        self.limits = [
            OperatingLimit(each, values[each], values.get(f"{each}_unit") or each.units[0])
            for each in Parameter
            if values.get(each) is not None
        ]
        for limit in self.limits:
            for problem in problems(limit):
                self.add_error(limit.parameter, problem.message)

    def apply_to(self, control: models.Control) -> None:
        """A condenser's limit in °F has a column of its own, which site folders also write."""
        outlet = next((each for each in self.limits if (each.parameter, each.unit) == (_OUTLET, "°F")), None)
        control.max_outlet_temperature_f = outlet.value if outlet else None
        control.operating_limits = tuple(each for each in self.limits if each is not outlet)


class ControlledForm(RecordForm):
    """Its template includes `facilities/operating_limits.html`."""

    switch_others = forms.BooleanField(
        label="Switch the device's other lines too, from the same date",
        help_text="This replaces any control that they have from that very date. A line that leaves a "
        "material balance has unknown efficiencies until you give them.",
        required=False,
    )

    limits: OperatingLimitsForm | None = None

    def prepare(self) -> None:
        start = (self._latest() if self.is_new else None) or self.instance
        if _stored(start) or has_standard(self.facility):
            self.limits = OperatingLimitsForm(self.data if self.is_bound else None, self.facility, start)
            if self.is_new and start.device_id:
                self.initial["device"] = start.device_id

    def _latest(self) -> models.Control | None:
        """With any limits that a test has set since: a new efficiency must not end those unnoticed."""
        line, controls = str(self.initial.get("line")), models.Control.objects.filter(facility=self.facility)
        latest = controls.filter(line=int(line)).last() if line.isdecimal() else None
        if latest:
            latest.max_outlet_temperature_f = None
            latest.operating_limits = timeline(records.line(latest.line))[-1].limits
        return latest

    def is_valid(self) -> bool:
        return all([self.limits is None or self.limits.is_valid(), super().is_valid()])

    def store(self) -> None:
        if self.limits:
            self.limits.apply_to(self.instance)
        facilities.save_control(self.user, self.instance, self.cleaned_data["switch_others"])
