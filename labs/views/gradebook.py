import tempfile

from django.http import FileResponse, HttpResponse, HttpResponseBase
from django.shortcuts import render

from labs.files.spreadsheets import XLSX_TYPE, csv_lines, write_xlsx
from labs.services import access
from labs.services.gradebook import export_table, gradebook
from labs.views.base import SignedIn, fetch


def page(request: SignedIn, pk: int) -> HttpResponse:
    group = fetch(request, access.groups_taught(request.user), pk)
    sessions, rows = gradebook(group)
    context = {
        "group": group,
        "course": group.course,
        "sessions": sessions,
        "rows": [(row, group.course.grade(row.mean_points)) for row in rows],
    }
    return render(request, "labs/group/gradebook.html", context)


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
