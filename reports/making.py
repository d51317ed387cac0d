"""Making the files: a work's report, and a group's archive."""

import base64
import hashlib
import re
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterable
from typing import Any

from django.conf import settings
from django.core.files import File
from django.core.files.base import ContentFile
from django.db.models import Max
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from labs.models import Course, Role, Sketch, Status
from labs.services.cells import read_cells
from labs.services.grading import as_submitted, assessment_of
from labs.services.sketches import current_sketches
from reports.document import Cover, Margins, report_html
from reports.models import Archive, JobStatus, Report
from reports.pdf import html_to_pdf

Progress = Callable[[int], object]
PATIENCE_SECONDS = 120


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


def _cover(report: Report) -> Cover:
    work, course, review = report.work, report.course, report.review
    lead = course.roles.filter(role=Role.INSTRUCTOR).order_by("pk").first()
    details: dict[str, Any] = {"instructor": lead.user.short_name if lead else ""}
    if review:
        details = {
            "instructor": review.reviewer.short_name,
            "grade": review.grade,
            "accepted_on": f"{review.made_at.astimezone(course.zone):%d.%m.%Y}",
            "verify_url": settings.SITE_URL + reverse("report-verify", args=[report.code]),
        }
    return course_cover(
        course,
        year=timezone.localtime(report.ordered_at, course.zone).year,
        student=str(work.student),
        group=work.session.group.name,
        variant=str(work.team.number) if work.team.variant else "",
        team_mates=[
            w.student.short_name
            for w in work.team.works.exclude(pk=work.pk).select_related("student")
        ],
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
        filled, sketches = (
            as_submitted(report.submission, assessment),
            report.submission.sketches.all(),
        )
    else:
        filled, sketches = read_cells(report.work)[0], current_sketches(report.work)
    html = report_html(filled.lab, filled.content(sketch_urls=_embedded(sketches)), _cover(report))
    progress(35)
    pdf = html_to_pdf(html, archival=report.review is not None)
    report.file.save("report.pdf", ContentFile(pdf), save=False)
    return hashlib.sha256(pdf).hexdigest()


def file_name(text: object) -> str:
    """Anyone's text as a name that every file system takes."""
    return re.sub(r'[\\/:*?"<>|\x00-\x1f]', "_", str(text)).strip(". ")[:90] or "_"


def make_archive(archive: Archive, progress: Progress, finish: Callable[[Report], object]) -> None:
    """The latest report of each work that is handed in. `finish` makes one that is still queued."""
    reports = Report.objects.filter(work__session__group=archive.group, submission__isnull=False)
    reports = reports.filter(work__status__in=[Status.SUBMITTED, Status.ACCEPTED])
    if archive.session:
        reports = reports.filter(work__session=archive.session)
    latest = reports.order_by().values("work").annotate(last=Max("pk")).values("last")
    chosen = Report.objects.filter(pk__in=latest).select_related("work__student", "work__session")
    total, missing, shown = chosen.count(), [], 0
    with tempfile.TemporaryFile() as output:
        with zipfile.ZipFile(output, "w") as bundle:
            for index, report in enumerate(chosen.defer("work__last_check").iterator(100), 1):
                work = report.work
                state = "" if report.review_id else " – " + _("not yet accepted")
                name = file_name(f"{work.student} ({work.student.username})") + state
                name = f"{work.session.lab_slug}-{work.session_id}/{name}.pdf"
                if _is_ready(report, finish):
                    bundle.write(report.file.path, name)
                else:
                    missing.append(name)
                if (percent := 5 + 90 * index // total) >= shown + 5:
                    progress(shown := percent)
            if missing:
                bundle.writestr(
                    "missing.txt", "\n".join([_("These reports could not be made:"), *missing])
                )
        archive.file.save("reports.zip", File(output), save=False)


def _is_ready(report: Report, finish: Callable[[Report], object]) -> bool:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while report.is_pending and time.monotonic() < deadline:
        finish(report)
        report.refresh_from_db(fields=["status", "file"])
        time.sleep(0.3 * report.is_pending)
    return report.status == JobStatus.DONE
