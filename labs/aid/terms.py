"""The cells that a formula names, placed relative to the row that it is worked in."""

from collections.abc import Iterator
from typing import NamedTuple, TypeGuard

from labs.worksheet.expressions import Expr
from labs.worksheet.quantities import Column, Lookup, Quantity, Step

# The cells that lead from a row to another, each naming the next. None stands for every row.
Route = tuple[Quantity, ...] | None


class Term(NamedTuple):
    quantity: Quantity
    route: Route = ()
    # What the formula calls it, if not by its own symbol.
    symbol: str = ""


def is_helper(formula: Expr) -> TypeGuard[Step]:
    return isinstance(formula, Step) and formula.is_helper


def term_at(quantity: Quantity, route: Route, symbol: str = "") -> Term:
    return Term(quantity, route if quantity.table else (), symbol)


def through(route: Route, reference: Quantity) -> Route:
    return None if route is None else (*route, reference)


def named_in(formula: Expr, route: Route = ()) -> Iterator[Term]:
    """In all its branches alike, so the list tells nothing of the values. A function names none."""
    if isinstance(formula, Quantity):
        yield term_at(formula, route)
    elif isinstance(formula, Column):
        yield from named_in(formula.item, None)
    elif isinstance(formula, Lookup):
        there = through(route, formula.reference)
        if isinstance(formula.quantity, Quantity):
            yield term_at(formula.quantity, there, str(formula.symbol))
        else:
            yield from named_in(formula.quantity, there)
    else:
        for operand in formula.operands():
            yield from named_in(operand, route)


def cells_in(formula: Expr, route: Route = (), opened: tuple[Step, ...] = ()) -> Iterator[Term]:
    """The same, with the cells that each helper names in its place."""
    for term in named_in(formula, route):
        if not is_helper(term.quantity):
            yield term
        elif term.quantity not in opened:
            yield from cells_in(term.quantity.formula, term.route, (*opened, term.quantity))
