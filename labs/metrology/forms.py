"""Adjacent lines, planes, circles, cylinders and profiles (ГОСТ 24642) of a gauge's readings.

A section is a list of readings, equally spaced along a line or round one turn. They are tiny beside
the part, so a circle is R + a·cos φ + b·sin φ and every fit is a linear programme. Each function
returns, section by section, the readings less the fitted figure. Readings at unequal steps come with
their places, section by section: `angles` in degrees, or `positions` in any unit.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence

import numpy as np

from labs.metrology.circles import DegenerateError, Floats
from labs.metrology.simplex import minimise

Sections = Sequence[Sequence[float]]
Places = Sequence[Floats] | None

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


def least_squares_circles(sections: Sections, angles: Places = None) -> list[Floats]:
    return _circles(sections, angles, _least_squares)


def minimum_zone_circles(sections: Sections, angles: Places = None) -> list[Floats]:
    """From the outer of the two closest concentric circles that hold each section."""
    return _circles(sections, angles, lambda terms, block: _touching(terms, block, NARROWEST))


def adjacent_circles(
    sections: Sections, *, hole: bool = False, angles: Places = None
) -> list[Floats]:
    """From the smallest circle round each section of a shaft, or the largest inside a hole."""
    return _circles(sections, angles, lambda terms, block: _adjacent(terms, block, hole))


def adjacent_lines(sections: Sections, positions: Places = None) -> list[Floats]:
    if positions is not None:
        _require(sections, 1, FEWEST_READINGS)
        return [
            _touching(_scaled(at)[:, None], np.array([section]), NARROWEST)[0]
            for section, at in zip(sections, positions, strict=True)
        ]
    return _each(
        sections, lambda block: _touching(_along(block.shape[1])[:, None], block, NARROWEST)
    )


def adjacent_cylinder(
    sections: Sections, *, hole: bool = False, angles: Places = None
) -> list[Floats]:
    """The axis may shift and tilt. Each section is a whole turn, so their lengths may differ."""
    _require(sections, 2, FEWEST_READINGS)
    counts = [len(section) for section in sections]
    circles = {count: _round(count) for count in set(counts)}
    shift = np.vstack([circles[n] for n in counts] if angles is None else list(map(_at, angles)))
    tilt = shift * np.repeat(_along(len(counts)), counts)[:, None]
    residuals = _adjacent(np.hstack([shift, tilt]), np.concatenate(sections)[None], hole)
    return np.split(residuals[0], np.cumsum(counts)[:-1])


def adjacent_plane(sections: Sections) -> list[Floats]:
    grid = _grid(sections, 2)
    across, along = np.meshgrid(_along(grid.shape[1]), _along(grid.shape[0]))
    terms = np.column_stack([across.ravel(), along.ravel()])
    return list(_touching(terms, grid.reshape(1, -1), NARROWEST).reshape(grid.shape))


def adjacent_plane_of_points(points: Floats) -> Floats:
    """Distances of scattered points [x, y, z] from their adjacent plane, which may face any way."""
    centred = points - points.mean(axis=0)
    _left, extents, axes = np.linalg.svd(centred, full_matrices=False)
    if len(points) < FEWEST_READINGS or extents[1] <= 1e-6 * extents[0]:
        raise DegenerateError("The points lie on one line.")
    normal = axes[2] * np.sign(axes[2][np.abs(axes[2]).argmax()])
    terms = np.column_stack([_scaled(centred @ axis) for axis in axes[:2]])
    return np.asarray(_touching(terms, (centred @ normal)[None], NARROWEST)[0])


def adjacent_profile(sections: Sections, positions: Places = None) -> list[Floats]:
    """From two parallel lines. Readings point outward on both generatrices, so their slopes oppose."""
    if len(sections) != 2:
        raise DegenerateError("A profile has two generatrices.")
    grid = _grid(sections, 2)
    side = np.repeat([1.0, -1.0], grid.shape[1])
    even = np.tile(_along(grid.shape[1]), 2)
    along = even if positions is None else _scaled(np.concatenate(positions))
    terms = np.column_stack([side * along, side])
    residuals = _touching(terms, grid.reshape(1, -1), NARROWEST).reshape(grid.shape)
    return list(residuals - residuals.max(axis=1, keepdims=True))


def _along(count: int) -> Floats:
    return np.linspace(-1.0, 1.0, count)


def _round(count: int) -> Floats:
    angles = 2 * np.pi * np.arange(count) / count
    return np.column_stack([np.cos(angles), np.sin(angles)])


def _scaled(positions: Floats) -> Floats:
    if not np.ptp(positions):
        raise DegenerateError("The readings are all at one place.")
    return np.asarray(2 * (positions - positions.min()) / np.ptp(positions) - 1)


def _at(angles: Floats) -> Floats:
    return np.column_stack([np.cos(np.radians(angles)), np.sin(np.radians(angles))])


def _circles(
    sections: Sections, angles: Places, fit: Callable[[Floats, Floats], Floats]
) -> list[Floats]:
    if angles is None:
        return _each(sections, lambda block: fit(_round(block.shape[1]), block))
    _require(sections, 1, FEWEST_READINGS)
    return [fit(_at(at), np.array([s]))[0] for s, at in zip(sections, angles, strict=True)]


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
    """Residuals of each line of `block`."""
    centred = block - block.mean(axis=1, keepdims=True)
    terms = terms - terms.mean(axis=0)
    return np.asarray(centred - np.linalg.solve(terms.T @ terms, terms.T @ centred.T).T @ terms.T)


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
