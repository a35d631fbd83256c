"""The form that imports a data logger's file."""

from typing import Any

from django import forms

from coatingpermits.models import Facility, User
from coatingpermits.readers.instants import Timekeeping
from coatingpermits.readers.logger_files import ColumnNeeded, UnitNeeded
from coatingpermits.readers.problems import InputError
from coatingpermits.readers.tables import MOST_MEGABYTES
from coatingpermits.services.logger_imports import Imported, import_log, monitors_of
from coatingpermits.services.writes import Refused

MOST_PROBLEMS_SHOWN = 20


class LoggerForm(forms.Form):
    monitor = forms.ChoiceField()
    file = forms.FileField(
        label="The logger's file",
        help_text="CSV, text or a workbook, as the logger's software saves it.",
        # It stays chosen while the form asks its questions.
        widget=forms.FileInput(attrs={"hx-preserve": "true"}),
    )
    times = forms.ChoiceField(
        label="What its times are",
        choices=Timekeeping.choices(),
        help_text="An offset from UTC in the file counts instead.",
    )
    unit = forms.ChoiceField(required=False, help_text="Needed only if the file shows none.")
    column = forms.CharField(label="Column with the readings", required=False, widget=forms.HiddenInput)

    def __init__(self, *args: Any, facility: Facility, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.monitors = {each.key: each for each in monitors_of(facility)}
        units = dict.fromkeys(unit for each in self.monitors.values() for unit in each.parameter.units)
        self._offer("unit", "As the file says", {unit: unit for unit in units})
        self._offer("monitor", "Choose one", {key: each.label for key, each in self.monitors.items()})
        if column := self.data.get("column"):
            self._ask_column([column])

    def _offer(self, name: str, blank: str, choices: dict[str, str]) -> None:
        self.fields[name].choices = [("", blank), *choices.items()]  # type: ignore[attr-defined]

    def _ask_column(self, labels: list[str]) -> None:
        self.fields["column"].widget = forms.Select(choices=[("", "Choose one"), *((x, x) for x in labels)])

    def clean_file(self) -> Any:
        if (file := self.cleaned_data["file"]).size > MOST_MEGABYTES * 1_000_000:
            raise forms.ValidationError(f"The file is over {MOST_MEGABYTES} MB. Export a shorter time.")
        return file

    def clean_unit(self) -> str:
        monitor, unit = self.monitors.get(self.cleaned_data.get("monitor", "")), self.cleaned_data["unit"]
        if monitor and unit not in ("", *monitor.parameter.units):
            raise forms.ValidationError(f"This monitor reads in {' or '.join(monitor.parameter.units)}.")
        return str(unit)

    def submit(self, user: User) -> Imported | None:
        if not self.is_valid():
            return None
        given, file = self.cleaned_data, self.cleaned_data["file"]
        monitor, kept = self.monitors[given["monitor"]], Timekeeping(given["times"])
        try:
            return import_log(user, monitor, file.name, file.read(), kept, given["unit"], given["column"])
        except ColumnNeeded as question:
            self._ask_column(question.labels)
            self.add_error("column", "The headings do not settle which column is this monitor's. Choose it.")
        except UnitNeeded:
            self.add_error("unit", "The file does not show its unit. Choose it.")
        except Refused as refusal:
            self.add_error(None, str(refusal))
        except InputError as error:
            for line in error.problems[:MOST_PROBLEMS_SHOWN]:
                self.add_error(None, line)
            if more := len(error.problems[MOST_PROBLEMS_SHOWN:]):
                self.add_error(None, f"And {more:,} more.")
        return None
