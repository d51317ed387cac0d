from django.db import models

from instruments.timetable.rotation.problem import Span
from labs.models import Course, Group, LabSession, Work


class Schedule(models.Model):
    """What a course's timetable is made from. A copied course starts with one."""

    course = models.OneToOneField(Course, models.CASCADE, related_name="schedule")
    series = models.JSONField(default=list, blank=True)
    minutes = models.PositiveSmallIntegerField(default=90)
    holidays = models.TextField(blank=True)
    opens_before = models.PositiveSmallIntegerField(default=7)
    due_after = models.PositiveSmallIntegerField(default=14)

    def __str__(self) -> str:
        return str(self.course)


class Meeting(models.Model):
    """One class of a group, or of one of its subgroups."""

    group = models.ForeignKey(Group, models.CASCADE, related_name="meetings")
    subgroup = models.CharField(max_length=20, blank=True)
    starts_at = models.DateTimeField(db_index=True)
    ends_at = models.DateTimeField()
    # When a class that was moved would have been.
    moved_from = models.DateTimeField(null=True, blank=True)
    # A time set for one student's make-up, and no class of the group.
    is_extra = models.BooleanField(default=False)

    class Meta:
        ordering = ["starts_at", "id"]

    def __str__(self) -> str:
        return f"{self.group}: {self.starts_at:%Y-%m-%d %H:%M}"

    @property
    def course(self) -> Course:
        return self.group.course

    @property
    def span(self) -> Span:
        return Span(self.starts_at, self.ends_at)

    @property
    def when(self) -> str:
        return f"{self.starts_at.astimezone(self.course.zone):%d.%m.%Y %H:%M}"


class Booking(models.Model):
    """A team, by its number, does a lab at a class. With a `work`, it is that student's make-up."""

    meeting = models.ForeignKey(Meeting, models.CASCADE, related_name="bookings")
    session = models.ForeignKey(LabSession, models.CASCADE, related_name="bookings")
    team = models.PositiveIntegerField()
    bench = models.ForeignKey(
        "instruments.Bench", models.PROTECT, null=True, blank=True, related_name="bookings"
    )
    work = models.ForeignKey(Work, models.CASCADE, null=True, blank=True, related_name="make_ups")
    # The team that the student left for a make-up, and returns to if it is cancelled.
    home_team = models.PositiveIntegerField(null=True, blank=True)

    class Meta:
        ordering = ["meeting", "team", "id"]

    def __str__(self) -> str:
        return f"{self.meeting}: {self.team}"
