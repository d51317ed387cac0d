"""What a trial check keeps back, because it would tell an answer without marking one."""

from collections.abc import Collection
from dataclasses import replace

from labs.worksheet.calculation import limit_rows
from labs.worksheet.dependence import Dependence
from labs.worksheet.marking import Mark, Marking
from labs.worksheet.sheet import Sheet


def discreet(marking: Marking, seen: Sheet, asked: Collection[str]) -> Marking:
    """`seen` is the sheet as the student worked it."""
    cells = {path: cell for path in asked if (cell := seen.worksheet.locate(path))}
    marks = dict(marking.marks)
    unmarked = {p: cell for p, cell in cells.items() if marks.get(p, Mark.MISSING) == Mark.MISSING}
    if set(marks.values()) == {Mark.MISSING}:
        # Such a check is free, so it must not show which cells are rightly left empty.
        marks |= {p: Mark.MISSING for p, cell in cells.items() if seen.outcome(*cell).answers_used}
    # A limit's outcome may be a verdict over again.
    verdicts = {cell for cell in unmarked.values() if cell[0].kind.is_verdict}
    dependence = Dependence(seen.truth)
    telling = {
        rule.quantity.path(row.number)
        for rule, row in limit_rows(seen.truth)
        if verdicts and verdicts & dependence.of_formula(rule.condition, row)
    }
    limits = {path: held for path, held in marking.limits.items() if path not in telling}
    added = [path for path in marks if path not in marking.marks]
    return replace(
        marking,
        marks=marks,
        limits=limits,
        verdicts=marking.verdicts + [p for p in added if cells[p] in verdicts],
        calculations=marking.calculations + [p for p in added if cells[p] not in verdicts],
    )
