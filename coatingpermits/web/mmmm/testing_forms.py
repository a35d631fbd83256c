"""The form of a performance test, with its runs."""

from dataclasses import asdict
from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from calculations.mmmm.formulas import TEST_RUNS
from calculations.mmmm.terms import CaptureProtocol, Parameter
from calculations.mmmm.test_validation import material_problems
from calculations.records import CaptureRun, RunAverages, RunMaterial, StackRun
from calculations.terms import StreamKind
from coatingpermits import models
from coatingpermits.models.fields import NAME_LENGTH
from coatingpermits.services import subpart
from coatingpermits.web.fields import NumberField
from coatingpermits.web.forms import RecordForm, show_when
from coatingpermits.web.monitoring.forms import RunForm, StreamForm, row_forms, row_records

_BLANK = ("", "---------")
_FILL_IN = "Fill this in, or clear the row."
_MEASURED = (CaptureProtocol.LIQUID_TO_UNCAPTURED_GAS, CaptureProtocol.GAS_TO_GAS)
_DEVICE_STREAMS = (StreamKind.INLET, StreamKind.OUTLET)


class MaterialForm(forms.Form):
    name = forms.CharField(label="Material used", max_length=NAME_LENGTH, required=False)
    gallons = NumberField(label="Gallons", required=False)
    density_lb_gal = NumberField(label="Density, lb/gal", required=False)
    tvh_wt_pct = NumberField(label="TVH, weight %", required=False)

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        blank = [name for name, value in values.items() if value in (None, "")]
        if self.errors or len(blank) == len(values):
            return values
        if problems := dict.fromkeys(blank, _FILL_IN) or dict(material_problems(RunMaterial(**values))):
            raise ValidationError(problems)
        return values | {"record": RunMaterial(**values)}


class CaptureRunForm(forms.Form):
    minutes = NumberField(label="Length, minutes", required=False)
    captured_lb = NumberField(label="TVH captured, lb", required=False)
    uncaptured_lb = NumberField(label="TVH not captured, lb", required=False)

    def __init__(self, data: Any, number: int, run: CaptureRun | None) -> None:
        super().__init__(data, prefix=f"capture{number}", initial=asdict(run) if run else None)
        self.number = number
        show_when(self.fields["captured_lb"], protocol=[CaptureProtocol.GAS_TO_GAS])
        prefix, stored = f"{self.prefix}-materials", [asdict(each) for each in run.materials] if run else []
        # The page does not send the table while it is hidden.
        is_sent = data is not None and f"{prefix}-TOTAL_FORMS" in data
        self.materials = row_forms(
            MaterialForm, data if is_sent else None, stored, prefix, 0 if stored else 2
        )

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        if self.materials.is_bound and not self.materials.is_valid():
            raise ValidationError("See the marked materials.")
        materials = row_records(self.materials) if self.materials.is_bound else ()
        if self.errors or (not materials and all(each is None for each in values.values())):
            return values
        if values["uncaptured_lb"] is None:
            raise ValidationError({"uncaptured_lb": "Fill this in, or clear the run."})
        return values | {"record": CaptureRun(**values, materials=materials)}


class DeviceStreamForm(StreamForm):
    kind = forms.ChoiceField(
        label="Gas stream", choices=[_BLANK, *((n.value, n.label) for n in _DEVICE_STREAMS)], required=False
    )
    ppm_carbon = NumberField(label="Organics, ppm as carbon", required=False)


class RemovalRunForm(RunForm):
    def __init__(self, data: Any, number: int, run: StackRun | None) -> None:
        super().__init__(data, number, run)
        del self.fields["sample_dscm"]
        streams = [asdict(each) for each in run.streams] if run else [{"kind": n} for n in _DEVICE_STREAMS]
        self.streams = row_forms(DeviceStreamForm, data, streams, self.streams.prefix, 0)


