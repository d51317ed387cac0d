"""Opening everything that a restored site holds."""

import hashlib
import json
from pathlib import Path

from django.db import transaction
from django.urls import reverse

from labs.models import Review, Sketch, Submission, Work
from labs.services import grading
from labs.services.grading import as_submitted, assessment_of
from reports.models import Report
from tests.support.classroom import Browser


def _assert_read_as_released(record):
    """`record` holds each submission's questions and values as its own release showed them."""
    for pk, released in json.loads(record.read_text()).items():
        submission = Submission.objects.get(pk=pk)
        filled = as_submitted(submission, assessment_of(submission))
        assert submission.snapshot
        assert filled.lab.questions == released["questions"]
        for path, value in released["values"].items():
            quantity, number = filled.lab.worksheet.locate(path)
            assert filled.seen.row(number).get(quantity) == value, (pk, path)


def _assert_only_a_regrade_changes_marks(instructor):
    for work in Work.objects.filter(status="submitted"):
        marks, score = assessment_of(work.submission).marking.marks, work.score
        is_told = "По новым правилам" in instructor.page("review", work.pk)
        previewed = [change.work for change in grading.preview_regrade(work.session)]
        assert is_told == (grading.has_older_rules(work) and work in previewed)
        with transaction.atomic():
            reviewer = work.course.staff.first()
            grading.review_work(work, work.submission_id, reviewer, "accepted", grading.Judgement())
            assert (assessment_of(work.submission).marking.marks, work.score) == (marks, score)
            transaction.set_rollback(True)


def open_everything(backup=""):
    if backup and (record := Path(backup).with_suffix(".values.json")).exists():
        _assert_read_as_released(record)
    instructor = Browser(Work.objects.first().course.staff.first())
    instructor.defaults["SERVER_NAME"] = "localhost"
    for work in Work.objects.all():
        instructor.page("review" if work.submission_id else "work", work.pk)
    for submission in Submission.objects.all():
        assessment = assessment_of(submission)
        if assessment.lab_version == assessment.terms.lab.version:
            assert as_submitted(submission, assessment).mark().marks == assessment.marking.marks
    _assert_only_a_regrade_changes_marks(instructor)
    for report in Report.objects.filter(status="done"):
        stored = instructor.get(reverse("report", args=[report.pk])).getvalue()
        assert hashlib.sha256(stored).hexdigest() == report.sha256
    for sketch in Sketch.objects.all():
        assert (
            instructor.get(reverse("sketch", args=[sketch.pk])).getvalue().startswith(b"\xff\xd8")
        )
    return {
        model._meta.model_name: model.objects.count()
        for model in (Work, Submission, Review, Sketch)
    }
