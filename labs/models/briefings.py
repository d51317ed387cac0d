from django.db import models
from django.utils import timezone

from labs.models.courses import Course
from labs.models.people import User

GENERAL = "general"


class Briefing(models.Model):
    """A line of the safety journal. `topic` is `general`, or the slug of a lab with its own briefing."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="briefings")
    student = models.ForeignKey(User, models.PROTECT, related_name="briefings")
    topic = models.CharField(max_length=50)
    acknowledged_at = models.DateTimeField(default=timezone.now)
    confirmed_at = models.DateTimeField(null=True, blank=True)
    confirmed_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["course", "student", "topic"], name="one_briefing")
        ]

    def __str__(self) -> str:
        return f"{self.student}: {self.topic}"
