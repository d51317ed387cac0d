"""Reading a roster takes time in proportion to its rows."""

from itertools import product

from labs.files.rosters import read_roster
from tests.bench.tools import medians

# No name comes twice, so that nothing is remembered from an earlier round.
SURNAMES = ("Про" + "".join(letters) + "ов" for letters in product("бвгдклмнпр", repeat=6))
ROUNDS = 7


def roster(rows, has_header):
    lines = []
    for row in range(rows):
        if row % 25 == 0:
            lines += [f"Группа ПО-{row + 1}"] + ["№;ФИО;Почта"] * has_header
        lines.append(f"{row % 25 + 1};{next(SURNAMES)} Ян Петрович;s{row + 1}@example.org")
    return "\n".join(lines).encode()


def reading(rows, has_header):
    files = [roster(rows, has_header) for _round in range(ROUNDS + 1)]

    def task(turn):
        assert len(read_roster(files[turn])) == rows

    return task


def measure() -> list[tuple[str, float, float]]:
    found = []
    for what, has_header in [("under headers", True), ("with no header", False)]:
        small, large = medians(ROUNDS, reading(50, has_header), reading(500, has_header))
        found.append((f"a roster {what}: 500 rows / 50 rows", large / small, 12.0))
    return found
