"""Merging and deleting groups, and deleting a course. None of it deletes anyone's work."""

from collections.abc import Iterable

from django.db import transaction
from django.db.models import Max, Q
from django.utils.translation import gettext as _

from labs.models import (
    AuditEvent,
    CellEdit,
    Course,
    Departure,
    Group,
    LabSession,
    Seat,
    Team,
    User,
    Work,
)
from labs.people import carrying, rights
from labs.people.erasing import delete_accounts
from labs.people.membership import Action, audit, take_off_list, take_turn
from labs.people.purging import purge
from labs.services import accounts, rosters
from labs.services.refusals import RefusedError
from labs.signals import group_closing, roster_changed, teams_changed


def holds_work(group: Group) -> bool:
    works = Work.everything.filter(session__group=group)
    measured = CellEdit.objects.filter(team__in=works.values("team"))
    return works.filter(accounts.holds_own_work()).exists() or measured.exists()


def delete_if_unused(student_ids: Iterable[int]) -> int:
    """Delete the accounts that no group, work or safety journal knows any more."""
    ties = ("study_groups", "departures", "works", "briefings", "mergers", "merged_into")
    unused = list(User.objects.filter(pk__in=student_ids, **dict.fromkeys(ties)))
    if unused:
        delete_accounts(unused)
    return len(unused)


def discard(group: Group) -> None:
    group_closing.send(Group, group=group)
    # Works first: they hold their teams back.
    purge(Work.everything.filter(session__group=group))
    purge(Group.objects.filter(pk=group.pk))


@transaction.atomic
def delete_group(group: Group, actor: User) -> None:
    """With its timetable, and the accounts that were made for it alone."""
    rights.refuse_unless_decides(actor, group.course)
    take_turn(group.course)
    if holds_work(group):
        raise RefusedError(
            _("Students have worked in this group, so it cannot be deleted. Merge it into another.")
        )
    people = User.objects.filter(Q(study_groups=group) | Q(departures__group=group))
    ids = set(people.values_list("pk", flat=True))
    discard(group)
    delete_if_unused(ids)
    audit(group.course, actor, Action.GROUP_DELETED, detail=group)


@transaction.atomic
def merge_groups(source: Group, target: Group, actor: User) -> bool:
    """False if `source` has to stay, empty, for somebody's second work on one lab."""
    rights.refuse_unless_decides(actor, source.course)
    if target.course_id != source.course_id or target == source:
        raise RefusedError(_("Choose another group of this course."))
    take_turn(source.course)
    _copy_missing_sessions(source, target)
    students, earlier = list(source.students.all()), list(source.departures.all())
    teams = Team.objects.filter(session__group=target, number__lte=carrying.STANDING_TEAMS)
    last = max(
        target.seats.aggregate(last=Max("team"))["last"] or 0,
        teams.aggregate(last=Max("number"))["last"] or 0,
    )
    for seat in source.seats.filter(student__in=students).exclude(student__study_groups=target):
        place = {"subgroup": seat.subgroup, "team": seat.team and seat.team + last}
        Seat.objects.update_or_create(group=target, student=seat.student, defaults=place)
    for student in students:
        take_off_list(source, student)
        rosters.join(target, student)
    for gone in earlier:
        if not target.students.contains(gone.student):
            Departure.objects.get_or_create(group=target, student=gone.student)
    # Before the plan gives them blank work, so that team mates are carried into one team.
    for gone in source.departures.order_by("team", "pk"):
        carrying.carry(gone, target)
    roster_changed.send(Group, group=target)
    audit(source.course, actor, Action.GROUP_MERGED, detail=f"{source} → {target}")
    if Work.everything.filter(accounts.holds_own_work(), session__group=source).exists():
        teams_changed.send(Group, group=source)
        return False
    discard(source)
    return True


def _copy_missing_sessions(source: Group, target: Group) -> None:
    paired = carrying.pair_sessions(source, target)
    for session in LabSession.everything.filter(group=source).exclude(pk__in=paired).order_by("pk"):
        session.pk, session.group = None, target
        session.save()


@transaction.atomic
def delete_course(course: Course, actor: User) -> None:
    """Its audit log joins the site's."""
    rights.refuse_unless_decides(actor, course)
    take_turn(course)
    groups = list(course.groups.all())
    if course.groups.exclude(students=None).exists() or any(map(holds_work, groups)):
        raise RefusedError(
            _(
                "Only a course with no students and no work can be deleted. "
                "Delete its groups first, or archive it."
            )
        )
    gone = set(Departure.objects.filter(group__in=groups).values_list("student", flat=True))
    for group in groups:
        discard(group)
    AuditEvent._base_manager.filter(course=course).update(course=None)
    purge(Course.objects.filter(pk=course.pk))
    delete_if_unused(gone)
    audit(None, actor, Action.COURSE_DELETED, detail=course)
