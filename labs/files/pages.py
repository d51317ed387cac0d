"""A file read whole: each sheet or table as a page of cells, with nothing left out or guessed."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

Flaw = Literal["", "error", "date", "formula"]


@dataclass(frozen=True)
class FileCell:
    """`flaw` marks what only looks like a value: `#DIV/0!`, a date, a formula never worked out.

    A cell that a merge covers is empty, and `merged_from` is the row and column that hold its text.
    """

    text: str = ""
    flaw: Flaw = ""
    merged_from: tuple[int, int] | None = None

    def __bool__(self) -> bool:
        return bool(self.text or self.flaw)


EMPTY = FileCell()


@dataclass
class Page:
    """Rows and columns count from 0. Empty rows are kept, so row N is the file's line N + 1."""

    name: str
    rows: list[list[FileCell]]
    is_hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    # The sheet that was open when the workbook was saved.
    is_active: bool = field(default=False, compare=False)

    @property
    def width(self) -> int:
        return max(map(len, self.rows), default=0)

    def cell(self, row: int, column: int) -> FileCell:
        is_inside = 0 <= row < len(self.rows) and 0 <= column < len(self.rows[row])
        return self.rows[row][column] if is_inside else EMPTY

    def shown(self, row: int, column: int) -> str:
        """The text that a person sees there, through a merge too."""
        return self.cell(*self.cell(row, column).merged_from or (row, column)).text

    def filled(self) -> Iterator[tuple[int, int]]:
        for row, cells in enumerate(self.rows):
            yield from ((row, column) for column, cell in enumerate(cells) if cell)


@dataclass
class Layout:
    """One way to part a file into cells. A workbook has one; text has one for each separator."""

    pages: list[Page]
    separator: str = ""
