"""The reports' part in exporting and erasing a person."""

from typing import Any

from django.db.models import QuerySet

from labs.models import Work
from labs.people.purging import delete_files, purge
from reports.jobs import dispatch
from reports.models import Archive, JobStatus, Report


def reports_of(works: QuerySet[Work], **_signal: Any) -> list[tuple[int, str, str]]:
    reports = Report.objects.filter(work__in=works).exclude(file="")
    return [(r.work_id, f"report-{r.pk}-{r.kind}.pdf", str(r.file.name)) for r in reports]


def discard_mentions(groups: set[int], mates: set[int], **_signal: Any) -> None:
    """Team mates' reports name the team. Only the accepted ones cannot be made again."""
    purge(Archive.objects.filter(group__in=groups))
    unaccepted = Report.objects.filter(work__in=mates, review=None)
    purge(unaccepted.filter(submission=None))
    for report in unaccepted.exclude(file=""):
        delete_files([str(report.file.name)])
        Report.objects.filter(pk=report.pk).update(
            file="", sha256="", status=JobStatus.QUEUED, attempts=0, percent=0, touched_at=None
        )
        dispatch(report)
