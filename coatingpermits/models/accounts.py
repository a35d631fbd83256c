from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import models

from calculations.terms import Party
from coatingpermits.models.fields import NAME_LENGTH


class Role(models.TextChoices):
    PREPARER = "preparer"
    CERTIFIER = "certifier"
    REVIEWER = "reviewer"
    SUPERVISOR = "supervisor"


AGENCY_ROLES = (Role.REVIEWER, Role.SUPERVISOR)


class User(AbstractBaseUser):
    username = models.CharField(max_length=150, unique=True, validators=[UnicodeUsernameValidator()])
    name = models.CharField("full name", max_length=NAME_LENGTH, blank=True)
    email = models.EmailField(blank=True)
    role = models.CharField(max_length=20, choices=Role.choices)
    is_active = models.BooleanField("may sign in", default=True)

    objects = BaseUserManager["User"]()

    USERNAME_FIELD = "username"
    EMAIL_FIELD = "email"
    REQUIRED_FIELDS = ["role"]

    def __str__(self) -> str:
        return self.name or self.username

    @property
    def party(self) -> Party:
        return Party.AGENCY if self.role in AGENCY_ROLES else Party.PLANT

    @property
    def is_agency(self) -> bool:
        return self.party is Party.AGENCY


class Grant(models.Model):
    """Lets a preparer or certifier work on a facility."""

    facility = models.ForeignKey("Facility", models.CASCADE, related_name="grants")
    user = models.ForeignKey(User, models.CASCADE, related_name="grants")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["facility", "user"], name="one_grant")]

    def __str__(self) -> str:
        return str(self.user)
