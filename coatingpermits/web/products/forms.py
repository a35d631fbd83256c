from collections.abc import Iterator
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from calculations import validation
from calculations.chemicals import blend_of, is_cas
from calculations.terms import MaterialType
from calculations.units import CONTENT_UNITS, DENSITY_UNITS
from coatingpermits import models
from coatingpermits.models.fields import NAME_LENGTH
from coatingpermits.models.products import MATERIALS
from coatingpermits.readers.cells import parse_weight_range, weight_range_text
from coatingpermits.services import products, records
from coatingpermits.services.loading import has_standard
from coatingpermits.web.fields import CasField, NumberField
from coatingpermits.web.forms import RecordForm


class ProductForm(RecordForm):
    noun = "a product"
    layout = ("code name", "type category manufacturer", "subcategory", "aerosol")

    class Meta(RecordForm.Meta):
        model = models.Product
        fields = ("code", "name", "type", "category", "manufacturer", "subcategory", "aerosol")
        help_texts = {
            "code": "Short: it heads the product's column in the grid.",
            "category": "Only if a limit names one.",
            "subcategory": "Only if it differs from that of the facility's limit.",
            "aerosol": "Some content limits leave these out. Their emissions always count.",
        }

    def prepare(self) -> None:
        if self.instance.is_mix:
            self.fields = {name: self.fields[name] for name in ("code", "version")}
            self.fields["code"].label = "Name of the mix"
            return
        self.fields["type"].required = True
        if not (self.instance.subcategory or has_standard(self.facility)):
            del self.fields["subcategory"]
        self.initial["type"] = self.instance.type or MaterialType.COATING
        self.suggest(
            "category", models.Limit.objects.filter(facility=self.facility).values_list("category", flat=True)
        )

    def store(self) -> None:
        products.save_product(self.user, self.instance)


class PartsForm(RecordForm):
    """A product's dated record, with rows of its own. A new product is saved along with it."""

    row_form: type[forms.Form]
    blank_rows: int

    def prepare(self) -> None:
        data = self.data if self.is_bound else None
        kind = forms.formset_factory(self.row_form, extra=self.blank_rows, max_num=200, absolute_max=200)
        # A posted row is never compared with what it held: a row that is blank is simply left out.
        initial = None if self.is_bound else self.initial_rows()
        self.parts = kind(data, initial=initial, prefix="parts", form_kwargs=self.row_options())
        self.product_form: ProductForm | None = None
        if self.instance.product.pk is None:
            self.product_form = ProductForm(
                data, instance=self.instance.product, user=self.user, facility=self.facility, prefix="product"
            )

    def initial_rows(self) -> list[dict[str, Any]]:
        raise NotImplementedError

    def row_options(self) -> dict[str, Any]:
        return {}

    def filled_rows(self) -> list[dict[str, Any]]:
        return [row.cleaned_data for row in self.parts if row.is_valid() and row.cleaned_data]

    def is_valid(self) -> bool:
        others = [form.is_valid() for form in (self.parts, self.product_form) if form is not None]
        return super().is_valid() and all(others)

    def show(self, problems: Any) -> None:
        for problem in problems:
            if self.product_form and problem.field in self.product_form.fields:
                self.product_form.show([problem])
            else:
                super().show([problem])


class IngredientForm(forms.Form):
    name = forms.CharField(label="Ingredient", max_length=NAME_LENGTH)
    cas = CasField(label="CAS number", max_length=NAME_LENGTH, required=False)
    weight = forms.CharField(label="Weight %", required=False)

    def clean_cas(self) -> str:
        cas: str = self.cleaned_data["cas"]
        if any(map(str.isdigit, cas)) and not is_cas(cas) and not blend_of("", cas):
            raise ValidationError(
                "This is not a CAS number: its check digit is wrong. Compare it with the sheet."
            )
        return cas

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        try:
            low, high = parse_weight_range(values.get("weight", ""))
        except ValueError as error:
            raise ValidationError({"weight": str(error)}) from None
        row = models.Ingredient(
            name=values.get("name", ""), cas=values.get("cas", ""), min_pct=low, max_pct=high
        )
        for problem in validation.ingredient_problems(records.ingredient(row)):
            raise ValidationError({"weight": problem.message})
        return values | {"row": row}


def _units(names: tuple[str, ...]) -> forms.ChoiceField:
    return forms.ChoiceField(
        label="Unit", choices=[(name, "specific gravity" if name == "SG" else name) for name in names]
    )


