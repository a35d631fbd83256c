import re

from django import forms

from calculations import catalog
from calculations.catalog import Status
from calculations.terms import Quantity
from coatingpermits import models
from coatingpermits.services import rules
from coatingpermits.web.rules.terms_form import TermsForm


def _states() -> list[tuple[str, str]]:
    return [(state.code, state.name) for state in catalog.states().values()]


class SearchForm(forms.Form):
    """Its fields are those of `Search`."""

    words = forms.CharField(
        label="Search",
        required=False,
        widget=forms.SearchInput({"placeholder": "Name, citation or value", "autocomplete": "off"}),
    )
    state = forms.ChoiceField(choices=lambda: [("", "Any"), *_states()], required=False)
    county = forms.CharField(required=False, widget=forms.TextInput({"placeholder": "Any"}))
    code = forms.ChoiceField(
        label="Unit code",
        choices=[("", "Any"), *sorted({(each.unit_code,) * 2 for each in Quantity if each.unit_code})],
        required=False,
    )
    status = forms.ChoiceField(
        choices=[
            ("", "Any"),
            *Status.choices(),
            ("superseded", "Superseded"),
            ("reference", "For reference"),
        ],
        required=False,
    )
    category = forms.ChoiceField(
        choices=lambda: [(name, name) for name in catalog.categories()],
        required=False,
        widget=forms.HiddenInput,
    )


class RuleForm(TermsForm):
    noun = "a rule"
    intro = "A limit copies its rule when it is added, so nothing saved here changes a facility's limits."
    layout = (
        "name",
        "state citation",
        "effective_from effective_to",
        *TermsForm.terms_layout,
        "counties",
        "outside",
        "checked_against",
        "note",
    )

    state = forms.ChoiceField(choices=lambda: [("", "---------"), *_states()])

    class Meta(TermsForm.Meta):
        model = models.AddedRule
        fields = (
            "name",
            "state",
            "citation",
            "effective_from",
            "effective_to",
            *TermsForm.terms,
            "counties",
            "outside",
            "checked_against",
            "note",
        )
        widgets = {name: forms.Textarea({"rows": 2}) for name in ("counties", "note")}
        help_texts = {
            "value": "Blank asks each permit for it.",
            "counties": "Separate them with commas. With none, it holds in the whole state.",
            "checked_against": "The document that you compared the value and every alternative with. "
            "Left blank, the rule is unchecked, and whoever picks it must confirm it.",
        }

    def prepare(self) -> None:
        super().prepare()
        if self.instance.supersedes:
            self.fields["state"].disabled = self.fields["effective_from"].required = True
            self.fields["effective_from"].help_text = "The old rule ends the day before."

    def clean_counties(self) -> str:
        names = (" ".join(name.split()) for name in re.split(r"[,;\n]", self.cleaned_data["counties"]))
        return ", ".join(sorted(set(filter(None, names))))

    def store(self) -> None:
        rules.save_rule(self.user, self.instance)
