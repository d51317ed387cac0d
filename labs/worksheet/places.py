"""A step's place: the last digit worth writing, counted in decimals (−1 for tens)."""

import math
import re
from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache
from typing import Any

from labs.worksheet.dependence import Dependence
from labs.worksheet.expressions import as_expr
from labs.worksheet.kinds import Number
from labs.worksheet.numbers import NumberError, split_measure, split_series
from labs.worksheet.precision import add, at_most, denoise
from labs.worksheet.quantities import Input, Step
from labs.worksheet.sheet import Sheet
from labs.worksheet.units import Unit

# A spreadsheet's 23.930000000000003 was not measured that finely.
MOST_EXTRA_DECIMALS, MOST_TYPED_DIGITS = 4, 12


@lru_cache(maxsize=4096)
def decimals_of(value: float) -> int:
    """0.25 has 2, and 1200 has −2."""
    return -int(Decimal(repr(denoise(value))).normalize().as_tuple().exponent)


@lru_cache(maxsize=4096)
def first_digit(value: float | Decimal) -> int:
    """The place of a number's first significant digit."""
    return -Decimal(repr(denoise(float(value)))).adjusted()


def place_for(value: float, place: int) -> int:
    """Where a value would round to zero, its place is its first significant digit."""
    return first_digit(value) if value and at_most(abs(value), 10**-place / 2) else place


def is_rounded(answer: float, value: float, place: int) -> bool:
    """To that place or a finer one. An exact half may go either way."""
    if not answer or not value:
        return answer == value
    if at_most(abs(value), 10**-place / 2) and math.isclose(answer, 2 * value):
        # Exactly half a place, rounded up.
        return decimals_of(answer) == place
    kept = max(place_for(value, place), decimals_of(answer))
    return at_most(abs(add((answer, -value))), 10**-kept / 2)


def is_too_rough(answer: float, value: float, place: int) -> bool:
    """Whether an answer is the value cut off, or rounded to a coarser place."""
    # A zero was most likely written to hundredths, or to one digit too few.
    kept = decimals_of(answer) if answer else min(place, max(place - 1, 2))
    short_by = add((abs(value), -abs(answer)))
    is_cut = 0 < short_by < 10**-kept and not at_most(10**-kept, short_by)
    return answer * value >= 0 and (is_cut or at_most(abs(short_by), 10**-kept / 2))


def places_of(sheet: Sheet) -> dict[str, int]:
    """By path, for each step that declares one. They come from the inputs, never from answers."""
    truth = sheet.truth
    if truth.places is None:
        truth.places = dict(_find_places(truth))
    return truth.places


def _find_places(sheet: Sheet) -> Iterator[tuple[str, int]]:
    dependence = Dependence(sheet)
    typed: dict[tuple[Input, int, Unit], int | None] = {}
    for step, row in sheet.cells():
        if not isinstance(step, Step) or step.place is None or not isinstance(step.kind, Number):
            continue
        declared = row.get(as_expr(step.place))
        if not declared or declared < 0:
            continue
        place = first_digit(declared)
        finest = place
        for cell, number in dependence.measured(step, row.number):
            # A cell that was refused may hold text of any length.
            if cell.unit.dimension == step.unit.dimension and sheet.outcome(cell, number).known:
                if (key := (cell, number, step.unit)) not in typed:
                    last = _finest_typed(cell, sheet.entries.raw(cell, number))
                    typed[key] = first_digit(cell.unit.convert(last, step.unit)) if last else None
                if (decimals := typed[key]) is not None:
                    finest = max(finest, decimals)
        yield step.path(row.number), min(finest, place + MOST_EXTRA_DECIMALS)


def _finest_typed(cell: Input, raw: Any) -> Decimal | None:
    """One unit of the last digit that was typed, in the cell's unit. Choices and texts have none."""
    if cell.kind.is_verdict or not isinstance(getattr(cell.kind, "item", cell.kind), Number):
        return None
    digits = (_last_digit(cell, text) for text in _readings(raw))
    return min(filter(None, digits), default=None)


@lru_cache(maxsize=8192)
def _last_digit(cell: Input, text: str) -> Decimal | None:
    try:
        value, unit = split_measure(text)
    except NumberError:
        return None
    if len(value.as_tuple().digits) > MOST_TYPED_DIGITS:
        value = Decimal(repr(denoise(float(value))))
    if unit is not None and unit.dimension != cell.unit.dimension:
        return None
    return (unit or cell.unit).convert(Decimal(1).scaleb(int(value.as_tuple().exponent)), cell.unit)


def _readings(raw: Any) -> Iterator[str]:
    if isinstance(raw, list | tuple):
        for item in raw:
            yield from _readings(item)
    elif isinstance(raw, str):
        # A plus joins a reading to its gauge blocks.
        for line in re.sub(r"(?<=\d)\s*\+", ";", raw).splitlines():
            yield from split_series(line)
    elif isinstance(raw, int | float):
        # JSON's 5.0 says no more than 5.
        yield repr(raw).removesuffix(".0")
