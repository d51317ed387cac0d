"""Swaps, moved classes and make-ups."""

import pytest

from instruments.timetable.models import Booking, Meeting
from labs.planning.inheritance import apply_plan
from tests.support.classroom import measure


def swap(term, *cells):
    classes = list(term.group.meetings.all())
    ticked = [f"{classes[turn].pk}-{team}" for team, turn in cells]
    return term.post("timetable-swap", term.course.pk, {"cell": ticked})


@pytest.mark.parametrize(
    ("cells", "rows"),
    [([(1, 0), (1, 1)], ["cvt", "tcv", "vtc"]), ([(1, 0), (2, 0)], ["cvt", "vtc", "tcv"])],
)
def test_a_swap_takes_the_other_teams_along_and_undoes_itself(term, cells, rows):
    term.make()
    swap(term, *cells)
    assert term.rows() == rows
    assert term.local(term.work().due_at) == term.day(31, "23:59")
    swap(term, *cells)
    assert term.rows() == ["vct", "ctv", "tvc"]


def test_a_swap_into_a_spare_class_moves_one_team_only(term):
    term.make(classes=4)
    swap(term, (1, 0), (1, 3))
    assert term.rows() == ["ctv", "ctv", "tvc"]


def test_a_swap_that_cannot_be_says_why(term):
    group = term.add_group("Б")
    term.make(-3, classes=4, **{f"first-{group.pk}": term.day(18)})
    measure(term.work(lab="clamping"))
    assert "уже прошло" in swap(term, (1, 0), (1, 1))
    assert "уже начала" in swap(term, (1, 1), (1, 2))
    assert "Б, бригада" in swap(term, (1, 2), (1, 3))
    assert "notice error" in swap(term, (1, 1), (2, 2))
    assert term.rows() == ["vct", "ctv", "tvc"]


def test_a_class_moves_where_its_benches_are_free_and_stays_there(term):
    other = {f"first-{term.add_group('Б').pk}": term.day(11)}
    term.make(**other)
    first = term.group.meetings.first().pk
    assert "Б, бригада" in term.post("class-move", first, {"starts_at": term.day(11, "11:00")})
    assert "уже есть занятие" in term.post("class-move", first, {"starts_at": term.day(17)})
    term.post("class-move", first, {"starts_at": term.day(12)})
    term.make(**other)
    starts = [term.local(meeting.starts_at) for meeting in term.group.meetings.all()]
    assert starts == list(map(term.day, (12, 17, 24)))
    assert term.local(term.work().due_at) == term.day(26, "23:59")


def test_a_make_up_gives_own_dates_and_measurements_until_it_is_cancelled(term):
    term.make(-3)
    work = term.work()
    assert "другая работа" in term.post("work-make-up", work.pk, {"starts_at": term.day(4)})
    term.post("work-make-up", work.pk, {"starts_at": term.day(5)})
    term.post("work-make-up", work.pk, {"starts_at": term.day(6)})
    apply_plan(term.course)
    term.make(-3)
    work.refresh_from_db()
    assert list(work.team.works.all()) == [work]
    assert term.local(work.due_at) == term.day(20, "23:59")
    assert term.local(term.work().due_at) == term.day(11, "23:59")
    term.post("work-make-up", work.pk, {"remove": ""})
    assert term.work() == work
    assert not Meeting.objects.filter(is_extra=True).exists()


def test_a_make_up_at_another_groups_class_is_reported_when_that_class_goes(term):
    group = term.add_group("Б", ["", ""])
    other = {f"first-{group.pk}": term.day(11)}
    term.make(**other)
    work, (taken, free, _last) = term.work(), group.meetings.all()
    assert "уже недоступно" in term.post("work-make-up", work.pk, {"meeting": taken.pk})
    term.post("work-make-up", work.pk, {"meeting": free.pk})
    assert Booking.objects.get(work=work).meeting == free
    assert f"заново: {work.student}" in term.make(holidays=term.day(18)[:10], **other)
    assert term.work() == work
