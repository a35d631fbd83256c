"""Materials with their data sheets, and mixes with their recipes."""

from collections.abc import Iterator, Sequence

from calculations import validation
from calculations.coatings.products import mix_type
from calculations.terms import MaterialType
from calculations.validation import Problem
from coatingpermits import models
from coatingpermits.models import User
from coatingpermits.services import records, writes
from coatingpermits.services.writes import Refused, refuse


def save_product(user: User, product: models.Product) -> None:
    with writes.writing(product.facility):
        refuse([*writes.name_problems(product, "code"), *_type_problems(product)])
        writes.save(user, product)


def _type_problems(product: models.Product) -> Iterator[Problem]:
    """Entries that rely on the type that it has now."""
    if product.pk is None or product.is_mix:
        return
    entries = models.Entry.objects.filter(product=product, use="")
    if product.type != MaterialType.CLEANUP and entries.filter(recovered__isnull=False).exists():
        yield Problem("type", "It has entries with a recovered amount, which only cleanup solvent can have.")
    if product.type != MaterialType.THINNER and entries.filter(added_to__isnull=False).exists():
        yield Problem("type", "It has entries that name the coating it was added to, as only thinner can.")


def save_revision(user: User, revision: models.Revision, ingredients: Sequence[models.Ingredient]) -> None:
    """The revision's product is saved with it if it is new."""
    with writes.writing(revision.facility):
        refuse(validation.revision_problems(records.revision(revision, ingredients)))
        if revision.product.pk is None:
            save_product(user, revision.product)
        refuse(writes.date_problems(revision, product=revision.product, source=revision.source))
        writes.save(user, revision)
        writes.replace_rows(user, revision, "ingredients", ingredients)


def save_recipe(user: User, recipe: models.Recipe, components: Sequence[models.Component]) -> None:
    """The recipe's mix is saved with it if it is new."""
    with writes.writing(recipe.facility):
        if not components:
            raise Refused("A mix needs at least one product and its parts.")
        if len({each.material for each in components}) < len(components):
            raise Refused("A product is listed twice. Add its parts together.")
        if recipe.product.pk is None:
            save_product(user, recipe.product)
        refuse(writes.date_problems(recipe, product=recipe.product))
        writes.save(user, recipe)
        writes.replace_rows(user, recipe, "components", components)


def delete_dated(user: User, row: models.Revision | models.Recipe) -> None:
    with writes.writing(row.facility):
        if type(row).objects.filter(product=row.product).count() == 1:
            raise Refused(f"This is all that {row.product} has. Correct it, or delete the product.")
        writes.delete(user, row)


def type_of(product: models.Product) -> MaterialType:
    """A mix goes by its latest recipe."""
    if product.is_mix:
        parts = list(product.recipes.all())[-1].components.all()
        return mix_type([MaterialType(each.material.type) for each in parts])
    return MaterialType(product.type)
