"""What every format is read into, and the caps that hold for them all."""

from collections.abc import Iterable
from typing import Any, NamedTuple

MOST_SHEETS, MOST_LINES, MOST_COLUMNS, MOST_CELLS = 200, 6000, 1000, 500_000
MOST_CHARACTERS = 20 * 2**20


class RefusedError(Exception):
    """Its argument is a key of `labs.files.refusals.refusal`, which has the words."""


class Value(NamedTuple):
    text: str = ""
    flaw: str = ""
    # A spreadsheet's format code, if `text` is an ISO date that is still to be written out.
    date_format: str = ""


def clean(text: str) -> str:
    return text.strip().strip("\ufeff\u200b").strip()


def number_text(number: float, code: str = "") -> str:
    # Fifteen digits are what a spreadsheet shows; further ones are float noise.
    text = f"{number:.15g}"
    # A format of zeros alone keeps those that an ID number starts with.
    return text.zfill(len(code)) if text.isdigit() and set(code) == {"0"} else text


def count(text: str | None, default: int = 1) -> int:
    """A span, repeat or index that a file states."""
    text = (text or "").strip()
    return max(int(text[:9]), default) if text.isdecimal() else default


class Sheet:
    """Only filled cells are kept, so empty padding costs nothing and meets no cap."""

    def __init__(self, name: str = "", is_hidden: bool = False) -> None:
        self.name, self.is_hidden = name, is_hidden
        # A document with no table: its lines are still to be parted into cells.
        self.is_text = False
        self.is_active = False
        self.cells: dict[tuple[int, int], Value] = {}
        self.merges: list[tuple[int, int, int, int]] = []
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()

    def put(self, row: int, column: int, value: Value) -> None:
        text = clean(value.text)
        if not (text or value.flaw):
            return
        if row < 0 or column < 0 or (row, column) in self.cells:
            raise RefusedError("damaged")
        if row >= MOST_LINES:
            raise RefusedError("rows")
        if column >= MOST_COLUMNS:
            raise RefusedError("columns")
        if len(self.cells) >= MOST_CELLS:
            raise RefusedError("cells")
        self.cells[row, column] = Value(text, value.flaw, value.date_format)

    def merge(self, row: int, column: int, height: int, width: int) -> None:
        if min(row, column) >= 0 and min(height, width) >= 1 and height * width > 1:
            self.merges.append((row, column, height, width))

    def hide_rows(self, first: int, number: int = 1) -> None:
        self.hidden_rows.update(range(first, min(first + number, MOST_LINES)))

    def hide_columns(self, first: int, number: int = 1) -> None:
        self.hidden_columns.update(range(first, min(first + number, MOST_COLUMNS)))


def packed(sheets: Iterable[Sheet]) -> list[dict[str, Any]]:
    """The sheets as JSON, no larger than the server can take in."""
    answer: list[dict[str, Any]] = []
    cells = characters = 0
    for sheet in sheets:
        cells += len(sheet.cells) + len(sheet.merges)
        characters += len(sheet.name) + sum(len(v[0]) + len(v[2]) for v in sheet.cells.values())
        if len(answer) == MOST_SHEETS:
            raise RefusedError("sheets")
        if cells > MOST_CELLS:
            raise RefusedError("cells")
        if characters > MOST_CHARACTERS:
            raise RefusedError("damaged")
        lists = {
            "cells": [(*place, *value) for place, value in sheet.cells.items()],
            "hidden_rows": list(sheet.hidden_rows),
            "hidden_columns": list(sheet.hidden_columns),
        }
        answer.append(vars(sheet) | lists)
    return answer
