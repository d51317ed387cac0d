"""Arranging teams: a group's standing ones, and those of one lab."""

from dataclasses import dataclass, field

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from labs.files.rosters import LONGEST_SUBGROUP
from labs.models import Group, LabSession, Team, User, Work
from labs.models.sessions import TEAMS
from labs.planning import arranging, seating
from labs.planning.places import Place, Places, split
from labs.services import access
from labs.services.cells import storable
from labs.services.refusals import RefusedError
from labs.views import last_change
from labs.views.base import SignedIn, fetch, posted_number

LARGEST_TEAM, MOST_SUBGROUPS = 30, 4


@dataclass
class Member:
    """`key` names the member's field: a student's id for a group, a work's for a session."""

    key: int
    student: User
    work: Work | None = None


@dataclass
class Card:
    number: int
    subgroup: str = ""
    team: Team | None = None
    has_begun: bool = False
    members: list[Member] = field(default_factory=list)


def group_teams(request: SignedIn, pk: int) -> HttpResponse:
    group = fetch(request, access.groups_taught(request.user), pk)
    places, subject = seating.standing_places(group, group.course.team_size), f"group-{pk}"
    if request.method == "POST":
        if "undo" in request.POST:
            wanted = {int(s): Place(*at) for s, at in last_change.take(request, subject).items()}
            arranging.arrange_group(group, wanted, request.user)
        else:
            before = arranging.arrange_group(group, _wanted(request, group, places), request.user)
            if before != seating.stored_places(group):
                last_change.remember(request, subject, before)
        messages.success(request, _("Saved."))
        return redirect("group-teams", pk)
    cards: dict[int, Card] = {}
    students = [student for student in group.students.all() if student.pk in places]
    for student in students:
        subgroup, number = places[student.pk].subgroup, places[student.pk].team or 0
        cards.setdefault(number, Card(number, subgroup)).members.append(Member(student.pk, student))
    sessions = list(group.sessions.all())
    context = {
        "group": group,
        "course": group.course,
        "students": students,
        "cards": [cards[number] for number in sorted(cards)],
        "stayed": list(seating.misplaced(group, [s for s in sessions if TEAMS in s.inherits])),
        "apart": [session for session in sessions if TEAMS not in session.inherits],
        "has_timetable": seating.has_timetable(group),
        "can_undo": last_change.can_undo(request, subject),
    }
    return render(request, "labs/group/teams.html", context)


def _subgroup(text: str) -> str:
    name = " ".join(storable(text).split())
    if len(name) > LONGEST_SUBGROUP:
        raise RefusedError(_("A subgroup's name has at most %d characters.") % LONGEST_SUBGROUP)
    return name


def _wanted(request: SignedIn, group: Group, places: Places) -> Places:
    if "split" in request.POST:
        if not 1 <= (size := posted_number(request, "size")) <= LARGEST_TEAM:
            raise RefusedError(_("A team has from 1 to %d students.") % LARGEST_TEAM)
        return split(places, size, min(posted_number(request, "subgroups"), MOST_SUBGROUPS))
    if "student" in request.POST:
        pk = get_object_or_404(group.students, pk=posted_number(request, "student")).pk
        name = _subgroup(request.POST.get("subgroup", ""))
        return {} if name == places[pk].subgroup else {pk: Place(name)}
    homes = {place.team: place.subgroup for place in places.values()}
    wanted = {}
    for student, place in places.items():
        team = posted_number(request, f"team-{student}") or place.team
        name = request.POST.get(f"subgroup-{team}", homes.get(team, place.subgroup))
        wanted[student] = Place(_subgroup(name), team)
    return wanted


def session_teams(request: SignedIn, pk: int) -> HttpResponse:
    session = fetch(request, access.sessions_taught(request.user), pk)
    works = list(session.works.select_related("student", "team").order_by("student"))
    begun = set(seating.begun_teams(session.teams.all()).values_list("number", flat=True))
    if request.method == "POST":
        moves = _change_session(request, session, works)
        messages.success(request, _("Saved."))
        for work, number in moves:
            _warn_of_measurements(request, work, number, begun)
        return redirect("session-teams", pk)
    subgroups = dict(session.group.seats.values_list("student", "subgroup"))
    cards = {t.number: Card(t.number, "", t, t.number in begun) for t in session.teams.all()}
    for work in works:
        card = cards.setdefault(work.team.number, Card(work.team.number))
        card.subgroup = subgroups.get(work.student_id, "")
        card.members.append(Member(work.pk, work.student, work))
    follows = TEAMS in session.inherits
    context = {
        "session": session,
        "group": session.group,
        "course": session.course,
        "works": works,
        "cards": list(cards.values()),
        "follows": follows,
        "stayed": list(seating.misplaced(session.group, [session])) if follows else [],
        "can_undo": last_change.can_undo(request, f"session-{pk}"),
    }
    return render(request, "labs/session/teams.html", context)


def _change_session(
    request: SignedIn, session: LabSession, works: list[Work]
) -> list[tuple[Work, int]]:
    subject, moves = f"session-{session.pk}", []
    if "undo" in request.POST:
        earlier, follows = last_change.take(request, subject)
        return arranging.arrange_session(session, dict(earlier), request.user, follows=follows)
    before = [[(work.pk, work.team.number) for work in works], TEAMS in session.inherits]
    if "follow" in request.POST:
        arranging.follow_standing_teams(session, request.user)
    else:
        numbers = {w.pk: n for w in works if (n := posted_number(request, f"team-{w.pk}"))}
        if "split" in request.POST and (size := posted_number(request, "size")):
            numbers = arranging.split_session(session, size)
        moves = arranging.arrange_session(session, numbers, request.user)
    if moves or "follow" in request.POST:
        last_change.remember(request, subject, before)
    return moves


def _warn_of_measurements(request: SignedIn, work: Work, number: int, begun: set[int]) -> None:
    said = []
    if work.team.number in begun:
        said.append(_("The earlier measurements stay with team %d.") % work.team.number)
    if number in begun:
        said.append(_("The worksheet now shows the measurements of team %d.") % number)
    if said:
        messages.warning(request, f"{work.student}. {' '.join(said)}")
