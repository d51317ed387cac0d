from fixturelab import samples
from labs.files.rosters import Person
from labs.models import CellEdit, Review, User, Work
from labs.people import merging
from labs.services import rosters
from tests.support.classroom import Browser, hand_in


def owners():
    return sorted(Work.everything.values_list("pk", "student", "session", "team", "is_set_aside"))


def test_a_merge_keeps_both_works_rewrites_no_history_and_is_undone(room):
    draft, graded, _third = room.assign()
    samples.write_up(draft, "Черновик"), hand_in(graded), room.accept(graded)
    kept, absorbed, browser = draft.student, graded.student, Browser(room.instructor)
    User.objects.filter(pk=absorbed.pk).update(email="sample@example.org")
    before, history = owners(), [list(model.objects.values()) for model in (CellEdit, Review)]
    signed_in, place = Browser(absorbed), (room.group.pk, kept.pk)
    assert absorbed.username in browser.page("student-merge", *place, other=absorbed.pk)
    assert owners() == before
    browser.send("student-merge", *place, other=absorbed.pk)
    kept.refresh_from_db()
    assert (list(kept.works.all()), kept.email) == ([graded], "sample@example.org")
    assert Work.everything.get(pk=draft.pk).is_set_aside
    assert [list(model.objects.values()) for model in (CellEdit, Review)] == history
    assert signed_in.get("/").status_code == 302
    assert absorbed.username in browser.page("group-student", *place)
    browser.send("student-unmerge", *place, merger=kept.mergers.get().pk)
    kept.refresh_from_db()
    assert (owners(), kept.email, room.group.students.count()) == (before, "", 3)


def test_a_roster_with_the_closed_accounts_name_means_the_kept_one(room, second):
    kept, absorbed = room.group.students.first(), second.students.first()
    merging.merge(kept, absorbed, room.instructor)
    person = Person(absorbed.last_name, absorbed.first_name)
    assert rosters.plan_enrolment([person], second.name, room.instructor)[0].account == kept
    assert kept.works.count() == 2
    merging.undo(kept.mergers.get(), room.instructor)
    assert [user.works.get().session.group for user in (kept, absorbed)] == [room.group, second]
