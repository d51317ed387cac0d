import random

import pytest

from fixturelab import samples
from labs.files.rosters import Person
from labs.models import Group, LabSession, PlannedLab, Status, Team, User, Work
from labs.people import groups, membership
from labs.planning.inheritance import apply_plan
from labs.services import rosters
from labs.services.cells import read_cells
from labs.services.refusals import RefusedError
from tests.support.classroom import Browser, hand_in, measure


def fresh(work):
    return Work.objects.get(pk=work.pk)


def cells(work):
    return read_cells(fresh(work))[0].cells


def listed(student):
    return [Person(student.last_name, student.first_name)]


def test_one_who_leaves_returns_to_their_grade_and_seat(room, works):
    work, browser = works[0], Browser(room.instructor)
    hand_in(work), room.accept(work)
    place = (room.group.pk, work.student_id)
    browser.send("student-leave", *place)
    assert not work.student.works.exists()
    assert f"<h1>{work.student}" in "".join(
        line.strip() for line in browser.page("group-student", *place).splitlines()
    )
    assert str(work.student) in browser.page("group", room.group.pk)
    browser.send("student-return", *place)
    assert (fresh(work).status, work.student.seats.get().team) == (Status.ACCEPTED, 1)


@pytest.mark.parametrize("to_own_group", [True, False])
def test_a_roster_brings_back_the_same_account_with_its_work(room, second, works, to_own_group):
    work, group = works[0], room.group if to_own_group else second
    hand_in(work)
    membership.leave(room.group, work.student, room.instructor)
    before = User.objects.count()
    rosters.enrol_people(room.course, listed(work.student), group.name, room.instructor)
    assert (User.objects.count(), fresh(work).session.group) == (before, group)


def test_a_move_takes_a_copy_of_the_measurements_and_moving_back_rejoins(room, second, works):
    work, mate, _third = works
    measure(mate), samples.write_up(work, "Мой вывод")
    mine, theirs = cells(work), cells(mate)
    Browser(room.instructor).send("student-move", room.group.pk, work.student_id, target=second.pk)
    assert (fresh(work).session.group, cells(work), cells(mate)) == (second, mine, theirs)
    assert not any(cells(w) for w in fresh(work).session.works.exclude(pk=work.pk))
    rosters.enrol_people(room.course, listed(work.student), room.group.name, room.instructor)
    assert list(work.student.study_groups.all()) == [second]
    membership.move(second, room.group, work.student, room.instructor)
    assert (fresh(work).team, cells(work)) == (mate.team, mine)


def test_a_draft_keeps_its_given_values_under_other_ones(room, second, works):
    work = works[0]
    Team.objects.filter(pk=work.team_id).update(variant={"sets.1.alpha": "60"})
    second.sessions.update(given={"sets.1.alpha": "120"})
    samples.write_up(fresh(work), "Мой вывод")
    membership.move(room.group, second, work.student, room.instructor)
    apply_plan(room.course)
    assert read_cells(fresh(work))[0].terms.given["sets.1.alpha"] == "60"


def test_a_lab_that_the_new_group_lacks_waits_until_it_is_assigned(room, second):
    work = room.assign("electrostatic")[0]
    samples.write_up(work, "Мой вывод")
    membership.move(room.group, second, work.student, room.instructor)
    assert Work.everything.get(pk=work.pk).is_set_aside
    PlannedLab.objects.create(course=room.course, lab_slug="electrostatic")
    apply_plan(room.course)
    assert fresh(work).session.group == second


def test_of_work_in_both_groups_the_graded_counts_and_the_other_is_kept(room, second, works):
    work = works[0]
    hand_in(work), room.accept(work)
    rosters.join(second, work.student), apply_plan(room.course)
    draft = work.student.works.get(session__group=second)
    samples.write_up(draft, "Черновик")
    membership.move(room.group, second, work.student, room.instructor)
    assert list(work.student.works.all()) == [work]
    kept = Work.everything.get(pk=draft.pk)
    assert (kept.student, kept.edits.exists()) == (work.student, True)


def test_a_merged_group_brings_its_teams_grades_labs_and_leavers(room, second, works):
    hand_in(works[0]), room.accept(works[0])
    extra = room.assign("electrostatic")[2]
    samples.write_up(extra, "Мой вывод")
    membership.leave(room.group, extra.student, room.instructor)
    browser = Browser(room.instructor)
    assert 'name="delete"' not in browser.page("group-remove", room.group.pk)
    assert browser.send("group-remove", room.group.pk, delete="").status_code == 409
    browser.send("group-remove", room.group.pk, target=second.pk)
    assert (list(room.course.groups.all()), second.students.count()) == ([second], 5)
    assert (fresh(works[0]).status, fresh(works[0]).team) == (Status.ACCEPTED, fresh(works[1]).team)
    membership.come_back(second, extra.student, room.instructor)
    assert "Мой вывод" in cells(extra)["text.conclusion"]


def test_groups_with_no_work_and_then_their_course_are_deleted(room, second):
    with pytest.raises(RefusedError):
        groups.delete_course(room.course, room.instructor)
    for group in (room.group, second):
        groups.delete_group(group, room.instructor)
    assert Browser(room.instructor).send("course-delete", room.course.pk).status_code == 302
    assert list(User.objects.all()) == [room.instructor]
    assert (Group.objects.exists(), LabSession.everything.exists()) == (False, False)


def test_no_order_of_moves_changes_anyones_cells(room, second, works):
    chance, both = random.Random(11), [room.group, second]
    measure(works[0])
    for work in works:
        samples.write_up(work, f"Вывод {work.pk}")
    before = [cells(work) for work in works]
    for _step in range(10):
        student = chance.choice(works).student
        source, target = both if room.group.students.contains(student) else both[::-1]
        if chance.random() < 0.5:
            membership.move(source, target, student, room.instructor)
        else:
            membership.leave(source, student, room.instructor)
            membership.come_back(chance.choice(both), student, room.instructor)
        assert [cells(work) for work in works] == before
        assert student.works.count() == 1


def test_a_movers_grade_stays_open_to_them_though_the_new_groups_lab_is_not(room, second, works):
    hand_in(works[0]), room.accept(works[0])
    session = second.sessions.get()
    second.sessions.update(opens_at=session.due_at, inherits=["teams"])
    membership.move(room.group, second, works[0].student, room.instructor)
    assert "Принята" in Browser(works[0].student).page("work", works[0].pk)
