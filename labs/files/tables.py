"""A measurement table from a file. A column is known by its key, symbol or label, in any language."""

import re
from dataclasses import dataclass, replace
from typing import Any

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _

from labs.files.grids import (
    LINES_SEARCHED_FOR_HEADER,
    MOST_PROBLEMS,
    Line,
    read_grids,
    too_many_rows,
)
from labs.files.reading import FileError
from labs.worksheet.declaration import MOST_ROWS, Table
from labs.worksheet.display import shorten, unit_label
from labs.worksheet.kinds import Block, Kind, Number, Series, Text, UnreadableError, is_blank
from labs.worksheet.numbers import NumberError, split_measure, split_series, tidy
from labs.worksheet.quantities import Input
from labs.worksheet.typeset import plain as plain_symbol
from labs.worksheet.typeset import plain_prose
from labs.worksheet.units import Unit, find_unit

_SUMMARY = re.compile(
    r"(итого?|всего|сумма|ср|сред(н|нее|няя|ний)?|макс(имум)?|мин(имум)?|размах"
    r"|total|sum|mean|average|max(imum)?|min(imum)?|range)\b",
    re.IGNORECASE,
)
_REPEAT_NUMBER = re.compile(r"\s*[№#]?\s*\d+$")
_WITH_UNIT = re.compile(r"(.+?)\s*(?:\((.+)\)|\[(.+)\]|,\s*([^,]+)|[\s_/](\S+))")


@dataclass(frozen=True)
class Column:
    index: int
    cell: Input
    unit: Unit | None


def _label_with_symbol(cell: Input) -> str:
    return f"{plain_prose(cell.label)} {plain_symbol(cell.symbol)}".strip()


def column_title(cell: Input) -> str:
    return ", ".join(filter(None, (_label_with_symbol(cell), unit_label(cell.unit))))


def _bare(name: str) -> str:
    return re.sub(r"[\s_.:*-]", "", tidy(name)).replace("ё", "е")


def _names(table: Table) -> list[dict[str, set[Input]]]:
    """Spellings by precedence: keys before symbols and labels, exact case before any (D is not d)."""
    keys = [(cell.key, cell) for cell in table.inputs]
    words = []
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            words += [(plain_symbol(cell.symbol), cell) for cell in table.inputs]
            words += [(plain_prose(cell.label), cell) for cell in table.inputs]
            words += [(_label_with_symbol(cell), cell) for cell in table.inputs]
    levels: list[dict[str, set[Input]]] = [{}, {}, {}]
    for level, pairs in ((0, keys), (1, words), (2, keys + words)):
        for name, cell in (pair for pair in pairs if pair[0]):
            levels[level].setdefault(_bare(name.casefold() if level == 2 else name), set()).add(
                cell
            )
    return levels


def _cell_named(name: str, names: list[dict[str, set[Input]]]) -> Input | None:
    exact, folded = _bare(name), _bare(name.casefold())
    found = names[0].get(exact) or names[1].get(exact) or names[2].get(folded, set())
    return next(iter(found)) if len(found) == 1 else None


def _column(index: int, title: str, names: list[dict[str, set[Input]]]) -> Column | None:
    if len(title) > 200:
        return None
    readings: list[tuple[str, Unit | None]] = [(title, None)]
    if split := _WITH_UNIT.fullmatch(tidy(title)):
        unit = find_unit(next(filter(None, split.groups()[1:])))
        readings += [(split[1], unit)] if unit else []
    for name, unit in readings:
        if (cell := _cell_named(name, names)) is not None:
            return Column(index, cell, unit)
        cell = _cell_named(_REPEAT_NUMBER.sub("", name), names)
        if cell is not None and isinstance(cell.kind, Series):
            return Column(index, cell, unit)
    return None


def _columns(line: Line, names: list[dict[str, set[Input]]]) -> list[Column]:
    found = (_column(index, title, names) for index, title in enumerate(line.cells))
    return [column for column in found if column]


def _with_merged_titles(columns: list[Column], header: Line) -> list[Column]:
    """A list's title may span the untitled columns after it."""
    by_index = {column.index: column for column in columns}
    for index in range(1, header.width):
        before = by_index.get(index - 1)
        if before and isinstance(before.cell.kind, Series) and not header.cell(index):
            by_index[index] = replace(before, index=index)
    return sorted(by_index.values(), key=lambda column: column.index)


