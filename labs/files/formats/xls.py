"""Excel 97. xlrd knows its hidden lines and error cells; it does not tell formulas from values."""

import io
from typing import Any

import xlrd

from labs.files.formats import calamine
from labs.files.formats.sheets import RefusedError, Sheet, Value, number_text
from labs.files.formats.xlsx import BUILT_IN_DATES


def read(data: bytes) -> list[Sheet]:
    try:
        # Accounting programs write containers that xlrd calls corrupt, and Excel opens.
        book = xlrd.open_workbook(
            file_contents=data,
            formatting_info=True,
            ragged_rows=True,
            ignore_workbook_corruption=True,
            logfile=io.StringIO(),
        )
    except Exception:
        if "WordDocument".encode("utf-16-le") in data:
            raise RefusedError("format") from None
        # calamine forgives more in the records themselves, but gives only values and merges.
        return list(calamine.read(data))
    return [_sheet(book, source) for source in book.sheets()]


def _sheet(book: Any, source: Any) -> Sheet:
    sheet = Sheet(source.name, bool(source.visibility))
    sheet.is_active = bool(source.sheet_visible)
    for row in range(source.nrows):
        for column, cell in enumerate(source.row(row)):
            if cell.value != "":
                sheet.put(row, column, _value(book, cell))
    for top, bottom, left, right in source.merged_cells:
        sheet.merge(top, left, bottom - top, right - left)
    for row, about in source.rowinfo_map.items():
        if about.hidden:
            sheet.hide_rows(row)
    for column, about in source.colinfo_map.items():
        if about.hidden or not about.width:
            sheet.hide_columns(column)
    return sheet


def _value(book: Any, cell: Any) -> Value:
    if cell.ctype == xlrd.XL_CELL_TEXT:
        return Value(cell.value)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Value(xlrd.error_text_from_code.get(cell.value, "#N/A"), "error")
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return Value(str(bool(cell.value)))
    key = book.xf_list[cell.xf_index].format_key
    code = BUILT_IN_DATES.get(key) or getattr(book.format_map.get(key), "format_str", "") or ""
    if cell.ctype != xlrd.XL_CELL_DATE:
        return Value(number_text(cell.value, code))
    try:
        moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
    except (OverflowError, ValueError):
        return Value(number_text(cell.value), "date")
    return Value(moment.isoformat(), "date", code or "General")
