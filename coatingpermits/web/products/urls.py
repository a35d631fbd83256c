from functools import partial

from django.urls import path

from coatingpermits.services.access import Access
from coatingpermits.services.facilities import delete_record
from coatingpermits.services.products import delete_dated
from coatingpermits.web.addresses import FACILITY, address
from coatingpermits.web.editing import Editor
from coatingpermits.web.products import forms, views

_editor = partial(Editor, access=Access.RECORDS, tab=views.TAB)
_dated = partial(_editor, home=lambda row: address("product", row.facility, row.product), remove=delete_dated)
_product = _editor(
    "product", forms.ProductForm, home=lambda row: address("products", row.facility), remove=delete_record
)

urlpatterns = [
    path(f"{FACILITY}products/", views.product_list, name="products"),
    path(f"{FACILITY}products/new/", views.new_product, name="new_product"),
    path(f"{FACILITY}products/new-mix/", views.new_mix, name="new_mix"),
    path(f"{FACILITY}products/<int:pk>/", views.product_page, name="product"),
    path(f"{FACILITY}products/<int:pk>/revise/", views.new_revision, name="new_revision"),
    *_product.urls("products", ("edit", "delete")),
    path(f"{FACILITY}sheets/derive/", views.derive_sheet, name="derive_sheet"),
    path(f"{FACILITY}sheets/<int:pk>/edit/", views.edit_sheet, name="edit_sheet"),
    path(f"{FACILITY}sheets/<int:pk>/sheet.pdf", views.sheet_document, name="sheet_document"),
    *_dated("sheet", forms.SheetForm).urls("sheets", ("delete",)),
    path(f"{FACILITY}recipes/derive/", views.derive_mix, name="derive_mix"),
    path(f"{FACILITY}recipes/<int:pk>/edit/", views.edit_recipe, name="edit_recipe"),
    *_dated("recipe", forms.RecipeForm).urls("recipes", ("delete",)),
]
