"""Ordering reports and archives."""

from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from labs.models import Group, LabSession, Review, Submission, User, Work
from labs.services.cells import refuse_unless_open
from labs.services.submitting import lock
from labs.worksheet.display import language_code
from reports.jobs import dispatch
from reports.models import Archive, Job, JobStatus, Report


def order_for_submission(submission: Submission, **_signal: Any) -> None:
    _discard(Report.objects.filter(work=submission.work, submission=None))
    dispatch(
        Report.objects.create(
            work=submission.work, submission=submission, language=submission.language
        )
    )


def order_for_grade(review: Review, **_signal: Any) -> None:
    submission = review.submission
    assert submission is not None
    dispatch(
        Report.objects.create(
            work=submission.work, submission=submission, review=review, language=submission.language
        )
    )


@transaction.atomic
def order_draft(work: Work) -> Report:
    """A work has one draft at a time, so clicking again cannot fill the queue or the disk."""
    lock(work)
    refuse_unless_open(work)
    drafts = Report.objects.filter(work=work, submission=None)
    if waiting := drafts.filter(status=JobStatus.QUEUED).first():
        return waiting
    _discard(drafts)
    return dispatch(Report.objects.create(work=work, language=language_code()))


@transaction.atomic
def order_archive(group: Group, session: LabSession | None, user: User) -> Archive:
    _discard(group.archives.filter(ordered_by=user, session=session))
    return dispatch(
        Archive.objects.create(
            group=group, session=session, ordered_by=user, language=language_code()
        )
    )


def discard_reports(work: Work, **_signal: Any) -> None:
    _discard(Report.objects.filter(work=work))


def retry(job: Job) -> None:
    failed = type(job)._default_manager.filter(pk=job.pk, status=JobStatus.FAILED)
    if failed.update(status=JobStatus.QUEUED, attempts=0, percent=0, touched_at=None):
        dispatch(job)


def _discard(jobs: QuerySet[Any]) -> None:
    for job in jobs:
        storage, name = job.file.storage, job.file.name
        job.delete()
        if name:
            transaction.on_commit(lambda storage=storage, name=name: storage.delete(name))  # type: ignore[misc]
