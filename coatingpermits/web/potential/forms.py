from typing import Any, ClassVar

from django import forms

from calculations.terms import MaterialType
from coatingpermits import models
from coatingpermits.services import potential, products
from coatingpermits.services.records import columns
from coatingpermits.web.forms import RecordForm
from coatingpermits.web.potential.rows import AmountRow, CleanupRow, RestrictionRow, RowForm


class TablesForm(RecordForm):
    """The only record of its owner, with tables of rows. A blank row is left out."""

    row_forms: ClassVar[dict[str, type[RowForm]]] = {}

    def prepare(self) -> None:
        # At zero, the form is refused as stale if someone else saves the record first.
        self.initial["version"] = 0 if self.is_new else self.instance.version
        data = self.data if self.is_bound else None
        self.tables = {
            name: forms.formset_factory(row_form, extra=1, max_num=200, absolute_max=200)(
                data,
                initial=None if self.is_bound else self.initial_rows(name),
                prefix=name,
                form_kwargs={"facility": self.facility},
            )
            for name, row_form in self.row_forms.items()
        }

    def initial_rows(self, name: str) -> list[dict[str, Any]]:
        return [columns(each) for each in getattr(self.instance, name)]

    def records(self, name: str) -> tuple[Any, ...]:
        return tuple(row.record for row in self.tables[name] if row.record is not None)

    def is_valid(self) -> bool:
        tables = [each.is_valid() for each in self.tables.values()]
        return super().is_valid() and all(tables)


class ScenarioForm(TablesForm):
    intro = (
        "The way of running the line that uses the most coating: the parts that take the most, or the "
        "highest speed at which acceptable parts are painted. A blank is unknown, and leaves the totals open."
    )
    layout = ("description", "gallons_per_hour", "coatings")
    row_forms = {"cleanup": CleanupRow, "restrictions": RestrictionRow}

    coatings = forms.ModelMultipleChoiceField(
        models.Product.objects.order_by("code"),
        label="Coatings that it may apply, as applied",
        help_text="Choose the mix if it is thinned or activated. The worst is taken for each pollutant.",
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )

    class Meta(RecordForm.Meta):
        model = models.Scenario
        fields = (
            "description",
            "gallons_per_hour",
            "no_cleanup",
            "control_downtime_hours",
            "category",
            "commenced",
        )
        help_texts = {
            "gallons_per_hour": "With thinner. If it has no rated capacity, use the permit application's.",
            "control_downtime_hours": "Hours it may run while its control device is down; 0 if none.",
            "commenced": "The later of the two.",
        }

    def prepare(self) -> None:
        super().prepare()
        chosen = [each.product_id for each in self._products() if each.cleanup_gallons is None]
        self.initial["coatings"] = chosen
        field: Any = self.fields["coatings"]
        own = field.queryset.prefetch_related("recipes__components__material")
        coatings = [each.pk for each in own if products.type_of(each) is MaterialType.COATING]
        field.queryset = field.queryset.filter(pk__in=[*coatings, *chosen])

    def _products(self) -> list[models.ScenarioProduct]:
        return [] if self.is_new else list(self.instance.products.all())

    def initial_rows(self, name: str) -> list[dict[str, Any]]:
        if name != "cleanup":
            return super().initial_rows(name)
        solvents = (each for each in self._products() if each.cleanup_gallons is not None)
        return [{"product": each.product_id, "gallons_per_year": each.cleanup_gallons} for each in solvents]

    def store(self) -> None:
        self.instance.restrictions = self.records("restrictions")
        coatings = [
            models.ScenarioProduct(facility=self.facility, product=each)
            for each in self.cleaned_data["coatings"]
        ]
        potential.save_scenario(self.user, self.instance, [*coatings, *self.records("cleanup")])


class SourceForm(TablesForm):
    intro = (
        "The most that it could emit in a year: at capacity, for 8,760 hours, with no control. Leave out "
        "solvent that is already counted on a coating line. A pollutant with no row is unknown, unless the "
        "facility's profile says that the source emits none."
    )
    row_forms = {"amounts": AmountRow}

    class Meta(RecordForm.Meta):
        model = models.SourcePotential
        fields = ("basis",)

    def initial_rows(self, name: str) -> list[dict[str, Any]]:
        rows = super().initial_rows(name)
        unrestricted = {"enforceable": ""}
        return [row | unrestricted if row["restricted_tons"] is None else row for row in rows]

    def store(self) -> None:
        self.instance.amounts = self.records("amounts")
        potential.save_source(self.user, self.instance)


class FactsForm(TablesForm):
    intro = "Only needed where a finding asks for them."

    class Meta(RecordForm.Meta):
        model = models.ApplicabilityFacts
        fields = ("parts_voc_tons", "basis", "reached_100_tons_since_2008")
        labels = {
            "reached_100_tons_since_2008": "Has the combined potential to emit of the sources in OAC "
            "3745-21-09(A)(6)(b) reached 100 tons of VOC at any time since August 25, 2008?"
        }
        help_texts = {
            "parts_voc_tons": "For OAC 3745-21-26: with related cleaning, and before control. It stands in "
            "where the usage records do not cover 12 months, and never overrules them.",
            "reached_100_tons_since_2008": "Only for plastic parts for vehicles or business machines.",
        }

    def store(self) -> None:
        potential.save_facts(self.user, self.instance)
