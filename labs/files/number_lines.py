"""A file's numbers as the text of a box of lines, for the student to look over."""

import re

from django.utils.translation import gettext as _

from labs.files.layouts import read_layouts
from labs.files.pages import Page
from labs.files.reading import FileError, decode, refuse_if_large
from labs.worksheet.kinds import LONGEST_LIST_TEXT, MOST_READINGS

_NUMBER = re.compile(r"\s*[-+−]?[.,]?\d")
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def _count_numbers(page: Page) -> int:
    return sum(bool(_NUMBER.match(page.cell(*place).text)) for place in page.filled())


def _text_of(page: Page) -> str:
    lines: list[str] = []
    for number, row in enumerate(page.rows):
        cells = [cell for index, cell in enumerate(row) if index not in page.hidden_columns]
        if number in page.hidden_rows:
            continue
        if any(cell.flaw for cell in cells):
            message = _("Line %d holds a date, an error or a formula with no value, not a number.")
            # A title may well hold a date.
            is_title = not any(map(_NUMBER.match, lines)) and any(
                cell.text and not cell.flaw and not _NUMBER.match(cell.text) for cell in cells
            )
            if not is_title:
                raise FileError(message % (number + 1))
        lines.append("\t".join(" ".join(cell.text.split()) for cell in cells).strip())
    return "\n".join(lines)


def read_number_lines(data: bytes) -> tuple[str, list[str]]:
    """The text, and a sentence for each thing that was left out. Raises FileError."""
    refuse_if_large(len(data))
    text, notes = "" if data.startswith(_WORKBOOKS) else decode(data), []
    if data.startswith(_WORKBOOKS) or text.lstrip().startswith(("<", "MIME-Version")):
        pages = [page for layout in read_layouts(data)[:1] for page in layout.pages]
        page = max(
            (page for page in pages if not page.is_hidden), key=_count_numbers, default=Page("", [])
        )
        text = _text_of(page)
        if sum(bool(_count_numbers(other)) for other in pages) > 1:
            notes.append(_("Only the sheet “%s” was read.") % (page.name or pages.index(page) + 1))
        if page.hidden_rows or page.hidden_columns:
            notes.append(_("Hidden rows and columns were left out."))
    text = "\n".join(text.splitlines()).strip()
    if not re.search(r"\d", text) or re.search("[\x00-\x08\x0e-\x1f]", text):
        raise FileError(_("The file holds no lines of numbers."))
    if len(text) > LONGEST_LIST_TEXT:
        raise FileError(_("A cell holds at most %d readings.") % MOST_READINGS)
    return text, notes
