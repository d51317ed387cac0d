"""How to work a step out: its formula in symbols, and the cells that go into it.

A recipe is made from the sheet as the student worked it, and holds no value of any cell.
"""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import Any, cast

from labs.aid.terms import Route, Term, cells_in, is_helper, named_in, term_at, through
from labs.worksheet.expressions import Computed, Constant, Expr, Logic, Operation, Pen, Tex
from labs.worksheet.functions import Aggregate, Cases
from labs.worksheet.kinds import Series
from labs.worksheet.quantities import Column, Listed, Lookup, Quantity, Step
from labs.worksheet.sheet import Row
from labs.worksheet.working import written

# All that a recipe learns of a row, it learns by one of these.
Question = Callable[[Row], Hashable]


@dataclass(frozen=True, eq=False)
class Recipe:
    """`lines` are TeX: the step's formula, then its helpers'. `deciders` picked its branches."""

    step: Step
    lines: tuple[str, ...]
    terms: tuple[Term, ...]
    deciders: tuple[Term, ...] = ()


def make_recipe(step: Step, row: Row) -> tuple[Recipe, list[tuple[Question, Hashable]]]:
    """With what was asked of the row: any row that answers alike has the same recipe."""
    if step.chooses:
        offered = () if step.chooses is True else step.chooses
        terms = (term for formula in (step.formula, *offered) for term in cells_in(formula))
        return Recipe(step, (), _once(terms)), []
    reader = _Reader(row)
    tex = reader.read(step.formula, ())
    # With no cell in it, the chosen branch would be the answer itself.
    is_shown = tex is not None and (reader.terms or not reader.asked)
    lines = [_equation(str(step.symbol), tex), *reader.lines] if tex and is_shown else []
    recipe = Recipe(step, tuple(dict.fromkeys(lines)), _once(reader.terms), _once(reader.deciders))
    return recipe, reader.asked


def _once(terms: Iterable[Term]) -> tuple[Term, ...]:
    found: dict[tuple[Quantity, Route], Term] = {}
    for term in terms:
        found.setdefault((term.quantity, term.route), term)
    return tuple(found.values())


def _equation(symbol: str, tex: Tex) -> str:
    return f"{symbol} = {tex.text}" if symbol else tex.text


class _Reader:
    """Walks a formula along the branches that apply. `read` gives None for what is not written."""

    def __init__(self, row: Row) -> None:
        self.row, self.pen = row, Pen(row)
        self.terms: list[Term] = []
        self.deciders: list[Term] = []
        self.lines: list[str] = []
        self.asked: list[tuple[Question, Hashable]] = []
        self.opened: dict[tuple[Step, Route], Tex | None] = {}

    def ask(self, question: Question) -> Any:
        self.asked.append((question, question(self.row)))
        return self.asked[-1][1]

    def read(self, formula: Expr, route: Route) -> Tex | None:
        match formula:
            case Quantity():
                return self._term(term_at(formula, route))
            case Constant():
                return None if formula.value is None else formula.write(self.pen)
            case Column():
                return self.read(formula.item, None)
            case Lookup():
                return self._lookup(formula, through(route, formula.reference))
            case Cases():
                return self._branch(formula, route)
            case Operation() | Logic():
                return self._operation(formula, route)
        text, terms = self.ask(partial(_function, formula, route))
        for term in terms:
            self._term(term)
        return cast("Tex | None", text)

    def _term(self, term: Term) -> Tex | None:
        if is_helper(term.quantity):
            return self._helper(term.quantity, term.route, term.symbol or str(term.quantity.symbol))
        self.terms.append(term)
        return Tex(term.symbol) if term.symbol else term.quantity.write(self.pen)

    def _helper(self, helper: Step, route: Route, symbol: str) -> Tex | None:
        if (helper, route) not in self.opened:
            # A helper may read itself in another row.
            self.opened[helper, route] = None
            self.opened[helper, route] = self.read(helper.formula, route)
        return self._named(symbol, self.opened[helper, route])

    def _named(self, symbol: str, tex: Tex | None) -> Tex | None:
        if symbol and tex:
            self.lines.append(_equation(symbol, tex))
        return Tex(symbol) if symbol else tex

    def _lookup(self, lookup: Lookup, there: Route) -> Tex | None:
        if isinstance(lookup.quantity, Quantity):
            return self._term(term_at(lookup.quantity, there, str(lookup.symbol)))
        return self._named(str(lookup.symbol), self.read(lookup.quantity, there))

    def _branch(self, cases: Cases, route: Route) -> Tex | None:
        if not _is_a_table(cases):
            chosen = self.ask(partial(_chosen, cases, route))
            if chosen in cases.branches:
                self.deciders += cells_in(cases.selector, route)
                return self.read(cases.branches[chosen], route)
        self.terms += cells_in(cases, route)
        return None

    def _operation(self, formula: Operation | Logic, route: Route) -> Tex | None:
        read = [self.read(operand, route) for operand in formula.operands()]
        pieces = [piece for piece in read if piece]
        if len(pieces) < len(read):
            return None
        if isinstance(formula, Logic):
            return Logic(_Piece(pieces[0]), _Piece(pieces[1]), formula.settled_by).write(self.pen)
        if isinstance(formula, Aggregate):
            return formula.writer(pieces, any(map(_is_a_list, formula.operands())))
        return formula.writer(*pieces)


