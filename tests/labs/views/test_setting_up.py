import re
from datetime import UTC, datetime

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from labs.files.rosters import Person
from labs.models import Briefing, Course, LabSession, Role, User
from labs.services import accounts, cells, courses, rosters
from tests.support.classroom import Browser, Classroom, hand_in, measure
from tests.support.pdf import text_of
from tests.support.worksheets import INPUTS


def import_roster(room, data):
    instructor = Browser(room.instructor)
    preview = instructor.send(
        "course-roster", room.course.pk, file=SimpleUploadedFile("list", data)
    )
    if "people" in preview.context:
        instructor.send("course-roster", room.course.pk, people=preview.context["people"])
    return preview.text


def students():
    return User.objects.filter(study_groups__name="11302124")


@pytest.mark.parametrize("order", [1, -1])
def test_importing_both_sample_rosters_twice_makes_no_duplicates(room, order):
    for name in ["roster-excel-cp1251.csv", "roster-moodle.csv"][::order] * 2:
        import_roster(room, (INPUTS / name).read_bytes())
    assert [(str(user), user.email, user.username) for user in students()] == [
        ("Образцова Алёна Игоревна", "a.obraztsova@example.org", "obraztsova.ai"),
        ("Примеров-Тестов Пётр Ильич", "", "primerov-testov.pi"),
        ("Шаблонов Ян", "y.shablonov@example.org", "shablonov.ya"),
    ]


def test_namesakes_stay_apart(room):
    twins = "ФИО;Группа\nШаблонов Ян;11302124\nШаблонов Ян;11302124\nШаблонов Ян;другая".encode()
    import_roster(room, twins), import_roster(room, twins)
    assert (students().count(), User.objects.filter(last_name="Шаблонов").count()) == (2, 3)


def test_a_roster_with_one_bad_row_imports_nothing_and_names_the_row(room):
    assert "Строка 3" in import_roster(
        room, "ФИО;Группа\nШаблонов Ян;11302124\nБезымянный;11302124".encode()
    )
    assert not students()


def test_an_address_does_not_take_over_another_instructors_student(room):
    person = Person("Шаблонов", "Ян", email="y@example.org")
    for classroom in (room, Classroom()):
        rosters.enrol_people(classroom.course, [person], "А", classroom.instructor)
    assert User.objects.filter(email=person.email).count() == 2


def test_a_late_comer_gets_work_and_a_variant(room):
    room.assign(variants=True)
    room.add_students(1)
    assert [bool(work.team.variant) for work in room.session.works.all()] == [True] * 4


def test_a_deadline_is_on_the_courses_clock(db):
    room = Classroom(time_zone="Asia/Yekaterinburg")
    form = {"group": room.group.pk, "lab_slug": "v-block", "mode": "student", "team_size": 1}
    Browser(room.instructor).send(
        "session-new",
        room.course.pk,
        opens_at="2026-09-01T09:00",
        due_at="2026-09-15T23:59",
        **form,
    )
    session = LabSession.objects.get()
    assert session.due_at == datetime(2026, 9, 15, 18, 59, tzinfo=UTC)
    assert "15 сентября, 23:59" in Browser(room.group.students.first()).page("home")


def test_a_typed_variant_overrides_the_common_values_and_a_bad_one_is_not_saved(room):
    work, other, _third = room.assign("modular-jig")
    instructor = Browser(room.instructor)
    instructor.send("session-given", room.session.pk, **{"cell:t": "8", "cell:bushing_min": "12m6"})
    assert "= 12,007" in instructor.page("session-given", room.session.pk)
    assert "не число" in instructor.send("team-given", room.session.pk, 1, **{"cell:t": "x"}).text
    instructor.send("team-given", room.session.pk, 1, **{"cell:t": "4", "cell:bushing_min": "12m6"})
    room.session.refresh_from_db()
    given = [cells.terms_of(room.session.works.get(pk=w.pk)).given for w in (work, other)]
    assert given == [{"t": "4", "bushing_min": "12m6"}, {"t": "8", "bushing_min": "12m6"}]


