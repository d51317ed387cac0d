"""Whom a keeper has let use their benches. Teaching a course together is not enough, since anyone
can put the keeper on a course of their own."""

from typing import Any

from django.db.models import QuerySet

from instruments.models import Bench, Share
from labs.models import Staff, User
from labs.services import access


def benches_to_share(user: User) -> QuerySet[Bench]:
    return Bench.objects.all() if user.is_superuser else user.benches.all()


def share(keeper: User, colleague: User) -> None:
    Share.objects.get_or_create(keeper=keeper, colleague=colleague, role=None)


def stop_sharing(keeper: User, colleague_id: int) -> None:
    keeper.shares_given.filter(colleague=colleague_id).delete()


def share_with_named(staff: Staff, actor: User, **_signal: Any) -> None:
    Share.objects.create(keeper=actor, colleague=staff.user, role=staff)


def end_with_role(staff: Staff, **_signal: Any) -> None:
    """One who leaves a course stops sharing with those whom they named in it."""
    staff.user.shares_given.filter(role__course=staff.course).delete()


def let_in(keeper: User) -> QuerySet[User]:
    return User.objects.filter(pk__in=keeper.shares_given.values("colleague"))


def _teaching_with(user: User) -> QuerySet[User]:
    staff = Staff.objects.filter(course__in=access.courses_taught(user).filter(is_archived=False))
    return User.objects.filter(pk__in=staff.values("user")).exclude(pk=user.pk)


def left_out(keeper: User) -> QuerySet[User]:
    """Those who teach with a keeper, and cannot use the benches."""
    if not keeper.benches.exists():
        return User.objects.none()
    return _teaching_with(keeper).filter(is_superuser=False).exclude(pk__in=let_in(keeper))


def keepers_to_ask(user: User) -> QuerySet[User]:
    """Those who teach with this user, and have benches that the user cannot use."""
    if user.is_superuser:
        return User.objects.none()
    keepers = _teaching_with(user).filter(pk__in=Bench.objects.values("keeper"))
    return keepers.exclude(shares_given__colleague=user)
