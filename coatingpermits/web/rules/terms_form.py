"""The fields that say what is limited and to how much, which a rule and a plant's own limit share."""

from typing import Any

from django import forms

from calculations.records import Alternative
from calculations.terms import LimitPeriod, Quantity
from calculations.validation import alternative_problems
from coatingpermits.models.fields import TEXT_LENGTH
from coatingpermits.web.fields import CasField, NumberField
from coatingpermits.web.forms import RecordForm

_MOST_ALTERNATIVES = 20
_UNITS = {unit: unit for quantity in Quantity for unit in quantity.units}
_BLANK = [("", "---------")]


def _choices(quantities: list[Quantity]) -> list[tuple[str, str]]:
    return [
        (each.value, f"{each.unit_code}: {each.label}" if each.unit_code else each.label)
        for each in quantities
    ]


_CONTENTS = _choices([each for each in Quantity if each.is_content])
_CONTROLS = _choices([each for each in Quantity if each.is_control])
_OWN = [each for each in Quantity if not each.is_of_subpart]
_AMOUNTS = _choices([each for each in _OWN if each.is_amount])
_OTHERS = _choices([each for each in _OWN if not (each.is_content or each.is_control or each.is_amount)])


def _fit(quantity: Quantity) -> dict[str, Any]:
    """What the page's script offers for a quantity. `limit_problems` refuses the rest."""
    shown = {
        "cas": quantity is Quantity.CHEMICAL,
        "destruction_pct": quantity.is_control,
        "exempts": not (quantity.is_content or quantity.is_control),
        **dict.fromkeys(("period", "each_line", "before_control", "operations"), quantity.is_amount),
        **dict.fromkeys(("category", "alternatives", "without_aerosols"), quantity.is_content),
    }
    return {"units": quantity.units, "atLeast": quantity.is_control, "shown": shown}


class AlternativeForm(forms.Form):
    quantity = forms.ChoiceField(
        label="Alternative", choices=[("", "None"), *_CONTENTS, *_CONTROLS], required=False
    )
    value = NumberField(label="Value", required=False)
    unit = forms.ChoiceField(label="Unit", choices=_UNITS, required=False)
    destruction_pct = NumberField(label="Destruction, %", required=False)
    citation = forms.CharField(label="Citation", max_length=TEXT_LENGTH, required=False)

    alternative: Alternative | None = None

    def clean(self) -> None:
        values = self.cleaned_data
        if self.errors:
            return
        if not values["quantity"]:
            if values["value"] is not None or values["destruction_pct"] is not None or values["citation"]:
                self.add_error("quantity", "Choose what it limits, or clear the row.")
        elif values["value"] is None:
            self.add_error("value", "Give its value.")
        else:
            self.alternative = Alternative(Quantity(values.pop("quantity")), **values)
            for problem in alternative_problems(self.alternative):
                self.add_error(*problem)


_Alternatives = forms.formset_factory(
    AlternativeForm, max_num=_MOST_ALTERNATIVES, absolute_max=_MOST_ALTERNATIVES
)


class TermsForm(RecordForm):
    terms = (
        "quantity",
        "cas",
        "less_than",
        "value",
        "unit",
        "period",
        "destruction_pct",
        "each_line",
        "before_control",
        "operations",
        "without_aerosols",
        "exempts",
    )
    # The rows of alternatives follow these.
    terms_layout = (
        "quantity cas",
        "less_than value unit period destruction_pct",
        "each_line before_control without_aerosols",
        "operations",
        "exempts",
    )
    fits = {quantity.value: _fit(quantity) for quantity in Quantity}

    quantity = forms.ChoiceField(
        choices=[
            *_BLANK,
            ("An amount emitted or used", _AMOUNTS),
            ("A day's average content", _CONTENTS),
            ("Control", _CONTROLS),
            ("Lines together", _OTHERS),
        ]
    )
    cas = CasField(label="CAS number", required=False, max_length=20)
    less_than = forms.TypedChoiceField(
        label="It must be",
        choices=[("False", "at most"), ("True", "less than")],
        coerce=lambda text: text == "True",
    )
    unit = forms.ChoiceField(choices=_UNITS)
    period = forms.ChoiceField(
        choices=[*_BLANK, *((each.value, each.label) for each in LimitPeriod if not each.is_of_subpart)],
        required=False,
    )

    def prepare(self) -> None:
        super().prepare()
        self.fields["operations"].help_text = "Only for Texas. With any of these, other sources do not count."
        self.fields["exempts"].help_text = (
            "Only for an exemption or a bubble: how the citations of the content limits that it replaces "
            "begin, such as OAC 3745-21-09(U)(1)."
        )
        # The page does not send the rows where the quantity can have none.
        if "alternatives-TOTAL_FORMS" in self.data:
            self.alternatives = _Alternatives(self.data, prefix="alternatives")
        else:
            rows = [vars(each) for each in self.instance.alternatives]
            self.alternatives = _Alternatives(initial=rows, prefix="alternatives")

    def clean_period(self) -> str:
        period, quantity = self.cleaned_data["period"], self.cleaned_data.get("quantity")
        if not period and quantity and Quantity(quantity).is_amount:
            raise forms.ValidationError("Choose the period over which the amount adds up.")
        return str(period or LimitPeriod.DAY)

    def is_valid(self) -> bool:
        rows = list(self.alternatives) if self.alternatives.is_bound else []
        rows_are_valid = not self.alternatives.is_bound or self.alternatives.is_valid()
        if not super().is_valid() or not rows_are_valid:
            return False
        self.instance.alternatives = tuple(row.alternative for row in rows if row.alternative)
        return True
