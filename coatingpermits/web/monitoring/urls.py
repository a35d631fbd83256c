from django.urls import path

from coatingpermits.web.addresses import FACILITY
from coatingpermits.web.monitoring import views

urlpatterns = [
    path(f"{FACILITY}stack-tests/new/", views.edit_stack_test, name="new_stack_test"),
    path(f"{FACILITY}stack-tests/<int:pk>/", views.stack_test, name="stack_test"),
    path(f"{FACILITY}stack-tests/<int:pk>/edit/", views.edit_stack_test, name="edit_stack_test"),
    path(f"{FACILITY}devices/<int:pk>/monitors/", views.edit_monitors, name="edit_monitors"),
]
