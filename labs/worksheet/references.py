"""The sentence that leads to a figure or a table, made from its caption."""

import re

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from labs.worksheet.display import Words, lowered

_ADJECTIVE = re.compile(r".{2,}(ые|[гкхжчшщ]ие|[дхжр]ние|ый|ий|ой|ая|яя|ое|ее)")
_PLURAL = re.compile(
    r".+(ы|и|ые|[гкхжчшщ]ие|[дхжр]ние|[нт]ия|ства)|кольца|места|числа|поля|тела|звенья"
)
# These end as plurals do.
_SINGULAR = ("линия", "партия")


def _is_plural(phrase: str) -> bool:
    """Russian only. The verb's present tense needs no gender, which is harder to tell."""
    words = re.findall(r"[^\s,]+", phrase.lower()) or [""]
    is_pair = words[1:2] == ["и"] or (words[2:3] == ["и"] and bool(_ADJECTIVE.fullmatch(words[0])))
    return is_pair or (words[0] not in _SINGULAR and bool(_PLURAL.fullmatch(words[0])))


def _subject(caption: Words) -> str:
    """A caption up to its second sentence, or to an explanation after a colon."""
    return lowered(re.split(r"(?<=\w{4})\. |: ", str(caption))[0].rstrip("."))


def figure_reference(caption: Words, number: int) -> str:
    subject = _subject(caption)
    several = pgettext("several things", "See Figure %(number)d (%(subject)s).")
    sentence = several if _is_plural(subject) else _("See Figure %(number)d (%(subject)s).")
    return sentence % {"number": number, "subject": subject}


def table_reference(caption: Words, number: int) -> str:
    subject = _subject(caption)
    several = pgettext("several things", "See Table %(number)d (%(subject)s).")
    sentence = several if _is_plural(subject) else _("See Table %(number)d (%(subject)s).")
    return sentence % {"number": number, "subject": subject}
