"""What every change of a timetable does before and after."""

from collections.abc import Iterable

from django.db.models import QuerySet

from instruments.models import Bench
from instruments.timetable.access import bookings_in_force
from instruments.timetable.models import Booking
from instruments.timetable.rotation.problem import Span
from labs.models import AuditEvent, Course, Group, Team, User
from labs.services.refusals import refuse_if_archived
from labs.signals import teams_changed


def lock(course: Course) -> None:
    """Changes take turns, within a course and among the courses that share its benches."""
    refuse_if_archived(Course.objects.select_for_update(no_key=True).get(pk=course.pk))
    list(
        Bench.objects.filter(courses=course)
        .order_by("pk")
        .select_for_update(no_key=True, of=["self"])
    )


def announce(
    course: Course, groups: Iterable[Group], actor: User, detail: str, subject: User | None = None
) -> None:
    for group in groups:
        teams_changed.send(Group, group=group)
    action = AuditEvent.Action.TIMETABLE
    course.events.create(actor=actor, subject=subject, action=action, detail=detail)


def bookings_during(span: Span) -> QuerySet[Booking]:
    """Of every course."""
    return bookings_in_force().filter(
        meeting__starts_at__lt=span.end, meeting__ends_at__gt=span.start
    )


def measuring_teams(course: Course) -> set[tuple[int, int]]:
    """The session and number of each team that has begun to measure."""
    teams = Team.objects.filter(session__group__course=course, edits__isnull=False)
    return set(teams.values_list("session", "number").distinct())


def holder(booking: Booking, course: Course) -> str:
    """Whose booking it is, as told to the staff of `course`."""
    group = booking.session.group
    return group.name if group.course_id == course.pk else f"{group.name} ({group.course})"
