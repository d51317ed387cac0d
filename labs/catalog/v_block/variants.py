import math
from random import Random

from labs.worksheet.lab import Inputs


def variant(random: Random) -> Inputs:
    mounts = ["upright", "side"]
    random.shuffle(mounts)
    return {"alpha": random.choice([60, 90, 120]), "sets": [{"mount": mount} for mount in mounts]}


def sample(given: Inputs, random: Random) -> Inputs:
    k = 1 / math.sin(math.radians(given["alpha"] / 2))
    sets = []
    for row in given["sets"]:
        smallest, tolerance = round(random.uniform(18, 24), 2), round(random.uniform(0.25, 0.5), 2)
        rise = k if row["mount"] == "upright" else 0
        h1 = round(random.uniform(2.5, 4), 2)
        h2 = round(smallest - h1, 2)
        sets.append(
            row
            | {
                "D_max": round(smallest + tolerance, 2),
                "D_min": smallest,
                "h1_max": round(h1 + tolerance * (1 + rise) / 2 + random.uniform(-0.015, 0.015), 2),
                "h1_min": h1,
                "h2_max": round(h2 + tolerance * (1 - rise) / 2 + random.uniform(-0.015, 0.015), 2),
                "h2_min": h2,
            }
        )
    return given | {"sets": sets}
