"""A world in which the steps that a student left unanswered come to something else."""

from contextlib import contextmanager
from unittest.mock import patch

from labs.worksheet.calculation import calculate
from labs.worksheet.dependence import Dependence
from labs.worksheet.kinds import Choice, Number
from labs.worksheet.quantities import Step
from labs.worksheet.sheet import Sheet


def other_than(step, value):
    if isinstance(value, bool):
        return not value
    if isinstance(value, int | float):
        return value * 2 + 1 if isinstance(step.kind, Number) else 1 + (value == 1)
    if isinstance(step.kind, Choice) and value is not None:
        return next(option for option in step.kind.options if option != value)
    return value[:-1] if isinstance(value, list) else value


def true_answers(filled, *, junk=False):
    """As typed, for every asked step that applies. With `junk`, each is wrong."""
    answers = {}
    for path in filled.asked:
        step, number = filled.lab.worksheet.locate(path)
        if (value := filled.sheet.value(step, number)) is not None:
            answers[path] = step.kind.as_typed(other_than(step, value) if junk else value)
    return answers


def secret_steps(filled):
    """By path: the unanswered steps, and those whose true values are worked from them."""
    locate, dependence = filled.lab.worksheet.locate, Dependence(filled.sheet)
    unanswered = {locate(path) for path in filled.asked if path not in filled.answers}
    return {
        step.path(row.number): (step, row.number)
        for step, row in filled.sheet.cells()
        if isinstance(step, Step)
        and unanswered & {(step, row.number), *dependence.of(step, row.number)}
    }


@contextmanager
def perturbed(filled):
    """Changes the true sheet, and also what an unanswered step comes to from earlier answers."""
    secrets, compute = secret_steps(filled), Sheet._compute
    unanswered = set(filled.asked) - set(filled.answers)

    def calculate_otherwise(worksheet, entries):
        sheet = calculate(worksheet, entries)
        for step, number in secrets.values():
            outcome = sheet.outcome(step, number)
            outcome.value = other_than(step, outcome.value)
        return sheet

    def compute_otherwise(sheet, quantity, row):
        value = compute(sheet, quantity, row)
        is_secret = sheet is not sheet.truth and quantity.path(row.number) in unanswered
        return other_than(quantity, value) if is_secret else value

    with (
        patch("labs.services.terms.calculate", calculate_otherwise),
        patch.object(Sheet, "_compute", compute_otherwise),
    ):
        yield
