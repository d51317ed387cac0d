"""Reading a measurement table takes time in proportion to its rows."""

import random
from functools import partial

from tests.bench.tools import medians


def lines(count, way):
    draw = random.Random(count)
    rows = [
        [str(100 + row), *(f"{draw.uniform(1, 9):.3f}" for _ in range(3))] for row in range(count)
    ]
    if way == "repeats down":
        return [["U", "pull"], *([row[0], reading] for row in rows for reading in row[1:])]
    rows = [["U", "pull", "", ""], *rows]
    return list(zip(*rows, strict=True)) if way == "on its side" else rows


def read(table, page, count):
    from labs.files.accounting import Choices
    from labs.files.pages import Layout
    from labs.files.tables import account_for_table

    assert len(account_for_table(table, [Layout([page])], Choices()).items) == count


def measure() -> list[tuple[str, float, float]]:
    from labs.catalog import find_lab
    from labs.files.measurements.texts import _number_in
    from labs.worksheet.kinds.number import _read_number
    from tests.support.sketches import sketch

    table = find_lab("electrostatic").worksheet.find_table("voltages")

    def afresh(page, count, _turn):
        _number_in.cache_clear()
        _read_number.cache_clear()
        read(table, page, count)

    found = []
    for way in ("repeats across", "repeats down", "on its side"):
        tasks = [partial(afresh, sketch(lines(count, way)), count) for count in (500, 50)]
        large, small = medians(9, *tasks)
        found.append((f"{way}: 500 rows / 50 rows", large / small, 12.0))
    return found
