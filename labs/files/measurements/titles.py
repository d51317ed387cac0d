"""A column is known by its key, symbol or label, in any language."""

import re
from typing import NamedTuple

from django.conf import settings
from django.utils import translation

from labs.files.measurements import texts
from labs.worksheet.declaration import Table
from labs.worksheet.display import unit_label
from labs.worksheet.kinds import Block, Series, Text
from labs.worksheet.numbers import tidy
from labs.worksheet.quantities import Input
from labs.worksheet.typeset import plain as plain_symbol
from labs.worksheet.typeset import plain_prose
from labs.worksheet.units import Unit

_REPEAT_NUMBER = re.compile(r"[\s,(]*(?:опыт|замер|изм\w*\.?|trial|run)?\s*[№#]?\s*\d+\)?$")
_LOOK_ALIKES = str.maketrans("АВЕКМНОРСТХаеорсх", "ABEKMHOPCTXaeopcx")


class Meaning:
    """A column of the lab's table. Unlike an Input, which is a formula, it has a truth value."""

    def __init__(self, cell: Input) -> None:
        self.key, self.kind, self.unit = cell.key, cell.kind, cell.unit
        self.title = column_title(cell)
        self.is_list = isinstance(cell.kind, Series | Block)
        self.is_remark = isinstance(cell.kind, Text) and cell.optional and not cell.given
        may_be_blank = cell.given or cell.optional or cell.default is not None
        self.is_needed = not may_be_blank and cell.when is None


class Title(NamedTuple):
    cell: Meaning
    unit: Unit | None
    # Known only by its last word, as in “Отклонение δ”.
    is_guess: bool = False


def _label_with_symbol(cell: Input) -> str:
    return f"{plain_prose(cell.label)} {plain_symbol(cell.symbol)}".strip()


def column_title(cell: Input) -> str:
    return ", ".join(filter(None, (_label_with_symbol(cell), unit_label(cell.unit))))


def _bare(name: str) -> str:
    return re.sub(r"[\s_.:*-]", "", tidy(name)).replace("ё", "е").translate(_LOOK_ALIKES)


class Titles:
    """Spellings by precedence: keys before symbols and labels, exact case before any (D is not d)."""

    def __init__(self, table: Table) -> None:
        meaning = {cell: Meaning(cell) for cell in table.inputs}
        self.meanings = list(meaning.values())
        keys = [(cell.key, cell) for cell in table.inputs]
        words = []
        for language, _name in settings.LANGUAGES:
            with translation.override(language):
                words += [(plain_symbol(cell.symbol), cell) for cell in table.inputs]
                words += [(plain_prose(cell.label), cell) for cell in table.inputs]
                words += [(_label_with_symbol(cell), cell) for cell in table.inputs]
        self._levels: list[dict[str, set[Meaning]]] = [{}, {}, {}]
        for level, pairs in ((0, keys), (1, words), (2, keys + words)):
            for name, cell in (pair for pair in pairs if pair[0]):
                spelling = _bare(name.casefold() if level == 2 else name)
                self._levels[level].setdefault(spelling, set()).add(meaning[cell])
        self._seen: dict[str, Title | None] = {}

    def find(self, text: str) -> Title | None:
        if not text or len(text) > texts.LONGEST_TITLE:
            return None
        if text not in self._seen:
            self._seen[text] = self._find(text) if texts.number_in(text) is None else None
        return self._seen[text]

    def _find(self, text: str) -> Title | None:
        short, short_unit = texts.without_unit(text)
        for name, unit in ((text, None), (short, short_unit)):
            if (cell := self._named(name)) is not None:
                return Title(cell, unit)
            stem, stem_unit = texts.without_unit(_REPEAT_NUMBER.sub("", name))
            if (cell := self._named(stem)) is not None and cell.is_list:
                return Title(cell, unit or stem_unit)
        *before, last = short.split() or [""]
        if before and len(before[0]) > 3 and not texts.is_summary(text):
            cell = self._named(last.strip("()"), any_case=False)
            if cell is not None and not texts.names_an_average(text):
                return Title(cell, short_unit, is_guess=True)
        return None

    def _named(self, name: str, *, any_case: bool = True) -> Meaning | None:
        exact = _bare(name)
        found = self._levels[0].get(exact) or self._levels[1].get(exact)
        if not found and any_case:
            found = self._levels[2].get(_bare(name.casefold()))
        return next(iter(found)) if found and len(found) == 1 else None
