"""Roundness of measured coordinates, from true circles (ГОСТ 24642, ISO 12181)."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike

from labs.metrology.circles import Circle, Floats, distances, least_squares_circle
from labs.metrology.simplex import minimise

WIDEST_GAP = 90.0
# As shares of the radius. In a square this small a distance is linear to about 1e-13.
SMALLEST_SQUARE, EQUAL = 3e-7, 1e-12
# More squares than this stay in the running only where many centres are all but equally good.
MOST_SQUARES = 8
QUARTERS = np.array([(-1, -1), (-1, 1), (1, -1), (1, 1)])


@dataclass(frozen=True)
class Roundness:
    """The reference circles of a point set. An arc has only its least-squares one."""

    least_squares: Circle
    minimum_zone: Circle | None = None
    adjacent: Circle | None = None


def reference_circles(points: ArrayLike, *, hole: bool = False) -> Roundness:
    given = np.asarray(points, dtype=float)
    mean = least_squares_circle(given)
    if widest_gap(given, mean) > WIDEST_GAP + 1e-8:
        return Roundness(mean)
    adjacent = inscribed_circle(given, mean) if hole else circumscribed_circle(given)
    return Roundness(mean, minimum_zone_circle(given, mean), adjacent)


def bearings(points: Floats, circle: Circle) -> Floats:
    """Each point's direction from the centre, in degrees from 0 to 360."""
    return np.asarray(
        np.degrees(np.arctan2(points[:, 1] - circle.y, points[:, 0] - circle.x)) % 360
    )


def widest_gap(points: Floats, circle: Circle) -> float:
    angles = np.sort(bearings(points, circle))
    return float(np.diff(angles, append=angles[0] + 360).max())


def circumscribed_circle(points: Floats) -> Circle:
    """The smallest circle round the points (Elzinga and Hearn): take in the farthest until none is out."""
    middle = points.mean(axis=0)
    points = points - middle
    support, centre, radius = points[:1], points[0], 0.0
    while True:
        radii = distances(points, centre)
        if radii.max() <= radius * (1 + 1e-14):
            break
        support, centre, grown = _widened(support, points[radii.argmax()])
        if grown <= radius:
            break
        radius = grown
    x, y = middle + centre
    return Circle(float(x), float(y), float(distances(points, centre).max()))


def _widened(support: Floats, outsider: Floats) -> tuple[Floats, Floats, float]:
    """The smallest circle round `support` and `outsider`: the points it rests on, centre and radius."""
    options = [([a], (a + outsider) / 2) for a in support]
    for a, b in combinations(support, 2):
        chords = np.array([a, b]) - outsider
        if np.linalg.det(chords):
            options.append(
                ([a, b], outsider + np.linalg.solve(2 * chords, (chords**2).sum(axis=1)))
            )
    everything = np.vstack([support, outsider])
    radii = [float(distances(everything, centre).max()) for _kept, centre in options]
    kept, centre = options[int(np.argmin(radii))]
    return np.vstack([*kept, outsider]), centre, min(radii)


def inscribed_circle(points: Floats, near: Circle) -> Circle:
    """The largest circle inside points that surround `near`; among equals, the one of least deviation."""
    radii = distances(points, (near.x, near.y))
    # With no gap over 90°, a centre this near cannot slip out between points.
    x, y = _best_centre(points, near, min(2 * np.ptp(radii), radii.min() / 3), outer_weight=0)
    return Circle(float(x), float(y), float(distances(points, (x, y)).min()))


def minimum_zone_circle(points: Floats, near: Circle) -> Circle:
    """The circle midway between the two closest concentric ones that hold points surrounding `near`."""
    x, y = _best_centre(points, near, 2 * np.ptp(near.residuals(points)), outer_weight=1)
    radii = distances(points, (x, y))
    return Circle(float(x), float(y), float(radii.max() + radii.min()) / 2)


def _best_centre(points: Floats, near: Circle, reach: float, outer_weight: int) -> Floats:
    """The centre within `reach` of `near`'s with the least `outer_weight`·farthest − nearest.

    That has local minima, so this is a branch and bound. In a small square every distance is nearly
    linear, and a linear programme gives both a good centre and a floor under all the others.
    """
    origin = np.array([near.x, near.y])
    if reach <= 1e-14 * near.radius:
        return origin
    outer = inner = points - origin
    # Off centre, or a symmetric part's answer would lie on a corner and keep four squares alive.
    squares, reach, tried = np.full((1, 2), reach / 4), 1.25 * reach, np.empty((0, 4))
    goals = [(0, 0, outer_weight, -1), (0, 0, 1, 0)]
    while True:
        outer, farthest, outer_rows, outer_floors = _linearised(outer, squares, reach, 1)
        inner, nearest, inner_rows, inner_floors = _linearised(inner, squares, reach, -1)
        rows = np.concatenate([outer_rows, inner_rows], axis=1)
        x = minimise(goals, rows, np.hstack([outer_floors, inner_floors]), (1, 1, 9, 9)) * reach
        centres = squares + x[:, :2]
        high, low = _radii(outer, centres).max(axis=1), _radii(inner, centres).min(axis=1)
        # Each centre tried, with its cost and its deviation.
        tried = np.vstack(
            [tried, np.column_stack([centres, outer_weight * high - low, high - low])]
        )
        good_enough = tried[:, 2].min() + EQUAL * near.radius
        if reach <= SMALLEST_SQUARE * near.radius:
            equals = tried[tried[:, 2] <= good_enough]
            return np.asarray(origin + equals[equals[:, 3].argmin(), :2])
        # A distance lies above its tangent plane, by at most this.
        curvature = reach**2 / np.maximum(nearest, reach / 3)
        floors = outer_weight * (farthest + x[:, 2]) - (nearest + x[:, 3] + curvature)
        ranked = np.argsort(floors)[: max(1, min(MOST_SQUARES, (floors <= good_enough).sum()))]
        reach /= 2
        squares = (squares[ranked, None] + reach * QUARTERS).reshape(-1, 2)


def _radii(points: Floats, centres: Floats) -> Floats:
    return np.sqrt((points[:, 0] - centres[:, :1]) ** 2 + (points[:, 1] - centres[:, 1:]) ** 2)


def _linearised(
    points: Floats, squares: Floats, reach: float, side: int
) -> tuple[Floats, Floats, Floats, Floats]:
    """The constraints of the outer (`side` 1) or inner (−1) circle in each square, in units of `reach`.

    Returns the points that can touch that circle, its radius about each square's middle, and the
    rows and floors over: the centre's shift, the outer radius's change, the inner radius's change.
    """
    radii = _radii(points, squares)
    extreme = radii.max(axis=1) if side > 0 else radii.min(axis=1)
    floors = side * (radii - extreme[:, None]) / reach
    # Within a square, two distances close in on each other by at most its diagonal.
    kept = (floors > -3).any(axis=0)
    points, radii = points[kept], np.maximum(radii[:, kept], 1e-300)
    rows = np.zeros((*radii.shape, 4))
    rows[..., :2] = side * (points - squares[:, None]) / radii[..., None]
    rows[..., 2 if side > 0 else 3] = side
    return points, extreme, rows, floors[:, kept]
