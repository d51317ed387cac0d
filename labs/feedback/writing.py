"""Whether a text is empty in all but form. Whether it is any good is for the instructor to say."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

SHORTEST_ANSWER, SHORTEST_CONCLUSION = 4, 8
KEY_ROWS = (
    "йцукенгшщзхъ", "фывапролджэ", "ячсмитьбю", "qwertyuiop", "asdfghjkl", "zxcvbnm", "1234567890",
)  # fmt: skip
NEIGHBOURS = {pair for row in KEY_ROWS for keys in (row, row[::-1]) for pair in pairwise(keys)}
UNSPEAKABLE = re.compile("[бвгджзйклмнпрстфхцчшщ]{7}|[bcdfghjklmnpqrstvwxz]{7}")
# «90°», «0,5», «5 мм», «H7», «T/2»: short, but they say something.
VALUE = re.compile(
    r"\d+[.,]\d*[1-9]|\d+([.,]\d+)?\s*(°|%|мм|мкм|mm|µm|н|n)|[a-z]\d{1,2}|\w+\s*[/=<>≤≥]\s*\w+"
)


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text.casefold().replace("ё", "е"))


def _is_repetition(words: Sequence[str]) -> bool:
    letters = "".join(words)
    return len(set(letters)) <= 2 or (letters * 2).find(letters, 1) < len(letters)


def _is_mashed_word(word: str) -> bool:
    pairs = [first == second or (first, second) in NEIGHBOURS for first, second in pairwise(word)]
    runs_along = len(pairs) >= 2 and sum(pairs) >= len(pairs) * (0.75 if len(pairs) > 5 else 1)
    return runs_along or bool(UNSPEAKABLE.search(word))


def _is_mash(words: Sequence[str]) -> bool:
    letters = "".join(words)
    if len(letters) >= 10 and any(set(letters) <= set(row) for row in KEY_ROWS[:-1]):
        return True
    return sum(len(word) for word in words if _is_mashed_word(word)) >= 0.7 * len(letters)


def _is_copy(words: Sequence[str], question: str) -> bool:
    """Most of the question and nothing else. An answer may well pick a few of its words."""
    asked = set(_words(question))
    own = "".join(word for word in words if word not in asked)
    return not own.strip("0123456789") and len(asked & set(words)) >= 0.8 * len(asked) > 0


def is_empty_answer(text: str, wordings: Iterable[str] = ()) -> bool:
    """`wordings` are the question in each language."""
    if VALUE.fullmatch(text.casefold().strip().rstrip(".")):
        return False
    words = _words(text)
    if len("".join(words)) < SHORTEST_ANSWER or _is_repetition(words) or _is_mash(words):
        return True
    return any(_is_copy(words, question) for question in wordings)


def is_empty_conclusion(text: str) -> bool:
    """A comparison, such as «Δ < Td», concludes something in very few letters."""
    is_short = sum(map(str.isalpha, text)) < SHORTEST_CONCLUSION
    return (is_short and not re.search(r"\w\s*[<>≤≥]+\s*\w", text)) or is_empty_answer(text)


def real_answers(texts: Sequence[str], questions: Sequence[Iterable[str]]) -> list[bool]:
    """For each question, whether it has an answer. One text under them all answers none."""
    if len(texts) > 1 and len({tuple(_words(text)) for text in texts}) == 1:
        return [False] * len(texts)
    return [not is_empty_answer(*pair) for pair in zip(texts, questions, strict=True)]
