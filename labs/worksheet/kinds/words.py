"""What is chosen, named or written out."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from django.utils.translation import gettext as _

from labs.worksheet.display import Words, shorten
from labs.worksheet.kinds.base import EXACT_DIGITS, Kind, UnreadableError, text_of
from labs.worksheet.kinds.number import Number
from labs.worksheet.kinds.readings import refuse_too_many
from labs.worksheet.numbers import tidy

if TYPE_CHECKING:
    from labs.worksheet.declaration import Table

LONGEST_TEXT = 20_000


@dataclass(frozen=True)
class Choice(Kind):
    options: Mapping[str, Words]
    widget = "choice"
    is_verdict = True

    def read(self, raw: Any) -> str:
        typed = tidy(text_of(raw)).casefold()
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
        typed = tidy(text_of(raw)).casefold()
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
            return int(Number(whole=True, above=0).read(text_of(raw).strip().lstrip("№#")))
        except UnreadableError:
            message = _("“%s” is not a row's number. Where there is none, leave the cell empty.")
            raise UnreadableError(message % shorten(raw)) from None


@dataclass(frozen=True)
class Text(Kind):
    """A name, or with `long=True` a few sentences."""

    long: bool = False

    def read(self, raw: Any) -> str:
        text = text_of(raw).strip()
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
        items = raw if isinstance(raw, list | tuple) else re.split(r"[;,\s]+", text_of(raw))
        refuse_too_many(len(items))
        return [name for item in items if (name := Text().read(item))]

    def same(self, given: list[str], wanted: list[str]) -> bool:
        return sorted(map(str.casefold, given)) == sorted(map(str.casefold, wanted))

    def show(self, value: list[str], digits: int = EXACT_DIGITS) -> str:
        return "; ".join(value)

    def advice(self) -> str:
        return _("List the names in any order, with semicolons between them.")
