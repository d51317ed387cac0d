"""The backups that the site makes by itself and keeps in its data folder."""

import fcntl
import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

from django.conf import settings
from django.db import DatabaseError, models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from fixturelab.backups import BackupError, manifest_of, write_backup

NIGHTLY_HOUR = 3
STALE_AFTER = timedelta(days=3)
_NAME = re.compile(r"(nightly|manual|before-upgrade)-(\d{8}T\d{6})Z\.zip")
_STAMP = "%Y%m%dT%H%M%S"

log = logging.getLogger(__name__)


class Occasion(models.TextChoices):
    NIGHTLY = "nightly", _("Nightly")
    MANUAL = "manual", _("Made on request")
    UPGRADE = "before-upgrade", _("Before an upgrade")


@dataclass(frozen=True)
class Kept:
    path: Path
    occasion: Occasion
    made_at: datetime
    size: int

    @property
    def is_stale(self) -> bool:
        return timezone.now() - self.made_at > STALE_AFTER


def _folder() -> Path:
    return Path(settings.DATA_DIR) / "backups"


def kept_backups(occasion: Occasion | None = None) -> list[Kept]:
    """Newest first. Files that an operator put in the folder are left alone."""
    found = []
    for path in _folder().glob("*.zip"):
        if (name := _NAME.fullmatch(path.name)) and occasion in (None, name[1]):
            try:
                made_at = datetime.strptime(name[2], _STAMP).replace(tzinfo=UTC)
                found.append(Kept(path, Occasion(name[1]), made_at, path.stat().st_size))
            except (ValueError, FileNotFoundError):
                continue
    return sorted(found, key=lambda kept: kept.made_at, reverse=True)


def last_failure() -> str:
    try:
        return (_folder() / "failure.txt").read_text(encoding="utf-8")
    except OSError:
        return ""


@contextmanager
def _alone() -> Iterator[None]:
    """Several workers, and the web server, may share the folder."""
    _folder().mkdir(mode=0o700, exist_ok=True)
    with (_folder() / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def make_backup(occasion: Occasion) -> Path:
    with _alone():
        return _make(occasion)


def _make(occasion: Occasion) -> Path:
    """Older backups go only once the new one is whole."""
    for abandoned in _folder().glob("*.zip.part"):
        abandoned.unlink()
    path = _folder() / f"{occasion}-{timezone.now().astimezone(UTC):{_STAMP}}Z.zip"
    for name in write_backup(path):
        log.warning("This file is missing from the disk, and so from the backup: %s", name)
    (_folder() / "failure.txt").unlink(missing_ok=True)
    older = [kept.path for kept in kept_backups(occasion) if kept.path != path]
    if occasion == Occasion.UPGRADE:
        # One for each schema, so that retrying a failed upgrade never pushes out the way back.
        surplus = [old for old in older if _schema(old) == _schema(path)]
    else:
        surplus = older[max(settings.BACKUPS_KEPT, 1) - 1 :]
    for old in surplus:
        old.unlink()
    return path


def _schema(path: Path) -> object:
    try:
        return manifest_of(path)["migrations"]
    except BackupError:
        return None


def make_nightly_if_due() -> None:
    """A PC that is switched off for the night makes it when it is next on."""
    if not settings.BACKUPS_KEPT:
        return
    with _alone():
        now = timezone.localtime(timezone=timezone.get_default_timezone())
        night = (now - timedelta(hours=NIGHTLY_HOUR)).replace(hour=NIGHTLY_HOUR, minute=0)
        night = night.replace(second=0, microsecond=0)
        if any(night <= kept.made_at <= now for kept in kept_backups(Occasion.NIGHTLY)):
            return
        try:
            _make(Occasion.NIGHTLY)
        except (BackupError, OSError, DatabaseError) as error:
            (_folder() / "failure.txt").write_text(str(error), encoding="utf-8")
            raise
