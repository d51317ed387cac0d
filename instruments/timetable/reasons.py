"""Why there is no rotation, as a sentence with the cause and the cure."""

from collections.abc import Mapping

from django.utils.translation import gettext as _

from instruments.timetable.rotation.problem import Cause, NoRotationError, Problem


def explain(
    error: NoRotationError, problem: Problem, groups: Mapping[int, str], benches: Mapping[int, str]
) -> str:
    sentences = {
        Cause.FEW_CLASSES: _(
            "%(groups)s has too few classes: %(classes)d, and a team has labs to do: %(needed)d. "
            "Add classes or withdraw a lab."
        ),
        Cause.FEW_BENCHES: _(
            "In %(groups)s, teams must come to %(benches)s more often (%(visits)d) than its classes "
            "(%(classes)d) allow. Raise the classes to %(needed)d, add a bench, or make larger teams."
        ),
        Cause.CLASH: _(
            "%(groups)s meet at the same time, and there are not enough benches for them all. "
            "Move one group's classes, add classes, or add benches."
        ),
        Cause.TANGLE: _(
            "In %(groups)s, the labs that are left do not fit the benches in the classes that are "
            "left (%(classes)d). Add a class or a bench."
        ),
        Cause.OUT_OF_TIME: _(
            "No rotation for %(groups)s was found in the time allowed. "
            "Add classes, or let the groups meet at different times."
        ),
    }
    return sentences[error.cause] % {
        "groups": ", ".join([*(groups[key] for key in error.cohorts), *error.holders]),
        "benches": ", ".join(f"«{benches[key]}»" for key in error.benches),
        "classes": len(problem.cohorts[error.cohorts[0]].classes),
        "needed": error.needed,
        "visits": error.visits,
    }
