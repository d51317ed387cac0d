from itertools import combinations
from random import Random

from labs.catalog.two_pins import inputs as i
from labs.catalog.two_pins import worksheet as w
from labs.worksheet.calculation import calculate
from labs.worksheet.entries import flatten
from labs.worksheet.lab import Inputs


def variant(random: Random) -> Inputs:
    """The datum holes stay where they are, since every student gets the same workpiece."""
    with_diamond = [(1, i.KIT_DIAMOND, hole, pin) for hole in (2, 3, 4) for pin in (2, 3)]
    both_round = [
        (a, first, b, second)
        for a, b in combinations((1, 2, 3, 4), 2)
        for first, second in ((2, 3), (3, 2))
    ]
    chosen = sorted(random.sample(with_diamond, 4)) + sorted(random.sample(both_round, 4))
    return {
        "IT_holes": random.choice([0.1, 0.12, 0.14, 0.16]),
        "IT_pins": random.choice([0.03, 0.04, 0.05]),
        "x5": random.randrange(40, 85, 5),
        "y5": random.choice([35, 40, 60, 65]),
        "schemes": [dict(zip(i.SCHEME_KEYS, seats, strict=True)) for seats in chosen],
    }


def sample(given: Inputs, random: Random) -> Inputs:
    def size(low: float, high: float) -> float:
        return round(random.uniform(low, high), 3)

    schemes = given.get("schemes", i.SCHEMES)
    inputs = given | {
        "holes": [hole | {"D": size(12.004, 12.027)} for hole in given.get("holes", i.LAYOUT)],
        "pins": [
            {"d": size(11.97, 11.984), "b": 3},
            {"d": size(11.966, 11.984)},
            {"d": size(11.9, 11.93)},
        ],
    }
    trial = [scheme | {"mounts": True, "shift_x": 0, "shift_y": 0} for scheme in schemes]
    sheet = calculate(i.worksheet, flatten(i.worksheet, inputs | {"schemes": trial}))
    measured = []
    for scheme, row in zip(schemes, sheet.rows(i.schemes), strict=True):
        # This workpiece has used up most of the tolerance on its centre distances.
        needed = row[i.IT_holes + i.IT_pins] * random.uniform(0.7, 1)
        outcome: Inputs = {"mounts": row[w.play_a + w.play_b] >= needed}
        if outcome["mounts"]:
            outcome["shift_x"] = round(random.uniform(row[w.eps_x], row[w.bound_x]), 2)
            outcome["shift_y"] = round(random.uniform(row[w.eps_y], row[w.bound_y]), 2)
        measured.append(scheme | outcome)
    return inputs | {"schemes": measured}
