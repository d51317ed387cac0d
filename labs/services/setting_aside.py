"""Work is set aside, never deleted, while its lab is withdrawn or its student has left the group."""

from django.db.models import Exists, OuterRef, Q, QuerySet

from labs.models import Group, Work


def refresh(works: QuerySet[Work]) -> None:
    """`works` comes from `Work.everything`, so that what is set aside can come back."""
    is_member = Exists(
        Group.students.through.objects.filter(
            group=OuterRef("session__group"), user=OuterRef("student")
        )
    )
    chosen = set(works.values_list("pk", flat=True))
    counted = set(
        works.filter(Q(session__is_withdrawn=False), is_member).values_list("pk", flat=True)
    )
    Work.everything.filter(pk__in=counted, is_set_aside=True).update(is_set_aside=False)
    Work.everything.filter(pk__in=chosen - counted, is_set_aside=False).update(is_set_aside=True)
