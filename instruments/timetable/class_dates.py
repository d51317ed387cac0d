"""Class dates on the course's clock: series, holidays, openings and deadlines. No database."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from datetime import UTC, date, datetime, time, timedelta
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from django.utils.translation import gettext as _

DAY = r"\d{4}-\d\d-\d\d|\d{1,2}\.\d{1,2}(?:\.\d{4}|\.\d\d)?"
HOLIDAY = re.compile(rf"({DAY})(?:\s*(?:[-–—]|\.\.)\s*({DAY}))?")
# Stands for every year, and has a 29 February.
ANY_YEAR = 4
LONGEST_SERIES = 200


@dataclass(frozen=True)
class Series:
    """The classes of a group, by id, or of one subgroup. `first` is naive, on the course's clock.

    With no number of `classes`, there are as few as the rotation takes.
    """

    group: int
    first: datetime
    subgroup: str = ""
    weeks: int = 1
    classes: int | None = None

    def stored(self) -> dict[str, Any]:
        return asdict(self) | {"first": self.first.isoformat()}

    @classmethod
    def read(cls, stored: dict[str, Any]) -> "Series":
        first = datetime.fromisoformat(stored["first"])
        return cls(stored["group"], first, stored["subgroup"], stored["weeks"], stored["classes"])


class Holiday(NamedTuple):
    first: date
    last: date
    text: str

    @property
    def is_yearly(self) -> bool:
        return self.first.year == ANY_YEAR

    def covers(self, day: date) -> bool:
        if self.is_yearly:
            day = day.replace(year=ANY_YEAR)
        if self.last < self.first:
            return day >= self.first or day <= self.last
        return self.first <= day <= self.last


def read_holidays(text: str) -> list[Holiday]:
    """Dates and ranges, parted by commas or lines. Raises ValueError, which names the faulty one."""
    return [_holiday(part.strip()) for part in re.split(r"[,;\n]", text) if part.strip()]


def _holiday(text: str) -> Holiday:
    try:
        if not (match := HOLIDAY.fullmatch(text)):
            raise ValueError(text)
        holiday = Holiday(_day(match[1]), _day(match[2] or match[1]), text)
    except ValueError:
        raise ValueError(
            _("“%s” is not a date or a range. Write 08.03, 08.03.2027 or 01.05–10.05.") % text
        ) from None
    if holiday.is_yearly != (holiday.last.year == ANY_YEAR):
        raise ValueError(_("In “%s”, give the year at both ends or at neither.") % text)
    if holiday.last < holiday.first and not holiday.is_yearly:
        raise ValueError(_("“%s” ends before it begins.") % text)
    return holiday


def _day(text: str) -> date:
    if "-" in text:
        return date.fromisoformat(text)
    day, month, *years = map(int, text.split("."))
    year = ANY_YEAR if not years else years[0] + 2000 * (years[0] < 100)
    return date(year, month, day)


def class_starts(series: Series, holidays: Sequence[Holiday], zone: ZoneInfo) -> Iterator[datetime]:
    """In UTC, where a length can be added across a clock change. A holiday's class is left out."""
    for index in range(LONGEST_SERIES):
        start = series.first + timedelta(weeks=index * series.weeks)
        if not any(holiday.covers(start.date()) for holiday in holidays):
            yield start.replace(tzinfo=zone).astimezone(UTC)


def opening(start: datetime, days_before: int, zone: ZoneInfo) -> datetime:
    day = start.astimezone(zone).date() - timedelta(days=days_before)
    return datetime.combine(day, time.min, zone).astimezone(UTC)


def deadline(end: datetime, days_after: int, zone: ZoneInfo) -> datetime:
    day = end.astimezone(zone).date() + timedelta(days=days_after)
    return datetime.combine(day, time(23, 59), zone).astimezone(UTC)
