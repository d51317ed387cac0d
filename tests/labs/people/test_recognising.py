"""A student who may already exist is a question, and one who surely does is not."""

from dataclasses import replace

import pytest

from labs.files.rosters import Person
from labs.people.membership import take_off_list
from labs.people.recognising import FOR_ALL, NEW, SAME, recognise
from labs.services import rosters
from tests.support.classroom import Classroom

KNOWN = Person("Д'Образцова", "Алёна", "Игоревна", "А", "a@example.org", login="ao", id_number="77")
BARE = replace(KNOWN, email="", login="", id_number="")


def enrol(room, *people):
    return list(rosters.enrol_people(room.course, people, "А", room.instructor)[0].students.all())


def found_for(room, *people, answers=None):
    return recognise(people, "А", room.instructor, answers or {})


@pytest.mark.parametrize("person", [KNOWN, BARE, replace(KNOWN, group="Б")])
def test_an_exact_match_is_silent(room, person):
    (student,) = enrol(room, KNOWN)
    found = found_for(room, person)
    assert (found.plan[0].account, found.questions) == (student, [])


@pytest.mark.parametrize(
    ("change", "comes_answered"),
    [
        ({"first_name": "Алена"}, True),
        ({"last_name": "Д’Образцова"}, True),
        ({"patronymic": ""}, True),
        ({"last_name": "Замужняя", "email": "a@example.org"}, True),
        ({"first_name": "А.", "patronymic": "И."}, False),
        ({"first_name": "А.И.", "patronymic": ""}, False),
        ({"last_name": "Д'Oбразцoва"}, False),
        ({"last_name": "Алёна", "first_name": "Д'Образцова", "patronymic": ""}, False),
        ({"group": "Б"}, False),
        ({"email": "other@example.org"}, False),
        ({"last_name": "Замужняя", "login": "AO"}, False),
        ({"last_name": "Замужняя", "id_number": "77"}, False),
    ],
)
def test_a_near_match_is_a_question_with_either_answer(room, change, comes_answered):
    (student,), person = enrol(room, KNOWN), replace(BARE, **change)
    (question,) = found_for(room, person).questions
    assert [candidate.account for candidate in question.candidates] == [student]
    assert bool(question.answer) == comes_answered
    for answers, account in [
        ({question.key: str(student.pk)}, student),
        ({question.key: NEW, FOR_ALL: SAME}, None),
        ({FOR_ALL: SAME}, student),
        ({FOR_ALL: NEW}, None),
    ]:
        found = found_for(room, person, answers=answers)
        assert (found.plan[0].account, found.unanswered) == (account, [])


@pytest.mark.parametrize("change", [{"first_name": "Алла"}, {"patronymic": "Ильинична"}])
def test_another_name_is_simply_new(room, change):
    enrol(room, KNOWN)
    found = found_for(room, replace(BARE, **change))
    assert (found.plan[0].account, found.questions) == (None, [])


def test_one_who_left_is_asked_about_and_another_instructors_student_is_not(room):
    (student,), (foreign,) = enrol(room, KNOWN), enrol(Classroom(), KNOWN)
    take_off_list(student.study_groups.get(), student)
    person = replace(BARE, first_name="А.", group="Б")
    (question,) = found_for(room, person).questions
    assert [candidate.account for candidate in question.candidates] == [student]
    assert found_for(room, person, answers={question.key: str(foreign.pk)}).unanswered


def test_answering_all_alike_does_not_pick_between_two_or_give_two_lines_one_account(room):
    enrol(room, Person("Шаблонов", "Ян"), Person("Шаблонов", "Яков"), KNOWN)
    assert found_for(room, Person("Шаблонов", "Я."), answers={FOR_ALL: SAME}).unanswered
    twice = [replace(BARE, first_name="А."), replace(BARE, group="Б")]
    assert len(found_for(room, *twice, answers={FOR_ALL: SAME}).problems) == 1
