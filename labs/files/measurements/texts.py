"""What one cell's text looks like, before it is known which column it is in."""

import re
from decimal import Decimal
from functools import lru_cache

from labs.worksheet import units
from labs.worksheet.numbers import LONGEST_TEXT, NumberError, split_measure, tidy
from labs.worksheet.units import Unit, find_unit

LONGEST_TITLE = 200
_SUMMARY = re.compile(
    r"(итого?|всего|сумма|ср|сред(н|нее|няя|ний|ние)?|макс(имум)?|мин(имум)?|размах|ско|медиана"
    r"|total|sum|mean|average|avg|max(imum)?|min(imum)?|range|median|sd|std(ev)?|[σ∑])\b",
    re.IGNORECASE,
)
_AVERAGE = re.compile(r"(ср|сред\w*|mean|avg|average)\b", re.IGNORECASE)
_WITH_UNIT = re.compile(r"(.+?)\s*(?:\((.+)\)|\[(.+)\]|,\s*([^,]+)|[\s_/](\S+))")
_CAPTION_UNIT = re.compile(r"(?:^|[,:(\[])\s*([^\s,()\[\]]+)[)\].]*$|\b(?:в|in)\s([^\s,;()]+)")
# Only the person knows what a division of the scale is worth, so it fits no column.
DIVISIONS = Unit("div", "дел.", "divisions")
_SPELLED = {
    r"микро(н|метр)\w{0,2}|micro(n|metre|meter)s?": units.um,
    r"миллиметр\w{0,2}|millimet(re|er)s?": units.mm,
    r"грамм\w{0,2}|grams?": units.gram,
    r"ньютон\w{0,2}|newtons?": units.newton,
    r"дел\.?|делени(я|й|ях)|div\.?|divisions": DIVISIONS,
}
_COUNTED = re.compile(
    r"(?:[^\W\d]+\.?)?\s?[№#_]?\s?([0-9]{1,3})(?:\.|-?[йяе]?(?: [^\W\d]{3,}\.?)?)"
)
_ROMAN = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X"]


def unguarded(text: str) -> str:
    """Without the marks by which a spreadsheet keeps a number as text."""
    return re.sub(r'^\'|^="(.*)"$', r"\1", text)


def number_in(text: str) -> Decimal | None:
    return _number_in(text) if 0 < len(text) <= LONGEST_TEXT else None


@lru_cache(maxsize=8192)
def _number_in(text: str) -> Decimal | None:
    try:
        return split_measure(unguarded(text))[0]
    except NumberError:
        return None


def is_words(text: str) -> bool:
    return re.match(r"[\W_]*[^\W\d_]|[№#]", text[:LONGEST_TITLE]) is not None and (
        number_in(text) is None
    )


def is_summary(text: str) -> bool:
    return _SUMMARY.match(text) is not None


def is_only_summary(text: str) -> bool:
    """“Среднее”, but not “Средний вал”."""
    return _SUMMARY.fullmatch(re.sub(r"(?i)(\.? знач\w*)?[.:]*$", "", text[:40])) is not None


def names_an_average(title: str) -> bool:
    return _AVERAGE.search(title) is not None


def repeat_number(text: str) -> int | None:
    """The 2 of “2”, “№ 2”, “опыт 2”, “F2”, “2-й замер” or “II”."""
    if text in _ROMAN:
        return _ROMAN.index(text) + 1
    match = _COUNTED.fullmatch(without_unit(text)[0]) if len(text) < 40 else None
    return int(match[1]) if match else None


def without_unit(title: str) -> tuple[str, Unit | None]:
    split = _WITH_UNIT.fullmatch(tidy(title)) if len(title) <= LONGEST_TITLE else None
    unit = find_unit(next(filter(None, split.groups()[1:]))) if split else None
    return (re.sub(r",? (в|in)$", "", split[1]), unit) if split and unit else (title, None)


def _unit_named(word: str) -> Unit | None:
    spelled = (unit for stem, unit in _SPELLED.items() if re.fullmatch(stem, word.casefold()))
    return find_unit(word) or next(spelled, None)


def bare_unit(text: str) -> Unit | None:
    return _unit_named(re.sub(r"^(в|in) ", "", text.strip("()[]"))) if len(text) < 20 else None


def caption_unit(text: str) -> Unit | None:
    """The unit of “Показания, мкм” or “All sizes in mm”, but not of “Эталон 12 мм”."""
    words = _CAPTION_UNIT.findall(tidy(text[:LONGEST_TITLE]))
    found = {_unit_named((last or inner).rstrip(".")) for last, inner in words} - {None}
    return found.pop() if len(found) == 1 else None
