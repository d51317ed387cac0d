"""The functions that formulas are built from. Angles are in degrees."""

import math
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from labs.worksheet.expressions import (
    Binding,
    Comparison,
    Constant,
    Expr,
    Operand,
    Operation,
    Pen,
    Tex,
    as_expr,
)
from labs.worksheet.precision import add, denoise
from labs.worksheet.quantities import Listed

if TYPE_CHECKING:
    from labs.worksheet.sheet import Row

pi = Constant(math.pi, "π")


def degrees(value: float) -> Expr:
    """A constant angle, written with its degree sign."""
    return Constant(value, f"{value:g}°")


def sqrt(x: Operand) -> Expr:
    return Operation(math.sqrt, lambda a: Tex(rf"\sqrt{{{a.text}}}", Binding.POWER), x)


def floor(x: Operand) -> Expr:
    return Operation(
        lambda a: math.floor(denoise(a) + 1e-9), lambda a: Tex(rf"\left⌊{a.text}\right⌋"), x
    )


def within(x: Operand, low: Operand, high: Operand) -> Expr:
    return Comparison("≤", low, x, high).spanning(low, x, high)


def near(x: Expr, target: Operand, slack: Operand) -> Expr:
    return (abs(x - target) <= slack).spanning(as_expr(target) - slack, x, as_expr(target) + slack)


class Trigonometry(Operation):
    def __init__(self, name: str, compute: Callable[[float, float], float], x: Operand) -> None:
        super().__init__(compute, lambda a: Tex(rf"\{name}{_argument(a)}", Binding.PRODUCT), x)

    def evaluate(self, row: "Row") -> Any:
        value = self.operands()[0].evaluate(row)
        radians_per_unit = 1.0 if row.in_radians else math.pi / 180
        return None if value is None else self.compute(value, radians_per_unit)


def _argument(a: Tex) -> str:
    return f" {a.text}" if a.binding >= Binding.POWER else rf"\left({a.slashed or a.text}\right)"


def _snap(value: float) -> float:
    return 0.0 if abs(value) < 1e-14 else value


def sin(x: Operand) -> Expr:
    return Trigonometry("sin", lambda a, scale: _snap(math.sin(a * scale)), x)


def cos(x: Operand) -> Expr:
    return Trigonometry("cos", lambda a, scale: _snap(math.cos(a * scale)), x)


def tan(x: Operand) -> Expr:
    return Trigonometry("tan", lambda a, s: _snap(math.sin(a * s)) / _snap(math.cos(a * s)), x)


def atan(x: Operand) -> Expr:
    return Trigonometry("arctan", lambda a, scale: math.atan(a) / scale, x)


class Aggregate(Operation):
    """A function of many numbers: single ones, lists of repeats, and `column()`s."""

    def evaluate(self, row: "Row") -> Any:
        values: list[Any] = []
        for operand in self.operands():
            value = operand.evaluate(row)
            if value is None:
                return None
            values += value if isinstance(value, list) else [value]
        return self.compute(values)

    def write(self, pen: Pen) -> Tex:
        pieces: list[Tex] = []
        lists = False
        for operand in self.operands():
            items = operand.write_items(pen) if isinstance(operand, Listed) else None
            lists = lists or (items is not None and not pen.numbers)
            pieces += [operand.write(pen)] if items is None else items
        return self.writer(pieces, lists)


def _call(name: str) -> Callable[[list[Tex], bool], Tex]:
    return lambda items, _: Tex(rf"\{name}\left({'; '.join(i.text for i in items)}\right)")


def _write_total(items: list[Tex], lists: bool) -> Tex:
    terms = [i.inside(Binding.PRODUCT) for i in items]
    return Tex(("Σ" if lists else "") + " + ".join(terms), Binding.SUM)


def _write_rss(items: list[Tex], lists: bool) -> Tex:
    squares = [Tex(f"{item.inside(Binding.ATOM)}^2") for item in items]
    return Tex(rf"\sqrt{{{_write_total(squares, lists).text}}}", Binding.POWER)


def _write_mean(items: list[Tex], lists: bool) -> Tex:
    count = "n" if lists or any(item.text == "…" for item in items) else len(items)
    return Tex(rf"\frac{{{_write_total(items, lists).text}}}{{{count}}}", Binding.FRACTION)


def least(*terms: Operand) -> Expr:
    return Aggregate(min, _call("min"), *terms)


def greatest(*terms: Operand) -> Expr:
    return Aggregate(max, _call("max"), *terms)


def spread(*terms: Operand) -> Expr:
    """The range: greatest less least."""
    return greatest(*terms) - least(*terms)


def total(*terms: Operand) -> Expr:
    return Aggregate(add, _write_total, *terms)


def mean(*terms: Operand) -> Expr:
    return Aggregate(lambda values: add(values) / len(values), _write_mean, *terms)


def rss(*terms: Operand) -> Expr:
    """The root of the sum of squares."""
    return Aggregate(lambda values: math.hypot(*values), _write_rss, *terms)


def every(verdicts: Expr) -> Expr:
    """Whether all of a `column()` of verdicts hold."""
    return as_expr(lambda row: all(verdicts.evaluate(row)))


class Cases(Expr):
    """The branch that a choice selects. Only that branch is worked and written."""

    def __init__(self, selector: Expr, branches: Mapping[Any, Operand]) -> None:
        self.selector = selector
        self.branches = {key: as_expr(branch) for key, branch in branches.items()}

    def operands(self) -> tuple[Expr, ...]:
        return self.selector, *self.branches.values()

    def _branch(self, row: "Row") -> Expr:
        return self.branches.get(self.selector.evaluate(row), Constant(None))

    def evaluate(self, row: "Row") -> Any:
        return self._branch(row).evaluate(row)

    def write(self, pen: Pen) -> Tex:
        return self._branch(pen.row).write(pen)


def cases(selector: Expr, branches: Mapping[Any, Operand]) -> Expr:
    """A formula for each option of a choice; under any other option the result does not apply."""
    return Cases(selector, branches)


def where(condition: Operand, then: Operand, otherwise: Operand = None) -> Expr:
    return Cases(as_expr(condition), {True: then, False: otherwise})


def step_table(x: Expr, values_up_to: Mapping[float, float]) -> Expr:
    """A handbook table: the value for the first bound that `x` does not pass."""
    looked_up: Operand = None
    for bound, value in sorted(values_up_to.items(), reverse=True):
        looked_up = where(x <= bound, value, looked_up)
    return as_expr(looked_up)
