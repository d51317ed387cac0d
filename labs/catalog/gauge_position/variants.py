from random import Random

from labs.catalog.gauge_position.schemes import sag
from labs.worksheet.lab import Inputs


def variant(random: Random) -> Inputs:
    """A V-block, and how many parts to take."""
    alpha = random.choice([60, 90, 120])
    return {"alpha": alpha, "parts": [{} for _part in range(random.randint(5, 8))]}


def sample(given: Inputs, random: Random) -> Inputs:
    master, count = round(random.uniform(11, 16), 2), len(given.get("parts", ())) or 6
    # A wide scatter, as in a teaching batch, or the error would be lost in one division.
    others = [random.uniform(0.3, 0.5), random.uniform(-0.75, -0.55)]
    others += [random.uniform(-0.55, 0.3) for _part in range(count - 3)]
    random.shuffle(others)
    deltas = [0.0, *(round(delta, 2) for delta in others)][:count]
    hi, parts = max(deltas), []
    for delta in deltas:
        exact = (hi - delta) / 2 + sag(master + delta, master + hi, given.get("alpha", 90))
        noise = random.uniform(-0.008, 0.008) if delta < hi else 0
        parts.append({"delta": delta, "reading": round(exact + noise, 2)})
    return given | {"d_master": master, "parts": parts}
