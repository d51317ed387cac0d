from django.urls import include, path

from labs.views import colleagues, slips, students, undoing

of_a_student = [
    path("", students.edit_student, name="group-student"),
    path("leave/", students.leave, name="student-leave"),
    path("return/", students.come_back, name="student-return"),
    path("move/", students.move, name="student-move"),
    path("merge/", students.merge, name="student-merge"),
    path("unmerge/", students.unmerge, name="student-unmerge"),
    path("export/", students.export, name="student-export"),
    path("erase/", students.erase, name="student-erase"),
]
urlpatterns = [
    path("courses/<int:pk>/slips/", slips.course_slips, name="course-slips"),
    path("courses/<int:pk>/delete/", undoing.delete_course, name="course-delete"),
    path("groups/<int:pk>/slips/", slips.print_slips, name="group-slips"),
    path("groups/<int:pk>/remove/", undoing.remove_group, name="group-remove"),
    path("groups/<int:pk>/students/<int:student_pk>/", include(of_a_student)),
    path("imports/<int:pk>/undo/", undoing.undo_import, name="import-undo"),
    path("instructors/<int:pk>/disable/", colleagues.disable, name="instructor-disable"),
    path("instructors/<int:pk>/enable/", colleagues.enable, name="instructor-enable"),
    path("instructors/<int:pk>/role/", colleagues.change_role, name="instructor-role"),
    path("students/", colleagues.find_students, name="students"),
]
