"""Jobs that hang or crowd others out, and a database that restarts, against a real server."""

import io
import os
import threading
import zipfile
from datetime import timedelta

import pytest
from django.db import connection, transaction
from django.utils import timezone

from labs.models import User
from reports import archives, deadlines, jobs
from reports.models import Archive, Report
from tests.support.classroom import hand_in
from tests.support.services import restartable_postgres, wait_for
from tests.support.site import new_site

# While the file `hang` exists, the next job does what is written in it.
HANGING = """
from fixturelab.settings.site import *
import io
from celery.signals import worker_ready

def hanging(make):
    def run(*arguments, **options):
        if (order := DATA_DIR / "hang").exists():
            code = order.read_text()
            order.unlink()
            exec(code)
        return make(*arguments, **options)
    return run

@worker_ready.connect(weak=False)
def spoil(**_):
    from reports import archives, making
    making.make_report = lambda report, progress: report.file.save(
        "report.pdf", io.BytesIO(b"%PDF"), save=False
    ) or ""
    making.make_report = hanging(making.make_report)
    archives.make_archive = hanging(archives.make_archive)
"""
IN_PYTHON = "while True: pass"
IN_C_HOLDING_THE_LOCK = "import ctypes; ctypes.PyDLL(None).sleep(9999)"
CLASS = """
from tests.support.classroom import *
room = Classroom(students=1)
room.give_passwords()
(work,) = room.assign()
print(json.dumps([[user.username, PASSWORD] for user in (work.student, room.instructor)]))
"""


def spoilable(site):
    """`serve`, whose worker alone has the settings above."""
    (site.folder / "hanging.py").write_text(HANGING)
    (site.folder / "sitecustomize.py").write_text(
        "import os, sys\n"
        "if 'celery' in sys.orig_argv: os.environ['DJANGO_SETTINGS_MODULE'] = 'hanging'\n"
    )
    site.env["PYTHONPATH"] = str(site.folder)
    return [site.signed_in(*login) for login in site.start().python(CLASS)]


def order_report(site, student):
    assert student.post(f"{site.url}/work/1/report/").status_code == 200


def report(site, student):
    return student.get(f"{site.url}/api/v1/reports/").json()["results"][-1]


def becomes(site, student, status):
    wait_for(lambda: report(site, student)["status"] == status, 120, pause=0.3)


def test_a_job_that_hangs_in_python_or_in_c_fails_and_can_be_tried_again(site):
    site.env["FIXTURELAB_JOB_SECONDS"] = "3"
    student, _instructor = spoilable(site)
    for hang in (IN_PYTHON, IN_C_HOLDING_THE_LOCK):
        (site.folder / "data" / "hang").write_text(hang)
        order_report(site, student)
        becomes(site, student, "failed")
        student.post(f"{site.url}/reports/{report(site, student)['id']}/retry/")
        becomes(site, student, "done")
    assert site.log.read_text().count("ran out of time") == 2
    assert "hanging.py" in site.log.read_text()


def test_an_archive_that_takes_long_does_not_hold_up_a_report(site):
    student, instructor = spoilable(site)
    hang, release = site.folder / "data" / "hang", site.folder / "release"
    os.mkfifo(release)
    hang.write_text(f"open({str(release)!r}).read()")
    page = instructor.post(f"{site.url}/groups/1/archives/").url
    wait_for(lambda: not hang.exists())
    order_report(site, student)
    becomes(site, student, "done")
    assert instructor.get(page + "file/").status_code == 404
    release.write_text("")
    wait_for(lambda: instructor.get(page + "file/").status_code == 200, pause=0.3)


@pytest.mark.once
def test_after_postgresql_restarts_every_request_is_answered_and_reports_are_made(tmp_path):
    with (
        restartable_postgres() as (url, restart),
        new_site(tmp_path, embedded=True, DATABASE_URL=url) as site,
    ):
        student, _instructor = spoilable(site)
        for _round in range(2):
            assert {student.get(site.url).status_code for _ in range(14)} == {200}
            order_report(site, student)
            becomes(site, student, "done")
            if _round == 0:
                restart()


def test_a_worker_that_leaves_reports_waiting_is_not_healthy(room, monkeypatch):
    monkeypatch.setattr(deadlines, "last_progress", float("-inf"))
    assert jobs.is_keeping_up()
    hand_in(room.assign()[0])
    Report.objects.update(ordered_at=timezone.now() - timedelta(minutes=5))
    assert not jobs.is_keeping_up()
    with deadlines.limited("report-1-1"):
        assert jobs.is_keeping_up()
        monkeypatch.setattr(deadlines, "last_progress", float("-inf"))
        Report.objects.update(status="running")
        assert not jobs.is_keeping_up()


@pytest.mark.django_db(transaction=True)
def test_an_archive_of_many_reports_is_made_while_someone_saves(room):
    work = room.assign()[0]
    hand_in(work)
    made, submission = work.reports.get(), work.submissions.get()
    made.file.save("report.pdf", io.BytesIO(b"%PDF"))
    work.refresh_from_db()
    work.submission = None
    with transaction.atomic():
        for number in range(250):
            work.pk, work.student = None, User.objects.create(username=f"sample{number}")
            work.save()
            Report.objects.create(work=work, submission=submission, file=made.file.name)
    Report.objects.update(status="done")
    archive = Archive.objects.create(group=room.group, ordered_by=room.instructor)

    def save():
        User.objects.filter(pk=work.student_id).update(last_login=timezone.now())
        connection.close()

    def progress(percent):
        other = threading.Thread(target=save)
        other.start(), other.join()
        Archive.objects.update(percent=percent)

    archives.make_archive(archive, progress, finish=print)
    assert len(zipfile.ZipFile(archive.file.path).namelist()) == 251
