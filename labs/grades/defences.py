"""Finishing work that was checked, and awaits its oral defence."""

from dataclasses import replace

from django.db import transaction
from django.utils.translation import gettext as _

from labs.models import Decision, Defence, Review, User, Work
from labs.services.grading import Judgement, review_work
from labs.services.refusals import RefusedError
from labs.services.submitting import lock


@transaction.atomic
def record_defence(work: Work, reviewer: User, outcome: str) -> Review:
    """A pass accepts the work with the marks that were kept. After a failure it goes on waiting."""
    if outcome not in (Defence.PASSED, Defence.FAILED):
        raise RefusedError(_("Say whether the defence was passed."))
    lock(work)
    if not work.awaits_defence or work.submission is None:
        raise RefusedError(_("This work is not awaiting a defence."))
    judgement = replace(Judgement.of(work.submission.reviews.last()), defence=outcome)
    decision = Decision.ACCEPTED if outcome == Defence.PASSED else Decision.CHECKED
    return review_work(work, work.submission.pk, reviewer, decision, judgement)
