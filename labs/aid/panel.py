"""The panel's data: a card for each kind of formula. The page supplies the values."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from labs.aid.recipes import Recipe
from labs.aid.remembering import recipes_of
from labs.aid.terms import Term
from labs.worksheet.blocks import Block, Figure
from labs.worksheet.display import Words, language_code, unit_label
from labs.worksheet.kinds import Number, Series
from labs.worksheet.lab import Lab
from labs.worksheet.policy import step_name
from labs.worksheet.quantities import Step
from labs.worksheet.sheet import Sheet
from labs.worksheet.typeset import plain_prose, prose


@dataclass(frozen=True)
class Use:
    """A recipe, and the rows that take it. A step's first recipe serves all its other rows."""

    recipe: Recipe
    rows: tuple[int, ...] = ()


def uses_in(seen: Sheet, asked: Iterable[str]) -> tuple[Use, ...]:
    """`seen` is the sheet as the student worked it, and `asked` the paths of its answers."""
    paths: dict[tuple[str, str], list[str]] = {}
    for path in asked:
        paths.setdefault((path.partition(".")[0], path.rpartition(".")[2]), []).append(path)
    uses, language = [], language_code()
    for column in paths.values():
        step, first = seen.worksheet.locate(column[0]) or (None, 0)
        if not isinstance(step, Step):
            continue
        recipes = recipes_of(step, language)
        usual = recipes.of(seen.row(first))
        others: dict[Recipe, list[int]] = {}
        for path in () if recipes.is_same_in_every_row else column[1:]:
            number = int(path.split(".")[1])
            if (recipe := recipes.of(seen.row(number))) is not usual:
                others.setdefault(recipe, []).append(number)
        uses += [Use(usual), *(Use(recipe, tuple(rows)) for recipe, rows in others.items())]
    return tuple(uses)


def illustrations(lab: Lab) -> Sequence[tuple[Block, Sequence[Step]]]:
    """A lab that names none has the first drawing of its `visuals` beside every step."""
    drawings = [block for block in lab.visuals if isinstance(block, Figure)]
    steps = list(lab.worksheet.all_steps())
    return lab.illustrations or [(block, steps) for block in drawings[:1]]


def panel_data(
    lab: Lab, uses: Iterable[Use], typeset: Callable[[Words], Any], *, shows_formulas: bool
) -> dict[str, Any]:
    """`cards` are listed by step, and name their `terms` by number. Empty fields are left out."""
    terms: dict[Term, int] = {}
    cards: dict[str, list[dict[str, Any]]] = {}
    figures = illustrations(lab)
    for use in uses:
        recipe, step = use.recipe, use.recipe.step
        lines = recipe.lines if shows_formulas else ()
        listed = recipe.terms if lines else (*recipe.terms, *recipe.deciders)
        # A column's values carry their rows' names, and come last, since they are many.
        kept = sorted((t for t in listed if not _is_row_names(t)), key=lambda t: t.route is None)
        card = {
            "rows": use.rows,
            "title": prose(step.label, typeset),
            "unit": unit_label(step.unit),
            "lines": [typeset(line) for line in lines],
            "chooses": bool(step.chooses) and shows_formulas,
            "help": prose(step.help, typeset),
            "terms": list(dict.fromkeys(terms.setdefault(term, len(terms)) for term in kept)),
            "figures": [n for n, (_block, steps) in enumerate(figures) if step in steps],
        }
        cards.setdefault(step_name(step), []).append(_filled(card))
    return {"cards": cards, "terms": [_term_data(term, typeset) for term in terms]}


def _is_row_names(term: Term) -> bool:
    table = term.quantity.table
    return term.route is None and table is not None and table.named_by is term.quantity


def _term_data(term: Term, typeset: Callable[[Words], Any]) -> dict[str, Any]:
    quantity, symbol = term.quantity, term.symbol or term.quantity.symbol
    is_elsewhere = term.route != ()
    names = quantity.table.named_by if quantity.table and term.route is None else None
    return _filled(
        {
            "name": step_name(quantity),
            "symbol": typeset(symbol) if symbol else prose(quantity.label, typeset),
            "label": plain_prose(quantity.label),
            "unit": unit_label(quantity.unit),
            "numeric": isinstance(quantity.kind, Number | Series),
            "unsigned": isinstance(quantity, Step) and quantity.either_sign,
            "column": term.route is None,
            "named_by": "" if names is None else step_name(names),
            "via": [step_name(reference) for reference in term.route or ()],
            "row": str(quantity.table.row_label).lower() if quantity.table and is_elsewhere else "",
        }
    )


def _filled(fields: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if value}
