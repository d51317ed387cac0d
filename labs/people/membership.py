"""A student leaves a group, comes back, or moves to another. Nothing is deleted."""

from collections.abc import Mapping

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from labs.models import AuditEvent, Course, Departure, Group, User, Work
from labs.services import rosters, setting_aside
from labs.services.refusals import RefusedError, refuse_if_archived
from labs.signals import roster_changed, teams_changed

Action = AuditEvent.Action


def take_turn(course: Course) -> None:
    """Changes to one course's lists wait for each other, and so a double click acts once."""
    refuse_if_archived(Course.objects.select_for_update(no_key=True).get(pk=course.pk))


def audit(
    course: Course | None,
    actor: User,
    action: str,
    subject: User | None = None,
    detail: object = "",
) -> None:
    AuditEvent.objects.create(
        course=course, actor=actor, subject=subject, action=action, detail=str(detail)
    )


def take_off_list(group: Group, student: User) -> None:
    seats = group.seats.filter(student=student)
    seat: Mapping[str, object] = seats.values("subgroup", "team").first() or {}
    Departure.objects.update_or_create(
        group=group, student=student, defaults={"left_at": timezone.now(), **seat}
    )
    seats.delete()
    group.students.remove(student)
    setting_aside.refresh(Work.everything.filter(student=student, session__group=group))


def _refuse_unless_listed(group: Group, student: User) -> None:
    if not group.students.contains(student):
        raise RefusedError(_("%s is not on this group's list.") % student)


@transaction.atomic
def leave(group: Group, student: User, actor: User) -> None:
    take_turn(group.course)
    _refuse_unless_listed(group, student)
    take_off_list(group, student)
    audit(group.course, actor, Action.LEFT, student, group)
    teams_changed.send(Group, group=group)


@transaction.atomic
def come_back(group: Group, student: User, actor: User) -> None:
    take_turn(group.course)
    if not group.students.contains(student):
        rosters.join(group, student)
        audit(group.course, actor, Action.CAME_BACK, student, group)
    roster_changed.send(Group, group=group)


@transaction.atomic
def move(source: Group, target: Group, student: User, actor: User) -> None:
    """Their work follows: see `carrying`."""
    if target.course_id != source.course_id or target == source:
        raise RefusedError(_("Choose another group of this course."))
    take_turn(source.course)
    _refuse_unless_listed(source, student)
    take_off_list(source, student)
    rosters.join(target, student)
    audit(source.course, actor, Action.MOVED, student, f"{source} → {target}")
    roster_changed.send(Group, group=target)
    teams_changed.send(Group, group=source)
