import uuid
from datetime import datetime
from functools import cached_property

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from labs.deadlines import days_late, is_late
from labs.models.courses import Course
from labs.models.people import User
from labs.models.records import Record
from labs.models.sessions import LabSession


class Team(models.Model):
    """Those who share a variant and one set of measurements. A student alone is a team of one."""

    session = models.ForeignKey(LabSession, models.CASCADE, related_name="teams")
    number = models.PositiveIntegerField()
    variant = models.JSONField(default=dict, blank=True)
    # What of the variant was drawn: see `labs.variants.teams`. Null if that was not recorded.
    draw = models.JSONField(default=dict, null=True, blank=True)
    row_removals = models.PositiveIntegerField(default=0)
    # One student who makes the lab up alone, whatever the standing teams are.
    is_make_up = models.BooleanField(default=False)

    # Kept up by `instruments`, from the team's class in the timetable and its bench's passport.
    opens_at = models.DateTimeField(null=True, blank=True)
    due_at = models.DateTimeField(null=True, blank=True)
    bench_given = models.JSONField(default=dict, blank=True)

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["session", "number"], name="one_team_a_number")
        ]

    def __str__(self) -> str:
        return str(_("Team %d") % self.number)

    @property
    def fixed_given(self) -> dict[str, str]:
        """The given values that are not left to a variant."""
        return {**self.session.plan_given, **self.bench_given, **self.session.given}

    @property
    def layout(self) -> str:
        """Changes when a cell's path may have come to mean another cell."""
        return f"{self.pk}.{self.row_removals}"


class Status(models.TextChoices):
    DRAFT = "draft", _("Draft")
    SUBMITTED = "submitted", _("Submitted")
    RETURNED = "returned", _("Returned")
    ACCEPTED = "accepted", _("Accepted")


OPEN_STATUSES = (Status.DRAFT, Status.RETURNED)


class Attendance(models.TextChoices):
    UNKNOWN = "", _("Not marked")
    PRESENT = "present", _("Present")
    ABSENT = "absent", _("Absent")


class Basis(models.TextChoices):
    """What a grade rests on, when not on a submission."""

    PAPER = "paper", _("Paper report")
    CARRIED = "carried", _("Credit carried over")
    EXEMPT = "exempt", _("Exemption")
    ZERO = "zero", _("Zero points")


class Counted(models.Manager["Work"]):
    def get_queryset(self) -> models.QuerySet["Work"]:
        return super().get_queryset().filter(is_set_aside=False)


