"""What a rotation is asked for, what it answers, and why there may be none."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from enum import Enum, auto
from typing import NamedTuple


class Span(NamedTuple):
    start: datetime
    end: datetime

    def overlaps(self, other: "Span") -> bool:
        return self.start < other.end and other.start < self.end


@dataclass(frozen=True)
class Cohort:
    """A group or subgroup: its classes, in order and apart, and the labs that each team needs."""

    classes: Sequence[Span]
    needs: Mapping[int, Sequence[int]]


class Hold(NamedTuple):
    """A bench that someone else has."""

    bench: int
    span: Span
    holder: str = ""


class Placement(NamedTuple):
    """`turn` counts the cohort's classes from 0."""

    cohort: int
    team: int
    lab: int
    turn: int
    bench: int | None


@dataclass(frozen=True)
class Problem:
    """A lab with no `benches` is done at a desk, by any number of teams at once."""

    cohorts: Mapping[int, Cohort]
    benches: Mapping[int, Sequence[int]]
    holds: Sequence[Hold] = ()

    def only(self, cohorts: Iterable[int]) -> "Problem":
        return replace(self, cohorts={key: self.cohorts[key] for key in cohorts})

    def places(self, lab: int) -> Sequence[int | None]:
        return self.benches.get(lab) or (None,)


class Cause(Enum):
    FEW_CLASSES = auto()
    FEW_BENCHES = auto()
    CLASH = auto()
    TANGLE = auto()
    OUT_OF_TIME = auto()


@dataclass
class NoRotationError(Exception):
    """`needed` is in classes; `visits` is how often teams must come to `benches`."""

    cause: Cause
    cohorts: Sequence[int]
    needed: int = 0
    benches: Sequence[int] = ()
    visits: int = 0
    holders: Sequence[str] = field(default_factory=list)


class Draft:
    """A rotation in the making, which takes no placement that breaks a rule."""

    def __init__(self, problem: Problem, placements: Iterable[Placement] = ()) -> None:
        self.problem = problem
        self.placements: list[Placement] = []
        self.done: set[tuple[int, int, int]] = set()
        self.engaged: set[tuple[int, int, int]] = set()
        self._held: dict[int | None, list[Span]] = defaultdict(list)
        for hold in problem.holds:
            self._held[hold.bench].append(hold.span)
        for placement in placements:
            self.add(placement)

    def is_free(self, bench: int | None, span: Span) -> bool:
        return bench is None or not any(span.overlaps(held) for held in self._held[bench])

    def add(self, placement: Placement) -> bool:
        key, team, lab, turn, bench = placement
        cohort = self.problem.cohorts.get(key)
        if (
            cohort is None
            or turn >= len(cohort.classes)
            or lab not in cohort.needs.get(team, ())
            or bench not in self.problem.places(lab)
            or (key, team, lab) in self.done
            or (key, team, turn) in self.engaged
            or not self.is_free(bench, cohort.classes[turn])
        ):
            return False
        self.placements.append(placement)
        self.done.add((key, team, lab))
        self.engaged.add((key, team, turn))
        self._held[bench].append(cohort.classes[turn])
        return True


def busiest_benches(
    needs: Mapping[int, Sequence[int]], benches: Mapping[int, Sequence[int]]
) -> tuple[int, int, list[int]]:
    """The classes that the benches in most demand take, the visits to them, and those benches."""
    visits = Counter(
        frozenset(benches[lab]) for labs in needs.values() for lab in labs if benches.get(lab)
    )
    found: list[tuple[int, int, list[int]]] = [(0, 0, [])]
    for chosen in [*visits, frozenset[int]().union(*visits)] if visits else []:
        count = sum(number for among, number in visits.items() if among <= chosen)
        found.append((-(-count // len(chosen)), count, sorted(chosen)))
    return max(found, key=lambda load: load[0])


def fewest_classes(needs: Mapping[int, Sequence[int]], benches: Mapping[int, Sequence[int]]) -> int:
    """No rotation is shorter, and most are just so long."""
    return max([busiest_benches(needs, benches)[0], *map(len, needs.values())])
