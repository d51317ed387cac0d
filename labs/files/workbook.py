"""A workbook on standard input, its sheets' texts as JSON on standard output."""

import json
import sys

from labs.files.formats.child import MEMORY_CAP, cap_memory, read
from labs.files.formats.sheets import MOST_COLUMNS, MOST_LINES, MOST_SHEETS, Sheet, Value

__all__ = ["MEMORY_CAP", "MOST_COLUMNS", "MOST_LINES", "MOST_SHEETS", "main"]


def _texts(sheet: Sheet) -> list[list[str]]:
    rows = range(max((row + 1 for row, _column in sheet.cells), default=0))
    columns = range(max((column + 1 for _row, column in sheet.cells), default=0))
    return [[sheet.cells.get((row, column), Value()).text for column in columns] for row in rows]


def main() -> None:
    cap_memory()
    json.dump(list(map(_texts, read("workbook", sys.stdin.buffer.read()))), sys.stdout)


if __name__ == "__main__":
    main()
