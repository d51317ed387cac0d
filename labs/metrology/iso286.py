"""Limits of sizes to 500 mm by ISO 286-1, from a designation such as 12m6 or Ø40 H7."""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum

from labs.metrology.iso286_tables import FUNDAMENTAL, J_CLASSES, TOLERANCES, Column

LARGEST_SIZE = 500
GRADES = ("01", *map(str, range(19)))
LETTERS = frozenset({*FUNDAMENTAL, "j", "js"})

_LONGEST_TEXT = 60
_LOOK_ALIKES = str.maketrans("АВСЕНКМРТУХавсенкмртух", "ABCEHKMPTYXabcehkmptyx")
_DESIGNATION = re.compile(
    r"[Øø⌀∅Фф]? ?(?P<size>[0-9]+(?:[.,][0-9]+)?) ?(?P<letters>[^\W\d_]{1,2}) ?(?P<grade>[0-9]{1,2})"
)


class Reason(Enum):
    NOT_A_DESIGNATION = "not a size with a tolerance class"
    UNKNOWN_CLASS = "no such tolerance class"
    SIZE_OUT_OF_RANGE = "the size is out of range"
    NOT_FOR_THIS_SIZE = "the class is not defined for this size"


class ToleranceError(ValueError):
    def __init__(self, reason: Reason) -> None:
        super().__init__(reason.value)
        self.reason = reason


@dataclass(frozen=True)
class TolerancedSize:
    """A nominal size with its class and limit deviations, in millimetres."""

    nominal: Decimal
    tolerance_class: str
    upper: Decimal
    lower: Decimal

    @property
    def largest(self) -> Decimal:
        return self.nominal + self.upper

    @property
    def smallest(self) -> Decimal:
        return self.nominal + self.lower

    @property
    def tolerance(self) -> Decimal:
        return self.upper - self.lower


def parse(text: str) -> TolerancedSize:
    """A designation as people type it: Ø, spaces, a decimal comma, Cyrillic look-alikes."""
    if len(text) > _LONGEST_TEXT:
        raise ToleranceError(Reason.NOT_A_DESIGNATION)
    visible = "".join(c for c in text if unicodedata.category(c) != "Cf")
    match = _DESIGNATION.fullmatch(" ".join(visible.split()))
    if not match:
        raise ToleranceError(Reason.NOT_A_DESIGNATION)
    letters = match["letters"].translate(_LOOK_ALIKES)
    # Older drawings write a hole's JS as Js.
    letters = letters.upper() if letters.istitle() else letters
    return limits(Decimal(match["size"].replace(",", ".")), letters, match["grade"])


def limits(size: Decimal, letters: str, grade: str) -> TolerancedSize:
    """Capital letters are a hole's, small ones a shaft's. The grade is text: 01 is not 1."""
    name = letters + grade
    known = letters.lower() in LETTERS and (letters.islower() or letters.isupper())
    if not known or (letters in ("j", "J") and name not in J_CLASSES):
        raise ToleranceError(Reason.UNKNOWN_CLASS)
    width = _tolerance(size, grade)
    rank = GRADES.index(grade) - 1
    if size <= 1 and (letters.lower() in ("a", "b") or (letters == "N" and rank > 8)):
        raise ToleranceError(Reason.NOT_FOR_THIS_SIZE)
    if letters.lower() == "js":
        upper = width / 2
    elif letters in ("j", "J"):
        upper = _look_up(J_CLASSES[name], size) + (width if letters == "j" else 0)
    elif letters.lower() <= "h":
        clearance = _look_up(FUNDAMENTAL[letters.lower()], size)
        upper = -clearance if letters.islower() else clearance + width
    elif letters.islower():
        on_nominal = letters == "k" and not 4 <= rank <= 7
        upper = width + (0 if on_nominal else _look_up(FUNDAMENTAL[letters], size))
    else:
        upper = _upper_of_tight_hole(size, letters, rank)
    return TolerancedSize(size, name, upper / 1000, (upper - width) / 1000)


def standard_tolerance(size: Decimal, grade: str) -> Decimal:
    """IT of a grade, in millimetres."""
    return _tolerance(size, grade) / 1000


def _tolerance(size: Decimal, grade: str) -> Decimal:
    if grade not in GRADES:
        raise ToleranceError(Reason.UNKNOWN_CLASS)
    if not 0 < size <= LARGEST_SIZE:
        raise ToleranceError(Reason.SIZE_OUT_OF_RANGE)
    if grade in TOLERANCES:
        return _look_up(TOLERANCES[grade], size)
    # IT14 and coarser are not meant for sizes to 1 mm, but drawings do carry 1h14, so it is read.
    return 10 * _tolerance(size, str(int(grade) - 5))


def _upper_of_tight_hole(size: Decimal, letters: str, rank: int) -> Decimal:
    """K to ZC mirror the shafts' zones. Fine grades add Δ, so that P7/h6 fits as H7/p6 does."""
    mirrored = -_look_up(FUNDAMENTAL[letters.lower()], size)
    if size <= 3:
        return mirrored
    if rank > (8 if letters in ("K", "M", "N") else 7):
        if letters == "K":
            raise ToleranceError(Reason.NOT_FOR_THIS_SIZE)
        return Decimal(0) if letters == "N" else mirrored
    if rank < 3:  # The standard has no Δ for the gauge grades.
        raise ToleranceError(Reason.NOT_FOR_THIS_SIZE)
    if (letters, rank) == ("M", 6) and 250 < size <= 315:  # Its one exception to the rule.
        return Decimal(-9)
    return mirrored + _tolerance(size, str(rank)) - _tolerance(size, str(rank - 1))


def _look_up(column: Column, size: Decimal) -> Decimal:
    value = next(value for bound, value in column.items() if size <= bound)
    if value is None:
        raise ToleranceError(Reason.NOT_FOR_THIS_SIZE)
    return value
