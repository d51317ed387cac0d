from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from labs.models.courses import Course, Group
from labs.models.editions import Edition
from labs.models.own_labs import LabTexts, LabVersion
from labs.worksheet.policy import Policy

PERCENT = [MaxValueValidator(100)]
# In `inherits`: the session's teams are the group's standing ones.
TEAMS = "teams"


class Assigned(models.Manager["LabSession"]):
    def get_queryset(self) -> models.QuerySet["LabSession"]:
        return super().get_queryset().filter(is_withdrawn=False)


class LabSession(models.Model):
    """A lab assigned to a group. A withdrawn one is found only through `everything`."""

    class Mode(models.TextChoices):
        STUDENT = "student", _("Student calculates")
        SYSTEM = "system", _("System calculates")

    class Late(models.TextChoices):
        ACCEPT = "accept", _("Accept, marked as late")
        PENALISE = "penalise", _("Accept, with a penalty for each day")
        REFUSE = "refuse", _("Do not accept")

    group = models.ForeignKey(
        Group, models.CASCADE, related_name="sessions", verbose_name=_("Group")
    )
    lab_slug = models.CharField(_("Lab"), max_length=50)
    lab_version = models.ForeignKey(
        LabVersion, models.PROTECT, null=True, blank=True, related_name="sessions"
    )
    # The course's, repeated here so that a session can name its lab without asking.
    lab_texts = models.ForeignKey(LabTexts, models.PROTECT, null=True, blank=True, related_name="+")
    is_withdrawn = models.BooleanField(default=False)
    inherits = models.JSONField(default=list, blank=True)
    plan_given = models.JSONField(default=dict, blank=True)
    opens_at = models.DateTimeField(_("Opens"), default=timezone.now)
    due_at = models.DateTimeField(_("Due"))
    late_policy = models.CharField(_("Late work"), max_length=10, choices=Late, default=Late.ACCEPT)
    late_penalty = models.PositiveSmallIntegerField(
        _("Points off a day"), default=5, validators=PERCENT
    )
    needs_briefing = models.BooleanField(_("Admit only after the safety briefing"), default=True)

    mode = models.CharField(_("Mode"), max_length=10, choices=Mode, default=Mode.STUDENT)
    checks = models.PositiveSmallIntegerField(_("Trial checks"), default=5, validators=PERCENT)
    asked = models.JSONField(null=True, blank=True)
    first_row_only = models.BooleanField(
        _("Ask for calculations in one row of each kind only"), default=False
    )
    shows_formulas = models.BooleanField(_("Show the formula beside each answer"), default=True)
    gauge_cells = models.JSONField(default=list, blank=True)
    given = models.JSONField(default=dict, blank=True)
    has_variants = models.BooleanField(default=False)
    own_given = models.BooleanField(_("Students may change the given values"), default=False)

    size_tolerance = models.FloatField(
        _("Tolerance of a size, mm"),
        default=0.0005,
        validators=[MinValueValidator(0), MaxValueValidator(1)],
    )
    percent_tolerance = models.FloatField(
        _("Tolerance of other numbers, per cent"),
        default=1,
        validators=[MinValueValidator(0), MaxValueValidator(50)],
    )
    calculations_weight = models.PositiveSmallIntegerField(
        _("Calculations"), default=60, validators=PERCENT
    )
    verdicts_weight = models.PositiveSmallIntegerField(
        _("Verdicts"), default=20, validators=PERCENT
    )
    limits_weight = models.PositiveSmallIntegerField(
        _("Agreement with theory"), default=20, validators=PERCENT
    )
    needs_sketch = models.BooleanField(_("Require the student's own sketch"), default=False)
    sketch_points = models.PositiveSmallIntegerField(_("Sketch"), default=5, validators=PERCENT)
    questions_points = models.PositiveSmallIntegerField(
        _("Control questions"), default=10, validators=PERCENT
    )
    conclusion_points = models.PositiveSmallIntegerField(
        _("Conclusions"), default=10, validators=PERCENT
    )

    objects = Assigned()
    everything = models.Manager["LabSession"]()

    class Meta:
        ordering = ["due_at", "id"]

    def __str__(self) -> str:
        return self.edition.title

    def save(self, *args: Any, **options: Any) -> None:
        if self.pk is None:
            self.lab_texts_id = self.course.lab_texts.get(self.lab_slug)
            self.lab_version_id = self.lab_version_id or self._usual_version()
        super().save(*args, **options)

    def _usual_version(self) -> str | None:
        latest = Edition.latest(self.lab_slug).version
        planned = self.course.plan.filter(lab_slug=self.lab_slug)
        return latest and (planned.values_list("lab_version", flat=True).first() or latest)

    @property
    def edition(self) -> Edition:
        return Edition(self.lab_slug, self.lab_version_id, self.lab_texts_id)

    @property
    def short_title(self) -> str:
        lab = self.edition.lab
        if lab and lab.number:
            return f"№\u00a0{lab.number}"
        return Truncator(str(lab.title)).chars(12) if lab and self.lab_version_id else self.lab_slug

    @property
    def course(self) -> Course:
        return self.group.course

    @property
    def policy(self) -> Policy:
        return Policy(
            student_calculates=self.mode == self.Mode.STUDENT,
            asked=None if self.asked is None else tuple(self.asked),
            first_row_only=self.first_row_only,
            size_tolerance=self.size_tolerance,
            relative_tolerance=self.percent_tolerance / 100,
            calculations_weight=self.calculations_weight,
            verdicts_weight=self.verdicts_weight,
            limits_weight=self.limits_weight,
        )
