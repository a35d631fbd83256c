from dataclasses import asdict
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from calculations.control_validation import monitor_problems, run_problems
from calculations.records import GasStream, StackRun, TemperatureMonitor
from calculations.stack_tests import RUNS_NEEDED
from calculations.terms import MonitorPlace, StreamKind
from coatingpermits import models
from coatingpermits.models.fields import NAME_LENGTH
from coatingpermits.services import facilities
from coatingpermits.services.writes import Refused
from coatingpermits.web.facilities.operating_limits import ControlledForm
from coatingpermits.web.fields import DayField, NumberField
from coatingpermits.web.forms import RecordForm

_MOST_ROWS = 50


def row_forms(
    form: type[forms.Form], data: Any, initial: list[dict[str, Any]], prefix: str, extra: int
) -> Any:
    kind = forms.formset_factory(form, extra=extra, max_num=_MOST_ROWS, absolute_max=_MOST_ROWS)
    # A posted row is never compared with what it held: a row that is blank is simply left out.
    return kind(data, initial=initial if data is None else None, prefix=prefix)


def row_records(rows: Any) -> tuple[Any, ...]:
    return tuple(row.cleaned_data["record"] for row in rows if "record" in row.cleaned_data)


class StreamForm(forms.Form):
    kind = forms.ChoiceField(
        label="Gas stream", choices=[("", "---------"), *StreamKind.choices()], required=False
    )
    name = forms.CharField(label="Where it was sampled", max_length=NAME_LENGTH, required=False)
    ppm_carbon = NumberField(label="VOC, ppm as carbon", required=False)
    dscm_per_hour = NumberField(label="Flow, dscm/h", required=False)

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        if self.errors or (
            values["ppm_carbon"] is None and values["dscm_per_hour"] is None and not values["name"]
        ):
            return values
        if blank := [name for name in ("kind", "ppm_carbon", "dscm_per_hour") if values[name] in (None, "")]:
            raise ValidationError(dict.fromkeys(blank, "Fill this in, or clear the row."))
        values["kind"] = StreamKind(values["kind"])
        return values | {"record": GasStream(**values)}


class RunForm(forms.Form):
    minutes = NumberField(label="Sampling time, minutes", required=False)
    sample_dscm = NumberField(label="Sample volume, dscm", required=False)

    def __init__(self, data: Any, number: int, run: StackRun | None) -> None:
        super().__init__(data, prefix=f"run{number}", initial=asdict(run) if run else None)
        self.number = number
        streams = [asdict(each) for each in run.streams] if run else [{"kind": each} for each in StreamKind]
        self.streams = row_forms(StreamForm, data, streams, f"run{number}-streams", 0)

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        if not self.streams.is_valid():
            raise ValidationError("See the marked gas streams.")
        if self.errors or (run := StackRun(row_records(self.streams), **values)) == StackRun(()):
            return values
        if problems := list(run_problems(run)):
            raise ValidationError(problems)
        return values | {"record": run}

    @property
    def is_spare(self) -> bool:
        """One more than is needed, which stays folded away until it is used."""
        return self.number > RUNS_NEEDED and not (
            self.initial or self.errors or (self.is_bound and row_records([self]))
        )


class StackTestForm(ControlledForm):
    noun = "a stack test"
    intro = (
        "Its runs give the line's efficiencies from its date until the next test. After a new test, add "
        "another, so that earlier months keep the figures that they had."
    )
    layout = ("line effective_from", "device basis", "capture_pct test_approval", "cleanup_captured")

    class Meta(RecordForm.Meta):
        model = models.Control
        fields = (
            "line",
            "effective_from",
            "device",
            "basis",
            "capture_pct",
            "test_approval",
            "cleanup_captured",
        )
        labels = {"basis": "Test report"}
        help_texts = {
            "basis": "Such as its date and number.",
            "capture_pct": "Only if no stream straight to the air was measured, as with Appendix G.",
            "test_approval": "Only if the agency gave one. Cite its letter.",
        }

    def prepare(self) -> None:
        self.fields["device"].required = True
        if self.is_new:
            devices = models.Device.objects.filter(facility=self.facility)
            self.initial["device"] = devices[0] if len(devices) == 1 else None
        super().prepare()
        stored = dict(enumerate(self.instance.runs, 1))
        self.runs = [
            RunForm(self.data if self.is_bound else None, number, stored.get(number))
            for number in range(1, max(RUNS_NEEDED, len(stored)) + 2)
        ]

    def is_valid(self) -> bool:
        runs = [run.is_valid() for run in self.runs]
        return super().is_valid() and all(runs)

    def store(self) -> None:
        if not (runs := row_records(self.runs)):
            raise Refused("Enter the gas streams of at least one run.")
        self.instance.runs, self.instance.destruction_pct = runs, None
        super().store()


class MonitorForm(forms.Form):
    place = forms.ChoiceField(choices=[("", "---------"), *MonitorPlace.choices()])
    has_recorder = forms.NullBooleanField(label="Continuous recorder")
    temperature_c = NumberField(label="Temperature measured, °C", required=False)
    accuracy_c = NumberField(label="Accuracy, ± °C", required=False)
    accuracy_pct = NumberField(label="Accuracy, ± %", required=False)
    calibrated = DayField(label="Last calibrated", required=False)

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        if self.errors:
            return values
        values["place"] = MonitorPlace(values["place"])
        monitor = TemperatureMonitor(**values)
        if problems := dict(monitor_problems(monitor)):
            raise ValidationError(problems)
        return values | {"record": monitor}


class MonitorsForm(RecordForm):
    intro = (
        "Give each monitor's accuracy as its maker states it: in degrees, in percent of the reading, or both "
        "where it is the greater of the two. A blank is unknown."
    )

    class Meta(RecordForm.Meta):
        model = models.Device
        fields = ()

    def prepare(self) -> None:
        stored = [asdict(each) for each in self.instance.monitors]
        self.monitors = row_forms(MonitorForm, self.data if self.is_bound else None, stored, "monitors", 1)
        for row in self.monitors:
            row.empty_permitted = True

    def is_valid(self) -> bool:
        return all([self.monitors.is_valid(), super().is_valid()])

    def store(self) -> None:
        self.instance.monitors = row_records(self.monitors)
        facilities.save_device(self.user, self.instance)
