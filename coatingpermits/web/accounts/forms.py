from typing import Any

from django import forms
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError

from coatingpermits.models import Role, User
from coatingpermits.services import accounts
from coatingpermits.web.forms import RecordForm

_ROLES = {
    Role.PREPARER: "Preparer: keeps a plant's products and usage",
    Role.CERTIFIER: "Certifier: a plant's responsible official, who also manages its users",
    Role.REVIEWER: "Reviewer: agency staff who read what plants send",
    Role.SUPERVISOR: "Supervisor: agency staff who also manage accounts",
}


def _password(label: str, help_text: str = "") -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": "new-password"})
    return forms.CharField(label=label, strip=False, widget=widget, help_text=help_text)


class AccountForm(RecordForm):
    noun = "an account"
    layout = ("username name", "email", "role", "new_password password_again", "is_active")
    roles: tuple[Role, ...] = tuple(Role)

    role = forms.ChoiceField(widget=forms.RadioSelect)
    new_password = _password("Password", "At least 8 characters, and not a common one.")
    password_again = _password("Password again")

    class Meta(RecordForm.Meta):
        model = User
        fields = ("username", "name", "email", "role", "is_active")

    def prepare(self) -> None:
        self.fields["role"].choices = [(role, _ROLES[role]) for role in self.roles]  # type: ignore[attr-defined]
        if self.is_new:
            del self.fields["is_active"]
        else:
            self.fields["new_password"].help_text = "Leave it blank to keep the present one."
            self.fields["new_password"].required = self.fields["password_again"].required = False

    def clean(self) -> dict[str, Any] | None:
        password = self.cleaned_data.get("new_password", "")
        if password != self.cleaned_data.get("password_again", password):
            self.add_error("password_again", "The two passwords differ.")
        elif password:
            try:
                validate_password(password, User(username=self.cleaned_data.get("username", "")))
            except ValidationError as error:
                self.add_error("new_password", error)
            self.instance.set_password(password)
        return super().clean()

    def store(self) -> None:
        accounts.save_account(self.user, self.instance)


class FirstAccountForm(AccountForm):
    intro = (
        "This installation has no accounts yet. The first one makes the others: a certifier at a plant or "
        "a consultant's, or a supervisor at an agency."
    )
    roles = (Role.CERTIFIER, Role.SUPERVISOR)

    def store(self) -> None:
        accounts.create_first_account(self.instance)


class ColleagueForm(AccountForm):
    intro = "The new account can work on this facility. Give the person their username and password."
    roles = (Role.PREPARER, Role.CERTIFIER)

    def store(self) -> None:
        accounts.grant(self.user, self.facility, self.instance)


class GrantForm(forms.Form):
    username = forms.CharField(label="Username of someone who already has an account")

    def clean_username(self) -> User:
        account = User.objects.filter(username__iexact=self.cleaned_data["username"]).first()
        if account is None:
            raise ValidationError("No account has this username.")
        return account
