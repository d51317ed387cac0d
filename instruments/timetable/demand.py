"""Which teams a course has, and which labs each must meet."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from django.db.models import Exists, OuterRef

from instruments.timetable.models import Booking
from labs.models import CellEdit, Course, Group, LabSession, Seat, Status, Work
from labs.people.carrying import STANDING_TEAMS


@dataclass
class Demand:
    """A group's sessions in the plan's order, and by team number its sessions and its subgroup."""

    group: Group
    sessions: list[LabSession] = field(default_factory=list)
    needs: dict[int, list[int]] = field(default_factory=dict)
    subgroup_of: dict[int, str] = field(default_factory=dict)
    # Sessions and teams that have a class or lack one. The rest have measured or handed in.
    due: set[tuple[int, int]] = field(default_factory=set)
    names: dict[int, dict[int, str]] = field(default_factory=dict)

    @property
    def subgroups(self) -> list[str]:
        return sorted(set(self.subgroup_of.values()) - {""})

    def teams_of(self, subgroup: str, meeting_apart: set[str]) -> dict[int, list[int]]:
        """The whole group's classes, `""`, are for those whose subgroup has none of its own."""
        return {
            team: self.needs[team]
            for team, own in sorted(self.subgroup_of.items())
            if (own if own in meeting_apart else "") == subgroup
        }


def demands_of(course: Course) -> dict[int, Demand]:
    """By group id, for the groups that have students and labs."""
    demands = {group.pk: Demand(group) for group in course.groups.all()}
    seats = {(s.group_id, s.student_id): s for s in Seat.objects.filter(group__course=course)}
    bookings = Booking.objects.filter(session__group__course=course, work=None)
    booked = set(bookings.values_list("session", "team"))
    works = Work.objects.filter(
        session__group__course=course, session__is_withdrawn=False, team__is_make_up=False
    )
    rows = works.annotate(is_measured=Exists(CellEdit.objects.filter(team=OuterRef("team"))))
    columns = ("session__group", "session", "team__number", "student", "student__last_name")
    teams, votes = defaultdict(set), defaultdict[tuple[int, int], Counter[str]](Counter)
    for group, session_id, team, student, name, status, is_measured in rows.order_by(
        "pk"
    ).values_list(*columns, "status", "is_measured"):
        demand, seat = demands[group], seats.get((group, student), Seat())
        if (session_id, team) in booked or (status == Status.DRAFT and not is_measured):
            demand.due.add((session_id, team))
        elif team > STANDING_TEAMS and team != seat.team:
            continue  # It only holds what one student did in another group.
        teams[session_id].add(team)
        votes[group, team][seat.subgroup] += 1
        demand.names.setdefault(team, {})[student] = name
    order = {slug: n for n, slug in enumerate(course.plan.values_list("lab_slug", flat=True))}
    sessions = LabSession.objects.filter(group__course=course)
    for session in sorted(sessions, key=lambda session: order.get(session.lab_slug, len(order))):
        demand = demands[session.group_id]
        demand.sessions.append(session)
        for team in teams[session.pk]:
            demand.needs.setdefault(team, []).append(session.pk)
            demand.subgroup_of[team] = votes[session.group_id, team].most_common(1)[0][0]
    return {key: demand for key, demand in demands.items() if demand.needs}


def cohort_name(group: Group, subgroup: str) -> str:
    return f"{group.name} / {subgroup}" if subgroup else group.name