class SheetForm(PartsForm):
    noun = "a data sheet"
    row_form, blank_rows = IngredientForm, 4
    layout = (
        "effective_from source sample_liters",
        "density density_unit",
        "voc_less_water_exempt voc_less_water_exempt_unit",
        "voc voc_unit",
        "volatile_wt_pct solids_wt_pct voc_wt_pct",
        "water_wt_pct exempt_wt_pct",
        "solids_vol_pct volatile_vol_pct",
        "water_vol_pct exempt_vol_pct",
    )
    subpart_layout = (
        ("hap_source", "organic_hap_wt_pct"),
        ("solids_method",),
        ("volatiles_density_lb_gal", "solids_density_lb_gal"),
    )

    density_unit = _units(DENSITY_UNITS)
    voc_unit = _units(CONTENT_UNITS)
    voc_less_water_exempt_unit = _units(CONTENT_UNITS)
    voc_ceiling_unit = _units(CONTENT_UNITS)

    class Meta(RecordForm.Meta):
        model = models.Revision
        fields = tuple(
            field.name for field in models.Revision._meta.fields if field.editable and not field.primary_key
        )
        labels = {
            "voc_less_water_exempt": "VOC less water and exempt (“regulatory” or “coating” VOC)",
            "voc": "VOC, actual (“material” VOC)",
            "sample_liters": "Method 24 sample, L",
            "no_water": "It has no water",
            "no_other_exempt": "It has no exempt solvent but those listed",
            "no_hap": "It has no HAP",
            "voc_basis": "If the stated and the derived VOC disagree, the right one is",
        }
        help_texts = {
            "effective_from": "The first day on which you used this formulation.",
            "sample_liters": "Only for a Method 24 test.",
            "voc_ceiling": "Where the sheet says only “less than” or “at most”.",
            "max_thinning_pct": "Parts of thinner per 100 of coating, at most. It can settle monthly totals.",
            "hap_source": "If left blank, the supplier's data.",
            "organic_hap_wt_pct": "By Method 311 or the supplier. If blank, the ingredients give it.",
            "solids_method": "Solids by volume that are stated above are used as stated.",
            "volatiles_density_lb_gal": "Of all of them together, water too. To calculate the solids.",
            "solids_density_lb_gal": "To convert the manufacturer's solids from weight to volume.",
        }

    def prepare(self) -> None:
        super().prepare()
        names = [name for row in self.subpart_layout for name in row]
        has_values = any(self.initial.get(name) not in (None, "") or name in self.data for name in names)
        self.has_subpart = has_values or has_standard(self.facility)
        for name in () if self.has_subpart else names:
            del self.fields[name]

    def subpart_rows(self) -> Iterator[list[forms.BoundField]]:
        return ([self[name] for name in row] for row in self.subpart_layout)

    def initial_rows(self) -> list[dict[str, Any]]:
        source = self.initial.get("copy_of", self.instance)
        return [
            {"name": row.name, "cas": row.cas, "weight": weight_range_text(row.min_pct, row.max_pct)}
            for row in (source.ingredients.all() if source.pk else ())
        ]

    def ingredients(self) -> list[models.Ingredient]:
        rows = [values["row"] for values in self.filled_rows()]
        for row in rows:
            row.facility = self.facility
        return rows

    def store(self) -> None:
        products.save_revision(self.user, self.instance, self.ingredients())


class ComponentForm(forms.Form):
    material = forms.ModelChoiceField(models.Product.objects.none(), label="Product")
    parts = NumberField(label="Parts by volume")

    def __init__(self, *args: Any, facility: models.Facility, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        materials = models.Product.objects.filter(MATERIALS, facility=facility).order_by("code")
        self.fields["material"].queryset = materials  # type: ignore[attr-defined]

    def clean_parts(self) -> Any:
        if self.cleaned_data["parts"] <= 0:
            raise ValidationError("Parts must be more than zero.")
        return self.cleaned_data["parts"]


class RecipeForm(PartsForm):
    noun = "a recipe"
    row_form, blank_rows = ComponentForm, 3

    class Meta(RecordForm.Meta):
        model = models.Recipe
        fields = ("effective_from",)
        help_texts = {"effective_from": "Leave it blank if the mix has always been made this way."}

    def initial_rows(self) -> list[dict[str, Any]]:
        rows = self.instance.components.all() if self.instance.pk else ()
        return [{"material": row.material_id, "parts": row.parts} for row in rows]

    def row_options(self) -> dict[str, Any]:
        return {"facility": self.facility}

    def components(self) -> list[models.Component]:
        return [models.Component(facility=self.facility, **values) for values in self.filled_rows()]

    def store(self) -> None:
        products.save_recipe(self.user, self.instance, self.components())
