from itertools import combinations

import numpy as np
import pytest
from scipy.optimize import linprog

from labs.metrology import forms
from labs.metrology.circles import DegenerateError
from labs.metrology.forms import RaggedError, greatest_deviation, greatest_range

each_seed = pytest.mark.parametrize("seed", range(12))


def readings(seed, sections, count):
    """Odd seeds give whole divisions, where ties between fits are the rule."""
    random = np.random.default_rng(seed)
    shape = (sections, count)
    return random.integers(-2, 3, shape).astype(float) if seed % 2 else random.normal(0, 5, shape)


def circle_terms(count):
    angles = 2 * np.pi * np.arange(count) / count
    return np.column_stack([np.cos(angles), np.sin(angles)])


def by_scipy(terms, values, adjacent):
    """The zone's width; if `adjacent`, with its top first brought as low as it will go."""
    ones, free = np.ones((len(terms), 1)), [(None, None)] * (terms.shape[1] + 2)
    problem = np.block([[-terms, -ones, 0 * ones], [terms, 0 * ones, ones]]), np.r_[-values, values]
    slopes = [0] * terms.shape[1]
    if adjacent:
        free[-2] = (None, linprog([*slopes, 1, 0], *problem, bounds=free).fun + 1e-11)
    return linprog([*slopes, 1, -1], *problem, bounds=free).fun


@each_seed
def test_the_adjacent_circle_is_the_best_of_those_through_three_points(seed):
    (section,) = readings(seed, 1, 9)
    terms = np.column_stack([np.ones(9), circle_terms(9)])
    circles = [np.linalg.solve(terms[i, :], section[[*i]]) for i in combinations(range(9), 3)]
    outside = [c for c in circles if (section <= terms @ c + 1e-9).all()]
    best = min((round(c[0], 9), (terms @ c - section).max()) for c in outside)
    assert greatest_deviation(forms.adjacent_circles([section])) == pytest.approx(best[1])


@each_seed
def test_straightness_is_the_best_of_the_slopes_through_two_points(seed):
    (line,) = readings(seed, 1, 8)
    slopes = [(line[j] - line[i]) / (j - i) for i, j in combinations(range(8), 2)]
    best = min(np.ptp(line - slope * np.arange(8)) for slope in slopes)
    assert greatest_deviation(forms.adjacent_lines([line])) == pytest.approx(best)


@each_seed
def test_the_profile_is_the_best_of_the_slopes_through_two_points_or_between(seed):
    (upper, lower), z = readings(seed, 2, 6), np.arange(6)
    slopes = np.linspace(-10, 10, 20001)[:, None]
    widths = np.maximum(np.ptp(upper - slopes * z, axis=1), np.ptp(lower + slopes * z, axis=1))
    found = greatest_deviation(forms.adjacent_profile([upper, lower]))
    assert widths.min() - 0.003 <= found <= widths.min() + 1e-9


@each_seed
def test_circles_cylinders_and_planes_agree_with_a_general_solver(seed):
    grid, ring = readings(seed, 3, 12), circle_terms(12)
    shift, z = np.tile(ring, (3, 1)), np.repeat(np.arange(3), 12)[:, None]
    plane = np.column_stack([z, np.tile(np.arange(12), 3)])
    for residuals, wanted in [
        (forms.adjacent_circles(grid[:1]), by_scipy(ring, grid[0], True)),
        (forms.adjacent_circles(grid[:1], hole=True), by_scipy(ring, -grid[0], True)),
        (forms.minimum_zone_circles(grid[:1]), by_scipy(ring, grid[0], False)),
        (forms.adjacent_cylinder(grid), by_scipy(np.c_[shift, shift * z], grid.ravel(), True)),
        (forms.adjacent_plane(grid), by_scipy(plane, grid.ravel(), False)),
    ]:
        assert greatest_deviation(residuals) == pytest.approx(wanted, abs=1e-6)


