from django.urls import path

from coatingpermits.web.addresses import FACILITY, MONTH
from coatingpermits.web.compliance.pages import live_and_sent
from coatingpermits.web.reports import views

urlpatterns = [
    path(f"{FACILITY}months/", views.month_list, name="months"),
    path(f"{FACILITY}sent/", views.sent_list, name="sent_months"),
    path(f"{MONTH}send/", views.send_month, name="send_month"),
    *live_and_sent("report.pdf", views.report, "report"),
]
