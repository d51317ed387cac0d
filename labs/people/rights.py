"""Who may change a student's account, which serves every course that the student is in."""

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from labs.models import Course, Group, User, Work
from labs.services import access, accounts
from labs.services.refusals import RefusedError


def groups_managed(actor: User) -> QuerySet[Group]:
    """The administrator steps in where a student's courses have no instructor in common."""
    if actor.is_superuser:
        return Group.objects.filter(course__in=courses_decided(actor)).select_related("course")
    return access.groups_taught(actor)


def courses_decided(actor: User) -> QuerySet[Course]:
    # A course with no staff is only somebody's trial of a lab.
    return Course.objects.exclude(roles=None) if actor.is_superuser else access.courses_led(actor)


def decides(actor: User, course: Course) -> bool:
    return courses_decided(actor).filter(pk=course.pk).exists()


def refuse_unless_decides(actor: User, course: Course) -> None:
    if not decides(actor, course):
        raise RefusedError(_("Only the course's instructor or the administrator can do this."))


def reaches(actor: User, student: User, *, as_leader: bool = False) -> bool:
    one = User.objects.filter(pk=student.pk, is_instructor=False)
    return accounts.within_reach(one, actor, as_leader=as_leader).exists()


def refuse_unless_reaches(actor: User, student: User, *, as_leader: bool = False) -> None:
    if not reaches(actor, student, as_leader=as_leader):
        message = _("%s also studies in a course that is not yours. Ask the administrator.")
        raise RefusedError(message % student)


def courses_of(people: list[User]) -> QuerySet[Course]:
    listed = Group.objects.filter(students__in=people).values("course")
    worked = Work.everything.filter(student__in=people).values("session__group__course")
    return Course.objects.filter(Q(pk__in=listed) | Q(pk__in=worked))


def refuse_if_any_archived(people: list[User]) -> None:
    if course := courses_of(people).filter(is_archived=True).first():
        raise RefusedError(_("Take the course “%s” out of the archive first.") % course)
