"""Adjacent lines, planes, circles, cylinders and profiles (ГОСТ 24642) of a gauge's readings.

A section is a list of readings, equally spaced along a line or round one turn. They are tiny beside
the part, so a circle is R + a·cos φ + b·sin φ and every fit is a linear programme. Each function
returns, section by section, the readings less the fitted figure.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence

import numpy as np

from labs.metrology.circles import DegenerateError, Floats
from labs.metrology.simplex import minimise

Sections = Sequence[Sequence[float]]

FEWEST_READINGS = 3
# Goals, as weights of the highest and the lowest residual.
NARROWEST = ((1, -1),)
LOWEST_THEN_NARROWEST = ((1, 0), (0, -1))
# No coefficient comes near this once the residuals are scaled to 1.
FAR = 100.0


class RaggedError(DegenerateError):
    """The sections must form a grid, but differ in length."""


def greatest_deviation(residuals: Sequence[Floats]) -> float:
    return float(np.abs(np.concatenate(residuals)).max())


def greatest_range(residuals: Sequence[Floats]) -> float:
    return float(max(section.max() - section.min() for section in residuals))


def least_squares_circles(sections: Sections) -> list[Floats]:
    return _each(sections, lambda block: _least_squares(_round(block.shape[1]), block))


def minimum_zone_circles(sections: Sections) -> list[Floats]:
    """From the outer of the two closest concentric circles that hold each section."""
    return _each(sections, lambda block: _touching(_round(block.shape[1]), block, NARROWEST))


def adjacent_circles(sections: Sections, *, hole: bool = False) -> list[Floats]:
    """From the smallest circle round each section of a shaft, or the largest inside a hole."""
    return _each(sections, lambda block: _adjacent(_round(block.shape[1]), block, hole))


def adjacent_lines(sections: Sections) -> list[Floats]:
    return _each(
        sections, lambda block: _touching(_along(block.shape[1])[:, None], block, NARROWEST)
    )


def adjacent_cylinder(sections: Sections, *, hole: bool = False) -> list[Floats]:
    """The axis may shift and tilt. Each section is a whole turn, so their lengths may differ."""
    _require(sections, 2, FEWEST_READINGS)
    counts = [len(section) for section in sections]
    circles = {count: _round(count) for count in set(counts)}
    shift = np.vstack([circles[count] for count in counts])
    tilt = shift * np.repeat(_along(len(counts)), counts)[:, None]
    residuals = _adjacent(np.hstack([shift, tilt]), np.concatenate(sections)[None], hole)
    return np.split(residuals[0], np.cumsum(counts)[:-1])


def adjacent_plane(sections: Sections) -> list[Floats]:
    grid = _grid(sections, 2)
    across, along = np.meshgrid(_along(grid.shape[1]), _along(grid.shape[0]))
    terms = np.column_stack([across.ravel(), along.ravel()])
    return list(_touching(terms, grid.reshape(1, -1), NARROWEST).reshape(grid.shape))


def adjacent_profile(sections: Sections) -> list[Floats]:
    """From two parallel lines. Readings point outward on both generatrices, so their slopes oppose."""
    if len(sections) != 2:
        raise DegenerateError("A profile has two generatrices.")
    grid = _grid(sections, 2)
    side = np.repeat([1.0, -1.0], grid.shape[1])
    terms = np.column_stack([side * np.tile(_along(grid.shape[1]), 2), side])
    residuals = _touching(terms, grid.reshape(1, -1), NARROWEST).reshape(grid.shape)
    return list(residuals - residuals.max(axis=1, keepdims=True))


def _along(count: int) -> Floats:
    return np.linspace(-1.0, 1.0, count)


def _round(count: int) -> Floats:
    angles = 2 * np.pi * np.arange(count) / count
    return np.column_stack([np.cos(angles), np.sin(angles)])


def _require(sections: Sections, fewest_sections: int, fewest_readings: int) -> None:
    if len(sections) < fewest_sections or min(map(len, sections)) < fewest_readings:
        raise DegenerateError("Too few readings.")


def _grid(sections: Sections, fewest_readings: int) -> Floats:
    if len(set(map(len, sections))) > 1:
        raise RaggedError("The sections differ in length.")
    _require(sections, 2, fewest_readings)
    return np.array(sections, dtype=float)


def _each(sections: Sections, fit: Callable[[Floats], Floats]) -> list[Floats]:
    """Fit every section by itself; those of one length go through `fit` together."""
    _require(sections, 1, FEWEST_READINGS)
    by_length = defaultdict(list)
    for index, section in enumerate(sections):
        by_length[len(section)].append(index)
    found: dict[int, Floats] = {}
    for indices in by_length.values():
        block = np.array([sections[index] for index in indices], dtype=float)
        found.update(zip(indices, fit(block), strict=True))
    return [found[index] for index in range(len(sections))]


def _least_squares(terms: Floats, block: Floats) -> Floats:
    """Residuals of each line of `block`. Equal spacing makes the terms and the constant orthogonal."""
    centred = block - block.mean(axis=1, keepdims=True)
    return np.asarray(centred - (centred @ terms / (terms**2).sum(axis=0)) @ terms.T)


def _adjacent(terms: Floats, block: Floats, hole: bool) -> Floats:
    outward = -1 if hole else 1
    return outward * _touching(terms, outward * block, LOWEST_THEN_NARROWEST)


def _touching(terms: Floats, block: Floats, goals: Sequence[tuple[int, int]]) -> Floats:
    """Residuals from the figure that meets `goals`, raised until it just touches the readings."""
    rough = _least_squares(terms, block)
    scale = np.abs(rough).max(axis=1, keepdims=True)
    scaled = rough / np.where(scale > 0, scale, 1)
    count, size = terms.shape
    # The unknowns are the terms' coefficients, then the highest and the lowest residual.
    ones, zeros = np.ones((count, 1)), np.zeros((count, 1))
    rows = np.block([[terms, ones, zeros], [-terms, zeros, -ones]])
    weights = np.hstack([np.zeros((len(goals), size)), goals])
    x = minimise(weights, rows, np.hstack([scaled, -scaled]), [FAR] * (size + 2))
    residuals = (scaled - x[:, :size] @ terms.T) * scale
    return np.asarray(residuals - residuals.max(axis=1, keepdims=True))
