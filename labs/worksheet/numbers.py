"""Numbers as people type them. The one parser behind forms, paste, files, gauges and the API."""

import re
import unicodedata
from decimal import Decimal
from enum import Enum

from labs.worksheet import units
from labs.worksheet.units import Unit

LONGEST_TEXT = 120
LARGEST_EXPONENT = 30


class Fault(Enum):
    NOT_A_NUMBER = "not a number"
    OUT_OF_RANGE = "out of range"
    WRONG_UNIT = "wrong kind of unit"


class NumberError(ValueError):
    def __init__(self, fault: Fault) -> None:
        super().__init__(fault.value)
        self.fault = fault


_DASHES = str.maketrans(dict.fromkeys("−–—‐‑‒⁻", "-"))
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺", "0123456789+")
# On a Russian layout the point and comma keys type ю and б.
_LAYOUT_POINT = re.compile(r"(?<=[0-9])[юЮбБ](?=[0-9])")
_NUMBER = re.compile(
    r"""[Øø⌀∅]?\ ?(?P<sign>[-+])?\ ?
    (?P<digits>
        [1-9][0-9]{0,2}(?:\ [0-9]{3})+(?![0-9])(?:[.,][0-9]*)?
      | (?P<grouped>[1-9][0-9]{0,2}(?:(?:,[0-9]{3})+\.|(?:\.[0-9]{3})+,))[0-9]+
      | [0-9]+(?:[.,][0-9]*)? | [.,][0-9]+ )
    (?: [eEеЕ](?P<exponent>[-+]?[0-9]+)
      | \ ?[x×хXХ*·⋅∙]\ ?10\ ?(?:
            (?:\^|\*\*)\ ?(?P<power>[-+]?[0-9]+|\([-+]?[0-9]+\))
          | (?P<raised>[-⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)))?
    \ ?(?P<unit>[^0-9.,].*)?""",
    re.VERBOSE,
)
# Spreadsheets group thousands with a space that does not break.
_THOUSANDS_SPACE = re.compile("(?<=[0-9])[\u00a0\u202f](?=[0-9]{3}(?![0-9]))")
_GROUPED_DECIMALS = re.compile(r"(?<=[0-9][.,])(?:[0-9]{3} )+[0-9]{1,3}(?![0-9.,])")
_PLAIN = re.compile(r"-?[0-9]{1,20}(?:[.,][0-9]{1,20})?")
_PART = r"([0-9]+(?:[.,][0-9]+)?) ?"
_SEXAGESIMAL = re.compile(rf"([-+])?(?:{_PART}[°º˚] ?)?{_PART}[′'’] ?(?:{_PART}(?:″|\"|''))?")


def tidy(text: str) -> str:
    """Drop invisible marks that come with pasting, and unify spaces and dashes."""
    if not text.isascii():
        text = "".join(c for c in text if unicodedata.category(c) != "Cf").translate(_DASHES)
    return " ".join(text.split())


def split_measure(text: str) -> tuple[Decimal, Unit | None]:
    """The number in `text`, and its unit if one was typed."""
    # Nearly every reading of a long trace is this simple.
    if _PLAIN.fullmatch(text):
        return Decimal(text.replace(",", ".")), None
    if len(text) > LONGEST_TEXT:
        raise NumberError(Fault.NOT_A_NUMBER)
    text = _LAYOUT_POINT.sub(",", tidy(text))
    text = _GROUPED_DECIMALS.sub(lambda decimals: decimals[0].replace(" ", ""), text)
    if angle := _SEXAGESIMAL.fullmatch(text):
        return _seconds_of_arc(angle)
    match = _NUMBER.fullmatch(text)
    if not match:
        raise NumberError(Fault.NOT_A_NUMBER)
    unit = units.find_unit(match["unit"]) if match["unit"] else None
    if match["unit"] and unit is None:
        raise NumberError(Fault.NOT_A_NUMBER)
    digits = match["digits"].replace(" ", "")
    if match["grouped"]:
        digits = digits.replace("," if match["grouped"].endswith(".") else ".", "")
    power = match["exponent"] or match["power"] or match["raised"] or "0"
    exponent = int(power.strip("()").translate(_SUPERSCRIPTS))
    if abs(exponent) > 10 * LARGEST_EXPONENT:
        raise NumberError(Fault.OUT_OF_RANGE)
    value = Decimal(f"{match['sign'] or ''}{digits.replace(',', '.')}E{exponent}")
    if value and abs(value.adjusted()) > LARGEST_EXPONENT:
        raise NumberError(Fault.OUT_OF_RANGE)
    return value, unit


def _seconds_of_arc(match: re.Match[str]) -> tuple[Decimal, Unit]:
    degrees, minutes, seconds = (Decimal(p.replace(",", ".")) for p in match.groups("0")[1:])
    if seconds >= 60 or (match[2] and minutes >= 60):
        raise NumberError(Fault.OUT_OF_RANGE)
    total = degrees * 3600 + minutes * 60 + seconds
    return -total if match[1] == "-" else total, units.arcsec


def parse_number(text: str, unit: Unit = units.one) -> Decimal:
    """The value of `text` in `unit`, which is also assumed where no unit was typed."""
    value, typed = split_measure(text)
    if typed is None:
        return value
    if typed.dimension != unit.dimension:
        raise NumberError(Fault.WRONG_UNIT)
    return typed.convert(value, unit)


def split_series(text: str) -> list[str]:
    """The readings of a list typed with semicolons, line breaks, tabs or spaces between them.

    A unit written once, after the last reading, is the unit of them all.
    """
    readings: list[str] = []
    spaces_may_group = ";" in text or "\t" in text
    for piece in re.split(r"[;\t\r\n]|,\s", _THOUSANDS_SPACE.sub("", text)):
        words = tidy(piece).split()
        # Beside semicolons a space may group digits (1 250); alone, it parts the readings.
        if len(words) > 1 and spaces_may_group and _is_one_reading(" ".join(words)):
            words = [" ".join(words)]
        for word in words:
            if readings and units.find_unit(word):
                readings[-1] += f" {word}"
            else:
                readings.append(word)
    last = _NUMBER.fullmatch(readings[-1][:LONGEST_TEXT]) if readings else None
    if (
        last
        and last["unit"]
        and units.find_unit(last["unit"])
        and not any(map(typed_unit, readings[:-1]))
    ):
        return [*(f"{reading} {last['unit']}" for reading in readings[:-1]), readings[-1]]
    return readings


def typed_unit(text: str) -> Unit | None:
    try:
        return split_measure(text)[1]
    except NumberError:
        return None


def _is_one_reading(text: str) -> bool:
    # In a list, “0,506 985” is two readings.
    if _GROUPED_DECIMALS.search(_LAYOUT_POINT.sub(",", text)):
        return False
    try:
        split_measure(text)
    except NumberError:
        return False
    return True
