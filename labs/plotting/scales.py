"""From values to places on a picture, and the round values to mark."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from labs.worksheet.display import format_number

Point = tuple[float, float]
# Beyond these, a span would overflow or a step vanish.
LARGEST, NARROWEST = 1e300, 1e-300
MOST_RUNS = 240


@dataclass(frozen=True)
class Scale:
    """Lays `low` … `high` along `start` … `end`."""

    low: float
    high: float
    start: float = 0
    end: float = 1

    def __call__(self, value: float) -> float:
        return self.start + (value - self.low) / (self.high - self.low) * (self.end - self.start)

    def ticks(self, most: int) -> dict[float, str]:
        rough = (self.high - self.low) / most
        power = 10.0 ** math.floor(math.log10(rough))
        step = next((n * power for n in (1, 2, 5) if n * power >= rough), 10 * power)
        counts = range(math.ceil(self.low / step), math.floor(self.high / step) + 1)
        digits = max(6, len(str(max(-counts.start, counts.stop))) + 1)
        return {count * step: format_number(count * step, digits=digits) for count in counts}


def span_of(values: Sequence[float], margin: float = 0.06) -> tuple[float, float]:
    """A range that holds the values with room to spare, even if they are all one."""
    low, high = min(values, default=0.0), max(values, default=0.0)
    size = max(abs(low), abs(high))
    if high - low <= max(size * 1e-12, NARROWEST):
        spare = size / 10 if size > NARROWEST else 1.0
    else:
        spare = (high - low) * margin
    return low - spare, high + spare


def thinned(points: Sequence[Point]) -> Sequence[Point]:
    """A long line with about two points to a pixel. Its ends, peaks and troughs all stay."""
    if len(points) <= 2 * MOST_RUNS:
        return points
    length, kept = math.ceil(len(points) / MOST_RUNS), {0, len(points) - 1}
    for first in range(0, len(points), length):
        run = range(first, min(first + length, len(points)))
        kept |= {extreme(run, key=lambda n: points[n][1]) for extreme in (min, max)}
    return [points[n] for n in sorted(kept)]
