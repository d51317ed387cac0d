import secrets
import uuid

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from labs.models import Course, Group, LabSession, Review, Submission, User, Work


class JobStatus(models.TextChoices):
    QUEUED = "queued", _("Waiting for its turn")
    RUNNING = "running", _("Being made")
    DONE = "done", _("Ready")
    FAILED = "failed", _("Failed")


def job_path(job: "Job", name: str) -> str:
    return f"{job._meta.model_name}s/{uuid.uuid4().hex}-{name}"


class Job(models.Model):
    """A file that a worker makes. `touched_at` is when it was last sent out or known to be running."""

    status = models.CharField(
        max_length=10, choices=JobStatus, default=JobStatus.QUEUED, db_index=True
    )
    percent = models.PositiveSmallIntegerField(default=0)
    attempts = models.PositiveSmallIntegerField(default=0)
    language = models.CharField(max_length=10)
    file = models.FileField(upload_to=job_path, blank=True)
    ordered_at = models.DateTimeField(default=timezone.now)
    touched_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        abstract = True
        ordering = ["id"]

    @property
    def is_pending(self) -> bool:
        return self.status in (JobStatus.QUEUED, JobStatus.RUNNING)

    @property
    def poll_seconds(self) -> int:
        """A page asks less often the longer its job has queued, as when a whole class hands in."""
        if self.status != JobStatus.QUEUED:
            return 1
        return max(1, min(15, int((timezone.now() - self.ordered_at).total_seconds())))


def new_code() -> str:
    return secrets.token_hex(12)


class Report(Job):
    """A draft has no submission. An accepted report has a review too, and is never made again.

    A reissue is a new report. It takes over `review`, which the earlier one keeps as `former_review`.
    """

    work = models.ForeignKey(Work, models.CASCADE, related_name="reports")
    submission = models.ForeignKey(
        Submission, models.PROTECT, null=True, blank=True, related_name="reports"
    )
    review = models.OneToOneField(
        Review, models.PROTECT, null=True, blank=True, related_name="report"
    )
    former_review = models.ForeignKey(
        Review, models.PROTECT, null=True, blank=True, related_name="earlier_reports"
    )
    # Of an accepted report: see `reports.title_pages`.
    title_page = models.JSONField(default=dict, blank=True)
    code = models.CharField(max_length=24, unique=True, default=new_code)
    sha256 = models.CharField(max_length=64, blank=True)

    def __str__(self) -> str:
        return f"{self.work.student} – {self.work.session.lab_slug}"

    @property
    def kind(self) -> str:
        if self.review_id or self.former_review_id:
            return "accepted"
        return "submitted" if self.submission_id else "draft"

    @property
    def course(self) -> Course:
        return self.work.course


class Archive(Job):
    """A group's reports in one ZIP file: of one session, or of all."""

    group = models.ForeignKey(Group, models.CASCADE, related_name="archives")
    session = models.ForeignKey(LabSession, models.CASCADE, null=True, blank=True, related_name="+")
    ordered_by = models.ForeignKey(User, models.CASCADE, related_name="+")

    def __str__(self) -> str:
        return f"{self.group} – {self.session.lab_slug}" if self.session else str(self.group)

    @property
    def course(self) -> Course:
        return self.group.course
