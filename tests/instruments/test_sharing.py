"""A bench is open to another instructor only by its keeper's choice, or the administrator's."""

from datetime import timedelta
from importlib import import_module

import pytest
from django.apps import apps
from django.urls import reverse

from instruments.models import Share
from instruments.services import benches, claims
from labs.models import Course, Role, User
from labs.services import accounts, courses
from tests.support.classroom import Browser


def instructor(name):
    return accounts.create_person(name, "Лев", is_instructor=True)


def name(actor, course, user, role=Role.ASSISTANT):
    assert (
        Browser(actor).send("course-staff", course.pk, user=user.pk, role=role).status_code == 302
    )


def remove(actor, course, user):
    Browser(actor).send("course-staff", course.pk, remove=course.roles.get(user=user).pk)


def opens(user, bench):
    return Browser(user).get(reverse("bench", args=[bench.pk])).status_code == 200


@pytest.fixture
def bench(room):
    return room.bench()[0]


@pytest.fixture
def other(db):
    return instructor("Макетов")


@pytest.fixture
def others_course(other):
    return courses.create_course(Course(title="Другой курс"), other)


@pytest.mark.parametrize("role", Role)
def test_naming_a_keeper_gives_nothing_of_theirs(room, bench, other, others_course, role):
    gateway, claim = bench.gateways.get(), claims.claim_bench(room.assign()[0], bench.code)
    name(other, others_course, room.instructor, role)
    browser = Browser(other)
    assert bench.code not in browser.page("benches")
    assert not opens(other, bench)
    assert browser.send("bench-gateways", bench.pk, rotate=gateway.pk).status_code == 404
    assert browser.send("claim-release", claim.pk).status_code == 404
    assert bench.gateways.get().token_digest == gateway.token_digest


def test_nor_does_a_change_of_roles_or_a_copy_of_that_course(room, bench, other, others_course):
    name(other, others_course, room.instructor, Role.INSTRUCTOR)
    name(other, others_course, other, Role.ASSISTANT)
    name(room.instructor, others_course, other, Role.ASSISTANT)
    courses.copy_course(others_course, "весна", timedelta(weeks=26), room.instructor)
    assert not opens(other, bench)


def test_an_assistant_whom_the_keeper_named_does_the_daily_work_until_removed(room, bench, other):
    name(room.instructor, room.course, other)
    assert opens(other, benches.create_bench("Новый", room.instructor))
    assert "token = " in Browser(other).send("bench-gateways", bench.pk, name="Второй").text
    remove(room.instructor, room.course, other)
    assert not opens(other, bench)


def test_a_colleague_cannot_pass_the_bench_on(room, bench, other):
    third = instructor("Третьяк")
    name(room.instructor, room.course, other, Role.INSTRUCTOR)
    name(other, room.course, third)
    assert Browser(other).send("bench-sharing", bench.pk, colleague=third.pk).status_code == 404
    assert not opens(third, bench)


def test_what_came_with_a_course_ends_when_the_keeper_leaves_it(room, bench, other):
    name(room.instructor, room.course, other, Role.INSTRUCTOR)
    remove(other, room.course, room.instructor)
    name(other, room.course, room.instructor)
    assert not opens(other, bench)


@pytest.mark.parametrize("by_administrator", [False, True])
def test_the_keeper_or_the_administrator_lets_one_in_and_out(room, bench, other, by_administrator):
    administrator = User.objects.create(username="a", is_instructor=True, is_superuser=True)
    browser = Browser(administrator if by_administrator else room.instructor)
    for _twice in range(2):
        browser.send("bench-sharing", bench.pk, colleague=other.pk)
    assert opens(other, bench)
    name(room.instructor, room.course, other)
    browser.send("bench-sharing", bench.pk, remove=other.pk)
    assert not opens(other, bench)


def test_a_student_cannot_be_let_in(room, bench):
    student = room.group.students.first()
    Browser(room.instructor).send("bench-sharing", bench.pk, colleague=student.pk)
    assert not opens(student, bench)


def test_an_upgrade_keeps_whom_the_keeper_named_and_tells_the_rest_whom_to_ask(
    room, bench, other, others_course
):
    chosen, returned = instructor("Выбранов"), instructor("Возвратов")
    name(room.instructor, room.course, chosen, Role.INSTRUCTOR)
    name(room.instructor, room.course, returned)
    remove(room.instructor, room.course, returned)
    name(chosen, room.course, returned)
    name(other, others_course, room.instructor, Role.INSTRUCTOR)
    name(room.instructor, others_course, other, Role.INSTRUCTOR)
    Share.objects.all().delete()
    import_module("instruments.migrations.0005_share_with_named").share_with_named(apps, None)
    assert [opens(user, bench) for user in (chosen, returned, other)] == [True, False, False]
    assert str(room.instructor) in Browser(returned).get(reverse("benches")).context["to_ask"]
    waiting = Browser(room.instructor).get(reverse("benches")).context["left_out"]
    assert waiting == [str(returned), str(other)]
