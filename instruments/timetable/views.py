"""The timetable's pages. An instructor makes it; an assistant may adjust it too."""

import re

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from instruments.timetable import adjusting, grids, make_ups, planning
from instruments.timetable.access import bookings_in_force
from instruments.timetable.demand import cohort_name, demands_of
from instruments.timetable.forms import MakeUpForm, MoveForm, ScheduleForm
from instruments.timetable.models import Meeting, Schedule
from labs.models import Course
from labs.models.work import Attendance
from labs.people import slips
from labs.services import access
from labs.services.refusals import RefusedError
from labs.views.base import SignedIn, fetch, posted

CELL = re.compile(r"([0-9]{1,18})-([0-9]{1,9})")


def timetable(request: SignedIn, pk: int) -> HttpResponse:
    """POST makes the timetable, or with `remove` removes it."""
    courses = access.courses_led if request.method == "POST" else access.courses_taught
    course = fetch(request, courses(request.user), pk)
    if "remove" in request.POST:
        planning.remove_timetable(course, request.user)
        messages.success(request, _("The timetable is removed."))
        return redirect("course-timetable", pk)
    demands = demands_of(course)
    schedule = Schedule.objects.filter(course=course).first() or Schedule(course=course)
    form = ScheduleForm(posted(request), schedule, demands)
    if form.is_valid() and _make(request, course, form):
        return redirect("course-timetable", pk)
    bookings = bookings_in_force().filter(session__group__course=course)
    regular = list(
        bookings.filter(work=None).select_related(None).select_related("session", "bench")
    )
    shown = grids.grids_of(course, demands, regular)
    absent = access.works_taught(request.user).filter(
        session__group__course=course, attendance=Attendance.ABSENT, first_submitted_at=None
    )
    context = {
        "course": course,
        "form": form,
        "grids": shown,
        "gaps": list(grids.gaps(course, demands, regular)) if shown else [],
        "left_out": grids.left_out(demands, regular),
        "make_ups": bookings.exclude(work=None).select_related("work__student"),
        "absent": absent.filter(make_ups=None, points=None).order_by("student", "session"),
        "lacks_slips": bool(slips.waiting_in(course.groups.all(), request.user).lacking),
        "now": timezone.now(),
    }
    return render(request, "instruments/timetable/page.html", context)


def _make(request: SignedIn, course: Course, form: ScheduleForm) -> bool:
    try:
        displaced = planning.make_timetable(course, form.series(), request.user, **form.settings())
    except RefusedError as refusal:
        form.add_error(None, str(refusal))
        return False
    messages.success(request, _("The timetable is made."))
    if displaced:
        lost = _("These make-ups lost their class, and must be booked again: %s.")
        messages.warning(request, lost % ", ".join(displaced))
    return True


@require_POST
def swap(request: SignedIn, pk: int) -> HttpResponse:
    """Takes two of `cell`, each a class's id and a team's number."""
    course = fetch(request, access.courses_taught(request.user), pk)
    ticked = [match for text in request.POST.getlist("cell") if (match := CELL.fullmatch(text))]
    if len(ticked) != 2:
        raise RefusedError(_("Tick two cells of one team, or two of one class."))
    classes = Meeting.objects.filter(group__course=course, is_extra=False)
    one, other = (adjusting.Cell(get_object_or_404(classes, pk=m[1]), int(m[2])) for m in ticked)
    teams = ", ".join(map(str, adjusting.swap(one, other, request.user)))
    messages.success(request, _("Swapped for teams: %s. The same swap undoes it.") % teams)
    return redirect("course-timetable", pk)


def move_class(request: SignedIn, pk: int) -> HttpResponse:
    classes = Meeting.objects.filter(group__in=access.groups_taught(request.user), is_extra=False)
    meeting = fetch(request, classes.select_related("group__course"), pk)
    form = MoveForm(posted(request), initial={"starts_at": meeting.starts_at})
    context = {
        "course": meeting.course,
        "form": form,
        "title": _("Move the class"),
        "lead": f"{cohort_name(meeting.group, meeting.subgroup)} · {meeting.when}",
        "action": _("Move the class"),
    }
    if form.is_valid():
        try:
            adjusting.move_class(meeting, form.cleaned_data["starts_at"], request.user)
        except RefusedError as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, _("Class moved: %s") % meeting.when)
            return redirect("course-timetable", meeting.course.pk)
    return render(request, "form_page.html", context)


def make_up(request: SignedIn, pk: int) -> HttpResponse:
    """POST books a make-up, or with `remove` cancels it."""
    work = fetch(request, access.works_taught(request.user), pk)
    if "remove" in request.POST:
        make_ups.cancel(work, request.user)
        messages.success(request, _("Make-up cancelled: %s") % work.student)
        return redirect("work-make-up", pk)
    form = MakeUpForm(posted(request), make_ups.Openings(work).classes())
    if form.is_valid():
        try:
            make_ups.book(work, form.when(), request.user)
        except RefusedError as refusal:
            form.add_error(None, str(refusal))
        else:
            return redirect("work-make-up", pk)
    context = {"course": work.course, "work": work, "form": form, "booking": work.make_ups.first()}
    return render(request, "instruments/timetable/make_up.html", context)
