"""A course's timetable as its page shows it, and what it no longer covers."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import permutations
from typing import NamedTuple

from django.db.models import Exists, F, OuterRef
from django.utils import timezone
from django.utils.translation import gettext as _

from instruments.models import Passport
from instruments.timetable.access import bookings_in_force
from instruments.timetable.demand import Demand, cohort_name
from instruments.timetable.models import Booking, Meeting
from labs.models import Course, Group, LabSession, Seat


class Row(NamedTuple):
    team: int
    members: list[str]
    cells: list[tuple[Meeting, Booking | None]]


class LegendLine(NamedTuple):
    session: LabSession
    benches: list[str]


@dataclass
class Grid:
    name: str
    meetings: list[Meeting]
    rows: list[Row]
    legend: list[LegendLine]
    alongside: list[str] = field(default_factory=list)

    @property
    def with_choice(self) -> set[int]:
        """The sessions that are done at several benches, so that a cell must name its own."""
        return {line.session.pk for line in self.legend if len(line.benches) > 1}


def grids_of(
    course: Course, demands: Mapping[int, Demand], bookings: Sequence[Booking]
) -> list[Grid]:
    classes: dict[int, dict[str, list[Meeting]]] = defaultdict(lambda: defaultdict(list))
    for meeting in Meeting.objects.filter(group__course=course, is_extra=False):
        classes[meeting.group_id][meeting.subgroup].append(meeting)
    cells: dict[int, dict[int, Booking]] = defaultdict(dict)
    for booking in bookings:
        cells[booking.meeting_id][booking.team] = booking
    members, grids = _members(course), []
    for key, demand in demands.items():
        for subgroup, meetings in sorted(classes[key].items()):
            booked = [booking for meeting in meetings for booking in cells[meeting.pk].values()]
            teams = {*demand.teams_of(subgroup, set(classes[key])), *(b.team for b in booked)}
            rows = [
                Row(
                    team,
                    members[key, team] or list(demand.names.get(team, {}).values()),
                    [(m, cells[m.pk].get(team)) for m in meetings],
                )
                for team in sorted(teams)
            ]
            legend = [
                LegendLine(s, sorted({b.bench.name for b in booked if b.bench and b.session == s}))
                for s in demand.sessions
            ]
            grids.append(Grid(cohort_name(demand.group, subgroup), meetings, rows, legend))
    spans = {grid.name: [meeting.span for meeting in grid.meetings] for grid in grids}
    for grid, other in permutations(grids, 2):
        if any(a.overlaps(b) for a in spans[grid.name] for b in spans[other.name]):
            grid.alongside.append(other.name)
    return grids


def left_out(demands: Mapping[int, Demand], bookings: Sequence[Booking]) -> list[Group]:
    booked = {booking.session.group_id for booking in bookings}
    return [demand.group for key, demand in demands.items() if key not in booked]


def _members(course: Course) -> dict[tuple[int, int | None], list[str]]:
    members = defaultdict(list)
    seats = Seat.objects.filter(group__course=course, student__study_groups=F("group"))
    for group, team, name in seats.order_by("student").values_list(
        "group", "team", "student__last_name"
    ):
        members[group, team].append(name)
    return members


def gaps(
    course: Course, demands: Mapping[int, Demand], bookings: Sequence[Booking]
) -> Iterator[str]:
    """A sentence for each thing that making the timetable again would mend."""
    booked = {(booking.session_id, booking.team) for booking in bookings}
    apart = left_out(demands, bookings)
    for demand in demands.values():
        missing = demand.due - booked
        if missing and demand.group not in apart:
            labs = {lab for lab, _team in missing}
            yield _("%(group)s: teams %(teams)s have no class for labs %(labs)s.") % {
                "group": demand.group,
                "teams": ", ".join(map(str, sorted({team for _lab, team in missing}))),
                "labs": ", ".join(s.short_title for s in demand.sessions if s.pk in labs),
            }
    coming = bookings_in_force().filter(
        session__group__course=course, meeting__starts_at__gt=timezone.now()
    )
    serving = Passport.objects.filter(
        bench=OuterRef("bench"),
        bench__courses=course,
        bench__is_retired=False,
        lab_slug=OuterRef("session__lab_slug"),
    )
    rivals = bookings_in_force().filter(
        bench=OuterRef("bench"),
        meeting__starts_at__lt=OuterRef("meeting__ends_at"),
        meeting__ends_at__gt=OuterRef("meeting__starts_at"),
    )
    names = coming.exclude(bench=None).order_by("bench__name").values_list("bench__name", flat=True)
    for name in names.exclude(Exists(serving)).distinct():
        yield _("“%s” is still booked, but no longer serves its lab.") % name
    for name in names.filter(Exists(rivals.exclude(pk=OuterRef("pk")))).distinct():
        yield _("“%s” is booked twice at one time.") % name