def read_table(table: Table, data: bytes) -> list[dict[str, Any]]:
    """The rows as values in the table's own units, by key. A blank cell is left out."""
    names = _names(table)
    headers = [
        (_columns(line, names), line, grid[index + 1 :])
        for grid in read_grids(data)
        for index, line in enumerate(grid[:LINES_SEARCHED_FOR_HEADER])
    ]
    columns, header, lines = max(headers, key=lambda h: len(h[0]), default=([], Line(0, []), []))
    _check_header(table, columns, header)
    columns = _with_merged_titles(columns, header)
    columns.sort(key=lambda column: [cell.key for cell in table.inputs].index(column.cell.key))
    lines = [line for line in lines if line.cells != header.cells]
    if lines and _is_line_of_units(lines[0], columns):
        columns = [replace(c, unit=_unit_under(c, lines[0]) or c.unit) for c in columns]
        lines = lines[1:]
    lines = _lines_of_data(lines, columns)
    if len(lines) > MOST_ROWS:
        raise too_many_rows()
    if not lines:
        raise FileError(_("There are no rows under the header."))
    rows, problems = [], []
    for line in lines:
        try:
            rows.append(_read_row(line, columns, header))
        except UnreadableError as error:
            problems.append(line.problem(error))
    if problems:
        raise FileError(*problems[:MOST_PROBLEMS])
    return rows


def _lines_of_data(lines: list[Line], columns: list[Column]) -> list[Line]:
    first = next((column.cell for column in columns if column.index == 0), None)
    if first is None or not isinstance(first.kind, Text):
        lines = [line for line in lines if not _SUMMARY.match(line.cells[0])]
    if len(lines) > 1 and _numbers_the_columns(lines[0], lines[1], has_row_numbers=first is None):
        lines = lines[1:]
    # A numbered line with no values holds its place; a note under the table does not.
    lines = [line for line in lines if line.cells[0].isdecimal() or _filled(line, columns)]
    while lines and not _filled(lines[-1], columns):
        lines.pop()
    if first is None and lines and lines[0].cells[0].isdecimal():
        name = lines[-1].cells[0]
        if name and not name[0].isdecimal():
            message = _("“%s” may be a total. Give the line a number, or delete it.")
            raise FileError(lines[-1].problem(message % shorten(name)))
    return lines


def _numbers_the_columns(line: Line, following: Line, *, has_row_numbers: bool) -> bool:
    """Under a header, 1 2 3 counts the columns or the repeats, unless it could be the first row."""
    numbers = [cell for cell in line.cells if cell]
    counts = len(numbers) > 1 and numbers == [str(n + 1) for n in range(len(numbers))]
    if not line.cells[0]:
        return counts and bool(following.cells[0])
    return counts and has_row_numbers and following.cells[0] == "1"


def _unit_under(column: Column, line: Line) -> Unit | None:
    return find_unit(line.cell(column.index)[:20].strip("()[]"))


def _filled(line: Line, columns: list[Column]) -> list[Column]:
    return [column for column in columns if not is_blank(line.cell(column.index))]


def _is_line_of_units(line: Line, columns: list[Column]) -> bool:
    filled = _filled(line, columns)
    return bool(filled) and all(_unit_under(column, line) for column in filled)


def _check_header(table: Table, columns: list[Column], header: Line) -> None:
    found = [column.cell for column in columns]
    needed = [
        c
        for c in table.inputs
        if not (c.given or c.optional) and c.default is None and c.when is None
    ]
    missing = [cell for cell in (needed if found else table.inputs) if cell not in found]
    if missing:
        titles = "; ".join(f"{cell.key} ({column_title(cell)})" for cell in missing)
        raise FileError(_("No header line names these columns: %s.") % titles)
    for column in columns:
        title = shorten(header.cells[column.index])
        if found.count(column.cell) > 1 and not isinstance(column.cell.kind, Series):
            raise FileError(header.problem(_("The column “%s” is given twice.") % title))
        if column.unit and column.unit.dimension != column.cell.unit.dimension:
            raise FileError(
                header.problem(_("The column “%s” has the wrong kind of unit.") % title)
            )


def _read_row(line: Line, columns: list[Column], header: Line) -> dict[str, Any]:
    if len(line.cells) > max(len(header.cells), *(column.index + 1 for column in columns)):
        raise UnreadableError(
            _(
                "It has more cells than the header. A title is missing, or a decimal comma split a number."
            )
        )
    texts: dict[Input, list[str]] = {}
    for column in columns:
        text = re.sub(r'^\'|^="(.*)"$', r"\1", line.cell(column.index))
        if not is_blank(text):
            texts.setdefault(column.cell, []).append(
                _in_unit(text, column.cell.kind, _unit_of(column, columns))
            )
    row = {}
    for cell, pieces in texts.items():
        try:
            row[cell.key] = cell.kind.read("; ".join(pieces))
        except UnreadableError as error:
            raise UnreadableError(f"{column_title(cell)}: {error}") from None
    return row


def _unit_of(column: Column, columns: list[Column]) -> Unit | None:
    """A list's columns are joined, so if one has a unit, all must say theirs."""
    has_other = any(other.cell is column.cell and other.unit for other in columns)
    return column.unit or (column.cell.unit if has_other else None)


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
