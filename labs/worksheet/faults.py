"""Faults in a lab's declaration, found before any student meets them."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from labs.worksheet.blocks import Block
from labs.worksheet.declaration import Table
from labs.worksheet.lab import Lab
from labs.worksheet.quantities import Quantity
from labs.worksheet.sheet import CycleError
from labs.worksheet.tables import Grid

# Conclusions and answers to questions are stored under `text.`, beside the worksheet's cells.
RESERVED_KEYS = ("text",)


def find_faults(lab: Lab) -> list[str]:
    faults = [*_in_names(lab), *_in_form(lab), *_in_report(lab)]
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


def _in_form(lab: Lab) -> Iterator[str]:
    placed = Counter(quantity for block in lab.form for quantity in block.quantities())
    for scope in lab.worksheet.scopes:
        for quantity in (*scope.inputs, *scope.steps):
            if placed[quantity] != 1:
                yield f"The form must hold “{_name(quantity)}” once, not {placed[quantity]} times."
    yield from _in_blocks(lab, lab.form, "The form")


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
            yield f"{place} holds {block!r}, which is not a block."
            continue
        for quantity in block.quantities():
            if quantity not in declared:
                yield f"{place} names “{getattr(quantity, 'key', quantity)}”, which the worksheet lacks."
            elif isinstance(block, Grid) and quantity.table is not block.table:
                yield f"{place} puts “{_name(quantity)}” into the table “{block.table.key}”."


def _in_sample(lab: Lab) -> Iterator[str]:
    """Function steps name what they read only by running, so the sample is worked through."""
    try:
        errors = lab.calculate(lab.sample_for(0)).errors
    except CycleError as cycle:
        yield f"A cycle: “{cycle}” depends on its own result."
    except Exception as error:
        yield f"Working the sample raised {error!r}."
    else:
        yield from (f"The sample is refused at “{path}”: {text}" for path, text in errors.items())
