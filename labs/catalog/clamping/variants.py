import math
from random import Random

from labs.catalog.clamping import trials as t
from labs.worksheet.lab import Inputs

STEEL = 210_000


def variant(random: Random) -> Inputs:
    return {
        "K1": random.choice([1, 1.2]),
        "K2": random.choice([1, 1.1, 1.2, 1.3, 1.4]),
        "K3": random.choice([1, 1, 1.2]),
        "K4": 1.3,
        "K5": random.choice([1, 1, 1.2]),
        "K6": 1,
        "f": random.choice([0.16, 0.17, 0.18]),
        "lead_angle": random.choice([2, 2.5, 3, 3.5, 4]),
        "chuck": t.starting_rows(t.CHUCK_TORQUES),
        "prisms": t.starting_rows(t.PRISM_TORQUES),
    }


def _ring(outer: float, random: Random) -> Inputs:
    inner = outer * random.uniform(0.9, 0.915)
    # A caliper reads to 0.05 mm.
    return {"D": outer, "d": round(inner * 20) / 20, "b": random.choice([15, 16, 18, 20])}


def sample(given: Inputs, random: Random) -> Inputs:
    count = max(row["ring"] for row in (*given["chuck"], *given["prisms"]))
    rings = [_ring(outer, random) for outer in random.sample([45, 48, 50, 56, 60, 63], count)]
    margin = 1.5 * math.prod(given[f"K{n}"] for n in range(1, 7))

    def measured(row: Inputs, leverage: float, shares: dict[str, float]) -> Inputs:
        ring = rings[row["ring"] - 1]
        radius, wall = (ring["D"] + ring["d"]) / 4, (ring["D"] - ring["d"]) / 2
        force = leverage * margin * row["M"] * 1000 / (given["f"] * ring["D"])
        yielding = 1000 * force * radius**3 / (STEEL * ring["b"] * wall**3 / 12)
        yielding *= random.uniform(0.8, 1.02)
        return row | {
            f"readings_{key}": [round(share * yielding + random.uniform(-1, 1)) for _ in range(3)]
            for key, share in shares.items()
        }

    return given | {
        "rings": rings,
        "chuck": [measured(row, 2, t.CHUCK_SHARES) for row in given["chuck"]],
        "prisms": [measured(row, 1, t.PRISM_SHARES) for row in given["prisms"]],
    }
