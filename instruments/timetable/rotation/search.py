"""Finding the shortest rotation, or the reason that there is none."""

import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from instruments.timetable.rotation.cycle import plain_cycle
from instruments.timetable.rotation.problem import (
    Cause,
    Draft,
    NoRotationError,
    Placement,
    Problem,
    busiest_benches,
    fewest_classes,
)
from instruments.timetable.rotation.programme import complete

# An instructor waits for the page meanwhile.
SECONDS = 20


def rotate(
    problem: Problem,
    kept: Sequence[Placement] = (),
    wished: Sequence[Placement] = (),
    seconds: float = SECONDS,
) -> list[Placement]:
    """Each team meets each of its labs once, one a class, and no bench is in two hands at once.

    Of `kept`, all that the rules allow stays. So does `wished`, unless that lengthens the term.
    Raises NoRotationError.
    """
    problem = problem.only(key for key, c in problem.cohorts.items() if any(c.needs.values()))
    for key in problem.cohorts:
        _count_classes(problem, key)
    placements, end = [], time.monotonic() + seconds
    # Lone cohorts are quick, and leave their share of the time to those that meet together.
    parts = sorted(_independent_parts(problem), key=lambda part: len(part.cohorts))
    for done, part in enumerate(parts):
        left = end - time.monotonic()
        deadline = end if done == len(parts) - 1 else end - left / 2
        try:
            found = _shortest(Draft(part, kept), deadline)
        except TimeoutError:
            raise NoRotationError(Cause.OUT_OF_TIME, list(part.cohorts)) from None
        if found is None:
            raise _blame(part, kept, deadline)
        placements += _as_wished(part, found, kept, wished, deadline) or found
    return placements


def _count_classes(problem: Problem, key: int) -> None:
    cohort = problem.cohorts[key]
    needed = fewest_classes(cohort.needs, problem.benches)
    if needed <= len(cohort.classes):
        return
    if needed == max(map(len, cohort.needs.values())):
        raise NoRotationError(Cause.FEW_CLASSES, [key], needed)
    _needed, visits, benches = busiest_benches(cohort.needs, problem.benches)
    raise NoRotationError(Cause.FEW_BENCHES, [key], needed, benches, visits)


def _independent_parts(problem: Problem) -> Iterator[Problem]:
    waiting = list(problem.cohorts)
    while waiting:
        part = [waiting.pop(0)]
        for key in part:
            classes = problem.cohorts[key].classes
            met = [
                other
                for other in waiting
                if any(a.overlaps(b) for a in classes for b in problem.cohorts[other].classes)
            ]
            part.extend(met)
            waiting = [other for other in waiting if other not in met]
        yield problem.only(part)


def _shortest(draft: Draft, deadline: float) -> list[Placement] | None:
    problem = draft.problem
    cycle = plain_cycle(problem)
    if cycle and set(draft.placements) <= set(cycle):
        return cycle
    fewest = {key: fewest_classes(c.needs, problem.benches) for key, c in problem.cohorts.items()}

    def with_spare(spare: int) -> list[Placement] | None:
        return complete(draft, {key: count + spare for key, count in fewest.items()}, deadline)

    too_few, enough = -1, max(len(c.classes) - fewest[key] for key, c in problem.cohorts.items())
    best = with_spare(enough)
    with suppress(TimeoutError):
        while best and enough - too_few > 1:
            spare = 0 if too_few < 0 else (too_few + enough) // 2
            if found := with_spare(spare):
                best, enough = found, spare
            else:
                too_few = spare
    return best


def _as_wished(
    problem: Problem,
    found: Sequence[Placement],
    kept: Sequence[Placement],
    wished: Sequence[Placement],
    deadline: float,
) -> list[Placement] | None:
    lengths = {key: max(p.turn for p in found if p.cohort == key) + 1 for key in problem.cohorts}
    in_time = [p for p in wished if p.turn < lengths.get(p.cohort, 0)]
    with suppress(TimeoutError):
        return complete(Draft(problem, [*kept, *in_time]), lengths, deadline) if in_time else None
    return None


def _blame(problem: Problem, kept: Sequence[Placement], deadline: float) -> NoRotationError:
    """Leaves out each cohort and each outside holder without whom there is still no rotation."""

    def is_hopeless(smaller: Problem) -> bool:
        lengths = {key: len(cohort.classes) for key, cohort in smaller.cohorts.items()}
        with suppress(TimeoutError):
            return complete(Draft(smaller, kept), lengths, deadline) is None
        return False

    for key in list(problem.cohorts):
        if is_hopeless(smaller := problem.only(k for k in problem.cohorts if k != key)):
            problem = smaller
    classes = [span for cohort in problem.cohorts.values() for span in cohort.classes]
    problem = replace(
        problem, holds=[h for h in problem.holds if any(map(h.span.overlaps, classes))]
    )
    for holder in sorted({hold.holder for hold in problem.holds}):
        smaller = replace(problem, holds=[h for h in problem.holds if h.holder != holder])
        if is_hopeless(smaller):
            problem = smaller
    holders = sorted({hold.holder for hold in problem.holds})
    cause = Cause.CLASH if holders or len(problem.cohorts) > 1 else Cause.TANGLE
    return NoRotationError(cause, list(problem.cohorts), holders=holders)
