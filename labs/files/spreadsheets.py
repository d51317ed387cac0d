"""Writing spreadsheets in which text stays text, even `=1+1`, and numbers stay numbers."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import IO, Any

Value = str | float | None
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def write_xlsx(output: IO[bytes], header: Sequence[str], rows: Iterable[Sequence[Value]]) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet("fixturelab")
    sheet.freeze_panes = "A2"
    for column in range(1, len(header) + 1):
        sheet.column_dimensions[get_column_letter(column)].width = 20

    def cell(value: Value) -> Any:
        if not isinstance(value, str):
            return value
        text = WriteOnlyCell(sheet, re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f]", "", value))
        text.data_type = "s"
        return text

    titles = list(map(cell, header))
    for title in titles:
        title.font, title.alignment = Font(bold=True), Alignment(wrap_text=True, vertical="top")
    sheet.append(titles)
    for row in rows:
        sheet.append(list(map(cell, row)))
    book.save(output)


def csv_lines(header: Sequence[str], rows: Iterable[Sequence[Value]]) -> Iterator[str]:
    yield "\ufeff" + _csv_line(header)
    yield from map(_csv_line, rows)


def _csv_line(row: Sequence[Value]) -> str:
    line = io.StringIO()
    csv.writer(line).writerow(
        f"'{v}" if isinstance(v, str) and v.startswith(FORMULA_STARTS) else v for v in row
    )
    return line.getvalue()
