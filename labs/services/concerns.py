"""Why a submission needs a human, and how soon."""

from django.utils.translation import gettext_lazy as _

from labs.models import Submission, Work
from labs.services.flips import flipped
from labs.services.terms import Assessment, questions_answered
from labs.signals import concerns_sought
from labs.worksheet import limit_labels
from labs.worksheet.marking import CREDITED

# code: (weight in the queue's order, label)
CONCERNS = {
    "likeness": (32, _("Resembles other work")),
    "limits": (16, limit_labels.DISAGREES),
    "coarse": (16, limit_labels.TOO_COARSE),
    "scatter": (16, limit_labels.SCATTERED),
    "range": (16, limit_labels.NOT_RECOMMENDED),
    "condition": (16, _("A condition is not met")),
    "sizes": (16, _("Far from the known sizes")),
    "flipped": (8, _("A choice was flipped")),
    "resubmitted": (8, _("Resubmitted")),
    "mistakes": (4, _("Has mistakes")),
    "calibration": (2, _("Calibration overdue")),
    "questions": (1, _("Questions unanswered")),
    "late": (1, _("Late")),
}


def set_concerns(work: Work, codes: set[str]) -> None:
    work.concerns = [code for code in CONCERNS if code in codes]
    work.urgency = sum(CONCERNS[code][0] for code in work.concerns)


def previous_of(submission: Submission) -> Submission | None:
    """The one that a reviewer saw before this. Nobody saw one that was withdrawn."""
    if submission.number == 1:
        return None
    earlier = Submission.objects.filter(work=submission.work_id, number__lt=submission.number)
    return earlier.filter(withdrawal=None).last()


def _limit_concerns(assessment: Assessment) -> set[str]:
    """The queue filters by code, so the labels that authors coin share one."""
    codes = {str(label): code for code, (_weight, label) in CONCERNS.items()}
    worksheet, limits = assessment.terms.lab.worksheet, assessment.marking.limits
    labels = (limit_labels.limit_label(worksheet, path) for path in limits if not limits[path])
    return {codes.get(str(label), "condition") for label in labels}


def note_concerns(work: Work, assessment: Assessment) -> None:
    submission, marking = work.submission, assessment.marking
    assert submission is not None
    found = {
        "likeness": submission.likenesses.exists(),
        **dict.fromkeys(_limit_concerns(assessment), True),
        "flipped": bool(flipped(submission, marking)),
        "resubmitted": previous_of(submission) is not None,
        "mistakes": any(mark not in CREDITED for mark in marking.marks.values()),
        "calibration": any(source.get("overdue") for source in submission.sources.values()),
        "questions": not all(questions_answered(assessment.terms.lab, submission.cells)),
        "late": work.days_late > 0,
    }
    found |= {code: True for _app, code in concerns_sought.send(Work, work=work) if code}
    set_concerns(work, {code for code, applies in found.items() if applies})
