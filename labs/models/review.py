from typing import Any

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from labs.models.people import User
from labs.models.records import Record
from labs.models.work import Basis, Sketch, Work


class Submission(Record):
    """Work as it was handed in: the cells as typed, and `assessment`, what the grader made of them."""

    work = models.ForeignKey(Work, models.PROTECT, related_name="submissions")
    number = models.PositiveSmallIntegerField()
    submitted_at = models.DateTimeField(default=timezone.now)
    language = models.CharField(max_length=10)
    cells = models.JSONField()
    sources = models.JSONField(default=dict, blank=True)
    assessment = models.JSONField()
    # Empty only if its lab was not installed when the site was upgraded from release 0.1.0.
    snapshot = models.JSONField(null=True, blank=True)
    sketches = models.ManyToManyField(Sketch, blank=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["work", "number"], name="one_submission_a_number")
        ]

    def __str__(self) -> str:
        return f"{self.work} ({self.number})"


class Withdrawal(Record):
    """The student took a submission back before anyone had reviewed it."""

    submission = models.OneToOneField(Submission, models.CASCADE, related_name="withdrawal")
    made_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return str(self.submission)


class Decision(models.TextChoices):
    RETURNED = "returned", _("Returned")
    ACCEPTED = "accepted", _("Accepted")
    REGRADED = "regraded", _("Regraded")
    CHECKED = "checked", _("Checked, awaiting defence")
    # These two have no submission.
    ENTERED = "entered", _("Grade entered")
    TAKEN_BACK = "taken-back", _("Grade taken back")


# All that a client of `/api/v1/grades/` has to know.
PLAIN_DECISIONS = [
    (decision.value, decision.label)
    for decision in (Decision.RETURNED, Decision.ACCEPTED, Decision.REGRADED)
]


class Defence(models.TextChoices):
    NONE = "", _("Not held")
    PASSED = "passed", _("Passed")
    FAILED = "failed", _("Not passed")


class Review(Record):
    """An entry in a work's grade history. The latest one stands, unless it was taken back."""

    work = models.ForeignKey(Work, models.PROTECT, related_name="reviews")
    submission = models.ForeignKey(
        Submission, models.PROTECT, null=True, blank=True, related_name="reviews"
    )
    reviewer = models.ForeignKey(User, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)
    decision = models.CharField(max_length=10, choices=Decision)
    basis = models.CharField(max_length=10, choices=Basis, blank=True)
    comment = models.TextField(blank=True)
    cell_comments = models.JSONField(default=dict, blank=True)
    excused_limits = models.JSONField(default=list, blank=True)
    accepted_doubts = models.JSONField(default=list, blank=True)
    rubric = models.JSONField(default=dict, blank=True)
    defence = models.CharField(max_length=10, choices=Defence, blank=True)
    override = models.FloatField(null=True, blank=True)
    override_reason = models.TextField(blank=True)
    # A regrade's assessment, which takes the place of the submission's own.
    assessment = models.JSONField(null=True, blank=True)
    snapshot = models.JSONField(null=True, blank=True)
    score = models.FloatField(null=True, blank=True)
    penalty = models.FloatField(default=0)
    points = models.FloatField(null=True, blank=True)
    grade = models.CharField(max_length=20, blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.work}: {self.decision}"

    def save(self, *args: Any, **options: Any) -> None:
        if self.submission is not None:
            self.work_id = self.submission.work_id
        super().save(*args, **options)


class Snippet(models.Model):
    """A comment that an instructor keeps for reuse."""

    author = models.ForeignKey(User, models.CASCADE, related_name="snippets")
    text = models.TextField(max_length=2000)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.text