@each_seed
@pytest.mark.parametrize(
    "fit",
    [
        forms.least_squares_circles,
        forms.minimum_zone_circles,
        forms.adjacent_circles,
        forms.adjacent_cylinder,
    ],
)
def test_round_fits_ignore_the_zero_the_centring_the_tilt_and_where_the_turn_starts(fit, seed):
    grid = readings(seed, 4, 24)
    lean = circle_terms(24) @ (300, -70) + np.arange(4)[:, None] * (circle_terms(24) @ (15, 40))
    moved = np.roll(grid + 2500 + lean, 7, axis=1)[:, ::-1]
    assert greatest_deviation(fit(moved)) == pytest.approx(greatest_deviation(fit(grid)))


@each_seed
def test_straight_fits_ignore_the_zero_and_the_tilt(seed):
    grid, z = readings(seed, 2, 9), np.arange(9)
    for fit, tilt in [
        (forms.adjacent_lines, [[30], [7]] * z),
        (forms.adjacent_plane, [[0], [90]] + 11 * z),
        (forms.adjacent_profile, [[0], [90]] + [[11], [-11]] * z),
    ]:
        before = greatest_deviation(fit(grid))
        assert greatest_deviation(fit(grid + tilt - 400)) == pytest.approx(before)


@each_seed
def test_the_minimum_zone_is_the_least_measure_and_a_surface_is_no_better_than_its_sections(seed):
    grid = readings(seed, 4, 16)
    zone = greatest_range(forms.minimum_zone_circles(grid)) - 1e-9
    assert zone <= greatest_range(forms.least_squares_circles(grid))
    for hole in (False, True):
        assert zone <= greatest_deviation(forms.adjacent_circles(grid, hole=hole))
        assert zone <= greatest_deviation(forms.adjacent_cylinder(grid, hole=hole))
    straightness = greatest_deviation(forms.adjacent_lines(grid))
    assert straightness <= greatest_deviation(forms.adjacent_plane(grid)) + 1e-9


def test_an_adjacent_circle_lies_outside_the_material():
    grid = readings(0, 1, 12)
    assert forms.adjacent_circles(grid)[0].max() == 0
    assert forms.adjacent_circles(grid, hole=True)[0].min() == 0


def test_of_the_equal_circles_round_an_oval_the_least_deviating_is_taken():
    assert greatest_deviation(forms.adjacent_circles([[5, -1, 5, -7]])) == pytest.approx(9)


def test_a_taper_is_a_deviation_of_the_profile_but_a_slant_is_not():
    assert greatest_deviation(forms.adjacent_profile([[0, 2, 4], [0, 2, 4]])) == pytest.approx(4)
    assert greatest_deviation(forms.adjacent_profile([[0, 2, 4], [4, 2, 0]])) == pytest.approx(0)


def test_sections_of_different_lengths_are_each_fitted_as_if_alone():
    sections = [readings(seed, 1, count)[0] for seed, count in enumerate([8, 5, 8, 12, 5])]
    for section, found in zip(sections, forms.adjacent_circles(sections), strict=True):
        assert found == pytest.approx(forms.adjacent_circles([section])[0])


@pytest.mark.parametrize("shape", [(1, 10_000), (2, 5000), (2500, 4)])
def test_the_largest_cells_converge_even_when_every_reading_ties(shape):
    oval = np.tile(np.round(3 * np.cos(4 * np.pi * np.arange(shape[1]) / shape[1])), (shape[0], 1))
    assert greatest_deviation(forms.adjacent_circles(oval)) == pytest.approx(6)
    assert greatest_deviation(forms.adjacent_circles(np.full(shape, 7.0))) == 0


@pytest.mark.parametrize(
    ("fit", "sections", "error"),
    [
        (forms.adjacent_circles, [[1, 2, 3], [1, 2]], DegenerateError),
        (forms.adjacent_lines, [], DegenerateError),
        (forms.adjacent_cylinder, [[1, 2, 3, 4]], DegenerateError),
        (forms.adjacent_plane, [[1], [2], [3]], DegenerateError),
        (forms.adjacent_plane, [[1, 2, 3], [1, 2]], RaggedError),
        (forms.adjacent_profile, [[1, 2, 3]] * 3, DegenerateError),
    ],
)
def test_readings_that_define_no_figure_are_refused(fit, sections, error):
    with pytest.raises(error):
        fit(sections)
