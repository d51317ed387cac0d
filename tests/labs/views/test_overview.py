import csv
import io
from datetime import timedelta
from unittest.mock import patch

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone
from openpyxl import load_workbook

from fixturelab import samples
from labs.files.spreadsheets import csv_lines
from labs.grades.entering import enter_grade
from labs.models import User
from labs.scales import Scale, grade_for
from labs.services import briefings, submitting
from labs.services.board import board
from labs.services.statistics import session_statistics
from tests.support.classroom import Browser, hand_in, measure


@pytest.mark.parametrize(
    ("scale", "cutoffs", "grades"),
    [
        (Scale.TEN, [], ["1", "5", "6", "10"]),
        (Scale.FIVE, [], ["2", "3", "3", "5"]),
        (Scale.FIVE, [30, 60, 90], ["2", "3", "4", "5"]),
        (Scale.HUNDRED, [], ["0", "60", "60", "100"]),
        (Scale.PASS, [], ["не зачтено", "не зачтено", "зачтено", "зачтено"]),
    ],
)
def test_a_grade_begins_at_its_cutoff(scale, cutoffs, grades):
    assert [grade_for(points, scale, cutoffs) for points in (0, 59.9, 60, 100)] == grades


def test_cutoffs_are_checked_and_change_the_gradebook(room):
    work, instructor = room.assign()[0], Browser(room.instructor)
    hand_in(work), room.accept(work, override=80, override_reason="Образец")
    form = {"title": "Оснастка", "time_zone": "UTC", "scale": "five"} | {
        f"margin_{side}": 20 for side in ("left", "right", "top", "bottom")
    }
    assert (
        "по возрастанию"
        in instructor.send("course-settings", room.course.pk, cutoffs="70 50 80", **form).text
    )
    instructor.send("course-settings", room.course.pk, cutoffs="40; 60; 79,5", **form)
    assert instructor.get(reverse("gradebook", args=[room.group.pk])).context["rows"][0][1] == "5"


def test_a_student_named_like_a_formula_stays_text_in_every_export(room):
    work = room.assign()[0]
    hand_in(work), room.accept(work)
    User.objects.filter(pk=work.student_id).update(last_name="=1+1", first_name="")

    def export(name):
        return Browser(room.instructor).get(reverse(name, args=[room.course.pk])).getvalue()

    row = next(
        r
        for r in load_workbook(io.BytesIO(export("course-xlsx"))).active.rows
        if r[0].value == "=1+1"
    )
    assert (row[0].data_type, row[3].value, row[3].data_type) == ("s", 10, "n")
    header, *lines = csv.reader(io.StringIO(export("course-moodle").decode("utf-8-sig")))
    assert header[:4] == ["First name", "Last name", "Username", "Email address"]
    assert ["", "'=1+1", work.student.username, "", "10"] in lines
    assert list(csv_lines([], [[-0.025, "-x"]]))[1] == "-0.025,'-x\r\n"


def test_the_board_shows_each_students_step_and_who_is_stuck(room):
    room.add_students(1)
    _idle, quiet, stuck, done = room.assign()
    measure(quiet), measure(stuck), hand_in(done)
    for answer in ("1", "2"):
        samples.type_cells(stuck, {"sets.1.T_D": answer})
        submitting.check_work(stuck)
    with patch("django.utils.timezone.now", return_value=timezone.now() + timedelta(minutes=20)):
        assert [(position.label, position.trouble) for position in board(room.session)] == [
            ("Не начата", ""),
            ("Измеряет", "Нет изменений 20 мин"),
            ("Считает", "Та же ошибка в двух проверках подряд"),
            ("На проверке", ""),
        ]


def test_statistics_plot_each_team_against_theory_and_rank_the_hard_steps(room):
    for work, slip in zip(room.assign(), (True, True, False), strict=True):
        hand_in(work, slip=slip)
    plots, (hardest,) = session_statistics(room.session)
    band, measured = plots[0].chart.traces
    assert (len(measured.y), measured.y[0], round(band.y[0], 3)) == (6, 0.51, 0.537)
    assert (hardest.step.key, hardest.failed, hardest.students) == ("T_D", 2, 3)


def test_list_pages_make_as_many_queries_for_a_long_list_as_for_a_short_one(room):
    def grow():
        works = room.assign(variants=True)
        for work in works[:-1]:
            briefings.acknowledge(work)
            hand_in(work)
        room.accept(works[0])
        enter_grade(works[-1], room.instructor, "paper", "Образец", 70)
        room.bench()

    def counts():
        pages = {"home": [], "queue": [], "benches": []}
        pages |= {name: [room.course.pk] for name in ("course", "course-audit", "course-moodle")}
        pages |= {"course-moodle-page": [room.course.pk], "api-grade-all": []}
        pages |= {name: [room.group.pk] for name in ("group", "gradebook", "group-briefings")}
        pages |= {
            name: [room.session.pk]
            for name in ("session", "session-teams", "session-statistics", "session-regrade")
        }
        pages |= {
            f"api-{name}-list": [] for name in ("session", "work", "submission", "grade", "report")
        }
        visits = [(room.instructor, *page) for page in pages.items()] + [
            (room.group.students.first(), "home", [])
        ]
        found = {}
        for user, name, arguments in visits:
            browser = Browser(user)
            with CaptureQueriesContext(connection) as queries:
                assert browser.get(reverse(name, args=arguments)).status_code == 200
            found[name, user.is_instructor] = len(queries)
        return found

    grow()
    short = counts()
    room.add_students(4)
    grow()
    assert counts() == short
