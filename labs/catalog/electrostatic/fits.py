"""The least-squares fits, as formulas that write themselves down."""

import math
from collections.abc import Callable, Sequence

from labs.worksheet.declaration import Table
from labs.worksheet.display import format_number
from labs.worksheet.expressions import Computed, Expr, Pen
from labs.worksheet.precision import add
from labs.worksheet.sheet import Row


def _fraction(above: float, below: float, pen: Pen) -> str:
    top, bottom = (format_number(value, digits=5 + pen.extra) for value in (above, below))
    return rf"\frac{{{top}}}{{{bottom}}}"


def slope_through_origin(x: Expr, y: Expr, members: Callable[[Row], Sequence[Row]]) -> Expr:
    """The slope of y = slope·x over the rows that `members` picks."""

    def sums(row: Row) -> tuple[float, float]:
        points = [(member[x], member[y]) for member in members(row)]
        return add(a * b for a, b in points), add(a * a for a, _b in points)

    def slope(row: Row) -> float:
        products, squares = sums(row)
        return products / squares

    def written(pen: Pen) -> str:
        if pen.numbers:
            return _fraction(*sums(pen.row), pen)
        a, b = x.write(pen).text, y.write(pen).text
        return rf"\frac{{Σ{a}·{b}}}{{Σ{a}^2}}"

    return Computed(slope, written)


class PowerLaw:
    """y = factor·x^exponent, fitted down a table as a straight line in logarithms."""

    def __init__(self, table: Table, x: Expr, y: Expr) -> None:
        self.table, self.x, self.y = table, x, y

    def _logarithms(self, row: Row, of: Expr) -> list[float]:
        return [math.log(other[of]) for other in row.sheet.rows(self.table)]

    def centre(self, row: Row) -> tuple[float, float]:
        """The mean logarithms, through which the fitted line passes whatever its slope."""
        xs, ys = self._logarithms(row, self.x), self._logarithms(row, self.y)
        return math.fsum(xs) / len(xs), math.fsum(ys) / len(ys)

    def _sums(self, row: Row) -> tuple[float, float]:
        x0, y0 = self.centre(row)
        xs = [add((x, -x0)) for x in self._logarithms(row, self.x)]
        ys = [add((y, -y0)) for y in self._logarithms(row, self.y)]
        return add(x * y for x, y in zip(xs, ys, strict=True)), add(x * x for x in xs)

    def exponent(self) -> Expr:
        def slope(row: Row) -> float:
            products, squares = self._sums(row)
            return products / squares

        def written(pen: Pen) -> str:
            if pen.numbers:
                return _fraction(*self._sums(pen.row), pen)
            return r"\frac{Σ(x − \bar{x})·(y − \bar{y})}{Σ(x − \bar{x})^2}"

        return Computed(slope, written)

    def factor(self, exponent: Expr) -> Expr:
        def value(row: Row) -> float:
            x0, y0 = self.centre(row)
            return math.exp(y0 - row[exponent] * x0)

        def written(pen: Pen) -> str:
            x0, y0 = r"\bar{x}", r"\bar{y}"
            if pen.numbers:
                x0, y0 = (
                    format_number(mean, digits=5 + pen.extra) for mean in self.centre(pen.row)
                )
            power = exponent.write(pen).text
            power, x0 = (
                rf"\left({term}\right)" if term.startswith("−") else term for term in (power, x0)
            )
            return rf"\exp\left({y0} − {power}·{x0}\right)"

        return Computed(value, written)
