"""What a value rests on, found from what its formula really read."""

from labs.worksheet.declaration import Table
from labs.worksheet.expressions import Expr
from labs.worksheet.quantities import Input, Quantity
from labs.worksheet.sheet import Cell, Row, Sheet


class Dependence:
    """Each cell's sources, direct or not. A table stands for its number of rows."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._found: dict[Cell, frozenset[Cell | Table]] = {}

    def of(self, quantity: Quantity, number: int = 0) -> frozenset[Cell | Table]:
        start = (quantity, number if quantity.table else 0)
        # Not recursive: a chain may run down all of a table's rows.
        waiting, opened = [start], set()
        while waiting:
            cell = waiting[-1]
            reads = self.sheet.outcome(*cell).reads
            direct = [read for read in reads if isinstance(read, tuple)]
            if cell in self._found:
                waiting.pop()
            elif cell in opened:
                self._found[cell] = frozenset(reads).union(
                    *(self._found.get(d, ()) for d in direct)
                )
            else:
                opened.add(cell)
                waiting += [source for source in direct if source not in opened]
        return self._found[start]

    def of_formula(self, formula: Expr, row: Row) -> frozenset[Cell | Table]:
        """For a limit's or a doubt's condition."""
        reads = self.sheet.reads_of(formula, row.number)
        further = (self.of(*read) for read in reads if isinstance(read, tuple))
        return frozenset(reads).union(*further)

    def measured(self, quantity: Quantity, number: int = 0) -> list[tuple[Input, int]]:
        cells = (read for read in self.of(quantity, number) if isinstance(read, tuple))
        return [(cell, row) for cell, row in cells if isinstance(cell, Input) and not cell.given]
