from django.urls import path

from coatingpermits.web.rules import views

urlpatterns = [
    path("rules/", views.rule_list, name="rules"),
    path("rules/categories/", views.category_list, name="rule_categories"),
    path("rules/new/", views.new_rule, name="new_rule"),
    path("rules/<slug:rule>/", views.rule_page, name="rule"),
    path("rules/<slug:rule>/supersede/", views.supersede_rule, name="supersede_rule"),
    path("rules/<slug:rule>/edit/", views.edit_rule, name="edit_rule"),
    path("rules/<slug:rule>/delete/", views.delete_rule, name="delete_rule"),
]
