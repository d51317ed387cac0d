"""Giving each team the constants of the bench that it works at."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from django.db import transaction
from django.db.models import Exists, OuterRef

from instruments.models import Passport
from instruments.services.passports import adopt_benches, benches_for
from instruments.timetable.models import Booking
from labs.models import CellEdit, Course, Group, Status, Team, Work
from labs.planning.variants import refresh_variants


def passports_of(group: Group, teams: Iterable[Team]) -> dict[int, Passport]:
    """By team id: that of the booked bench, or else of the course's only bench for the lab."""
    bookings = Booking.objects.filter(session__group=group).exclude(bench=None)
    booked: dict[tuple[int, int], int] = {}
    # A team's own class comes after any make-up with it, and so wins.
    rows = bookings.values_list("session", "team", "bench", "work")
    for session, number, bench_id, _work in sorted(rows, key=lambda row: row[3] is None):
        booked[session, number] = bench_id
    only = {slug: found[0].pk for slug, found in benches_for(group.course).items() if not found[1:]}
    passports = Passport.objects.filter(bench__in={*booked.values(), *only.values()})
    known = {(p.bench_id, p.lab_slug): p for p in passports.select_related("bench")}
    found = {}
    for team in teams:
        slug = team.session.lab_slug
        bench = booked.get((team.session_id, team.number)) or only.get(slug, 0)
        if (bench, slug) in known:
            found[team.pk] = known[bench, slug]
    return found


@transaction.atomic
def hand_out(group: Group, *, is_correction: bool = False) -> None:
    """A team that has measured keeps its constants when it loses its bench, unless `is_correction`."""
    if group.course.is_archived:
        return
    handed_in = Work.everything.filter(
        team=OuterRef("pk"), status__in=[Status.SUBMITTED, Status.ACCEPTED]
    ).exclude(submission=None)
    teams = list(
        Team.objects.filter(~Exists(handed_in), session__group=group)
        .annotate(has_measured=Exists(CellEdit.objects.filter(team=OuterRef("pk"))))
        .select_related("session")
    )
    passports, changed = passports_of(group, teams), defaultdict(list)
    for team in teams:
        passport = passports.get(team.pk)
        constants = passport.constants if passport else {}
        if team.bench_given != constants and (passport or is_correction or not team.has_measured):
            team.bench_given = constants
            changed[team.session].append(team)
    for session, its_teams in changed.items():
        Team.objects.bulk_update(its_teams, ["bench_given"])
        refresh_variants(session)


def follow_teams(group: Group, **_signal: Any) -> None:
    if adopt_benches(group.course):
        for other in Group.objects.filter(course=group.course).exclude(pk=group.pk):
            hand_out(other)
    hand_out(group)


def groups_of(courses: Iterable[Course]) -> list[Group]:
    groups = Group.objects.filter(course__in=courses, course__is_archived=False)
    return list(groups.select_related("course"))
