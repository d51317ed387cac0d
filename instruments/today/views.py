from typing import Any

from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone

from instruments.timetable import make_ups
from instruments.timetable.models import Meeting
from instruments.today import classes
from instruments.today.room import Room
from labs.models import Course, LabSession, Work
from labs.models.work import Attendance
from labs.services import access, briefings
from labs.services.board import STEPS
from labs.views.base import SignedIn, fetch, posted_ids

MOST_SESSIONS_OFFERED = 60


def today(request: SignedIn, pk: int) -> HttpResponse:
    """The class in progress, or the one named by `class`; with no timetable, a `session`."""
    course = fetch(request, access.courses_taught(request.user), pk)
    if request.method == "POST":
        _mark(request, course)
        return JsonResponse({})
    context = {"course": course, "steps": STEPS} | _chosen(request, course)
    page = "_room" if "part" in request.GET else "today"
    return render(request, f"instruments/today/{page}.html", context)


def _asked_for(request: SignedIn, name: str) -> int:
    text = request.GET.get(name, "")
    return int(text) if text.isdecimal() and len(text) < 10 else 0


def _chosen(request: SignedIn, course: Course) -> dict[str, Any]:
    meetings = classes.booked(Meeting.objects.filter(group__course=course))
    sessions = LabSession.objects.filter(group__course=course).select_related("group__course")
    named_class, named_session = _asked_for(request, "class"), _asked_for(request, "session")
    if named_class:
        meeting: Meeting | None = get_object_or_404(meetings, pk=named_class)
    else:
        meeting = None if named_session else classes.current_meeting(meetings)
    if meeting:
        context: dict[str, Any] = {
            "meeting": meeting,
            "room": Room.at(meeting),
            "query": f"class={meeting.pk}",
        }
        if "part" in request.GET:
            return context
        before, after = classes.neighbours(meetings, meeting)
        is_today = timezone.localdate(meeting.starts_at) == timezone.localdate()
        context["same_day"] = classes.same_day(meetings, meeting)
        return context | {"before": before, "after": after, "is_today": is_today}
    now = timezone.now()
    offered = list(sessions.filter(opens_at__lte=now, due_at__gte=now)[:MOST_SESSIONS_OFFERED])
    session = get_object_or_404(sessions, pk=named_session) if named_session else None
    session = session or next(iter(offered), None)
    if session is None:
        return {}
    return {
        "session": session,
        "sessions": offered if session in offered else [session, *offered],
        "room": Room.of(session),
        "query": f"session={session.pk}",
    }


def _mark(request: SignedIn, course: Course) -> None:
    works = Work.objects.filter(session__group__course=course)
    names = {"present": Attendance.PRESENT, "absent": Attendance.ABSENT, "unmark": ""}
    for name, attendance in names.items():
        works.filter(pk__in=posted_ids(request, name)).update(attendance=attendance)
    # A colleague may have marked an absence since this page was drawn.
    rest = works.filter(pk__in=posted_ids(request, "rest"), attendance=Attendance.UNKNOWN)
    rest.update(attendance=Attendance.PRESENT)
    for work in works.filter(pk__in=posted_ids(request, "cancel_make_up")):
        make_ups.cancel(work, request.user)
    if chosen := posted_ids(request, "briefing"):
        briefings.confirm(course.briefings.filter(pk__in=chosen), request.user)
