"""The names of axes, as people type them."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from labs.worksheet.kinds import Names

# 1а.2 may be typed on either keyboard layout, and a spreadsheet turns 0.1 into 0,1.
_ALIKE = str.maketrans("abcekmopxy,", "абсекморху.")
_SAME_SHAPE = str.maketrans("ABCEHKMOPTXYaceopxy", "АВСЕНКМОРТХУасеорху")
_BETWEEN_LINKS = r"\s|[+−→]|->"
# As in an equation: the letter e before a link's name, a minus, a closing full stop.
_DRESSING = re.compile(r"^-?(?:е_?(?=\d))?|\.$")


def _fold(name: str) -> str:
    words = re.split(_BETWEEN_LINKS, name.casefold().translate(_ALIKE))
    return " ".join(filter(None, (_DRESSING.sub("", word) for word in words))) or name


class Register:
    """Finds an axis by its name. Of two with one name, the first is found."""

    def __init__(self, names: Sequence[str]) -> None:
        self.names = names
        backwards = list(enumerate(names))[::-1]
        self._exact = {name: axis for axis, name in backwards}
        self._alike = {_fold(name): axis for axis, name in backwards}
        self._shapes = {name.translate(_SAME_SHAPE): axis for axis, name in backwards}

    def first_like(self, name: str) -> int:
        """The first axis that a reader, or the marking of a chain, would take this one for."""
        return min(self._alike[_fold(name)], self._shapes[name.translate(_SAME_SHAPE)])

    def find(self, name: str) -> int | None:
        return self._exact[name] if name in self._exact else self._alike.get(_fold(name))

    def sort_out(self, names: Sequence[str]) -> tuple[list[int], list[str]]:
        """The links that an answer names, and the names that are no link's."""
        found = [self.find(name) for name in names]
        # Typed alone, with no semicolon, a name with a space in it is read as several.
        if None in found and (whole := self.find(" ".join(names))):
            return [whole], []
        strays = [name for name, link in zip(names, found, strict=True) if not link]
        return [link for link in found if link], strays


@dataclass(frozen=True)
class Links(Names):
    """The links of a chain. Between semicolons a name may hold spaces and commas."""

    def read(self, raw: Any) -> list[str]:
        if isinstance(raw, str):
            raw = re.split(";" if ";" in raw else rf",(?!\d+(?:\s|$))|{_BETWEEN_LINKS}", raw)
        return super().read(raw)

    def same(self, given: list[str], wanted: list[str]) -> bool:
        return given == wanted or _words(given) == _words(wanted)


def _words(names: Iterable[str]) -> list[str]:
    return sorted(_fold(" ".join(names)).split())
