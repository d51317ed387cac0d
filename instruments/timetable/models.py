from django.db import models

from labs.models import Course, Group, LabSession, Work


class Meeting(models.Model):
    """One class of a group, or of one of its subgroups."""

    group = models.ForeignKey(Group, models.CASCADE, related_name="meetings")
    subgroup = models.CharField(max_length=20, blank=True)
    starts_at = models.DateTimeField(db_index=True)
    ends_at = models.DateTimeField()

    class Meta:
        ordering = ["starts_at", "id"]

    def __str__(self) -> str:
        return f"{self.group}: {self.starts_at:%Y-%m-%d %H:%M}"

    @property
    def course(self) -> Course:
        return self.group.course


class Booking(models.Model):
    """A team, by its number, does a lab at a class. With a `work`, it is that student's make-up."""

    meeting = models.ForeignKey(Meeting, models.CASCADE, related_name="bookings")
    session = models.ForeignKey(LabSession, models.CASCADE, related_name="bookings")
    team = models.PositiveIntegerField()
    bench = models.ForeignKey(
        "instruments.Bench", models.PROTECT, null=True, blank=True, related_name="bookings"
    )
    work = models.ForeignKey(Work, models.CASCADE, null=True, blank=True, related_name="make_ups")

    class Meta:
        ordering = ["meeting", "team", "id"]

    def __str__(self) -> str:
        return f"{self.meeting}: {self.team}"
