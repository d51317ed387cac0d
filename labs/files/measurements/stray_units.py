"""Units that are written outside the header: in a caption, or in a line or column of their own."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from labs.files.measurements import texts
from labs.files.measurements.finding import count_numbers
from labs.files.measurements.header import MOST_LINES_ABOVE, Column, Header, fits, may_serve
from labs.files.measurements.ledger import Ledger, quoted
from labs.worksheet.units import Unit


def take_stray_units(ledger: Ledger, header: Header) -> None:
    """They serve the columns that name no unit, the nearest first."""
    page = ledger.page
    below = [row for row in range(header.rows.stop, len(page.rows)) if any(page.rows[row])]
    rows = _first_block(ledger, below)
    edge = [*below[:1], *(row for row in below if rows and rows[-1] < row <= rows[-1] + 3)]
    edge = [row for row in edge if row not in page.hidden_rows and not count_numbers(page, row)]
    for row in edge:
        _take_line(ledger, header, row)
    _take_columns(ledger, header, rows)
    above = range(header.rows.start - 1, -1, -1)[:MOST_LINES_ABOVE]
    # Words under the table with more numbers after them are the next table's caption.
    has_more = any(count_numbers(page, row) > 1 for row in below if rows and row > rows[-1])
    for row in [*above, *(row for row in edge if not has_more or row == below[0])]:
        filled = [cell.text for cell in page.rows[row] if cell]
        unit = texts.caption_unit(filled[0]) if len(filled) == 1 else None
        if (
            unit
            and row not in page.hidden_rows
            and (row in above or not texts.bare_unit(filled[0]))
        ):
            for column in _open_to(unit, header.columns):
                _give(ledger, column, unit, filled[0])


def _first_block(ledger: Ledger, below: list[int]) -> list[int]:
    rows: list[int] = []
    for row in below:
        if count_numbers(ledger.page, row) and (not rows or row == rows[-1] + 1):
            rows.append(row)
    return rows


def _open_to(unit: Unit, columns: list[Column]) -> Iterator[Column]:
    named = {column.cell for column in columns if column.unit}
    return (c for c in columns if c.cell and c.cell not in named and may_serve(unit, c.cell))


def _give(ledger: Ledger, column: Column, unit: Unit, source: str) -> None:
    column.unit = unit
    if column.cell and unit != column.cell.unit and column.index not in ledger.units:
        what = _("The unit is taken from %s") % quoted(source)
        ledger.tell(what, ledger.column_name(column.index, column.title))


def _take_line(ledger: Ledger, header: Header, row: int) -> None:
    found = [
        (c, text) for c in header.columns if c.cell and (text := ledger.page.shown(row, c.index))
    ]
    units = [texts.bare_unit(text) for _column, text in found]
    is_sound = all(
        u and c.cell and may_serve(u, c.cell) for (c, _t), u in zip(found, units, strict=True)
    )
    if found and is_sound and not ledger.ticks.get(row):
        for (column, text), unit in zip(found, units, strict=True):
            if unit and not column.unit:
                _give(ledger, column, unit, text)
        header.unit_rows.add(row)


def _take_columns(ledger: Ledger, header: Header, rows: list[int]) -> None:
    """A column that holds one unit all the way down serves the columns just before it."""
    waiting: list[Column] = []
    for column in header.columns:
        if column.cell:
            waiting.append(column)
            continue
        found = {text for row in rows if (text := ledger.page.cell(row, column.index).text)}
        units = set(map(texts.bare_unit, found))
        if found and None not in units and not column.reason and waiting:
            unit = units.pop()
            if units:
                message = _("The column “%s” holds several units. Write each after its number.")
                ledger.problem(rows[0], message % (column.title or min(found)))
            elif unit and waiting[-1].cell and fits(unit, waiting[-1].cell):
                for other in _open_to(unit, waiting):
                    _give(ledger, other, unit, min(found))
                ledger.pass_column(column.index, rows, _("units"), tell=False)
            waiting = []
