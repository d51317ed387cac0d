"""Turning 0–100 points into a grade on a course's scale."""

from collections.abc import Sequence
from itertools import pairwise

from django.db import models
from django.utils.translation import gettext_lazy as _

from labs.worksheet.precision import at_most, round_places


class Scale(models.TextChoices):
    TEN = "ten", _("10-point")
    FIVE = "five", _("5-point")
    HUNDRED = "hundred", _("100-point")
    PASS = "pass", _("Pass or fail")


# The least points for each grade above the lowest.
USUAL_CUTOFFS: dict[Scale, list[float]] = {
    Scale.TEN: [15, 25, 40, 50, 60, 70, 80, 88, 95],
    Scale.FIVE: [50, 70, 85],
    Scale.HUNDRED: [],
    Scale.PASS: [60],
}


LOWEST_GRADE = {Scale.TEN: 1, Scale.FIVE: 2, Scale.PASS: 0}
# The 100-point scale has no failing grade of its own, so only nothing at all fails.
LOWEST_PASS = {Scale.TEN: 4, Scale.FIVE: 3, Scale.HUNDRED: 1, Scale.PASS: 1}


def grade_number(points: float, scale: Scale, cutoffs: Sequence[float] = ()) -> int:
    """A pass is 1, a fail 0."""
    if scale == Scale.HUNDRED:
        return int(round_places(points, 0))
    return LOWEST_GRADE[scale] + sum(at_most(c, points) for c in cutoffs or USUAL_CUTOFFS[scale])


def grade_for(points: float, scale: Scale, cutoffs: Sequence[float] = ()) -> str:
    number = grade_number(points, scale, cutoffs)
    return str((_("pass") if number else _("fail")) if scale == Scale.PASS else number)


def is_pass(points: float, scale: Scale, cutoffs: Sequence[float] = ()) -> bool:
    return grade_number(points, scale, cutoffs) >= LOWEST_PASS[scale]


def typical_points(scale: Scale, cutoffs: Sequence[float] = ()) -> list[float]:
    """The middle of each grade's range, best first. On 100 points a grade is its own points."""
    if scale == Scale.HUNDRED:
        return []
    edges = [0, *(cutoffs or USUAL_CUTOFFS[scale]), 100]
    return [(low + high) / 2 for low, high in pairwise(edges)][::-1]
