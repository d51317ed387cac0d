"""What a file's rows would do to a table, and taking that back. The cells' history is the record."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from django.db import transaction
from django.db.models import Max, Q, QuerySet
from django.utils.translation import gettext as _

from labs.models import CellEdit, Team, Work
from labs.services import cells, rows
from labs.services.cells import Change
from labs.services.refusals import RefusedError
from labs.services.terms import Filled
from labs.worksheet.declaration import Table
from labs.worksheet.entries import typed_text
from labs.worksheet.policy import step_name
from labs.worksheet.quantities import Input
from labs.worksheet.tables import place_of
from labs.worksheet.typeset import plain_prose

Rows = Sequence[Mapping[str, str]]
MOST_NAMED = 10


@dataclass(frozen=True)
class TableImport:
    """Its edits have ids over `after`, up to `last`. `layout` is the team's, as it left it."""

    after: int
    last: int
    layout: str


@dataclass(frozen=True)
class Outcome:
    """A cell after an import. One that `stays` is not the file's to fill, or is blank in it."""

    text: str
    stays: bool = False
    replaces: str = ""


@dataclass
class Undoing:
    changes: list[Change] = field(default_factory=list)
    count: int | None = None
    # A sentence for each thing that has been changed since, and so stays.
    kept: list[str] = field(default_factory=list)


def _text(filled: Filled, cell: Input, number: int) -> str:
    raw = filled.entries.raw(cell, number)
    return "" if raw is None else typed_text(cell.kind, raw)


def outcome(filled: Filled, columns: Sequence[Input], typed: Rows) -> list[list[Outcome]]:
    def of(cell: Input, number: int, text: str | None) -> Outcome:
        if text is None or not filled.terms.student_enters(cell, number):
            return Outcome(_text(filled, cell, number), stays=True)
        old = filled.cells.get(cell.path(number), "")
        return Outcome(text, replaces="" if old == text else old)

    return [[of(c, number, row.get(c.key)) for c in columns] for number, row in enumerate(typed, 1)]


def filled_rows_after(filled: Filled, table: Table, count: int) -> int:
    numbers = range(count + 1, filled.entries.row_count(table) + 1)
    return sum(any(filled.cells.get(cell.path(n)) for cell in table.inputs) for n in numbers)


def obstacles(work: Work, filled: Filled, table: Table, typed: Rows) -> list[str]:
    found, count = [], filled.entries.row_count(table)
    if len(typed) > count and not filled.terms.may_grow(table):
        message = _("Rows in the file: %(found)d, in this table: %(count)d. Untick the spare ones.")
        found.append(message % {"found": len(typed), "count": count})
    for cell in table.inputs:
        if step_name(cell) in work.session.gauge_cells and any(cell.key in row for row in typed):
            cause = _("In this session this value must come from a gauge.")
            found.append(f"{plain_prose(cell.label)}: {cause}")
    return found


def _in_table(key: str) -> Q:
    return Q(path=key) | Q(path__startswith=f"{key}.")


def _history(work: Work, key: str) -> QuerySet[CellEdit]:
    return CellEdit.objects.filter(_in_table(key), team=work.team_id)


def _layout(work: Work) -> str:
    return Team.objects.get(pk=work.team_id).layout


@transaction.atomic
def fill(work: Work, key: str, typed: Rows) -> TableImport:
    def newest() -> int:
        return _history(work, key).aggregate(newest=Max("pk"))["newest"] or 0

    rows.open_table(work, key)
    after = newest()
    rows.import_rows(work, key, typed)
    return TableImport(after, newest(), _layout(work))


@transaction.atomic
def plan_undoing(work: Work, key: str, done: TableImport) -> Undoing:
    filled, table = rows.open_table(work, key)
    if done.layout != _layout(work):
        raise RefusedError(
            _("This import cannot be undone: rows have been removed since, or your team changed.")
        )
    earlier: dict[str, CellEdit] = {}
    imported: dict[str, CellEdit] = {}
    latest: dict[str, CellEdit] = {}
    for edit in _history(work, key).order_by("version"):
        latest[edit.path] = edit
        if done.after < edit.pk <= done.last and edit.author_id == work.student_id:
            imported[edit.path] = edit
        elif edit.path not in imported:
            earlier[edit.path] = edit
    before = Filled(filled.terms, {path: edit.text for path, edit in earlier.items()})
    undoing, changed = Undoing(), []
    for path, edit in imported.items():
        cell, number = filled.lab.worksheet.locate(path) or (None, 0)
        if not isinstance(cell, Input):
            continue
        old = earlier.get(path)
        text = old.text if old else _text(before, cell, number)
        if latest[path] is edit:
            undoing.changes.append(Change(path, text, edit.version, old.source if old else None))
        elif latest[path].text != text:
            changed.append(plain_prose(place_of(cell, number)))
    if changed:
        places = "; ".join(changed[:MOST_NAMED]) + ("…" if changed[MOST_NAMED:] else "")
        undoing.kept.append(_("Changed since the import, and left as they are: %s.") % places)
    count = before.entries.row_count(table)
    if key in imported and count != filled.entries.row_count(table):
        if latest[key] is imported[key] and not _is_used_beyond(work, filled, key, count, done):
            undoing.count = count
        else:
            undoing.kept.append(
                _("The number of rows stays, since they have been changed or used.")
            )
    if not undoing.changes and undoing.count is None:
        raise RefusedError(_("Nothing is left of this import to undo."))
    return undoing


def _is_used_beyond(work: Work, filled: Filled, key: str, count: int, done: TableImport) -> bool:
    """Whether a later row holds a value, or any member's answer, typed since the import."""
    owners = Q(team=work.team_id) | Q(work__team=work.team_id)
    since = CellEdit.objects.filter(owners, _in_table(key), pk__gt=done.last).order_by("version")
    texts = {(edit.work_id, edit.path): edit.text for edit in since}
    places = (filled.lab.worksheet.locate(path) for (_work, path), text in texts.items() if text)
    return any(place[1] > count for place in places if place)


@transaction.atomic
def undo(work: Work, key: str, done: TableImport) -> Undoing:
    undoing = plan_undoing(work, key, done)
    for change in undoing.changes:
        cells.store(work, change, shared=True)
    if undoing.count is not None:
        rows.set_count(work, *rows.open_table(work, key), undoing.count)
    return undoing
