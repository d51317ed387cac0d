"""A team's opening date and deadline follow its own class."""

from datetime import datetime
from typing import Any

from django.db.models import Exists, Max, OuterRef, Q
from django.utils import timezone

from instruments.timetable.class_dates import deadline, opening
from instruments.timetable.models import Booking, Schedule
from labs.models import CellEdit, Group, Sketch, Team


def follow_classes(group: Group, **_signal: Any) -> None:
    """Answers `teams_changed`. A team with no class goes back to its session's dates."""
    booked = _booked_dates(group)
    teams = Team.objects.filter(session__group=group).select_related("session")
    if not booked:
        teams = teams.exclude(opens_at=None, due_at=None)
    has_content = (
        Q(Exists(CellEdit.objects.filter(team=OuterRef("pk"))))
        | Q(Exists(CellEdit.objects.filter(work__team=OuterRef("pk"))))
        | Q(Exists(Sketch.objects.filter(work__team=OuterRef("pk"))))
    )
    begun = set(teams.filter(has_content).values_list("pk", flat=True))
    now, changed = timezone.now(), []
    for team in teams.annotate(handed_in=Max("works__first_submitted_at")):
        opens, due = booked.get((team.session_id, team.number), (None, None))
        session, had = team.session, (team.opens_at, team.due_at)
        if (opens, due) == had:
            continue
        if (team.pk in begun or team.handed_in) and (opens or session.opens_at) > now:
            opens = min(team.opens_at or session.opens_at, now)
        # What was handed in on time does not turn late.
        if team.handed_in and (due or session.due_at) < team.handed_in <= (
            team.due_at or session.due_at
        ):
            due = team.due_at
        if (opens, due) != had:
            team.opens_at, team.due_at = opens, due
            changed.append(team)
    Team.objects.bulk_update(changed, ["opens_at", "due_at"])


def _booked_dates(group: Group) -> dict[tuple[int, int], tuple[datetime, datetime]]:
    """By session and team number. One who is alone in a team may have a class and a make-up."""
    schedule = Schedule.objects.filter(course=group.course_id).select_related("course").first()
    if schedule is None:
        return {}
    dates: dict[tuple[int, int], tuple[datetime, datetime]] = {}
    zone = schedule.course.zone
    for booking in Booking.objects.filter(session__group=group).select_related("meeting"):
        opens = opening(booking.meeting.starts_at, schedule.opens_before, zone)
        due = deadline(booking.meeting.ends_at, schedule.due_after, zone)
        key = booking.session_id, booking.team
        other_opens, other_due = dates.get(key, (opens, due))
        dates[key] = min(opens, other_opens), max(due, other_due)
    return dates
