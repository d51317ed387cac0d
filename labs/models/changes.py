"""What a change to the lists of people did, kept so that it can be taken back."""

from django.db import models
from django.utils import timezone

from labs.models.courses import Course, Group
from labs.models.people import User


class Departure(models.Model):
    """A student has left a group, and had this seat in it. Returning ends the row."""

    group = models.ForeignKey(Group, models.CASCADE, related_name="departures")
    student = models.ForeignKey(User, models.CASCADE, related_name="departures")
    left_at = models.DateTimeField(default=timezone.now)
    subgroup = models.CharField(max_length=20, blank=True)
    team = models.PositiveIntegerField(null=True, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["group", "student"], name="one_departure")]

    def __str__(self) -> str:
        return f"{self.student}: {self.group}"


class Merger(models.Model):
    """`absorbed` was a second account of `kept`'s owner. It stays, closed, so history holds."""

    kept = models.ForeignKey(User, models.CASCADE, related_name="mergers")
    absorbed = models.OneToOneField(User, models.CASCADE, related_name="merged_into")
    # Ids and field names only: see `labs.people.merging`.
    changes = models.JSONField(default=dict)
    made_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.absorbed} → {self.kept}"


class RosterImport(models.Model):
    """An import that changed something, and has not been undone."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="imports")
    actor = models.ForeignKey(User, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.course}: {self.made_at:%Y-%m-%d %H:%M}"


class ImportLine(models.Model):
    """What an import did about one of its people."""

    roster = models.ForeignKey(RosterImport, models.CASCADE, related_name="lines")
    group = models.ForeignKey(Group, models.CASCADE, related_name="+")
    student = models.ForeignKey(User, models.CASCADE, related_name="+")
    made_group = models.BooleanField(default=False)
    made_account = models.BooleanField(default=False)
    joined = models.BooleanField(default=False)
    returned = models.BooleanField(default=False)
    # The subgroup and team from before, if the import changed them.
    old_seat = models.JSONField(null=True, blank=True)
    filled = models.JSONField(default=dict, blank=True)

    def __str__(self) -> str:
        return f"{self.student}: {self.group}"


class Handover(models.Model):
    """The ids, by kind, of what a disabled colleague had, which enabling them gives back."""

    colleague = models.OneToOneField(User, models.CASCADE, related_name="+")
    things = models.JSONField(default=dict)

    def __str__(self) -> str:
        return str(self.colleague)
