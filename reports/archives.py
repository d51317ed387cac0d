"""Making a group's archive: its reports in one ZIP file."""

import re
import tempfile
import time
import zipfile
from collections.abc import Callable

from django.core.files import File
from django.db.models import Max
from django.utils.translation import gettext as _

from labs.models import Status
from reports.models import Archive, JobStatus, Report

Progress = Callable[[int], object]
PATIENCE_SECONDS = 120


def file_name(text: object) -> str:
    """Anyone's text as a name that every file system takes."""
    return re.sub(r'[\\/:*?"<>|\x00-\x1f]', "_", str(text)).strip(". ")[:90] or "_"


def make_archive(archive: Archive, progress: Progress, finish: Callable[[Report], object]) -> None:
    """The latest report of each work that is handed in. `finish` makes one that is still queued."""
    reports = Report.objects.filter(work__session__group=archive.group, submission__isnull=False)
    reports = reports.filter(work__status__in=[Status.SUBMITTED, Status.ACCEPTED])
    reports = reports.filter(work__basis="", submission__withdrawal=None)
    if archive.session:
        reports = reports.filter(work__session=archive.session)
    latest = reports.order_by().values("work").annotate(last=Max("pk")).values("last")
    chosen = Report.objects.filter(pk__in=latest).select_related("work__student", "work__session")
    # Read whole: on SQLite an open cursor holds a snapshot, and a write under a stale one fails.
    listed = list(chosen.defer("work__last_check").order_by("work__session", "work__student"))
    total, missing, shown = len(listed), [], 0
    with tempfile.TemporaryFile() as output:
        with zipfile.ZipFile(output, "w") as bundle:
            for index, report in enumerate(listed, 1):
                work = report.work
                state = "" if report.kind == "accepted" else " – " + _("not yet accepted")
                name = file_name(f"{work.student} ({work.student.username})") + state
                name = f"{work.session.lab_slug}-{work.session_id}/{name}.pdf"
                if _is_ready(report, finish):
                    bundle.write(report.file.path, name)
                else:
                    missing.append(name)
                if (percent := 5 + 90 * index // total) >= shown + 5:
                    progress(shown := percent)
            if missing:
                bundle.writestr(
                    "missing.txt", "\n".join([_("These reports could not be made:"), *missing])
                )
        archive.file.save("reports.zip", File(output), save=False)


def _is_ready(report: Report, finish: Callable[[Report], object]) -> bool:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while report.is_pending and time.monotonic() < deadline:
        finish(report)
        report.refresh_from_db(fields=["status", "file"])
        time.sleep(0.3 * report.is_pending)
    return report.status == JobStatus.DONE
