from django.db import models

from calculations.records import Alternative
from calculations.terms import LimitPeriod, Operations, Quantity
from coatingpermits.models.accounts import User
from coatingpermits.models.facilities import Versioned
from coatingpermits.models.fields import NAME_LENGTH, TEXT_LENGTH, RecordsField, figure


class AddedRule(Versioned):
    """A rule that a supervisor added to the built-in catalog."""

    code = models.CharField(max_length=NAME_LENGTH, unique=True, editable=False)
    # The id of a rule of either kind. That rule ends the day before this one starts.
    supersedes = models.CharField(max_length=NAME_LENGTH, blank=True, editable=False)
    added_by = models.ForeignKey(User, models.PROTECT, related_name="+", editable=False)
    state = models.CharField(max_length=2)
    name = models.CharField(max_length=NAME_LENGTH)
    citation = models.CharField(max_length=TEXT_LENGTH)
    # Separated by commas.
    counties = models.TextField(blank=True)
    outside = models.BooleanField("it holds in every county but these", default=False)
    effective_from = models.DateField(null=True, blank=True)
    effective_to = models.DateField("last day in force", null=True, blank=True)
    checked_against = models.CharField(max_length=NAME_LENGTH, blank=True)
    note = models.CharField(max_length=TEXT_LENGTH, blank=True)
    quantity = models.CharField(max_length=30, choices=Quantity.choices())
    cas = models.CharField("CAS number", max_length=20, blank=True)
    period = models.CharField(max_length=30, choices=LimitPeriod.choices())
    value = figure()
    unit = models.CharField(max_length=20)
    less_than = models.BooleanField(default=False)
    each_line = models.BooleanField("it holds for each line by itself", default=False)
    before_control = models.BooleanField("it takes no credit for control", default=False)
    destruction_pct = figure("least destruction, %")
    alternatives = RecordsField(Alternative)
    operations = models.CharField(
        "how it groups the lines", max_length=20, choices=Operations.choices(), blank=True
    )
    without_aerosols = models.BooleanField("it leaves out aerosol coatings", default=False)
    exempts = models.CharField("while met, it sets aside", max_length=NAME_LENGTH, blank=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["supersedes"], condition=~models.Q(supersedes=""), name="one_successor_per_rule"
            )
        ]

    def __str__(self) -> str:
        return self.name
