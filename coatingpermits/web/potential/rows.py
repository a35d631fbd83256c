"""The rows inside the forms: a restriction, a cleanup solvent, a source's amount."""

from collections.abc import Iterable
from typing import Any

from django import forms

from calculations.potential import validation
from calculations.potential.records import (
    SOURCE_QUANTITIES,
    Cleanup,
    Enforceability,
    PotentialAmount,
    Restriction,
    RestrictionKind,
)
from calculations.terms import Quantity
from calculations.validation import Problem
from coatingpermits import models
from coatingpermits.models.fields import TEXT_LENGTH
from coatingpermits.web.fields import CasField, NumberField

_BLANK = ("", "")


class RowForm(forms.Form):
    """Once its fields are valid, `record` holds what they say."""

    record: Any = None

    def __init__(self, *args: Any, facility: models.Facility, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.facility = facility
        for field in self.fields.values():
            if isinstance(field, forms.ModelChoiceField):
                field.queryset = models.Product.objects.filter(facility=facility).order_by("code")

    def read(self, values: dict[str, Any]) -> tuple[Any, Iterable[Problem]]:
        raise NotImplementedError

    def clean(self) -> None:
        if not self.errors:
            self.record, problems = self.read(self.cleaned_data)
            for problem in problems:
                self.add_error(problem.field, problem.message)


def _enforceable(required: bool) -> Any:
    return forms.TypedChoiceField(
        choices=[_BLANK, *Enforceability.choices()],
        coerce=Enforceability,
        required=required,
        empty_value=Enforceability.NOT_ENFORCEABLE if not required else "",
    )


class RestrictionRow(RowForm):
    kind = forms.TypedChoiceField(
        label="Restriction", choices=[_BLANK, *RestrictionKind.choices()], coerce=RestrictionKind
    )
    value = NumberField(label="Hours, gallons or %", required=False)
    enforceable = _enforceable(required=True)
    citation = forms.CharField(label="Permit term or rule", max_length=TEXT_LENGTH, required=False)

    def read(self, values: dict[str, Any]) -> tuple[Any, Iterable[Problem]]:
        restriction = Restriction(**values)
        return restriction, validation.restriction_problems(restriction)


class CleanupRow(RowForm):
    product = forms.ModelChoiceField(models.Product.objects.none(), label="Cleanup solvent", empty_label="")
    gallons_per_year = NumberField(label="Most gallons a year, net of what is recovered")

    def read(self, values: dict[str, Any]) -> tuple[Any, Iterable[Problem]]:
        product, gallons = values["product"], values["gallons_per_year"]
        row = models.ScenarioProduct(facility=self.facility, product=product, cleanup_gallons=gallons)
        return row, validation.cleanup_problems(Cleanup(product.code, gallons))


class AmountRow(RowForm):
    quantity = forms.TypedChoiceField(
        label="Pollutant",
        choices=[
            _BLANK,
            *((each, "One HAP" if each is Quantity.CHEMICAL else each.label) for each in SOURCE_QUANTITIES),
        ],
        coerce=Quantity,
    )
    cas = CasField(label="CAS number", max_length=20, required=False)
    tons = NumberField(label="Tons a year at capacity")
    restricted_tons = NumberField(label="Tons if restricted", required=False)
    enforceable = _enforceable(required=False)
    citation = forms.CharField(label="Permit term or rule", max_length=TEXT_LENGTH, required=False)

    def read(self, values: dict[str, Any]) -> tuple[Any, Iterable[Problem]]:
        amount = PotentialAmount(**values)
        return amount, validation.amount_problems(amount)
