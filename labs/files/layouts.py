"""From a file's bytes to its pages. A format is known by its content, never by its name."""

import json
import subprocess
import sys
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any

from labs.files.dates import shown_date
from labs.files.delimited import read_delimited, read_paragraphs, text_cell
from labs.files.formats import child
from labs.files.formats.sheets import MOST_CELLS, RefusedError
from labs.files.markup import read_markup
from labs.files.pages import EMPTY, FileCell, Layout, Page
from labs.files.reading import decode, refuse_if_large
from labs.files.refusals import refusal

SECONDS_TO_READ = 20
Cells = dict[tuple[int, int], FileCell]


def is_workbook(data: bytes) -> bool:
    return data.startswith((child.ZIP, child.OLD_EXCEL))


def read_layouts(data: bytes) -> list[Layout]:
    """The caller picks the one in which it recognises most. Raises FileError."""
    refuse_if_large(len(data))
    try:
        if is_workbook(data):
            return _layouts(_ask_child("workbook", data))
        if markup := read_markup(data):
            kind, texts = markup
            message = json.dumps(texts, ensure_ascii=False).encode(errors="replace")
            return _layouts(_ask_child(kind, message))
        return read_delimited(decode(data))
    except RefusedError as error:
        raise refusal(error.args[0]) from None


def _ask_child(kind: str, data: bytes) -> list[dict[str, Any]]:
    try:
        process = subprocess.run(
            [sys.executable, "-m", child.__name__, kind],
            input=data,
            capture_output=True,
            timeout=SECONDS_TO_READ,
            check=True,
            # Modules are looked for here first, so never in the folder that the user is in.
            cwd=Path(__file__).parents[2],
        )
    except subprocess.SubprocessError:
        raise RefusedError("damaged") from None
    answer = json.loads(process.stdout)
    if isinstance(answer, str):
        raise RefusedError(answer)
    return list(answer)


def _layouts(sheets: list[dict[str, Any]]) -> list[Layout]:
    if len(sheets) == 1 and sheets[0]["is_text"]:
        return read_paragraphs({row: text for row, _column, text, *_rest in sheets[0]["cells"]})
    book = _Book()
    pages = [page for sheet in sheets for page in book.pages(sheet)]
    return [Layout(pages or [Page("", [])])]


def _cell(text: str, flaw: Any, date_format: str) -> FileCell:
    if date_format:
        text = shown_date(text, date_format)
    return FileCell(text, flaw) if flaw else text_cell(text)


class _Book:
    """Counts the cells that it lays out, since a few far ones or merges can stand for millions."""

    def __init__(self) -> None:
        self.size = 0

    def pages(self, sheet: dict[str, Any]) -> Iterator[Page]:
        cells = {(row, column): _cell(*value) for row, column, *value in sheet["cells"]}
        covered = self._merge(cells, sheet["merges"])
        page = Page(sheet["name"], self._rows(cells), sheet["is_hidden"])
        page.is_active = sheet["is_active"]
        page.hidden_rows = set(sheet["hidden_rows"]).intersection(range(len(page.rows)))
        page.hidden_columns = set(sheet["hidden_columns"]).intersection(range(page.width))
        yield page
        # Text left under a merge is seen by nobody: it is neither taken nor lost.
        if covered:
            yield Page(sheet["name"], self._rows(covered), is_hidden=True)

    def _merge(self, cells: Cells, merges: list[list[int]]) -> Cells:
        """Marks the cells under each merge, as far as the sheet is filled. Returns what they held."""
        bottom = max((row + 1 for row, _column in cells), default=0)
        right = max((column + 1 for _row, column in cells), default=0)
        covered = {}
        for top, left, height, width in merges:
            rows = range(top, min(top + height, bottom))
            columns = range(left, min(left + width, right))
            first, mark = cells.get((top, left), EMPTY), FileCell(merged_from=(top, left))
            if first.merged_from or not (rows and columns):
                continue
            self._count(len(rows) * len(columns))
            for place in product(rows, columns):
                if place != (top, left):
                    if (cell := cells.get(place)) and cell != first:
                        covered[place] = cell
                    cells[place] = mark
        return covered

    def _rows(self, cells: Cells) -> list[list[FileCell]]:
        widths: dict[int, int] = {}
        for row, column in cells:
            widths[row] = max(widths.get(row, 0), column + 1)
        self._count(sum(widths.values()))
        return [
            [cells.get((row, column), EMPTY) for column in range(widths.get(row, 0))]
            for row in range(max(widths, default=-1) + 1)
        ]

    def _count(self, number: int) -> None:
        self.size += number
        if self.size > MOST_CELLS:
            raise RefusedError("cells")
