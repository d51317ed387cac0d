"""Trial checks, and handing work in."""

from dataclasses import asdict
from datetime import datetime

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from labs.deadlines import is_late
from labs.feedback.discretion import discreet
from labs.models import LabSession, Status, Submission, Work
from labs.services import flips, likeness
from labs.services.cells import read_cells, refuse_unless_open
from labs.services.concerns import note_concerns
from labs.services.refusals import RefusedError
from labs.services.sketches import current_sketches
from labs.services.terms import CONCLUSION, Assessment, Filled
from labs.signals import work_submitted
from labs.worksheet.display import language_code
from labs.worksheet.kinds import is_blank
from labs.worksheet.marking import Mark, Marking


def lock(work: Work) -> None:
    """Hold the work's row until the transaction ends, and read it afresh."""
    fresh = Work.objects.select_for_update(no_key=True).get(pk=work.pk)
    for field in Work._meta.concrete_fields:
        setattr(work, field.attname, getattr(fresh, field.attname))


def checks_left(work: Work) -> int:
    return max(0, work.session.checks - work.checks_used)


def _as_checked(filled: Filled) -> dict[str, str]:
    return {path: text for path, text in filled.cells.items() if not path.startswith("text.")}


def check_work(work: Work, filled: Filled | None = None) -> Marking:
    """A check is counted only if it tells the student something new about an answer."""
    filled = filled or read_cells(work)[0]
    marking = discreet(filled.mark(), filled.seen, filled.asked)
    record = {
        "marking": dict(vars(marking)),
        "cells": _as_checked(filled),
        "given": dict(filled.terms.given),
    }
    with transaction.atomic():
        lock(work)
        refuse_unless_open(work)
        last = work.last_check or {"marking": {"marks": {}}, "cells": None}
        if (last["cells"], last["marking"]["marks"]) == (record["cells"], marking.marks):
            # Limits and doubts may still have moved, with the given values.
            work.last_check = last | record
            Work.objects.filter(pk=work.pk).update(last_check=work.last_check)
            return marking
        if work.session.mode == LabSession.Mode.SYSTEM:
            # Measurements can always be checked, with or without the verdicts.
            if checks_left(work) == 0:
                marking = discreet(flips.of_measurements(marking), filled.seen, filled.asked)
                record["marking"] = asdict(marking)
            work.checks_used += flips.tells_of_a_verdict(last, marking, filled.cells)
        elif any(mark != Mark.MISSING for mark in marking.marks.values()):
            if checks_left(work) == 0:
                raise RefusedError(_("You have used all your trial checks. You can still submit."))
            work.checks_used += 1
        wrong = [path for path, mark in marking.marks.items() if mark == Mark.WRONG]
        again = [path for path in wrong if last["marking"]["marks"].get(path) == Mark.WRONG]
        work.last_check = record | {"wrong_again": again, "refuted": flips.refuted_in_checks(work)}
        Work.objects.filter(pk=work.pk).update(
            checks_used=work.checks_used, last_check=work.last_check
        )
    return marking


def _refuse_unless_taken(work: Work, now: datetime) -> None:
    refuse_unless_open(work)
    is_refused = work.session.late_policy == LabSession.Late.REFUSE and is_late(now, work.due_at)
    if is_refused and work.first_submitted_at is None:
        raise RefusedError(_("The deadline has passed. Ask your instructor for an extension."))


def submit_work(work: Work) -> Submission:
    # The moment of asking counts, however long the marking then takes.
    now = timezone.now()
    _refuse_unless_taken(work, now)
    filled = read_cells(work)[0]
    assessment = Assessment.of(filled)
    if errors := assessment.marking.errors:
        raise RefusedError(
            _("Some cells are empty or have errors (%d). Mend them first.") % len(errors)
        )
    if is_blank(filled.cells.get(CONCLUSION, "").strip()):
        raise RefusedError(_("Write your conclusions first."))
    comparison = likeness.compare(work, filled)
    with transaction.atomic():
        lock(work)
        _refuse_unless_taken(work, now)
        columns = assessment.columns()
        columns["assessment"]["refuted"] = flips.refuted_so_far(work)
        submission = Submission.objects.create(
            work=work,
            number=work.submissions.count() + 1,
            submitted_at=now,
            language=language_code(),
            cells=dict(filled.cells),
            sources=dict(filled.sources),
            **columns,
        )
        submission.sketches.add(*current_sketches(work))
        work.status, work.submission, work.score = Status.SUBMITTED, submission, assessment.score()
        work.last_check = None
        work.first_submitted_at = work.first_submitted_at or now
        likeness.record(submission, comparison)
        note_concerns(work, assessment)
        work.save()
        work_submitted.send(Submission, submission=submission)
    return submission
