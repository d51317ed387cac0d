"""Cells in which a size with its ISO 286 class, such as 12m6, stands for one of its limits."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from django.utils.translation import gettext as _

from labs.metrology import iso286
from labs.metrology.iso286 import Reason, ToleranceError
from labs.worksheet import units
from labs.worksheet.display import shorten
from labs.worksheet.kinds import Number, UnreadableError
from labs.worksheet.units import Unit


def explain(error: ToleranceError, text: str) -> str:
    """Why `text` was refused, for the person who typed it."""
    message = {
        Reason.NOT_A_DESIGNATION: _("“%(text)s” is not a size with a class, such as 12m6 or 40H7."),
        Reason.UNKNOWN_CLASS: _("“%(text)s”: ISO 286 has no such tolerance class."),
        Reason.SIZE_OUT_OF_RANGE: _(
            "“%(text)s”: the size must be above 0 and at most %(most)d mm."
        ),
        Reason.NOT_FOR_THIS_SIZE: _("“%(text)s”: this class is not defined for this size."),
    }[error.reason]
    return message % {"text": shorten(text), "most": iso286.LARGEST_SIZE}


@dataclass(frozen=True, kw_only=True)
class ClassLimit(Number):
    """A length, or a designation from which the cell `takes` one figure.

    Here `12e8` is a class, never a power of ten. An exponent with a sign, `1,5E-3`, is a number.
    """

    takes: Literal["largest", "smallest", "tolerance", "nominal"]
    of: Unit = units.mm

    def parse(self, text: str) -> Decimal:
        if self.takes == "tolerance" and text.lstrip().startswith("±"):
            return 2 * super().parse(text.lstrip()[1:])
        try:
            size = iso286.parse(text)
        except ToleranceError as error:
            if error.reason is Reason.NOT_A_DESIGNATION:
                return super().parse(text)
            raise UnreadableError(explain(error, text)) from None
        return units.mm.convert(getattr(size, self.takes), self.of)

    def looks_a_thousand_off(self, text: str) -> bool:
        try:
            iso286.parse(text)
        except ToleranceError as error:
            return error.reason is Reason.NOT_A_DESIGNATION and super().looks_a_thousand_off(text)
        return False

    def advice(self) -> str:
        return {
            "largest": _("A number, or a size such as 12H7: its largest limit is taken."),
            "smallest": _("A number, or a size such as 12m6: its smallest limit is taken."),
            "tolerance": _("A number, or a size such as 40h14: its tolerance is taken."),
            "nominal": _("A number, or a size such as 12H7: its nominal is taken."),
        }[self.takes]
