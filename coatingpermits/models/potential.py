"""What a facility states about the most that it could emit. The agency sees none of it."""

from django.db import models

from calculations.potential.records import LineCategory, PotentialAmount, Restriction
from coatingpermits.models.facilities import FacilityRecord, Unit
from coatingpermits.models.fields import NAME_LENGTH, TEXT_LENGTH, ExactDecimalField, RecordsField, figure
from coatingpermits.models.products import Product


class Scenario(FacilityRecord):
    line = models.OneToOneField(Unit, models.CASCADE, related_name="+", editable=False)
    description = models.CharField(max_length=NAME_LENGTH, blank=True)
    gallons_per_hour = figure("most gallons an hour")
    no_cleanup = models.BooleanField("the line uses no cleanup solvent", default=False)
    control_downtime_hours = figure("control downtime, hours a year")
    restrictions = RecordsField(Restriction)
    category = models.CharField("what it coats", max_length=30, choices=LineCategory.choices(), blank=True)
    commenced = models.DateField("construction or modification commenced", null=True, blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Worst scenario of {self.line.code}"


class ScenarioProduct(FacilityRecord):
    """A coating that the line may apply or, with its gallons, a cleanup solvent."""

    scenario = models.ForeignKey(Scenario, models.CASCADE, related_name="products")
    product = models.ForeignKey(Product, models.RESTRICT, related_name="+")
    cleanup_gallons = ExactDecimalField(null=True, blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"the worst scenario of {self.scenario.line.code}"


class SourcePotential(FacilityRecord):
    source = models.OneToOneField(Unit, models.CASCADE, related_name="+", editable=False)
    amounts = RecordsField(PotentialAmount)
    basis = models.CharField("how the amounts were figured", max_length=TEXT_LENGTH, blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Potential to emit of {self.source.code}"


class ApplicabilityFacts(FacilityRecord):
    parts_voc_tons = figure("actual VOC from coating metal and plastic parts, tons in 12 months")
    basis = models.CharField("where that figure comes from", max_length=TEXT_LENGTH, blank=True)
    reached_100_tons_since_2008 = models.BooleanField(null=True, blank=True)

    class Meta:
        verbose_name_plural = "applicability facts"
        constraints = [models.UniqueConstraint(fields=["facility"], name="one_set_of_facts")]

    def __str__(self) -> str:
        return "Facts for the Ohio rules"
