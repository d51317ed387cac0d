"""Changing a timetable by hand: swapping two cells, and moving a class."""

from collections.abc import Callable, Sequence
from datetime import UTC, datetime
from typing import NamedTuple

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from instruments.services.passports import benches_for
from instruments.timetable import changing
from instruments.timetable.access import bookings_in_force
from instruments.timetable.models import Booking, Meeting
from instruments.timetable.rotation.problem import Span
from labs.models import Course, User
from labs.services.refusals import RefusedError

# For a team's number, the two classes at which it trades what it does.
Trade = Callable[[int], Sequence[Meeting]]


class Cell(NamedTuple):
    meeting: Meeting
    team: int


@transaction.atomic
def swap(one: Cell, other: Cell, actor: User) -> list[int]:
    """Two classes of a team, or two teams at a class. Returns every team that had to change.

    A team whose bench is taken by the swap makes the same swap, and so on down the chain.
    """
    meeting, course = one.meeting, one.meeting.course
    changing.lock(course)
    cohort = {"meeting__group": meeting.group_id, "meeting__subgroup": meeting.subgroup}
    bookings = list(bookings_in_force().filter(work=None, **cohort))
    trade = _trade(one, other, bookings)
    measuring, benches = changing.measuring_teams(course), benches_for(course)
    teams = list(dict.fromkeys([one.team, other.team]))
    moved: list[Booking] = []
    for team in teams:
        first, second = trade(team)
        for booking in [b for b in bookings if b.team == team and b.meeting in (first, second)]:
            _refuse_if_settled(booking, (first, second), measuring)
            booking.meeting = second if booking.meeting == first else first
            booking.save(update_fields=["meeting"])
            moved.append(booking)
        if team != teams[-1]:
            continue
        for booking in moved:
            rival = _find_bench(booking, [b.pk for b in benches.get(booking.session.lab_slug, [])])
            if rival and rival in bookings and rival.team not in teams:
                teams.append(rival.team)
    if not moved:
        raise RefusedError(_("Both cells are empty."))
    for booking in moved:
        if rival := _find_bench(booking, []):
            raise _bench_taken(rival, course)
        _refuse_if_making_up(booking)
    detail = f"{meeting.group} · {', '.join(map(str, teams))} · {meeting.when}"
    changing.announce(course, [meeting.group], actor, _("Labs swapped: %s") % detail)
    return sorted(teams)


def _trade(one: Cell, other: Cell, bookings: Sequence[Booking]) -> Trade:
    cohorts = {(cell.meeting.group_id, cell.meeting.subgroup) for cell in (one, other)}
    if len(cohorts) > 1 or (one.team == other.team) == (one.meeting == other.meeting):
        raise RefusedError(_("Tick two cells of one team, or two of one class."))
    if one.team == other.team:
        return lambda _team: (one.meeting, other.meeting)
    labs = {b.session_id for b in bookings if Cell(b.meeting, b.team) in (one, other)}

    def classes_of(team: int) -> list[Meeting]:
        found = [b.meeting for b in bookings if b.team == team and b.session_id in labs]
        if len(found) != 2:
            raise RefusedError(
                _("Team %d has no two labs to trade here. Tick two cells of one team instead.")
                % team
            )
        return found

    return classes_of


def _refuse_if_settled(
    booking: Booking, meetings: Sequence[Meeting], measuring: set[tuple[int, int]]
) -> None:
    for meeting in meetings:
        if meeting.ends_at <= timezone.now():
            raise RefusedError(
                _("Team %(team)d would have to change its class of %(when)s, which is over.")
                % {"team": booking.team, "when": meeting.when}
            )
    if (booking.session_id, booking.team) in measuring:
        raise RefusedError(
            _("Team %(team)d would have to move lab %(lab)s, which it has begun.")
            % {"team": booking.team, "lab": booking.session.short_title}
        )


def _find_bench(booking: Booking, benches: Sequence[int]) -> Booking | None:
    """Gives the booking another bench if its own is taken. With none free, returns who has it."""
    others = changing.bookings_during(booking.meeting.span).exclude(pk=booking.pk)
    taken = {other.bench_id: other for other in others.exclude(bench=None)}
    if booking.bench_id not in taken:
        return None
    if (free := next((bench for bench in benches if bench not in taken), None)) is None:
        return taken[booking.bench_id]
    booking.bench_id = free
    booking.save(update_fields=["bench"])
    return None


def _bench_taken(rival: Booking, course: Course) -> RefusedError:
    when = rival.meeting.starts_at.astimezone(course.zone)
    return RefusedError(
        _("“%(bench)s” is booked on %(when)s by %(group)s, team %(team)d.")
        % {
            "bench": rival.bench,
            "when": f"{when:%d.%m.%Y %H:%M}",
            "group": changing.holder(rival, course),
            "team": rival.team,
        }
    )


def _refuse_if_making_up(booking: Booking) -> None:
    """No student of the booking may be due elsewhere at its new time."""
    students = booking.session.works.filter(team__number=booking.team).values("student")
    others = changing.bookings_during(booking.meeting.span).exclude(session=booking.session_id)
    if clash := others.filter(work__student__in=students).first():
        raise RefusedError(
            _("%s has a make-up at that time.") % (clash.work and clash.work.student)
        )


@transaction.atomic
def move_class(meeting: Meeting, start: datetime, actor: User) -> None:
    """With all that is booked at it. A past class may move too: it may not have been held."""
    course, was, start = meeting.course, meeting.when, start.astimezone(UTC)
    changing.lock(course)
    span = Span(start, start + (meeting.ends_at - meeting.starts_at))
    for other in meeting.group.meetings.filter(is_extra=False).exclude(pk=meeting.pk):
        if other.subgroup == meeting.subgroup and span.overlaps(other.span):
            raise RefusedError(_("The group already has a class on %s.") % other.when)
    planned = meeting.moved_from or meeting.starts_at
    meeting.starts_at, meeting.ends_at = span
    meeting.moved_from = None if planned == start else planned
    meeting.save()
    benches, measuring = benches_for(course), changing.measuring_teams(course)
    bookings = list(bookings_in_force().filter(meeting=meeting))
    for booking in bookings:
        is_begun = (booking.session_id, booking.team) in measuring
        choice = [] if is_begun else benches.get(booking.session.lab_slug, [])
        if rival := _find_bench(booking, [bench.pk for bench in choice]):
            raise _bench_taken(rival, course)
        _refuse_if_making_up(booking)
    groups = {meeting.group, *(booking.session.group for booking in bookings)}
    detail = _("Class moved: %s") % f"{meeting.group} · {was} → {meeting.when}"
    changing.announce(course, groups, actor, detail)
