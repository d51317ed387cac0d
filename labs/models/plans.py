from typing import Any

from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.utils.translation import gettext_lazy as _

from labs.models.courses import Course, Group
from labs.models.editions import Edition
from labs.models.own_labs import LabVersion
from labs.models.people import User


class PlannedLab(models.Model):
    """A lab in a course's plan. `rules` holds the settings, by name, that differ from the course's."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="plan")
    lab_slug = models.CharField(_("Lab"), max_length=50)
    # The one that new sessions get.
    lab_version = models.ForeignKey(
        LabVersion, models.PROTECT, null=True, blank=True, related_name="+"
    )
    position = models.PositiveSmallIntegerField(default=0)
    rules = models.JSONField(default=dict, blank=True, encoder=DjangoJSONEncoder)
    given = models.JSONField(default=dict, blank=True)
    is_withdrawn = models.BooleanField(default=False)

    class Meta:
        ordering = ["position", "id"]
        constraints = [models.UniqueConstraint(fields=["course", "lab_slug"], name="planned_once")]

    def __str__(self) -> str:
        return self.edition.title

    def save(self, *args: Any, **options: Any) -> None:
        if self.pk is None and not self.lab_version_id:
            self.lab_version_id = Edition.latest(self.lab_slug).version
        super().save(*args, **options)

    @property
    def edition(self) -> Edition:
        texts = self.course.lab_texts.get(self.lab_slug)
        return Edition(self.lab_slug, self.lab_version_id, texts)


class Seat(models.Model):
    """A student's subgroup and standing team. Teams are numbered through the whole group."""

    group = models.ForeignKey(Group, models.CASCADE, related_name="seats")
    student = models.ForeignKey(User, models.CASCADE, related_name="seats")
    subgroup = models.CharField(_("Subgroup"), max_length=20, blank=True)
    team = models.PositiveIntegerField(_("Team"), null=True, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["group", "student"], name="one_seat")]

    def __str__(self) -> str:
        return f"{self.student}: {self.team}"
