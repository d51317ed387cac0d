"""One number, with its unit and bounds."""

from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache
from typing import Any

from django.utils.translation import gettext as _

from labs.worksheet import units
from labs.worksheet.display import format_number, shorten, unit_label, with_unit
from labs.worksheet.kinds.base import EXACT_DIGITS, Kind, UnreadableError, text_of
from labs.worksheet.numbers import Fault, NumberError, parse_number
from labs.worksheet.precision import at_most
from labs.worksheet.units import Unit

LONGEST_KEPT = 30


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
        text = text_of(raw)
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
