"""Forms for the answers. A record's field types say how each question is asked."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import Any, get_args, get_type_hints

from django import forms
from django.core.exceptions import ValidationError
from django.forms import BoundField

from calculations.digits import show
from calculations.terms import Term
from calculations.texas.authorization.decision import Decision
from calculations.texas.authorization.gallons import ANSWERED, Sourced
from calculations.texas.authorization.judging import amount_text
from calculations.texas.authorization.records import DAY, HOUR, SPANS, YEAR, Contaminant, Peak, Share, Tons
from coatingpermits import models
from coatingpermits.readers.words import checked_text
from coatingpermits.services.authorization import save_answers
from coatingpermits.web.authorization.questions import Page
from coatingpermits.web.fields import DayField, NumberField
from coatingpermits.web.forms import RecordForm

_MOST_LINES = 50


class YesNoField(forms.TypedChoiceField):
    def __init__(self, **options: Any) -> None:
        choices = [("yes", "Yes"), ("no", "No"), ("", "Not sure")]
        widget = forms.RadioSelect({"class": "form-check-input"})
        super().__init__(choices=choices, coerce="yes".__eq__, empty_value=None, widget=widget, **options)

    def prepare_value(self, value: Any) -> Any:
        return {True: "yes", False: "no", None: ""}.get(value, value)


class LineField(forms.CharField):
    """Holds what a site folder can."""

    def clean(self, value: Any) -> Any:
        try:
            return checked_text(super().clean(value))
        except ValueError as error:
            raise ValidationError(str(error)) from None


class LinesField(forms.CharField):
    widget = forms.Textarea({"rows": 5})

    def prepare_value(self, value: Any) -> Any:
        return "\n".join(value) if isinstance(value, tuple) else value

    def clean(self, value: Any) -> Any:
        lines = tuple(filter(None, map(str.strip, super().clean(value).splitlines())))
        if len(lines) > _MOST_LINES:
            raise ValidationError(f"Keep this to {_MOST_LINES} lines.")
        for number, line in enumerate(lines, 1):
            try:
                checked_text(line)
            except ValueError as error:
                raise ValidationError(f"Line {number}: {error}") from None
        return lines


def _field(kind: Any, label: str, help_text: str = "") -> forms.Field:
    options: dict[str, Any] = {"label": label, "help_text": help_text, "required": False}
    known = next(iter(get_args(kind)), kind)
    if issubclass(known, Term):
        choices = [("", "Not answered"), *known.choices()]
        return forms.TypedChoiceField(choices=choices, coerce=known, empty_value=None, **options)
    if known is str:
        return LineField(**options) if kind is str else LinesField(**options)
    field: forms.Field = {bool: YesNoField, Decimal: NumberField, date: DayField}[known](**options)
    return field


def _if_blank(stored: Sourced) -> str:
    figure = stored.figure
    if not stored.source or stored.source == ANSWERED or not (figure.low or figure.high.is_finite()):
        return ""
    if not figure.high.is_finite():
        return f"At least {show(figure.low)} gal, from {stored.source}."
    return f"If blank: {amount_text(figure, 'gal')}, from {stored.source}."


class AnswersForm(RecordForm):
    instance: Any

    def __init__(self, *args: Any, page: Page, decision: Decision, **kwargs: Any) -> None:
        self.page, self.decision, self.shop = page, decision, decision.shop
        super().__init__(*args, **kwargs)

    def prepare(self) -> None:
        # At zero, the form is refused as stale if someone else saves the record first.
        self.initial["version"] = 0 if self.is_new else self.instance.version
        record = self.instance.record
        kinds = get_type_hints(type(record))
        for questions in self.page.parts.values():
            for name, label, help_text in questions:
                self.fields[name] = _field(kinds[name], label, help_text)
                self.initial[name] = getattr(record, name)

    def parts(self) -> Iterator[tuple[str, list[BoundField]]]:
        for heading, questions in self.page.parts.items():
            yield heading, [self[name] for name, _, _ in questions]

    def add_number(self, name: str, label: str, value: Decimal | None, help_text: str = "") -> None:
        self.fields[name], self.initial[name] = _field(Decimal, label, help_text), value

    def add_tons(self, name: str, hints: dict[Contaminant, str]) -> None:
        given = {each.of: each.tons for each in getattr(self.instance.record, name)}
        for of, hint in hints.items():
            label = f"{of.label[0].upper()}{of.label[1:]}, tons a year"
            self.add_number(f"{name}_{of}_tons", label, given.get(of), hint)

    @property
    def tons_fields(self) -> list[BoundField]:
        return [self[name] for name in self.fields if name.endswith("_tons") and name not in self.page.fields]

    def tons(self, name: str) -> tuple[Tons, ...]:
        given = ((of, self.cleaned_data.get(f"{name}_{of}_tons")) for of in Contaminant)
        return tuple(Tons(of, tons) for of, tons in given if tons is not None)

    def tables(self) -> dict[str, Any]:
        """The record's fields that several of the form's make up."""
        return {}

    def store(self) -> None:
        given = {name: self.cleaned_data[name] for name in self.page.fields}
        self.instance.answers = (replace(self.instance.record, **given, **self.tables()),)
        save_answers(self.user, self.instance)


class SiteForm(AnswersForm):
    class Meta(RecordForm.Meta):
        model = models.SiteAnswers
        fields = ()

    def prepare(self) -> None:
        super().prepare()
        for name in {"coating_gallons", "solvent_gallons"} & set(self.fields):
            self.fields[name].help_text += f" {_if_blank(self.shop.stored_gallons[name])}"
        if "all_listed" in self.fields:
            units = [each.line for each in self.shop.lines], [each.source for each in self.shop.sources]
            listed = ", ".join(f"{each.id} {each.name}" for kind in units for each in kind)
            self.fields["all_listed"].help_text = f"Listed under Facility: {listed or 'nothing yet'}."


class CertifiedForm(SiteForm):
    def prepare(self) -> None:
        super().prepare()
        hints = {
            row.of: f"Certify at least {row.proposed:,f}, and less than {row.threshold}."
            if row.proposed is not None
            else f"Your busiest year: {amount_text(row.busiest_year, 'tons')}."
            for row in self.decision.title_v.rows
        }
        self.add_tons("certified", hints)

    def tables(self) -> dict[str, Any]:
        return {"certified": self.tons("certified")}


class SourceForm(AnswersForm):
    class Meta(RecordForm.Meta):
        model = models.SourceAnswers
        fields = ()

    def prepare(self) -> None:
        super().prepare()
        self.add_tons("emits", dict.fromkeys(Contaminant, ""))

    def tables(self) -> dict[str, Any]:
        return {"emits": self.tons("emits")}


class LineForm(AnswersForm):
    COLUMNS = {
        "coating": "Coating, with thinner",
        "cleanup": "Cleanup solvent",
        "waste": "Of that, poured to waste",
    }

    SHARES = {"five_hours": "five hours", "year": "a year"}

    class Meta(RecordForm.Meta):
        model = models.LineAnswers
        fields = ()

    def prepare(self) -> None:
        super().prepare()
        self.rates = next(each for each in self.shop.lines if each.id == self.instance.line.code)
        hints = self._hints()
        for period, span in SPANS.items():
            for name, label in self.COLUMNS.items():
                field, value = f"{period}_{name}", getattr(self.rates.peaks[period], name)
                self.add_number(field, f"{label}, in {span}", value, hints.get(field, ""))

        shares = {each.material: each for each in self.rates.answers.shares}
        for coating in self.rates.coatings:
            for name, span in self.SHARES.items():
                value = getattr(shares.get(coating.name), name, None)
                self.add_number(f"shares_{coating.name}_{name}", f"{coating.name}, in {span}", value)

    def _hints(self) -> dict[str, str]:
        rates = self.rates
        hints = {f"{YEAR}_coating": _if_blank(rates.recorded_coating)}
        if stored := _if_blank(rates.stored_cleanup):
            hints[f"{YEAR}_cleanup"] = stored.replace(" gal,", " gal evaporates,")
        if rates.scenario and (rate := rates.scenario.gallons_per_hour):
            hints[f"{HOUR}_coating"] = f"If blank: up to {rate:,f} gal, from the line's potential to emit."
        for period, gallons in self.shop.history.busiest(rates.line).items():
            span = "day" if period is DAY else "week"
            hints[f"{period}_coating"] = f"Busiest {span} on record: {show(gallons)} gal."
        return hints

    def share_rows(self) -> Iterator[tuple[str, list[BoundField]]]:
        for each in self.rates.coatings:
            yield each.name, [self[f"shares_{each.name}_{name}"] for name in self.SHARES]

    def grid(self) -> Iterator[tuple[str, list[BoundField]]]:
        for period, span in SPANS.items():
            yield span.removeprefix("a "), [self[f"{period}_{name}"] for name in self.COLUMNS]

    def tables(self) -> dict[str, Any]:
        peaks = (
            Peak(each, *(self.cleaned_data[f"{each}_{name}"] for name in self.COLUMNS)) for each in SPANS
        )
        shares = (
            Share(each.name, *(self.cleaned_data[f"shares_{each.name}_{name}"] for name in self.SHARES))
            for each in self.rates.coatings
        )
        return {
            "peaks": tuple(each for each in peaks if each != Peak(each.period)),
            "shares": tuple(each for each in shares if each != Share(each.material)),
        }
