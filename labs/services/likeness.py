"""Finding measurements that match another team's, and conclusions that are near copies.

Each submission leaves MinHash fingerprints. Only submissions that share one are compared in full,
so the cost of a submission does not grow with the number of students.
"""

import re
from collections import Counter
from dataclasses import dataclass, field
from hashlib import blake2b
from itertools import pairwise

import numpy as np
from django.db.models import Exists, OuterRef, Q, QuerySet

from labs.models import AuditEvent, Course, Fingerprint, Likeness, Staff, Status, Submission, Work
from labs.services.concerns import set_concerns
from labs.services.terms import CONCLUSION, Filled
from labs.worksheet.kinds import UnreadableError
from labs.worksheet.lab import Lab
from labs.worksheet.quantities import Input

BANDS, HASHES_A_BAND = 20, 3
MOST_SHARED_PRINTS, MOST_COMPARED, MOST_FLAGS = 1000, 12, 5
# kind: (fewest tokens that mean anything, the share in common that raises a flag)
THRESHOLDS = {Likeness.Of.MEASUREMENTS: (5, 0.8), Likeness.Of.CONCLUSION: (8, 0.7)}


@dataclass
class Comparison:
    fingerprints: list[int] = field(default_factory=list)
    flags: list[Likeness] = field(default_factory=list)


def _hash(text: str) -> int:
    return int.from_bytes(blake2b(text.encode(), digest_size=8).digest(), signed=True)


_MIXERS = np.array([_hash(str(n)) | 1 for n in range(BANDS * HASHES_A_BAND)], dtype=np.int64)


def _tokens(of: Likeness.Of, lab: Lab, cells: dict[str, str]) -> set[str]:
    if of == Likeness.Of.CONCLUSION:
        # Numbers are left out: a copier puts in their own.
        words = re.findall(r"[^\W\d_]+", cells.get(CONCLUSION, "").casefold().replace("ё", "е"))
        return {f"{a} {b}" for a, b in pairwise(words)}
    tokens = set()
    for path, text in cells.items():
        cell = (lab.worksheet.locate(path) or (None,))[0]
        if isinstance(cell, Input) and cell.is_measurement:
            try:
                value = cell.kind.read(text)
            except UnreadableError:
                continue
            if value and value != cell.default:
                tokens.add(f"{path}={value}")
    return tokens


def _fingerprints(prefix: str, tokens: set[str]) -> list[int]:
    hashes = np.array([_hash(token) for token in tokens], dtype=np.int64)
    bands = (hashes[:, None] * _MIXERS).min(axis=0).reshape(BANDS, HASHES_A_BAND)
    return [_hash(f"{prefix}:{index}:{band}") for index, band in enumerate(bands.tolist())]


def _related_courses(course: Course) -> QuerySet[Course]:
    """This course, and those of any term in which one of its staff works too.

    Being named is not yet working there, or anyone could have a colleague's students compared and
    flagged by naming that colleague. One who has made the course or graded in it does work there.
    """
    events = AuditEvent.objects.filter(course=OuterRef("course"))
    named = events.filter(subject=OuterRef("user"), action=AuditEvent.Action.ROLE_GIVEN)
    acted = events.filter(actor=OuterRef("user")).exclude(action=AuditEvent.Action.ROLE_TAKEN)
    working = Staff.objects.filter(Exists(acted) | ~Exists(named))
    shared = working.filter(user__in=working.filter(course=course).values("user"))
    return Course.objects.filter(Q(pk=course.pk) | Q(pk__in=shared.values("course")))


def compare(work: Work, filled: Filled) -> Comparison:
    """Against other teams in every related course."""
    comparison, lab = Comparison(), filled.lab
    others = (
        Submission.objects.filter(work__session__group__course__in=_related_courses(work.course))
        .exclude(work__team=work.team_id)
        .exclude(work__student=work.student_id)
    )
    for of, (fewest, threshold) in THRESHOLDS.items():
        tokens = _tokens(of, lab, dict(filled.cells))
        if len(tokens) < fewest:
            continue
        prints = _fingerprints(f"{lab.slug}:{of}", tokens)
        comparison.fingerprints += prints
        # Ordered, or PostgreSQL scans the whole table while its statistics lag behind.
        sharing = Fingerprint.objects.filter(value__in=prints).order_by("value")
        shared = Counter(sharing.values_list("submission", flat=True)[:MOST_SHARED_PRINTS])
        allowed = others.filter(pk__in=list(shared)).values_list("pk", flat=True) if shared else []
        nearest = sorted(allowed, key=lambda pk: (-shared[pk], pk))[:MOST_COMPARED]
        flags = {}
        for pk, other_work, cells in Submission.objects.filter(pk__in=nearest).values_list(
            "pk", "work", "cells"
        ):
            theirs = _tokens(of, lab, cells)
            share = len(tokens & theirs) / max(len(tokens), len(theirs))
            if share >= threshold:
                flags[other_work] = Likeness(other_id=pk, of=of, percent=round(100 * share))
        comparison.flags += sorted(flags.values(), key=lambda flag: -flag.percent)[:MOST_FLAGS]
    return comparison


def record(submission: Submission, comparison: Comparison) -> None:
    """Both sides are flagged, since handing in first does not prove who copied."""
    Fingerprint.objects.bulk_create(
        Fingerprint(submission=submission, value=value) for value in comparison.fingerprints
    )
    if not comparison.flags:
        return
    # One of them may have been withdrawn since the comparison.
    compared = Submission.objects.filter(pk__in=[flag.other_id for flag in comparison.flags])
    standing = set(compared.filter(withdrawal=None).values_list("pk", flat=True))
    Likeness.objects.bulk_create(
        Likeness(submission_id=mine, other_id=theirs, of=flag.of, percent=flag.percent)
        for flag in comparison.flags
        if flag.other_id in standing
        for mine, theirs in ((submission.pk, flag.other_id), (flag.other_id, submission.pk))
    )
    waiting = Work.objects.filter(status=Status.SUBMITTED, submission__in=standing)
    for other in waiting.only("concerns").order_by("pk"):
        set_concerns(other, {*other.concerns, "likeness"})
        other.save(update_fields=["concerns", "urgency"])


def forget(submission: Submission) -> None:
    """A withdrawn submission is compared with no other, and the flags that it raised are dropped."""
    others = list(submission.likenesses.values_list("other", flat=True))
    submission.fingerprints.all().delete()
    Likeness.objects.filter(Q(submission=submission) | Q(other=submission)).delete()
    cleared = Work.everything.filter(submission__in=others, submission__likenesses=None)
    for other in cleared.only("concerns").order_by("pk"):
        set_concerns(other, set(other.concerns) - {"likeness"})
        other.save(update_fields=["concerns", "urgency"])
