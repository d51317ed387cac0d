import tempfile

from django.http import FileResponse, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from labs.files.spreadsheets import XLSX_TYPE, csv_lines, write_xlsx
from labs.forms.grades import AdmissionForm
from labs.grades.admission import set_labs_needed
from labs.services import access
from labs.services.gradebook import export_table, gradebook
from labs.views.base import SignedIn, fetch, form_page, posted


def page(request: SignedIn, pk: int) -> HttpResponse:
    group = fetch(request, access.groups_taught(request.user), pk)
    sessions, rows = gradebook(group)
    context = {
        "group": group,
        "course": group.course,
        "sessions": sessions,
        "rows": [(row, group.course.grade(row.overall_points)) for row in rows],
        "may_set_rule": access.courses_led(request.user)
        .filter(pk=group.course_id, is_archived=False)
        .exists(),
    }
    return render(request, "labs/group/gradebook.html", context)


def admission(request: SignedIn, pk: int) -> HttpResponse:
    course = fetch(request, access.courses_led(request.user), pk)
    form = AdmissionForm(posted(request), initial={"needed": course.labs_for_admission})
    if not form.is_valid():
        return form_page(request, form, _("Admission"), _("Save"), course=course)
    set_labs_needed(course, form.cleaned_data["needed"], request.user)
    came_from = [
        group for group in course.groups.all() if str(group.pk) == request.GET.get("group")
    ]
    return redirect("gradebook", came_from[0].pk) if came_from else redirect("course", pk)


def export(request: SignedIn, pk: int, for_moodle: bool) -> HttpResponseBase:
    course = fetch(request, access.courses_taught(request.user), pk)
    header, rows = export_table(course, for_moodle=for_moodle)
    output = tempfile.TemporaryFile()  # noqa: SIM115 - the response closes it
    if for_moodle:
        output.writelines(line.encode() for line in csv_lines(header, rows))
    else:
        write_xlsx(output, header, rows)
    output.seek(0)
    name, content_type = (
        ("moodle.csv", "text/csv; charset=utf-8") if for_moodle else ("grades.xlsx", XLSX_TYPE)
    )
    return FileResponse(output, as_attachment=True, filename=name, content_type=content_type)
