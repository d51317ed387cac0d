"""Running jobs so that none is lost. The database holds each job's state; the broker only wakes a worker."""

import logging
import re
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, nullcontext
from datetime import timedelta
from typing import Any, TypeVar

from celery import current_app, shared_task
from django.db import DatabaseError, InterfaceError, OperationalError, connection, transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone, translation

from reports import archives, deadlines, making
from reports.models import Archive, Job, JobStatus, Report

J = TypeVar("J", bound=Job)
HEARTBEAT_SECONDS = 3
SILENT_MEANS_DEAD, UNANSWERED_MEANS_LOST = timedelta(seconds=15), timedelta(seconds=60)
BROKER_REST_SECONDS = 5
MOST_ATTEMPTS = 3
STALLED_SECONDS = 30
MODELS: dict[str, type[Job]] = {"report": Report, "archive": Archive}

log = logging.getLogger(__name__)
_broker_failed_at = float("-inf")
_one_archive = threading.Lock()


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
    _fail_overdue()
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


def _fail_overdue() -> None:
    for name, stacks in deadlines.missed():
        if (parts := re.fullmatch(r"(\w+)-(\d+)-(\d+)", name)) and parts[1] in MODELS:
            log.error("Job %s ran out of time. %s", name, stacks)
            MODELS[parts[1]]._default_manager.filter(
                pk=parts[2], attempts=parts[3], status__in=[JobStatus.RUNNING, JobStatus.QUEUED]
            ).update(status=JobStatus.FAILED)


def is_keeping_up() -> bool:
    """False if this worker has got nowhere for a while, though it has a job or reports are waiting."""
    if time.monotonic() - deadlines.last_progress < STALLED_SECONDS:
        return True
    return not deadlines.is_busy() and not Report.objects.filter(status=JobStatus.QUEUED).exists()


@shared_task(name="reports.run_job")  # type: ignore[untyped-decorator]
def run_job(kind: str, pk: int) -> None:
    """A worker keeps to deadlines, and makes archives beside its reports; a direct call does neither."""
    if run_job.request.called_directly:
        _run(kind, pk, in_worker=False)
    elif kind == "archive":
        threading.Thread(target=_run_archive, args=[pk], daemon=True).start()
    else:
        _run(kind, pk, in_worker=True)


def _run_archive(pk: int) -> None:
    with _one_archive, closing(connection):
        _run("archive", pk, in_worker=True)


def _run(kind: str, pk: int, *, in_worker: bool) -> None:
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
    deadline = deadlines.limited(f"{kind}-{pk}-{job.attempts}") if in_worker else nullcontext()
    try:
        with deadline as renew, translation.override(job.language), _heartbeat(mine):
            values = _make(job, lambda percent: mine.update(percent=percent), renew)
    except (OperationalError, InterfaceError):
        # Not the job's fault: it falls silent, and is queued again when the database is back.
        log.exception("Lost the database while making %s %d", kind, pk)
        return
    except Exception:
        log.exception("Could not make %s %d", kind, pk)
        mine.update(status=JobStatus.FAILED)
        return
    if not mine.update(status=JobStatus.DONE, percent=100, file=job.file.name, **values):
        job.file.delete(save=False)


def _make(
    job: Job, progress: Callable[[int], object], renew: Callable[[], None] | None
) -> dict[str, Any]:
    if isinstance(job, Report):
        sha256 = making.make_report(job, progress)
        return {"sha256": sha256, "title_page": job.title_page}
    assert isinstance(job, Archive)
    if renew is None:
        archives.make_archive(job, progress, finish=lambda report: run_job("report", report.pk))
    else:
        # An archive of any size has time while it advances, or waits for the worker's reports.
        archives.make_archive(
            job, lambda percent: (renew(), progress(percent)), finish=lambda report: renew()
        )
    return {}


@contextmanager
def _heartbeat(job: QuerySet[Any]) -> Iterator[None]:
    done = threading.Event()

    def beat() -> None:
        while not done.wait(HEARTBEAT_SECONDS):
            try:
                job.update(touched_at=timezone.now())
            except (DatabaseError, InterfaceError):
                connection.close()
        connection.close()

    threading.Thread(target=beat, daemon=True).start()
    try:
        yield
    finally:
        done.set()
