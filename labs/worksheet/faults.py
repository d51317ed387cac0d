"""Faults in a lab's declaration, found before any student meets them."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from labs.worksheet.blocks import Block, Content, Working, parts_of
from labs.worksheet.declaration import Table
from labs.worksheet.expressions import Expr, Logic, Operation
from labs.worksheet.functions import Cases
from labs.worksheet.lab import Lab
from labs.worksheet.quantities import Quantity, Step
from labs.worksheet.sheet import CycleError, Sheet
from labs.worksheet.tables import Grid, Values

# Conclusions and answers to questions are stored under `text.`, beside the worksheet's cells.
RESERVED_KEYS = ("text",)


def find_faults(lab: Lab) -> list[str]:
    """What is wrong with a lab, in sentences for its author. A broken lab never raises here."""
    try:
        faults = [*_in_names(lab), *_in_formulas(lab), *_in_form(lab), *_in_report(lab)]
    except Exception as error:
        return [f"The declaration cannot be read: {error!r}."]
    return faults or list(_in_sample(lab))


def _in_names(lab: Lab) -> Iterator[str]:
    if not re.fullmatch(r"[a-z0-9][a-z0-9-]{0,49}", lab.slug):
        yield "The slug must be lower-case letters, digits and hyphens, 50 at most."
    for scope in lab.worksheet.scopes:
        keys = [quantity.key for quantity in scope.quantities]
        if not isinstance(scope, Table):
            keys += [table.key for table in lab.worksheet.tables]
        for key, count in Counter(keys).items():
            if count > 1:
                yield f"Duplicate key “{key}”: it is declared {count} times."
            if not re.fullmatch(r"[A-Za-z_]\w{0,39}", key) or key in RESERVED_KEYS:
                yield f"“{key}” cannot be a key: use an identifier other than {RESERVED_KEYS}."


def _name(quantity: Quantity) -> str:
    return quantity.path().replace(".0.", ".N.")


def _read_in_place(formula: Expr) -> Iterator[Quantity]:
    """What a formula reads in its own row, as against through `column()` or `of()`."""
    if isinstance(formula, Quantity):
        yield formula
    elif isinstance(formula, Operation | Logic | Cases):
        for operand in formula.operands():
            yield from _read_in_place(operand)


def _in_formulas(lab: Lab) -> Iterator[str]:
    for step in (q for q in lab.worksheet.quantities if isinstance(q, Step)):
        for cell in dict.fromkeys(_read_in_place(step.formula)):
            if cell.table is not None:
                yield f"“{step.key}” reads “{_name(cell)}” from outside its table: use column()."


def _in_form(lab: Lab) -> Iterator[str]:
    tables = [block for block in lab.form if isinstance(block, Grid | Values)]
    if len(tables) < len(lab.form):
        yield "The form may hold only Grid and Values."
    placed = Counter(quantity for block in tables for quantity in block.quantities())
    for scope in lab.worksheet.scopes:
        for quantity in (*scope.inputs, *scope.steps):
            if placed[quantity] != 1:
                yield f"The form must hold “{_name(quantity)}” once, not {placed[quantity]} times."
    yield from _in_blocks(lab, tables, "The form")


def _in_report(lab: Lab) -> Iterator[str]:
    if not lab.report:
        yield "The report has no sections."
    for section in lab.report:
        if not section.blocks:
            yield f"The report section “{section.title}” names nothing."
        yield from _in_blocks(lab, section.blocks, f"The report section “{section.title}”")


def _in_blocks(lab: Lab, blocks: Iterable[object], place: str) -> Iterator[str]:
    declared = {quantity for scope in lab.worksheet.scopes for quantity in scope.quantities}
    for block in blocks:
        if not isinstance(block, Block):
            yield f"{place} holds a {type(block).__name__}, which is not a block."
            continue
        if isinstance(block, Grid | Values | Working) and not block.quantities():
            yield f"{place} holds a {type(block).__name__} that names nothing."
        for quantity in block.quantities():
            if quantity not in declared:
                yield f"{place} names “{getattr(quantity, 'key', quantity)}”, which the worksheet lacks."
            elif isinstance(block, Grid) and quantity.table is not block.table:
                yield f"{place} puts “{_name(quantity)}” into the table “{block.table.key}”."
            elif isinstance(block, Values) and quantity.table is not None:
                yield f"{place} puts “{_name(quantity)}” into Values: a table's cell needs a Grid."


def _in_sample(lab: Lab) -> Iterator[str]:
    """Function steps name what they read only by running, so the sample is worked through."""
    try:
        sheet = lab.calculate(lab.sample_for(0))
    except CycleError as cycle:
        yield f"A cycle: “{cycle}” depends on its own result."
    except Exception as error:
        yield f"Working the sample raised {error!r}."
    else:
        for path, text in sheet.errors.items():
            yield f"The sample is refused at “{path}”: {text}"
        if not sheet.errors:
            yield from _in_showing(lab, sheet)


def _in_showing(lab: Lab, sheet: Sheet) -> Iterator[str]:
    places = [("the theory", lab.theory), ("the visuals", lab.visuals)]
    places += [(f"the report section “{s.title}”", s.blocks) for s in lab.report]
    for place, blocks in places:
        try:
            list(parts_of(blocks, Content(sheet)))
        except Exception as error:
            yield f"Showing {place} raised {error!r}."
