"""A lab's form laid out for a page: the student's, the reviewer's, or the instructor's given values."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from labs.worksheet.blocks import Content, parts_of
from labs.worksheet.calculation import calculate
from labs.worksheet.declaration import Table
from labs.worksheet.display import Words, with_unit
from labs.worksheet.entries import from_typed
from labs.worksheet.formulas.answers import is_arithmetic, read_answer
from labs.worksheet.kinds import Choice, Number, RowOf, Text, UnreadableError, YesNo, is_blank
from labs.worksheet.lab import Lab
from labs.worksheet.parts import Part
from labs.worksheet.quantities import Input, Quantity
from labs.worksheet.sheet import Row, Sheet, UnknownError
from labs.worksheet.tables import Grid, Stack, Values

WORKED_DIGITS = 6
LONGEST_IN_SIGHT = 12
PLAIN_NUMBER = re.compile(r"\s*[-−+]?\d*[.,]?\d*\s*")


@dataclass
class Cell:
    """`control` is `input`, `textarea` or `select`; empty for a value that is only shown."""

    quantity: Quantity
    path: str
    row_name: str = ""
    applies: bool = True
    control: str = ""
    text: str = ""
    version: int = 0
    placeholder: str = ""
    options: Sequence[tuple[str, Words]] = ()
    is_answer: bool = False
    needs_gauge: bool = False
    rows: int = 1
    mark: str = ""
    # (kind, text), shown under the cell.
    notes: list[tuple[str, Words]] = field(default_factory=list)


@dataclass
class Line:
    cells: list[Cell]
    number: int = 0
    name: str = ""
    height: int = 1
    is_first: bool = True
    label: Words = ""
    description: str = ""
    removable: bool = False


@dataclass
class FormTable:
    caption: Words
    lines: list[Line]
    table: Table | None = None
    columns: Sequence[Stack] = ()
    count: int = 0
    may_grow: bool = False
    takes_file: bool = False
    advice: Sequence[Words] = ()
    row_heading: Words = ""
    # Drawn only if the page asks for them.
    drawings: Callable[[], Iterable[Part]] | None = None
    # Each doubt about the table or its cells, with a note if it is out of date.
    doubts: Sequence[tuple[str, str]] = ()

    @property
    def has_drawings(self) -> bool:
        return self.drawings is not None

    @property
    def has_removable_rows(self) -> bool:
        return any(line.removable for line in self.lines)


def read_as(kind: Number, text: str, value: float) -> str:
    """What stands beside a text that is not a plain number."""
    shown = kind.show(value, WORKED_DIGITS) if is_arithmetic(text) else kind.show(value)
    return "= " + with_unit(shown, kind.unit)


def _advice(entered: Sequence[Quantity]) -> list[str]:
    """Each sentence once, after the names of the cells that it is about."""
    names: dict[str, list[str]] = {}
    for quantity in (quantity for quantity in entered if quantity.help):
        name = f"${quantity.symbol}$" if quantity.symbol else str(quantity.label)
        names.setdefault(str(quantity.help), []).append(name)
    own = [
        f"{', '.join(cells)}. {text}" if len(entered) > 1 else text for text, cells in names.items()
    ]
    usual = {quantity.kind.advice(): None for quantity in entered}
    return [
        *own,
        *(text for text in usual if text and not any(o.endswith(f" {text}") for o in usual)),
    ]


class SheetForm:
    """Lays the form's blocks out; a subclass says what each cell holds."""

    def __init__(self, lab: Lab, sheet: Sheet) -> None:
        self.lab, self.sheet = lab, sheet

    def fill(self, cell: Cell, row: Row) -> None:
        raise NotImplementedError

    def equip(self, form_table: FormTable, table: Table) -> None:
        """Say what may be done with a table's rows. Called for the first block that shows it."""

    def tables(self) -> list[FormTable]:
        tables, equipped = [], set()
        for block in self.lab.form:
            laid_out = self._values(block) if isinstance(block, Values) else self._grid(block)
            cells = [cell for line in laid_out.lines for cell in line.cells]
            if not cells and not (
                laid_out.table and laid_out.table.count is None and not laid_out.count
            ):
                continue
            if laid_out.table and laid_out.table not in equipped:
                equipped.add(laid_out.table)
                self.equip(laid_out, laid_out.table)
            if cells and not laid_out.may_grow:
                used = {line.number for line in laid_out.lines for c in line.cells if c.applies}
                laid_out.lines = [line for line in laid_out.lines if line.number in used]
            if isinstance(block, Grid) and block.figure:
                laid_out.drawings = partial(parts_of, [block.figure], Content(self.sheet))
            laid_out.advice = _advice(list(dict.fromkeys(c.quantity for c in cells if c.control)))
            if cells or laid_out.may_grow:
                tables.append(laid_out)
        return tables

    def _cell(self, quantity: Quantity, row: Row, name: str = "", rows: int = 1) -> Cell:
        cell = Cell(quantity, quantity.path(row.number), name, rows=rows)
        try:
            cell.applies = not (
                isinstance(quantity, Input) and quantity.when is not None and not row[quantity.when]
            )
        except (UnknownError, ArithmeticError, ValueError):
            cell.applies = True
        if cell.applies:
            self.fill(cell, row)
        return cell

    def _values(self, block: Values) -> FormTable:
        cells = (self._cell(quantity, self.sheet.row()) for quantity in block.items)
        return FormTable(block.caption, [Line([cell]) for cell in cells if cell.applies])

    def _grid(self, block: Grid) -> FormTable:
        rows, height = self.sheet.known_rows(block.table), max(1, len(block.lines))
        lines = [
            Line(
                [],
                row.number,
                block.row_name(row),
                height,
                offset == 0,
                label,
                block.row_description(row),
            )
            for row in rows
            for offset, label in enumerate(block.lines or [""])
        ]
        columns = []
        for stack in block.stacks():
            cells = {
                index * height + offset: self._cell(
                    q, row, lines[index * height].name, height // len(stack.cells)
                )
                for index, row in enumerate(rows)
                for offset, q in enumerate(stack.cells)
            }
            if any(cell.applies for cell in cells.values()):
                columns.append(stack)
                for index, cell in cells.items():
                    lines[index].cells.append(cell)
        if all(len(stack.cells) == 1 for stack in columns) and height > 1:
            lines = [
                replace(line, height=1, label="", cells=[replace(c, rows=1) for c in line.cells])
                for line in lines[::height]
            ]
        heading = "№" if block.holds(block.table.named_by) else block.table.row_label
        return FormTable(block.caption, lines, block.table, columns, len(rows), row_heading=heading)

    def open_for_typing(self, cell: Cell, text: str) -> None:
        kind = cell.quantity.kind
        cell.text, cell.control = text, "input"
        if isinstance(kind, Choice | YesNo):
            cell.control, cell.options = "select", list(kind.options.items())
        elif isinstance(kind, RowOf):
            rows = self.sheet.known_rows(kind.table)
            cell.control, cell.options = (
                "select",
                [(str(r.number), r.name_in(kind.table)) for r in rows],
            )
        elif kind.widget == "block" or (isinstance(kind, Text) and kind.long):
            cell.control = "textarea"
        if is_blank(text):
            return
        if not cell.options and (not isinstance(kind, Number) or PLAIN_NUMBER.fullmatch(text)):
            return
        try:
            value = read_answer(kind, text) if cell.is_answer else kind.read(text)
        except UnreadableError:
            return
        if cell.options:
            cell.text = kind.as_typed(value) if not isinstance(kind, RowOf) else str(value)
        elif isinstance(kind, Number) and value is not None:
            # A cell is too narrow to show a formula whole.
            if len(text) > LONGEST_IN_SIGHT and is_arithmetic(text):
                cell.notes.append(("whole-formula", text.strip().lstrip("= ")))
            cell.notes.append(("read-as", read_as(kind, text, value)))

    def suggest_default(self, cell: Cell, row: Row) -> None:
        assert isinstance(cell.quantity, Input)
        if is_blank(cell.text) and (value := row.get(cell.quantity)) is not None:
            cell.placeholder = cell.quantity.kind.show(value)
        cell.placeholder = cell.placeholder or cell.quantity.kind.example()
        if cell.quantity.guide is not None and (guide := row.get(cell.quantity.guide)):
            cell.notes.append(("guide", guide))


class GivenForm(SheetForm):
    """Only the given values, for an instructor to set."""

    def __init__(self, lab: Lab, typed: Mapping[str, str], errors: Mapping[str, str]) -> None:
        super().__init__(lab, calculate(lab.worksheet, from_typed(lab.worksheet, typed)))
        self.typed, self.errors = typed, errors

    def equip(self, form_table: FormTable, table: Table) -> None:
        form_table.may_grow = True

    def fill(self, cell: Cell, row: Row) -> None:
        cell.applies = isinstance(cell.quantity, Input) and cell.quantity.given
        if cell.applies:
            self.open_for_typing(cell, self.typed.get(cell.path, ""))
            self.suggest_default(cell, row)
        if cell.applies and cell.path in self.errors:
            cell.mark = "error"
            cell.notes.append(("error", self.errors[cell.path]))
