"""Telling the instructor which teams late students have joined."""

from collections import Counter
from collections.abc import Iterator

from django.utils.translation import gettext as _

from labs.models import Course, Group, Seat
from labs.planning.seating import labs_begun


def seated(course: Course) -> set[tuple[int, int]]:
    """The group and student of everyone who has a team."""
    seats = Seat.objects.filter(group__course=course).exclude(team=None)
    return set(seats.values_list("group", "student"))


def joinings(group: Group, before: set[tuple[int, int]]) -> Iterator[str]:
    """Nothing for a group that had no teams `before`: nobody in it is late."""
    if not any(key == group.pk for key, _student in before):
        return
    seats = list(group.seats.exclude(team=None).select_related("student").order_by("student"))
    sizes, begun = Counter(seat.team for seat in seats), labs_begun(group)
    for seat in seats:
        if (group.pk, seat.student_id) in before:
            continue
        place = {"student": seat.student, "group": group, "team": seat.team}
        notes = [_("%(student)s joins team %(team)d of %(group)s.") % place]
        if sizes[seat.team] > group.course.team_size:
            notes.append(_("It was full, and now has %d students.") % sizes[seat.team])
        if count := begun[seat.team or 0]:
            notes.append(_("Labs that it has already measured: %d.") % count)
        yield " ".join(notes)
