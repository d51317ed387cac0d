from fixturelab import samples
from labs.files.rosters import Person
from labs.models import Group, LabSession, Seat, Team, User, Work
from labs.people import imports
from labs.services import rosters
from tests.support.classroom import Browser


def everything():
    models = (User, Group, Group.students.through, Seat, LabSession, Team, Work)
    return [list(model._base_manager.order_by("pk").values()) for model in models]


def enrol(room, *people):
    rosters.enrol_people(room.course, people, room.group.name, room.instructor)
    return room.course.imports.first()


def test_undoing_an_import_leaves_everything_as_it_was(room, second):
    browser, known = Browser(room.instructor), room.group.students.first()
    before = everything()
    roster = enrol(
        room,
        Person(known.last_name, known.first_name, "Ильич", email="i@example.org", subgroup="2"),
        Person("Лишний", "Ян"),
        Person("Лишняя", "Яна", group="В"),
    )
    assert "Лишняя" in browser.page("import-undo", roster.pk)
    browser.send("import-undo", roster.pk)
    assert everything() == before


def test_one_who_has_worked_since_is_set_aside(room, second):
    roster = enrol(room, Person("Лишний", "Ян", group="В"), Person("Лишняя", "Яна", group="В"))
    work = Work.objects.get(student__last_name="Лишний")
    samples.write_up(work, "Мой вывод")
    imports.undo(roster, room.instructor)
    assert Work.everything.get(pk=work.pk).is_set_aside
    assert list(User.objects.filter(last_name__startswith="Лишн")) == [work.student]


def test_one_whom_a_later_import_names_too_stays_until_that_is_undone(room):
    before = everything()
    wrong = enrol(room, Person("Нужный", "Ян"), Person("Лишняя", "Яна"))
    right = enrol(room, Person("Нужный", "Ян"), Person("Нужная", "Яна"))
    imports.undo(wrong, room.instructor)
    assert room.group.students.filter(last_name__startswith="Нужн").count() == 2
    imports.undo(right, room.instructor)
    assert everything() == before
