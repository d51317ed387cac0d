"""Grades that rest on no submission, and taking them back."""

from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from labs.models import Basis, Decision, Review, Status, User, Work
from labs.services.grading import STATUS_AFTER, audit
from labs.services.refusals import RefusedError, refuse_if_archived
from labs.services.submitting import lock

# The other bases need the points to be given.
FIXED_POINTS: dict[str, float | None] = {Basis.EXEMPT: None, Basis.ZERO: 0}


def stamp_of(work: Work) -> str:
    """Changes with each submission and each decision."""
    return f"{work.submission_id}.{work.reviews.count()}"


@transaction.atomic
def enter_grade(
    work: Work,
    reviewer: User,
    basis: str,
    reason: str,
    points: float | None = None,
    seen: str | None = None,
) -> Review:
    """Close the work with this grade. What was typed or handed in stays beneath it."""
    _begin(work, reason, seen)
    basis = Basis(basis)
    if basis in FIXED_POINTS:
        points = FIXED_POINTS[basis]
    elif points is None or not 0 <= points <= 100:
        raise RefusedError(_("Choose a grade, or give the points out of 100."))
    work.status, work.basis, work.points = Status.ACCEPTED, basis, points
    work.awaits_defence = False
    return _record(
        work, reviewer, Decision.ENTERED, reason, basis=basis, points=points, grade=work.grade
    )


@transaction.atomic
def take_back(work: Work, reviewer: User, reason: str, seen: str | None = None) -> Review:
    """The work is again as it was before any grade was entered."""
    _begin(work, reason, seen)
    if not work.basis:
        raise RefusedError(_("This work has no entered grade to take back."))
    reviews = list(work.submission.reviews.all()) if work.submission else []
    decisions = [review.decision for review in reviews if review.decision in STATUS_AFTER]
    if decisions:
        work.status = STATUS_AFTER[decisions[-1]]
    else:
        work.status = Status.SUBMITTED if work.submission else Status.DRAFT
    work.basis, work.points = "", reviews[-1].points if reviews else None
    work.awaits_defence = decisions[-1:] == [Decision.CHECKED]
    return _record(work, reviewer, Decision.TAKEN_BACK, reason)


def _begin(work: Work, reason: str, seen: str | None) -> None:
    refuse_if_archived(work.course)
    lock(work)
    if seen not in (None, stamp_of(work)):
        raise RefusedError(_("The work has just changed. Look at its state, and decide again."))
    if not reason.strip():
        raise RefusedError(_("Give a reason."))


def _record(work: Work, reviewer: User, decision: str, reason: str, **outcome: Any) -> Review:
    work.save()
    review = Review.objects.create(
        work=work, reviewer=reviewer, decision=decision, comment=reason, **outcome
    )
    audit(work, review)
    return review