class AveragesForm(forms.Form):
    """`with_runs` adds a column for each run."""

    parameter = forms.ChoiceField(
        label="What was monitored", choices=[_BLANK, *Parameter.choices()], required=False
    )
    unit = forms.ChoiceField(
        choices=[_BLANK, *{unit: unit for each in Parameter for unit in each.units}.items()], required=False
    )

    @classmethod
    def with_runs(cls, count: int) -> type["AveragesForm"]:
        runs = {f"run{n}": NumberField(label=f"Run {n}", required=False) for n in range(1, count + 1)}
        return type(cls.__name__, (cls,), runs)

    @staticmethod
    def initial_of(given: RunAverages) -> dict[str, Any]:
        return asdict(given) | {f"run{number}": each for number, each in enumerate(given.averages, 1)}

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        averages = tuple(each for each in values.values() if isinstance(each, Decimal))
        if self.errors or not (values["parameter"] or averages):
            return values
        if not values["parameter"]:
            raise ValidationError({"parameter": _FILL_IN})
        parameter = Parameter(values["parameter"])
        unit = values["unit"] or ("" if parameter.is_temperature else parameter.units[0])
        if unit not in parameter.units:
            raise ValidationError({"unit": f"Choose {' or '.join(parameter.units)}."})
        return values | {"record": RunAverages(parameter, unit, averages)}


class PerformanceTestForm(RecordForm):
    noun = "a performance test"
    intro = (
        "It may cover capture, removal or both. If it meets every condition, it sets the line's efficiencies "
        "and operating limits from its date. A condition that is left blank keeps it from passing. "
        "The agency sees a test and its report as soon as you save it."
    )
    layout = (
        "line day",
        "tester methods",
        "operating_conditions",
        "document",
        "protocol",
        "enclosure production_run_minutes",
        "meets_method_204",
        "holds_everything",
    )

    class Meta(RecordForm.Meta):
        model = models.PerformanceTest
        fields = (
            "line",
            "day",
            "tester",
            "methods",
            "operating_conditions",
            "document",
            "protocol",
            "enclosure",
            "production_run_minutes",
            "meets_method_204",
            "holds_everything",
        )
        labels = {
            "protocol": "How capture was tested",
            "holds_everything": "It holds all coating, drying and cleaning, and vents only to the device",
        }
        help_texts = {
            "day": "The day of its last run.",
            "methods": "Such as Methods 2, 25A and 204D.",
            "operating_conditions": "What the line was doing, and why that is typical of it.",
            "production_run_minutes": "For one part to go from the start of the line to its end.",
        }

    def prepare(self) -> None:
        protocols: Any = self.fields["protocol"]
        protocols.choices = [("", "Capture was not tested"), *CaptureProtocol.choices()]
        show_when(self.fields["meets_method_204"], protocol=CaptureProtocol)
        show_when(self.fields["holds_everything"], protocol=[CaptureProtocol.TOTAL_ENCLOSURE])
        for name in ("enclosure", "production_run_minutes"):
            show_when(self.fields[name], protocol=_MEASURED)

        data, test = self.data if self.is_bound else None, self.instance
        self.capture_runs = [CaptureRunForm(data, *each) for each in _numbered(test.capture_runs)]
        self.removal_runs = [RemovalRunForm(data, *each) for each in _numbered(test.removal_runs)]
        counts = (len(self.capture_runs), len(self.removal_runs), *(len(n.averages) for n in test.parameters))
        stored = [AveragesForm.initial_of(each) for each in test.parameters]
        self.averages = row_forms(
            AveragesForm.with_runs(max(counts)), data, stored, "averages", 1 if stored else 2
        )

    def is_valid(self) -> bool:
        parts = [each.is_valid() for each in (*self.capture_runs, *self.removal_runs, self.averages)]
        return super().is_valid() and all(parts)

    def store(self) -> None:
        test = self.instance
        test.capture_runs, test.removal_runs = row_records(self.capture_runs), row_records(self.removal_runs)
        test.parameters = row_records(self.averages)
        subpart.save_test(self.user, test)


def _numbered(runs: tuple[Any, ...]) -> list[tuple[int, Any]]:
    return list(enumerate([*runs, *[None] * (TEST_RUNS - len(runs))], 1))
