"""Why an answer is wrong, where that can be told. A hint never holds the answer.

A hint is stored as a code, and put into words for each reader.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _

from labs.worksheet.display import Words, format_number, message_code
from labs.worksheet.kinds import Names, Number
from labs.worksheet.places import is_too_rough, place_for, places_of
from labs.worksheet.policy import Policy
from labs.worksheet.quantities import Step
from labs.worksheet.sheet import Row

COMMON_HINTS = {
    "not-here": _("This result does not apply here: leave the cell empty."),
    "sign": _("Check the sign."),
    "thousand": _("Off by a factor of a thousand: check the units."),
    "ten": _("Off by a factor of ten: check the decimal point."),
    "radians": _("Degrees and radians are mixed up: check the calculator's mode."),
    "radius": _("Is a radius taken for a diameter, or the reverse?"),
    "short-list": _("Something is missing from the list."),
    "long-list": _("The list is too long."),
}


def find_hint(step: Step, answer: Any, rows: list[Row], policy: Policy) -> str:
    return hint_text(step, find_hint_code(step, answer, rows, policy))


def find_hint_code(step: Step, answer: Any, rows: list[Row], policy: Policy) -> str:
    """`rows` is the step's row as worked from the measurements and from the student's answers."""
    values = [row.sheet.outcome(step, row.number).value for row in rows]
    place = places_of(rows[0].sheet).get(step.path(rows[0].number))
    if values[0] is None:
        return "not-here"
    for value in values:
        if value and place is not None and is_too_rough(answer, value, place):
            return f"places:{place_for(value, place)}"
    for message, mistake in step.mistakes.items():
        if any(policy.matches(step, answer, row.get(mistake), place) for row in rows):
            return message_code(message)
    if isinstance(step.kind, Names):
        return _names_hint(answer, values[0])
    if isinstance(step.kind, Number) and answer:
        for row, value in zip(rows, values, strict=True):
            for code, slipped in _common_slips(step, row, value) if value else ():
                # Half a micrometre would match any tiny number, so a slip must also be near.
                near = slipped and math.isclose(
                    answer, slipped, rel_tol=0.05 if place is None else 0.15
                )
                if near and policy.matches(step, answer, slipped, place):
                    return code
    return ""


def _common_slips(step: Step, row: Row, value: float) -> Iterator[tuple[str, float | None]]:
    yield "sign", -value
    for factor in (1000, 1 / 1000):
        yield "thousand", value * factor
    for factor in (10, 1 / 10):
        yield "ten", value * factor
    yield "radians", replace(row, in_radians=True).get(step.formula)
    if step.unit.dimension == "angle":
        yield "radians", math.radians(value * float(step.unit.factor) / 3600)
    ratio = {"length": 2, "area": 4}.get(step.unit.dimension)
    for factor in (ratio, 1 / ratio) if ratio else ():
        yield "radius", value * factor


def _names_hint(answer: list[str], wanted: list[str]) -> str:
    if len(answer) < len(wanted):
        return "short-list"
    return "long-list" if len(answer) > len(wanted) else ""


def _known_hints(step: Step) -> dict[str, Words]:
    return {**COMMON_HINTS, **{message_code(message): message for message in step.mistakes}}


def hint_text(step: Step, code: str) -> str:
    """In the reader's language; empty if the lab no longer has that hint."""
    name, _colon, count = code.partition(":")
    if name != "places":
        return str(COMMON_HINTS.get(code) or _known_hints(step).get(code, ""))
    if (place := int(count)) <= 0:
        return gettext("Round to the nearest %s: do not cut digits off.") % format_number(
            10**-place
        )
    return (
        ngettext(
            "Keep %d decimal place, rounding the last digit.",
            "Keep %d decimal places, rounding the last digit.",
            place,
        )
        % place
    )


def code_of_hint(step: Step, text: str) -> str:
    """For hints that release 0.1.0 stored in words."""
    hints = _known_hints(step)
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            if code := next((code for code, words in hints.items() if str(words) == text), ""):
                return code
    return ""
