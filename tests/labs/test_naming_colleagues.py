"""Putting someone on a course's staff gives the course nothing of theirs."""

import pytest

from labs.files.rosters import Person
from labs.models import Role
from labs.services import courses, rosters
from tests.support.classroom import Classroom, hand_in


@pytest.fixture
def other_room(room):
    other = Classroom()
    courses.give_role(other.course, room.instructor, Role.INSTRUCTOR, other.instructor)
    return other


@pytest.mark.parametrize("step", [1, -1])
def test_their_students_work_is_not_compared_with_the_courses(room, other_room, step):
    submissions = [hand_in(each.assign()[0]) for each in (room, other_room)[::step]]
    assert not any(submission.likenesses.exists() for submission in submissions)


def test_it_is_compared_once_they_have_reviewed_work_in_the_course(room, other_room):
    hand_in(room.assign()[0])
    first, second, _third = other_room.assign()
    hand_in(first)
    other_room.instructor = room.instructor
    other_room.accept(first)
    flagged = {flag.other.work.course for flag in hand_in(second).likenesses.all()}
    assert flagged == {room.course, other_room.course}


def test_a_roster_does_not_reach_their_students(room, other_room):
    student = room.group.students.first()
    student.email = "sample@example.org"
    student.save()
    person = Person(student.last_name, student.first_name, email=student.email)
    (entry,) = rosters.plan_enrolment([person], room.group.name, other_room.instructor)
    assert entry.account is None
