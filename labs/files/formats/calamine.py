"""The values of a workbook. calamine tells nothing of hidden lines, errors or formulas."""

import io
from collections.abc import Callable, Iterator
from datetime import date, time, timedelta

from python_calamine import CalamineWorkbook, SheetVisibleEnum

from labs.files.formats.sheets import Sheet, Value, number_text

Codes = dict[tuple[int, int], str]


def read(data: bytes, complete: Callable[[Sheet], Codes] = lambda _sheet: {}) -> Iterator[Sheet]:
    """`complete` puts in what calamine leaves out, and returns the cells' format codes."""
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for index, about in enumerate(book.sheets_metadata):
        sheet = Sheet(about.name, about.visible != SheetVisibleEnum.Visible)
        codes = complete(sheet)
        source = book.get_sheet_by_index(index)
        top, left = source.start or (0, 0)
        for row, values in enumerate(source.to_python(), top):
            for column, value in enumerate(values, left):
                if value != "" and (row, column) not in sheet.cells:
                    sheet.put(row, column, _value(value, codes.get((row, column), "")))
        for (row, column), (bottom, right) in source.merged_cell_ranges or ():
            sheet.merge(row, column, bottom - row + 1, right - column + 1)
        yield sheet


def _value(value: object, code: str) -> Value:
    if isinstance(value, date):
        return Value(value.isoformat(), "date", code or "General")
    if isinstance(value, time):
        return Value(f"1900-01-01T{value.isoformat()}", "date", code or "h:mm:ss")
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return Value(f"{minutes // 60}:{minutes % 60:02}:{seconds:02}", "date")
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Value(number_text(value, code))
    return Value(str(value))
