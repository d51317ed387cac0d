import csv
import io
import zipfile

import pytest
from django.urls import reverse

from labs.grades.entering import enter_grade
from labs.models import Course, Group, User
from tests.support.classroom import Browser


@pytest.fixture
def students(room):
    people = list(room.group.students.all())
    for number, student in enumerate(people):
        student.email, student.outside_login = f"s{number}@example.org", f"Login{number}"
        student.id_number = f"00{number}"
        student.save()
    return people


def give(room, lab, *points):
    for work, earned in zip(room.assign(lab), points, strict=False):
        enter_grade(
            work, room.instructor, "exempt" if earned is None else "paper", "Образец", earned
        )


def rows_of(content):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))[1:]


def fetch(room, **query):
    return Browser(room.instructor).get(reverse("course-moodle-page", args=[room.course.pk]), query)


def download(room, **query):
    return fetch(room, download=1, **query).getvalue()


def test_no_file_has_an_empty_grade(room, students):
    give(room, "v-block", 100, 50), give(room, "two-pins", 80, None), give(room, "clamping")
    with zipfile.ZipFile(io.BytesIO(download(room))) as bundle:
        files = {name: [r[2:] for r in rows_of(bundle.read(name))] for name in bundle.namelist()}
    first, second = ["login0", "s0@example.org", "000"], ["login1", "s1@example.org", "001"]
    assert files == {
        "moodle-v-block.csv": [[*first, "10"], [*second, "5"]],
        "moodle-two-pins.csv": [[*first, "8"]],
    }
    assert [row[5:] for row in rows_of(download(room, lab="two-pins", values="points"))] == [
        ["80.0"]
    ]
    assert "пока нет оценки" in fetch(room, lab="clamping", download=1).text


def test_labs_with_no_gaps_share_a_file_and_a_pass_may_be_a_word(room, students):
    Course.objects.update(scale="pass")
    give(room, "v-block", 100, 50), give(room, "v-block", 10, 70)
    assert [row[5:] for row in rows_of(download(room))] == [["1", "0"], ["0", "1"]]
    assert rows_of(download(room, values="words"))[0][5:] == ["зачтено", "не зачтено"]


def test_those_who_cannot_be_matched_are_listed_and_left_out(room, students):
    give(room, "v-block", 100, 90, 80)
    User.objects.filter(pk=students[0].pk).update(email="", id_number="001")

    def left_out(**query):
        listed = [student for student, _why in fetch(room, **query).context["left_out"]]
        assert len(rows_of(download(room, **query))) == 3 - len(listed)
        return listed

    assert left_out() == []
    assert left_out(key="email") == students[:1]
    assert left_out(key="id_number") == students[:2]
    assert left_out(key="email", unknown="x, S2@example.org") == students[::2]


def test_a_student_in_two_groups_has_one_row_with_the_better_grade(room, students):
    give(room, "v-block", 90), give(room, "two-pins", 50)
    room.group = Group.objects.create(course=room.course, name="Я-2")
    room.group.students.add(students[0])
    give(room, "v-block", 40), give(room, "two-pins")
    assert [row[5:] for row in rows_of(download(room))] == [["9", "5"]]
    whole = Browser(room.instructor).get(reverse("course-moodle", args=[room.course.pk]))
    rows = rows_of(whole.getvalue())
    assert (len(rows), rows[0][2:]) == (3, ["login0", "s0@example.org", "9", "5"])
