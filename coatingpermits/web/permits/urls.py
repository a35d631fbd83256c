from django.db.models import Q
from django.urls import path

from coatingpermits.services.permits import STANDARD
from coatingpermits.web.addresses import FACILITY
from coatingpermits.web.permits import forms, views

_own_limits = views.editor(
    "limit", forms.OwnLimitForm, among=Q(rule="") & ~STANDARD, template="rules/terms_form.html"
)

urlpatterns = [
    path(f"{FACILITY}permits/", views.permit_list, name="permits"),
    path(f"{FACILITY}permits/<int:pk>/permit.pdf", views.permit_document, name="permit_document"),
    *views.editor("permit", forms.PermitForm).urls("permits"),
    path(f"{FACILITY}catalog-limits/new/", views.new_catalog_limit, name="new_catalog_limit"),
    *views.catalog_limits.urls("catalog-limits", ("edit", "delete")),
    *_own_limits.urls("limits"),
]
