"""The rotation that instructors know: team 1 starts at lab 1, team 2 at lab 2, and all move on."""

from collections.abc import Iterator
from itertools import product

from instruments.timetable.rotation.problem import Draft, Placement, Problem, fewest_classes


def plain_cycle(problem: Problem) -> list[Placement] | None:
    """None unless it fits into the fewest classes. Cohorts that meet together start further on."""
    placed: list[Placement] = []
    for key, cohort in problem.cohorts.items():
        length = fewest_classes(cohort.needs, problem.benches)
        if length > len(cohort.classes) or len(set(map(tuple, cohort.needs.values()))) != 1:
            return None
        for offset in range(length):
            draft = Draft(problem, placed)
            if all(
                any(draft.add(Placement(key, team, lab, turn, b)) for b in problem.places(lab))
                for team, lab, turn in _cycle(problem, key, length, offset)
            ):
                placed = draft.placements
                break
        else:
            return None
    return placed


def _cycle(problem: Problem, key: int, length: int, offset: int) -> Iterator[tuple[int, int, int]]:
    needs = problem.cohorts[key].needs
    labs = list(enumerate(next(iter(needs.values()))))
    # A lab with one bench chooses before one that has others.
    labs.sort(key=lambda item: len(problem.places(item[1])))
    for (place, lab), (row, team) in product(labs, enumerate(sorted(needs))):
        yield team, lab, (place - row - offset) % length
