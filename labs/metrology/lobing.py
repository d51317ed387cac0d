"""The harmonics of a round section, and what a gauge with a V makes of each."""

import math
from collections.abc import Sequence

import numpy as np

from labs.metrology.circles import Floats

STOCK_ANGLES = (60, 90, 120)
BLIND = 1e-9
# A trace with more readings than this is dense enough to interpolate.
MOST_FITTED = 120


def harmonics(readings: Sequence[float] | Floats) -> Floats:
    """Amplitudes by undulations per turn: [1] is the eccentricity, [2] ovality, [3] three lobes."""
    count = len(readings)
    amplitudes = 2 * np.abs(np.fft.rfft(np.asarray(readings) - np.mean(readings))) / count
    if count % 2 == 0:
        amplitudes[-1] /= 2
    return np.asarray(amplitudes, dtype=float)


def evenly_spaced(angles: Floats, readings: Floats) -> Floats:
    """As many readings at equal steps, from ones taken at any `angles`, in degrees."""
    steps = angles[0] + 360 * np.arange(len(angles)) / len(angles)
    return np.asarray(np.interp(steps, angles, readings, period=360))


def harmonics_at(angles: Floats, readings: Floats) -> Floats:
    """`harmonics` of readings at any `angles`, in degrees: as many as those angles tell apart."""
    turned = np.radians(angles)[:, None]
    for highest in range((len(angles) - 1) // 2 if len(angles) <= MOST_FITTED else 0, 1, -1):
        phases = turned * np.arange(1, highest + 1)
        terms = np.hstack([np.cos(phases), np.sin(phases), np.ones_like(turned)])
        found, _rest, _rank, sizes = np.linalg.lstsq(terms, readings, rcond=None)
        if sizes[-1] > sizes[0] / 10:
            return np.concatenate([[0], np.hypot(found[:highest], found[highest:-1])])
    return harmonics(evenly_spaced(angles, readings))


def prevailing_lobes(amplitudes: Floats, noise: float = 0.0) -> int | None:
    """The strongest harmonic of form, the lowest among equals; None if none rises above `noise`."""
    form = amplitudes[2:]
    if not len(form) or form.max() <= noise:
        return None
    return 2 + int((form >= form.max() * (1 - 1e-9)).argmax())


def reproduction_factor(lobes: int, alpha: float, *, saddle: bool) -> float:
    """The range of readings per unit of lobing, in a V of `alpha` degrees.

    A saddle gauge reads through the apex of its V; otherwise the dial stands opposite the V.
    """
    half = math.radians(alpha / 2)
    side = -1 if saddle else 1
    return 1 + side * math.cos(lobes * (math.pi / 2 + side * half)) / math.sin(half)


def angles_that_see(lobes: int, *, saddle: bool) -> list[int]:
    """The stock V angles that do not shrink this lobing, best first; failing those, one other angle."""

    def strength(alpha: int) -> float:
        return round(abs(reproduction_factor(lobes, alpha, saddle=saddle)), 9)

    stock = sorted((a for a in STOCK_ANGLES if strength(a) >= 1), key=strength, reverse=True)
    return stock or [max(range(60, 151), key=strength)]
