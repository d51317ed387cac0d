"""A student makes a lab up at another class, or at a time of their own, with their own readings."""

from datetime import UTC, datetime, timedelta
from typing import Any

from django.db import transaction
from django.db.models import Max, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from instruments.models import Bench
from instruments.services.passports import benches_for
from instruments.timetable import changing
from instruments.timetable.access import bookings_in_force, bookings_visible
from instruments.timetable.models import Booking, Meeting, Schedule
from instruments.timetable.rotation.problem import Draft, Hold, Problem, Span
from labs.models import Group, Status, Team, User, Work
from labs.models.work import Attendance
from labs.people.carrying import STANDING_TEAMS
from labs.services.refusals import RefusedError
from labs.services.sessions import extend_deadline, teams_numbered


class Openings:
    """When a student is free to make a lab up, and at which bench."""

    def __init__(self, work: Work) -> None:
        self.work, now = work, timezone.now()
        self.benches = benches_for(work.course).get(work.session.lab_slug, [])
        coming = bookings_in_force().filter(meeting__ends_at__gt=now).exclude(work=work)
        holds = [
            Hold(b.bench_id or 0, b.meeting.span) for b in coming.filter(bench__in=self.benches)
        ]
        self._draft = Draft(Problem({}, {}, holds))
        own = bookings_visible(work.student).exclude(session=work.session_id)
        self._engaged = [booking.meeting.span for booking in own]

    def classes(self) -> list[Meeting]:
        coming = Meeting.objects.filter(
            group__course=self.work.course, is_extra=False, ends_at__gt=timezone.now()
        )
        return [m for m in coming.select_related("group__course") if not self.obstacle(m.span)]

    def bench(self, span: Span) -> Bench | None:
        return next((bench for bench in self.benches if self._draft.is_free(bench.pk, span)), None)

    def obstacle(self, span: Span) -> str:
        if span.end <= timezone.now():
            return _("That time has passed.")
        if any(map(span.overlaps, self._engaged)):
            return _("The student has another lab at that time.")
        if self.benches and self.bench(span) is None:
            return _("The lab's bench is booked at that time.")
        return ""


@transaction.atomic
def book(work: Work, when: Meeting | datetime, actor: User) -> Booking:
    """In place of the make-up that the student had for this lab, if any."""
    course = work.course
    changing.lock(course)
    work.refresh_from_db()
    if not work.is_open:
        raise RefusedError(_("This work has been handed in, so there is nothing to make up."))
    schedule, _new = Schedule.objects.get_or_create(course=course)
    if isinstance(when, datetime):
        start = when.astimezone(UTC)
        end = start + timedelta(minutes=schedule.minutes)
        when = Meeting.objects.create(
            group=work.session.group, starts_at=start, ends_at=end, is_extra=True
        )
    openings = Openings(work)
    if obstacle := openings.obstacle(when.span):
        raise RefusedError(obstacle)
    earlier = work.make_ups.first()
    home = earlier.home_team if earlier else None
    if work.team.works.exclude(pk=work.pk).exists():
        home = work.team.number
        _set_apart(work)
    _delete(work.make_ups.all())
    booking = work.make_ups.create(
        meeting=when,
        session=work.session,
        team=work.team.number,
        bench=openings.bench(when.span),
        home_team=home,
    )
    detail = _("Make-up booked: %s") % f"{work.session.short_title} · {when.when}"
    changing.announce(course, [work.session.group], actor, detail, work.student)
    work.team.refresh_from_db()
    if work.extended_to and work.team.due_at and work.extended_to < work.team.due_at:
        extend_deadline(work, None, actor)
    return booking


@transaction.atomic
def cancel(work: Work, actor: User) -> None:
    changing.lock(work.course)
    if drop(work.make_ups.all()):
        detail = _("Make-up cancelled: %s") % work.session.short_title
        changing.announce(work.course, [work.session.group], actor, detail, work.student)


def drop(bookings: QuerySet[Booking]) -> list[str]:
    """Returns the students' names. Each rejoins their team, unless they have measured alone."""
    names = []
    for booking in bookings.select_related("work__student", "work__team", "session"):
        work = booking.work
        assert work is not None
        names.append(str(work.student))
        if work.team.is_make_up and work.is_open and not work.team.edits.exists():
            _rejoin(work, booking)
    _delete(bookings)
    return names


def _rejoin(work: Work, booking: Booking) -> None:
    """Work that is set aside too, or it would come back in a team that has no class."""
    seats = booking.session.group.seats.filter(student=work.student_id)
    if home := booking.home_team or seats.values_list("team", flat=True).first():
        team = teams_numbered(booking.session, {home})[home]
        Work.everything.filter(pk=work.pk).update(team=team)
        Team.objects.filter(pk=work.team_id, works=None, edits=None).delete()


def keep_apart(bookings: QuerySet[Booking]) -> None:
    """Make-ups whose class is going keep their time and bench, as a time of their own."""
    for booking in bookings.select_related("meeting", "session"):
        start, end = booking.meeting.span
        booking.meeting = Meeting.objects.create(
            group_id=booking.session.group_id, starts_at=start, ends_at=end, is_extra=True
        )
        booking.save(update_fields=["meeting"])


def guests_of(group: Group) -> QuerySet[Booking]:
    """The make-ups that other groups' students have at this group's classes."""
    return Booking.objects.filter(meeting__group=group).exclude(session__group=group)


def keep_guests(group: Group, **_signal: Any) -> None:
    keep_apart(guests_of(group))


def follow_mover(work: Work, **_signal: Any) -> None:
    """A make-up was for the old group's lab. An absence lapses if the new team's class is ahead."""
    _delete(work.make_ups.all())
    team = Team.objects.select_related("session__group").get(works=work.pk)
    classes = Meeting.objects.filter(group__course=team.session.group.course_id, is_extra=False)
    own = classes.filter(
        bookings__session=team.session, bookings__team=team.number, bookings__work=None
    ).last()
    if own.ends_at > timezone.now() if own else classes.exists() and not team.edits.exists():
        absent = Work.everything.filter(pk=work.pk, attendance=Attendance.ABSENT)
        absent.filter(status=Status.DRAFT).update(attendance=Attendance.UNKNOWN)


def _delete(bookings: QuerySet[Booking]) -> None:
    Meeting.objects.filter(is_extra=True, bookings__in=bookings).delete()
    bookings.delete()


def _set_apart(work: Work) -> None:
    """Measurements belong to a team, so the student becomes one, with the same variant."""
    last = work.session.teams.aggregate(last=Max("number"))["last"]
    work.team = Team.objects.create(
        session=work.session,
        number=max(last, STANDING_TEAMS) + 1,
        variant=work.team.variant,
        opens_at=work.team.opens_at,
        is_make_up=True,
    )
    work.save(update_fields=["team"])
