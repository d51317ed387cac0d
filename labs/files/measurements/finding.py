"""Where on a page the table's titles are, and whether it lies on its side."""

from collections import defaultdict
from typing import NamedTuple

from labs.files.measurements.texts import number_in
from labs.files.measurements.titles import Meaning, Titles
from labs.files.pages import FileCell, Page


class Finding(NamedTuple):
    # How many of the table's columns are named there.
    named: int
    is_turned: bool
    # The line of titles, once the page is upright.
    row: int | None


def find_titles(page: Page, titles: Titles) -> Finding:
    across: dict[int, set[Meaning]] = defaultdict(set)
    down: dict[int, set[Meaning]] = defaultdict(set)
    for row, column in page.filled():
        if title := titles.find(page.cell(row, column).text):
            if row not in page.hidden_rows:
                across[row].add(title.cell)
            down[column].add(title.cell)
    upright = _best(across, page, is_turned=False)
    if max(map(len, down.values()), default=0) < 2:
        return upright
    on_side = _best(down, turned(page), is_turned=True)
    return on_side if on_side.named > upright.named else upright


def _best(lines: dict[int, set[Meaning]], page: Page, *, is_turned: bool) -> Finding:
    """A header's titles may be shared between two lines, though not in one column."""
    best = Finding(0, is_turned, None)
    for row in sorted(lines):
        named = lines[row]
        if len(named) + len(lines.get(row + 1, ())) > best.named:
            if _share_a_header(page, row):
                named = named | lines.get(row + 1, set())
            if len(named) > best.named:
                best = Finding(len(named), is_turned, row)
    return best


def _share_a_header(page: Page, row: int) -> bool:
    is_wide = sum(map(bool, page.rows[row])) > 1
    return is_wide and not count_numbers(page, row) and not count_numbers(page, row + 1)


def count_numbers(page: Page, row: int) -> int:
    cells = page.rows[row] if row < len(page.rows) else []
    return sum(number_in(cell.text) is not None for cell in cells)


def line_above_numbers(page: Page) -> int | None:
    """Where titles would be, in a table none of whose titles is known."""
    counts = [count_numbers(page, row) for row in range(len(page.rows))]
    enough = max(1, (max(counts, default=0) + 1) // 2)
    first = next((row for row, count in enumerate(counts) if count >= enough), 0)
    return first - 1 if first and any(page.rows[first - 1]) and not counts[first - 1] else None


def turned(page: Page) -> Page:
    rows: list[list[FileCell]] = [[] for _column in range(page.width)]
    for row, cells in enumerate(page.rows):
        for column, cell in enumerate(cells):
            if origin := cell.merged_from:
                cell = FileCell(merged_from=(origin[1], origin[0]))
            if cell or origin:
                rows[column] += [FileCell()] * (row - len(rows[column])) + [cell]
    return Page(page.name, rows, page.is_hidden, page.hidden_columns, page.hidden_rows)
