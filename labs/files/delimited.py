"""CSV, TSV and pasted text, parted by each separator in turn."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial

from django.utils.translation import gettext as _

from labs.files.formats.sheets import MOST_CELLS, MOST_COLUMNS, MOST_LINES, RefusedError, clean
from labs.files.pages import EMPTY, FileCell, Layout, Page
from labs.files.reading import FileError

SEPARATORS = "\t;,|"
Records = Iterable[tuple[int, list[str]]]
_ERROR = re.compile(
    r"#(DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!|SPILL!|CALC!"
    r"|ДЕЛ/0!|Н/Д|ИМЯ\?|ПУСТО!|ЧИСЛО!|ССЫЛКА!|ЗНАЧЕН!|ЗНАЧ!|##+)|(Err|Ошибка):\d{3}"
)
_DECIMAL_COMMAS = re.compile(r"\d,\d{1,20}[ \t;|]+[-+−]?\d{1,20},\d")

csv.field_size_limit(2**20)


def text_cell(text: str) -> FileCell:
    """An error is still one after a spreadsheet has exported it as text."""
    return FileCell(text, "error" if _ERROR.fullmatch(text) else "") if text else EMPTY


def read_delimited(text: str) -> list[Layout]:
    separators = SEPARATORS
    if declared := re.match(r'"?sep=(.)"?[ ,;\t]*(?=[\r\n])', text):
        text, separators = text[declared.end() :], declared[1]
    # A spreadsheet may pad its export with a million lines of separators alone.
    last_filled = len(text.rstrip(f'{SEPARATORS}{separators} "\r\n'))
    if line_end := re.compile(r"[\r\n]").search(text, last_filled):
        text = text[: line_end.start()]
    return _layouts(text, separators, partial(_records, text))


def read_paragraphs(lines: dict[int, str]) -> list[Layout]:
    """A document's lines by row. Quotation marks there are only text."""

    def split(separator: str) -> Records:
        return ((row, line.split(separator)) for row, line in lines.items())

    return _layouts("\n".join(lines.values()), SEPARATORS, split)


def _layouts(text: str, separators: str, split: Callable[[str], Records]) -> list[Layout]:
    layouts = []
    for separator in separators:
        try:
            layouts.append(Layout([_page(split(separator))], separator))
        except RefusedError:
            # A long series with decimal commas is too wide only where the comma is no separator.
            if not (layouts and separator == "," and _DECIMAL_COMMAS.search(text)):
                raise
    return layouts


def _records(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    """Each record with the row on which it starts: a quoted cell may run over several lines."""
    lines = io.StringIO(text, newline=None)
    row = 0
    try:
        reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
        for record in reader:
            yield row, record
            row = reader.line_num
    except (csv.Error, ValueError):
        raise FileError(
            _("Line %d is too long, or its quotation mark is not closed.") % (row + 1)
        ) from None


def _page(records: Records) -> Page:
    rows: list[list[FileCell]] = []
    size = 0
    for row, record in records:
        if row >= MOST_LINES:
            raise RefusedError("rows")
        if not clean("".join(record)):
            continue
        if clean("".join(record[MOST_COLUMNS:])):
            raise RefusedError("columns")
        # Empty cells at a line's end are kept: they tell how many columns the file has.
        cells = [text_cell(clean(text)) for text in record[:MOST_COLUMNS]]
        size += sum(map(bool, cells))
        if size > MOST_CELLS:
            raise RefusedError("cells")
        rows.extend([] for _row in range(row - len(rows)))
        rows.append(cells)
    return Page("", rows)
