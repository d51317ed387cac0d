"""A corrected name or title page, after reports were accepted."""

from importlib import import_module

import pytest
from django.apps import apps
from django.db import connection
from django.test.utils import CaptureQueriesContext

from labs.models import Course, Decision, User, Work
from reports import making, reissuing
from reports.jobs import run_job
from reports.models import Report
from tests.support.classroom import Browser, hand_in


def make_reports():
    for report in Report.objects.filter(status="queued").exclude(review=None):
        run_job("report", report.pk)


@pytest.fixture
def works(room, monkeypatch):
    """Two team mates and a third student, all accepted. A report's file is its HTML."""
    monkeypatch.setattr(making, "html_to_pdf", lambda html, **options: html.encode())
    works = room.assign(team_size=2)
    for work in works:
        hand_in(work)
        room.accept(work)
    make_reports()
    return works


def rename(person, name):
    User.objects.filter(pk=person.pk).update(last_name=name)


def outdated(room, student=None):
    room.course.refresh_from_db()
    return [report.work for report in reissuing.candidates(room.course, student).outdated]


def test_a_corrected_name_is_reissued_and_the_earlier_report_still_verifies(room, works):
    (work, mate, other), browser = works, Browser(room.instructor)
    first = work.reports.last()
    stored, review = first.file.read(), first.review
    assert outdated(room) == []
    rename(work.student, "Исправленов")
    assert outdated(room, work.student) == [work, mate]
    assert outdated(room, other.student) == []
    assert "У 2 принятых отчетов" in browser.page("course-settings", room.course.pk)
    assert "У 2 принятых отчетов" in browser.page("group-student", room.group.pk, work.student_id)

    for _click in range(2):
        browser.send("course-reissue", room.course.pk, student=work.student_id)
    make_reports()

    _submitted, first, second = work.reports.all()
    review.refresh_from_db()
    assert (review.report, first.kind, first.file.read()) == (second, "accepted", stored)
    assert all("Исправленов" in w.reports.last().file.read().decode() for w in (work, mate))
    assert "Исправленов" not in str(mate.reports.last().title_page)
    old, new = (Browser().page("report-verify", report.code) for report in (first, second))
    assert all(text in old for text in ("Образцов-000", "более поздний выпуск", first.sha256))
    assert "Исправленов" not in old
    assert "Исправленов" in new
    assert "более поздний выпуск" not in new
    assert all("notice success" in page for page in (old, new))
    assert outdated(room) == []
    assert room.course.events.get(action="reissue").detail == "2"


def test_a_reissue_keeps_the_date_and_the_team_and_passes_over_returned_work(room, works):
    work, mate, other = works
    before = work.reports.last().title_page
    room.accept(other, Decision.RETURNED, comment="Доработать")
    Work.objects.filter(pk=mate.pk).update(is_set_aside=True)
    assert outdated(room) == []
    Course.objects.update(city="Минск", time_zone="Pacific/Kiritimati")
    assert reissuing.reissue(room.course, room.instructor) == 1
    make_reports()
    assert work.reports.last().title_page == before | {"city": "Минск"}


def test_an_archived_course_reissues_nothing(room, works):
    Course.objects.update(city="Минск", is_archived=True)
    assert Browser(room.instructor).send("course-reissue", room.course.pk).status_code == 409


def test_reports_from_before_the_upgrade_are_assumed_right_and_can_be_reissued(room, works):
    pages = {report.pk: report.title_page for report in Report.objects.exclude(review=None)}
    Report.objects.update(title_page={})
    import_module("reports.migrations.0003_fill_title_pages").fill(apps, None)
    for pk, page in pages.items():
        assert Report.objects.get(pk=pk).title_page == page | {"is_assumed": True}
    with CaptureQueriesContext(connection) as queries:
        found = reissuing.candidates(room.course)
    assert (len(found.outdated), len(found.unknown), len(queries)) == (0, 3, 3)
    Browser(room.instructor).send("course-reissue", room.course.pk, unknown="")
    make_reports()
    assert reissuing.candidates(room.course) == reissuing.Candidates()
