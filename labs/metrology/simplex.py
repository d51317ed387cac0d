"""Many small linear programmes at once, each with a few unknowns and any number of constraints.

A general solver takes milliseconds to set one problem up, and a cell may hold thousands of
sections. This dual simplex steps through all of them together, and its lexicographic rule both
prevents cycling and settles "among equals, the one of least deviation" without a second solve.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from labs.metrology.circles import Floats

# The callers scale their data to about 1, so these can be absolute.
VIOLATION, TIE, PIVOT = 1e-11, 1e-10, 1e-9
MOST_PIVOTS = 500


def minimise(goals: ArrayLike, rows: Floats, floors: Floats, limits: ArrayLike) -> Floats:
    """For each problem k, the x with `rows[k] @ x >= floors[k]` and `|x| <= limits` that is best.

    Best is the least `goals[0] @ x`, among equals the least `goals[1] @ x`, and so on.
    Problems that share their `rows` may pass them once.
    """
    count, size = len(floors), rows.shape[-1]
    unit = np.eye(size)
    order = np.vstack([goals, unit])
    walls = np.broadcast_to(np.vstack([unit, -unit]), (*rows.shape[:-2], 2 * size, size))
    rows = np.concatenate([walls, rows], axis=-2)
    rows = np.broadcast_to(rows, (count, *rows.shape[-2:]))
    floors = np.hstack([np.tile(-np.asarray(limits, dtype=float), (count, 2)), floors])

    # Start from the best corner of the box, and bring in the most violated constraint each time.
    wants_large = order[(order != 0).argmax(axis=0), np.arange(size)] < 0
    basis = np.tile(np.arange(size) + size * wants_large, (count, 1))
    each = np.arange(count)[:, None]
    for _ in range(MOST_PIVOTS):
        active = rows[each, basis]
        x = np.linalg.solve(active, floors[each, basis][..., None])
        violations = floors - (rows @ x)[..., 0]
        worst = violations.argmax(axis=1)
        unsolved = np.flatnonzero(violations[each[:, 0], worst] > VIOLATION)
        if not len(unsolved):
            return np.asarray(x[..., 0], dtype=float)
        entering = worst[unsolved]
        inverse = np.linalg.inv(active[unsolved])
        shares = (rows[unsolved, entering][:, None] @ inverse)[:, 0]
        basis[unsolved, _leaving(order @ inverse, shares)] = entering
    raise ArithmeticError("The linear programme did not converge.")


def _leaving(multipliers: Floats, shares: Floats) -> NDArray[np.intp]:
    """The ratio test: which active constraint's multiplier reaches zero first, goal by goal."""
    tied = shares > PIVOT
    divisors = np.where(tied, shares, 1.0)
    for goal in range(multipliers.shape[1]):
        ratios = np.where(tied, multipliers[:, goal] / divisors, np.inf)
        tied &= ratios <= (ratios + TIE / divisors).min(axis=1, keepdims=True)
        if tied.sum() == len(tied):
            break
    return np.asarray(tied.argmax(axis=1))
