"""Running jobs so that none is lost. The database holds each job's state; the broker only wakes a worker."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import Any, TypeVar

from celery import current_app, shared_task
from django.db import DatabaseError, connection, transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone, translation

from reports import making
from reports.models import Archive, Job, JobStatus, Report

J = TypeVar("J", bound=Job)
HEARTBEAT_SECONDS = 3
SILENT_MEANS_DEAD, UNANSWERED_MEANS_LOST = timedelta(seconds=15), timedelta(seconds=60)
BROKER_REST_SECONDS = 5
MOST_ATTEMPTS = 3
MODELS: dict[str, type[Job]] = {"report": Report, "archive": Archive}

log = logging.getLogger(__name__)
_broker_failed_at = float("-inf")


def dispatch(job: J) -> J:
    transaction.on_commit(lambda: _send(type(job), job.pk), robust=True)
    return job


def _send(model: type[Job], pk: int) -> None:
    """If the broker is down the job just stays queued, and `requeue_lost` sends it later."""
    global _broker_failed_at
    if time.monotonic() - _broker_failed_at < BROKER_REST_SECONDS:
        return
    try:
        with current_app.pool.acquire(block=True) as broker:
            broker.ensure_connection(max_retries=0)
            run_job.apply_async((model._meta.model_name, pk), connection=broker, retry=False)
    except Exception as error:
        _broker_failed_at = time.monotonic()
        log.warning("The broker is out of reach; the job waits in the database: %s", error)
    else:
        model._default_manager.filter(pk=pk, status=JobStatus.QUEUED).update(
            touched_at=timezone.now()
        )


def requeue_lost() -> None:
    """Send again what was never sent, was not picked up, or whose worker fell silent."""
    now = timezone.now()
    for model in MODELS.values():
        jobs = model._default_manager
        dead = jobs.filter(status=JobStatus.RUNNING, touched_at__lt=now - SILENT_MEANS_DEAD)
        if dead.exists():
            dead.filter(attempts__gte=MOST_ATTEMPTS).update(status=JobStatus.FAILED)
            dead.update(status=JobStatus.QUEUED, touched_at=None, percent=0)
        lost = Q(touched_at=None) | Q(touched_at__lt=now - UNANSWERED_MEANS_LOST)
        for pk in jobs.filter(lost, status=JobStatus.QUEUED).values_list("pk", flat=True)[:100]:
            _send(model, pk)


@shared_task(name="reports.run_job")  # type: ignore[untyped-decorator]
def run_job(kind: str, pk: int) -> None:
    """Only one of several messages about a job claims it, so sending twice is harmless."""
    jobs = MODELS[kind]._default_manager.filter(pk=pk)
    claim = {
        "status": JobStatus.RUNNING,
        "attempts": F("attempts") + 1,
        "touched_at": timezone.now(),
        "percent": 5,
    }
    job = jobs.first() if jobs.filter(status=JobStatus.QUEUED).update(**claim) else None
    if job is None:
        return
    # If this worker is given up for dead, another's attempt owns the job, and these updates miss.
    mine = jobs.filter(status=JobStatus.RUNNING, attempts=job.attempts)
    try:
        with translation.override(job.language), _heartbeat(mine):
            values = _make(job, lambda percent: mine.update(percent=percent))
    except Exception:
        log.exception("Could not make %s %d", kind, pk)
        mine.update(status=JobStatus.FAILED)
        return
    if not mine.update(status=JobStatus.DONE, percent=100, file=job.file.name, **values):
        job.file.delete(save=False)


def _make(job: Job, progress: Callable[[int], object]) -> dict[str, Any]:
    if isinstance(job, Report):
        return {"sha256": making.make_report(job, progress)}
    assert isinstance(job, Archive)
    making.make_archive(job, progress, finish=lambda report: run_job("report", report.pk))
    return {}


@contextmanager
def _heartbeat(job: QuerySet[Any]) -> Iterator[None]:
    done = threading.Event()

    def beat() -> None:
        while not done.wait(HEARTBEAT_SECONDS):
            try:
                job.update(touched_at=timezone.now())
            except DatabaseError:
                connection.close()
        connection.close()

    threading.Thread(target=beat, daemon=True).start()
    try:
        yield
    finally:
        done.set()
