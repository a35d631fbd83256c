from coatingpermits.web.compliance import views
from coatingpermits.web.compliance.pages import live_and_sent

urlpatterns = [
    *live_and_sent("", views.standing_page, "standing"),
    *live_and_sent("worksheet/", views.worksheet_page, "worksheet"),
    *live_and_sent("inputs/", views.inputs_page, "inputs"),
    *live_and_sent("emissions/", views.emissions_page, "emissions"),
]
