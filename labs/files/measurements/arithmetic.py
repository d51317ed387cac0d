"""Knowing a mean, a sum or a spread by its arithmetic, where no title says so."""

import statistics
from collections.abc import Callable, Sequence
from decimal import Decimal
from enum import IntEnum

# Readings, and the number that stands after them.
Case = tuple[Sequence[Decimal], Decimal]
_FORMULAS: list[Callable[[Sequence[Decimal]], Decimal]] = [
    lambda values: sum(values, Decimal()) / len(values),
    lambda values: sum(values, Decimal()),
    lambda values: max(values) - min(values),
    statistics.stdev,
]


class Derived(IntEnum):
    NO = 0
    # It fits, as a reading may by chance.
    PERHAPS = 1
    YES = 2


def _decimals(value: Decimal) -> int:
    return max(0, -int(value.as_tuple().exponent))


def _fits(exact: Decimal, case: Case, *, may_be_coarser: bool) -> bool:
    readings, value = case
    places = _decimals(value) if may_be_coarser else max(map(_decimals, [*readings, value]))
    half, excess = Decimal(5).scaleb(-min(places, 9) - 1), abs(value) - abs(exact)
    return value * exact >= 0 and -half < excess <= half


def how_derived(cases: Sequence[Case], *, is_set_apart: bool = False, enough: int = 2) -> Derived:
    """`is_set_apart`: the layout already hints at it, so any fit will do. Else `enough` must fit."""
    cases = [case for case in cases if len(case[0]) > 1]
    best = Derived.NO
    for formula in _FORMULAS if cases else []:
        fitting = [c for c in cases if _fits(formula(c[0]), c, may_be_coarser=is_set_apart)]
        # One in four may be a slip of the person who worked it out.
        if 4 * len(fitting) < 3 * len(cases):
            continue
        telling = [case for case in fitting if len(set(case[0])) > 1]
        is_finer = any(_decimals(value) > max(map(_decimals, of)) + 1 for of, value in telling)
        if is_set_apart or is_finer or len(telling) >= enough:
            return Derived.YES
        if telling:
            best = Derived.PERHAPS
    return best
