from django.db import models
from django.utils.translation import gettext_lazy as _

from labs.models.review import Submission


class Fingerprint(models.Model):
    """A hash that similar submissions are likely to share, so that none is compared with all."""

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="fingerprints")
    value = models.BigIntegerField()

    class Meta:
        indexes = [models.Index(fields=["value", "submission"], name="fingerprint_value")]

    def __str__(self) -> str:
        return str(self.value)


class Likeness(models.Model):
    """A flag for the instructor. It never changes a score."""

    class Of(models.TextChoices):
        MEASUREMENTS = "measurements", _("Measurements")
        CONCLUSION = "conclusion", _("Conclusions")

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="likenesses")
    other = models.ForeignKey(Submission, models.CASCADE, related_name="+")
    of = models.CharField(max_length=15, choices=Of)
    percent = models.PositiveSmallIntegerField()

    def __str__(self) -> str:
        return f"{self.of}: {self.percent}"
