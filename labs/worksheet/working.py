"""A step written out: symbols = numbers = result, each line true of the numbers in it."""

import math
import re

from django.utils.translation import gettext as _

from labs.worksheet.display import NO_VALUE, with_unit
from labs.worksheet.expressions import (
    MOST_EXTRA_DIGITS,
    Expr,
    Pen,
    Signs,
    UnwritableError,
    write_text,
)
from labs.worksheet.kinds import Number
from labs.worksheet.places import places_of
from labs.worksheet.policy import Policy
from labs.worksheet.quantities import Step
from labs.worksheet.readback import read_back
from labs.worksheet.sheet import Row, UnknownError
from labs.worksheet.shown import show_operand, show_result
from labs.worksheet.tex import LOWERED

_NUMBER = re.compile(r"−?\d+(?:[.,](\d+))?(?:·10([⁻⁰¹²³⁴-⁹]+))?(?:[°′″]|rad)?")


def written(formula: Expr, row: Row, *, numbers: bool = False) -> str:
    """The formula as it applies in `row`; empty where it has no written form there.

    In numbers, a comparison has the sign that holds.
    """
    return _write(formula, Pen(row, numbers, signs=Signs.HOLDING if numbers else Signs.REQUIRED))


def working(step: Step, row: Row, *, checks_answers: bool = True) -> str:
    """TeX for a step. A verdict gives its relation in symbols, then in numbers.

    Unless `checks_answers`, the line of an answered step is the same whatever the answer was, and
    stops short of the result. `remark_on` gives the answer wherever the line does not.
    """
    is_open = _is_answered(step, row) and not checks_answers
    if not isinstance(step.kind, Number):
        return _verdict(step, row, is_open)
    symbols, numbers, result = written(step.formula, row), *_numbers_and_result(step, row, is_open)
    sides = [side for side in dict.fromkeys((str(step.symbol), symbols, numbers)) if side]
    # A lone number is the result over again, or one that the student is to find.
    sides = [side for side in sides if not _NUMBER.fullmatch(side)]
    if not result:
        return " = ".join(sides) if sides != [str(step.symbol)] else ""
    unit = with_unit("", step.unit) if result != NO_VALUE else ""
    return " = ".join([*sides, result + (write_text(unit).text if unit else "")])


def remark_on(step: Step, row: Row, *, checks_answers: bool = True) -> str:
    """Words that give a student's answer as their own; none where the working bears it out."""
    if not _is_answered(step, row):
        return ""
    answer, worked = row.get(step), _worked(step, row)
    shown = show_operand(step, row)
    if isinstance(step.kind, Number):
        if checks_answers and _numbers_and_result(step, row, is_open=False)[1] == shown:
            return ""
        shown = with_unit(shown, step.unit)
    elif checks_answers and answer == worked:
        return ""
    if checks_answers and not _is_near(step, row, answer, worked):
        return _("the student's answer, %s, does not follow from the working") % shown
    return _("the student's answer is %s") % shown


def _write(formula: Expr, pen: Pen) -> str:
    try:
        text = formula.write(pen).text
    except (UnwritableError, UnknownError, ArithmeticError, ValueError):
        return ""
    return "" if pen.numbers and NO_VALUE in text else text


def _is_answered(step: Step, row: Row) -> bool:
    return step.path(row.number) in row.sheet.answers


def _worked(step: Step, row: Row) -> object:
    """What the step's formula gives from the values on this sheet."""
    outcome = row.sheet.outcome(step, row.number)
    return outcome.value if outcome.known else None


def _is_near(step: Step, row: Row, answer: object, worked: object) -> bool:
    """An answer worked from longer values than were written down is not a wrong one."""
    place = places_of(row.sheet).get(step.path(row.number))
    values = (worked, _worked(step, row.sheet.truth.row(row.number)))
    is_right = any(Policy().matches(step, answer, value, place) for value in values)
    return is_right or (step.also_right is not None and answer in (row.get(step.also_right) or ()))


def _verdict(step: Step, row: Row, is_open: bool) -> str:
    if is_open:
        symbols = written(step.formula, row)
        numbers = _write(step.formula, Pen(row, numbers=True, signs=Signs.OPEN))
        symbols = symbols and write_text(_("condition:") + "\u00a0").text + symbols
    else:
        symbols = _write(step.formula, Pen(row, signs=Signs.HOLDING))
        numbers = written(step.formula, row, numbers=True)
    return r"; \quad ".join(dict.fromkeys(filter(None, (symbols, numbers))))


def _numbers_and_result(step: Step, row: Row, is_open: bool) -> tuple[str, str]:
    worked = _worked(step, row)
    if not isinstance(worked, int | float):
        return "", "" if _is_answered(step, row) else row.show(step)
    result = show_result(step, row, worked)
    if _is_answered(step, row) and not is_open:
        answer = show_operand(step, row)
        numbers = _numbers_giving(answer, step, row)
        is_legible = numbers and read_back(numbers) is not None
        # Short operands must not lend themselves to a wrong answer.
        if _comes_to(worked, answer) or (is_legible and _is_near(step, row, row[step], worked)):
            return numbers, answer
        # The student kept more digits on the calculator than they wrote down.
        truth = row.sheet.truth.row(row.number)
        true = _worked(step, truth)
        if isinstance(true, int | float) and _comes_to(true, answer):
            numbers = _numbers_giving(answer, step, truth)
            if numbers and _is_near(step, row, row[step], true):
                return numbers, answer
    return _numbers_giving(result, step, row), "" if is_open else result


def _numbers_giving(result: str, step: Step, row: Row) -> str:
    """The formula in the shortest numbers that give `result`; empty if none do."""
    for extra in range(MOST_EXTRA_DIGITS + 1):
        numbers = _write(step.formula, Pen(row, numbers=True, extra=extra))
        value = read_back(numbers, step.unit.code)
        if value is None or _comes_to(value, result):
            return numbers
    return ""


def _comes_to(value: float, shown: str) -> bool:
    """To less than one unit of the last digit shown."""
    number, printed = _NUMBER.fullmatch(shown), read_back(shown)
    if number is None or printed is None:
        return True
    power = int((number[2] or "0").translate(LOWERED).replace("−", "-"))
    return abs(value - printed) < 0.999 * math.pow(10, power - len(number[1] or ""))
