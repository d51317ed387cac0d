"""One group's or subgroup's term, seen from now: what is past, and what is left to arrange."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from itertools import islice

from instruments.timetable.class_dates import Series, class_starts, read_holidays
from instruments.timetable.models import Booking, Meeting, Schedule
from instruments.timetable.rotation.problem import Placement, Span, fewest_classes

TERM_WEEKS = 18
# Offered beyond the fewest when the number of classes is not given. Those not used are dropped.
SPARE_CLASSES = 3


@dataclass
class Outlook:
    """`past` and `coming` are the classes that it has now; `classes` are those it may have."""

    series: Series
    needs: dict[int, list[int]]
    past: list[Meeting]
    coming: list[Meeting]
    classes: list[Meeting] = field(default_factory=list)

    def lay_out(
        self, schedule: Schedule, benches: Mapping[int, Sequence[int]], after: datetime | None
    ) -> None:
        if self.series.classes:
            count = max(self.series.classes - len(self.past), 0)
        else:
            rest_of_term = TERM_WEEKS // self.series.weeks - len(self.past)
            count = max(rest_of_term, fewest_classes(self.needs, benches) + SPARE_CLASSES)
        moved = [meeting for meeting in self.coming if meeting.moved_from]
        regular = islice(self._regular(schedule, moved, after), count)
        self.classes = sorted([*moved, *regular], key=lambda meeting: meeting.starts_at)[:count]

    def _regular(
        self, schedule: Schedule, moved: Sequence[Meeting], after: datetime | None
    ) -> Iterator[Meeting]:
        """A class whose time has not changed stays the same row, with its make-ups."""
        settled, series = [*self.past, *moved], self.series
        vacated = {meeting.moved_from for meeting in settled}
        known = {meeting.starts_at: meeting for meeting in self.coming}
        for start in class_starts(series, read_holidays(schedule.holidays), schedule.course.zone):
            span = Span(start, start + timedelta(minutes=schedule.minutes))
            if start in vacated or (after and start <= after):
                continue
            if not any(span.overlaps(meeting.span) for meeting in settled):
                meeting = known.get(start)
                if meeting is None or meeting.ends_at != span.end:
                    meeting = Meeting(group_id=series.group, subgroup=series.subgroup)
                    meeting.starts_at, meeting.ends_at = span
                yield meeting

    def placements(self, key: int, bookings: Sequence[Booking]) -> list[Placement]:
        """By turn and not by date, so that a new holiday moves the whole order on by one."""
        turns = {meeting.pk: turn for turn, meeting in enumerate(self.coming)}
        return [
            Placement(key, b.team, b.session_id, turns[b.meeting_id], b.bench_id)
            for b in bookings
            if b.meeting_id in turns
        ]
