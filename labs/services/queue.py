"""The review queue: what needs a human comes first, then the oldest."""

from collections.abc import Mapping
from typing import Any

from django.db.models import Q, QuerySet

from labs.models import LabSession, Status, User, Work
from labs.models.alphabet import matching
from labs.services import access

DEFENCE = "defence"
SEARCHED = ("student__last_name", "student__first_name", "session__group__name")


def review_queue(user: User, filters: Mapping[str, Any]) -> QuerySet[Work]:
    sessions: QuerySet[LabSession] = access.sessions_taught(user)
    if course := filters.get("course"):
        sessions = sessions.filter(group__course=course)
    else:
        sessions = sessions.filter(group__course__is_archived=False)
    if lab := filters.get("lab"):
        sessions = sessions.filter(lab_slug=lab)
    if session := filters.get("session"):
        sessions = sessions.filter(pk=session)
    status = filters.get("status") or Status.SUBMITTED
    works = Work.objects.filter(
        session__in=sessions,
        status=Status.SUBMITTED if status == DEFENCE else status,
        awaits_defence=status == DEFENCE,
        basis="",
    )
    if concern := filters.get("concern"):
        works = works.filter(Q(urgency=0) if concern == "none" else Q(concerns__icontains=concern))
    if text := filters.get("text"):
        works = works.filter(matching(text, *SEARCHED))
    return works.order_by("-urgency", "submission_id")


def neighbours(queue: QuerySet[Work], work: Work) -> tuple[int | None, int | None]:
    """The ids of the works before and after this one's place, whether or not it is still queued."""
    same = Q(urgency=work.urgency)
    before = queue.filter(Q(urgency__gt=work.urgency) | same & Q(submission__lt=work.submission_id))
    after = queue.filter(Q(urgency__lt=work.urgency) | same & Q(submission__gt=work.submission_id))
    return before.values_list("pk", flat=True).last(), after.values_list("pk", flat=True).first()
