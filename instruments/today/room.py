"""Who is in the room: each team with its bench and lab, and what waits for the instructor."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from django.db.models import QuerySet

from instruments.models import Bench, Claim
from instruments.services.claims import active_claims
from instruments.timetable.models import Meeting
from labs.models import Briefing, Group, LabSession, Status, Work
from labs.models.work import Attendance
from labs.services.board import Position, positions


@dataclass
class Station:
    session: LabSession
    team: int
    bench: Bench | None
    positions: list[Position]
    is_make_up: bool = False
    claim: Claim | None = None


def _works() -> QuerySet[Work]:
    return Work.objects.select_related("student", "team", "session__group").order_by("student")


@dataclass
class Room:
    group: Group
    stations: list[Station]
    subgroup: str = ""

    @classmethod
    def at(cls, meeting: Meeting) -> "Room":
        bookings = meeting.bookings.filter(session__is_withdrawn=False)
        bookings = bookings.select_related("session__group", "bench")
        places = {(b.session_id, b.team, b.work_id): b for b in bookings}
        candidates = _works().filter(session__in=[session for session, *_rest in places])
        make_ups = {work: place for place in places if (work := place[2])}
        chosen = {
            work: place
            for work in candidates
            if (place := make_ups.get(work.pk, (work.session_id, work.team.number, None))) in places
        }
        seated = defaultdict(list)
        for position in positions(list(chosen)):
            seated[chosen[position.work]].append(position)
        stations = [
            Station(booking.session, booking.team, booking.bench, seated[at], bool(booking.work_id))
            for at, booking in places.items()
            if seated[at]
        ]
        return cls(meeting.group, stations, meeting.subgroup)._with_claims()

    @classmethod
    def of(cls, session: LabSession) -> "Room":
        """For a course with no timetable, where the whole group does one lab."""
        seated = defaultdict(list)
        for position in positions(list(_works().filter(session=session))):
            seated[position.work.team.number].append(position)
        stations = [Station(session, number, None, seated[number]) for number in sorted(seated)]
        return cls(session.group, stations)._with_claims()

    def _with_claims(self) -> "Room":
        teams = {station.positions[0].work.team_id: station for station in self.stations}
        for claim in active_claims().filter(team__in=list(teams)).select_related("bench"):
            teams[claim.team_id].claim = claim
        return self

    @cached_property
    def works(self) -> list[Work]:
        return [position.work for station in self.stations for position in station.positions]

    @property
    def unmarked(self) -> list[Work]:
        return [work for work in self.works if not work.attendance]

    @property
    def stuck(self) -> list[Position]:
        return [p for station in self.stations for p in station.positions if p.trouble]

    @cached_property
    def briefings(self) -> list[Briefing]:
        """Those that were read and wait to be confirmed. An absentee's is left waiting."""
        here = [work.student_id for work in self.works if work.attendance != Attendance.ABSENT]
        waiting = self.group.course.briefings.filter(student__in=here, confirmed_at=None)
        return list(waiting.select_related("student").order_by("student"))

    @property
    def to_brief(self) -> list[str]:
        return list({b.student_id: b.student.short_name for b in self.briefings}.values())

    @cached_property
    def defences(self) -> list[Work]:
        waiting = _works().filter(session__group=self.group, status=Status.SUBMITTED)
        if self.subgroup:
            seats = self.group.seats.filter(subgroup=self.subgroup)
            waiting = waiting.filter(student__in=seats.values("student"))
        return list(waiting.filter(awaits_defence=True))
