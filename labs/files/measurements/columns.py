"""Which columns are read: the header's, less the hidden and the derived, as the person corrects."""

from django.utils.translation import gettext as _

from labs.files.accounting import IGNORED
from labs.files.measurements import texts
from labs.files.measurements.arithmetic import Case, Derived, how_derived
from labs.files.measurements.header import Column, Header, fits
from labs.files.measurements.ledger import Ledger
from labs.files.measurements.stray_units import take_stray_units
from labs.files.measurements.titles import Meaning
from labs.files.pages import FileCell
from labs.worksheet import units
from labs.worksheet.display import shorten
from labs.worksheet.kinds import Series

LONG_LIST, MOST_DERIVED = 30, 4
_UNITS = [unit for unit in vars(units).values() if isinstance(unit, units.Unit) and unit.code]


def in_use(header: Header) -> list[Column]:
    return [column for column in header.columns if column.cell]


def settle_columns(ledger: Ledger, meanings: list[Meaning], header: Header) -> None:
    for column in header.columns:
        if column.index in ledger.page.hidden_columns:
            column.cell, column.reason = None, _("hidden")
    _leave_tables_beside(meanings, header)
    _apply_meanings(ledger, meanings, header)
    take_stray_units(ledger, header)
    for column in in_use(header):
        if code := ledger.units.get(column.index):
            column.unit = units.find_unit(code) or units.Unit(code, code, "unknown")
        if column.is_guess and column.cell and column.words:
            what = _("Taken as “%s”") % column.cell.title
            ledger.tell(what, ledger.column_name(column.index, column.title))


def _leave_tables_beside(meanings: list[Meaning], header: Header) -> None:
    """Another table begins where, with every needed column found, a title comes again."""
    needed = {cell for cell in meanings if cell.is_needed}
    seen: set[Meaning | None] = set()
    for column in in_use(header):
        is_again = column.cell in seen and column.cell and not column.cell.is_list
        rest = header.columns[column.index :] if is_again else []
        if rest and needed <= seen and needed <= {other.cell for other in rest} and len(seen) > 1:
            for other in rest:
                other.cell, other.reason = None, _("another table")
            return
        seen.add(column.cell)


def _apply_meanings(ledger: Ledger, meanings: list[Meaning], header: Header) -> None:
    cells = {cell.key: cell for cell in meanings}
    for column in header.columns:
        key = ledger.meanings.get(column.index)
        if key == IGNORED or key in cells:
            cell = cells.get(key)
            if cell and cell is not column.cell and column.unit and not fits(column.unit, cell):
                column.unit = None
            column.cell, column.is_chosen, column.is_guess = cell, True, False
            column.reason = "" if cell else _("left out by choice")
        elif (
            column.cell and not column.cell.is_list and column.cell.key in ledger.meanings.values()
        ):
            column.cell, column.reason = None, _("another column was chosen")


def check_columns(ledger: Ledger, meanings: list[Meaning], header: Header) -> bool:
    """Whether rows can be read by these columns."""
    problems, columns = ledger.account.problems, in_use(header)
    found, before = [column.cell for column in columns], len(problems)
    needed = [cell for cell in meanings if cell.is_needed or not found]
    if missing := [cell for cell in needed if cell not in found]:
        problems.append(no_header_names(missing))
    row = max(header.rows, default=0)
    for column in columns:
        assert column.cell
        title = shorten(column.title or column.cell.title)
        if found.count(column.cell) > 1 and not column.cell.is_list:
            ledger.problem(row, _("The column “%s” is given twice.") % title)
        if column.unit and not fits(column.unit, column.cell):
            ledger.problem(row, _("The column “%s” has the wrong kind of unit.") % title)
    return len(problems) == before


def no_header_names(cells: list[Meaning]) -> str:
    titles = "; ".join(f"{cell.key} ({cell.title})" for cell in cells)
    return _("No header line names these columns: %s.") % titles


def leave_derived_columns(ledger: Ledger, header: Header, rows: list[int]) -> None:
    """Of a list's untitled columns, those after a mean or a gap are no readings."""
    page = ledger.page
    earlier: dict[Meaning, list[Column]] = {}
    ended: dict[Meaning, str] = {}
    ends = {column.cell: column.index for column in in_use(header)}
    for column in in_use(header):
        assert column.cell
        cell, before = column.cell, earlier.setdefault(column.cell, [])
        is_merged = any(page.cell(row, column.index).merged_from for row in header.rows)
        may_be_derived = len(before) < LONG_LIST or column.index > ends[cell] - MOST_DERIVED
        if not column.is_untitled or column.is_chosen:
            ended.pop(cell, None)
            is_last = column.index == ends[cell] and not column.is_chosen
            is_alike = len(before) > 1 and column.words == before[-1].words
            if (
                is_last
                and is_alike
                and how_derived(_cases(ledger, column, before, rows)) == Derived.YES
            ):
                ledger.tell(perhaps_derived(), ledger.column_name(column.index, column.title))
        elif cell not in ended and not any(page.cell(row, column.index) for row in rows):
            if not is_merged:
                ended[cell] = _("no title")
        elif (
            cell not in ended
            and may_be_derived
            and _is_derived(ledger, column, before, rows, is_merged=is_merged)
        ):
            ended[cell] = _("worked out from the readings")
        elif cell not in ended and all(_is_remark(page.cell(row, column.index)) for row in rows):
            ended[cell] = _("no title")
        if cell in ended:
            column.cell, column.reason = None, ended[cell]
        else:
            before.append(column)


def _is_remark(cell: FileCell) -> bool:
    return not cell or (texts.is_words(cell.text) and not cell.flaw and cell.text[0] != "#")


def _cases(ledger: Ledger, column: Column, before: list[Column], rows: list[int]) -> list[Case]:
    cases: list[Case] = []
    # A long table shows its arithmetic in its first rows.
    for row in rows[:50]:
        *readings, value = (
            texts.number_in(ledger.page.cell(row, c.index).text) for c in [*before, column]
        )
        if value is not None:
            cases.append(([reading for reading in readings if reading is not None], value))
    return cases


def _is_derived(
    ledger: Ledger, column: Column, before: list[Column], rows: list[int], *, is_merged: bool
) -> bool:
    if not (column.cell and isinstance(column.cell.kind, Series)):
        return False
    cases = _cases(ledger, column, before, rows)
    is_set_apart = sum(not other.is_untitled for other in before) > 1
    verdict = how_derived(cases, is_set_apart=is_set_apart, enough=3 if is_merged else 2)
    if verdict == Derived.PERHAPS and not is_merged:
        ledger.tell(perhaps_derived(), ledger.column_name(column.index))
    elif verdict == Derived.NO and is_set_apart and cases:
        ledger.tell(
            _("Taken as readings, though it has no title"), ledger.column_name(column.index)
        )
    return verdict == Derived.YES


def perhaps_derived() -> str:
    return _("Taken as readings, though it may be a mean or a sum")


def offer_columns(ledger: Ledger, header: Header) -> None:
    for column in in_use(header):
        assert column.cell
        line, own = (ledger.index, column.index), column.cell.unit
        ledger.account.columns[line] = column.cell.key
        if own.code:
            first = column.unit if column.unit and fits(column.unit, column.cell) else own
            others = (unit for unit in _UNITS if fits(unit, column.cell))
            ledger.account.units[line] = list(dict.fromkeys(u.code for u in (first, own, *others)))
