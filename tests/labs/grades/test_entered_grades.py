import zipfile

import pytest
from django.urls import reverse

from labs.grades.entering import enter_grade, stamp_of, take_back
from labs.models import Basis, Course, Decision, Work
from labs.scales import Scale, grade_number, typical_points
from labs.services import grading
from labs.services.queue import review_queue
from labs.services.refusals import RefusedError
from labs.services.statistics import session_statistics
from reports import ordering
from reports.jobs import run_job
from tests.support.classroom import Browser, hand_in, measure


def row_of(work):
    return Work.objects.values().get(pk=work.pk)


@pytest.mark.parametrize(
    ("basis", "points"), [("paper", 84), ("carried", 84), ("exempt", None), ("zero", 0)]
)
def test_a_grade_is_entered_from_the_gradebook_and_every_page_copes(room, basis, points):
    work, staff = room.assign()[0], Browser(room.instructor)
    assert reverse("work-grade", args=[work.pk]) in staff.page("gradebook", room.group.pk)
    staff.send("work-grade", work.pk, basis=basis, grade="84.0", reason="Справка <17>")
    work.refresh_from_db()
    assert (work.status, work.points, work.submission) == ("accepted", points, None)
    student = Browser(work.student)
    for name in ("work", "work-history"):
        assert "Справка &lt;17&gt;" in student.page(name, work.pk)
    assert str(Basis(basis).label) in student.page("home")
    assert student.send("work-submit", work.pk).status_code == 409
    for name in ("work-visuals", "work-report", "work-grade"):
        staff.page(name, work.pk)
    for name in ("session", "session-regrade", "session-statistics"):
        staff.page(name, room.session.pk)
    assert str(work.student) not in staff.page("queue", status="accepted")
    assert "Справка" in room.course.events.first().detail


@pytest.mark.parametrize("decision", [None, "submitted", "returned", "checked", "accepted"])
def test_taking_a_grade_back_restores_the_work_and_adds_to_its_history(room, decision):
    work = room.assign()[0]
    if decision:
        hand_in(work)
    if decision not in (None, "submitted"):
        room.accept(work, decision, comment="Образец")
    before, entries = row_of(work), work.reviews.count()
    enter_grade(work, room.instructor, Basis.ZERO, "Ошибка")
    enter_grade(work, room.instructor, Basis.PAPER, "Снова ошибка", 70)
    assert not review_queue(room.instructor, {}).exists()
    Browser(room.instructor).send("work-grade", work.pk, take_back="", reason="Не тот студент")
    assert (row_of(work), work.reviews.count()) == (before, entries + 3)
    with pytest.raises(RefusedError, match="отменять нечего"):
        take_back(work, room.instructor, "Ещё раз")


def test_a_bad_or_stale_entry_is_explained_and_changes_nothing(room):
    work, staff = room.assign()[0], Browser(room.instructor)
    seen, good = stamp_of(work), {"basis": "paper", "points": "70", "reason": "Образец"}
    hand_in(work)
    for change, message in [
        ({"reason": " "}, "Обязательное"),
        ({"points": ""}, "Выберите оценку"),
        ({"points": "101"}, "100"),
        ({"seen": seen}, "только что изменилась"),
    ]:
        assert message in staff.send("work-grade", work.pk, **good | change).text
    Course.objects.update(is_archived=True)
    assert staff.send("work-grade", work.pk, **good).status_code == 409
    assert not work.reviews.exists()


def test_an_entered_grade_shows_no_marks_and_no_expected_values(room):
    handed, typed, _idle = room.assign()
    submission, student = hand_in(handed, slip=True), Browser(handed.student)
    measure(typed)
    drawn = Browser(typed.student).page("work-visuals", typed.pk)
    for work in (handed, typed):
        enter_grade(work, room.instructor, Basis.ZERO, "Образец")
    shown = student.get(reverse("api-submission-detail", args=[submission.pk])).json()
    assert (shown["marking"], shown["expected"]) == (None, None)
    assert student.get(reverse("work", args=[handed.pk])).context["tally"] is None
    assert Browser(typed.student).page("work-visuals", typed.pk) == drawn


def test_an_entered_grade_covers_an_accepted_report_until_it_is_taken_back(room):
    work = room.assign()[0]
    hand_in(work), room.accept(work)

    def stands():
        address = reverse("report-verify", args=[work.reports.last().code])
        return Browser().get(address).context["stands"]

    enter_grade(work, room.instructor, Basis.ZERO, "Чужая работа")
    archive = ordering.order_archive(room.group, None, room.instructor)
    run_job("archive", archive.pk)
    archive.refresh_from_db()
    with zipfile.ZipFile(archive.file.path) as bundle:
        assert bundle.namelist() == []
    assert (stands(), grading.apply_regrade(room.session, room.instructor)) == (False, 0)
    assert session_statistics(room.session)[0]
    assert "Сначала отмените" in Browser(room.instructor).page("review", work.pk)
    with pytest.raises(RefusedError, match="Сначала отмените"):
        room.accept(work)
    take_back(work, room.instructor, "Разобрались")
    assert stands()


def test_the_api_lists_the_new_kinds_of_entry_only_on_request(room):
    first, second, _idle = room.assign()
    hand_in(first), room.accept(first, Decision.CHECKED), room.accept(first)
    entry = enter_grade(second, room.instructor, Basis.EXEMPT, "Образец")
    take_back(second, room.instructor, "Образец")
    staff = Browser(room.instructor)

    def listed(browser, name, **query):
        found = browser.get(reverse(name), query).json()["results"]
        return [(grade["decision"], grade.get("basis")) for grade in found]

    assert listed(staff, "api-grade-list") == [("accepted", None)]
    assert staff.get(reverse("api-grade-detail", args=[entry.pk])).status_code == 404
    own = [("entered", "exempt"), ("taken-back", "")]
    assert listed(staff, "api-grade-all") == [("checked", ""), ("accepted", ""), *own]
    assert listed(staff, "api-grade-all", work=second.pk) == own
    assert listed(Browser(second.student), "api-grade-all") == own


@pytest.mark.parametrize(
    ("scale", "cutoffs", "grades"),
    [
        (Scale.TEN, [], list(range(10, 0, -1))),
        (Scale.FIVE, [50, 50.1, 100], [5, 4, 3, 2]),
        (Scale.PASS, [], [1, 0]),
    ],
)
def test_a_chosen_grade_stands_for_points_that_give_it(scale, cutoffs, grades):
    assert [grade_number(p, scale, cutoffs) for p in typical_points(scale, cutoffs)] == grades
