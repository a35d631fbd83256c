from django.urls import path

from coatingpermits.web.addresses import FACILITY
from coatingpermits.web.potential import room, views

_HOME = f"{FACILITY}potential/"

urlpatterns = [
    path(_HOME, views.overview, name="potential"),
    path(f"{_HOME}working/", views.working, name="potential_working"),
    path(f"{_HOME}stay-under/", room.stay_under, name="potential_room"),
    path(f"{_HOME}worksheet.pdf", views.report, name="potential_report"),
    path(f"{_HOME}lines/<int:pk>/", views.edit_line, name="potential_line"),
    path(f"{_HOME}sources/<int:pk>/", views.edit_source, name="potential_source"),
    path(f"{_HOME}facts/", views.edit_facts, name="potential_facts"),
]
