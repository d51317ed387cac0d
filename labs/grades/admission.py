"""A course's rule of admission to its test or exam."""

from django.db import transaction

from labs.models import AuditEvent, Course, User
from labs.services.refusals import refuse_if_archived


@transaction.atomic
def set_labs_needed(course: Course, count: int | None, actor: User) -> None:
    """None asks for all of a group's labs."""
    refuse_if_archived(course)
    before, course.labs_for_admission = course.labs_for_admission, count
    if before != count:
        course.save(update_fields=["labs_for_admission"])
        AuditEvent.objects.create(
            course=course,
            actor=actor,
            action=AuditEvent.Action.ADMISSION,
            detail=" → ".join(str(needed or "100 %") for needed in (before, count)),
        )
