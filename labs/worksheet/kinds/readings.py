"""Many numbers in one cell: a series, or lines of them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.metrology.strays import stray_coordinate, stray_reading
from labs.worksheet.display import Words
from labs.worksheet.kinds.base import EXACT_DIGITS, Kind, UnreadableError, text_of
from labs.worksheet.kinds.number import Number
from labs.worksheet.numbers import split_series, typed_unit
from labs.worksheet.units import Unit

MOST_READINGS = 10_000
LONGEST_LIST_TEXT = 400_000


@dataclass(frozen=True)
class Series(Kind):
    """Repeated readings: a list of numbers."""

    item: Number
    fewest: int = 1
    widget = "series"

    @property
    def unit(self) -> Unit:
        return self.item.unit

    def read(self, raw: Any) -> list[float]:
        items = raw if isinstance(raw, list | tuple) else split_series(_list_text(raw))
        refuse_too_many(len(items))
        if len(items) < self.fewest:
            raise UnreadableError(_("Too few readings: at least %d needed.") % self.fewest)
        values = _read_each(self.item, items, gettext_lazy("Reading %(number)d: %(problem)s"))
        if _may_name_units(raw):
            _refuse_mixed_units([items], [values], self.unit)
        return values

    def as_released(self) -> "Series":
        return replace(self, item=self.item.as_released(), fewest=1)

    def show(self, value: list[float], digits: int = EXACT_DIGITS) -> str:
        return "; ".join(self.item.show(reading, digits) for reading in value)

    def looks_a_thousand_off(self, text: str) -> bool:
        first = [reading for reading in split_series(text[:200])[:5] if reading.strip("0,.-")]
        return bool(first) and all(map(self.item.looks_a_thousand_off, first))

    def stray(self, value: list[float]) -> str:
        index = stray_reading(value)
        return "" if index is None else _question(index, self.item.show(value[index]))

    def advice(self) -> str:
        return _("Put a semicolon or a space between readings.")


@dataclass(frozen=True)
class Block(Kind):
    """Lines of readings, such as the sections of a shaft; `width=2` makes them points."""

    item: Number
    width: int | None = None
    widget = "block"

    @property
    def unit(self) -> Unit:
        return self.item.unit

    def read(self, raw: Any) -> list[list[float]]:
        lines = raw if isinstance(raw, list | tuple) else _list_text(raw).splitlines()
        refuse_too_many(len(lines))
        lines = [split_series(x) if isinstance(x, str) else x for x in lines if x != ""]
        if not all(isinstance(line, list | tuple) for line in lines):
            raise UnreadableError(_("A list of lines is expected, each a list of readings."))
        lines = [line for line in lines if line]
        # A point is one reading, however many coordinates it has.
        refuse_too_many(sum(map(len, lines)) // (self.width or 1))
        if not lines:
            raise UnreadableError(_("Too few readings: at least %d needed.") % 1)
        for number, line in enumerate(lines, 1):
            if self.width and len(line) != self.width:
                message = _("Line %(number)d must hold %(width)d numbers.")
                raise UnreadableError(message % {"number": number, "width": self.width})
        values = _read_each(Series(self.item), lines, _("Line %(number)d. %(problem)s"))
        if _may_name_units(raw):
            _refuse_mixed_units(lines, values, self.unit)
        return values

    def as_released(self) -> "Block":
        return replace(self, item=self.item.as_released())

    def show(self, value: list[list[float]], digits: int = EXACT_DIGITS) -> str:
        return "\n".join(Series(self.item).show(line, digits) for line in value)

    def stray(self, value: list[list[float]]) -> str:
        place = stray_coordinate(value) if self.width else None
        if not self.width and (index := stray_reading(list(chain(*value)))) is not None:
            place = [(n, k) for n, line in enumerate(value) for k in range(len(line))][index]
        if place is None:
            return ""
        line, index = place
        problem = _question(index, self.item.show(value[line][index]))
        if len(value) == 1:
            return problem
        return _("Line %(number)d. %(problem)s") % {"number": line + 1, "problem": problem}

    def example(self) -> str:
        lines = [[12.5, 3.25, 8], [9.75, 7.5, 4]] if self.width else [[5, 2, -1, -4], [6, 4, 0, -3]]
        shown = "\n".join("; ".join(map(self.item.show, line[: self.width])) for line in lines)
        return _("For example:") + "\n" + shown

    def advice(self) -> str:
        return _("One line for each section or point; a block can be pasted from a spreadsheet.")


def _question(index: int, shown: str) -> str:
    message = _(
        "Value %(number)d (%(text)s) is about a thousand times off its neighbours. "
        "Check its unit and its decimal comma."
    )
    return message % {"number": index + 1, "text": shown}


def _list_text(raw: Any) -> str:
    """Refused by its length alone where parting it would take seconds."""
    text = text_of(raw)
    refuse_too_many(len(text) * MOST_READINGS // LONGEST_LIST_TEXT)
    return text


def _may_name_units(raw: Any) -> bool:
    """Most lists are bare numbers, and need not be parsed a second time."""
    return isinstance(raw, str) and re.search(r"[^\d\s.,;+−-]", raw) is not None


def _refuse_mixed_units(lines: Sequence[Any], values: list[list[float]], own: Unit) -> None:
    """In “500 g; 520; 510” the bare numbers may be grams or the cell's newtons."""
    typed = [typed_unit(text) for line in lines for text in line]
    bare = (value for unit, value in zip(typed, chain(*values), strict=True) if unit is None)
    if any(unit not in (None, own) for unit in typed) and any(bare):
        raise UnreadableError(
            _("Put the unit after every reading, or once at the end of each line.")
        )


def refuse_too_many(count: int) -> None:
    if count > MOST_READINGS:
        raise UnreadableError(_("A cell holds at most %d readings.") % MOST_READINGS)


def _read_each(kind: Kind, items: Any, message: Words) -> list[Any]:
    values = []
    for number, item in enumerate(items, 1):
        try:
            values.append(kind.read(item))
        except UnreadableError as error:
            raise UnreadableError(str(message) % {"number": number, "problem": error}) from None
    return values
