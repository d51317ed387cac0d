"""An instructor's changes to a group's standing teams, and to the teams of one lab."""

from collections.abc import Mapping

from django.db import transaction
from django.utils.translation import gettext as _

from labs.models import AuditEvent, Course, Group, LabSession, User, Work
from labs.models.sessions import TEAMS
from labs.planning import seating
from labs.planning.places import Place, Places, by_subgroup, seat_everyone, subgroups_of_teams
from labs.services.refusals import RefusedError, refuse_if_archived
from labs.services.sessions import arrange_teams
from labs.signals import teams_changed


def _take_turn(course: Course) -> None:
    """Changes of teams wait for each other, and for changes of the plan."""
    refuse_if_archived(Course.objects.select_for_update(no_key=True).get(pk=course.pk))


def _announce(group: Group, actor: User, detail: str) -> None:
    AuditEvent.objects.create(
        course=group.course, actor=actor, action=AuditEvent.Action.TEAMS, detail=detail
    )
    teams_changed.send(Group, group=group)


def _refuse_mixed(places: Places, teams: set[int | None]) -> None:
    for team, subgroups in subgroups_of_teams(places).items():
        if team in teams and len(subgroups) > 1:
            raise RefusedError(_("Team %d would have students of different subgroups.") % team)


def _label(place: Place) -> str:
    return f"{place.team or '—'}" + (f" ({place.subgroup})" if place.subgroup else "")


@transaction.atomic
def arrange_group(group: Group, changes: Places, actor: User) -> Places:
    """Returns the places as they were. One who is given no team joins a short one."""
    _take_turn(group.course)
    size, stored = group.course.team_size, seating.stored_places(group)
    before = seating.standing_places(group, size)
    wanted = {student: changes.get(student, place) for student, place in before.items()}
    _refuse_mixed(wanted, {place.team for place in wanted.values()})
    after = seat_everyone(wanted, size, keep_teams=seating.has_timetable(group))
    if after != stored:
        seating.store_places(group, after)
        for session in group.sessions.all():
            if TEAMS in session.inherits:
                seating.follow_seats(session)
        moves = [
            f"{student}: {_label(stored[student.pk])} → {_label(after[student.pk])}"
            for student in group.students.all()
            if stored[student.pk] != after[student.pk]
        ]
        _announce(group, actor, f"{group} · {'; '.join(moves)}")
    return before


def _set_following(session: LabSession, *, follows: bool) -> bool:
    """Returns whether that is a change."""
    session.refresh_from_db(fields=["inherits"])
    if follows == (TEAMS in session.inherits):
        return False
    session.inherits = [name for name in session.inherits if name != TEAMS] + [TEAMS] * follows
    session.save(update_fields=["inherits"])
    return True


def _places_of_works(session: LabSession) -> Places:
    subgroups = dict(session.group.seats.values_list("student", "subgroup"))
    works = session.works.order_by("student").values_list("pk", "student", "team__number")
    return {pk: Place(subgroups.get(student, ""), team) for pk, student, team in works}


def split_session(session: LabSession, size: int) -> dict[int, int]:
    """Team numbers by work, down the list of each subgroup."""
    numbers: dict[int, int] = {}
    for _subgroup, works in by_subgroup(_places_of_works(session)):
        first = max(numbers.values(), default=0) + 1
        numbers |= {work: first + index // size for index, work in enumerate(works)}
    return numbers


@transaction.atomic
def arrange_session(
    session: LabSession, numbers: Mapping[int, int], actor: User, *, follows: bool | None = None
) -> list[tuple[Work, int]]:
    """Move works, by id. Returns each that moved, still with its old team, and its new number.

    A move makes the teams the session's own. To undo one, say whether the session `follows`.
    """
    _take_turn(session.course)
    works = session.works.select_related("team", "student").order_by("student")
    moves = [(w, numbers[w.pk]) for w in works if numbers.get(w.pk, w.team.number) != w.team.number]
    arrange_teams(session, {work.pk: number for work, number in moves})
    if follows is None and moves:
        _refuse_mixed(_places_of_works(session), {number for _work, number in moves})
    is_switched = (bool(moves) or follows is not None) and _set_following(
        session, follows=bool(follows)
    )
    if follows:
        seating.follow_seats(session)
    if moves or is_switched:
        listed = "; ".join(f"{work.student}: {work.team.number} → {n}" for work, n in moves)
        _announce(session.group, actor, f"{session.group} · {session.short_title} · {listed}")
    return moves


@transaction.atomic
def follow_standing_teams(session: LabSession, actor: User) -> None:
    _take_turn(session.course)
    if _set_following(session, follows=True):
        seating.seat_newcomers(session.group, session.course.team_size)
        seating.follow_seats(session)
        detail = f"{session.group} · {session.short_title} · {_('Standing teams')}"
        _announce(session.group, actor, detail)
