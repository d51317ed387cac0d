"""The page that makes files for Moodle's grade importer."""

import io
import zipfile

from django.http import FileResponse, HttpResponseBase
from django.shortcuts import render

from labs.files.spreadsheets import csv_lines
from labs.forms.grades import MoodleForm
from labs.grades import moodle
from labs.services import access
from labs.services.gradebook import points_by_student
from labs.views.base import SignedIn, fetch


def page(request: SignedIn, pk: int) -> HttpResponseBase:
    course = fetch(request, access.courses_taught(request.user), pk)
    students = points_by_student(course)
    form = MoodleForm(course, {"key": moodle.likeliest_key(students), **request.GET.dict()})
    context: dict[str, object] = {"course": course, "form": form}
    if form.is_valid():
        key = form.cleaned_data["key"]
        matching = moodle.match(students, key, form.cleaned_data["unknown"])
        tables = moodle.tables(matching.matched, form.chosen_titles(), form.grade)
        if tables and "download" in request.GET:
            return _download(tables)
        context |= {"tables": tables, "left_out": matching.left_out, "key": moodle.Key(key)}
    return render(request, "labs/grades/moodle.html", context)


def _download(tables: list[moodle.Table]) -> FileResponse:
    files = {table.name: "".join(csv_lines(table.header, table.rows)).encode() for table in tables}
    if len(files) == 1:
        name, content = files.popitem()
        kind = "text/csv; charset=utf-8"
        return FileResponse(
            io.BytesIO(content), as_attachment=True, filename=name, content_type=kind
        )
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as bundle:
        for name, content in files.items():
            bundle.writestr(name, content)
    output.seek(0)
    return FileResponse(output, as_attachment=True, filename="moodle.zip")
