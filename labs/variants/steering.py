"""Steering a lab's `variant(random)` towards fixed values, knowing nothing of how it draws.

Drawn values depend on one another: a hole's drill on its diameter, say. So a fixed value is not
just laid over a draw. The random numbers that decide it are found and pinned, and the rest follow.
"""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from random import Random
from typing import Any

from labs.worksheet.entries import flatten
from labs.worksheet.kinds import UnreadableError, is_blank
from labs.worksheet.lab import Inputs, Lab

STEPS, PROBES = 600, 8
Values = dict[str, Any]


class Tape(Random):
    """Random numbers, but for those pinned by their place in the sequence."""

    def __init__(self, seed: str, pins: Mapping[int, float]) -> None:
        super().__init__(seed)
        self.pins = pins
        self.played: dict[int, float] = {}

    def random(self) -> float:
        place = len(self.played)
        self.played[place] = self.pins.get(place, super().random())
        return self.played[place]


@dataclass(frozen=True)
class Steering:
    """`nearest` is the draw that came closest. `unsuited` go with a value that is never drawn."""

    wanted: Values
    pins: dict[int, float]
    nearest: Inputs
    distance: float
    unsuited: list[str]


def values_of(lab: Lab, inputs: Inputs) -> Values:
    entries = flatten(lab.worksheet, inputs)
    return _read(lab, entries.cells) | entries.rows


def _read(lab: Lab, cells: Mapping[str, Any]) -> Values:
    values = {}
    for path, raw in cells.items():
        if (found := lab.worksheet.locate(path)) and not is_blank(raw):
            with suppress(UnreadableError):
                values[path] = found[0].kind.read(raw)
    return values


def distance(wanted: Values, drawn: Values) -> float:
    return sum(_gap(value, drawn.get(path)) for path, value in wanted.items())


def _gap(wanted: Any, drawn: Any) -> float:
    if not isinstance(wanted, int | float) or not isinstance(drawn, int | float):
        return 0 if wanted == drawn else 2
    if math.isclose(wanted, drawn):
        return 0
    return 1 + abs(wanted - drawn) / (abs(wanted) + abs(drawn))


def _play(lab: Lab, pins: Mapping[int, float]) -> tuple[dict[int, float], Inputs, Values]:
    tape = Tape(lab.slug, pins)
    inputs = lab.variant(tape) if lab.variant else {}
    return tape.played, inputs, values_of(lab, inputs)


@lru_cache(maxsize=256)
def steer(lab: Lab, fixed: tuple[tuple[str, str], ...]) -> Steering:
    """Change one random number at a time, and keep each change that leads no further away."""
    played, nearest, values = _play(lab, {})
    texts = {path: text for path, text in fixed if path.partition(".")[0] in nearest}
    counts = {t.key: int(texts[t.key]) for t in lab.worksheet.entered_tables if t.key in texts}
    wanted, random = _read(lab, texts) | counts, Random(lab.slug)
    for step in range(STEPS if played else 0):
        if not distance(wanted, values):
            break
        # Now and then two at once, for a value that is the sum of two choices.
        changes = {random.randrange(len(played)): random.random() for _ in range(1 + step % 2)}
        tried = _play(lab, played | changes)
        if distance(wanted, tried[2]) <= distance(wanted, values):
            played, nearest, values = tried

    least, pins, unsuited = distance(wanted, values), {}, set()
    missed = [path for path, value in wanted.items() if _gap(value, values.get(path))]
    for place in played if wanted else ():
        for _probe in range(PROBES):
            other = _play(lab, played | {place: random.random()})[2]
            if distance(wanted, other) > least:
                pins[place] = played[place]
                if any(other.get(path) != values.get(path) for path in missed):
                    unsuited |= {path for path in values if other.get(path) != values[path]}
                break
    return Steering(wanted, pins, nearest, least, sorted(unsuited - {*wanted}))
