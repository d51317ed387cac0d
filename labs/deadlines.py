"""Whether a moment is past a deadline, and by how many days."""

from datetime import UTC, datetime, timedelta, tzinfo

MINUTE, DAY = timedelta(minutes=1), timedelta(days=1)


def is_late(moment: datetime, due: datetime) -> bool:
    """A deadline is shown to the minute, so the whole of that minute is on time."""
    return moment.astimezone(UTC) - due.astimezone(UTC).replace(second=0, microsecond=0) >= MINUTE


def days_late(moment: datetime, due: datetime, zone: tzinfo) -> int:
    """Days begun. Each ends when the clock in `zone` has shown the deadline's time again."""
    if not is_late(moment, due):
        return 0
    local = due.astimezone(zone)
    days = max(1, (moment.astimezone(UTC) - due.astimezone(UTC)) // DAY - 1)
    # A time that a clock change repeats or skips has two readings, and the later one counts.
    while all(is_late(moment, (local + days * DAY).replace(fold=fold)) for fold in (0, 1)):
        days += 1
    return days
