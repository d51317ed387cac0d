"""Microscope readings as they are taken: with a gauge block, or as two tangents to a hole."""

import re
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from labs.worksheet.kinds import Number, UnreadableError
from labs.worksheet.numbers import LONGEST_TEXT
from labs.worksheet.precision import add

# A plus that adds, unlike a number's own sign or the one in its exponent.
_PLUS = re.compile(r"(?<=[^\seEеЕ^(*])\s*\+")


@dataclass(frozen=True)
class Reading(Number):
    """A drum reading, to which gauge blocks may be added: `12,35+25`."""

    # A phone's numeric keypad has no plus or semicolon.
    widget = "text"

    def read(self, raw: Any) -> float:
        if not isinstance(raw, str) or len(raw) > LONGEST_TEXT:
            return super().read(raw)
        terms = _PLUS.split(raw)
        if not all(term.strip() for term in terms):
            raise UnreadableError(self.advice())
        drum, *blocks = (float(self.parse(term)) for term in terms)
        if any(block < 0 for block in blocks):
            raise UnreadableError(_("A gauge block cannot have a negative length."))
        return self.check(add([drum, *blocks]) if blocks else drum)

    def advice(self) -> str:
        return _("Add a gauge block with a plus: 12.35+25.")


@dataclass(frozen=True)
class Centre(Reading):
    """A centre's coordinate, or the two tangent readings that it lies midway between."""

    def read(self, raw: Any) -> float:
        tangents = raw.split(";", 2) if isinstance(raw, str) else raw
        if not isinstance(tangents, list | tuple) or len(tangents) == 1:
            return super().read(raw)
        if len(tangents) != 2 or not all(str(tangent).strip() for tangent in tangents):
            raise UnreadableError(_("Enter one reading, or two with a semicolon between them."))
        first, second = map(super().read, tangents)
        return add([first, second]) / 2

    def advice(self) -> str:
        return _(
            "Enter the centre, or its two tangent readings: 24.1; 28.3. Add a gauge block with a "
            "plus: 12.35+25."
        )
