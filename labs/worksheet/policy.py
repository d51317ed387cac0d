"""An assignment's marking settings: what is asked, how near is right, and what each part weighs."""

from dataclasses import dataclass
from typing import Any

from labs.worksheet.kinds import Names, Number
from labs.worksheet.places import is_rounded
from labs.worksheet.precision import add, at_most, round_significant
from labs.worksheet.quantities import Quantity, Step
from labs.worksheet.sheet import Row


def step_name(step: Quantity) -> str:
    """A quantity's name whatever its row: `key` or `table.key`."""
    return f"{step.table.key}.{step.key}" if step.table else step.key


def _is_first_of_kind(step: Step, row: Row) -> bool:
    kind_by = step.table.kind_by if step.table else None
    if kind_by is None:
        return row.number <= 1
    kind = row.get(kind_by)
    return all(row.sheet.row(number).get(kind_by) != kind for number in range(1, row.number))


@dataclass(frozen=True)
class Policy:
    student_calculates: bool = True
    asked: tuple[str, ...] | None = None
    first_row_only: bool = False
    size_tolerance: float = 0.0005
    relative_tolerance: float = 0.01
    calculations_weight: int = 60
    verdicts_weight: int = 20
    limits_weight: int = 20

    def asks(self, step: Step, row: Row) -> bool:
        if step.is_helper or not (
            step.ask if self.asked is None else step_name(step) in self.asked
        ):
            return False
        if step.askable is not None and not row.get(step.askable):
            return False
        if step.kind.is_verdict:
            return True
        return self.student_calculates and (not self.first_row_only or _is_first_of_kind(step, row))

    def matches(self, step: Step, answer: Any, value: Any, place: int | None = None) -> bool:
        """`place` is the step's, in decimals, if it has one."""
        if answer is None or value is None:
            return answer is value
        if isinstance(step.kind, Names):
            return step.kind.same(answer, value)
        if not isinstance(step.kind, Number):
            return bool(answer == value)
        if place is not None and value and not answer:
            return False
        if place is not None and is_rounded(answer, value, place):
            return True
        miss = abs(add((answer, -value)))
        if step.is_size:
            return at_most(miss, self.size_tolerance)
        return at_most(miss, self.relative_tolerance * abs(value)) or any(
            answer == float(round_significant(value, digits)) for digits in range(2, 9)
        )
