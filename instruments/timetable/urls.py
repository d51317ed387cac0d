from django.urls import path

from instruments.timetable import views

urlpatterns = [
    path("courses/<int:pk>/timetable/", views.timetable, name="course-timetable"),
    path("courses/<int:pk>/timetable/swap/", views.swap, name="timetable-swap"),
    path("classes/<int:pk>/move/", views.move_class, name="class-move"),
    path("work/<int:pk>/make-up/", views.make_up, name="work-make-up"),
]
