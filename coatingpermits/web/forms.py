"""What all forms share: choices scoped to the facility, and refusals shown beside their fields."""

import json
from collections.abc import Iterable, Iterator
from typing import Any, ClassVar

from django import forms
from django.forms import BoundField

from calculations.validation import Problem
from coatingpermits.models import Facility, User, Versioned
from coatingpermits.services.writes import Refused, Stale
from coatingpermits.web.fields import form_field


def show_when(field: forms.Field, **others: Iterable[object]) -> None:
    """The page shows the field only while each of the others has one of its values. Unchecked is blank."""
    wanted = {name: [str(value) for value in values] for name, values in others.items()}
    field.widget.attrs["data-shown-when"] = json.dumps(wanted)


class RecordForm(forms.ModelForm):
    # What the record is called in titles, and what the page says about it.
    noun: ClassVar[str] = ""
    intro: ClassVar[str] = ""
    # Each row names its fields, separated by spaces. With none, each field has a row.
    layout: ClassVar[tuple[str, ...]] = ()

    version = forms.IntegerField(widget=forms.HiddenInput, required=False, min_value=0)

    class Meta:
        formfield_callback = form_field

    def __init__(self, *args: Any, user: User, facility: Facility | None = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.user = user
        if facility is not None:
            self.facility = facility
        self.initial["version"] = getattr(self.instance, "version", None)
        for field in self.fields.values():
            if isinstance(field, forms.ModelChoiceField) and field.queryset is not None:
                field.queryset = field.queryset.filter(facility=facility)
        self.prepare()

    def prepare(self) -> None:
        """Fits the fields to the facility and the record."""

    def store(self) -> None:
        """Calls the service that saves the record."""
        raise NotImplementedError

    @property
    def is_new(self) -> bool:
        return bool(self.instance._state.adding)

    @property
    def saved(self) -> str:
        """What the message after saving names."""
        return str(self.instance)

    def rows(self) -> Iterator[list[BoundField]]:
        for row in self.layout or [field.name for field in self.visible_fields()]:
            if fields := [self[name] for name in row.split() if name in self.fields]:
                yield fields

    def suggest(self, name: str, values: Iterable[str]) -> None:
        self.fields[name].widget.attrs["list"] = f"{name}-suggestions"
        self.suggestions = {f"{name}-suggestions": sorted(set(filter(None, values)))}

    def submit(self) -> bool:
        """Whether the form was posted and its record saved."""
        if self.is_valid():
            if isinstance(self.instance, Versioned) and not self.is_new:
                self.instance.version = self.cleaned_data["version"] or 0
            try:
                self.store()
            except Refused as refusal:
                self.show(refusal.problems)
                if isinstance(refusal, Stale):
                    # Now that they have been told, saving again is a choice.
                    self.data = self.data.copy()  # type: ignore[attr-defined]
                    self.data[self.add_prefix("version")] = str(refusal.version)
            else:
                return True
        for name in self.fields:
            if self.add_prefix(name) in self.files and name not in self.errors:
                self.add_error(name, "Choose the file again: a browser does not keep it.")
        return False

    def show(self, problems: Iterable[Problem]) -> None:
        for problem in problems:
            self.add_error(problem.field if problem.field in self.fields else None, problem.message)
