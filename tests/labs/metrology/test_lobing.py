import numpy as np
import pytest

from labs.metrology import lobing

TURN = 2 * np.pi * np.arange(24) / 24


@pytest.mark.parametrize(
    ("alpha", "printed"),
    [
        (60, [2, 3, 2, 0, -1, 0, 2, 3]),
        (90, [1, 2, 2.41, 2, 1, 0, -0.41, 0]),
        (120, [0.42, 1, 1.58, 2, 2.15, 2, 1.58, 1]),
    ],
)
def test_the_saddle_gauge_gives_the_manuals_table(alpha, printed):
    found = [lobing.reproduction_factor(n, alpha, saddle=True) for n in range(2, 10)]
    assert [round(factor, 2) for factor in found] == printed


@pytest.mark.parametrize("saddle", [True, False])
@pytest.mark.parametrize("lobes", range(2, 8))
def test_the_factor_is_what_a_part_turned_in_a_v_shows(lobes, saddle):
    turn, half = np.linspace(0, 2 * np.pi, 5041), np.radians(50)
    faces = np.cos(lobes * (turn + np.pi / 2 - half)) + np.cos(lobes * (turn - np.pi / 2 + half))
    lift = faces / (2 * np.sin(half))
    shown = np.cos(lobes * turn) - lift if saddle else np.cos(lobes * (turn + np.pi)) + lift
    factor = lobing.reproduction_factor(lobes, 100, saddle=saddle)
    assert np.ptp(shown) / 2 == pytest.approx(abs(factor), rel=1e-4)


@pytest.mark.parametrize("saddle", [True, False])
def test_a_named_angle_always_sees_the_lobes(saddle):
    for lobes in range(2, 200):
        for alpha in lobing.angles_that_see(lobes, saddle=saddle):
            assert abs(lobing.reproduction_factor(lobes, alpha, saddle=saddle)) > 0.99


def test_harmonics_give_back_the_amplitudes():
    trace = (
        40 + 9 * np.cos(TURN) + 2 * np.sin(2 * TURN) + 3 * np.cos(5 * TURN + 1) + np.cos(12 * TURN)
    )
    amplitudes = lobing.harmonics(trace)
    assert amplitudes == pytest.approx([0, 9, 2, 0, 0, 3, 0, 0, 0, 0, 0, 0, 1], abs=1e-9)
    assert lobing.prevailing_lobes(amplitudes) == 5
    assert lobing.prevailing_lobes(amplitudes, noise=4) is None


def test_unequally_spaced_points_show_their_lobes():
    angles = np.random.default_rng(0).uniform(0, 360, 90)
    trace = lobing.evenly_spaced(angles, np.cos(np.radians(3 * angles)))
    assert lobing.prevailing_lobes(lobing.harmonics(trace)) == 3
