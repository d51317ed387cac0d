import secrets
from datetime import date, timedelta

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from instruments.timetable.models import Booking, Meeting, Schedule  # noqa: F401 (Django looks here)
from labs.models import Course, Edition, Staff, Team, User
from labs.models.records import Record
from labs.worksheet.display import format_number, unit_label, with_unit
from labs.worksheet.units import Unit, find_unit, one

ONLINE_FOR = timedelta(seconds=60)
LIVE_FOR = timedelta(seconds=5)


def new_bench_code() -> str:
    return f"{secrets.randbelow(900_000) + 100_000}"


class Bench(models.Model):
    name = models.CharField(_("Name"), max_length=100)
    code = models.CharField(max_length=6, unique=True, default=new_bench_code)
    keeper = models.ForeignKey(User, models.PROTECT, related_name="benches")
    courses = models.ManyToManyField(Course, blank=True, related_name="benches")
    # Courses whose instructor took this bench off their list.
    declined_by = models.ManyToManyField(Course, blank=True, related_name="declined_benches")
    is_retired = models.BooleanField(default=False)

    class Meta:
        ordering = ["name__alphabetical", "name__spelling", "id"]

    def __str__(self) -> str:
        return self.name


class Passport(models.Model):
    """A lab that a bench serves, with the bench's real constants as given values, typed, by path."""

    bench = models.ForeignKey(Bench, models.CASCADE, related_name="passports")
    lab_slug = models.CharField(_("Lab"), max_length=50)
    constants = models.JSONField(default=dict, blank=True)
    # The known sizes of the bench's parts. Students never see them.
    known_sizes = models.JSONField(default=dict, blank=True)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["bench", "lab_slug"], name="one_passport")]

    def __str__(self) -> str:
        return f"{self.bench}: {self.lab_slug}"

    @property
    def lab_title(self) -> str:
        return Edition.latest(self.lab_slug).title


class Share(models.Model):
    """Lets a colleague use all of a keeper's benches. One that came with a `role` ends with it."""

    keeper = models.ForeignKey(User, models.CASCADE, related_name="shares_given")
    colleague = models.ForeignKey(User, models.CASCADE, related_name="shares_held")
    role = models.OneToOneField(Staff, models.CASCADE, null=True, blank=True, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["keeper", "colleague"],
                condition=models.Q(role=None),
                name="one_share_a_colleague",
            )
        ]

    def __str__(self) -> str:
        return f"{self.keeper} → {self.colleague}"


class Gateway(models.Model):
    """A bench-side program's account. A revoked one has no digest."""

    bench = models.ForeignKey(Bench, models.CASCADE, related_name="gateways")
    name = models.CharField(_("Name"), max_length=100)
    token_digest = models.CharField(max_length=64, unique=True, null=True, blank=True)
    last_seen_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name

    @property
    def is_online(self) -> bool:
        return bool(
            self.token_digest
            and self.last_seen_at
            and timezone.now() - self.last_seen_at < ONLINE_FOR
        )


class Channel(models.Model):
    """One gauge. `key` is what its gateway calls it."""

    bench = models.ForeignKey(Bench, models.CASCADE, related_name="channels")
    key = models.CharField(_("Name in the gateway's file"), max_length=100)
    title = models.CharField(_("Gauge and its number"), max_length=100, blank=True)
    quantity = models.CharField(_("What it measures"), max_length=100, blank=True)
    unit = models.CharField(_("Unit"), max_length=10)
    division = models.FloatField(_("Division"), null=True, blank=True)
    range_low = models.FloatField(_("Range from"), null=True, blank=True)
    range_high = models.FloatField(_("Range to"), null=True, blank=True)
    calibration_due = models.DateField(_("Calibration valid until"), null=True, blank=True)

    class Meta:
        ordering = ["key__alphabetical", "key__spelling", "id"]
        constraints = [models.UniqueConstraint(fields=["bench", "key"], name="one_channel_a_key")]

    def __str__(self) -> str:
        return self.title or self.key

    @property
    def own_unit(self) -> Unit:
        return find_unit(self.unit) or one

    @property
    def shown_division(self) -> str:
        return with_unit(format_number(self.division), self.own_unit) if self.division else ""

    def is_overdue(self, on: date | None = None) -> bool:
        return self.calibration_due is not None and self.calibration_due < (
            on or timezone.localdate()
        )


def _shown(value: str, unit: Unit) -> str:
    return f"{format_number(float(value), digits=10)}\u00a0{unit_label(unit)}"


class LiveValue(models.Model):
    """What a polled gauge shows now. Each value overwrites the last."""

    channel = models.OneToOneField(Channel, models.CASCADE, related_name="live")
    gateway = models.ForeignKey(Gateway, models.CASCADE, related_name="+")
    value = models.CharField(max_length=200)
    unit = models.CharField(max_length=10)
    seen_at = models.DateTimeField()

    def __str__(self) -> str:
        return _shown(self.value, self.own_unit)

    @property
    def own_unit(self) -> Unit:
        return find_unit(self.unit) or one

    @property
    def is_fresh(self) -> bool:
        return timezone.now() - self.seen_at < LIVE_FOR


class Reading(Record):
    """`taken_at` is by the gateway's clock and `received_at` by ours.

    `measured_at` is our time less the wait in the gateway's spool, right even if its clock is not.
    It is empty if that wait is unknown, and then no team is offered the reading.
    """

    gateway = models.ForeignKey(Gateway, models.PROTECT, db_index=False, related_name="readings")
    uid = models.CharField(max_length=200)
    channel = models.ForeignKey(Channel, models.PROTECT, db_index=False, related_name="readings")
    value = models.CharField(max_length=200)
    unit = models.CharField(max_length=10)
    taken_at = models.DateTimeField()
    received_at = models.DateTimeField()
    measured_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["gateway", "uid"], name="one_reading_an_id")]
        indexes = [models.Index(fields=["channel", "measured_at"], name="channel_readings")]

    def __str__(self) -> str:
        return _shown(self.value, self.own_unit)

    @property
    def own_unit(self) -> Unit:
        return find_unit(self.unit) or one


class Claim(models.Model):
    """A team's turn at a bench. A gauge's button fills cells on one device only, the `listener`."""

    bench = models.ForeignKey(Bench, models.CASCADE, related_name="claims")
    team = models.ForeignKey(Team, models.CASCADE, related_name="claims")
    claimed_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    started_at = models.DateTimeField(default=timezone.now)
    expires_at = models.DateTimeField()
    is_released = models.BooleanField(default=False)
    listener = models.CharField(max_length=64, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["bench"], condition=models.Q(is_released=False), name="one_team_a_bench"
            )
        ]

    def __str__(self) -> str:
        return f"{self.bench}: {self.team}"


class Take(models.Model):
    """A reading goes into one cell only, even if two team mates' pages are both waiting for it."""

    reading = models.OneToOneField(Reading, models.PROTECT, related_name="take")
    claim = models.ForeignKey(Claim, models.CASCADE, related_name="takes")
    path = models.CharField(max_length=100)

    def __str__(self) -> str:
        return f"{self.reading} → {self.path}"