def test_teams_are_rearranged_except_for_those_who_have_handed_in(room):
    one, two, three = room.assign()
    instructor = Browser(room.instructor)
    measure(one), hand_in(three)
    assert (
        instructor.send("session-teams", room.session.pk, **{f"team-{three.pk}": 1}).status_code
        == 409
    )
    instructor.send("session-teams", room.session.pk, **{f"team-{two.pk}": 1})
    two.refresh_from_db()
    assert cells.read_cells(two)[0].cells["sets.1.D_max"] == "23,93"


def test_a_session_or_student_with_stored_work_cannot_be_deleted(room):
    work, idle, _third = room.assign()
    instructor = Browser(room.instructor)
    hand_in(work)
    assert instructor.send("session-settings", room.session.pk, remove="").status_code == 409
    for student in (work.student, idle.student):
        instructor.send("group-student", room.group.pk, student.pk, remove="")
    assert [room.group.students.contains(w.student) for w in (work, idle)] == [True, False]
    room.assign()
    instructor.send("session-settings", room.session.pk, remove="")
    assert LabSession.objects.count() == 1


def test_the_bench_part_opens_only_after_every_briefing_of_the_lab_is_confirmed(room):
    general, own = (
        room.assign(needs_briefing=True)[0],
        room.assign("electrostatic", needs_briefing=True)[0],
    )
    student, instructor = Browser(own.student), Browser(room.instructor)

    def open_for_measuring():
        saves = (
            student.save(general, "sets.1.D_max", "1"),
            student.save(own, "parts.1.size1", "1"),
        )
        return [saved["status"] == "saved" for saved in saves]

    for work, expected in ((general, [True, False]), (own, [True, True])):
        before = open_for_measuring()
        student.send("work-briefing", work.pk)
        assert open_for_measuring() == before != expected
        instructor.send(
            "group-briefings", room.group.pk, briefing=[b.pk for b in Briefing.objects.all()]
        )
        assert open_for_measuring() == expected
    journal = text_of(instructor.get(reverse("group-journal", args=[room.group.pk])).content)
    assert re.search(r"Журнал инструктажа.*Образцов-000.*Эталонов.*электростатических", journal)


def test_an_assistant_reviews_but_does_not_change_the_course(room):
    assistant, work = accounts.create_person("Макетов", "Лев", is_instructor=True), room.assign()[0]
    Browser(room.instructor).send(
        "course-staff", room.course.pk, user=assistant.pk, role=Role.ASSISTANT
    )
    hand_in(work)
    Browser(assistant).page("review", work.pk)
    assert Browser(assistant).send("course-settings", room.course.pk).status_code == 404
    assert "Назначена роль" in Browser(assistant).page("course-audit", room.course.pk)
    own_role = room.course.roles.get(user=room.instructor)
    assert (
        Browser(room.instructor)
        .send("course-staff", room.course.pk, remove=own_role.pk)
        .status_code
        == 409
    )


def test_a_course_is_copied_without_its_students_and_archived_read_only(room):
    work = room.assign(checks=2, given={"alpha": "60"})[0]
    instructor = Browser(room.instructor)
    courses.give_role(
        room.course,
        accounts.create_person("Макетов", "Лев", is_instructor=True),
        Role.ASSISTANT,
        room.instructor,
    )
    instructor.send("course-archive", room.course.pk)
    instructor.send("course-copy", room.course.pk, term="Осень", weeks=52)
    copy = LabSession.objects.get(group__course=Course.objects.get(term="Осень", is_archived=False))
    assert (copy.checks, copy.given, (copy.due_at - room.session.due_at).days) == (
        2,
        {"alpha": "60"},
        364,
    )
    assert (copy.works.count(), copy.course.roles.count()) == (0, 2)
    assert Browser(work.student).send("work-check", work.pk).status_code == 409
    assert instructor.send("session-given", room.session.pk).status_code == 409
    assert "data-path" not in Browser(work.student).page("work", work.pk)
