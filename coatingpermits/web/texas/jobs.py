"""The rows in which a day's jobs are typed."""

import re
from collections.abc import Iterator
from copy import copy
from datetime import date, time
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from calculations.periods import overlaps
from calculations.units import USAGE_UNITS
from coatingpermits import models
from coatingpermits.models import Facility, User
from coatingpermits.models.facilities import LINES
from coatingpermits.readers.dates import read_time
from coatingpermits.services import days
from coatingpermits.services.writes import Stale
from coatingpermits.web.fields import NumberField
from coatingpermits.web.usage.forms import show_refusal

# Each row has 10 fields, and a request may have 1,000.
_MOST_ROWS = 80
_TYPED = ("line", "product", "quantity", "unit", "start", "end", "hours")
# An hour that could be on either half of the dial: it has no leading zero, and no AM or PM.
_EITHER_HALF = re.compile(r"([1-9]|1[0-2])(:?[0-9]{2})?")
_FIRST_USUAL_HOUR = 6


class ClockField(forms.CharField):
    """Reads 7, 730, 07:30 and 1:15p."""

    widget = forms.TextInput({"autocomplete": "off"})

    def __init__(self, label: str, is_end: bool = False) -> None:
        super().__init__(label=label, required=False)
        self.is_end = is_end

    def to_python(self, value: Any) -> Any:
        if not (text := super().to_python(value)):
            return None
        spelled = re.sub(r"^([0-9]{1,2})([0-9]{2})(?![0-9:])", r"\1:\2", text)
        try:
            clock = read_time(f"{spelled}:00" if spelled.isdigit() else spelled, self.is_end)
        except ValueError as error:
            raise ValidationError(str(error)) from None
        if clock.hour < _FIRST_USUAL_HOUR and _EITHER_HALF.fullmatch(text):
            raise ValidationError(f"Morning or afternoon? Write {text}a or {text}p.")
        return clock

    def prepare_value(self, value: Any) -> Any:
        return value.isoformat("seconds" if value.second else "minutes") if isinstance(value, time) else value


