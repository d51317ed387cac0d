"""Formulas: trees that can both work a value out and write themselves down."""

import math
import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from enum import Enum, IntEnum, auto
from itertools import pairwise
from typing import TYPE_CHECKING, Any, Union

from labs.worksheet.display import format_number
from labs.worksheet.precision import add
from labs.worksheet.readback import read_back
from labs.worksheet.relations import HOLDS, looks_the_same, sign_that_holds

if TYPE_CHECKING:
    from labs.worksheet.sheet import Row

MOST_EXTRA_DIGITS = 9


class Binding(IntEnum):
    """How tightly a written piece holds together, which decides where brackets go."""

    LOGIC = 0
    SUM = 1
    PRODUCT = 2
    FRACTION = 3
    POWER = 4
    ATOM = 5


@dataclass(frozen=True)
class Tex:
    text: str
    binding: Binding = Binding.ATOM
    # A simple fraction has a one-line form, for use inside another fraction or a function.
    slashed: str = ""

    def inside(self, binding: Binding) -> str:
        return self.text if self.binding >= binding else rf"\left({self.text}\right)"


class Signs(Enum):
    """What stands between the sides of a comparison."""

    REQUIRED = auto()
    HOLDING = auto()
    OPEN = auto()


@dataclass(frozen=True)
class Pen:
    """How to write a formula: as it applies to `row`, in symbols or in that row's numbers.

    `extra` asks for that many more digits of each rounded number.
    """

    row: "Row"
    numbers: bool = False
    extra: int = 0
    signs: Signs = Signs.REQUIRED

    def at(self, number: int) -> "Pen":
        """The same pen in another row."""
        return replace(self, row=self.row.sheet.row(number))


Operand = Union["Expr", float, str, None, Callable[["Row"], Any]]


class Expr:
    """A formula. An operand that does not apply (None) makes the result not apply."""

    # For a comparison: its lower bound, value and upper bound, which let a limit be plotted.
    span: tuple[Operand, Operand, Operand] | None = None

    def evaluate(self, row: "Row") -> Any:
        raise NotImplementedError

    def spanning(self, low: Operand, value: Operand, high: Operand) -> "Expr":
        self.span = low, value, high
        return self

    def write(self, pen: Pen) -> Tex:
        raise NotImplementedError

    def operands(self) -> tuple["Expr", ...]:
        return ()

    def walk(self) -> Iterator["Expr"]:
        yield self
        for operand in self.operands():
            yield from operand.walk()

    def __bool__(self) -> bool:
        raise TypeError("A formula has no truth value: use &, |, ~ or where().")

    def __add__(self, other: Operand) -> "Expr":
        return Operation(lambda a, b: add((a, b)), _write_sum, self, other)

    def __sub__(self, other: Operand) -> "Expr":
        return Operation(lambda a, b: add((a, -b)), _write_difference, self, other)

    def __mul__(self, other: Operand) -> "Expr":
        return Operation(operator.mul, _write_product, self, other)

    def __truediv__(self, other: Operand) -> "Expr":
        return Operation(operator.truediv, _write_fraction, self, other)

    def __pow__(self, other: Operand) -> "Expr":
        return Operation(math.pow, _write_power, self, other)

    def __radd__(self, other: float) -> "Expr":
        return as_expr(other) + self

    def __rsub__(self, other: float) -> "Expr":
        return as_expr(other) - self

    def __rmul__(self, other: float) -> "Expr":
        return as_expr(other) * self

    def __rtruediv__(self, other: float) -> "Expr":
        return as_expr(other) / self

    def __neg__(self) -> "Expr":
        return Operation(
            operator.neg, lambda a: Tex(f"−{a.inside(Binding.PRODUCT)}", Binding.SUM), self
        )

    def __abs__(self) -> "Expr":
        return Operation(abs, lambda a: Tex(rf"\left|{a.text}\right|"), self)

    def __le__(self, other: Operand) -> "Expr":
        return Comparison("≤", self, other).spanning(0, self, other)

    def __ge__(self, other: Operand) -> "Expr":
        return Comparison("≥", self, other)

    def __lt__(self, other: Operand) -> "Expr":
        return Comparison("<", self, other)

    def __gt__(self, other: Operand) -> "Expr":
        return Comparison(">", self, other)

    def __and__(self, other: Operand) -> "Expr":
        return Logic(self, as_expr(other), settled_by=False)

    def __or__(self, other: Operand) -> "Expr":
        return Logic(self, as_expr(other), settled_by=True)

    def __invert__(self) -> "Expr":
        return Negation(self)

    def equals(self, other: Operand) -> "Expr":
        return Comparison("=", self, other)

    def one_of(self, *options: str) -> "Expr":
        return Computed(lambda row: self.evaluate(row) in options)

    @property
    def is_set(self) -> "Expr":
        """Whether an optional value was entered, or a result applies."""
        return Computed(lambda row: self.evaluate(row) is not None)


class Constant(Expr):
    def __init__(self, value: Any, symbol: str = "") -> None:
        self.value, self.symbol = value, symbol

    def evaluate(self, row: "Row") -> Any:
        return self.value

    def write(self, pen: Pen) -> Tex:
        if self.symbol:
            return Tex(self.symbol)
        if isinstance(self.value, int | float):
            return write_number(format_number(self.value, digits=9 + pen.extra))
        return write_text(str(self.value))


class Operation(Expr):
    def __init__(
        self, compute: Callable[..., Any], writer: Callable[..., Tex], *operands: Operand
    ) -> None:
        self.compute, self.writer = compute, writer
        self._operands = tuple(map(as_expr, operands))

    def operands(self) -> tuple[Expr, ...]:
        return self._operands

    def evaluate(self, row: "Row") -> Any:
        values = [operand.evaluate(row) for operand in self._operands]
        return None if None in values else self.compute(*values)

    def write(self, pen: Pen) -> Tex:
        return self.writer(*(operand.write(pen) for operand in self._operands))


