from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from fixturelab import samples
from instruments.models import Meeting
from instruments.today.classes import next_class
from labs.models import Work
from labs.services import briefings, submitting
from tests.support.classroom import Browser, Classroom, hand_in, measure


def meet(room, hours, *bookings):
    start = timezone.now() + timedelta(hours=hours)
    meeting = Meeting.objects.create(
        group=room.group, starts_at=start, ends_at=start + timedelta(minutes=90)
    )
    for work, options in bookings:
        meeting.bookings.create(session=work.session, team=work.team.number, **options)
    return meeting


@pytest.fixture
def rotation(room):
    """Two teams swap two labs. The first class is in progress."""
    blocks = room.assign("v-block", team_size=2, needs_briefing=True)
    jigs = room.assign("modular-jig", team_size=2)
    at_the_bench = {"bench": room.bench()[0]}
    meet(room, 168, (jigs[0], {}), (blocks[2], at_the_bench))
    meet(room, -0.5, (blocks[0], at_the_bench), (jigs[2], {}))
    return blocks, jigs


def room_shown(room, **query):
    address = reverse("course-today", args=[room.course.pk])
    return Browser(room.instructor).get(address, query).context["room"]


def test_it_opens_on_the_class_in_progress_with_each_teams_lab_and_bench(room, rotation):
    blocks, jigs = rotation
    shown = room_shown(room)
    assert shown.works == [blocks[0], blocks[1], jigs[2]]
    assert [str(station.bench) for station in shown.stations] == ["Стенд", "None"]
    assert "/today/?class=" in Browser(room.instructor).page("home")


def test_attendance_is_marked_and_taken_back_and_an_absentee_is_not_briefed(room, rotation):
    (here, away, _other), jigs = rotation
    instructor = Browser(room.instructor)
    briefings.acknowledge(here), briefings.acknowledge(away)
    instructor.send("course-today", room.course.pk, absent=away.pk)
    shown = room_shown(room)
    instructor.send(
        "course-today",
        room.course.pk,
        rest=[work.pk for work in shown.works],
        briefing=[briefing.pk for briefing in shown.briefings],
    )
    instructor.send("course-today", room.course.pk, unmark=jigs[2].pk)
    assert [(work.attendance, work.is_briefed) for work in room_shown(room).works] == [
        ("present", True),
        ("absent", False),
        ("", False),
    ]


def test_another_courses_work_cannot_be_marked(room):
    other = Classroom().assign()[0]
    Browser(room.instructor).send("course-today", room.course.pk, absent=other.pk)
    assert Work.objects.get(pk=other.pk).attendance == ""


def test_it_names_who_is_stuck_and_who_waits_to_defend_in_as_many_queries(room, rotation):
    jigs = rotation[1]

    def queries():
        instructor = Browser(room.instructor)
        with CaptureQueriesContext(connection) as made:
            instructor.page("course-today", room.course.pk)
        return len(made)

    few = queries()
    measure(jigs[2]), samples.calculate(jigs[2], slip=True), submitting.check_work(jigs[2])
    samples.type_cells(jigs[2], {"S2": "9"}), submitting.check_work(jigs[2])
    hand_in(jigs[0])
    Work.objects.filter(pk=jigs[0].pk).update(awaits_defence=True)
    room.add_students(4)
    Meeting.objects.first().bookings.create(session=room.session, team=3)
    shown = room_shown(room)
    assert ([position.work for position in shown.stuck], shown.defences) == ([jigs[2]], [jigs[0]])
    assert queries() == few


def test_with_no_timetable_it_shows_a_whole_group_at_one_lab(room):
    assert "Сейчас нет" in Browser(room.instructor).page("course-today", room.course.pk)
    works = room.assign()
    assert room_shown(room).works == works


def test_a_students_home_begins_with_the_next_class_and_what_to_read(room, rotation):
    blocks, jigs = rotation
    page = Browser(blocks[0].student).page("home")
    card = page[page.index('id="next-class"') : page.index("</section>")]
    assert all(text in card for text in ("Идет занятие", "на призмах", "Стенд", "/manual/"))
    assert "/briefing/" in card

    make_up = meet(room, 300, (blocks[0], {"work": blocks[0]}))
    assert next_class(blocks[0].student).work == jigs[0]
    hand_in(jigs[0])
    assert next_class(blocks[0].student).booking.meeting == make_up
    assert next_class(blocks[1].student).work == blocks[1]
    assert room_shown(room, **{"class": make_up.pk}).works == [blocks[0]]
