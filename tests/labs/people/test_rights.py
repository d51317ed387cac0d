"""A student in two instructors' courses, and what the administrator does about colleagues."""

import io
import zipfile

import pytest

from labs.files.rosters import Person
from labs.models import Role, SignInCode, User
from labs.services import access, accounts, courses, rosters
from tests.support.classroom import PASSWORD, Browser, Classroom, hand_in


@pytest.fixture
def administrator(db):
    user = User(username="admin", is_instructor=True, is_superuser=True)
    user.set_password(PASSWORD)
    user.save()
    return user


@pytest.fixture
def annex(room):
    """An assistant's own course, into which they have imported one of the course's students."""
    annex, student = Classroom(), room.group.students.first()
    courses.give_role(room.course, annex.instructor, Role.ASSISTANT, room.instructor)
    person = Person(student.last_name, student.first_name)
    (annex.group,) = rosters.enrol_people(annex.course, [person], room.group.name, annex.instructor)
    annex.student = annex.group.students.get(pk=student.pk)
    return annex


def attempts(actor, group, student, other):
    browser, place = Browser(actor), (group.pk, student.pk)
    return [
        browser.send("group-student", *place, last_name="Чужой", first_name="Ян").status_code,
        browser.send("group-slips", group.pk, student=student.pk).status_code,
        browser.send("student-merge", *place, other=other.pk).status_code,
        browser.send("student-erase", *place, login=student.username).status_code,
    ]


def test_neither_of_two_instructors_reaches_the_others_course(room, annex, administrator):
    student = annex.student
    hand_in(room.assign()[0], conclusion="Вывод первого курса")
    courses.take_role(room.course.roles.get(user=annex.instructor), room.instructor)
    for each in (room, annex):
        other = User.objects.filter(study_groups__course=each.course).last()
        assert attempts(each.instructor, each.group, student, other) == [409] * 4
        Browser(each.instructor).send("course-slips", each.course.pk, **{"for": "all"})
    assert not SignInCode.objects.filter(user=student).exists()
    person = Person(student.last_name, student.first_name, email="taken@example.org")
    rosters.enrol_people(annex.course, [person], annex.group.name, annex.instructor)
    assert User.objects.get(pk=student.pk).email == ""
    exported = Browser(annex.instructor).send("student-export", annex.group.pk, student.pk)
    data = zipfile.ZipFile(io.BytesIO(exported.getvalue())).read("data.json").decode()
    assert "Вывод первого курса" not in data
    assert student.username in Browser(administrator).page("students", text=student.last_name)
    Browser(administrator).page("group-student", annex.group.pk, student.pk)
    Browser(administrator).send("student-leave", annex.group.pk, student.pk)
    assert attempts(room.instructor, room.group, student, room.group.students.last()) == [
        302,
        200,
        302,
        302,
    ]


def test_an_assistant_does_nothing_final_even_from_a_course_of_their_own(room, annex):
    other, browser = (
        annex.course.groups.exclude(pk=annex.group.pk).get().students.first(),
        Browser(annex.instructor),
    )
    for group in (room.group, annex.group):
        assert attempts(annex.instructor, group, annex.student, other) == [302, 200, 409, 409]
    assert browser.send("student-export", room.group.pk, annex.student.pk).status_code == 409
    assert browser.send("group-remove", room.group.pk, delete="").status_code == 409
    assert browser.send("import-undo", room.course.imports.get().pk).status_code == 409


def test_a_disabled_colleague_is_shut_out_at_once_and_can_be_let_back(room, administrator):
    colleague, heir, bench = room.instructor, Classroom().instructor, room.bench()[0]
    signed_in, code = Browser(colleague), accounts.issue_code(colleague)
    headers = {"Authorization": f"Bearer {accounts.create_api_token(colleague, 'script')}"}
    browser = Browser(administrator)
    browser.send("instructor-disable", colleague.pk, heir=heir.pk)
    assert (room.course in access.courses_led(heir), heir.benches.get()) == (True, bench)
    browser.page("instructors")
    browser.send("instructor-enable", colleague.pk)
    assert (signed_in.get("/").status_code, accounts.redeem_code(code, PASSWORD)) == (302, None)
    assert Browser().get("/api/v1/labs/", headers=headers).status_code == 401
    assert colleague.benches.get() == bench
    Browser(User.objects.get(pk=colleague.pk)).page("course", room.course.pk)


def test_the_site_is_never_left_without_an_administrator(room, administrator):
    browser, named = Browser(administrator), room.instructor
    assert browser.send("instructor-disable", administrator.pk, heir=named.pk).status_code == 409
    browser.send("instructor-role", named.pk, administrator="yes")
    assert browser.send("instructor-role", administrator.pk, administrator="no").status_code == 409
    room.give_passwords()
    browser.send("instructor-role", named.pk, administrator="yes")
    browser.send("instructor-role", administrator.pk, administrator="no")
    assert User.objects.get(is_superuser=True) == named
