"""Adding, removing and importing the rows of a measurement table."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from django.db import transaction
from django.db.models import F
from django.utils.translation import gettext as _

from labs.models import CellEdit, Team, Work
from labs.services import cells
from labs.services.cells import Change
from labs.services.refusals import RefusedError
from labs.services.terms import Filled
from labs.worksheet.declaration import MOST_ROWS, Table
from labs.worksheet.entries import typed_text
from labs.worksheet.kinds import RowOf, UnreadableError
from labs.worksheet.quantities import Input, Quantity
from labs.worksheet.tables import place_of
from labs.worksheet.typeset import plain_prose


def open_table(work: Work, key: str) -> tuple[Filled, Table]:
    cells.refuse_unless_open(work)
    cells.refuse_unless_admitted(work)
    # Team mates who change a table's shape at the same moment take turns.
    if not Team.objects.select_for_update(no_key=True).filter(pk=work.team_id).first():
        raise RefusedError(_("Your team has just been changed. Reload the page."))
    filled = cells.read_cells(work)[0]
    table = filled.lab.worksheet.find_table(key)
    if table is None or table.count:
        raise RefusedError(_("This worksheet has no such table."))
    return filled, table


def set_count(work: Work, filled: Filled, table: Table, count: int) -> None:
    if not filled.terms.may_grow(table):
        raise RefusedError(_("The number of rows in this table is fixed."))
    if count > MOST_ROWS:
        raise RefusedError(_("A table holds at most %d rows.") % MOST_ROWS)
    if count < filled.entries.row_count(table):
        Team.objects.filter(pk=work.team_id).update(row_removals=F("row_removals") + 1)
    cells.store(work, Change(table.key, str(count)), shared=True)


@transaction.atomic
def grow_table(work: Work, key: str, count: int) -> None:
    """Make a table at least `count` rows long; asking twice adds nothing more."""
    filled, table = open_table(work, key)
    if count > filled.entries.row_count(table):
        set_count(work, filled, table, count)


@transaction.atomic
def remove_row(work: Work, key: str, number: int, seen_count: int) -> None:
    """Move later rows up, with each member's answers and the cells that refer to them."""
    filled, table = open_table(work, key)
    count = filled.entries.row_count(table)
    if count != seen_count:
        raise RefusedError(_("The table has just been changed. Look at it and try again."))
    if not filled.terms.fixed_rows(table) < number <= count:
        raise RefusedError(_("This row cannot be removed."))
    inputs = _input_texts(filled)
    _refuse_if_referred_to(filled, inputs, table, number)
    set_count(work, filled, table, count - 1)
    _close_gap(work, filled, inputs, table.inputs, (table, number), shared=True)
    for member in work.team.works.all():
        answers = (
            CellEdit.objects.filter(work=member).order_by("version").values_list("path", "text")
        )
        _close_gap(member, filled, dict(answers), table.steps, (table, number), shared=False)


def _input_texts(filled: Filled) -> dict[str, str]:
    """What each input cell holds, be it the student's, the instructor's or the table's starting value."""
    raws = {
        cell.path(row.number): (cell, filled.entries.raw(cell, row.number))
        for cell, row in filled.sheet.cells()
        if isinstance(cell, Input)
    }
    return {
        path: typed_text(cell.kind, raw) for path, (cell, raw) in raws.items() if raw is not None
    }


def _references(
    filled: Filled, texts: Mapping[str, str], table: Table
) -> Iterator[tuple[Quantity, int, int]]:
    """Each cell that refers to a row of `table`, its own row, and the row that it refers to."""
    for path, text in texts.items():
        found = filled.lab.worksheet.locate(path)
        if found and isinstance(found[0].kind, RowOf) and found[0].kind.table is table:
            with suppress(UnreadableError):
                yield *found, found[0].kind.read(text)


def _refuse_if_referred_to(
    filled: Filled, inputs: Mapping[str, str], table: Table, gone: int
) -> None:
    for cell, number, target in _references(filled, inputs, table):
        assert isinstance(cell, Input)
        if target == gone or (target > gone and not filled.terms.student_enters(cell, number)):
            place = plain_prose(place_of(cell, number))
            raise RefusedError(
                _("This row cannot be removed, since another cell relies on it (%s).") % place
            )


def _close_gap(
    work: Work,
    filled: Filled,
    before: Mapping[str, str],
    columns: Sequence[Quantity],
    removed: tuple[Table, int],
    *,
    shared: bool,
) -> None:
    table, gone = removed
    after, sources = dict(before), dict(filled.sources)
    for cell, number, target in _references(filled, before, table):
        if target >= gone:
            after[cell.path(number)] = "" if target == gone else str(target - 1)
    for cell in columns:
        for number in range(gone, filled.entries.row_count(table) + 1):
            here, below = cell.path(number), cell.path(number + 1)
            after[here], sources[here] = after.get(below, ""), sources.get(below, {})
    for path, text in after.items():
        source = sources.get(path) or None
        if (text, source) != (before.get(path, ""), filled.sources.get(path)):
            cells.store(work, Change(path, text, source=source), shared=shared)


def as_typed(table: Table, rows: Sequence[Mapping[str, Any]]) -> list[dict[str, str]]:
    return [
        {c.key: c.kind.as_typed(row[c.key]) for c in table.inputs if c.key in row} for row in rows
    ]


@transaction.atomic
def import_rows(work: Work, key: str, rows: Sequence[Mapping[str, str]]) -> None:
    """Put a file's rows, as typed texts by key, at the top of a table. All or nothing."""
    filled, table = open_table(work, key)
    terms, count = filled.terms, filled.entries.row_count(table)
    changes = [
        Change(cell.path(number), row[cell.key])
        for number, row in enumerate(rows, 1)
        for cell in table.inputs
        if cell.key in row and terms.student_enters(cell, number)
    ]
    if len(rows) > count:
        set_count(work, filled, table, len(rows))
    elif terms.may_grow(table):
        # Unused rows under the file's would otherwise have to be removed one by one.
        used = [
            n for n in range(1, count + 1) if any(filled.cells.get(c.path(n)) for c in table.inputs)
        ]
        set_count(work, filled, table, max(len(rows), *used, 0))
    for outcome in cells.save_cells(work, changes):
        if outcome.status == "refused":
            raise RefusedError(outcome.message)
