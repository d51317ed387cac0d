"""Courses and their staff, from one term to the next."""

from datetime import timedelta

from django.db import transaction
from django.utils.translation import gettext as _

from labs import signals
from labs.models import AuditEvent, Course, Group, LabSession, Role, Staff, User
from labs.services.refusals import RefusedError


@transaction.atomic
def create_course(course: Course, instructor: User) -> Course:
    course.save()
    give_role(course, instructor, Role.INSTRUCTOR, instructor)
    return course


@transaction.atomic
def give_role(course: Course, user: User, role: str, actor: User) -> None:
    staff, is_new = _set_role(course, user, role, actor)
    if is_new and user != actor:
        signals.colleague_named.send(Staff, staff=staff, actor=actor)


def _set_role(course: Course, user: User, role: str, actor: User) -> tuple[Staff, bool]:
    found = Staff.objects.update_or_create(course=course, user=user, defaults={"role": role})
    _audit_role(course, user, role, actor, AuditEvent.Action.ROLE_GIVEN)
    return found


@transaction.atomic
def take_role(staff: Staff, actor: User) -> None:
    signals.colleague_removed.send(Staff, staff=staff)
    staff.delete()
    _audit_role(staff.course, staff.user, staff.role, actor, AuditEvent.Action.ROLE_TAKEN)


def _audit_role(course: Course, user: User, role: str, actor: User, action: str) -> None:
    if not course.roles.filter(role=Role.INSTRUCTOR).exists():
        raise RefusedError(_("A course needs at least one instructor."))
    detail = str(Role(role).label)
    AuditEvent.objects.create(
        course=course, actor=actor, subject=user, action=action, detail=detail
    )


def audit_scale(course: Course, actor: User) -> None:
    detail = f"{course.get_scale_display()} {course.cutoffs or ''}"
    AuditEvent.objects.create(
        course=course, actor=actor, action=AuditEvent.Action.SCALE, detail=detail
    )


@transaction.atomic
def copy_course(course: Course, term: str, shift: timedelta, actor: User) -> Course:
    """The same settings, staff, groups and sessions, with dates moved on and no students."""
    copy = Course.objects.get(pk=course.pk)
    copy.pk, copy.term, copy.is_archived = None, term, False
    create_course(copy, actor)
    for staff in course.roles.exclude(user=actor):
        # Carried over, which is not the actor's naming them.
        _set_role(copy, staff.user, staff.role, actor)
    for group in course.groups.all():
        new_group = Group.objects.create(course=copy, name=group.name)
        for session in LabSession.objects.filter(group=group):
            session.pk, session.group = None, new_group
            # Moved on the course's own clock, so that 23:59 stays 23:59 across a change of time.
            session.opens_at = session.opens_at.astimezone(course.zone) + shift
            session.due_at = session.due_at.astimezone(course.zone) + shift
            session.save()
    return copy
