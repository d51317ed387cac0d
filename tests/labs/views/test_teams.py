import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from fixturelab import samples
from labs.models import Seat
from labs.planning.inheritance import apply_plan
from labs.services import cells
from tests.support.classroom import Browser, hand_in, measure


@pytest.fixture
def teacher(room, settings):
    """Five students in teams 1, 1, 1, 2, 2, with two labs."""
    room.add_students(2)
    room.course.rules = {"needs_briefing": False}
    room.course.save()
    for slug in ("v-block", "clamping"):
        room.course.plan.create(lab_slug=slug)
    apply_plan(room.course)
    room.students = list(room.group.students.all())
    room.session = room.group.sessions.get(lab_slug="v-block")
    browser = Browser(room.instructor)
    browser.cookies[settings.LANGUAGE_COOKIE_NAME] = "en"
    return browser


def works(room, slug="v-block"):
    return list(room.group.sessions.get(lab_slug=slug).works.order_by("student"))


def numbers(room, slug="v-block"):
    return "".join(str(work.team.number) for work in works(room, slug))


def move(teacher, room, index, team):
    return teacher.send("group-teams", room.group.pk, **{f"team-{room.students[index].pk}": team})


def test_every_lab_follows_a_move_and_its_undoing(room, teacher):
    move(teacher, room, 0, 2)
    assert numbers(room) == numbers(room, "clamping") == "21122"
    assert "Образцов-000 Иван: 1 → 2" in room.course.events.first().detail
    move(teacher, room, 0, 2)  # Saving again must not spoil the way back.
    teacher.send("group-teams", room.group.pk, undo="")
    assert numbers(room) == "11122"
    assert teacher.send("group-teams", room.group.pk, undo="").status_code == 409


def test_nobody_is_moved_from_measurements_or_into_them_and_the_page_says_why(room, teacher):
    measure(works(room)[0])
    samples.type_cells(works(room, "clamping")[3], {"text.conclusion": "Вывод"})
    move(teacher, room, 0, 2), move(teacher, room, 3, 1)
    assert (numbers(room), numbers(room, "clamping")) == ("11122", "21122")
    page = teacher.page("group-teams", room.group.pk)
    assert "Образцов-000 Иван is in team 1, not 2: this team has begun to measure." in page
    assert "not 1: the new team already has measurements." in page
    assert "not 1: the student has begun to answer." in page


def test_subgroups_are_set_by_a_split_for_a_team_or_for_a_student(room, teacher):
    def seats():
        return [f"{s.subgroup}/{s.team}" for s in Seat.objects.order_by("student")]

    teacher.send("group-teams", room.group.pk, split="", size=2, subgroups=2)
    assert seats() == ["1/1", "1/1", "1/2", "2/3", "2/3"]
    teacher.send("group-teams", room.group.pk, **{"subgroup-2": " Б "})
    teacher.send("group-teams", room.group.pk, student=room.students[0].pk, subgroup="Б")
    move(teacher, room, 1, 3)
    assert seats() == ["Б/2", "2/3", "Б/2", "2/3", "2/3"]
    mixing = {f"team-{works(room)[0].pk}": 3}
    assert teacher.send("session-teams", room.session.pk, **mixing).status_code == 409
    assert numbers(room) == "23233"


@pytest.mark.parametrize("data", [{"split": "", "size": "0"}, {"subgroup-1": "я" * 21}])
def test_a_bad_size_or_name_changes_nothing(room, teacher, data):
    assert teacher.send("group-teams", room.group.pk, **data).status_code == 409
    assert numbers(room) == "11122"


def test_a_latecomer_joins_the_short_team_in_every_lab(room, teacher):
    room.add_students(1)
    assert numbers(room) == numbers(room, "clamping") == "111222"


def test_one_lab_has_teams_of_its_own_until_it_returns(room, teacher):
    teacher.send("session-teams", room.session.pk, **{f"team-{works(room)[0].pk}": 7})
    move(teacher, room, 1, 2)
    assert (numbers(room), numbers(room, "clamping")) == ("71122", "12122")
    assert "has teams of its own" in teacher.page("session-teams", room.session.pk)
    assert "have teams of their own" in teacher.page("group-teams", room.group.pk)
    teacher.send("session-teams", room.session.pk, follow="")
    assert numbers(room) == "12122"
    teacher.send("session-teams", room.session.pk, undo="")
    assert numbers(room) == "71122"


def test_a_move_for_one_lab_warns_of_measurements_and_undoing_brings_them_back(room, teacher):
    hand_in(works(room)[1])
    teacher.send("session-teams", room.session.pk, **{f"team-{works(room)[0].pk}": 2})
    assert "measurements stay with team 1" in teacher.page("session-teams", room.session.pk)
    teacher.send("session-teams", room.session.pk, undo="")
    assert cells.read_cells(works(room)[0])[0].cells["sets.1.D_max"] == "23,93"
    assert "follows the group" in teacher.page("session-teams", room.session.pk)


def test_the_pages_make_as_many_queries_for_a_larger_group(room, teacher):
    def count():
        with CaptureQueriesContext(connection) as queries:
            teacher.page("group-teams", room.group.pk)
            teacher.page("session-teams", room.session.pk)
        return len(queries)

    count()
    few = count()
    room.add_students(12)
    assert count() == few
