from itertools import combinations

import numpy as np
import pytest

from labs.metrology.roundness import reference_circles
from tests.support.worksheets import REFERENCE, needs_reference

each_seed = pytest.mark.parametrize("seed", range(15))


def on_circle(degrees, radii=10.0):
    angles = np.radians(degrees)
    return np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])


def section(seed, count=10):
    """From a ground shaft to a casting; every third is an oval, which has rival centres."""
    random = np.random.default_rng(seed)
    degrees = 360 * (np.arange(count) + random.uniform(-0.3, 0.3, count)) / count
    error = 10 ** random.uniform(-3, -0.3)
    oval = 3 * np.cos(np.radians(2 * degrees)) * (seed % 3 == 0)
    return on_circle(degrees, 10 + error * (random.uniform(-1, 1, count) + oval))


def candidate_centres(points):
    """Every optimum lies midway between two points, or where two chords' bisectors cross."""
    pairs = list(combinations(points, 2))
    crossings = [
        np.linalg.solve(2 * np.array([a - b, c - d]), [a @ a - b @ b, c @ c - d @ d])
        for (a, b), (c, d) in combinations(pairs, 2)
    ]
    return np.array([*crossings, *((a + b) / 2 for a, b in pairs)])


def measures(points):
    shaft, hole = reference_circles(points), reference_circles(points, hole=True)
    circles = shaft.minimum_zone, shaft.least_squares, shaft.adjacent, hole.adjacent
    return [np.ptp(circle.residuals(points)) for circle in circles]


@needs_reference
@pytest.mark.parametrize(
    ("name", "zone", "circumscribed", "inscribed"),
    [("set24", 0.0382309, 30.0488427, 30.0116952), ("set39", 0.0085375, 1.0044223, 0.9960305)],
)
def test_the_reference_sets_give_their_known_circles(name, zone, circumscribed, inscribed):
    points = np.loadtxt(REFERENCE / f"{name}.csv", delimiter=",", skiprows=1)
    shaft, hole = reference_circles(points), reference_circles(points, hole=True)
    assert np.ptp(shaft.minimum_zone.residuals(points)) == pytest.approx(zone, abs=1e-7)
    assert hole.adjacent.radius == pytest.approx(inscribed, abs=1e-7)
    # The radius listed for set24 is not the least: the circle on two opposite points is 8e-7 smaller.
    assert circumscribed - 1e-6 <= shaft.adjacent.radius <= circumscribed + 1e-7
    assert shaft.adjacent.residuals(points).max() <= 1e-12


@each_seed
def test_the_circles_are_the_best_of_all_candidates(seed):
    points = section(seed)
    centres = candidate_centres(points)
    radii = np.linalg.norm(points - centres[:, None], axis=2)
    inside = np.linalg.norm(centres, axis=1) < 5
    shaft, hole = reference_circles(points), reference_circles(points, hole=True)
    found = (
        np.ptp(shaft.minimum_zone.residuals(points)),
        shaft.adjacent.radius,
        hole.adjacent.radius,
    )
    best = np.ptp(radii, axis=1).min(), radii.max(axis=1).min(), radii[inside].min(axis=1).max()
    assert found == pytest.approx(best, abs=1e-10, rel=0)


@each_seed
def test_roundness_ignores_position_turn_and_order_and_the_minimum_zone_is_least(seed):
    points = section(seed, 40)
    moved = np.random.default_rng(seed).permutation(points) @ [[0.6, 0.8], [-0.8, 0.6]] + (250, -80)
    found = measures(points)
    assert measures(moved) == pytest.approx(found, abs=1e-8)
    assert found[0] <= min(found) + 1e-10


@pytest.mark.parametrize("count", [4, 7, 10_000])
def test_a_perfect_circle_has_no_deviation(count):
    points = on_circle(np.arange(count) * 360 / count) + np.array([120.5, -33.1])
    assert max(measures(points)) < 1e-11


def test_a_gap_of_ninety_degrees_is_a_circle_and_a_wider_one_an_arc():
    assert reference_circles(on_circle(np.linspace(0, 270, 10))).adjacent is not None
    arc = reference_circles(on_circle(np.linspace(0, 269, 10)))
    assert (arc.adjacent, arc.minimum_zone) == (None, None)
    assert arc.least_squares.radius == pytest.approx(10)
