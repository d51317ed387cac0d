"""A file as plain lines of texts. `labs.files.layouts` also tells what is merged, hidden or flawed."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from labs.files.delimited import SEPARATORS
from labs.files.formats.child import LARGEST_UNPACKED
from labs.files.layouts import is_workbook, read_layouts
from labs.files.pages import Page
from labs.files.reading import FileError
from labs.worksheet.declaration import MOST_ROWS

__all__ = [
    "LARGEST_UNPACKED",
    "LINES_SEARCHED_FOR_HEADER",
    "MOST_PROBLEMS",
    "SEPARATORS",
    "Line",
    "is_workbook",
    "read_grids",
    "too_many_rows",
]

MOST_PROBLEMS = 20
LINES_SEARCHED_FOR_HEADER = 40


class Line(NamedTuple):
    number: int
    cells: list[str]
    # With the empty cells at its end, which `cells` leaves out.
    width: int = 0

    def cell(self, index: int | None) -> str:
        return self.cells[index] if index is not None and index < len(self.cells) else ""

    def problem(self, cause: object) -> str:
        return _("Line %(number)d. %(problem)s") % {"number": self.number, "problem": cause}


def read_grids(data: bytes) -> list[list[Line]]:
    """Every way to read the file: each sheet, or each separator.

    Empty lines, and those that start with "# ", are left out.
    """
    return [
        _lines(page, 0 if layout.separator else page.width)
        for layout in read_layouts(data)
        for page in layout.pages
    ]


def too_many_rows() -> FileError:
    return FileError(_("A table holds at most %d rows.") % MOST_ROWS)


def _lines(page: Page, width: int) -> list[Line]:
    lines = []
    for number, row in enumerate(page.rows, 1):
        cells = [cell.text for cell in row]
        while cells and not cells[-1]:
            cells.pop()
        if cells and not cells[0].startswith("# "):
            lines.append(Line(number, cells, width or len(row)))
    return lines
