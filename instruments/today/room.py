"""Who is in the room: each team with its bench and lab, and what waits for the instructor."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property

from django.db.models import F, QuerySet
from django.utils import timezone

from instruments.models import Bench, Claim
from instruments.services.claims import active_claims
from instruments.timetable.models import Booking, Meeting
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
    # By work: the make-ups that its students have at other classes.
    elsewhere: dict[int, Booking] = field(default_factory=dict)

    @property
    def rows(self) -> list[tuple[Position, Booking | None, bool]]:
        """Each with their make-up, and whether they have come and so may not need it."""
        rows, now = [], timezone.now()
        for position in self.positions:
            make_up = self.elsewhere.get(position.work.pk)
            is_ahead = make_up is not None and make_up.meeting.starts_at > now
            is_here = position.work.attendance == Attendance.PRESENT
            rows.append((position, make_up, is_ahead and is_here))
        return rows


def _works() -> QuerySet[Work]:
    return Work.objects.select_related("student", "team", "session__group").order_by("student")


def _idle_teams(meeting: Meeting, busy: set[int]) -> list[tuple[int, list[str]]]:
    seats = meeting.group.seats.filter(student__study_groups=F("group"))
    if meeting.subgroup:
        seats = seats.filter(subgroup=meeting.subgroup)
    else:
        apart = meeting.group.meetings.exclude(subgroup="")
        seats = seats.exclude(subgroup__in=apart.values("subgroup"))
    teams = defaultdict(list)
    for seat in seats.select_related("student").order_by("team", "student"):
        if seat.team and seat.student_id not in busy:
            teams[seat.team].append(seat.student.short_name)
    return list(teams.items())


@dataclass
class Room:
    group: Group
    stations: list[Station]
    subgroup: str = ""
    # By number, the standing teams that have no lab at this class.
    idle: list[tuple[int, list[str]]] = field(default_factory=list)

    @classmethod
    def at(cls, meeting: Meeting) -> "Room":
        bookings = meeting.bookings.filter(session__is_withdrawn=False)
        bookings = bookings.select_related("session__group", "bench")
        places = {(b.session_id, b.team, b.work_id): b for b in bookings}
        sessions = [session for session, *_rest in places]
        others = Booking.objects.filter(session__in=sessions).exclude(meeting=meeting)
        elsewhere = {
            b.work_id: b for b in others.exclude(work=None).select_related("meeting") if b.work_id
        }
        own_places = {
            work: (b.session_id, b.home_team or b.team, None) for work, b in elsewhere.items()
        } | {work: place for place in places if (work := place[2])}
        chosen = {
            work: place
            for work in _works().filter(session__in=sessions)
            if (place := own_places.get(work.pk, (work.session_id, work.team.number, None)))
            in places
        }
        seated = defaultdict(list)
        for position in positions(list(chosen)):
            seated[chosen[position.work]].append(position)
        stations = [
            Station(b.session, b.team, b.bench, seated[at], bool(b.work_id), elsewhere=elsewhere)
            for at, b in places.items()
            if seated[at]
        ]
        idle = [] if meeting.is_extra else _idle_teams(meeting, {w.student_id for w in chosen})
        return cls(meeting.group, stations, meeting.subgroup, idle)._with_claims()

    @classmethod
    def of(cls, session: LabSession) -> "Room":
        """For a course with no timetable, where the whole group does one lab."""
        seated = defaultdict(list)
        for position in positions(list(_works().filter(session=session))):
            seated[position.work.team.number].append(position)
        stations = [Station(session, number, None, seated[number]) for number in sorted(seated)]
        return cls(session.group, stations)._with_claims()

    def _with_claims(self) -> "Room":
        teams = {
            position.work.team_id: station
            for station in self.stations
            for position in station.positions
            if position.work.team.number == station.team
        }
        for claim in active_claims().filter(team__in=list(teams)).select_related("bench"):
            teams[claim.team_id].claim = claim
        return self

    @cached_property
    def works(self) -> list[Work]:
        return [position.work for station in self.stations for position in station.positions]

    @property
    def unmarked(self) -> list[Work]:
        """One who has a make-up at another class is not expected."""
        rows = (row for station in self.stations for row in station.rows)
        return [p.work for p, make_up, _came in rows if not p.work.attendance and not make_up]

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
