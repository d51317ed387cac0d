"""Arithmetic in which float noise never flips a comparison or a rounding."""

import math
from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Context, Decimal

TRUSTED_DIGITS = 13
NOISE = 1e-10
_WIDE = Context(prec=700, rounding=ROUND_HALF_UP)


def denoise(value: float) -> float:
    return float(f"{value:.{TRUSTED_DIGITS}g}") + 0.0


def add(terms: Iterable[float]) -> float:
    """A sum cut to the digits that its largest term holds, so 0.3 − 0.1 − 0.2 is exactly 0."""
    terms = list(terms)
    largest = max(map(abs, terms), default=0)
    if not largest:
        return 0.0
    return round(math.fsum(terms), TRUSTED_DIGITS - 1 - math.floor(math.log10(largest))) + 0.0


def at_most(value: float, bound: float) -> bool:
    """`value` ≤ `bound`, boundary included."""
    return value <= bound + NOISE * max(abs(value), abs(bound))


def round_places(value: float, places: int) -> Decimal:
    """Rounded half up, as taught in school: 419.5675 gives 419.568."""
    return _WIDE.quantize(Decimal(repr(denoise(value))), Decimal(1).scaleb(-places))


def round_significant(value: float, digits: int) -> Decimal:
    return round_places(value, digits - 1 - Decimal(repr(denoise(value))).adjusted())
