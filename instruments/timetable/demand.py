"""Which teams a course has, and which labs each must meet."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from labs.models import Course, Group, LabSession, Seat, Work


@dataclass
class Demand:
    """A group's sessions in the plan's order, and by team number its sessions and its subgroup."""

    group: Group
    sessions: list[LabSession] = field(default_factory=list)
    needs: dict[int, list[int]] = field(default_factory=dict)
    subgroup_of: dict[int, str] = field(default_factory=dict)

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
    seats = Seat.objects.filter(group__course=course).values_list("group", "student", "subgroup")
    subgroup_of = {(group, student): subgroup for group, student, subgroup in seats}
    works = Work.objects.filter(session__group__course=course, team__is_make_up=False)
    teams, votes = defaultdict(set), defaultdict[tuple[int, int], Counter[str]](Counter)
    for group, session_id, team, student in works.order_by("pk").values_list(
        "session__group", "session", "team__number", "student"
    ):
        teams[session_id].add(team)
        votes[group, team][subgroup_of.get((group, student), "")] += 1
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
