"""What a box of readings holds, as sections with the places at which they were read."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from labs.metrology.circles import Floats
from labs.metrology.forms import FEWEST_READINGS, Sections
from labs.worksheet.precision import denoise

UM_PER_MM = 1000


@dataclass(frozen=True)
class Traces:
    """`along` is `angle`, `position` or `points`; with none, the readings are at equal steps."""

    sections: Sections
    along: str = ""
    places: Sequence[Floats] | None = None
    points: Floats | None = None


def roles_of(value: Sequence[Sequence[Any]]) -> Sequence[str]:
    return value[0] if isinstance(value[0][0], str) else ()


def _passes(places: Floats) -> list[NDArray[np.intp]]:
    """The lines of each pass. Another begins where the places start over, if each is a whole one."""
    span, steps, lines = np.ptp(places), np.diff(places), np.arange(len(places))
    onward = 1 if (steps > 0).sum() >= (steps < 0).sum() else -1
    passes = np.split(lines, np.flatnonzero(onward * steps < -span / 2) + 1)
    # A last reading back at the start only closes the turn.
    if len(passes) > 1 and len(passes[-1]) == 1:
        passes[-2:] = [np.concatenate(passes[-2:])]
    is_whole = all(len(p) >= FEWEST_READINGS and np.ptp(places[p]) > 0.6 * span for p in passes)
    return list(passes) if is_whole else [lines]


def traces_of(value: Sequence[Sequence[Any]]) -> Traces:
    if not (roles := roles_of(value)):
        return Traces(value)
    table = np.array(value[1:], dtype=float)
    if roles[0] == "x":
        # The height is whichever coordinate changes least.
        level = len(roles) - 1 - int(np.ptp(table, axis=0)[::-1].argmin())
        heights = [denoise(UM_PER_MM * height) for height in table[:, level].tolist()]
        if len(roles) == 2:
            return Traces([heights], "position", [table[:, 1 - level]], table)
        return Traces([heights], "points", points=table)
    passes = [(p, n) for n in range(1, len(roles)) for p in _passes(table[:, 0])]
    sections = [table[lines, column].tolist() for lines, column in passes]
    return Traces(sections, roles[0], [table[lines, 0] for lines, _column in passes])
