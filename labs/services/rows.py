"""Adding, removing and importing the rows of a measurement table."""

from collections.abc import Mapping, Sequence

from django.db import transaction
from django.utils.translation import gettext as _

from labs.models import Team, Work
from labs.services import cells
from labs.services.cells import Change
from labs.services.refusals import RefusedError
from labs.services.terms import Filled
from labs.worksheet.declaration import MOST_ROWS, Table
from labs.worksheet.kinds import RowOf, UnreadableError
from labs.worksheet.quantities import Input, Quantity


def _open_table(work: Work, key: str) -> tuple[Filled, Table]:
    cells.refuse_unless_open(work)
    cells.refuse_unless_admitted(work)
    # Team mates who change a table's shape at the same moment take turns.
    Team.objects.select_for_update(no_key=True).get(pk=work.team_id)
    filled = cells.read_cells(work)[0]
    table = filled.lab.worksheet.find_table(key)
    if table is None or table.count:
        raise RefusedError(_("This worksheet has no such table."))
    return filled, table


def _set_count(work: Work, filled: Filled, table: Table, count: int) -> None:
    if not filled.terms.may_grow(table):
        raise RefusedError(_("The number of rows in this table is fixed."))
    if count > MOST_ROWS:
        raise RefusedError(_("A table holds at most %d rows.") % MOST_ROWS)
    cells.store(work, Change(table.key, str(count)), shared=True)


@transaction.atomic
def grow_table(work: Work, key: str, count: int) -> None:
    """Make a table at least `count` rows long; asking twice adds nothing more."""
    filled, table = _open_table(work, key)
    if count > filled.entries.row_count(table):
        _set_count(work, filled, table, count)


@transaction.atomic
def remove_row(work: Work, key: str, number: int, seen_count: int) -> None:
    """Move later rows up, with each member's answers and the cells that refer to them."""
    filled, table = _open_table(work, key)
    count = filled.entries.row_count(table)
    if count != seen_count:
        raise RefusedError(_("The table has just been changed. Look at it and try again."))
    if not filled.terms.fixed_rows(table) < number <= count:
        raise RefusedError(_("This row cannot be removed."))
    _set_count(work, filled, table, count - 1)
    _close_gap(work, filled, table, number, shared=True)
    for member in work.team.works.all():
        own = Filled(filled.terms, {**cells.read_cells(member)[0].cells, key: str(count)})
        _close_gap(member, own, table, number, shared=False)


def _close_gap(work: Work, filled: Filled, table: Table, gone: int, *, shared: bool) -> None:
    before = {**filled.cells, **filled.entries.cells}
    after = {}
    for cell in table.inputs if shared else table.steps:
        for number in range(gone, filled.entries.row_count(table) + 1):
            below = cell.path(number + 1)
            after[cell.path(number)] = (before.get(below, ""), filled.sources.get(below))
    for path, text in before.items():
        other = (filled.lab.worksheet.locate(path) or (None,))[0]
        if other is not None and isinstance(other, Input) == shared and _refers_to(other, table):
            after[path] = (_renumbered(other, after.get(path, (text,))[0], gone), None)
    for path, (text, source) in after.items():
        if (text, source) != (before.get(path, ""), filled.sources.get(path)):
            cells.store(work, Change(path, text, source=source), shared=shared)


def _refers_to(cell: Quantity, table: Table) -> bool:
    return isinstance(cell.kind, RowOf) and cell.kind.table is table


def _renumbered(cell: Quantity, text: str, gone: int) -> str:
    try:
        target = cell.kind.read(text)
    except UnreadableError:
        return text
    return text if target < gone else "" if target == gone else str(target - 1)


@transaction.atomic
def import_rows(work: Work, key: str, rows: Sequence[Mapping[str, str]]) -> None:
    """Put a file's rows, as typed texts by key, at the top of a table. All or nothing."""
    filled, table = _open_table(work, key)
    terms, count = filled.terms, filled.entries.row_count(table)
    changes = [
        Change(cell.path(number), row[cell.key])
        for number, row in enumerate(rows, 1)
        for cell in table.inputs
        if cell.key in row and terms.student_enters(cell, number)
    ]
    if len(rows) > count:
        _set_count(work, filled, table, len(rows))
    elif terms.may_grow(table):
        # Unused rows under the file's would otherwise have to be removed one by one.
        used = [
            n for n in range(1, count + 1) if any(filled.cells.get(c.path(n)) for c in table.inputs)
        ]
        _set_count(work, filled, table, max(len(rows), *used, 0))
    for outcome in cells.save_cells(work, changes):
        if outcome.status == "refused":
            raise RefusedError(outcome.message)
