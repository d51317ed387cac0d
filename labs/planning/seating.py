"""A group's standing teams, which its sessions follow unless one was arranged by itself."""

from itertools import groupby

from labs.models import Group, LabSession, Seat, Work
from labs.services.briefings import refresh_admission
from labs.services.sessions import arrange_teams, teams_numbered


def seat_newcomers(group: Group, team_size: int) -> None:
    """Put those who have no team into new ones of at most `team_size`, within their subgroups."""
    unseated = group.students.exclude(seats__group=group)
    Seat.objects.bulk_create(Seat(group=group, student=student) for student in unseated)
    seats = list(group.seats.filter(student__study_groups=group).order_by("subgroup", "student"))
    last = max((seat.team or 0 for seat in seats), default=0)
    waiting = [seat for seat in seats if seat.team is None]
    for _subgroup, members in groupby(waiting, lambda seat: seat.subgroup):
        together = list(members)
        count = -(-len(together) // team_size)
        for index, seat in enumerate(together):
            seat.team = last + 1 + index * count // len(together)
        last += count
    Seat.objects.bulk_update(waiting, ["team"])


def follow_seats(session: LabSession) -> None:
    """Those who have begun to measure, or have handed in, stay in the team that they did it with."""
    seats = session.group.seats.filter(student__study_groups=session.group_id).exclude(team=None)
    wanted = dict(seats.values_list("student", "team"))
    works = Work.everything.filter(session=session).select_related("team")
    present = {work.student_id: work for work in works}
    if new := {student: number for student, number in wanted.items() if student not in present}:
        teams = teams_numbered(session, set(new.values()))
        Work.objects.bulk_create(
            Work(session=session, team=teams[n], student_id=pk, is_set_aside=session.is_withdrawn)
            for pk, n in new.items()
        )
        refresh_admission(session.works.all())
    misplaced = [w for pk, w in present.items() if wanted.get(pk, w.team.number) != w.team.number]
    begun = set(session.teams.exclude(edits=None).values_list("pk", flat=True)) if misplaced else ()
    movable = (work for work in misplaced if work.is_open and work.team_id not in begun)
    if moves := {work.pk: wanted[work.student_id] for work in movable}:
        arrange_teams(session, moves)
