"""What checks tell about choices. A yes-or-no can be had by flipping it once it is marked wrong."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from labs.models import Submission, Work
from labs.worksheet.marking import CREDITED, Mark, Marking

# By path, the answers that were marked wrong. Kept in a check's record and a submission's assessment.
Refuted = dict[str, list[str]]


def _with_wrong(
    earlier: Refuted, marking: Mapping[str, Any], cells: Mapping[str, str] | None
) -> Refuted:
    refuted = dict(earlier)
    for path in marking.get("verdicts", ()):
        if marking["marks"].get(path) == Mark.WRONG and cells and path in cells:
            refuted[path] = sorted({*refuted.get(path, ()), cells[path]})
    return refuted


def refuted_in_checks(work: Work) -> Refuted:
    """Since the work was last handed in."""
    check = work.last_check or {}
    return _with_wrong(check.get("refuted", {}), check.get("marking", {}), check.get("cells"))


def refuted_so_far(work: Work) -> Refuted:
    """In checks and in returned submissions. Nobody saw the marks of a withdrawn one."""
    refuted = refuted_in_checks(work)
    for submission in work.submissions.all():
        for path, answers in submission.assessment.get("refuted", {}).items():
            refuted[path] = sorted({*refuted.get(path, ()), *answers})
    for submission in work.submissions.filter(withdrawal=None):
        refuted = _with_wrong(refuted, submission.assessment["marking"], submission.cells)
    return refuted


def flipped(submission: Submission, marking: Marking) -> list[str]:
    """The credited choices that replaced one which had been marked wrong."""
    return [
        path
        for path, answers in submission.assessment.get("refuted", {}).items()
        if marking.marks.get(path) in CREDITED and set(answers) - {submission.cells.get(path)}
    ]


def tells_of_a_verdict(last: Mapping[str, Any], marking: Marking, cells: Mapping[str, str]) -> bool:
    """Whether an answer, or its mark, is not what the last check showed."""
    marks, marked = last["marking"]["marks"], last["cells"] or {}
    return any(
        mark != Mark.MISSING and (mark, cells.get(path)) != (marks.get(path), marked.get(path))
        for path, mark in marking.marks.items()
    )


def of_measurements(marking: Marking) -> Marking:
    """The marking with nothing said about any answer."""
    return replace(
        marking, marks={}, hints={}, hint_codes={}, calculations=[], verdicts=[], followed=[]
    )
