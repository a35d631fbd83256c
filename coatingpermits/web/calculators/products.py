"""Takes a stored product into a calculator. Its figures go into the fields, so a link needs no access."""

from django.http import Http404

from calculations.calculators.inputs import Name
from calculations.calculators.stored import product_figures, to_enter
from calculations.digits import json_number
from coatingpermits.models import Facility, Product, User
from coatingpermits.services.access import Access, facilities_of, may
from coatingpermits.services.loading import load_products
from coatingpermits.web.calculators.form import Box


def _facilities(user: User) -> list[Facility]:
    return [each for each in facilities_of(user) if may(user, Access.RECORDS, each)]


def offered(user: User) -> dict[Facility, list[Product]]:
    found: dict[Facility, list[Product]] = {each: [] for each in _facilities(user)}
    by_id = {each.pk: products for each, products in found.items()}
    for product in sorted(Product.objects.filter(facility__in=found), key=lambda each: each.code.casefold()):
        by_id[product.facility_id].append(product)
    return {facility: products for facility, products in found.items() if products}


def fill(box: Box, user: User, product_id: str) -> str:
    """Says what was taken, and what the product's records leave open."""
    product = next(
        (each for some in offered(user).values() for each in some if str(each.pk) == product_id), None
    )
    if product is None:
        raise Http404
    today = load_products(product.facility).on(product.code, product.facility.today)
    figures = product_figures(today)
    unknown, disputed = [], []
    for part in box.stored:
        figure = figures.get(part.stored)
        value = to_enter(figure) if figure else None
        box.inputs[part.name] = product.code if isinstance(part, Name) else json_number(value) or ""
        if figure and value is None:
            unknown.append(part.label)
        elif figure and figure.low != figure.high:
            disputed.append(part.label)
    said = f"Filled from {product.code} as it stands today ({today.label})."
    if unknown:
        said += f" Its records do not give: {'; '.join(unknown)}."
    if disputed:
        said += f" Its records disagree, so the higher figure is used for: {'; '.join(disputed)}."
    return said
