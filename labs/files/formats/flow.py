"""A document's paragraphs and tables, laid out as sheets: each table under the lines before it."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from labs.files.formats.sheets import MOST_COLUMNS, Sheet, Value, clean


@dataclass
class Paragraph:
    text: str
    is_hidden: bool = False


@dataclass
class Box:
    """A table's cell. `value` is what the file states behind the text that it shows."""

    blocks: list["Block"] = field(default_factory=list)
    width: int = 1
    height: int = 1
    is_hidden: bool = False
    value: Value | None = None
    # Word names the cells under a merge; HTML leaves them out and states a `height`.
    continues_above: bool = False


@dataclass
class Row:
    boxes: list[Box]
    is_hidden: bool = False


@dataclass
class Table:
    rows: list[Row]
    hidden_columns: set[int] = field(default_factory=set)


Block = Paragraph | Table


def text_of(blocks: list[Block]) -> str:
    lines = (
        block.text
        if isinstance(block, Paragraph)
        else " ".join(text_of(box.blocks) for row in block.rows for box in row.boxes)
        for block in blocks
    )
    return "\n".join(filter(None, map(clean, lines)))


def sheets_of(blocks: list[Block]) -> list[Sheet]:
    blocks = list(_unwrapped(blocks))
    is_text = all(isinstance(block, Paragraph) and not block.is_hidden for block in blocks)
    # A table of one row is a heading more often than a list, so it stays with what follows.
    ends = [i for i, block in enumerate(blocks, 1) if isinstance(block, Table) and block.rows[1:]]
    sheets = []
    for start, end in zip([0, *ends[:-1]], [*ends[:-1], len(blocks)], strict=True):
        sheet, row = Sheet(), 0
        sheet.is_text = is_text
        for block in blocks[start:end]:
            row = _put(sheet, row, block)
        if sheet.cells:
            sheet.is_hidden = all(row in sheet.hidden_rows for row, _column in sheet.cells)
            if sheet.is_hidden:
                sheet.hidden_rows.clear()
            sheets.append(sheet)
    return sheets


def _frames(box: Box) -> bool:
    """Whether it holds a table in its own right, not one that sets an icon beside a name."""
    return any(
        isinstance(block, Table)
        and (len(block.rows) > 1 or any(_frames(b) for row in block.rows for b in row.boxes))
        for block in box.blocks
    )


def _unwrapped(blocks: list[Block]) -> Iterator[Block]:
    """Without the tables that only arrange a page."""
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block
            continue
        plain: list[Row] = []
        is_column = all(len(row.boxes) <= 1 for row in block.rows)
        for row in block.rows:
            nests = any(isinstance(inner, Table) for box in row.boxes for inner in box.blocks)
            if (is_column and (nests or len(block.rows) == 1)) or any(map(_frames, row.boxes)):
                if plain:
                    yield Table(plain, block.hidden_columns)
                plain = []
                yield from _unwrapped([inner for box in row.boxes for inner in box.blocks])
            else:
                plain.append(row)
        if plain:
            yield Table(plain, block.hidden_columns)


def _put(sheet: Sheet, row: int, block: Block) -> int:
    """Returns the first row below it."""
    if isinstance(block, Table):
        _put_table(sheet, row, block)
        return row + len(block.rows)
    lines = block.text.split("\n")
    for index, line in enumerate(lines, row):
        for column, text in enumerate([line] if sheet.is_text else line.strip().split("\t")):
            sheet.put(index, column, Value(text))
    if block.is_hidden:
        sheet.hide_rows(row, len(lines))
    return row + len(lines)


def _put_table(sheet: Sheet, top: int, table: Table) -> None:
    bottom = top + len(table.rows)
    # By column: the first row that no cell from above reaches, and the last cell that began there.
    free_from: dict[int, int] = {}
    above: dict[int, list[int]] = {}
    shown: set[int] = set()
    hidden: set[int] = set()
    areas = []
    for row, source in enumerate(table.rows, top):
        column = 0
        if source.is_hidden:
            sheet.hide_rows(row)
        for box in source.boxes:
            while free_from.get(column, 0) > row:
                column += 1
            value = box.value or Value(text_of(box.blocks))
            sheet.put(row, column, value)
            area = above.get(column)
            if box.continues_above and area and area[0] + area[2] == row:
                area[2] += 1
            else:
                above[column] = [row, column, min(box.height, bottom - row), box.width]
                areas.append(above[column])
            if box.height > 1:
                covered = range(column, min(column + box.width, MOST_COLUMNS))
                free_from.update(dict.fromkeys(covered, row + box.height))
            if value.text and not source.is_hidden:
                (hidden if box.is_hidden else shown).add(column)
            column += box.width
    for area in areas:
        sheet.merge(*area)
    sheet.hidden_columns |= table.hidden_columns | (hidden - shown)
