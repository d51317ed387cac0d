"""Arithmetic in an answer: numbers only, and no units."""

import math
import re
from functools import lru_cache
from typing import Any

from django.utils.translation import gettext as _

from labs.worksheet.declaration import Worksheet
from labs.worksheet.entries import Entries
from labs.worksheet.formulas.building import Builder
from labs.worksheet.formulas.syntax import FormulaError, parse_formula
from labs.worksheet.kinds import Kind, Number, UnreadableError
from labs.worksheet.numbers import LARGEST_EXPONENT, Fault, NumberError, split_measure
from labs.worksheet.precision import denoise
from labs.worksheet.sheet import Sheet

# A sign that no plain number has, be it ever so misspelt.
_ARITHMETIC = re.compile(r"^\s*=|[*/^(√·×⋅∙÷π²³]|[\d)]\s*[-−–—+]\s*[\d(.,]|\bpi\b", re.IGNORECASE)


def read_answer(kind: Kind, raw: Any) -> Any:
    """As the cell's own kind reads it, or else as a formula."""
    try:
        return kind.read(raw)
    except UnreadableError:
        if not (isinstance(kind, Number) and isinstance(raw, str) and is_arithmetic(raw)):
            raise
    return kind.check(work_out(raw))


def is_arithmetic(text: str) -> bool:
    """Not a number such as 2·10^3, nor one that is refused for its unit or its size."""
    try:
        split_measure(text)
    except NumberError as error:
        return error.fault is Fault.NOT_A_NUMBER and bool(_ARITHMETIC.search(text))
    return False


@lru_cache(maxsize=4096)
def work_out(text: str) -> float:
    """Kept, since a sheet reads all its answers again at every save. A refusal is not kept."""
    try:
        formula = Builder().wanted(parse_formula(text))
        value = float(Sheet(Worksheet(), Entries())[formula])
        if not math.isfinite(value) or (value and abs(math.log10(abs(value))) > LARGEST_EXPONENT):
            raise OverflowError
    except FormulaError as error:
        raise UnreadableError(str(error)) from None
    except ZeroDivisionError:
        raise UnreadableError(_("These values lead to a division by zero.")) from None
    except (ArithmeticError, ValueError):
        raise UnreadableError(_("This cannot be worked out from these values.")) from None
    return denoise(value)
