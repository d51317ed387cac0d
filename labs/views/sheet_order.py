"""PostgreSQL gives a JSON object's keys back in an order of its own, so pages restore the sheet's."""

from collections.abc import Mapping
from typing import TypeVar

from labs.worksheet.declaration import Worksheet

Value = TypeVar("Value")


def in_sheet_order(worksheet: Worksheet, by_path: Mapping[str, Value]) -> list[tuple[str, Value]]:
    """Scope by scope and row by row. A path that names no cell comes first."""
    if not by_path:
        return []
    places = {
        quantity: (part, column)
        for part, scope in enumerate(worksheet.scopes)
        for column, quantity in enumerate(scope.quantities)
    }

    def rank(path: str) -> tuple[int, int, int, str]:
        if not (found := worksheet.locate(path)):
            return -1, 0, 0, path
        part, column = places.get(found[0], (-1, 0))
        return part, found[1], column, path

    return [(path, by_path[path]) for path in sorted(by_path, key=rank)]
