from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.db.models import QuerySet
from django.http import (
    FileResponse,
    Http404,
    HttpRequest,
    HttpResponse,
    HttpResponseBase,
    JsonResponse,
)
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from labs.models import Status, User
from labs.services import access, briefings
from labs.services.grading import standing_review
from labs.views.base import SignedIn, fetch, posted_number
from reports import ordering, reissuing
from reports.making import course_cover, file_name
from reports.models import Archive, Job, JobStatus, Report
from reports.pdf import html_to_pdf


def reports_visible(user: User) -> QuerySet[Report]:
    return Report.objects.filter(work__in=access.works_visible(user))


def _archives(user: User) -> QuerySet[Archive]:
    return Archive.objects.filter(group__in=access.groups_taught(user))


def send_file(job: Job, extension: str) -> FileResponse:
    if job.status != JobStatus.DONE:
        raise Http404
    return FileResponse(job.file.open("rb"), filename=f"{file_name(job)}.{extension}")


def status(request: SignedIn, pk: int) -> HttpResponse:
    """The part of a work's page that shows its latest report. POST orders a draft."""
    if request.method == "POST":
        ordering.order_draft(fetch(request, access.own_works(request.user), pk))
        return JsonResponse({})
    work = fetch(request, access.works_visible(request.user), pk)
    job = work.reports.filter(submission__withdrawal=None).last()
    return render(request, "reports/_status.html", {"job": job})


def download(request: SignedIn, pk: int) -> HttpResponseBase:
    return send_file(get_object_or_404(reports_visible(request.user), pk=pk), "pdf")


@require_POST
def retry(request: SignedIn, pk: int) -> HttpResponse:
    ordering.retry(get_object_or_404(reports_visible(request.user), pk=pk))
    return JsonResponse({})


@login_not_required
def verify(request: HttpRequest, code: str) -> HttpResponse:
    """Confirms an accepted report to whoever holds it, and shows none of the work."""
    report = get_object_or_404(Report.objects.exclude(review=None, former_review=None), code=code)
    timezone.activate(report.course.zone)
    work, review = report.work, report.review or report.former_review
    stands = standing_review(work) == review and work.status == Status.ACCEPTED
    later = Report.objects.filter(review=review, pk__gt=report.pk).first()
    context = {"report": report, "review": review, "stands": stands, "later": later}
    return render(request, "reports/verify.html", context)


@require_POST
def reissue(request: SignedIn, pk: int) -> HttpResponse:
    course, student = fetch(request, access.courses_taught(request.user), pk), None
    if request.POST.get("student"):
        students = User.objects.filter(works__session__group__course=course).distinct()
        student = get_object_or_404(students, pk=posted_number(request, "student"))
    count = reissuing.reissue(course, request.user, student, unknown_too="unknown" in request.POST)
    messages.success(request, _("Reports being reissued: %d.") % count)
    back = request.POST.get("next", "")
    is_ours = back.startswith("/") and url_has_allowed_host_and_scheme(back, None)
    return redirect(back) if is_ours else redirect("course", pk)


@require_POST
def order_archive(request: SignedIn, pk: int) -> HttpResponse:
    group = fetch(request, access.groups_taught(request.user), pk, even_archived=True)
    session = (
        get_object_or_404(group.sessions, pk=posted_number(request, "session"))
        if "session" in request.POST
        else None
    )
    return redirect("archive", ordering.order_archive(group, session, request.user).pk)


def archive(request: SignedIn, pk: int) -> HttpResponse:
    job = fetch(request, _archives(request.user), pk, even_archived=True)
    if request.method == "POST":
        ordering.retry(job)
        return JsonResponse({})
    template = "reports/_archive.html" if "part" in request.GET else "reports/archive.html"
    return render(request, template, {"job": job, "course": job.course, "group": job.group})


def download_archive(request: SignedIn, pk: int) -> HttpResponseBase:
    return send_file(get_object_or_404(_archives(request.user), pk=pk), "zip")


def safety_journal(request: SignedIn, pk: int) -> HttpResponse:
    group = fetch(request, access.groups_taught(request.user), pk)
    cover = course_cover(group.course, year=timezone.localdate().year)
    context = {"group": group, "cover": cover, "journal": briefings.journal(group)}
    return HttpResponse(
        html_to_pdf(render_to_string("reports/journal.html", context)), "application/pdf"
    )
