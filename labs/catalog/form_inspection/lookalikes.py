"""Lines of numbers that could be readings, but look like angles, positions or coordinates."""

import math

import numpy as np

from labs.metrology.circles import Floats
from labs.metrology.forms import Sections

# Fewer lines than this may rise in step by chance.
TELLING_LINES = 8
# Exactly 1, 2, 3, 4 tells sooner, above all beside a single column.
COUNTED_PAIRS, COUNTED_LINES = 4, 6


def is_count(column: Floats) -> bool:
    return bool(column[0] in (0, 1) and (np.diff(column) == 1).all())


def _steps_round(column: Floats, turn: float) -> bool:
    """Whether these are equal steps round one turn, with or without the first place repeated."""
    steps, count = np.abs(np.diff(column)), len(column)
    return any(np.allclose(steps, turn / n, rtol=0.03) for n in (count, count - 1))


def _is_axis(column: Floats, others: Floats) -> bool:
    """Whether a column runs on by itself, as no gauge's readings do beside their neighbours."""
    span, steps = float(np.ptp(column)), np.diff(column)
    if not span or np.diff(np.sort(column)).max() > 0.7 * span:
        return False
    if np.ptp(others - column[:, None], axis=0).min() < span / 2:
        return False
    spread, count = float(np.ptp(others, axis=0).max()), len(column)
    is_steady = bool((steps > 0).all() or (steps < 0).all())
    is_pair = others.shape[1] == 1
    if (span >= 90 and span > 5 * spread) or (is_steady and span >= 30 and span > 3 * spread):
        return True
    if _steps_round(column, 360) or (is_steady and is_pair and count > 3 and 240 <= span <= 360):
        return True
    if (column % 1).any() and count > 3:
        nearly_a_turn = is_steady and is_pair and count > 5 and column[0] == 0 and 5 < span < 6.3
        if nearly_a_turn or _steps_round(column, math.tau):
            return True
    # A long log may dwell at an angle, or step back.
    runs_on = is_steady or (
        count > 30 and abs(np.sign(steps).sum()) > 0.6 * np.count_nonzero(steps) > 15
    )
    if is_count(column) and column[-1] >= (COUNTED_PAIRS if is_pair else COUNTED_LINES):
        return True
    return count >= TELLING_LINES and bool(is_pair and runs_on)


def _are_points(table: Floats) -> bool:
    """Two coordinates range over the part, and the third hardly moves."""
    order = np.argsort(np.ptp(table, axis=0))
    height, plan = table[:, order[0]], table[:, order[1:]]
    rise, width = np.ptp(height), np.ptp(plan, axis=0).min()
    if width < 2:
        return False
    is_fine = not np.allclose(height, height.round(1), rtol=0, atol=1e-9)
    is_grid = len(np.unique(plan, axis=0)) == len(plan) == math.prod(len(set(c)) for c in plan.T)
    if not rise:
        return bool(height[0] % 1 or (is_grid and width >= 20))
    return bool(width > (8 if is_fine else 50) * rise or (is_grid and width >= max(20, 2 * rise)))


def _is_circle(table: Floats) -> bool:
    centred = table - table.mean(axis=0)
    terms = np.column_stack([2 * centred, np.ones(len(table))])
    centre = np.linalg.lstsq(terms, (centred**2).sum(axis=1), rcond=None)[0][:2]
    radii = np.hypot(*(centred - centre).T)
    return bool(np.ptp(radii) < 0.02 * min(radii.mean(), np.ptp(table, axis=0).min()))


def _meaning_of_column(column: Floats) -> tuple[str, ...]:
    rest, whole = column[1:], np.floor(column)
    if column[0] == len(rest) >= TELLING_LINES and column[0] > rest.max() + np.ptp(rest):
        return ("count",)
    # “90,8” may be an angle and a reading.
    is_turn = len(column) > 3 and (np.diff(whole) > 0).all() and 240 <= np.ptp(whole) <= 360
    return ("angle", "reading") if is_turn and (column % 1).any() else ()


def other_meaning(lines: Sections) -> tuple[str, ...]:
    """The roles that the columns seem to have, if any. `across` and `count` are about the first line."""
    width = len(lines[0])
    if len(lines) < 2 or any(len(line) != width for line in lines):
        return ()
    table = np.array(lines, dtype=float)
    if width > 3 and _steps_round(table[0], 360) and not _steps_round(table[1], 360):
        return ("across",)
    if len(table) < 3:
        return ()
    if width == 1:
        return _meaning_of_column(table[:, 0])
    if len(table) > 3 and width == 3 and _are_points(table):
        return ("x", "y", "z")
    if len(table) > 3 and width == 4 and is_count(table[:, 0]) and _are_points(table[:, 1:]):
        return ("index", "x", "y", "z")
    if width == 3 and is_count(table[:, 0]) and _is_axis(table[:, 1], table[:, 2:]):
        return ("index", "angle", "reading")
    if width == 2 and len(table) >= TELLING_LINES and (table % 1).any() and _is_circle(table):
        return ("x", "y")
    if _is_axis(table[:, 0], table[:, 1:]):
        is_index = len(table) != 360 and is_count(table[:, 0])
        return ("index" if is_index else "angle", *["reading"] * (width - 1))
    if width == 2 and _is_axis(table[:, 1], table[:, :1]):
        return ("reading", "angle")
    return ()
