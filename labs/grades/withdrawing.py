"""A student takes back a submission that nobody has reviewed."""

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from labs.models import Status, Withdrawal, Work
from labs.services import likeness
from labs.services.concerns import note_concerns, previous_of, set_concerns
from labs.services.grading import assessment_of
from labs.services.refusals import RefusedError, refuse_if_archived
from labs.services.submitting import lock

# Each submission keeps a PDF, so a loop of them could fill the disk.
MOST_WITHDRAWALS = 20


def withdrawals_of(work: Work) -> QuerySet[Withdrawal]:
    found = Withdrawal.objects.filter(submission__work=work)
    return found.select_related("submission").order_by("pk")


@transaction.atomic
def withdraw(work: Work) -> Withdrawal:
    """The work is again as it was before this submission, whose marks the student never saw."""
    refuse_if_archived(work.course)
    lock(work)
    submission = work.submission
    if work.is_open:
        raise RefusedError(_("This work is not awaiting review."))
    # A regrade counts too, since its entry tells the student the score.
    if submission is None or work.basis or submission.reviews.exists():
        raise RefusedError(_("The work has been reviewed, and can no longer be withdrawn."))
    if withdrawals_of(work).count() >= MOST_WITHDRAWALS:
        raise RefusedError(_("You have withdrawn this work too often. Ask for it to be returned."))
    withdrawal = Withdrawal.objects.create(submission=submission)
    likeness.forget(submission)
    work.submission = previous = previous_of(submission)
    if previous is None:
        work.status, work.first_submitted_at, work.score = Status.DRAFT, None, None
        set_concerns(work, set())
    else:
        work.status, work.score = Status.RETURNED, previous.reviews.latest("pk").score
        note_concerns(work, assessment_of(previous))
    work.save()
    return withdrawal
