from random import Random

from labs.worksheet.lab import Inputs
from labs.worksheet.svg import towards

# Where the bushings of a typical jig stand, from the part's corner.
LAYOUT = ((15, 12), (45, 12), (45, 30), (15, 30))


def variant(random: Random) -> Inputs:
    """Gauge blocks from 0.3 to 1 diameter of a 4 mm drill."""
    return {"a": random.choice([1.2, 1.4, 1.5, 1.6, 1.8, 2, 2.5, 3, 3.5, 4])}


def _on_drum(value: float) -> float:
    return round(round(value / 0.005) * 0.005, 3)


def sample(given: Inputs, random: Random) -> Inputs:
    d_drill, d_leg = random.choice([3.97, 3.98, 3.99]), random.choice([7.96, 7.98, 8])
    b = round(random.uniform(5, 8), 2)
    origin_x, origin_y, leg_x, leg_y = (_on_drum(random.uniform(3, 8)) for _reading in range(4))
    bushings = []
    for index, place in enumerate(LAYOUT):
        along, across = (value + random.uniform(-0.05, 0.05) for value in place)
        h, bore = 10, _on_drum(4.03 + 0.035 * index + random.uniform(0, 0.02))
        largest = (bore - d_drill) / h * (h / 2 + given["a"] + b)
        drilled = towards(
            (along, across), random.uniform(0, 360), largest * random.uniform(0.5, 0.9)
        )
        bushings.append(
            {
                "h": h,
                "D_L": bore,
                "D_H": _on_drum(bore + random.uniform(-0.01, 0.01)),
                "bush_x": _on_drum(leg_x + d_leg / 2 + along),
                "bush_y": _on_drum(leg_y - d_leg / 2 + across),
                "hole_x": _on_drum(origin_x + drilled[0]),
                "hole_y": _on_drum(origin_y + drilled[1]),
            }
        )
    datums = {"origin_x": origin_x, "origin_y": origin_y, "leg_x": leg_x, "leg_y": leg_y}
    return given | datums | {"d_drill": d_drill, "b": b, "d_leg": d_leg, "bushings": bushings}
