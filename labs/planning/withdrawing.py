"""Withdrawing a lab hides it with all its work, and deletes nothing, so it can be restored whole."""

from django.db import transaction

from labs.models import AuditEvent, Course, Group, LabSession, PlannedLab, User, Work
from labs.planning.inheritance import WITHDRAWAL, apply_plan
from labs.services import accounts, setting_aside
from labs.services.briefings import refresh_admission
from labs.services.refusals import refuse_if_archived
from labs.signals import group_closing


def _set_withdrawn(sessions: list[int], is_withdrawn: bool) -> None:
    LabSession.everything.filter(pk__in=sessions).update(is_withdrawn=is_withdrawn)
    setting_aside.refresh(Work.everything.filter(session__in=sessions))
    # A briefing may have been confirmed in the meantime.
    refresh_admission(Work.objects.filter(session__in=sessions))


def _audit(course: Course, is_withdrawn: bool, detail: str, actor: User) -> None:
    action = AuditEvent.Action.LAB_WITHDRAWN if is_withdrawn else AuditEvent.Action.LAB_RESTORED
    AuditEvent.objects.create(course=course, actor=actor, action=action, detail=detail)


def set_planned_withdrawn(planned: PlannedLab, is_withdrawn: bool, actor: User) -> None:
    """Part of a change of plan. Sessions that were assigned or withdrawn by themselves stay so."""
    planned.is_withdrawn = is_withdrawn
    planned.save(update_fields=["is_withdrawn"])
    sessions = LabSession.everything.filter(group__course=planned.course, lab_slug=planned.lab_slug)
    _set_withdrawn([s.pk for s in sessions if WITHDRAWAL in s.inherits], is_withdrawn)
    _audit(planned.course, is_withdrawn, str(planned), actor)


def works_hidden(planned: PlannedLab) -> int:
    """How many works of a withdrawn lab hold something of their student's, or a grade."""
    works = Work.everything.filter(
        session__group__course=planned.course_id,
        session__lab_slug=planned.lab_slug,
        session__is_withdrawn=True,
    )
    return works.filter(accounts.holds_own_work()).distinct().count()


@transaction.atomic
def set_withdrawn(session: LabSession, is_withdrawn: bool, actor: User) -> None:
    """For one group."""
    course = session.course
    refuse_if_archived(course)
    Course.objects.select_for_update(no_key=True).get(pk=course.pk)
    session.refresh_from_db()
    if session.is_withdrawn == is_withdrawn:
        return
    session.is_withdrawn = is_withdrawn
    session.inherits = [name for name in session.inherits if name != WITHDRAWAL]
    if not is_withdrawn and course.plan.filter(lab_slug=session.lab_slug, is_withdrawn=False):
        session.inherits.append(WITHDRAWAL)
    session.save(update_fields=["inherits"])
    _set_withdrawn([session.pk], is_withdrawn)
    _audit(course, is_withdrawn, f"{session.group}, {session.short_title}", actor)
    apply_plan(course, [session.group])


@transaction.atomic
def delete_empty_groups(course: Course, actor: User) -> int:
    """Those with no students and no work, such as last term's after a copy."""
    refuse_if_archived(course)
    Course.objects.select_for_update(no_key=True).get(pk=course.pk)
    used = Work.everything.filter(session__group__course=course).values("session__group")
    empty = list(course.groups.filter(students=None, departures=None).exclude(pk__in=used))
    if empty:
        detail = "− " + ", ".join(map(str, empty))
        AuditEvent.objects.create(
            course=course, actor=actor, action=AuditEvent.Action.PLAN, detail=detail
        )
        for group in empty:
            group_closing.send(Group, group=group)
        Group.objects.filter(pk__in=[group.pk for group in empty]).delete()
    return len(empty)