class Comparison(Operation):
    """Two or more sides with one sign between them."""

    def __init__(self, sign: str, *sides: Operand) -> None:
        holds = HOLDS[sign]
        super().__init__(lambda *v: all(map(holds, v, v[1:])), relation(sign), *sides)
        self.sign = sign

    def write(self, pen: Pen) -> Tex:
        if pen.signs is Signs.REQUIRED:
            return super().write(pen)
        values = [side.evaluate(pen.row) for side in self.operands()]
        if None in values:
            raise UnwritableError
        text, *others = self._sides(pen, values)
        for pair, side in zip(pairwise(values), others, strict=True):
            is_open = pen.signs is Signs.OPEN
            sign = write_text(" ? ").text if is_open else sign_that_holds(self.sign, *pair)
            text += f" {sign} {side}"
        return Tex(text, Binding.LOGIC)

    def _sides(self, pen: Pen, values: list[Any]) -> list[str]:
        """In the shortest numbers that compare as the values do."""
        for extra in range(pen.extra, MOST_EXTRA_DIGITS + 1):
            sides = [side.write(replace(pen, extra=extra)).text for side in self.operands()]
            if not pen.numbers or not all(isinstance(value, int | float) for value in values):
                return sides
            pairs = zip(pairwise(values), pairwise(map(read_back, sides)), strict=True)
            if all(looks_the_same(self.sign, real, printed) for real, printed in pairs):
                return sides
        raise UnwritableError


class Negation(Operation):
    def __init__(self, condition: Expr) -> None:
        super().__init__(operator.not_, lambda a: Tex(f"¬{a.inside(Binding.ATOM)}"), condition)

    def write(self, pen: Pen) -> Tex:
        inner = self.operands()[0].write(pen)
        # What holds is the same, whichever way the condition was put.
        is_fact = pen.signs is not Signs.REQUIRED and inner.binding is Binding.LOGIC
        return inner if is_fact else self.writer(inner)


class Logic(Expr):
    """And, or. The right side is not worked once the left settles it."""

    def __init__(self, left: Expr, right: Expr, settled_by: bool) -> None:
        self.left, self.right, self.settled_by = left, right, settled_by

    def operands(self) -> tuple[Expr, ...]:
        return self.left, self.right

    def evaluate(self, row: "Row") -> Any:
        left = self.left.evaluate(row)
        return left if left is None or bool(left) == self.settled_by else self.right.evaluate(row)

    def write(self, pen: Pen) -> Tex:
        sides = [side.write(pen) for side in self.operands()]
        are_facts = pen.signs is Signs.HOLDING and all(s.binding is Binding.LOGIC for s in sides)
        if self.settled_by and not are_facts:
            return Tex(r" \or ".join(side.text for side in sides), Binding.LOGIC)
        texts = (s.inside(Binding.SUM) if r"\or " in s.text else s.text for s in sides)
        return Tex(r" \and ".join(texts), Binding.LOGIC)


class UnwritableError(Exception):
    """The formula holds an algorithm with no written form."""


class Computed(Expr):
    """A plain function of the row. `written(pen)` may give its TeX, in symbols or numbers."""

    def __init__(
        self, function: Callable[["Row"], Any], written: Callable[[Pen], str] | None = None
    ) -> None:
        self.function, self.written = function, written

    def evaluate(self, row: "Row") -> Any:
        return self.function(row)

    def write(self, pen: Pen) -> Tex:
        if self.written is None:
            raise UnwritableError
        return Tex(self.written(pen), Binding.SUM)


def as_expr(operand: Operand) -> Expr:
    if isinstance(operand, Expr):
        return operand
    return Computed(operand) if callable(operand) else Constant(operand)


def write_number(text: str) -> Tex:
    if text.startswith("−"):
        return Tex(text, Binding.SUM)
    return Tex(text, Binding.PRODUCT if "·" in text else Binding.ATOM)


def write_text(text: str) -> Tex:
    """Anyone's text, which stays text inside a formula."""
    escaped = "".join(f"\\{c}" if c in "\\{}" else c for c in text)
    return Tex(rf"\text{{{escaped}}}")


def relation(sign: str) -> Callable[..., Tex]:
    return lambda *sides: Tex(f" {sign} ".join(side.text for side in sides), Binding.LOGIC)


def _write_sum(a: Tex, b: Tex) -> Tex:
    right = b.inside(Binding.PRODUCT) if b.text.startswith("−") else b.text
    return Tex(f"{a.text} + {right}", Binding.SUM)


def _write_difference(a: Tex, b: Tex) -> Tex:
    return Tex(f"{a.text} − {b.inside(Binding.PRODUCT)}", Binding.SUM)


def _write_product(a: Tex, b: Tex) -> Tex:
    left = a.text if a.text.startswith("−") and " " not in a.text else a.inside(Binding.PRODUCT)
    binding = Binding.SUM if left.startswith("−") else Binding.PRODUCT
    return Tex(f"{left}·{b.inside(Binding.PRODUCT)}", binding)


def _write_fraction(a: Tex, b: Tex) -> Tex:
    simple = min(a.binding, b.binding) >= Binding.POWER
    stacked = rf"\frac{{{a.slashed or a.text}}}{{{b.slashed or b.text}}}"
    return Tex(stacked, Binding.FRACTION, f"{a.text}/{b.text}" if simple else "")


def _write_power(a: Tex, b: Tex) -> Tex:
    return Tex(f"{a.inside(Binding.ATOM)}^{{{b.text}}}", Binding.POWER)
