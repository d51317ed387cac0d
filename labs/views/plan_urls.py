from django.urls import path

from labs.views import courses, given, plans, sessions

urlpatterns = [
    path("courses/<int:pk>/title-page/", courses.title_page, name="course-title-page"),
    path("courses/<int:pk>/checklist/", courses.hide_checklist, name="course-checklist"),
    path("courses/<int:pk>/empty-groups/", courses.delete_empty_groups, name="course-empty-groups"),
    path("courses/<int:pk>/plan/", plans.plan, name="course-plan"),
    path("courses/<int:pk>/plan/rules/", plans.rules, name="course-rules"),
    path("courses/<int:pk>/plan/overrides/", plans.drop_overrides, name="course-overrides"),
    path("courses/<int:pk>/plan/<slug:slug>/rules/", plans.rules, name="plan-rules"),
    path("courses/<int:pk>/plan/<slug:slug>/given/", given.edit_planned, name="plan-given"),
    path("courses/<int:pk>/regrade/", plans.regrade, name="course-regrade"),
    path("sessions/<int:pk>/withdrawal/", sessions.withdraw, name="session-withdraw"),
]
