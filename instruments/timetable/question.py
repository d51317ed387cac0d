"""All that a search for a rotation depends on, so that it can run outside any transaction."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from instruments.timetable.reasons import explain
from instruments.timetable.rotation.problem import NoRotationError, Placement, Problem
from instruments.timetable.rotation.search import rotate
from labs.services.refusals import RefusedError


@dataclass(frozen=True)
class Question:
    """Benches go by their order, since one that is made again after a rollback gets another id."""

    problem: Problem
    kept: list[Placement]
    wished: list[Placement]
    names: dict[int, str] = field(compare=False)
    bench_names: dict[int, str] = field(compare=False)
    bench_ids: dict[int, int] = field(compare=False)

    @classmethod
    def about(
        cls,
        problem: Problem,
        kept: Sequence[Placement],
        wished: Sequence[Placement],
        names: dict[int, str],
        bench_names: Mapping[int, str],
    ) -> "Question":
        ranks = {pk: rank for rank, pk in enumerate(sorted(bench_names), 1)}
        benches = {lab: [ranks[pk] for pk in found] for lab, found in problem.benches.items()}
        holds = [hold._replace(bench=ranks[hold.bench]) for hold in problem.holds]
        return cls(
            Problem(problem.cohorts, benches, holds),
            _renumbered(kept, ranks),
            _renumbered(wished, ranks),
            names,
            {rank: bench_names[pk] for pk, rank in ranks.items()},
            {rank: pk for pk, rank in ranks.items()},
        )

    def answer(self) -> list[Placement]:
        try:
            return rotate(self.problem, self.kept, self.wished)
        except NoRotationError as error:
            raise RefusedError(explain(error, self.problem, self.names, self.bench_names)) from None

    def with_bench_ids(self, placements: Sequence[Placement]) -> list[Placement]:
        return _renumbered(placements, self.bench_ids)


def _renumbered(placements: Sequence[Placement], numbers: Mapping[int, int]) -> list[Placement]:
    """A bench that is no longer used becomes 0, which serves no lab."""
    return [p._replace(bench=p.bench and numbers.get(p.bench, 0)) for p in placements]


@dataclass
class UnansweredError(Exception):
    question: Question
