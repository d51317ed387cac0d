"""Queueing grades for a platform. Only rows are written here, so no review waits for a platform."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.db.models import Max, QuerySet
from django.utils import timezone

from labs.models import Course, CourseLink, Delivery, Group, Identity, Review, User, Work

Grades = Mapping[tuple[int, str], float | None]


def _grades_of(works: QuerySet[Work]) -> Grades:
    """By student and lab. One who did a lab twice has the better points."""
    best = works.order_by().values_list("student", "session__lab_slug").annotate(Max("points"))
    return {(student, slug): points for student, slug, points in best}


def _queue(link: CourseLink, grades: Grades) -> None:
    earlier = link.deliveries.filter(student__in={student for student, _slug in grades})
    last = {
        (student, slug): points
        for student, slug, points in earlier.values_list("student", "lab_slug", "points")
    }
    Delivery.objects.bulk_create(
        Delivery(link=link, student_id=student, lab_slug=slug, points=points)
        for (student, slug), points in grades.items()
        if points != last.get((student, slug))
    )


def _queue_for(links: QuerySet[CourseLink], **which_works: object) -> None:
    if not (found := list(links.values_list("pk", flat=True))):
        return
    with transaction.atomic():
        # Locked, or a grade read before another review could be queued after it.
        for link in CourseLink.objects.filter(pk__in=found).select_for_update(no_key=True):
            works = Work.objects.filter(session__group__course=link.course_id, **which_works)
            _queue(link, _grades_of(works))


def queue_all(course: Course) -> None:
    _queue_for(course.links.all())


def queue_reviewed(instance: Review, **_signal: Any) -> None:
    """Each decision is a `Review`, saved after its work."""
    links = CourseLink.objects.filter(course__groups__sessions__works=instance.work_id)
    student = Work.everything.filter(pk=instance.work_id).values("student")
    _queue_for(links, student__in=student)


def queue_regrouped(group: Group, **_signal: Any) -> None:
    """A merge or a move may have given a student another's works."""
    queue_all(group.course)


def hurry(deliveries: QuerySet[Delivery]) -> None:
    """What they were waiting for may have come."""
    now = timezone.now()
    deliveries.filter(state=Delivery.State.WAITING, due_at__gt=now).update(due_at=now)


def hurry_for(user: User, **_signal: Any) -> None:
    hurry(user.deliveries.all())


def recall(identity: Identity, user: User, **_signal: Any) -> None:
    """Take back what was sent to them, and queue it again for whoever the student turns out to be."""
    theirs = user.deliveries.filter(link__platform__issuer=identity.issuer)
    sent = theirs.filter(subject=identity.subject, is_recall=False).order_by()
    reached = set(sent.values_list("link", "lab_slug"))
    for last in list(latest(theirs)):
        if (last.link_id, last.lab_slug) in reached:
            same = {"link_id": last.link_id, "lab_slug": last.lab_slug}
            # These would wait for an identity, and hold the recall up.
            waiting = theirs.filter(state=Delivery.State.WAITING, is_recall=False, **same)
            waiting.update(state=Delivery.State.PASSED_OVER)
            user.deliveries.create(subject=identity.subject, is_recall=True, **same)
            if last.points is not None:
                user.deliveries.create(points=last.points, **same)


def send_all_again(link: CourseLink) -> None:
    """Also those that have arrived, for a platform that has lost them."""
    arrived = (
        latest(link.deliveries.all()).filter(state=Delivery.State.ARRIVED).exclude(points=None)
    )
    Delivery.objects.bulk_create(
        Delivery(link=link, student_id=old.student_id, lab_slug=old.lab_slug, points=old.points)
        for old in list(arrived)
    )
    if link.line_items_url:
        link.line_items = {}
        link.save(update_fields=["line_items"])
    try_now(link)


def try_now(link: CourseLink) -> None:
    queue_all(link.course)
    hurry(link.deliveries.all())
    link.platform.rests_until = timezone.now()
    link.platform.save(update_fields=["rests_until"])


def latest(deliveries: QuerySet[Delivery]) -> QuerySet[Delivery]:
    """Of each student's grade for each lab."""
    last = deliveries.order_by().values("link", "student", "lab_slug").annotate(last=Max("pk"))
    return Delivery.objects.filter(pk__in=last.values("last"))
