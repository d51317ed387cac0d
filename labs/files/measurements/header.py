"""A header of any number of lines, as what each column means and which unit it is in."""

from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from labs.files.measurements import texts
from labs.files.measurements.finding import count_numbers
from labs.files.measurements.ledger import Ledger
from labs.files.measurements.titles import Meaning, Title, Titles
from labs.files.pages import Page
from labs.worksheet.kinds import Names, Text
from labs.worksheet.units import Unit

MOST_LINES_ABOVE, MOST_LINES_BELOW = 3, 3


@dataclass
class Column:
    index: int
    # Its own words in the header, from the top down.
    words: list[str] = field(default_factory=list)
    cell: Meaning | None = None
    unit: Unit | None = None
    # Known by a word of its title; given its meaning by its neighbour; or by the person.
    is_guess: bool = False
    is_untitled: bool = False
    is_chosen: bool = False
    # Why it has no meaning, where there is more to say than that its title is unknown.
    reason: str = ""

    @property
    def title(self) -> str:
        return " ".join(self.words)


@dataclass
class Header:
    rows: range
    columns: list[Column]
    # Lines of units that stand apart from it.
    unit_rows: set[int] = field(default_factory=set)


def read_header(ledger: Ledger, titles: Titles, row: int | None) -> Header:
    page = ledger.page
    if row is None or ledger.ticks.get(row):
        return Header(range(0), [Column(index) for index in range(page.width)])
    top, bottom = row, row + 1
    while top > max(0, row - MOST_LINES_ABOVE) and _is_upper_line(ledger, top - 1):
        top -= 1
    columns = _columns(page, titles, range(top, bottom))
    while bottom <= row + MOST_LINES_BELOW and _is_lower_line(ledger, titles, bottom, columns):
        bottom += 1
        columns = _columns(page, titles, range(top, bottom))
    header = Header(range(top, bottom), columns)
    _drop_needless_guesses(columns)
    return header


def _is_upper_line(ledger: Ledger, row: int) -> bool:
    """One that groups titles. A caption, alone in its line from the left edge, does not."""
    page = ledger.page
    filled = [column for column, cell in enumerate(page.rows[row]) if cell]
    if not filled or row in page.hidden_rows or ledger.ticks.get(row):
        return False
    edge = next((column for column, cell in enumerate(page.rows[row + 1]) if cell), 0)
    return not count_numbers(page, row) and (len(filled) > 1 or filled[0] > edge)


def _is_lower_line(ledger: Ledger, titles: Titles, row: int, columns: list[Column]) -> bool:
    page = ledger.page
    if row >= len(page.rows) or ledger.ticks.get(row):
        return False
    filled = {index: cell.text for index, cell in enumerate(page.rows[row]) if cell}
    if not filled or any(cell.flaw for cell in page.rows[row]):
        return False
    if _numbers_the_repeats(filled, columns):
        return True
    if count_numbers(page, row):
        return False
    known = [
        filled[c.index] for c in columns if c.cell and c.index in filled and filled[c.index] != "-"
    ]
    if known and all(map(texts.bare_unit, known)):
        return True
    merged = (cell.merged_from for cell in page.rows[row])
    if any(origin and origin[0] < row for origin in merged) and all(
        map(texts.is_words, filled.values())
    ):
        return True
    free = {c.index for c in columns if c.cell and isinstance(c.cell.kind, Text | Names)}
    found = (
        titles.find(text) or titles.find(f"{_spread(page, row - 1, index)} {text}")
        for index, text in filled.items()
        if index not in free and texts.is_words(text)
    )
    return any(title and not title.is_guess for title in found)


def _numbers_the_repeats(filled: dict[int, str], columns: list[Column]) -> bool:
    """“1 2 3” under a list's title, with nothing under the other titles but units."""
    counted: list[int] = []
    for column in columns:
        text = filled.get(column.index, "")
        if not text or texts.bare_unit(text):
            continue
        number = texts.repeat_number(text)
        if column.cell and column.cell.is_list and number is not None:
            if number not in (1, (counted or [0])[-1] + 1):
                return False
            counted.append(number)
        elif not texts.is_words(text) or (column.cell and not column.cell.is_list):
            return False
    return max(counted, default=0) > 1


def _spread(page: Page, row: int, column: int) -> str:
    """A text file has no merges, so there a title reaches over the empty cells after it."""
    while column > 0 and not page.shown(row, column) and page.cell(row + 1, column):
        column -= 1
    return page.shown(row, column)


def _columns(page: Page, titles: Titles, rows: range) -> list[Column]:
    columns: list[Column] = []
    for index in range(page.width):
        words = [text for row in rows if (text := page.cell(row, index).text)]
        seen = [_spread(page, row, index) for row in rows[:-1]] + [page.shown(rows[-1], index)]
        stack = list(dict.fromkeys(filter(None, seen)))
        column = Column(index, words)
        if title := _title(stack, titles):
            column.cell, column.is_guess = title.cell, title.is_guess
            column.is_untitled = not words
        column.unit = _unit(stack, title, titles)
        before = columns[-1] if columns else column
        is_open = before.cell and before.cell.is_list and not column.cell
        if is_open and all(texts.bare_unit(text) for text in words):
            column.cell, column.is_untitled = before.cell, True
            column.unit, column.is_guess = column.unit or before.unit, before.is_guess
        elif column.cell and column.cell is before.cell and not any(map(titles.find, words)):
            column.unit = column.unit or before.unit
        if column.cell and not column.cell.is_list and not words:
            column.cell = None
        if not column.cell and any(map(_is_derived, words)):
            column.reason = _("worked out from the readings")
        columns.append(column)
    return columns


def _is_derived(title: str) -> bool:
    return texts.is_summary(title) or texts.names_an_average(title)


def _title(stack: list[str], titles: Titles) -> Title | None:
    """The lowest words say most: under “pull”, “2” is a repeat, but “mean” is no reading."""
    names = [text for text in stack if not texts.bare_unit(text) or titles.find(text)]
    if len(names) > 1:
        upper, unit = texts.without_unit(names[-2])
        joined = titles.find(f"{upper} {names[-1]}")
        if joined and not joined.is_guess:
            return joined._replace(unit=joined.unit or unit)
    for depth, text in enumerate(reversed(names)):
        title = titles.find(text)
        below = names[len(names) - depth :]
        if title and (not title.cell.is_list or all(map(texts.repeat_number, below))):
            return title
        if _is_derived(text):
            return None
    return None


def _unit(stack: list[str], title: Title | None, titles: Titles) -> Unit | None:
    """The lowest one named. One that several columns share counts only where it fits."""
    for depth, text in enumerate(reversed(stack)):
        if own := titles.find(text):
            unit = own.unit if title and own.cell is title.cell else None
        else:
            unit = texts.bare_unit(text) or texts.caption_unit(text)
        if unit and (not depth or own or not title or may_serve(unit, title.cell)):
            return unit
    return title.unit if title else None


def fits(unit: Unit, cell: Meaning) -> bool:
    return unit.dimension == cell.unit.dimension


def may_serve(unit: Unit, cell: Meaning) -> bool:
    """Divisions over a length are kept, to be refused."""
    return fits(unit, cell) or (unit is texts.DIVISIONS and cell.unit.dimension == "length")


def _drop_needless_guesses(columns: list[Column]) -> None:
    sure = {column.cell for column in columns if not column.is_guess}
    for column in columns:
        if column.is_guess and column.cell in sure:
            column.cell, column.is_guess = None, False
