from django.urls import path

from labs.views import slips

urlpatterns = [
    path("courses/<int:pk>/slips/", slips.course_slips, name="course-slips"),
    path("groups/<int:pk>/slips/", slips.print_slips, name="group-slips"),
]
