"""The geometric least-squares circle of points in a plane."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]

# A circle this many times wider than its points cannot be told from a straight line.
FLATTEST = 1e6
MOST_ITERATIONS = 200


class DegenerateError(ValueError):
    """The points do not define the figure: too few, coincident, or on one line."""


@dataclass(frozen=True)
class Circle:
    x: float
    y: float
    radius: float

    def residuals(self, points: ArrayLike) -> Floats:
        """How far outside the circle each point lies."""
        return distances(np.asarray(points, dtype=float), (self.x, self.y)) - self.radius


def distances(points: Floats, centre: ArrayLike) -> Floats:
    offsets = points - np.asarray(centre, dtype=float)
    return np.asarray(np.hypot(offsets[:, 0], offsets[:, 1]))


def least_squares_circle(points: ArrayLike) -> Circle:
    """The circle with the least sum of squared distances to `points`, a list of (x, y)."""
    given = np.asarray(points, dtype=float)
    if given.ndim != 2 or given.shape[1] != 2 or len(given) < 3:
        raise DegenerateError("A circle needs at least three points (x, y).")
    middle = given.mean(axis=0)
    widths = np.linalg.svd(given - middle, compute_uv=False) / np.sqrt(len(given))
    if widths[1] <= max(widths[0] / FLATTEST**2, 1e-14 * np.abs(given).max()):
        raise DegenerateError("The points lie on one line.")
    scaled = (given - middle) / widths[0]
    centre = _descend(scaled, _algebraic_centre(scaled))
    radius = distances(scaled, centre).mean()
    if radius > FLATTEST:
        raise DegenerateError("No circle fits the points better than a line.")
    x, y = middle + centre * widths[0]
    return Circle(float(x), float(y), float(radius * widths[0]))


def _algebraic_centre(points: Floats) -> Floats:
    """Taubin's fit of centred points. Unlike the plain linear fit, it does not shrink a short arc."""
    squares = (points**2).sum(axis=1)
    scale = 2 * np.sqrt(squares.mean())
    terms = np.column_stack([(squares - squares.mean()) / scale, points])
    best = np.linalg.svd(terms, full_matrices=False)[2][-1]
    if abs(best[0]) * FLATTEST < 1:
        return np.asarray(best[1:], dtype=float)
    return np.asarray(-best[1:] * scale / (2 * best[0]), dtype=float)


def _descend(points: Floats, centre: Floats) -> Floats:
    """Gauss–Newton steps on the centre alone: the best radius is always the mean distance."""
    for _ in range(MOST_ITERATIONS):
        radii = distances(points, centre)
        # From a point under the centre any direction leads downhill.
        slopes = np.where(radii[:, None] > 0, centre - points, (0.6, 0.8))
        slopes /= np.where(radii > 0, radii, 1)[:, None]
        step = np.linalg.lstsq(slopes - slopes.mean(axis=0), radii.mean() - radii)[0]
        negligible = 1e-14 * radii.mean()
        worst = radii.std() + negligible / 10
        while np.hypot(*step) > negligible and distances(points, centre + step).std() > worst:
            step /= 2
        centre = centre + step
        if np.hypot(*step) <= negligible or radii.mean() > FLATTEST:
            break
    return centre
