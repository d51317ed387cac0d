"""From the cells of a row to its values. What only looks like a value is a problem."""

import statistics
from typing import Any

from django.utils.translation import gettext as _

from labs.files.measurements import texts
from labs.files.measurements.header import Column
from labs.files.measurements.ledger import Ledger
from labs.files.measurements.titles import Meaning
from labs.files.pages import FileCell
from labs.worksheet.display import shorten
from labs.worksheet.kinds import Block, Kind, Number, Series, Text, UnreadableError, is_blank
from labs.worksheet.numbers import NumberError, split_measure, split_series
from labs.worksheet.units import Unit

# The years 2000 to 2049, as a spreadsheet counts days.
DATE_SERIALS = range(36526, 54789)


def read_row(
    ledger: Ledger, group: list[int], columns: dict[Meaning, list[Column]]
) -> dict[str, Any]:
    """The values of one line, or of several that hold a row's repeats."""
    values = {}
    for cell, own in columns.items():
        lines, is_sound = [], True
        for row in group:
            try:
                lines.append(_line_text(ledger, row, cell, own))
            except UnreadableError as error:
                ledger.problem(row, f"{cell.title}: {error}")
                is_sound = False
        lines = [line for line in (lines if cell.is_list else dict.fromkeys(lines)) if line]
        if lines and is_sound:
            try:
                joint = "\n" if isinstance(cell.kind, Block) else "; "
                values[cell.key] = cell.kind.read(joint.join(lines))
            except UnreadableError as error:
                ledger.problem(_faulty_line(ledger, group, own), f"{cell.title}: {error}")
    return values


def _faulty_line(ledger: Ledger, group: list[int], own: list[Column]) -> int:
    cells = ((row, ledger.page.cell(row, column.index)) for row in group for column in own)
    return next(
        (row for row, cell in cells if cell and texts.number_in(cell.text) is None), group[0]
    )


def _line_text(ledger: Ledger, row: int, cell: Meaning, own: list[Column]) -> str:
    # A list's columns are joined, so if one has a unit, all must say theirs.
    usual = cell.unit if any(column.unit for column in own) else None
    pieces = []
    for column in own:
        found = ledger.page.cell(row, column.index)
        if found.merged_from and found.merged_from[1] == column.index and not cell.is_list:
            found = ledger.page.cell(*found.merged_from)
        if found:
            ledger.take(row, column.index)
        _refuse_flaw(found, cell)
        if not is_blank(text := texts.unguarded(found.text)):
            pieces.append(_in_unit(text, cell.kind, column.unit or usual))
    return "; ".join(pieces)


def _refuse_flaw(found: FileCell, cell: Meaning) -> None:
    text = shorten(found.text)
    if found.flaw == "error":
        raise UnreadableError(_("The cell holds an error, not a value: %s") % (text or "#"))
    if found.flaw == "formula":
        raise UnreadableError(
            _("The formula has no value. Open the file in a spreadsheet program and save it again.")
        )
    if found.flaw == "date" and not (isinstance(cell.kind, Text) and text):
        message = _("The spreadsheet has made a date of it: %s. Type the number again.")
        raise UnreadableError(message % text)


def question_date_serials(
    ledger: Ledger, rows: list[int], cell: Meaning, own: list[Column]
) -> None:
    """“12.05” typed into a spreadsheet becomes a date, and then, as a number, 46154."""
    if isinstance(cell.kind, Text):
        return
    found = [(row, ledger.page.cell(row, column.index).text) for row in rows for column in own]
    serials = {t for _row, t in found if len(t) == 5 and t.isdecimal() and int(t) in DATE_SERIALS}
    numbers = (texts.number_in(text) for _row, text in found if serials and text not in serials)
    others = [abs(number) for number in numbers if number is not None]
    if not others or statistics.median(others) * 100 > DATE_SERIALS.start:
        return
    for row, text in found:
        if text in serials:
            message = _(
                "%s is far larger than its neighbours, and looks like a date turned into a number. "
                "If it is a reading, write its unit after it."
            )
            ledger.problem(row, f"{cell.title}: {message % text}")


def _in_unit(text: str, kind: Kind, unit: Unit | None) -> str:
    """The text with its column's unit on each number that has none of its own."""
    if unit is None or (unit == kind.unit and not isinstance(kind, Series | Block)):
        return text
    if isinstance(kind, Block):
        return "\n".join(_in_unit(line, Series(kind.item), unit) for line in text.splitlines())
    if isinstance(kind, Series):
        return "; ".join(_number_in_unit(item, unit) for item in split_series(text))
    return _number_in_unit(text, unit) if isinstance(kind, Number) else text


def _number_in_unit(text: str, unit: Unit) -> str:
    try:
        return text if split_measure(text)[1] else f"{text} {unit.code}"
    except NumberError:
        return text
