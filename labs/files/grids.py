"""A CSV, TSV, XLSX, XLS or ODS file as lines of cells."""

import csv
import io
import json
import re
import subprocess
import sys
import zipfile
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from django.utils.translation import gettext as _

from labs.files import workbook
from labs.files.reading import FileError, decode, refuse_if_large
from labs.worksheet.declaration import MOST_ROWS

LARGEST_UNPACKED = 50 * 2**20
SEPARATORS = "\t;,|"
MOST_PROBLEMS = 20
LINES_SEARCHED_FOR_HEADER = 40
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

csv.field_size_limit(2**20)


class Line(NamedTuple):
    number: int
    cells: list[str]
    # With the empty cells at its end, which `cells` leaves out.
    width: int = 0

    def cell(self, index: int | None) -> str:
        return self.cells[index] if index is not None and index < len(self.cells) else ""

    def problem(self, cause: object) -> str:
        return _("Line %(number)d. %(problem)s") % {"number": self.number, "problem": cause}


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def read_grids(data: bytes) -> list[list[Line]]:
    """Every way to read the file: each sheet, or each separator. Empty lines are left out.

    The caller picks the one in which it recognises most, which is surer than guessing blind.
    """
    refuse_if_large(len(data))
    if is_workbook(data):
        return [_lines(enumerate(sheet, 1)) for sheet in _read_workbook(data)]
    text, separators = decode(data), SEPARATORS
    if declared := re.match(r'"?sep=(.)"?[ ,;\t]*(?=[\r\n])', text):
        text, separators = text[declared.end() :], declared[1]
    return [_split(text, separator) for separator in separators]


def too_many_rows() -> FileError:
    return FileError(_("A table holds at most %d rows.") % MOST_ROWS)


def _lines(rows: Iterable[tuple[int, list[str]]]) -> list[Line]:
    lines = []
    for number, row in rows:
        cells = [cell.strip().strip("\ufeff\u200b") for cell in row[: workbook.MOST_COLUMNS]]
        width = len(cells)
        while cells and not cells[-1]:
            cells.pop()
        if cells and not cells[0].startswith("# "):
            lines.append(Line(number, cells, width))
        if cells and number > workbook.MOST_LINES:
            raise too_many_rows()
    return lines


def _split(text: str, separator: str) -> list[Line]:
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
    try:
        lines = _lines((reader.line_num, row) for row in islice(reader, 20 * workbook.MOST_LINES))
        if next(reader, None) is not None:
            raise too_many_rows()
    except csv.Error:
        raise FileError(
            _("Line %d is too long, or its quotation mark is not closed.") % reader.line_num
        ) from None
    return lines


def _read_workbook(data: bytes) -> list[list[list[str]]]:
    unreadable = FileError(
        _("The workbook is damaged, protected by a password, or too large to read.")
    )
    if data.startswith(_ZIP):
        try:
            members = zipfile.ZipFile(io.BytesIO(data)).infolist()
        except (zipfile.BadZipFile, ValueError, NotImplementedError):
            raise unreadable from None
        if sum(member.file_size for member in members) > LARGEST_UNPACKED:
            raise FileError(
                _("Unpacked, the workbook is larger than %d MB.") % (LARGEST_UNPACKED >> 20)
            )
    try:
        command = [sys.executable, "-P", workbook.__file__]
        child = subprocess.run(command, input=data, capture_output=True, timeout=20, check=True)
    except subprocess.SubprocessError:
        raise unreadable from None
    return list(json.loads(child.stdout))
