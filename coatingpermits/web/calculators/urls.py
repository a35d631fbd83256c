from django.urls import path

from coatingpermits.web.calculators import views

_ONE = "calculators/<slug:calculator>/"

urlpatterns = [
    path("calculators/", views.calculator_list, name="calculators"),
    path(_ONE, views.calculator_page, name="calculator"),
    path(f"{_ONE}answer/", views.calculator_answer, name="calculator_answer"),
    path(f"{_ONE}pdf/", views.calculator_pdf, name="calculator_pdf"),
]
