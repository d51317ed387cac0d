"""A date as a spreadsheet's format code shows it."""

import re
from datetime import datetime, time

from django.utils import dateformat

_TOKENS = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|am/pm|y+|m+|d+|h+|s+|.', re.I)
# Django's letter for a run of one, two, three and four.
_LETTERS = {"y": "yyYY", "m": "nmbF", "d": "jdDl", "h": "GHHH", "s": "ssss"}


def shown_date(iso: str, code: str) -> str:
    try:
        moment = datetime.fromisoformat(iso)
    except ValueError:
        return iso
    if code == "General":
        code = "dd.mm.yyyy" if moment.time() == time() else "dd.mm.yyyy h:mm"
    tokens = _TOKENS.findall(code[:100].partition(";")[0])
    fields = [token.lower() for token in tokens if token[0].lower() in _LETTERS]
    order = " " + "".join(field[0] for field in fields) + " "
    has_half_days, pieces, index = "am/pm" in code.lower(), [], 0
    for token in tokens:
        first = token[0].lower()
        if first in _LETTERS:
            index += 1
            letter = _LETTERS[first][min(len(token), 4) - 1]
            if letter in "nm" and (order[index - 1] == "h" or order[index + 1] == "s"):
                letter = "i"
            elif first == "h" and has_half_days:
                letter = letter.lower()
            pieces.append(dateformat.format(moment, letter))
        elif token.lower() == "am/pm":
            pieces.append("AM" if moment.hour < 12 else "PM")
        elif first not in "[_*":
            pieces.append(token.strip('"').removeprefix("\\"))
    return "".join(pieces).strip() if fields else iso
