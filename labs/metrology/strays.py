"""A value about a thousand times off its neighbours: a slip of the unit, or a lost decimal comma."""

from collections.abc import Sequence
from statistics import median_low

# Readings scatter, so a slip of a thousand shows as anything from this many times.
LEAST_RATIO, SURE_RATIO = 100, 300
FEWEST_POINTS = 5


def _off_a_level(values: Sequence[float]) -> int | None:
    """Among values that are all much alike."""
    level = sorted(values)[len(values) // 2]
    if not level:
        return None
    odd = [n for n, value in enumerate(values) if not 1 / 3 < value / level < 3]
    if len(odd) > max(1, len(values) // 4):
        return None
    ratios = ((n, abs(values[n] / level)) for n in odd if values[n])
    return next((n for n, ratio in ratios if SURE_RATIO < max(ratio, 1 / ratio) < 3000), None)


def _too_large(values: Sequence[float]) -> int | None:
    sizes = sorted(abs(value) for value in values if value)
    if len(sizes) < 2:
        return None
    ratio = LEAST_RATIO if len(sizes) > 3 else SURE_RATIO
    bound = max(ratio * median_low(sizes), ratio / 3 * sizes[(len(sizes) - 1) * 3 // 4])
    return next((n for n, value in enumerate(values) if abs(value) >= bound), None)


def _too_fine(values: Sequence[float]) -> int | None:
    """A trace may pass close to zero, but only by the steps that its gauge can show."""
    sizes = [abs(value) for value in values if value]
    bound = median_low(sizes) / LEAST_RATIO if len(sizes) > 2 else 0
    usual = [size for size in sizes if size > bound]
    for n, value in enumerate(values):
        if 0 < abs(value) <= bound and abs(value) * 1000 >= min(usual) / 3:
            digits = next(d for d in range(40) if round(value, d)) - 1
            return n if all(round(size, digits) == size for size in usual) else None
    return None


def stray_reading(values: Sequence[float]) -> int | None:
    """The index of the first such value."""
    sizes = [abs(value) for value in values if value]
    if not sizes or max(sizes) < LEAST_RATIO * min(sizes):
        return None
    found = (search(values) for search in (_off_a_level, _too_large, _too_fine))
    return next((index for index in found if index is not None), None)


def stray_coordinate(points: Sequence[Sequence[float]]) -> tuple[int, int] | None:
    """The point and its axis. A coordinate may well be near zero, so it is judged less readily."""
    if (far := _too_large([max(map(abs, point)) for point in points])) is not None:
        return far, max(range(len(points[far])), key=lambda axis: abs(points[far][axis]))
    for axis, values in enumerate(zip(*points, strict=True)):
        if len(points) >= FEWEST_POINTS and (odd := _off_a_level(values)) is not None:
            return odd, axis
    return None
