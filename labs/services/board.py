"""The live board of a session: who is at which step, and who is stuck."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from django.db.models import Count, Max, Q
from django.utils import timezone
from django.utils.translation import gettext as _

from labs.models import CellEdit, LabSession, Status, Work
from labs.models.work import Attendance
from labs.services.submitting import checks_left

# Quiet for longer than the first is stuck; for longer than the second, gone home.
STUCK_AFTER, GONE_AFTER = timedelta(minutes=15), timedelta(minutes=90)
STEPS = 5


@dataclass(frozen=True)
class Position:
    work: Work
    step: int
    label: str
    last_change: datetime | None
    trouble: str


def _activity(owner: str, ids: set[int]) -> dict[int, Any]:
    edits = CellEdit.objects.filter(**{f"{owner}__in": ids}).values(owner)
    texts = Count("pk", filter=Q(path__startswith="text."))
    return {row[owner]: row for row in edits.annotate(last=Max("made_at"), texts=texts)}


def board(session: LabSession) -> list[Position]:
    works = session.works.select_related("student", "team").order_by("team__number", "student")
    return positions(list(works))


def positions(works: Sequence[Work]) -> list[Position]:
    teams = _activity("team", {work.team_id for work in works})
    owns, found = _activity("work", {work.pk for work in works}), []
    edits = CellEdit.objects.filter(team__in={work.team_id for work in works})
    authors = set(edits.order_by().values_list("author", flat=True).distinct())
    for work in works:
        shared, own = teams.get(work.team_id), owns.get(work.pk)
        last = max((row["last"] for row in (shared, own) if row), default=None)
        if work.status != Status.DRAFT:
            step = {Status.RETURNED: 3, Status.SUBMITTED: 4}.get(Status(work.status), STEPS)
            label = work.state
        elif not work.is_admitted:
            step, label, last = 0, _("Not briefed"), own["last"] if own else None
        elif own:
            step, label = (3, _("Writing up")) if own["texts"] else (2, _("Calculating"))
        elif shared and work.student_id not in authors and _is_unseen(work):
            step, label, last = 0, _("Has not signed in"), None
        elif shared:
            step, label = 1, _("Measuring")
        else:
            step, label = 0, _("Not started")
        found.append(Position(work, step, label, last, _trouble(work, last)))
    return found


def _is_unseen(work: Work) -> bool:
    """What the team measures is not this student's doing, as far as anyone knows."""
    return work.student.last_login is None and work.attendance != Attendance.PRESENT


def _trouble(work: Work, last_change: datetime | None) -> str:
    if not work.is_open or last_change is None or work.attendance == Attendance.ABSENT:
        return ""
    check = work.last_check or {}
    if check.get("wrong_again"):
        return _("The same mistake in two checks running")
    if checks_left(work) == 0 and "wrong" in check.get("marking", {}).get("marks", {}).values():
        return _("Has mistakes, and no checks left")
    quiet = timezone.now() - last_change
    return (
        _("No change for %d min") % (quiet.seconds // 60)
        if STUCK_AFTER < quiet < GONE_AFTER
        else ""
    )
