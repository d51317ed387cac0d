"""A group's grade sheet (ведомость), to be printed and signed."""

from django.http import HttpResponse
from django.template.loader import render_to_string
from django.utils import timezone

from labs.services import access
from labs.services.gradebook import gradebook
from labs.views.base import SignedIn, fetch
from reports.making import course_cover
from reports.pdf import html_to_pdf

# As many as fit across a sheet on its side. Further labs go on in another table.
LABS_A_TABLE = 12


def grade_sheet(request: SignedIn, pk: int) -> HttpResponse:
    group = fetch(request, access.groups_taught(request.user), pk)
    course, today = group.course, timezone.localdate()
    sessions, rows = gradebook(group)
    spans = [slice(at, at + LABS_A_TABLE) for at in range(0, len(sessions) or 1, LABS_A_TABLE)]
    context = {
        "group": group,
        "course": course,
        "cover": course_cover(course, year=today.year),
        "today": today,
        "sessions": sessions,
        "tables": [
            (sessions[span], [(r, r.cells[span], course.grade(r.overall_points)) for r in rows])
            for span in spans
        ],
        "admitted": sum(row.is_admitted for row in rows),
        "students": len(rows),
    }
    html = render_to_string("reports/grade_sheet.html", context)
    return HttpResponse(html_to_pdf(html), "application/pdf")
