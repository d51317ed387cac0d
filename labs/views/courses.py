"""A course: its page, settings, staff, copy, archive and audit log."""

from datetime import timedelta

from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.db.models import Count, Prefetch, Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from labs.forms.courses import CopyCourseForm, CourseForm, NewCourseForm, StaffForm
from labs.models import LabSession, Status
from labs.services import access, courses
from labs.views.base import SignedIn, fetch, form_page, posted, posted_number, require_instructor


def create(request: SignedIn) -> HttpResponse:
    require_instructor(request)
    form = NewCourseForm(posted(request))
    if form.is_valid():
        return redirect("course", courses.create_course(form.instance, request.user).pk)
    return form_page(request, form, _("New course"), _("Create"))


def detail(request: SignedIn, pk: int) -> HttpResponse:
    course = fetch(request, access.courses_taught(request.user), pk)
    sessions = LabSession.objects.annotate(
        waiting=Count(
            "works", filter=Q(works__awaits_defence=False, works__status=Status.SUBMITTED)
        ),
        accepted=Count("works", filter=Q(works__status=Status.ACCEPTED)),
    ).order_by("due_at", "id")
    groups = course.groups.annotate(size=Count("students")).order_by("name__alphabetical", "id")
    pages = Paginator(groups.prefetch_related(Prefetch("sessions", sessions)), 12)
    context = {"course": course, "page": pages.get_page(request.GET.get("page"))}
    return render(request, "labs/course/detail.html", context)


def settings(request: SignedIn, pk: int) -> HttpResponse:
    course = fetch(request, access.courses_led(request.user), pk)
    form = CourseForm(posted(request), instance=access.courses_led(request.user).get(pk=pk))
    if form.is_valid():
        with transaction.atomic():
            form.save()
            if (course.scale, course.cutoffs) != (form.instance.scale, form.instance.cutoffs):
                courses.audit_scale(form.instance, request.user)
        messages.success(request, _("Saved."))
        return redirect("course-settings", pk)
    context = {
        "course": course,
        "form": form,
        "staff_form": StaffForm(),
        "roles": course.roles.select_related("user"),
    }
    return render(request, "labs/course/settings.html", context)


@require_POST
def change_staff(request: SignedIn, pk: int) -> HttpResponse:
    course = fetch(request, access.courses_led(request.user), pk)
    form = StaffForm(request.POST)
    if "remove" in request.POST:
        courses.take_role(
            get_object_or_404(course.roles, pk=posted_number(request, "remove")), request.user
        )
    elif form.is_valid():
        courses.give_role(
            course, form.cleaned_data["user"], form.cleaned_data["role"], request.user
        )
    still_leads = access.courses_led(request.user).filter(pk=pk).exists()
    return redirect("course-settings", pk) if still_leads else redirect("home")


def copy(request: SignedIn, pk: int) -> HttpResponse:
    course = fetch(request, access.courses_led(request.user), pk, even_archived=True)
    form = CopyCourseForm(posted(request))
    if form.is_valid():
        term, shift = form.cleaned_data["term"], timedelta(weeks=form.cleaned_data["weeks"])
        return redirect("course", courses.copy_course(course, term, shift, request.user).pk)
    lead = _("Settings, staff, groups and sessions are copied; students and their work are not.")
    return form_page(request, form, _("Copy to the next term"), _("Copy"), lead=lead, course=course)


@require_POST
def archive(request: SignedIn, pk: int) -> HttpResponse:
    course = fetch(request, access.courses_led(request.user), pk, even_archived=True)
    course.is_archived = "restore" not in request.POST
    course.save(update_fields=["is_archived"])
    return redirect("course", pk)


def audit_log(request: SignedIn, pk: int) -> HttpResponse:
    course = fetch(request, access.courses_taught(request.user), pk)
    page = Paginator(course.events.select_related("actor", "subject"), 100).get_page(
        request.GET.get("page")
    )
    return render(request, "labs/course/audit.html", {"course": course, "page": page})
