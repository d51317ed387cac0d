"""A workbook on standard input, its sheets' cells as JSON on standard output.

It runs as a process of its own under a memory cap: a tiny file can name a cell so far away that
the reader would take gigabytes, and then abort the whole interpreter.
"""

import io
import json
import resource
import sys
from contextlib import suppress

from python_calamine import CalamineWorkbook

MEMORY_CAP = 400 * 2**20
MOST_SHEETS, MOST_LINES, MOST_COLUMNS = 20, 5000, 200


def _text(value: object) -> str:
    # Fifteen digits are what a spreadsheet shows; further ones are float noise.
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def main() -> None:
    with suppress(ValueError, OSError):
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets = []
    for name in book.sheet_names[:MOST_SHEETS]:
        rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False, nrows=MOST_LINES + 1)
        sheets.append([[_text(value) for value in row[:MOST_COLUMNS]] for row in rows])
    json.dump(sheets, sys.stdout)


if __name__ == "__main__":
    main()
