"""Making a work's report."""

import base64
import hashlib
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from django.core.files.base import ContentFile
from django.urls import reverse
from django.utils import timezone

from labs.addresses import public_address
from labs.models import Course, Role, Sketch, Work
from labs.services.cells import read_cells
from labs.services.grading import as_submitted, assessment_of
from labs.services.sketches import current_sketches
from labs.services.terms import Filled
from reports import title_pages
from reports.archives import PATIENCE_SECONDS as PATIENCE_SECONDS
from reports.archives import Progress as Progress
from reports.archives import file_name as file_name
from reports.archives import make_archive as make_archive
from reports.document import Cover, Margins, report_html
from reports.models import Report
from reports.pdf import html_to_pdf


def course_cover(course: Course, **details: Any) -> Cover:
    return Cover(
        authority=course.authority,
        institution=course.institution,
        department=course.department,
        discipline=course.title,
        city=course.city,
        margins=Margins(
            course.margin_left, course.margin_right, course.margin_top, course.margin_bottom
        ),
        **details,
    )


def _team_mates(report: Report) -> list[Work]:
    """A reissue names those whom the first issue named, whatever has become of the team."""
    work = report.work
    if "mates" in report.title_page:
        mates = Work.everything.filter(pk__in=list(report.title_page["mates"]))
    else:
        mates = work.team.works.exclude(pk=work.pk)
    return list(mates.select_related("student").order_by("pk"))


def _cover(report: Report) -> Cover:
    """What an accepted report's cover says is noted in `report.title_page`."""
    work, course, review = report.work, report.course, report.review
    mates, group = _team_mates(report), work.session.group.name
    lead = course.roles.filter(role=Role.INSTRUCTOR).order_by("pk").first()
    year = report.title_page.get("year") or timezone.localtime(report.ordered_at, course.zone).year
    details: dict[str, Any] = {"instructor": lead.user.short_name if lead else ""}
    if review:
        date = report.title_page.get("accepted_on")
        details = {
            "instructor": review.reviewer.short_name,
            "grade": review.grade,
            "accepted_on": date or f"{review.made_at.astimezone(course.zone):%d.%m.%Y}",
            "verify_url": public_address(reverse("report-verify", args=[report.code])).url,
        }
        report.title_page = {
            **title_pages.wording(course, group, work.student, review.reviewer),
            "mates": title_pages.mate_digests(mates),
            "accepted_on": details["accepted_on"],
            "year": year,
        }
    return course_cover(
        course,
        year=year,
        student=str(work.student),
        group=group,
        variant=str(work.team.number) if work.team.variant else "",
        team_mates=[mate.student.short_name for mate in mates],
        is_draft=report.submission is None,
        **details,
    )


def _embedded(sketches: Iterable[Sketch]) -> tuple[str, ...]:
    urls = []
    for sketch in sketches:
        with sketch.file.open("rb") as file:
            urls.append("data:image/jpeg;base64," + base64.b64encode(file.read()).decode())
    return tuple(urls)


def make_report(report: Report, progress: Progress) -> str:
    """Store the PDF in `report.file`, and return its SHA-256."""
    if report.submission:
        assessment = assessment_of(report.submission, up_to=report.review)
        filled: Filled = as_submitted(report.submission, assessment)
        sketches = report.submission.sketches.all()
    else:
        filled, sketches = read_cells(report.work)[0], current_sketches(report.work)
    content = filled.content(sketch_urls=_embedded(sketches))
    content = replace(content, checks_answers=report.review is not None)
    html = report_html(filled.lab, content, _cover(report))
    progress(35)
    pdf = html_to_pdf(html, archival=report.review is not None)
    report.file.save("report.pdf", ContentFile(pdf), save=False)
    return hashlib.sha256(pdf).hexdigest()
