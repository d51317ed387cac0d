"""A step written out: symbols = numbers = result."""

from labs.worksheet.display import NO_VALUE, with_unit
from labs.worksheet.expressions import Expr, Pen, UnwritableError, write_text
from labs.worksheet.kinds import Number
from labs.worksheet.quantities import Step
from labs.worksheet.sheet import Row, UnknownError


def written(formula: Expr, row: Row, *, numbers: bool = False) -> str:
    """The formula as it applies in `row`; empty where it has no written form there."""
    try:
        return formula.write(Pen(row, numbers)).text
    except (UnwritableError, UnknownError, ArithmeticError, ValueError):
        return ""


def working(step: Step, row: Row) -> str:
    """TeX for a step. A verdict gives its condition in symbols, then in numbers."""
    symbols, numbers = written(step.formula, row), written(step.formula, row, numbers=True)
    if NO_VALUE in numbers:
        numbers = ""
    if not isinstance(step.kind, Number):
        return r"; \quad ".join(dict.fromkeys(filter(None, (symbols, numbers))))
    shown = row.show(step)
    sides = [s for s in dict.fromkeys((str(step.symbol), symbols, numbers)) if s and s != shown]
    unit = with_unit("", step.unit) if shown != NO_VALUE else ""
    return " = ".join([*sides, shown + (write_text(unit).text if unit else "")])
