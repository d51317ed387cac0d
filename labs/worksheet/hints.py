"""Why an answer is wrong, where that can be told. A hint never holds the answer."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from labs.worksheet.kinds import Names, Number
from labs.worksheet.policy import Policy
from labs.worksheet.quantities import Step
from labs.worksheet.sheet import Row


def find_hint(step: Step, answer: Any, rows: list[Row], policy: Policy) -> str:
    """`rows` is the step's row as worked from the measurements and from the student's answers."""
    values = [row.sheet.outcome(step, row.number).value for row in rows]
    if values[0] is None:
        return _("This result does not apply here: leave the cell empty.")
    for message, mistake in step.mistakes.items():
        if any(policy.matches(step, answer, row.get(mistake)) for row in rows):
            return str(message)
    if isinstance(step.kind, Names):
        return _names_hint(answer, values[0])
    if isinstance(step.kind, Number) and answer:
        for row, value in zip(rows, values, strict=True):
            for message, slipped in _common_slips(step, row, value) if value else ():
                # Half a micrometre would match any tiny number, so a slip must also be near.
                near = slipped and math.isclose(answer, slipped, rel_tol=0.05)
                if near and policy.matches(step, answer, slipped):
                    return message
    return ""


def _common_slips(step: Step, row: Row, value: float) -> Iterator[tuple[str, float | None]]:
    yield _("Check the sign."), -value
    for factor in (1000, 1 / 1000):
        yield _("Off by a factor of a thousand: check the units."), value * factor
    for factor in (10, 1 / 10):
        yield _("Off by a factor of ten: check the decimal point."), value * factor
    angles = _("Degrees and radians are mixed up: check the calculator's mode.")
    yield angles, replace(row, in_radians=True).get(step.formula)
    if step.unit.dimension == "angle":
        yield angles, math.radians(value * float(step.unit.factor) / 3600)
    ratio = {"length": 2, "area": 4}.get(step.unit.dimension)
    for factor in (ratio, 1 / ratio) if ratio else ():
        yield _("Is a radius taken for a diameter, or the reverse?"), value * factor


def _names_hint(answer: list[str], wanted: list[str]) -> str:
    if len(answer) < len(wanted):
        return _("Something is missing from the list.")
    return _("The list is too long.") if len(answer) > len(wanted) else ""
