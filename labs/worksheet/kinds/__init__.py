"""What a cell holds: how each kind of value is read from typed text or JSON, and written back."""

from labs.worksheet.kinds.base import EXACT_DIGITS, Kind, UnreadableError, is_blank
from labs.worksheet.kinds.number import LONGEST_KEPT, Number
from labs.worksheet.kinds.readings import LONGEST_LIST_TEXT, MOST_READINGS, Block, Series
from labs.worksheet.kinds.words import LONGEST_TEXT, Choice, Names, RowOf, Text, YesNo

__all__ = [
    "EXACT_DIGITS",
    "LONGEST_KEPT",
    "LONGEST_LIST_TEXT",
    "LONGEST_TEXT",
    "MOST_READINGS",
    "Block",
    "Choice",
    "Kind",
    "Names",
    "Number",
    "RowOf",
    "Series",
    "Text",
    "UnreadableError",
    "YesNo",
    "is_blank",
]
