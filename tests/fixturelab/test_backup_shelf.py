import io
import zipfile
from datetime import UTC, datetime, timedelta

import pytest
from django.contrib.sessions.models import Session
from django.urls import reverse
from django.utils import timezone

from fixturelab import backup_shelf
from fixturelab.backup_shelf import Occasion, kept_backups
from fixturelab.housekeeping import keep_house
from tests.support.classroom import Browser, Classroom


@pytest.fixture
def room(transactional_db, settings, tmp_path):
    settings.DATA_DIR, settings.BACKUPS_KEPT, settings.TIME_ZONE = tmp_path, 2, "Europe/Minsk"
    return Classroom(students=1)


def at(monkeypatch, day, hour):
    """By the clock in Minsk."""
    moment = datetime(2026, 3, day, tzinfo=UTC) + timedelta(hours=hour - 3)
    monkeypatch.setattr(timezone, "now", lambda: moment)
    return moment


def test_one_backup_is_made_a_night_and_only_the_last_few_stay(room, monkeypatch, tmp_path):
    at(monkeypatch, 1, 9)
    backup_shelf.make_backup(Occasion.UPGRADE)
    (tmp_path / "backups" / "mine.zip").write_text("The operator's own.")
    moments = []
    for day, hour in ((1, 10), (1, 23), (2, 2), (2, 3), (2, 15), (5, 8), (5, 9)):
        moments.append(at(monkeypatch, day, hour))
        keep_house()
    assert [kept.made_at for kept in kept_backups(Occasion.NIGHTLY)] == [moments[5], moments[3]]
    assert len(list((tmp_path / "backups").glob("*.zip"))) == 4


def test_a_failed_backup_keeps_the_old_ones_and_is_shown_to_instructors(room, monkeypatch):
    def full_disk(_path):
        raise OSError("No space left on device")

    at(monkeypatch, 1, 9), keep_house(), at(monkeypatch, 2, 9)
    with monkeypatch.context() as patch:
        patch.setattr(backup_shelf, "write_backup", full_disk)
        with pytest.raises(OSError, match="space"):
            keep_house()
    page = Browser(room.instructor).page("home")
    assert "1 марта 2026, 09:00" in page
    assert "не удалось" in page
    keep_house()
    assert "не удалось" not in Browser(room.instructor).page("home")


def test_expired_sign_ins_are_cleared_even_with_backups_off(room, settings):
    settings.BACKUPS_KEPT = 0
    Browser(room.instructor), Session.objects.update(expire_date=timezone.now())
    keep_house()
    assert (Session.objects.count(), kept_backups()) == (0, [])


def test_only_the_administrator_makes_and_downloads_a_backup(room):
    administrator = Browser(room.instructor)
    assert administrator.send("backup-make").status_code == 403
    room.instructor.is_superuser = True
    room.instructor.save()
    administrator.send("backup-make")
    link = reverse("backup", args=[kept_backups()[0].path.stem])
    assert link in administrator.page("instructors")
    bundle = zipfile.ZipFile(io.BytesIO(administrator.get(link).getvalue()))
    assert room.instructor.username.encode() in bundle.read("tables/labs_user.jsonl")
    assert Browser(Classroom().instructor).get(link).status_code == 403
    assert administrator.get(reverse("backup", args=["lock"])).status_code == 404