@dataclass(eq=False)
class _Piece(Expr):
    tex: Tex

    def write(self, pen: Pen) -> Tex:
        return self.tex


def _is_a_list(formula: Expr) -> bool:
    if isinstance(formula, Quantity):
        return isinstance(formula.kind, Series)
    return isinstance(formula, Listed)


def _is_a_table(formula: Expr) -> bool:
    """Whether every branch is a bare number, which the student is to look up."""
    if isinstance(formula, Cases):
        return all(map(_is_a_table, formula.branches.values()))
    return isinstance(formula, Constant)


def _row_at(route: Route, row: Row) -> Row | None:
    if route is None:
        return None
    for reference in route:
        if (number := row.get(reference)) is None:
            return None
        row = row.sheet.row(number)
    return row


def _chosen(cases: Cases, route: Route, row: Row) -> Hashable:
    there = _row_at(route, row)
    chosen: Hashable = there.get(cases.selector) if there else None
    return chosen if chosen in cases.branches else None


@dataclass(frozen=True)
class _Listener(Row):
    """Notes each formula whole, since where a condition stops short would tell how it came out."""

    heard: list[Expr] = field(default_factory=list)

    def __getitem__(self, formula: Expr) -> Any:
        self.heard.append(formula)
        return formula.evaluate(self)

    def get(self, formula: Expr) -> Any:
        self.heard.append(formula)
        return super().get(formula)


def _function(formula: Expr, route: Route, row: Row) -> tuple[Tex | None, tuple[Term, ...]]:
    """A function's written form and what it reads. Of other rows it names whole columns."""
    there = _row_at(route, row)
    if there is None:
        return None, ()
    listener = _Listener(row.sheet, there.number)
    reads = row.sheet.reads_of(Computed(lambda _row: formula.evaluate(listener)))
    terms = [term for heard in listener.heard for term in named_in(heard, route)]
    followed = {term.quantity for term in terms if term.route != route}
    references = {reference for term in terms for reference in term.route or ()}
    terms = [term for term in terms if term.quantity not in references]
    followed |= references
    cells = [read for read in reads if isinstance(read, tuple) and read[0] not in followed]
    columns = {q for q, number in cells if q.table and number != there.number}
    for quantity in sorted({q for q, _number in cells}, key=lambda q: q.path()):
        terms.append(term_at(quantity, None if quantity in columns else route))
    return _symbols(formula, there), tuple(terms)


def _symbols(formula: Expr, row: Row) -> Tex | None:
    if isinstance(formula, Listed):
        items = row.get(Computed(lambda _row: formula.write_items(Pen(row))))
        return items[0] if items else None
    return formula.write(Pen(row)) if written(formula, row) else None
