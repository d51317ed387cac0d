"""Ordering and searching text as a dictionary does, whatever the machine's locale.

Each rule is a list of steps that Python and PostgreSQL both carry out: see `labs.models.alphabet`.
"""

import re
import unicodedata
from dataclasses import dataclass
from functools import cached_property
from string import ascii_lowercase

# Russian, Belarusian, Ukrainian, Kazakh and their neighbours in one row. Ё counts as Е, and І stands
# after И, although the Kazakh alphabet has it after Ы.
CYRILLIC = "аәбвгґғдђеєжҗзиӣіїйјкқлљмнңњоөпрстћуӯўұүфхҳһцчҷџшщъыьэюя"
# Apostrophes, quotation marks, the stress mark and the soft hyphen.
SILENT = "'’ʼ‘`´\"«»„“”\u0301\u00ad"
DASHES, SPACES, MARKS = "‐‑‒–—−", "\t\n\r\u00a0\u202f", "-.,:;/\\_()[]№#"
NUMBER_WIDTH = 12


@dataclass(frozen=True)
class Swap:
    """Each character of `old` becomes its twin in `new`, or is dropped if it has none."""

    old: str
    new: str

    @cached_property
    def _table(self) -> dict[int, int | None]:
        paired = len(self.new)
        return str.maketrans(self.old[:paired], self.new, self.old[paired:])

    def __call__(self, text: str) -> str:
        return text.translate(self._table)


@dataclass(frozen=True)
class Replace:
    """The pattern must mean the same to Python and to PostgreSQL."""

    pattern: str
    new: str

    def __call__(self, text: str) -> str:
        return re.sub(self.pattern, self.new, text)


class Rule:
    def __init__(self, *steps: Swap | Replace) -> None:
        self.steps = steps

    def __call__(self, text: str) -> str:
        text = unicodedata.normalize("NFC", text)
        for step in self.steps:
            text = step(text)
        return text


def _swap(pairs: dict[str, str], dropped: str = "") -> Swap:
    return Swap("".join(pairs) + dropped, "".join(pairs.values()))


def _without_accent(letter: str) -> str:
    bare = unicodedata.normalize("NFD", letter)[0]
    return bare if bare in ascii_lowercase else letter


# PostgreSQL looks through these from the start for each character, so the common ones come first.
_LETTERS = [*range(0x430, 0x450), *range(0x400, 0x500), *range(0x41, 0x180), *range(0x386, 0x3CF)]
_LOWER = {letter: letter.lower()[0] for letter in map(chr, _LETTERS) if letter.isalpha()}
_SAME = dict(zip("ёłøđı", "еlodi", strict=True))
_PLAIN = {letter: _SAME.get(low) or _without_accent(low) for letter, low in _LOWER.items()}
_PLAIN |= dict.fromkeys(DASHES, "-") | dict.fromkeys(SPACES, " ")
_PLACES = {letter: chr(0x400 + place) for place, letter in enumerate(CYRILLIC + ascii_lowercase)}
_PLACES |= dict.fromkeys(MARKS, " ")

lower = Rule(_swap(_LOWER))
# What a search compares. Belarusian and Ukrainian names are often typed with a Latin i.
fold = Rule(_swap(_PLAIN | dict.fromkeys("іІ", "i"), SILENT))
# Word by word, numbers by their value, and Cyrillic before Latin.
sort_key = Rule(
    Replace("[iI](?=[Ѐ-ӿ])|(?<=[Ѐ-ӿ])[iI]", "і"),
    _swap(
        {sign: _PLACES.get(plain, plain) for sign, plain in _PLAIN.items()}
        | dict.fromkeys(MARKS, " "),
        SILENT,
    ),
    Replace("^ +| +(?![^ ])", ""),
    Replace("([0-9]+)", "0" * NUMBER_WIDTH + r"\1"),
    Replace(f"0*([0-9]{{{NUMBER_WIDTH},}})", r"\1"),
)
