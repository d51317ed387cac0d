from labs.worksheet.kinds import EXACT_DIGITS, Block

MOST_LINES = 12


class Readings(Block):
    """A block whose many short lines are shown in brackets, run on, so that a cell fits on a page."""

    def show(self, value: list[list[float]], digits: int = EXACT_DIGITS) -> str:
        lines = super().show(value, digits)
        return lines if len(value) <= MOST_LINES else "(" + lines.replace("\n", "); (") + ")"

    def as_typed(self, value: list[list[float]]) -> str:
        return super().show(value)
