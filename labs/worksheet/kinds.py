"""What a cell holds: how each kind of value is read from typed text or JSON, and written back."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache
from itertools import chain
from typing import TYPE_CHECKING, Any, ClassVar

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.metrology.strays import stray_coordinate, stray_reading
from labs.worksheet import units
from labs.worksheet.display import Words, format_number, shorten, unit_label, with_unit
from labs.worksheet.numbers import Fault, NumberError, parse_number, split_series, tidy, typed_unit
from labs.worksheet.precision import at_most
from labs.worksheet.units import Unit

if TYPE_CHECKING:
    from labs.worksheet.declaration import Table

MOST_READINGS = 10_000
LONGEST_KEPT = 30
LONGEST_LIST_TEXT, LONGEST_TEXT = 400_000, 20_000
EXACT_DIGITS = 12


class UnreadableError(ValueError):
    """Typed text that is no value of its cell. The message is for the person who typed it."""


class Kind:
    """A kind of value. A lab may subclass one to accept another notation."""

    widget: ClassVar[str] = "text"
    is_verdict: ClassVar[bool] = False

    @property
    def unit(self) -> Unit:
        return units.one

    def read(self, raw: Any) -> Any:
        raise NotImplementedError

    def show(self, value: Any, digits: int = EXACT_DIGITS) -> str:
        """The value for a reader."""
        return str(value)

    def as_typed(self, value: Any) -> str:
        """Text that `read` turns back into the value."""
        return self.show(value)

    def as_released(self) -> "Kind":
        """The kind that reads text as release 0.1.0 did, less the bounds, which may have moved."""
        return self

    def advice(self) -> str:
        """How to type this kind, where that is not plain."""
        return ""

    def example(self) -> str:
        """What an empty box shows, where its layout is not plain."""
        return ""

    def looks_a_thousand_off(self, text: str) -> bool:
        """Whether a length typed with no unit is unusual as it stands, but usual in µm or mm."""
        return False

    def stray(self, value: Any) -> str:
        """A question about a reading in a list that is a thousand times off its neighbours."""
        return ""

    def headings(self, text: str) -> list[str]:
        """First lines that would settle what a box's numbers are, where that is in question."""
        return []


def _text_of(raw: Any) -> str:
    if isinstance(raw, list | tuple | dict):
        raise UnreadableError(_("One value is expected here, not a list."))
    return str(raw)


@dataclass(frozen=True)
class Number(Kind):
    """`within` includes its ends; `above` excludes its bound. `typical` only prompts a doubt."""

    of: Unit = units.one
    within: tuple[float, float] | None = None
    above: float | None = None
    whole: bool = False
    typical: tuple[float, float] | None = None
    widget = "number"

    @property
    def unit(self) -> Unit:
        return self.of

    def read(self, raw: Any) -> float:
        text = _text_of(raw)
        read = _read_number if len(text) <= LONGEST_KEPT else _read_number.__wrapped__
        return read(self, text)

    def parse(self, text: str) -> Decimal:
        try:
            return parse_number(text, self.of)
        except NumberError as error:
            message = {
                Fault.NOT_A_NUMBER: _("“%(text)s” is not a number."),
                Fault.OUT_OF_RANGE: _("“%(text)s” is out of range."),
                Fault.WRONG_UNIT: _("“%(text)s” has the wrong kind of unit; expected: %(unit)s."),
            }[error.fault]
            unit = unit_label(self.of) or _("no unit")
            raise UnreadableError(message % {"text": shorten(text), "unit": unit}) from None

    def as_released(self) -> "Number":
        return replace(self, within=None, above=None, whole=False)

    def check(self, value: float) -> float:
        if self.whole and value != int(value):
            raise UnreadableError(_("A whole number is expected."))
        if self.above is not None and value <= self.above:
            raise UnreadableError(_("Must be greater than %s.") % self._named(self.above))
        if self.within and not (at_most(self.within[0], value) and at_most(value, self.within[1])):
            ends = {"low": self.show(self.within[0]), "high": self._named(self.within[1])}
            raise UnreadableError(_("Must be from %(low)s to %(high)s.") % ends)
        return value

    def looks_a_thousand_off(self, text: str) -> bool:
        usual = self.typical or self.within
        if self.of not in (units.mm, units.um) or usual is None:
            return False
        try:
            size = abs(float(parse_number(text)))
        except NumberError:
            return False
        low, high = max(usual[0], 0), max(map(abs, usual))
        if self.of == units.mm:
            return size > high and low <= size / 1000 <= high
        return 0 < size < max(low, 0.1) and low <= size * 1000 <= high

    def show(self, value: float, digits: int = EXACT_DIGITS) -> str:
        return format_number(value, digits=digits)

    def _named(self, value: float) -> str:
        return with_unit(self.show(value), self.of)


