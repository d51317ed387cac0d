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
from django.views.decorators.http import require_POST

from labs.models import Review, Status, User
from labs.services import access, briefings
from labs.views.base import SignedIn, fetch, posted_number
from reports import ordering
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
    return render(request, "reports/_status.html", {"job": work.reports.last()})


def download(request: SignedIn, pk: int) -> HttpResponseBase:
    return send_file(get_object_or_404(reports_visible(request.user), pk=pk), "pdf")


@require_POST
def retry(request: SignedIn, pk: int) -> HttpResponse:
    ordering.retry(get_object_or_404(reports_visible(request.user), pk=pk))
    return JsonResponse({})


@login_not_required
def verify(request: HttpRequest, code: str) -> HttpResponse:
    """Confirms an accepted report to whoever holds it, and shows none of the work."""
    report = get_object_or_404(Report.objects.exclude(review=None), code=code)
    timezone.activate(report.course.zone)
    latest = Review.objects.filter(submission__work=report.work).last()
    stands = latest == report.review and report.work.status == Status.ACCEPTED
    return render(request, "reports/verify.html", {"report": report, "stands": stands})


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
