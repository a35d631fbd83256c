"""The forms of waste allowances, their containers, and what became of recovered solvent."""

from dataclasses import asdict
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from calculations.mmmm.terms import SolventFate
from calculations.records import Addition
from coatingpermits import models
from coatingpermits.services import usage
from coatingpermits.web.fields import DayField, NumberField
from coatingpermits.web.forms import RecordForm, show_when
from coatingpermits.web.mmmm.logs_forms import LogForm, yes_or_no
from coatingpermits.web.monitoring.forms import row_records

_SAME_EACH_MONTH = ("tsdf_name", "tsdf_address", "tsdf_rules", "amount_method", "hap_method")
_MOST_ADDITIONS = 200


class _OfAMonth(LogForm):
    def prepare(self) -> None:
        super().prepare()
        if not self.initial.get("month"):
            self.initial["month"] = usage.month_to_enter(self.facility)


class WasteForm(_OfAMonth):
    noun = "a waste allowance"
    intro = (
        "Organic HAP in waste that goes to a hazardous waste treatment, storage and disposal facility is "
        "taken off the line's month. It counts once all of this, and its containers, are on record. "
        "Wastewater and solvent that a material balance credits do not belong here."
    )
    layout = (
        "line month organic_hap_lb",
        "tsdf_name tsdf_address",
        "tsdf_rules",
        "amount_method",
        "hap_method",
        "documented",
    )

    class Meta(RecordForm.Meta):
        model = models.Waste
        fields = ("line", "month", "organic_hap_lb", *_SAME_EACH_MONTH, "documented")
        help_texts = {
            "tsdf_rules": "Its subparts of 40 CFR parts 262, 264, 265 and 266.",
            "hap_method": "The source of the data, the method, and how often it is tested.",
            "documented": "An imported folder said so. Once you clear this, only the records here count.",
        }

    def prepare(self) -> None:
        super().prepare()
        if not self.instance.documented:
            del self.fields["documented"]
        last = models.Waste.objects.filter(facility=self.facility).exclude(tsdf_name="").last()
        for name in _SAME_EACH_MONTH if last and self.is_new else ():
            self.initial[name] = getattr(last, name)


class AdditionForm(forms.Form):
    day = DayField(label="Date", required=False)
    gallons = NumberField(label="Gallons added", required=False)

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        blank = [name for name, value in values.items() if value is None]
        if self.errors or len(blank) == len(values):
            return values
        if blank:
            raise ValidationError(dict.fromkeys(blank, "Fill this in, or clear the row."))
        return values | {"record": Addition(**values)}


_Additions = forms.formset_factory(
    AdditionForm, extra=2, max_num=_MOST_ADDITIONS, absolute_max=_MOST_ADDITIONS
)


class ContainerForm(_OfAMonth):
    noun = "a waste container"
    intro = "Weights are without the container. Save it while it fills, and add its shipment later."
    layout = (
        "line month label",
        "pounds organic_hap_wt_pct",
        "shipped manifest",
        "manifest_gallons manifest_pounds",
        "tsdf_name",
    )

    class Meta(RecordForm.Meta):
        model = models.Container
        fields = (
            "line",
            "month",
            "label",
            "pounds",
            "organic_hap_wt_pct",
            "shipped",
            "manifest",
            "manifest_gallons",
            "manifest_pounds",
            "tsdf_name",
        )
        labels = {"label": "Its number or name", "shipped": "Shipped on"}

    def prepare(self) -> None:
        super().prepare()
        stored = None if self.is_bound else [asdict(each) for each in self.instance.additions]
        self.parts = _Additions(self.data if self.is_bound else None, initial=stored, prefix="additions")

    def is_valid(self) -> bool:
        return all([self.parts.is_valid(), super().is_valid()])

    def store(self) -> None:
        self.instance.additions = tuple(sorted(row_records(self.parts), key=lambda each: each.day))
        super().store()


class TransferForm(LogForm):
    noun = "a shipment or reuse of recovered solvent"
    intro = "What became of solvent that a device on a material balance recovered."
    layout = ("line day", "pounds fate", "detail", "reentered", "claimed_as_waste")

    class Meta(RecordForm.Meta):
        model = models.SolventTransfer
        fields = ("line", "day", "pounds", "fate", "detail", "reentered", "claimed_as_waste")
        widgets = {"reentered": yes_or_no()}
        labels = {"reentered": "Is it in the usage entries again?"}
        help_texts = {
            "detail": "The receiver and the shipping paper's number, or the line that used it again.",
            "claimed_as_waste": "The same solvent may not be credited twice, so this is reported.",
        }

    def prepare(self) -> None:
        super().prepare()
        show_when(self.fields["reentered"], fate=[SolventFate.REUSED])
        show_when(self.fields["claimed_as_waste"], fate=[SolventFate.SHIPPED])