class JobForm(forms.Form):
    line = forms.TypedChoiceField(label="Line", coerce=int, empty_value=None, required=False)
    product = forms.TypedChoiceField(label="Product", coerce=int, empty_value=None, required=False)
    unit = forms.ChoiceField(label="Unit", choices=[(unit, unit) for unit in USAGE_UNITS], initial="gal")
    # After the unit, so that Tab leads straight on to the times.
    quantity = NumberField(label="Amount", required=False)
    start = ClockField("Start")
    end = ClockField("End", is_end=True)
    hours = NumberField(label="Or hours", required=False)
    entry = forms.IntegerField(widget=forms.HiddenInput, required=False)
    version = forms.IntegerField(widget=forms.HiddenInput, required=False, min_value=0)
    # Copied from an earlier day, so that leaving its amount blank is no mistake.
    offered = forms.BooleanField(widget=forms.HiddenInput, required=False)

    def __init__(self, *args: Any, choices: dict[str, list[tuple[Any, str]]], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, options in choices.items():
            self.fields[name].choices = options  # type: ignore[attr-defined]

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        if self.errors:
            return values
        start, end = values["start"], values["end"]
        if values["quantity"] is None:
            is_begun = values["product"] or start or end or values["hours"]
            if is_begun and not (values["entry"] or values["offered"]):
                self.add_error("quantity", "Give the amount, or clear the row.")
            return values
        for name in ("line", "product"):
            if not values[name]:
                self.add_error(name, f"Choose the {name}.")
        # Taken as the next day, such an end would thin the job out over a night.
        typed = self["end"].data.strip() if end else ""
        if start and end and end <= start and _EITHER_HALF.fullmatch(typed):
            self.add_error(
                "end", f"This is not after the start. Write {typed}p, or {typed}a for the next day."
            )
        return values


def _typed(entry: models.Entry) -> dict[str, Any]:
    return {name: entry.serializable_value(name) for name in _TYPED}


class Jobs:
    """A day with no entries starts with the last working day's jobs, less their amounts."""

    def __init__(self, data: Any, facility: Facility, day: date) -> None:
        self.facility, self.day = facility, day
        self.stored = {each.pk: each for each in days.entries_of(facility, day)}
        self.copied_from = None if self.stored else days.last_worked(facility, day)
        lines = models.Unit.objects.filter(LINES, facility=facility)
        self.lines = {each.pk: each for each in lines if overlaps(day, each.started, each.ended)}
        self.products = {
            each.pk: each for each in models.Product.objects.filter(facility=facility).order_by("code")
        }
        choices: dict[str, list[tuple[Any, str]]] = {
            "line": [
                *[("", "")] * (len(self.lines) != 1),
                *((pk, each.code) for pk, each in self.lines.items()),
            ],
            "product": [("", ""), *((pk, str(each)) for pk, each in self.products.items())],
        }
        kind = forms.formset_factory(JobForm, extra=1, max_num=_MOST_ROWS, absolute_max=_MOST_ROWS)
        initial = list(self._initial())[:_MOST_ROWS] if data is None else None
        self.rows: Any = kind(data, initial=initial, prefix="jobs", form_kwargs={"choices": choices})

    @property
    def is_cut_short(self) -> bool:
        return len(self.stored) >= _MOST_ROWS

    def _initial(self) -> Iterator[dict[str, Any]]:
        for each in self.stored.values():
            yield _typed(each) | {"entry": each.pk, "version": each.version}
        for each in days.entries_of(self.facility, self.copied_from) if self.copied_from else ():
            # These rows could not carry what such an entry was used as, or added to.
            if each.line_id in self.lines and not (each.use or each.added_to):
                yield _typed(each) | {"quantity": None, "offered": True}

    def with_entries(self) -> list[tuple[JobForm, models.Entry | None]]:
        by_text = {str(pk): each for pk, each in self.stored.items()}
        return [(row, by_text.get(str(row["entry"].value()))) for row in self.rows]

    def _changed(self, row: JobForm) -> models.Entry | None:
        values = row.cleaned_data
        if not values or (values["quantity"] is None and values["entry"] not in self.stored):
            return None
        entry = models.Entry(facility=self.facility, period=self.day)
        if values["entry"]:
            if (stored := self.stored.get(values["entry"])) is None:
                row.add_error("quantity", "Someone removed this job meanwhile. Clear its amount, or reload.")
                return None
            if _typed(stored) == {name: values[name] for name in _TYPED}:
                return None
            entry = copy(stored)
            entry.version = values["version"] or 0
        entry.quantity = values["quantity"]
        if entry.quantity is not None:
            entry.line, entry.product = self.lines[values["line"]], self.products[values["product"]]
            entry.unit, entry.start, entry.end, entry.hours = (values[name] for name in _TYPED[3:])
            if entry.start and entry.start == entry.end:
                row.add_error("end", "This is the same as the start. For a whole day, give 24 hours instead.")
            elif entry.start and entry.hours is not None:
                row.add_error("hours", "Give the times or the hours, not both.")
        return entry

    def submit(self, user: User) -> bool:
        """Whether the rows were posted and saved."""
        if not self.rows.is_valid():
            return False
        shown = {row.cleaned_data.get("entry") for row in self.rows}
        changed = {number: entry for number, row in enumerate(self.rows) if (entry := self._changed(row))}
        if any(row.errors for row in self.rows):
            return False
        try:
            days.save_day(user, self.facility, self.day, changed, shown)
        except days.RowsRefused as refused:
            for number, refusal in refused.rows.items():
                show_refusal(row := self.rows[number], refusal)
                if isinstance(refusal, Stale):
                    # Now that they have been told, saving again is a choice.
                    row.data = row.data.copy()
                    row.data[row.add_prefix("version")] = str(refusal.version)
            return False
        return True