class Work(models.Model):
    """One student's work on one session.

    While the lab is withdrawn or the student has left it is set aside, and only in `everything`.
    """

    session = models.ForeignKey(LabSession, models.CASCADE, related_name="works")
    team = models.ForeignKey(Team, models.RESTRICT, related_name="works")
    student = models.ForeignKey(User, models.PROTECT, related_name="works")
    status = models.CharField(max_length=10, choices=Status, default=Status.DRAFT)
    extended_to = models.DateTimeField(null=True, blank=True)
    attendance = models.CharField(max_length=10, choices=Attendance, blank=True)
    is_set_aside = models.BooleanField(default=False)
    checks_used = models.PositiveSmallIntegerField(default=0)
    last_check = models.JSONField(null=True, blank=True)

    # Kept up by the services, so that saving a cell and listing work need no further queries.
    is_briefed = models.BooleanField(default=False)
    submission = models.OneToOneField(
        "Submission", models.SET_NULL, null=True, blank=True, related_name="+"
    )
    # Only while submitted: it has been checked, and is out of the ordinary queue.
    awaits_defence = models.BooleanField(default=False)
    # Only while accepted: the grade was entered, and any submission has no part in it.
    basis = models.CharField(max_length=10, choices=Basis, blank=True)
    first_submitted_at = models.DateTimeField(null=True, blank=True)
    score = models.FloatField(null=True, blank=True)
    points = models.FloatField(null=True, blank=True)
    concerns = models.JSONField(default=list, blank=True)
    urgency = models.PositiveSmallIntegerField(default=0)

    objects = Counted()
    everything = models.Manager["Work"]()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["session", "student"], name="one_work_a_session")
        ]
        indexes = [models.Index(fields=["status", "-urgency", "submission"], name="review_queue")]

    def __str__(self) -> str:
        return f"{self.student}: {self.session}"

    @property
    def course(self) -> Course:
        return self.session.course

    @property
    def opens_at(self) -> datetime:
        return self.team.opens_at or self.session.opens_at

    @property
    def due_at(self) -> datetime:
        return self.extended_to or self.team.due_at or self.session.due_at

    @property
    def is_open(self) -> bool:
        return self.status in OPEN_STATUSES

    @property
    def is_admitted(self) -> bool:
        return self.is_briefed or not self.session.needs_briefing

    @property
    def is_overdue(self) -> bool:
        is_owed = self.first_submitted_at is None and not self.basis
        return is_owed and is_late(timezone.now(), self.due_at)

    @property
    def would_be_late_again(self) -> bool:
        """Past the deadline, withdrawing a first submission loses the date that it came in on."""
        is_first = "resubmitted" not in self.concerns
        return is_first and is_late(timezone.now(), self.due_at)

    @property
    def days_late(self) -> int:
        """Work that was returned keeps the date on which it first came in."""
        if self.first_submitted_at is None:
            return 0
        return days_late(self.first_submitted_at, self.due_at, self.course.zone)

    @property
    def shows_expected(self) -> bool:
        """An entered grade shows no answers, since the work reopens if it is taken back."""
        return self.status == Status.ACCEPTED and not self.basis

    @staticmethod
    def untouched() -> models.Q:
        """A draft with nothing typed or attached. A list annotates it as `is_untouched`."""
        edits = CellEdit.objects
        return models.Q(
            ~models.Exists(edits.filter(team=models.OuterRef("team"))),
            ~models.Exists(edits.filter(work=models.OuterRef("pk"))),
            ~models.Exists(Sketch.objects.filter(work=models.OuterRef("pk"))),
            status=Status.DRAFT,
        )

    @cached_property
    def is_untouched(self) -> bool:
        is_draft = self.status == Status.DRAFT
        return is_draft and Work.objects.filter(self.untouched(), pk=self.pk).exists()

    @property
    def state(self) -> str:
        """The status in words, as exactly as it is known."""
        if self.basis:
            return self.get_basis_display()
        return str(_("Awaiting defence")) if self.awaits_defence else self.get_status_display()

    @property
    def grade(self) -> str:
        return self.course.grade(self.points)


class CellEdit(Record):
    """One change of one cell; the cell's highest version is its value.

    Measurements belong to a team, answers and texts to a work. Of two saves from the same version
    only one can be stored, which is how a clash is found without a lock.
    """

    team = models.ForeignKey(Team, models.CASCADE, null=True, db_index=False, related_name="edits")
    work = models.ForeignKey(Work, models.CASCADE, null=True, db_index=False, related_name="edits")
    path = models.CharField(max_length=100)
    version = models.PositiveIntegerField()
    text = models.TextField(blank=True)
    source = models.JSONField(null=True, blank=True)
    author = models.ForeignKey(User, models.PROTECT, db_index=False, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["team", "path", "version"], name="one_team_edit"),
            models.UniqueConstraint(fields=["work", "path", "version"], name="one_own_edit"),
        ]

    def __str__(self) -> str:
        return f"{self.path} = {self.text}"


def sketch_path(sketch: "Sketch", _name: str) -> str:
    return f"sketches/{sketch.work_id}/{uuid.uuid4().hex}.jpg"


class Sketch(models.Model):
    """A picture. Once removed it stays on disk, since a submission may show it."""

    work = models.ForeignKey(Work, models.CASCADE, related_name="sketches")
    file = models.FileField(upload_to=sketch_path)
    added_at = models.DateTimeField(default=timezone.now)
    removed_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.file.name)