@lru_cache(maxsize=16384)
def _read_number(kind: Number, text: str) -> float:
    """Kept, since a sheet reads all its numbers again at every save. A refusal is not kept."""
    return kind.check(float(kind.parse(text)))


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
        _refuse_too_many(len(items))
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
        _refuse_too_many(len(lines))
        lines = [split_series(x) if isinstance(x, str) else x for x in lines if x != ""]
        if not all(isinstance(line, list | tuple) for line in lines):
            raise UnreadableError(_("A list of lines is expected, each a list of readings."))
        lines = [line for line in lines if line]
        # A point is one reading, however many coordinates it has.
        _refuse_too_many(sum(map(len, lines)) // (self.width or 1))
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
    text = _text_of(raw)
    _refuse_too_many(len(text) * MOST_READINGS // LONGEST_LIST_TEXT)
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


def _refuse_too_many(count: int) -> None:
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


@dataclass(frozen=True)
class Choice(Kind):
    options: Mapping[str, Words]
    widget = "choice"
    is_verdict = True

    def read(self, raw: Any) -> str:
        typed = tidy(_text_of(raw)).casefold()
        for key, label in self.options.items():
            if typed in (key.casefold(), str(label).casefold()):
                return key
        values = {"text": shorten(raw), "options": ", ".join(self.options)}
        raise UnreadableError(_("“%(text)s” is not one of: %(options)s.") % values)

    def show(self, value: str, digits: int = EXACT_DIGITS) -> str:
        return str(self.options.get(value, value))

    def as_typed(self, value: str) -> str:
        return value


@dataclass(frozen=True)
class YesNo(Kind):
    widget = "choice"
    is_verdict = True

    @property
    def options(self) -> dict[str, str]:
        return {"yes": _("yes"), "no": _("no")}

    def read(self, raw: Any) -> bool:
        typed = tidy(_text_of(raw)).casefold()
        if typed in ("yes", "true", "y", "да", "д", "истина", "1", "+"):
            return True
        if typed in ("no", "false", "n", "нет", "н", "ложь", "0"):
            return False
        raise UnreadableError(_("Answer yes or no."))

    def show(self, value: bool, digits: int = EXACT_DIGITS) -> str:
        return self.options[self.as_typed(value)]

    def as_typed(self, value: bool) -> str:
        return "yes" if value else "no"


@dataclass(frozen=True)
class RowOf(Kind):
    """The number of a row in another table."""

    table: "Table"
    widget = "row"
    is_verdict = True

    def read(self, raw: Any) -> int:
        try:
            return int(Number(whole=True, above=0).read(_text_of(raw).strip().lstrip("№#")))
        except UnreadableError:
            message = _("“%s” is not a row's number. Where there is none, leave the cell empty.")
            raise UnreadableError(message % shorten(raw)) from None


@dataclass(frozen=True)
class Text(Kind):
    """A name, or with `long=True` a few sentences."""

    long: bool = False

    def read(self, raw: Any) -> str:
        text = _text_of(raw).strip()
        longest = LONGEST_TEXT if self.long else 200
        if len(text) > longest:
            raise UnreadableError(_("The text is longer than %d characters.") % longest)
        if re.search("[\x00-\x08\x0e-\x1f\ud800-\udfff]", text):
            raise UnreadableError(_("The text holds characters that cannot be stored."))
        return text if self.long else tidy(text)


@dataclass(frozen=True)
class Names(Kind):
    """A list of names. As an answer it may come in any order."""

    def read(self, raw: Any) -> list[str]:
        items = raw if isinstance(raw, list | tuple) else re.split(r"[;,\s]+", _text_of(raw))
        _refuse_too_many(len(items))
        return [name for item in items if (name := Text().read(item))]

    def same(self, given: list[str], wanted: list[str]) -> bool:
        return sorted(map(str.casefold, given)) == sorted(map(str.casefold, wanted))

    def show(self, value: list[str], digits: int = EXACT_DIGITS) -> str:
        return "; ".join(value)

    def advice(self) -> str:
        return _("List the names in any order, with semicolons between them.")


def is_blank(raw: Any) -> bool:
    """Nothing, or the dash that people put for nothing."""
    if isinstance(raw, str):
        return len(raw) < 200 and not raw[-1:].isdigit() and tidy(raw) in ("", "-")
    return raw is None or (isinstance(raw, list) and not raw)
