"""What every kind of value can do."""

from typing import Any, ClassVar

from django.utils.translation import gettext as _

from labs.worksheet import units
from labs.worksheet.numbers import tidy
from labs.worksheet.units import Unit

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


def text_of(raw: Any) -> str:
    if isinstance(raw, list | tuple | dict):
        raise UnreadableError(_("One value is expected here, not a list."))
    return str(raw)


def is_blank(raw: Any) -> bool:
    """Nothing, or the dash that people put for nothing."""
    if isinstance(raw, str):
        return len(raw) < 200 and not raw[-1:].isdigit() and tidy(raw) in ("", "-")
    return raw is None or (isinstance(raw, list) and not raw)
