from typing import Any

from django import forms

from calculations import catalog
from calculations.findings import unit_text
from calculations.terms import Quantity
from coatingpermits import models
from coatingpermits.services import permits
from coatingpermits.services.access import Access, may
from coatingpermits.web.fields import CasField
from coatingpermits.web.forms import RecordForm


class PermitForm(RecordForm):
    noun = "a permit"
    layout = ("number type", "effective_from expires", "document")

    class Meta(RecordForm.Meta):
        model = models.Permit
        fields = ("number", "type", "effective_from", "expires", "document")

    def store(self) -> None:
        permits.save_permit(self.user, self.instance)


class LimitForm(RecordForm):
    intro = (
        "When a permit changes a limit, give the old one its last day and add the new one, so that earlier "
        "months keep the limit that they had."
    )

    class Meta(RecordForm.Meta):
        model = models.Limit
        fields: tuple[str, ...] = (
            "lines",
            "category",
            "permit",
            "effective_from",
            "effective_to",
            "compare_rounded",
        )
        widgets = {"lines": forms.CheckboxSelectMultiple}
        labels = {"compare_rounded": "Round the result to the limit's digits before comparing"}
        help_texts = {
            "lines": "With none checked it covers the whole site. A VOC content is averaged for each line "
            "by itself; any other quantity is added up over the lines.",
            "category": "Leave it blank to cover every coating.",
            "compare_rounded": "Only if the permit or the agency says so.",
        }

    def prepare(self) -> None:
        self.fields["permit"].empty_label = "Not in a permit"  # type: ignore[attr-defined]
        if self.is_new:
            self.initial["permit"] = models.Permit.objects.filter(facility=self.facility).last()
        if may(self.user, Access.RECORDS, self.facility):
            products = models.Product.objects.filter(facility=self.facility)
            self.suggest("category", products.values_list("category", flat=True))

    def store(self) -> None:
        permits.save_limit(self.user, self.instance, list(self.cleaned_data["lines"]))


class CatalogLimitForm(LimitForm):
    noun = "a limit from the catalog"
    layout = (
        "choice",
        "confirmed",
        "lines",
        "category permit",
        "effective_from effective_to",
        "compare_rounded",
    )

    choice = forms.ChoiceField(label="Rule")
    confirmed = forms.BooleanField(
        label="I have compared the value with the permit or the rule",
        help_text="Needed for a value marked “unchecked”, which was not compared with the rule's text.",
        required=False,
    )

    def prepare(self) -> None:
        super().prepare()
        if not self.is_new:
            # The limit keeps the value that it copied, whatever the catalog says now.
            del self.fields["choice"], self.fields["confirmed"]
            return
        rules = [rule for rule in catalog.rules().values() if rule.state == self.facility.state]
        self.fields["choice"].choices = [("", "---------")] + [  # type: ignore[attr-defined]
            (
                f"{rule.id}|{unit}",
                f"{rule.name}: {value} {unit_text(rule.limit('', unit))} "
                f"({rule.citation}{'' if rule.checked_against else ', unchecked'})",
            )
            for rule in rules
            for unit, value in rule.values.items()
        ]
        if not rules:
            self.fields[
                "choice"
            ].help_text = "The catalog has no values for this state. Add a limit of your own."

    def clean(self) -> dict[str, Any] | None:
        if choice := self.cleaned_data.get("choice"):
            rule_id, unit = choice.split("|")
            rule = catalog.rules()[rule_id]
            if not rule.checked_against and not self.cleaned_data.get("confirmed"):
                self.add_error(
                    "confirmed", f"This value is unchecked. Compare it with {rule.citation} first."
                )
            copy = rule.limit("", unit)
            for name in ("name", "rule", "quantity", "period", "value", "unit", "citation"):
                setattr(self.instance, name, getattr(copy, name))
            for name in ("effective_from", "effective_to"):
                self.cleaned_data[name] = self.cleaned_data.get(name) or getattr(copy, name)
        return super().clean()


class OwnLimitForm(LimitForm):
    noun = "a limit of your own"
    layout = (
        "quantity cas",
        "less_than value unit period",
        "lines",
        "category",
        "name citation",
        "permit effective_from effective_to",
        "compare_rounded",
    )
    units = {quantity.value: quantity.units for quantity in Quantity}

    cas = CasField(label="CAS number", required=False, max_length=20)
    less_than = forms.TypedChoiceField(
        label="It must be",
        choices=[("False", "at most"), ("True", "less than")],
        coerce=lambda text: text == "True",
    )
    unit = forms.ChoiceField(choices={unit: unit for each in units.values() for unit in each})

    class Meta(LimitForm.Meta):
        fields = (
            *LimitForm.Meta.fields,
            "name",
            "quantity",
            "cas",
            "period",
            "value",
            "unit",
            "less_than",
            "citation",
        )
        help_texts = LimitForm.Meta.help_texts | {
            "name": "Leave it blank to name it for its quantity and period.",
            "citation": "The permit term or rule that sets it.",
        }
