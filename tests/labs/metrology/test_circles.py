import numpy as np
import pytest

from labs.metrology.circles import DegenerateError, least_squares_circle
from tests.support.worksheets import REFERENCE, needs_reference


def arc(seed, degrees, count=30, noise=0.01):
    random = np.random.default_rng(seed)
    angles = np.radians(np.linspace(0, degrees, count, endpoint=False))
    radii = 20 + random.normal(0, noise, count)
    return np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])


@needs_reference
@pytest.mark.parametrize("number", [1, 2, 4, 5, 9, 22])
def test_the_fit_matches_nist_to_a_tenth_of_a_nanometre(number):
    points = np.loadtxt(REFERENCE / "circles" / f"cir2d{number}.ds", skiprows=1)
    fit = np.loadtxt(REFERENCE / "circles" / f"cir2d{number}.fit")
    plane = np.abs(fit[3:6]) < 0.5
    circle = least_squares_circle(points[:, plane])
    found = [circle.x, circle.y, 2 * circle.radius]
    assert found == pytest.approx([*fit[:3][plane], fit[6]], abs=1e-7, rel=0)


def test_three_points_give_the_circle_through_them():
    circle = least_squares_circle([(1, 7), (6, 2), (-2, -2)])
    assert (circle.x, circle.y, circle.radius) == pytest.approx((1, 2, 5))


@pytest.mark.parametrize("degrees", [10, 45, 180, 360])
@pytest.mark.parametrize("seed", range(3))
def test_no_nearby_centre_fits_better(degrees, seed):
    points = arc(seed, degrees)
    circle = least_squares_circle(points)
    nearby = np.random.default_rng(seed).normal((circle.x, circle.y), 1e-3, (200, 1, 2))
    others = np.linalg.norm(points - nearby, axis=2).std(axis=1)
    assert circle.residuals(points).mean() == pytest.approx(0, abs=1e-12)
    assert circle.residuals(points).std() <= others.min()


@pytest.mark.parametrize("degrees", [30, 360])
def test_the_circle_moves_and_turns_with_its_points(degrees):
    points, turn, shift = arc(1, degrees), np.array([[0.6, 0.8], [-0.8, 0.6]]), (900, -450)
    before, after = least_squares_circle(points), least_squares_circle(points @ turn + shift)
    assert (after.x, after.y) == pytest.approx((before.x, before.y) @ turn + shift, abs=1e-8)
    assert after.radius == pytest.approx(before.radius, abs=1e-8)


def test_a_point_at_the_very_middle_does_not_trap_the_fit():
    points = [(1, 0), (0, 1), (-1, 0), (0, -1), (0, 0)]
    assert least_squares_circle(points).residuals(points).std() < 0.35


@pytest.mark.parametrize(
    "points",
    [
        [],
        [(0, 0), (1, 1)],
        [(2, 3)] * 5,
        [(0, 0), (1, 1), (0, 0), (1, 1)],
        [(0, 0), (1, 2), (2, 4), (5, 10)],
        [(1000.1, 500.3), (1000.2, 500.6), (1000.3, 500.9)],
    ],
)
def test_too_few_or_collinear_points_are_refused(points):
    with pytest.raises(DegenerateError):
        least_squares_circle(points)
