"""A line's compliance option and performance tests under subpart MMMM. They are part of the profile."""

from django.db import models

from calculations.mmmm.terms import CaptureProtocol, Enclosure, Option
from calculations.periods import period_label
from calculations.records import CaptureRun, RunAverages, StackRun
from coatingpermits.models.facilities import LINES, FacilityRecord, Unit
from coatingpermits.models.fields import RecordsField, figure, term, text
from coatingpermits.models.permits import document_path


class OptionChange(FacilityRecord):
    line = models.ForeignKey(Unit, models.CASCADE, related_name="options", limit_choices_to=LINES)
    effective_from = models.DateField()
    option = term(Option)

    class Meta:
        ordering = ["effective_from"]
        verbose_name = "compliance option"
        constraints = [models.UniqueConstraint(fields=["line", "effective_from"], name="one_option_per_date")]

    def __str__(self) -> str:
        return f"Option of {self.line.code} from {period_label(self.effective_from)}"


class PerformanceTest(FacilityRecord):
    line = models.ForeignKey(Unit, models.RESTRICT, related_name="performance_tests", limit_choices_to=LINES)
    day = models.DateField("date")
    protocol = term(CaptureProtocol, "capture protocol", blank=True)
    enclosure = term(Enclosure, blank=True)
    meets_method_204 = models.BooleanField("the enclosure meets Method 204", null=True, blank=True)
    holds_everything = models.BooleanField(null=True, blank=True)
    production_run_minutes = figure("length of a production run, minutes")
    capture_runs = RecordsField(CaptureRun)
    removal_runs = RecordsField(StackRun)
    parameters = RecordsField(RunAverages)
    methods = text("test methods")
    operating_conditions = text()
    tester = text("tested by")
    document = models.FileField("test report as PDF", upload_to=document_path, blank=True)

    class Meta:
        ordering = ["day"]
        constraints = [models.UniqueConstraint(fields=["line", "day"], name="one_test_per_date")]

    def __str__(self) -> str:
        return f"Performance test of {self.line.code}, {period_label(self.day)}"
