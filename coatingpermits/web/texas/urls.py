from django.urls import path

from coatingpermits.web.addresses import FACILITY
from coatingpermits.web.texas import work_areas

_AREAS = f"{FACILITY}lines/<int:pk>/work-area/"

urlpatterns = [
    path(f"{_AREAS}new/", work_areas.new_work_area, name="new_work_area"),
    path(f"{_AREAS}edit/", work_areas.edit_work_area, name="edit_work_area"),
    path(f"{_AREAS}delete/", work_areas.delete_work_area, name="delete_work_area"),
]
