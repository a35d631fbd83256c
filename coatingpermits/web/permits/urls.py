from functools import partial

from django.db.models import Q
from django.urls import path

from coatingpermits.services.access import Access
from coatingpermits.services.permits import delete_permit_record
from coatingpermits.web.addresses import FACILITY, address
from coatingpermits.web.editing import Editor
from coatingpermits.web.permits import forms, views

_editor = partial(
    Editor,
    access=Access.EDIT_PERMIT,
    home=lambda record: address("permits", record.facility),
    remove=delete_permit_record,
    tab="Permit and limits",
)

urlpatterns = [
    path(f"{FACILITY}permits/", views.permit_list, name="permits"),
    path(f"{FACILITY}permits/<int:pk>/permit.pdf", views.permit_document, name="permit_document"),
    *_editor("permit", forms.PermitForm).urls("permits"),
    *_editor("catalog_limit", forms.CatalogLimitForm, among=~Q(rule="")).urls("catalog-limits"),
    *_editor("limit", forms.OwnLimitForm, among=Q(rule=""), template="permits/limit_form.html").urls(
        "limits"
    ),
]
