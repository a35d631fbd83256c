from django.urls import path

from coatingpermits.web.addresses import FACILITY
from coatingpermits.web.compliance.pages import live_and_sent
from coatingpermits.web.texas import day, filters, reports, work_areas

_AREAS = f"{FACILITY}lines/<int:pk>/work-area/"

urlpatterns = [
    path(f"{_AREAS}new/", work_areas.new_work_area, name="new_work_area"),
    path(f"{_AREAS}edit/", work_areas.edit_work_area, name="edit_work_area"),
    path(f"{_AREAS}delete/", work_areas.delete_work_area, name="delete_work_area"),
    *live_and_sent("day/", day.day_page, "day"),
    *live_and_sent("filters/", filters.log_page, "filters"),
    *filters.editor.urls("filter-log"),
    *live_and_sent("permit-by-rule.pdf", reports.monthly_report, "monthly_report"),
    path(f"{FACILITY}24-months.zip", reports.inspection, name="inspection"),
    path(f"{FACILITY}sent/24-months.zip", reports.sent_inspection, name="sent_inspection"),
]
