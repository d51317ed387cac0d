"""Any rotation at all, as an integer programme.

Teams that need the same labs and are free at the same classes are one *kind*. The programme only
counts how many of a kind do each lab at each class, which spares it every renaming of the teams.
By Kőnig's edge-colouring theorem, such counts can always be dealt out to the teams.
"""

import time
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from instruments.timetable.rotation.problem import Draft, Placement

INFEASIBLE = 2


class Kind(NamedTuple):
    cohort: int
    labs: tuple[int, ...]
    turns: tuple[int, ...]


class Visit(NamedTuple):
    kind: Kind
    lab: int
    turn: int
    bench: int | None


# The visits that are summed, and the least and the most that they may come to.
Row = tuple[list[int], int, int]


def complete(draft: Draft, lengths: Mapping[int, int], deadline: float) -> list[Placement] | None:
    """The draft, filled within each cohort's first `lengths` classes. May raise TimeoutError."""
    problem, kinds = draft.problem, _kinds(draft, lengths)
    visits = [
        Visit(kind, lab, turn, bench)
        for kind in kinds
        for lab, turn in product(kind.labs, kind.turns)
        for bench in problem.places(lab)
        if draft.is_free(bench, problem.cohorts[kind.cohort].classes[turn])
    ]
    if len({(visit.kind, visit.lab) for visit in visits}) < sum(len(k.labs) for k in kinds):
        return None
    rows = [*_team_rows(visits, kinds), *_bench_rows(visits, draft)]
    counts = _solve(visits, rows, deadline) if visits else []
    if counts is None:
        return None
    chosen: dict[Kind, list[Visit]] = defaultdict(list)
    for visit, count in zip(visits, counts, strict=True):
        chosen[visit.kind] += [visit] * count
    return draft.placements + [p for kind in kinds for p in _deal(chosen[kind], kinds[kind])]


def _kinds(draft: Draft, lengths: Mapping[int, int]) -> dict[Kind, list[int]]:
    kinds = defaultdict(list)
    for key, cohort in draft.problem.cohorts.items():
        classes = range(min(lengths[key], len(cohort.classes)))
        for team, needs in sorted(cohort.needs.items()):
            if labs := tuple(lab for lab in needs if (key, team, lab) not in draft.done):
                turns = tuple(turn for turn in classes if (key, team, turn) not in draft.engaged)
                kinds[Kind(key, labs, turns)].append(team)
    return kinds


def _team_rows(visits: Sequence[Visit], kinds: Mapping[Kind, list[int]]) -> Iterator[Row]:
    of_lab, of_turn = defaultdict(list), defaultdict(list)
    for index, visit in enumerate(visits):
        of_lab[visit.kind, visit.lab].append(index)
        of_turn[visit.kind, visit.turn].append(index)
    for (kind, _lab), summed in of_lab.items():
        yield summed, len(kinds[kind]), len(kinds[kind])
    for (kind, _turn), summed in of_turn.items():
        yield summed, 0, len(kinds[kind])


def _bench_rows(visits: Sequence[Visit], draft: Draft) -> Iterator[Row]:
    """Classes that overlap all hold the moment at which the last of them starts."""
    cohorts = draft.problem.cohorts
    spans = {span for cohort in cohorts.values() for span in cohort.classes}
    moments = {span: {s.start for s in spans if span.start <= s.start < span.end} for span in spans}
    at_once = defaultdict(list)
    for index, visit in enumerate(visits):
        if visit.bench is not None:
            for moment in sorted(moments[cohorts[visit.kind.cohort].classes[visit.turn]]):
                at_once[visit.bench, moment].append(index)
    return ((summed, 0, 1) for summed in at_once.values())


def _solve(visits: Sequence[Visit], rows: Sequence[Row], deadline: float) -> list[int] | None:
    # Here, since loading it takes a second that a plain cycle never needs.
    from scipy import optimize, sparse

    if (seconds := deadline - time.monotonic()) <= 0:
        raise TimeoutError
    summed, least, most = zip(*rows, strict=True)
    cells = [(row, column) for row, columns in enumerate(summed) for column in columns]
    matrix = sparse.coo_array(([1] * len(cells), tuple(zip(*cells, strict=True))))
    result = optimize.milp(
        # Early classes are cheaper, but the first answer will do: `lengths` bounds the end.
        [visit.turn + 1 for visit in visits],
        integrality=1,
        constraints=optimize.LinearConstraint(matrix, least, most),
        options={"time_limit": seconds, "mip_rel_gap": 1},
    )
    if result.status == INFEASIBLE:
        return None
    if result.x is None:
        raise TimeoutError
    return [round(count) for count in result.x]


def _deal(visits: Sequence[Visit], teams: Sequence[int]) -> Iterator[Placement]:
    """Colours the edges between labs and classes with teams, by alternating paths."""
    by_lab: dict[tuple[int, int], Visit] = {}
    by_turn: dict[tuple[int, int], Visit] = {}
    for visit in visits:
        team = next(team for team in teams if (visit.lab, team) not in by_lab)
        other = next(team for team in teams if (visit.turn, team) not in by_turn)
        # Frees `team` at this class, by exchanging the two teams along a path.
        path, step = [], by_turn.get((visit.turn, team))
        while step:
            path.append((step, team, other))
            if back := by_lab.get((step.lab, other)):
                path.append((back, other, team))
            step = by_turn.get((back.turn, team)) if back else None
        for edge, old, _new in path:
            del by_lab[edge.lab, old], by_turn[edge.turn, old]
        for edge, _old, new in [*path, (visit, team, team)]:
            by_lab[edge.lab, new] = by_turn[edge.turn, new] = edge
    for (lab, team), visit in by_lab.items():
        yield Placement(visit.kind.cohort, team, lab, visit.turn, visit.bench)
