import io
import json
import zipfile
from pathlib import Path

import pytest
from axes.models import AccessAttempt
from django.contrib.sessions.models import Session
from django.core.files.base import ContentFile

from fixturelab.backups import write_backup
from instruments.services import claims
from labs.files.rosters import Person
from labs.models import Likeness, Sketch, User, Work
from labs.people import erasing, merging
from labs.people.purging import links_to
from labs.services import accounts, rosters
from labs.services.cells import read_cells
from reports.models import Archive, Report
from tests.support.backups import contents
from tests.support.classroom import Browser, hand_in, picture

CONCLUSION = "Неповторимое заключение о призме"


def test_every_link_to_a_person_has_a_fate():
    assert {erasing.label(link) for link in links_to(User)} == set(erasing.FATES)


@pytest.fixture
def worked(room, settings, tmp_path, monkeypatch):
    """A student who has done a little of everything, and their team mate's work."""
    settings.MEDIA_ROOT = tmp_path / "files"
    monkeypatch.setattr("reports.jobs._send", lambda *_job: None)
    person = Person(
        "Аистёртова", "Ульяна", email="gone@example.org", login="m-gone", id_number="77-31"
    )
    rosters.enrol_people(room.course, [person], room.group.name, room.instructor)
    work, mate, other, _fourth = room.assign(team_size=2)
    claims.claim_bench(work, room.bench()[0].code)
    Browser(work.student).send("work-sketches", work.pk, file=picture())
    hand_in(work, conclusion=CONCLUSION), hand_in(mate), hand_in(other)
    room.accept(work, override=50, override_reason="Особая причина", comment="Личное замечание")
    archive = Archive.objects.create(group=room.group, ordered_by=room.instructor)
    for job in (*Report.objects.filter(work__team=work.team), archive):
        job.file.save("made.pdf", ContentFile(str(work.student).encode()))
    return work, mate


def test_an_export_holds_their_work_and_files_and_nobody_elses_name(room, worked):
    work, mate = worked
    response = Browser(room.instructor).send("student-export", room.group.pk, work.student_id)
    bundle = zipfile.ZipFile(io.BytesIO(response.getvalue()))
    text = bundle.read("data.json").decode()
    (described,) = json.loads(text)["works"]
    assert (CONCLUSION in text, mate.student.last_name in text) == (True, False)
    assert described["reviews"][0]["points"] == 50
    assert sorted(Path(name).suffix for name in described["files"]) == [".jpg", ".pdf", ".pdf"]
    assert set(bundle.namelist()) == {"data.json", *described["files"]}


@pytest.mark.django_db(transaction=True)
def test_a_backup_after_erasing_holds_no_trace_of_them(room, worked, tmp_path):
    work, mate = worked
    student, browser = work.student, Browser(room.instructor)
    rosters.enrol_people(room.course, [Person("Двойникова", "Ульяна")], "Б", room.instructor)
    twin = User.objects.get(last_name="Двойникова")
    merging.merge(student, twin, room.instructor)
    accounts.create_api_token(student, "Личный скрипт"), accounts.issue_code(student)
    Browser().send("login", username=student.username, password="wrong")
    measured = read_cells(mate)[0].cells
    assert (AccessAttempt.objects.exists(), Likeness.objects.exists()) == (True, True)
    browser.send("student-erase", room.group.pk, student.pk, login="someone")
    assert User.objects.contains(student)
    browser.send("student-erase", room.group.pk, student.pk, login=student.username)
    assert write_backup(tmp_path / "after.zip") == []
    stored = repr(contents(tmp_path / "after.zip"))
    traces = (
        "Аистёртова", "Ульяна", student.username, twin.username, "gone@", "m-gone", "77-31",
        CONCLUSION, "Особая причина", "Личное замечание", "Личный скрипт",
    )  # fmt: skip
    assert [trace for trace in traces if trace in stored] == []
    assert [path for path in (tmp_path / "files").rglob("*") if path.is_file()] == []
    assert (AccessAttempt.objects.exists(), Sketch.objects.exists()) == (False, False)
    assert str(student.pk) not in {
        s.get_decoded().get("_auth_user_id") for s in Session.objects.all()
    }
    assert read_cells(Work.objects.get(pk=mate.pk))[0].cells == measured
    assert mate.reports.get().is_pending
    browser.page("work-history", mate.pk), browser.page("course-audit", room.course.pk)
