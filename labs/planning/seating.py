"""A group's standing teams, which its sessions follow unless one was arranged by itself."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext as _

from labs.models import CellEdit, Group, LabSession, Seat, Team, Work
from labs.planning.places import Place, Places, seat_everyone
from labs.services.briefings import refresh_admission
from labs.services.sessions import arrange_teams, teams_numbered


def stored_places(group: Group) -> Places:
    seats = {seat.student_id: Place(seat.subgroup, seat.team) for seat in group.seats.all()}
    return {pk: seats.get(pk, Place()) for pk in group.students.values_list("pk", flat=True)}


def has_timetable(group: Group) -> bool:
    """Only a timetable gives a team dates of its own."""
    return Team.objects.filter(session__group=group).exclude(opens_at=None).exists()


def standing_places(group: Group, team_size: int) -> Places:
    """Everyone's place, with the one that a newcomer is going to get. Stores nothing."""
    places, keep_teams = stored_places(group), has_timetable(group)
    return seat_everyone(places, team_size, keep_teams=keep_teams, labs_begun=labs_begun(group))


def labs_begun(group: Group) -> Counter[int]:
    """By team number."""
    teams = Team.objects.filter(session__group=group, session__is_withdrawn=False)
    return Counter(begun_teams(teams).values_list("number", flat=True))


def store_places(group: Group, places: Places) -> None:
    stored = {seat.student_id: (seat.subgroup, seat.team) for seat in group.seats.all()}
    Seat.objects.bulk_create(
        [
            Seat(group=group, student_id=student, subgroup=place.subgroup, team=place.team)
            for student, place in places.items()
            if stored.get(student) != place
        ],
        update_conflicts=True,
        unique_fields=["group", "student"],
        update_fields=["subgroup", "team"],
    )


def seat_newcomers(group: Group, team_size: int) -> None:
    """Put those who have no team into short teams, then into new ones, within their subgroups."""
    store_places(group, standing_places(group, team_size))


@dataclass(frozen=True)
class Misplaced:
    """Work that is not in its student's standing team. With no `reason` it is free to go there."""

    work: Work
    standing: int
    reason: str


def begun_teams(teams: QuerySet[Team]) -> QuerySet[Team]:
    return teams.filter(Exists(CellEdit.objects.filter(team=OuterRef("pk"))))


def misplaced(group: Group, sessions: list[LabSession]) -> Iterator[Misplaced]:
    wanted = dict(group.seats.exclude(team=None).values_list("student", "team"))
    works = Work.objects.filter(session__in=sessions).select_related("team", "student", "session")
    found = works.annotate(has_answers=Exists(CellEdit.objects.filter(work=OuterRef("pk"))))
    teams = begun_teams(Team.objects.filter(session__in=sessions))
    begun = set(teams.values_list("session", "number"))
    for work in found.order_by("session", "student"):
        standing = wanted.get(work.student_id) or work.team.number
        if standing == work.team.number or work.team.is_make_up:
            continue
        reasons = [
            (not work.is_open, _("the work is handed in")),
            ((work.session_id, work.team.number) in begun, _("this team has begun to measure")),
            (work.has_answers, _("the student has begun to answer")),
            ((work.session_id, standing) in begun, _("the new team already has measurements")),
        ]
        yield Misplaced(work, standing, next((text for holds, text in reasons if holds), ""))


def follow_seats(session: LabSession) -> None:
    """Nobody is moved away from measurements or answers, or into other people's."""
    seats = session.group.seats.filter(student__study_groups=session.group_id).exclude(team=None)
    wanted = dict(seats.values_list("student", "team"))
    present = set(Work.everything.filter(session=session).values_list("student", flat=True))
    new = {student: n for student, n in wanted.items() if n is not None and student not in present}
    # This locks the teams too, so a first measurement cannot land between the look and the move.
    teams = teams_numbered(session, set(new.values()))
    if new:
        Work.objects.bulk_create(
            Work(session=session, team=teams[n], student_id=pk, is_set_aside=session.is_withdrawn)
            for pk, n in new.items()
        )
        refresh_admission(session.works.all())
    found = misplaced(session.group, [session])
    if moves := {item.work.pk: item.standing for item in found if not item.reason}:
        arrange_teams(session, moves)
