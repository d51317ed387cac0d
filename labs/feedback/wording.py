"""Stored hints and doubts, in the reader's language."""

from dataclasses import replace

from labs.worksheet.declaration import Worksheet
from labs.worksheet.doubts import doubt_text
from labs.worksheet.hints import code_of_hint, hint_text
from labs.worksheet.marking import Marking
from labs.worksheet.quantities import Step


def in_readers_words(worksheet: Worksheet, marking: Marking) -> Marking:
    """What the lab no longer knows stays in the words that were stored."""
    hints, codes = dict(marking.hints), dict(marking.hint_codes)
    for path, stored in marking.hints.items():
        step, _number = worksheet.locate(path) or (None, 0)
        if isinstance(step, Step) and (code := codes.get(path) or code_of_hint(step, stored)):
            hints[path], codes[path] = hint_text(step, code) or stored, code
    doubts = {
        path: doubt_text(worksheet, marking.doubt_codes.get(path, "")) or stored
        for path, stored in marking.doubts.items()
    }
    return replace(marking, hints=hints, hint_codes=codes, doubts=doubts)
