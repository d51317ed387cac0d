"""The signs of comparison: what each means, and which of them a pair of values bears out."""

import math
import operator
from collections.abc import Callable
from typing import Any

from labs.worksheet.precision import at_most

HOLDS: dict[str, Callable[[Any, Any], bool]] = {
    "≤": at_most,
    "≥": lambda a, b: at_most(b, a),
    "<": lambda a, b: not at_most(b, a),
    ">": lambda a, b: not at_most(a, b),
    "=": operator.eq,
    "≠": operator.ne,
}
_OPPOSITE = {"≤": ">", "≥": "<", "<": "≥", ">": "≤", "=": "≠", "≠": "="}


def sign_that_holds(sign: str, left: Any, right: Any) -> str:
    return sign if HOLDS[sign](left, right) else _OPPOSITE[sign]


def looks_the_same(sign: str, real: tuple[Any, Any], printed: tuple[Any, Any]) -> bool:
    """Whether rounding has neither turned a relation round nor made its unequal sides equal."""
    if None in printed:
        return True
    if any(map(math.isnan, printed)):
        return False
    if HOLDS["<"](*real) or HOLDS[">"](*real):
        return HOLDS["<" if real[0] < real[1] else ">"](*printed)
    return HOLDS[sign_that_holds(sign, *real)](*printed)
